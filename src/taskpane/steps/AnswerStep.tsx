import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import { inputsHaveChanged } from "../../flow/state";
import type { Model } from "../../model/model";
import { voiceOf } from "../../report/story/voice";
import { usePane, useSession } from "../paneContext";
import { Notice } from "../parts/Notice";
import { PlaceLink } from "../parts/PlaceLink";
import { Prose, Row, Section, Stack } from "../parts/layout";
import { Landing, VERDICT_ID } from "../reading/Landing";
import { Answer } from "../result/Answer";
import { Proof } from "../result/Proof";
import { ResultView } from "../result/ResultView";
import { Warnings } from "../solve/Caveats";
import { SolveProgress } from "../solve/SolveProgress";

/** The search while it runs, and then its result. */
export function AnswerStep() {
  const reading = useSession((state) => state.reading);
  const result = useSession((state) => state.result);
  const isSolving = useSession(({ task }) => task?.kind === "solving");
  const isOutOfDate = useSession(inputsHaveChanged);
  const voice = useMemo(() => result && voiceOf(result.model, result.formats), [result]);
  const model = reading?.model;
  const told = result && voice && { result, voice };
  const portfolio = result?.solution.portfolio;
  if (isSolving && model) {
    return (
      <Stack narrow>
        <SolveProgress voice={voiceOf(model, reading.formats)} />
      </Stack>
    );
  }
  return (
    <Stack loose narrow>
      {!model && (
        <Notice intent="warning">
          <span>
            The sheet cannot be solved as it stands. <PlaceLink to="Read">See what is needed</PlaceLink>
          </span>
        </Notice>
      )}
      {model && !result && !isOutOfDate && <Prose>Press “Solve portfolio”, and the answer appears here.</Prose>}
      {told && (
        <Landing id={VERDICT_ID}>
          <Answer result={told.result} />
        </Landing>
      )}
      {told && reading && <Warnings reading={reading} />}
      {told && portfolio && <ResultView {...told} portfolio={portfolio} />}
      {told && <Proof {...told} />}
      {result && portfolio && <Next model={result.model} />}
    </Stack>
  );
}

function Next({ model }: { model: Model }) {
  const { goTo } = usePane();
  return (
    <Section title="Next">
      <Row>
        <Button onClick={() => goTo("What if")}>Ask what if</Button>
        {model.npv && !model.returns && model.riskTolerance === undefined && (
          <Button onClick={() => goTo("Allow for risk")}>Allow for risk</Button>
        )}
        <Button onClick={() => goTo("Approve")}>Go on to approve</Button>
      </Row>
    </Section>
  );
}
