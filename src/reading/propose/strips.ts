import { Labels, isFigure, isNumber, isWord, labelText } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { isCounting } from "../../sheet/periods";
import type { Area, Cell } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { isWithin } from "../cells/areas";
import type { Span } from "../cells/areas";
import { Sheet, Sheets } from "../cells/sheet";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { isHeaderRow } from "./headers";
import { headsLabels, headsOnlyLabels } from "./suggest";

/** An input's range, seen with a row for each project. */
export interface Strip {
  input: InputName;
  rows: Span[];
  columns: number[];
}

/** The range of the projects' labels. */
export interface LabelStrip extends Strip {
  sheet: Sheet;
  /** The rows of the range that are filled. */
  filled: number[];
  labels: Labels;
}

export function covers({ rows }: Pick<Strip, "rows">, row: number): boolean {
  return rows.some((span) => isWithin(row, span));
}

export function holdsFigures(input: InputName): boolean {
  return !["labels", "periods", "marks"].includes(describeInput(input).holds);
}

/** Null unless the labels are one row or column, and few enough to be projects with their headings and totals. */
export function findList(areas: Area[], sheets: Sheets): LabelStrip | null {
  if (areas.length === 0 || areas.some(({ sheet }) => sheet !== areas[0].sheet)) return null;
  const lying = sheets.get(areas[0].sheet);
  for (const sheet of areas[0].rowCount === 1 && areas[0].columnCount > 1 ? [lying.turn()] : [lying, lying.turn()]) {
    const rows = areas.map((area) => sheet.rowsOf(area));
    const inRange = indicesOf(rows, sheet.extent.rowCount).sort((a, b) => a - b);
    const columns = indicesOf(
      areas.map((area) => sheet.columnsOf(area)),
      sheet.extent.columnCount,
    ).filter((column) => inRange.some((row) => sheet.cell(row, column) !== null));
    if (columns.length !== 1) continue;
    const filled = inRange.filter((row) => sheet.cell(row, columns[0]) !== null);
    if (filled.length > LIMITS.tableRows) return null;
    const labels = new Labels(filled.map((row) => labelText(sheet.cell(row, columns[0]))));
    return { input: "Projects", sheet, rows, columns, filled, labels };
  }
  return null;
}

/** Each index of the spans once, in their order, up to a limit past which all is blank. */
function indicesOf(spans: Span[], limit: number): number[] {
  const each = ({ first, last }: Span) => sequence(Math.max(1, Math.min(last + 1, limit) - first), first);
  return [...new Set(spans.flatMap(each))];
}

/** Null for a range that does not share its rows with the projects. */
export function stripOf(input: InputName, areas: Area[], list: LabelStrip): Strip | null {
  const { sheet, filled } = list;
  if (areas.some((area) => area.sheet !== sheet.name)) return null;
  const rows = areas.map((area) => sheet.rowsOf(area));
  const shared = filled.filter((row) => covers({ rows }, row));
  if (shared.length <= filled.length / 2) return null;

  const spans = areas.map((area) => sheet.columnsOf(area));
  const all = indicesOf(spans, Math.max(sheet.extent.columnCount, spans[0].first + LIMITS.periods));
  const range = { list, shared, rows: indicesOf(rows, sheet.extent.rowCount) };
  const columns = withoutLabels(range, all, holdsFigures(input));
  if (!columns || columns.length === 0) return null;
  const isApart = holdsFigures(input) && (isOffset(range, columns) || mayBeTurned(range, columns));
  return isApart ? null : { input, rows, columns };
}

/** A range's rows, and those of them in which the list is filled. */
interface Beside {
  list: LabelStrip;
  rows: number[];
  shared: number[];
}

