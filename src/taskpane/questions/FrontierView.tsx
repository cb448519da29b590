import type { Finding } from "../../analysis/results";
import { frontierSteps } from "../../report/sheets/comparisons";
import { describeMove } from "../../report/story/changes";
import { describeCauses } from "../../report/story/impossible";
import { capitalised, shownValue, valueName } from "../../report/story/voice";
import { formatPercent } from "../../sheet/numberFormats";
import { LineChart } from "../charts/LineChart";
import { worthAxis } from "../charts/worthAxis";
import { Disclosure } from "../parts/Disclosure";
import { Lines } from "../parts/layout";
import { FindingRow, findingValue } from "./FindingRow";
import type { ViewProps } from "./Question";

export function FrontierView({ voice, chosen, analysis }: ViewProps<"frontier">) {
  const { model } = voice;
  const name = capitalised(valueName(model));
  const steps = frontierSteps(analysis, chosen);
  const detailOf = (step: Finding) =>
    step.portfolio
      ? `Against today's list, it ${describeMove(model, chosen, step.portfolio) ?? "changes no project"}.`
      : describeCauses(voice, step);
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
          items={steps.map((step) => (
            <FindingRow
              model={model}
              chosen={chosen}
              label={`Budgets at ${formatPercent(step.factor)}`}
              finding={step}
              value={findingValue(voice, step.expectedUtility)}
              detail={detailOf(step)}
            />
          ))}
        />
      </Disclosure>
    </>
  );
}
