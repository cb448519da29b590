import { Button, makeStyles } from "@fluentui/react-components";
import { inputsHaveChanged } from "../flow/state";
import { useIsBusy, usePane, useSession } from "./paneContext";
import { Row } from "./parts/layout";
import { Notice } from "./parts/Notice";
import { ProblemText } from "./parts/ProblemList";

const useStyles = makeStyles({
  alerts: { display: "grid", gap: "8px", padding: "8px 12px", maxHeight: "45vh", overflowY: "auto" },
});

/** What went wrong in the last action, in view from every tab, with the way out of a failed write. */
export function Alerts() {
  const styles = useStyles();
  const { session } = usePane();
  const problems = useSession((state) => state.problems);
  const isUnwritten = useSession(({ result }) => result !== null && result.unwritten.length > 0);
  const isOutOfDate = useSession(inputsHaveChanged);
  const selectionNote = useSession((state) => state.selectionNote);
  const canWrite = !useIsBusy() && (isUnwritten || Boolean(selectionNote));
  if (problems.length === 0 && !canWrite) return null;
  return (
    <div className={styles.alerts}>
      <Notice intent={problems.length > 0 ? "error" : "warning"} role="alert">
        {problems.map((problem, k) => (
          <ProblemText key={k} problem={problem} />
        ))}
        {canWrite && isUnwritten && <span>The result is kept here, and is not yet fully in the workbook.</span>}
        {canWrite && selectionNote && <ProblemText problem={selectionNote} />}
        <Row>
          {canWrite && (
            <Button size="small" onClick={() => void session.writeAgain()}>
              {isOutOfDate ? "Write it anyway" : "Write it again"}
            </Button>
          )}
          {problems.length > 0 && (
            <Button size="small" onClick={() => session.dismissProblems()}>
              Dismiss
            </Button>
          )}
        </Row>
      </Notice>
    </div>
  );
}
