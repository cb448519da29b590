import { valueColumns } from "../../sheets/outlook";
import { figuresOf, histogramBars, valueLines, valueNotes } from "../figures";
import type { Section } from "../story";
import { column, columnOf, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { hasRisk, outlookHeading, totalName } from "../voice";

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
  const { outcomes } = figuresOf(model, portfolio);
  const labels = columnOf("name", "Measure", lines, ({ label }) => label);
  return section(outlookHeading(model), [
    table(model.score ? `Risk in ${name}` : "Risk in money", [labels, ...figures]),
    outcomes && { kind: "histogram", name, format: telling.formats.value, bars: histogramBars(model, outcomes) },
    text(valueNotes(telling, portfolio).join(" "), "note"),
  ]);
}
