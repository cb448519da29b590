import { FluentProvider, Spinner } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { Session } from "../flow/session";
import { writeUtility } from "../flow/setUp";
import type { LiveWorkbook } from "../sheet/port";
import type { SolverService } from "../worker/service";
import { FileApp } from "./files/FileApp";
import { Pane } from "./Pane";
import { useHost } from "./useHost";
import { useInputWatch } from "./useInputWatch";
import { useTheme } from "./useTheme";

interface InExcel {
  session: Session;
  workbook: LiveWorkbook;
}

type Props = InExcel & { solver: SolverService };

export function showApp(props: Props): void {
  createRoot(document.getElementById("root")!).render(<App {...props} />);
}

/** The pane in Excel, and the same pane over a file anywhere else. */
function App({ solver, ...inExcel }: Props) {
  const host = useHost();
  const { theme, scheme } = useTheme(host === "excel");
  return (
    <FluentProvider theme={theme} style={{ height: "100%", colorScheme: scheme }}>
      {host === "unknown" && <Spinner label="Starting CapBud…" style={{ height: "100%" }} />}
      {host === "excel" && <ExcelPane {...inExcel} />}
      {host === "browser" && <FileApp solver={solver} />}
    </FluentProvider>
  );
}

function ExcelPane({ session, workbook }: InExcel) {
  useInputWatch(session, workbook);
  return (
    <Pane
      session={session}
      live={workbook}
      applyUtility={(model, utility) => writeUtility(session, workbook, model, utility)}
    />
  );
}
