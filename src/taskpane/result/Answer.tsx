import { inputsHaveChanged } from "../../flow/state";
import type { Result } from "../../flow/state";
import { SUMMARY_SHEET } from "../../sheet/resultSheetNames";
import { conflictHeadline, describeConflict } from "../../report/sheets/wording";
import { describeDecision, describeProof } from "../../report/story/decision";
import { trialDoubts } from "../../report/story/figures";
import type { Voice } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { Lead, Prose, Section } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { ProblemList } from "../parts/ProblemList";
import { SheetNote } from "../parts/SheetNote";
import { NotUsedList } from "../reading/NotUsedList";

const INTENTS = { optimal: "success", stopped: "warning", infeasible: "error" } as const;

/** The decision in a sentence, and whether it is proved. */
export function Answer({
  voice,
  result: { solution, options, unwritten, sheetNames, notUsed },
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
      <NotUsedList notUsed={notUsed} />
      {portfolio &&
        trialDoubts(voice.model, portfolio).map((doubt) => (
          <Notice key={doubt} intent="warning">
            {doubt}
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
