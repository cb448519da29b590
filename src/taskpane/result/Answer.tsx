import { inputsHaveChanged } from "../../flow/state";
import type { Result } from "../../flow/state";
import { SUMMARY_SHEET } from "../../sheet/resultSheetNames";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Notice } from "../parts/Notice";
import { SheetNote } from "../parts/SheetNote";
import { Note, Row, Section } from "../parts/layout";
import { StoryParts } from "./StoryParts";
import { storyFor } from "./storyFor";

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
export function Answer({ result }: { result: Result }) {
  const { solution, unwritten, sheetNames, wasImproved } = result;
  const isOutOfDate = useSession(inputsHaveChanged);
  return (
    <Section title={isOutOfDate ? "Result for the earlier inputs" : "Result"} unseen={!isOutOfDate}>
      <StoryParts parts={storyFor(result).verdict} isOutOfDate={isOutOfDate} />
      {solution.status === "stopped" && !solution.isInDoubt && !isOutOfDate && <KeepGoing />}
      {wasImproved && <Improved />}
      {solution.portfolio && !unwritten.includes("solution") && (
        <SheetNote lead="The paper for the board is" sheet={sheetNames[SUMMARY_SHEET]} />
      )}
    </Section>
  );
}
