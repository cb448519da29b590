import { describeMoneyCost } from "../../report/sheets/analysisWording";
import { describeMove } from "../../report/story/changes";
import { LongList } from "../parts/LongList";
import { Note } from "../parts/layout";
import { FindingRow, costScale } from "./FindingRow";
import type { ViewProps } from "./Question";

export function AlternativesView({ voice, chosen, analysis: { portfolios } }: ViewProps<"alternatives">) {
  const { model } = voice;
  const cost = costScale(voice, portfolios);
  return (
    <>
      <LongList
        label="The best portfolios"
        items={portfolios}
        first={6}
        render={(finding, k) => {
          const { portfolio } = finding;
          const move = portfolio && describeMove(model, chosen, portfolio);
          const detail = portfolio && (move ? `It ${move}.` : "The chosen portfolio.");
          return (
            <FindingRow
              model={model}
              chosen={chosen}
              label={`Number ${k + 1}`}
              finding={finding}
              detail={detail}
              {...cost(finding)}
            />
          );
        }}
      />
      {model.returns && <Note>{describeMoneyCost(model)}</Note>}
    </>
  );
}
