import type { SolverService } from "../../worker/service";
import { Pane } from "../Pane";
import { FileBar } from "./FileBar";
import { FileWelcome } from "./FileWelcome";
import { SinceLastVersion } from "./SinceLastVersion";
import { useFiles } from "./useFiles";

/** The pane in an ordinary browser: it works on a file, which never leaves the machine. */
export function FileApp({ solver }: { solver: SolverService }) {
  const files = useFiles(solver);
  const { opened } = files;
  if (!opened) return <FileWelcome files={files} />;
  return (
    <Pane
      key={opened.serial}
      session={opened.session}
      live={null}
      applyUtility={opened.applyUtility}
      title={<FileBar files={files} name={opened.name} />}
      news={<SinceLastVersion memory={opened.memory} />}
    />
  );
}
