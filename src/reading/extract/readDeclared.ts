import { areaAddress } from "../../sheet/address";
import { isBlankOrDash, isError, isWord, labelKey, labelText } from "../../sheet/labels";
import { quote } from "../../sheet/phrases";
import { markOf } from "../cells/marks";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { Context } from "./context";
import { explainError } from "./numbers";
import { refuseInput } from "./phrasing";
import { openColumns } from "./projectCells";
import { singleAxis } from "./ranges/axis";
import { acceptLayout } from "./ranges/block";
import type { Block } from "./ranges/block";
import { Grid } from "./ranges/grid";
import { layOut } from "./ranges/layout";
import { isMisfit } from "./ranges/lines";
import { Source } from "./source";

/** One value for each project, and the cells that gave them. */
export interface ProjectValues<T> {
  values: T[];
  table: Block;
}

/** A number that meets the input's declared bounds. Any other is reported, and gives NaN. */
export function readBounded({ notes, numbers }: Source, grid: Grid, row: number, column: number, divisor = 1): number {
  const { bounds, holds } = describeInput(grid.input);
  if (isBlankOrDash(grid.cell(row, column))) {
    notes.refuseCell(
      grid,
      row,
      column,
      () => "a dash could mean 0 or nothing at all. Type the number, or clear the cell.",
    );
    return NaN;
  }
  const value = numbers.read(grid, row, column, "needed") / divisor;
  if (!bounds || Number.isNaN(value)) return value;
  const { least = -Infinity, above = -Infinity, most = Infinity, below = Infinity, wanted } = bounds;
  const isInside = value >= least && value > above && value <= most && value < below;
  if (isInside && (holds !== "count" || Number.isInteger(value))) return value;
  notes.refuseCell(grid, row, column, () => `it is ${value}. Type ${wanted}.`);
  return NaN;
}

/** An input that is one number. Null if it is absent, and NaN if it has a problem. */
export function readNumber(source: Source, input: InputName): number | null {
  const grid = source.grid(input);
  if (!grid) return source.has(input) ? NaN : null;
  const layout = layOut(grid, singleAxis(), singleAxis());
  if (isMisfit(layout)) {
    refuseInput(source, input, "takes one number, but several of its cells are filled. Point it at one cell.");
    return NaN;
  }
  const table = acceptLayout(source.notes, grid, layout, singleAxis(), singleAxis());
  source.notes.shapes.set(input, "one number");
  const value = table ? readBounded(source, table.grid, table.rows[0], table.columns[0]) : NaN;
  return source.adjusterOf(input)?.(value, 0, 0) ?? value;
}

/** A number for each project, with null for a blank where the input allows one. Null if it is absent or has problems. */
export function readColumn({ source, projects }: Context, input: InputName): ProjectValues<number | null> | null {
  const table = openColumns(source, input, projects, singleAxis());
  if (!table) return null;
  const { grid, rows, columns } = table;
  source.headers.set(input, table.headers[0] ?? "");
  const { allowsBlanks, orOneNumber, holds, topic } = describeInput(input);
  // Under a header that ends in "(%)", 80 is 80%. Where some are 1 or less, they could be either.
  const filled = rows.map((row) => grid.cell(row, columns[0])).filter((cell) => !isBlankOrDash(cell));
  const saysPercent = holds === "share" && /%|percent|pct/i.test(grid.settled?.headers[0] ?? "");
  const divisor = saysPercent && filled.every((cell) => typeof cell === "number" && cell > 1) ? 100 : 1;
  const values = rows.map((row) => {
    const cell = grid.cell(row, columns[0]);
    if (!isBlankOrDash(cell)) return readBounded(source, grid, row, columns[0], divisor);
    if (!allowsBlanks) return source.numbers.read(grid, row, columns[0], "zero");
    // A dash is the accountant's 0 as well as a way to say nothing, and these inputs tell the two apart.
    if (cell !== null && topic === "risk" && !orOneNumber)
      source.notes.warnCell(grid, row, columns[0], "dashes were read as blanks, and not as 0");
    return null;
  });
  const adjust = source.adjusterOf(input);
  const adjusted = adjust
    ? values.map((value, project) => (value === null ? null : adjust(value, project, 0)))
    : values;
  return source.notes.faults.has(input) ? null : { values: adjusted, table };
}

/** A cell among blank ones is one project's or period's. Only alone, or with its caption, does it hold for all. */
export function isSharedByAll(grid: Grid, count: number): boolean {
  const size = grid.rowCount * grid.columnCount;
  return size === 1 || (size === 2 && count > 2 && isWord(grid.cell(0, 0)));
}

/** Like `readColumn` with blanks as 0, for an input where one number may stand for every project. */
export function readColumnOrNumber(context: Context, input: InputName): number[] | null {
  const { source, projects } = context;
  const grid = source.grid(input);
  if (!grid || !isSharedByAll(grid, projects.count))
    return readColumn(context, input)?.values.map((value) => value ?? 0) ?? null;
  const value = readNumber(source, input) ?? NaN;
  return Number.isNaN(value) ? null : new Array<number>(projects.count).fill(value);
}

/** The projects that an input marks, each with the address of what marks it. */
export function readMarks({ source, projects }: Context, input: InputName): Map<number, string | undefined> {
  const marks = source.mapping.marks.filter((mark) => mark.input === input);
  const marked = new Map<number, string | undefined>(marks.map(({ project, area }) => [project, areaAddress(area)]));
  const table = openColumns(source, input, projects, singleAxis());
  table?.rows.forEach((row, project) => {
    const [{ grid }, column] = [table, table.columns[0]];
    const cell = grid.cell(row, column);
    const mark = markOf(cell);
    if (mark) marked.set(project, grid.addressOf(row, column) ?? undefined);
    if (mark !== undefined) return;
    const remedy = "Type Yes or No, or say which of the column's words mean yes.";
    source.notes.refuseCell(grid, row, column, () =>
      isError(cell) ? explainError(cell) : `${quote(labelText(cell))} is neither yes nor no. ${remedy}`,
    );
  });
  return marked;
}

/** The projects that share a label in one column. */
export interface LabelledSet {
  label: string;
  members: number[];
}

/** The sets in one column of labels, by their labels' keys. A project with a blank or a dash is in none. */
export function readSets({ notes }: Source, { grid, rows }: Block, column: number): Map<string, LabelledSet> {
  const sets = new Map<string, LabelledSet>();
  rows.forEach((row, i) => {
    const cell = grid.cell(row, column);
    if (isError(cell)) return notes.refuseCell(grid, row, column, () => explainError(cell));
    if (isBlankOrDash(cell)) return;
    const set = sets.get(labelKey(cell)) ?? { label: labelText(cell), members: [] };
    if (set.label !== labelText(cell))
      notes.warnCell(grid, row, column, "labels were matched despite letter case or spaces");
    set.members.push(i);
    sets.set(labelKey(cell), set);
  });
  return sets;
}
