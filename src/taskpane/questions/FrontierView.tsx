import { describeChanges } from "../../workbook/report/analysisWording";
import { frontierSteps } from "../../workbook/report/comparisons";
import { formatPercent } from "../../workbook/report/numbers";
import { LineChart } from "../charts/LineChart";
import { Disclosure } from "../parts/Disclosure";
import { Lines } from "../parts/layout";
import { FindingRow, utilityText } from "./FindingRow";
import type { ViewProps } from "./Question";

export function FrontierView({ model, analysis }: ViewProps<"frontier">) {
  const steps = frontierSteps(analysis);
  const points = steps.flatMap(({ factor, expectedUtility: y, proved }) =>
    y === null ? [] : [{ x: 100 * factor, y, unproved: !proved }],
  );
  return (
    <>
      <LineChart
        description="Expected utility of the best portfolio at each budget level. The figures follow."
        xTitle="Budgets, as % of today's"
        yTitle="Expected utility"
        series={[{ name: "Best portfolio", colour: "main", line: "solid", dot: 3, points }]}
      />
      <Disclosure title="Which projects enter and leave">
        <Lines
          label="Budget levels"
          items={steps.map((step) => (
            <FindingRow
              label={`Budgets at ${formatPercent(step.factor)}`}
              finding={step}
              value={utilityText(step.expectedUtility)}
              detail={step.changes && `This step ${describeChanges(model, step.changes)}.`}
            />
          ))}
        />
      </Disclosure>
    </>
  );
}
