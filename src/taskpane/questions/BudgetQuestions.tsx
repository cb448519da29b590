import { NumberField, useNumberEntry } from "../parts/NumberField";
import { FrontierView } from "./FrontierView";
import { Question } from "./Question";
import type { Answered } from "./Question";
import { SectionsView } from "./SectionsView";

/** Budget levels on each side of today's. */
const FRONTIER_STEPS = 4;

export function BudgetQuestions(answered: Answered) {
  const spread = useNumberEntry("20", {
    accepts: (percent) => percent > 0 && percent <= 100,
    wanted: "a percentage above 0, up to 100",
    inPercent: true,
  });
  return (
    <>
      <Question
        {...answered}
        kind="priority"
        about="One order in which to cut or add projects, and the budget at which each comes in."
        request={{ kind: "priority" }}
        View={SectionsView}
      />
      <Question
        {...answered}
        kind="frontier"
        about={`The best portfolio with every budget up to ${spread.value ?? "…"}% larger or smaller, against today's list.`}
        request={spread.value === null ? null : { kind: "frontier", factors: budgetFactors(spread.value) }}
        options={<NumberField label="Vary the budgets by up to" unit="%" entry={spread} />}
        View={FrontierView}
      />
      <Question
        {...answered}
        kind="margins"
        about="Eases each budget and limit in turn, with more time than the solve gave it."
        request={{ kind: "margins" }}
        View={SectionsView}
      />
    </>
  );
}

function budgetFactors(spreadPercent: number): number[] {
  return Array.from({ length: 2 * FRONTIER_STEPS + 1 }, (_, k) =>
    Number((1 + ((k / FRONTIER_STEPS - 1) * spreadPercent) / 100).toPrecision(12)),
  );
}
