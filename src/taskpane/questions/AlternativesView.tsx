import { samePortfolio } from "../../model/model";
import { describeChanges, describeMoneyCost } from "../../workbook/report/analysisWording";
import { changesBetween } from "../../workbook/report/comparisons";
import { Note } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { FindingRow, costScale } from "./FindingRow";
import type { ViewProps } from "./Question";

export function AlternativesView({ model, chosen, analysis: { portfolios } }: ViewProps<"alternatives">) {
  const cost = costScale(portfolios);
  return (
    <>
      <LongList
        label="The best portfolios"
        items={portfolios}
        first={6}
        render={(finding, k) => {
          const { portfolio } = finding;
          const detail =
            portfolio &&
            (samePortfolio(portfolio, chosen)
              ? "The chosen portfolio."
              : `It ${describeChanges(model, changesBetween(chosen, portfolio))}.`);
          return <FindingRow label={`Number ${k + 1}`} finding={finding} detail={detail} {...cost(finding)} />;
        }}
      />
      <Note>{describeMoneyCost(model)}</Note>
    </>
  );
}
