import { useState } from "react";
import { isMinimised } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { hasRisk } from "../../report/story/voice";
import { NumberField, useNumberEntry, wholeNumber } from "../parts/NumberField";
import { HowSure } from "../whatIf/HowSure";
import { AlternativesView } from "./AlternativesView";
import { FlipsView } from "./FlipsView";
import { MarkPortfolio } from "./MarkPortfolio";
import { OutcomesView } from "./OutcomesView";
import { Question } from "./Question";
import type { Answered } from "./Question";
import { RiskView } from "./RiskView";

export function ListQuestions(shared: Answered) {
  const { result, voice, chosen } = shared;
  const { model } = result;
  const count = useNumberEntry("5", wholeNumber(2, 50));
  const [marked, setMarked] = useState<Portfolio | null>(null);
  return (
    <>
      <HowSure voice={voice} chosen={chosen} robustness={result.analyses.robustness} />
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
    </>
  );
}
