import type { Limit } from "../../../model/model";
import { isBlankOrDash, isWord, nearMiss } from "../../../sheet/labels";
import { periodKey, periodName } from "../../../sheet/periods";
import { countOf, quote } from "../../../sheet/phrases";
import { sequence } from "../../../sheet/sequence";
import { definedName } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import { measureInput } from "../../inputs/measures";
import type { Context } from "../context";
import { refuseInput } from "../phrasing";
import { seriesAxis, singleAxis } from "../ranges/axis";
import { openBlock } from "../ranges/block";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { checkPeriodCount } from "../ranges/lists";
import { isSharedByAll, readNumber } from "../readDeclared";
import { Source } from "../source";
import type { Cap } from "./limitCells";
import { inputsOf, measuresOf, namedMeasuresOf } from "./measures";
import type { ReadMeasure } from "./measures";

/** What `CapBud_Most_` and `CapBud_Least_` say. */
export function readMeasureLimits(context: Context): Limit[] {
  const { source, projects } = context;
  const [measures, named] = [measuresOf(context), namedMeasuresOf(context)];
  const everyone = new Float64Array(projects.count).fill(1);
  const inputs = [...inputsOf(source, "Least"), ...inputsOf(source, "Most")];
  for (const { input, key, measure } of inputs) {
    if (inputsOf(source, "Measure").some((each) => each.key === key)) continue;
    const meant = nearMiss(
      measure,
      named.map(({ label }) => label),
    );
    const remedy = meant
      ? `Did you mean ${quote(meant)}?`
      : `Name each project's amounts ${definedName(measureInput("Measure", measure))}.`;
    refuseInput(source, input, `limits ${quote(measure)}, but there is no such measure. ${remedy}`);
  }
  return named.flatMap((measure) => {
    const limits = inputs.flatMap(({ input, key, family }) => {
      const caps = key === measure.key ? readCapsByPeriod(context, input, measure) : [];
      const direction = family === "Least" && { direction: ">=" as const };
      return caps.flatMap(({ period, ...cap }): Limit[] => {
        if ("once" in measure && period === null)
          return [{ label: measure.label, use: measure.once, ...cap, ...direction }];
        return (period === null ? sequence(measures.budgetCount) : [period]).map((t) => {
          const [use, of] = "once" in measure ? [measure.once, "starts" as const] : [everyone, measure.place];
          if (of !== "starts") measures.period(of, t);
          const label = `${measure.label}${of === "starts" ? " of starts" : ""} in ${periodName(measures.labelOf(t))}`;
          return { label, use, ...cap, ...direction, span: { of, from: t, to: t } };
        });
      });
    });
    for (const least of limits.filter(({ direction }) => direction)) {
      const most = limits.find(({ label, direction }) => !direction && label === least.label);
      if (!most || most.limit >= least.limit) continue;
      const message = `The least for ${least.label}, ${least.limit}, is above the most, ${most.limit}. Swap them, or clear one.`;
      source.notes.refuse(inputs[0].input, message, least.address ?? null);
    }
    return limits;
  });
}

/** A null period is one number for all. A blank gives no cap. */
function readCapsByPeriod(
  context: Context,
  input: InputName,
  measure: ReadMeasure,
): (Cap & { period: number | null })[] {
  const { source } = context;
  const [grid, place, measures] = [source.grid(input), source.mapping.inputs.get(input)?.place, measuresOf(context)];
  if (!grid) return [];
  const figures = place && "figures" in place ? place.figures : null;
  const isOne = figures ? figures.length === 1 && !figures[0].period?.label : isSharedByAll(grid, Infinity);
  if (isOne) {
    const address = source.names.get(input)?.address ?? undefined;
    return [{ limit: readNumber(source, input) ?? NaN, address, period: null }];
  }
  const line = figures || Math.min(grid.rowCount, grid.columnCount) === 1 ? lineOf(grid) : headedLine(source, grid);
  if (!line || !checkPeriodCount(source, input, line.columns.length)) return [];
  source.notes.shapes.set(input, countOf(line.columns.length, "period"));
  const [row] = line.rows;
  const labels = figures?.map(({ period }) => period?.label ?? "") ?? line.headers;
  // The measure's own columns may name periods that the budgets only number.
  const own = labels.map(
    (label) =>
      (label && "periods" in measure ? measure.periods.get(periodKey(label)) : undefined) ?? measures.placeOf(label),
  );
  if (figures && !labels.includes("") && own.includes(null)) {
    const remedy = "Head it as the measure's columns or the budgets are headed.";
    refuseInput(
      source,
      input,
      `is for ${quote(labels[own.indexOf(null)])}, which is not a period of this plan. ${remedy}`,
    );
    return [];
  }
  const isPlaced = !own.includes(null) && new Set(own).size === own.length;
  const places = isPlaced ? (own as number[]) : sequence(labels.length);
  return line.columns.flatMap((column, k) => {
    if (isBlankOrDash(line.grid.cell(row, column)) || places[k] < 0) return [];
    const limit = source.numbers.read(line.grid, row, column, "limit");
    return [{ limit, address: line.grid.addressOf(row, column) ?? undefined, period: places[k] }];
  });
}

/** Every cell of one row or column is a period, blank or not, after any caption. */
function lineOf(lying: Grid): Block {
  const grid = lying.rowCount > 1 ? lying.turn() : lying;
  const first = Number(isWord(grid.cell(0, 0)));
  const columns = sequence((grid.filledColumns.at(-1) ?? 0) + 1 - first, first);
  return { grid, rows: [0], columns, headers: columns.map(() => ""), totalColumn: null };
}

function headedLine({ notes }: Source, grid: Grid): Block | null {
  return openBlock(notes, grid, singleAxis(), seriesAxis("period", { keepsBlanks: true }));
}
