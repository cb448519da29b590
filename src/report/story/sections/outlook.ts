import { valueColumns } from "../../sheets/outlook";
import { figuresOf, valueLines, valueNotes } from "../figures";
import type { Section } from "../story";
import { column, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { canLose, hasRisk, outlookHeading, shownValue, totalName } from "../voice";

/** How the portfolio may turn out, as far as the inputs determine it. */
export function outlookSections(telling: Telling): Section[] {
  const { model, portfolio } = telling;
  if (!hasRisk(model)) return [];
  const name = totalName(model);
  const lines = valueLines(telling, portfolio);
  // A line's text is its figure, and then any error.
  const figures = valueColumns(telling, portfolio, "")
    .slice(1)
    .map(({ cells, format }, part) => {
      const amounts = lines.map(({ text }, k) => {
        const [value, written] = [cells[k], text.split(" ± ").at(part)];
        return typeof value === "number" && written ? { value, format: format![k], text: written } : null;
      });
      return column("figure", part === 0 ? "Figure" : "±", amounts);
    });
  const bars = figuresOf(model, portfolio)
    .outcomes?.histogram.map(({ from, to, chance }) => {
      const edges = [shownValue(model, from), shownValue(model, to)];
      return { from: Math.min(...edges), to: Math.max(...edges), chance, isLoss: canLose(model) && to <= 0 };
    })
    .sort((a, b) => a.from - b.from);
  const labels = column(
    "name",
    "Measure",
    lines.map(({ label }) => label),
  );
  return section(outlookHeading(model), [
    table(model.score ? `Risk in ${name}` : "Risk in money", [labels, ...figures]),
    bars && { kind: "histogram", name, format: telling.formats.value, bars },
    text(valueNotes(telling, portfolio).join(" "), "note"),
  ]);
}
