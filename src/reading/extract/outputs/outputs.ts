import type { Model, Portfolio } from "../../../model/model";
import { soonestDelays, startOf, typedPeriods } from "../../../model/starts";
import { isBlankOrDash, labelText } from "../../../sheet/labels";
import { listOf, quote } from "../../../sheet/phrases";
import type { Area, WrittenCell } from "../../../sheet/port";
import { markOf } from "../../cells/marks";
import type { ModelReading, OutputPlacement } from "../../modelReading";
import { keptApproval } from "../approval";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { namesOf, refuseInput } from "../phrasing";
import { openColumns } from "../projectCells";
import { singleAxis } from "../ranges/axis";
import type { Block } from "../ranges/block";
import { readMarks } from "../readDeclared";
import { Source } from "../source";
import { findBudgetPeriod } from "../time/periodHeaders";

type Output = OutputPlacement["input"];

export type Outputs = Pick<ModelReading, "placeOutputs" | "approvalOf" | "marked" | "atStarts">;

/** Where a portfolio is written, and what is there already. */
export function readOutputs(context: Context, model: Model): Outputs {
  const [selection, starts] = [openOutput(context, "Selection"), openOutput(context, "Starts")];
  const periods = budgetsOf(context).outlays.map(({ label }) => label);
  const atStarts = (marks: Portfolio) => {
    if (!model.delays) return { portfolio: marks };
    const soonest = soonestDelays(model);
    const portfolio = marks.map((mark, i) => mark && 1 + soonest[i]);
    return starts ? applyStarts(model, starts, periods, portfolio, context.source) : { portfolio };
  };
  const byWords = context.source.mapping.marks.some(({ input }) => input === "Selection")
    ? readMarks(context, "Selection")
    : null;
  const marks = byWords
    ? Uint8Array.from(context.projects.labels.texts, (_, project) => Number(byWords.has(project)))
    : selection
      ? readMarked(selection)
      : (context.base?.decisions ?? null);
  const started = marks?.includes(1) ? atStarts(marks) : null;
  const startsOf = (portfolio: Portfolio) => (i: number) =>
    portfolio[i] ? startCell(periods, startOf(model, portfolio, i)) : "";
  return {
    placeOutputs: (portfolio) => [
      ...(selection ? [place("Selection", selection, (i) => Math.sign(portfolio[i]))] : []),
      ...(starts ? [place("Starts", starts, startsOf(portfolio))] : []),
    ],
    approvalOf: (portfolio) => ({
      kept: keptApproval(context, model, portfolio),
      starts: [...portfolio.keys()].map(startsOf(portfolio)),
      place(input) {
        const table = openColumns(context.source, input, context.projects, singleAxis());
        const cellOf = input === "Approved" ? (i: number) => Math.sign(portfolio[i]) : startsOf(portfolio);
        return table?.grid.area ? place(input, table, cellOf) : null;
      },
    }),
    marked: started && "portfolio" in started ? started.portfolio : null,
    atStarts,
  };
}

function openOutput({ source, projects }: Context, output: Output): Block | null {
  const table = openColumns(source, output, projects, singleAxis());
  if (!table) return null;
  if (!table.grid.area)
    return refuseInput(source, output, "is a constant, so nothing can be written to it. Point it at cells.");
  const { area } = place(output, table, () => null);
  const victim = [...source.names].find(
    ([input, name]) => input !== output && name.areas.some((other) => overlaps(area, other)),
  )?.[0];
  if (!victim) return table;
  return refuseInput(
    source,
    output,
    `overlaps ${namesOf(source, [victim])}, which a solve would overwrite. Point it at cells of its own.`,
  );
}

function overlaps(a: Area, b: Area): boolean {
  if (a.sheet !== b.sheet) return false;
  const shareRows = a.row < b.row + b.rowCount && b.row < a.row + a.rowCount;
  return shareRows && a.column < b.column + b.columnCount && b.column < a.column + a.columnCount;
}

/** Cells between the projects' own, such as subtotals, are left alone. */
function place(
  input: Output,
  { grid, rows, columns }: Block,
  cellOf: (project: number) => WrittenCell,
): OutputPlacement {
  const cells = rows.flatMap((row) => grid.areaOf(row, columns[0]) ?? []);
  const places = cells.map(({ row, column }) => (grid.turned ? column : row));
  const first = Math.min(...places);
  const line = new Array<WrittenCell>(Math.max(...places) + 1 - first).fill(null);
  places.forEach((at, i) => (line[at - first] = cellOf(i)));
  const corner = cells[places.indexOf(first)];
  return grid.turned
    ? { input, area: { ...corner, columnCount: line.length }, cells: [line] }
    : { input, area: { ...corner, rowCount: line.length }, cells: line.map((cell) => [cell]) };
}

/** A year is written as a number, so that the analyst's formulas can compare it with their own headers. */
function startCell(periods: string[], start: number): WrittenCell {
  const label = periods.at(start) ?? String(start + 1);
  return String(Number(label)) === label ? Number(label) : label;
}

function readMarked({ grid, rows, columns }: Block): Portfolio | null {
  const marks = rows.map((row) => markOf(grid.cell(row, columns[0])));
  return marks.includes(undefined) ? null : Uint8Array.from(marks, Number);
}

function applyStarts(
  model: Model,
  { grid, rows, columns }: Block,
  periods: string[],
  marks: Portfolio,
  source: Source,
): ReturnType<Outputs["atStarts"]> {
  const portfolio = marks.slice();
  for (const [i, row] of rows.entries()) {
    const cell = grid.cell(row, columns[0]);
    if (!marks[i] || isBlankOrDash(cell)) continue;
    const period = findBudgetPeriod(periods, cell, source.readable);
    if (typeof period !== "number") {
      const cause = period ?? `${quote(labelText(cell))} is not a budget period. The periods are ${listOf(periods)}.`;
      return { problem: `${grid.describe(row, columns[0])}: ${cause}` };
    }
    const typed = typedPeriods(model).first[i];
    if (period < typed) {
      const cause = `the project is typed to start in ${periods[typed]}, and is never moved earlier. Type that period or a later one.`;
      return { problem: `${grid.describe(row, columns[0])}: ${cause}` };
    }
    portfolio[i] = 1 + period - typed;
  }
  return { portfolio };
}