/** The columns after the labels that a range takes in. Null where it has labels of its own, which must then rule. */
function withoutLabels({ list, rows, shared }: Beside, all: number[], areFigures: boolean): number[] | null {
  const { sheet, filled, labels } = list;
  const [label] = list.columns;
  const mostly = (column: number, test: (cell: Cell, row: number) => boolean) =>
    shared.filter((row) => sheet.cell(row, column) !== null && test(sheet.cell(row, column), row)).length >
    shared.length / 2;
  // Small amounts may equal the numbers of numbered projects, but they repeat, or have a header of their own.
  const areAmounts = (column: number) => {
    const numbers = shared.map((row) => sheet.cell(row, column)).filter(isNumber);
    const first = shared.find((row) => isNumber(sheet.cell(row, label))) ?? 0;
    // A heading may stand between the header and the first project.
    const above = sheet.cell(first - 1, column) ?? sheet.cell(first - 2, column);
    return new Set(numbers).size < numbers.length || (numbers.length > 0 && above !== null && !headsOnlyLabels(above));
  };

  let columns = all.at(-1) === label ? all.slice(0, -1) : all.slice(all.indexOf(label) + 1);
  const [first, second] = columns;
  if (columns.length > 1 && mostly(first, (cell) => labels.find(cell) !== undefined) && !areAmounts(first)) {
    const isSameOrder = shared.every((row) => {
      const entry = labels.find(sheet.cell(row, first));
      return entry === undefined ? !isFigure(sheet.cell(row, second)) : filled[entry] === row;
    });
    if (!isSameOrder || !mostly(first, isWord)) return null;
    columns = columns.slice(1);
  }
  if (!areFigures || columns.length < 2) return columns;

  if (mostly(columns[0], isWord) && !all.includes(label)) return null;
  while (columns.length > 1 && mostly(columns[0], isWord)) columns = columns.slice(1);
  if (columns.length < 2) return columns;
  const [leading] = columns;
  if (rows.slice(0, 4).some((row) => headsOnlyLabels(sheet.cell(row, leading)))) return columns.slice(1);
  const isNumbering = shared.length > 2 && isCounting(shared.map((row) => sheet.cell(row, leading)));
  return isNumbering && !areAmounts(leading) ? null : columns;
}

/** Rows with numbers that lie past the ends of the list. */
function surplusOf({ list, rows }: Beside, columns: number[]): number {
  const { sheet } = list;
  const isPast = (row: number) => !covers(list, row) && sheet.cell(row, list.columns[0]) === null;
  return rows.filter((row) => isPast(row) && hasNumber(sheet, row, columns)).length;
}

export function hasNumber(sheet: Sheet, row: number, columns: number[]): boolean {
  return columns.some((column) => isNumber(sheet.cell(row, column)));
}

/** A block that lies a row or two higher or lower has as many figures past one end of the list as it lacks at the other. */
function isOffset(range: Beside, columns: number[]): boolean {
  const {
    sheet,
    filled,
    columns: [label],
  } = range.list;
  const lacking = filled.filter((row) => !hasNumber(sheet, row, columns) && !headsLabels(sheet.cell(row, label)));
  return lacking.length > 0 && range.shared.length < filled.length && lacking.length === surplusOf(range, columns);
}

/** A block lies the other way round if projects head its columns, and may do so if it has one for each and no headers. */
function mayBeTurned(range: Beside, columns: number[]): boolean {
  const {
    sheet,
    labels,
    columns: [label],
  } = range.list;
  const namesProject = (cell: Cell) => isWord(cell) && labels.find(cell) !== undefined;
  const namesProjects = (row: number) => columns.filter((column) => namesProject(sheet.cell(row, column))).length > 1;
  if (sequence(4, range.rows[0] - 1).some(namesProjects)) return true;

  const numbered = range.shared.filter((row) => hasNumber(sheet, row, columns));
  const width = columns.filter((column) => numbered.some((row) => isNumber(sheet.cell(row, column)))).length;
  if (width < 2 || width !== numbered.length) return false;
  const hasHeaders = [-1, 0].some((step) => isHeaderRow(sheet, numbered[0] + step, { label, figures: [columns] }));
  return !hasHeaders && (sheet.turned || surplusOf(range, columns) > 0);
}
