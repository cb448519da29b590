import { useEffect, useRef } from "react";
import type { MouseEvent } from "react";
import { mergeAll } from "../../reading/choices";
import type { Question } from "../../reading/question";
import type { Reading } from "../../reading/reading";
import { countOf } from "../../sheet/phrases";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Row, Section, Stack } from "../parts/layout";
import { QUESTIONS_ID, goToQuestion } from "./Landing";
import { ReadingQuestion } from "./ReadingQuestion";
import { useAnswer } from "./useAnswer";

/** Setting a column aside can bring up the remarks in it, which are of the rest too. */
const MOST_ROUNDS = 5;

/** All of the sheet's questions: first those that need an answer, and then those that can be set aside together. */
export function OpenQuestions({ reading }: { reading: Reading }) {
  const { session } = usePane();
  const answer = useAnswer();
  const { questions } = reading;
  const needed = questions.filter(({ aside }) => !aside);
  const rest = questions.filter(({ aside }) => aside);
  useFocusOnSolve();

  const setAsideTheRest = () =>
    session.edit(async () => {
      let open = questions;
      for (let round = 0; round < MOST_ROUNDS && open.some(({ aside }) => aside); round++) {
        session.settle(mergeAll(open.flatMap(({ aside }) => aside ?? [])));
        open = (await session.refresh()).questions;
      }
    });
  const cardOf = (question: Question) => (
    <ReadingQuestion key={`${question.address} ${question.text}`} question={question} reading={reading} />
  );
  return (
    <div id={QUESTIONS_ID} onClickCapture={dropSecondClick}>
      <Section title={`${countOf(questions.length, "question")} before solving`} unseen={questions.length === 1}>
        {needed.map(cardOf)}
        {rest.length > 1 && (
          <Stack tight>
            <Row>
              <ActionButton onClick={() => answer(setAsideTheRest)}>Set aside the rest</ActionButton>
            </Row>
            <Note>
              Answer any of these {rest.length} that matter. What you set aside is listed as not used, beside the
              result.
            </Note>
          </Stack>
        )}
        {rest.map(cardOf)}
      </Section>
    </div>
  );
}

/** The second half of a double click would fall on the question that has taken the answered one's place. */
function dropSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.stopPropagation();
}

/** The first question takes the keyboard once for each solve that was asked for, never while the analyst works in the sheet. */
function useFocusOnSolve(): void {
  const { live } = usePane();
  const solveCount = useSession((state) => state.solveCount);
  const isAnswered = useSession(({ result }) => result !== null);
  // Outside Excel, opening the file is the request.
  const served = useRef(isAnswered ? solveCount : live ? 0 : -1);
  useEffect(() => {
    if (solveCount === served.current) return;
    served.current = solveCount;
    // The analyst who has just changed a role is still at it.
    if (!document.activeElement?.closest("details")) goToQuestion();
  }, [solveCount]);
}
