import { inputsHaveChanged } from "../../flow/state";
import type { Result } from "../../flow/state";
import { SUMMARY_SHEET } from "../../sheet/resultSheetNames";
import { conflictHeadline, describeConflict } from "../../report/sheets/wording";
import { describeDecision, describeProof } from "../../report/story/decision";
import { trialWarnings } from "../../report/story/figures";
import type { Voice } from "../../report/story/voice";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Lead, Note, Prose, Row, Section } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { ProblemList } from "../parts/ProblemList";
import { SheetNote } from "../parts/SheetNote";
import { NotUsedList } from "../reading/NotUsedList";

const INTENTS = { optimal: "success", stopped: "warning", infeasible: "error" } as const;

function KeepGoing() {
  const { session } = usePane();
  return (
    <>
      <Row>
        <ActionButton primary onClick={() => session.solve({ keepGoing: true })}>
          Keep going
        </ActionButton>
      </Row>
      <Note>
        That searches on with no time limit, until the proof is done or you press Stop. Nothing found is lost.
      </Note>
    </>
  );
}

export function Improved() {
  return (
    <Notice intent="info">A question found a better portfolio than the solve had. That one is now the answer.</Notice>
  );
}

/** The decision in a sentence, and whether it is proved. */
export function Answer({
  voice,
  result: { solution, options, unwritten, sheetNames, notUsed, wasImproved },
}: {
  voice: Voice;
  result: Result;
}) {
  const { status, portfolio, conflict } = solution;
  const isOutOfDate = useSession(inputsHaveChanged);
  return (
    <Section title={isOutOfDate ? "Result for the earlier inputs" : "Result"} unseen={!isOutOfDate}>
      {portfolio && <Lead>{describeDecision(voice, portfolio)}</Lead>}
      <Notice intent={isOutOfDate ? "info" : INTENTS[status]}>{describeProof(voice, solution, options)}</Notice>
      {status === "stopped" && !solution.isInDoubt && !isOutOfDate && <KeepGoing />}
      {wasImproved && <Improved />}
      <NotUsedList notUsed={notUsed} />
      {trialWarnings(voice.model, solution).map(({ message }) => (
        <Notice key={message} intent="warning">
          {message}
        </Notice>
      ))}
      {portfolio && !unwritten.includes("solution") && (
        <SheetNote lead="A page for the committee is" sheet={sheetNames[SUMMARY_SHEET]} />
      )}
      {conflict && (
        <>
          <Prose>{conflictHeadline(conflict)}</Prose>
          <ProblemList label="Conflict" problems={describeConflict(voice, conflict)} />
        </>
      )}
    </Section>
  );
}
