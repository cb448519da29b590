import { isMinimised } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { figuresOf, valueLines, valueNotes } from "../../report/story/figures";
import { canLose, capitalised, totalName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Histogram } from "../charts/Histogram";
import { worthAxis } from "../charts/worthAxis";
import { FigureTable } from "../parts/FigureTable";
import { Note, Section } from "../parts/layout";

/** How the portfolio may turn out, as far as the inputs determine it. */
export function Outlook({ voice, portfolio }: { voice: Voice; portfolio: Portfolio }) {
  const { model } = voice;
  const bars = figuresOf(model, portfolio).outcomes?.histogram;
  const isCost = isMinimised(model);
  const name = totalName(model);
  return (
    <Section minor title="How it may turn out">
      <FigureTable
        label={model.score ? `Risk in ${name}` : "Risk in money"}
        rows={valueLines(voice, portfolio).map(({ label, text }) => [label, text])}
      />
      {bars && (
        <Histogram
          description={`The chance of each range of ${name}. The main figures are above.`}
          xTitle={capitalised(`${name} of the portfolio`)}
          xFormat={worthAxis(voice)}
          bars={bars.map(({ from, to, chance }) =>
            isCost
              ? { from: -to, to: -from, chance, isLoss: false }
              : { from, to, chance, isLoss: canLose(model) && to <= 0 },
          )}
        />
      )}
      {valueNotes(voice, portfolio).map((note) => (
        <Note key={note}>{note}</Note>
      ))}
    </Section>
  );
}
