import { describeChanges, describeMoneyCost } from "../../workbook/report/analysisWording";
import { swapsFor } from "../../workbook/report/comparisons";
import { Note } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { FindingRow, costScale } from "./FindingRow";
import { useProjectSearch } from "./useProjectSearch";
import type { ViewProps } from "./Question";

export function FlipsView({ model, chosen, analysis: { flips } }: ViewProps<"flips">) {
  const { matches, searchBox } = useProjectSearch(model, "Find a project");
  const cost = costScale(flips);
  const worth = (i: number) => flips[i].expectedUtility ?? -Number.MAX_VALUE;
  const outFirstCheapestFirst = matches.toSorted((i, j) => chosen[i] - chosen[j] || worth(j) - worth(i));
  return (
    <>
      {searchBox}
      <LongList
        label="Reversed decisions"
        items={outFirstCheapestFirst}
        first={6}
        render={(i) => {
          const { portfolio } = flips[i];
          const swaps = portfolio && swapsFor(i, chosen, portfolio);
          const isAlone = swaps?.entering.length === 0 && swaps.leaving.length === 0;
          return (
            <FindingRow
              label={`${chosen[i] ? "Drop" : "Fund"} ${model.projects[i]}`}
              finding={flips[i]}
              detail={swaps && (isAlone ? "Nothing else changes." : `That also ${describeChanges(model, swaps)}.`)}
              {...cost(flips[i])}
            />
          );
        }}
      />
      <Note>{describeMoneyCost(model)}</Note>
    </>
  );
}
