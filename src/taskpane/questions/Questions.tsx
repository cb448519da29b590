import { useState } from "react";
import type { Result } from "../../flow/state";
import { isMinimised } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { hasRisk } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Section, Stack } from "../parts/layout";
import { NumberField, useNumberEntry, wholeNumber } from "../parts/NumberField";
import { AlternativesView } from "./AlternativesView";
import { FlipsView } from "./FlipsView";
import { FrontierView } from "./FrontierView";
import { MarkPortfolio } from "./MarkPortfolio";
import { OutcomesView } from "./OutcomesView";
import { Question } from "./Question";
import { RiskView } from "./RiskView";

/** Budget levels on each side of today's. */
const FRONTIER_STEPS = 4;

export function Questions({ result, voice, chosen }: { result: Result; voice: Voice; chosen: Portfolio }) {
  const { model } = result;
  const count = useNumberEntry("5", wholeNumber(2, 50));
  const spread = useNumberEntry("20", {
    accepts: (percent) => percent > 0 && percent <= 100,
    wanted: "a percentage above 0, up to 100",
    inPercent: true,
  });
  const [marked, setMarked] = useState<Portfolio | null>(null);
  const shared = { result, voice, chosen };
  return (
    <Section title="The committee's questions">
      <Stack>
        <Question
          {...shared}
          kind="alternatives"
          about="The next best portfolios, and how they differ."
          request={count.value === null ? null : { kind: "alternatives", count: count.value }}
          options={<NumberField label="Portfolios to list" entry={count} />}
          View={AlternativesView}
        />
        <Question
          {...shared}
          kind="flips"
          about="How much worse it is to reverse each decision."
          request={{ kind: "flips" }}
          View={FlipsView}
        />
        {model.budgets.length > 0 && (
          <Question
            {...shared}
            kind="frontier"
            about="The best portfolio as every budget shrinks or grows."
            request={spread.value === null ? null : { kind: "frontier", factors: budgetFactors(spread.value) }}
            options={<NumberField label="Vary the budgets by up to" unit="%" entry={spread} />}
            View={FrontierView}
          />
        )}
        {(model.returns !== null || model.riskTolerance !== undefined) && (
          <Question
            {...shared}
            kind="risk"
            about="This choice beside the risk-neutral one, and beside yours."
            request={{ kind: "risk", marked }}
            optionsTitle={marked ? "Your own portfolio is marked" : "Mark a portfolio of your own"}
            options={<MarkPortfolio model={model} chosen={chosen} marked={marked} onChange={setMarked} />}
            View={RiskView}
          />
        )}
        {hasRisk(model) && (
          <Question
            {...shared}
            kind="outcomes"
            about={
              model.returns
                ? "The spread of this portfolio's returns, period by period."
                : `The chance of ${isMinimised(model) ? "exceeding" : "falling short of"} each amount.`
            }
            request={{ kind: "outcomes" }}
            View={OutcomesView}
          />
        )}
      </Stack>
    </Section>
  );
}

function budgetFactors(spreadPercent: number): number[] {
  return Array.from({ length: 2 * FRONTIER_STEPS + 1 }, (_, k) =>
    Number((1 + ((k / FRONTIER_STEPS - 1) * spreadPercent) / 100).toPrecision(12)),
  );
}
