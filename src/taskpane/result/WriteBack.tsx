import { inputsHaveChanged } from "../../flow/state";
import type { Portfolio } from "../../model/model";
import { compareWithSheet } from "../../reading/solverModel/comparison";
import { differences } from "../../report/story/changes";
import type { Voice } from "../../report/story/voice";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Prose, Row, Section } from "../parts/layout";
import { CellLink } from "../parts/ProblemList";

interface Props {
  voice: Voice;
  portfolio: Portfolio;
  isProved: boolean;
}

/** Decision cells of the analyst's own, Solver's or a column that was found, are written only when asked. */
export function WriteBack({ voice, portfolio, isProved }: Props) {
  const { session, live } = usePane();
  const reading = useSession((state) => (inputsHaveChanged(state) ? null : state.reading));
  const canUndo = useSession((state) => state.undoSteps.length > 0);
  const view = reading?.solver;
  const found = reading?.inputs.find(({ name, takenFrom }) => name === "Selection" && takenFrom?.how === "found");
  const address = view?.decisions.address ?? (live && found?.address);
  if (!reading || !address) return null;

  const { marked } = reading;
  const { entering, leaving } = differences(marked ?? new Uint8Array(portfolio.length), portfolio);
  const isWritten = marked !== null && entering.length + leaving.length === 0;
  const comparison = view && compareWithSheet(voice.model, view, portfolio, voice.worth, isProved).sentence;
  return (
    <Section minor title="The answer in your sheet">
      {canUndo && isWritten ? (
        <Prose>Your sheet now holds this answer.</Prose>
      ) : (
        <Prose>{comparison ?? holds(isWritten)}</Prose>
      )}
      {live && (canUndo || !isWritten) && (
        <>
          <Row>
            <ActionButton primary={!isWritten} disabled={isWritten} onClick={() => session.writeDecisions()}>
              Write it into the sheet
            </ActionButton>
          </Row>
          <Note>
            Only the decisions in <CellLink address={address} /> change, and Undo at the top of the pane takes that
            back.
          </Note>
        </>
      )}
    </Section>
  );
}

function holds(isWritten: boolean): string {
  return isWritten ? "Your sheet marks these very projects already." : "Your sheet does not mark these projects yet.";
}
