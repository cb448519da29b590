import { frontierSteps } from "../../report/sheets/comparisons";
import { formatPercent } from "../../sheet/numberFormats";
import { describeMove } from "../../report/story/changes";
import { describeCauses } from "../../report/story/impossible";
import { capitalised, shownValue, valueName } from "../../report/story/voice";
import { LineChart } from "../charts/LineChart";
import { worthAxis } from "../charts/worthAxis";
import { Disclosure } from "../parts/Disclosure";
import { Lines } from "../parts/layout";
import { FindingRow, findingValue } from "./FindingRow";
import type { ViewProps } from "./Question";

export function FrontierView({ voice, analysis }: ViewProps<"frontier">) {
  const { model } = voice;
  const name = capitalised(valueName(model));
  const steps = frontierSteps(analysis);
  const detailOf = (k: number) => {
    const [from, to] = [steps.slice(0, k).findLast(({ portfolio }) => portfolio)?.portfolio, steps[k].portfolio];
    return from && to
      ? `This step ${describeMove(model, from, to) ?? "changes no project"}.`
      : describeCauses(voice, steps[k]);
  };
  const points = steps.flatMap(({ factor, expectedUtility: y, proved }) =>
    y === null ? [] : [{ x: 100 * factor, y: shownValue(model, y), unproved: !proved }],
  );
  return (
    <>
      <LineChart
        description={`${name} of the best portfolio at each budget level. The figures follow.`}
        xTitle="Budgets, as % of today's"
        yTitle={name}
        yFormat={model.returns ? undefined : worthAxis(voice)}
        series={[{ name: "Best portfolio", colour: "main", line: "solid", dot: 3, points }]}
      />
      <Disclosure title="Which projects enter and leave">
        <Lines
          label="Budget levels"
          items={steps.map((step, k) => (
            <FindingRow
              label={`Budgets at ${formatPercent(step.factor)}`}
              finding={step}
              value={findingValue(voice, step.expectedUtility)}
              detail={detailOf(k)}
            />
          ))}
        />
      </Disclosure>
    </>
  );
}
