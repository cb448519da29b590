import { useMemo } from "react";
import { inputsHaveChanged } from "../../flow/state";
import { voiceOf } from "../../report/story/voice";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Columns, Prose, Row, Stack } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { Questions } from "../questions/Questions";
import { Landing, TOP_ID, VERDICT_ID } from "../reading/Landing";
import { Problems } from "../reading/Problems";
import { isBlank } from "../reading/standing";
import { Answer } from "../result/Answer";
import { Proof } from "../result/Proof";
import { ResultView } from "../result/ResultView";
import { Welcome } from "../setup/Welcome";
import { Assumed, Warnings } from "./Caveats";
import { SolveBar } from "./SolveBar";
import { SolveProgress } from "./SolveProgress";

/** The story from top to bottom: what is needed, the answer, what was assumed, the proof, and further questions. */
export function SolveTab() {
  const { session, live } = usePane();
  const reading = useSession((state) => state.reading);
  const isSolving = useSession(({ task }) => task?.kind === "solving");
  const result = useSession((state) => (isSolving ? null : state.result));
  const isOutOfDate = useSession(inputsHaveChanged);
  const voice = useMemo(() => result && voiceOf(result.model, result.formats), [result]);

  if (!reading) {
    return (
      <Stack narrow>
        <Prose>Waiting for the workbook. If you are typing in a cell, press Enter.</Prose>
        <Row>
          <ActionButton onClick={() => session.edit()}>Check again</ActionButton>
        </Row>
      </Stack>
    );
  }
  if (live && !isSolving && isBlank(reading)) return <Welcome live={live} />;

  const { model } = reading;
  const told = result && voice && { result, voice };
  const portfolio = result?.solution.portfolio;
  return (
    <Columns>
      <Stack loose narrow>
        <Landing id={TOP_ID}>
          <SolveBar reading={reading} />
        </Landing>
        {!model && <Problems reading={reading} />}
        {isOutOfDate && !isSolving && (
          <Notice intent="warning">
            The inputs have changed since {result ? "this result was" : "the result sheets were"} computed. Solve again
            to bring {result ? "it" : "them"} up to date.
          </Notice>
        )}
        {isSolving && model && <SolveProgress voice={voiceOf(model, reading.formats)} />}
        {told && (
          <Landing id={VERDICT_ID}>
            <Answer {...told} />
          </Landing>
        )}
        {!isSolving && <Warnings reading={reading} />}
        {told && portfolio && <ResultView {...told} portfolio={portfolio} />}
        {told && (
          <div>
            <Assumed reading={reading} />
            <Proof {...told} />
          </div>
        )}
      </Stack>
      {!told && !isSolving && (
        <div>
          <Assumed reading={reading} />
        </div>
      )}
      {told && portfolio && <Questions key={result.fingerprint} {...told} chosen={portfolio} />}
    </Columns>
  );
}
