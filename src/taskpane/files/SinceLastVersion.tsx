import { describeChanges } from "../../flow/planVersion";
import { useSession } from "../paneContext";
import { Notice } from "../parts/Notice";
import type { FileMemory } from "./memory";

/** What has changed in the shown plan since this browser last saw a file of this name. */
export function SinceLastVersion({ memory }: { memory: FileMemory }) {
  const sheet = useSession(({ plan }) => plan?.sheet ?? "");
  const now = useSession(({ reading }) => (reading?.model ? memory.plan(sheet).now : undefined));
  const { before } = memory.plan(sheet);
  const changes = before && now ? describeChanges(before, now) : [];
  if (changes.length === 0) return null;
  return (
    <Notice intent="info">
      <strong>Since the last version of this file</strong>
      {changes.map((change) => (
        <span key={change}>{change}</span>
      ))}
    </Notice>
  );
}
