import { NumberField, useNumberEntry } from "../parts/NumberField";
import { FrontierView } from "./FrontierView";
import { Question } from "./Question";
import type { Answered } from "./Question";

/** Budget levels on each side of today's. */
const FRONTIER_STEPS = 4;

export function MoneyQuestions(answered: Answered) {
  const spread = useNumberEntry("20", {
    accepts: (percent) => percent > 0 && percent <= 100,
    wanted: "a percentage above 0, up to 100",
    inPercent: true,
  });
  return (
    <Question
      {...answered}
      kind="frontier"
      about="The best portfolio as every budget shrinks or grows."
      request={spread.value === null ? null : { kind: "frontier", factors: budgetFactors(spread.value) }}
      options={<NumberField label="Vary the budgets by up to" unit="%" entry={spread} />}
      View={FrontierView}
    />
  );
}

function budgetFactors(spreadPercent: number): number[] {
  return Array.from({ length: 2 * FRONTIER_STEPS + 1 }, (_, k) =>
    Number((1 + ((k / FRONTIER_STEPS - 1) * spreadPercent) / 100).toPrecision(12)),
  );
}
