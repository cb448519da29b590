import { makeStyles, tokens } from "@fluentui/react-components";
import { useState } from "react";
import { inputsHaveChanged } from "../../flow/state";
import type { Reading } from "../../reading/reading";
import { countOf } from "../../sheet/phrases";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Row, Section } from "../parts/layout";
import { GivenAnswers } from "./GivenAnswers";
import { SolverModelView } from "./SolverModelView";
import { TableAsRead } from "./TableAsRead";
import { useGoOn } from "./useAnswer";

const useStyles = makeStyles({
  next: { position: "sticky", bottom: 0, padding: "8px 0", backgroundColor: tokens.colorNeutralBackground1 },
});

export function readingTitle({ origin, solver }: Reading): string {
  if (origin !== "solver") return "What was taken for what";
  return solver ? "Your Solver model, as read" : "Or do without the Solver model";
}

/** How the workbook was read, and the ways to change that. */
export function ReadingView({ reading }: { reading: Reading }) {
  const { session, goTo } = usePane();
  const { solver, origin, table } = reading;
  const [isAtWork, setAtWork] = useState(false);
  return (
    <div onFocus={() => setAtWork(true)}>
      <Section title={readingTitle(reading)} minor unseen>
        {table && <Note>Press a role to change it. Your cells stay as they are.</Note>}
        {solver && <SolverModelView view={solver} />}
        {origin === "solver" && (
          <Row>
            <ActionButton small onClick={() => session.choose({ from: "table" })}>
              Read the table instead
            </ActionButton>
          </Row>
        )}
        <GivenAnswers reading={reading} onLast={() => goTo("What was taken for what")} />
        <TableAsRead reading={reading} />
      </Section>
      {isAtWork && <WayOn reading={reading} />}
    </div>
  );
}

/** What a change of role leads to is at the top of the pane, out of sight. This stays in view, and goes there. */
function WayOn({ reading: { model, questions } }: { reading: Reading }) {
  const styles = useStyles();
  const goOn = useGoOn();
  const isSolved = useSession((state) => state.result !== null && !inputsHaveChanged(state));
  if (model && isSolved) return null;
  return (
    <div className={styles.next}>
      <ActionButton primary onClick={goOn}>
        {model
          ? "Solve as it is read now"
          : questions.length > 0
            ? `Go to the ${questions.length > 1 ? countOf(questions.length, "question") : "question"}`
            : "See what is needed"}
      </ActionButton>
    </div>
  );
}
