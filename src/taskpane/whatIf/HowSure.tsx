import type { Robustness } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import { describeMove } from "../../report/story/changes";
import { describeCauses } from "../../report/story/impossible";
import {
  describeReversal,
  describeRobustness,
  hasVerdicts,
  isFinished,
  sweepPointName,
  verdictLabels,
} from "../../report/story/sweep";
import { hasRisk, shownValue } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { formatNumber } from "../../sheet/numberFormats";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { Disclosure } from "../parts/Disclosure";
import { LongList } from "../parts/LongList";
import { Notice } from "../parts/Notice";
import { PlaceLink } from "../parts/PlaceLink";
import { Card, Lead, Lines, Note, Row, Section } from "../parts/layout";
import { FindingRow } from "../questions/FindingRow";
import { SweepChart } from "./SweepChart";
import { WriteAnalysis } from "./WriteAnalysis";

interface Props {
  voice: Voice;
  chosen: Portfolio;
  robustness: Robustness | undefined;
}

export function HowSure({ voice, chosen, robustness }: Props) {
  const { session } = usePane();
  const running = useSession(({ task }) =>
    task?.kind === "analysing" && task.analysis === "robustness" ? task : null,
  );
  const { model } = voice;
  const hasTolerance = model.riskTolerance !== undefined || model.returns !== null;
  const varied = [
    ...(model.budgets.length > 0 ? ["with smaller and larger budgets"] : []),
    ...(hasTolerance ? ["with less and more appetite for risk"] : []),
  ];
  if (varied.length === 0) return null;
  return (
    <Card>
      <Section minor title="Which projects stay in?">
        <Note>
          Solves again {varied.join(", and ")}, to see which projects stay.{" "}
          {hasRisk(model) && !hasTolerance && (
            <PlaceLink to="Allow for risk">Give a risk tolerance to vary that too</PlaceLink>
          )}
        </Note>
        <Row>
          <ActionButton
            isRunning={running !== null}
            onClick={() => session.analyse({ kind: "robustness" }, { writes: false })}
          >
            Test the list
          </ActionButton>
        </Row>
        {running && <AnalysisProgress soFar={running.soFar} />}
        {robustness && !running && <Verdicts voice={voice} chosen={chosen} robustness={robustness} />}
      </Section>
    </Card>
  );
}

function Verdicts({ voice, chosen, robustness }: Props & { robustness: Robustness }) {
  const { model, worth } = voice;
  const { projects, points } = robustness;
  const [verdict, scope] = describeRobustness(robustness);
  const withVerdict = (wanted: string) => [...projects.keys()].filter((i) => projects[i].verdict === wanted);
  const borderline = withVerdict("borderline").sort((i, j) => projects[j].timesFunded - projects[i].timesFunded);
  const labels = verdictLabels(robustness);
  const settled = { [labels.always]: withVerdict("always"), [labels.never]: withVerdict("never") };
  const reason = (i: number) => (
    <>
      <div>{model.projects[i]}</div>
      <Note>{describeReversal(robustness, chosen, i)}</Note>
    </>
  );
  return (
    <>
      <Lead>{verdict}</Lead>
      {scope && (isFinished(robustness) ? <Note>{scope}</Note> : <Notice intent="warning">{scope}</Notice>)}
      {hasVerdicts(robustness) && (
        <div>
          {borderline.length > 0 && (
            <Disclosure title={`Borderline: ${formatNumber(borderline.length)}`} open>
              <LongList label="Borderline" items={borderline} render={reason} />
            </Disclosure>
          )}
          {Object.entries(settled).map(
            ([label, members]) =>
              members.length > 0 && (
                <Disclosure key={label} title={`${label}: ${formatNumber(members.length)}`}>
                  <LongList label={label} items={members} render={(i) => model.projects[i]} />
                </Disclosure>
              ),
          )}
        </div>
      )}
      <SweepChart voice={voice} points={points} />
      <Disclosure title="The answer at some of the steps">
        <Lines
          label="Steps of the sweep"
          items={points.map((point) => (
            <FindingRow
              model={model}
              chosen={chosen}
              label={sweepPointName(point)}
              finding={point}
              value={point.figures && worth(shownValue(model, point.figures.expectedValue))}
              detail={
                point.portfolio
                  ? `It ${describeMove(model, chosen, point.portfolio) ?? "changes nothing"}.`
                  : describeCauses(voice, point)
              }
            />
          ))}
        />
      </Disclosure>
      <WriteAnalysis analysis={robustness} name="this test" />
    </>
  );
}
