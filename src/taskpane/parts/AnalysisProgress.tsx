import { ProgressBar } from "@fluentui/react-components";
import type { AnalysisState } from "../../analysis/results";
import { Note } from "./layout";

/** How far a question that takes several solves has come. */
export function AnalysisProgress({ soFar }: { soFar: Pick<AnalysisState, "done" | "total"> | null }) {
  const isCounted = soFar !== null && soFar.total > 0;
  return (
    <>
      <ProgressBar aria-label="Progress" value={isCounted ? Math.min(soFar.done / soFar.total, 1) : undefined} />
      <Note>{isCounted ? `${soFar.done} of ${soFar.total} done. Stop keeps what is known.` : "Starting…"}</Note>
    </>
  );
}
