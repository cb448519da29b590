import { describeMoneyCost } from "../../report/sheets/analysisWording";
import { describeMove, withStart } from "../../report/story/changes";
import { describeCauses } from "../../report/story/impossible";
import { LongList } from "../parts/LongList";
import { Note } from "../parts/layout";
import { FindingRow, costScale } from "./FindingRow";
import type { ViewProps } from "./Question";
import { useProjectSearch } from "./useProjectSearch";

export function FlipsView({ voice, chosen, analysis: { flips } }: ViewProps<"flips">) {
  const { model } = voice;
  const { matches, searchBox } = useProjectSearch(model, "Find a project");
  const cost = costScale(voice, flips);
  const worth = (i: number) => flips[i].expectedUtility ?? -Number.MAX_VALUE;
  const outFirstCheapestFirst = matches
    .slice()
    .sort((i, j) => Math.sign(chosen[i]) - Math.sign(chosen[j]) || worth(j) - worth(i));
  return (
    <>
      {searchBox}
      <LongList
        label="Reversed decisions"
        items={outFirstCheapestFirst}
        first={6}
        render={(i) => {
          const { portfolio } = flips[i];
          const swaps = portfolio && describeMove(model, chosen, portfolio, [i]);
          const name = portfolio?.[i] ? withStart(model, portfolio, i) : model.projects[i];
          return (
            <FindingRow
              model={model}
              chosen={chosen}
              label={`${chosen[i] ? "Drop" : "Fund"} ${name}`}
              finding={flips[i]}
              detail={
                portfolio ? (swaps ? `That also ${swaps}.` : "Nothing else changes.") : describeCauses(voice, flips[i])
              }
              {...cost(flips[i])}
            />
          );
        }}
      />
      {model.returns && <Note>{describeMoneyCost(model)}</Note>}
    </>
  );
}
