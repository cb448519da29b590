import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import { inputsHaveChanged } from "../flow/state";
import type { SessionState, Task } from "../flow/state";
import { isWaitingForWorkbook } from "../flow/taskRunner";
import { statusLabel } from "../report/sheets/wording";
import { countOf } from "../sheet/phrases";
import { usePane, useSession } from "./paneContext";
import { StopButton } from "./parts/ActionButton";
import { faultsOf, isBlank } from "./reading/standing";

/** Excel mostly answers at once, and a button that flashed by would only distract. */
const STOP_SHOWN_AFTER_MS = 2000;

const DOING: Record<Task["kind"], string> = {
  reading: "Reading the workbook…",
  solving: "Solving…",
  analysing: "Working out the answer…",
  comparing: "Comparing…",
  writing: "Writing the sheets…",
  exporting: "Exporting…",
  editing: "Changing the workbook…",
};

const useStyles = makeStyles({
  bar: {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    gap: "8px",
    padding: "4px max(12px, 50% - 548px)",
    fontSize: tokens.fontSizeBase200,
    color: tokens.colorNeutralForeground2,
    backgroundColor: tokens.colorNeutralBackground3,
  },
});

/** One line on what is happening, which screen readers announce. */
export function StatusBar() {
  const { live } = usePane();
  const isWaiting = useSession(({ task }) => isWaitingForWorkbook(task));
  return (
    <footer className={useStyles().bar}>
      <span role="status">{useSession(describeState)}</span>
      {live && isWaiting && <LateStop />}
    </footer>
  );
}

function LateStop() {
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), STOP_SHOWN_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  return isLate && <StopButton />;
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
