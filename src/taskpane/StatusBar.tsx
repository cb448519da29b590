import { makeStyles, tokens } from "@fluentui/react-components";
import { inputsHaveChanged } from "../flow/state";
import type { SessionState, Task } from "../flow/state";
import { countOf } from "../sheet/phrases";
import { statusLabel } from "../report/sheets/wording";
import { useSession } from "./paneContext";
import { faultsOf, isBlank } from "./reading/standing";

const DOING: Record<Task["kind"], string> = {
  reading: "Reading the workbook…",
  solving: "Solving…",
  analysing: "Working out the answer…",
  studying: "Working out the answer…",
  writing: "Writing the sheets…",
  exporting: "Exporting…",
  editing: "Changing the workbook…",
};

const useStyles = makeStyles({
  bar: {
    padding: "4px max(12px, 50% - 548px)",
    fontSize: tokens.fontSizeBase200,
    color: tokens.colorNeutralForeground2,
    backgroundColor: tokens.colorNeutralBackground3,
  },
});

/** One line on what is happening, which screen readers announce. */
export function StatusBar() {
  return (
    <footer className={useStyles().bar}>
      <span role="status">{useSession(describeState)}</span>
    </footer>
  );
}

function describeState(state: SessionState): string {
  const { task, turnedAway, reading, result } = state;
  if (task) return DOING[task.kind] + (turnedAway ? " One thing at a time: wait, or press Stop." : "");
  if (!reading) return "The workbook has not been read yet";
  if (isBlank(reading)) return "No model yet";
  const faults = faultsOf(reading);
  if (faults.length > 0) return `${countOf(faults.length, "problem")} to fix`;
  if (!reading.model) return `${countOf(reading.questions.length, "question")} to answer`;
  if (inputsHaveChanged(state)) return "Results are out of date";
  return result ? statusLabel(result.solution) : "Ready to solve";
}
