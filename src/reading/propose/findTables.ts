import { isFigure, isNumber, isWord, labelKey, labelText } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { arePeriods, isDateFormat, periodLabel } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import type { Area, Cell } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { around, isWithin } from "../cells/areas";
import { markOf } from "../cells/marks";
import { Sheet } from "../cells/sheet";
import { isText } from "../cells/signs";
import { areaOfRows } from "../cells/table";
import { buildList } from "./buildList";
import { describeFields, isNumbering, labelFieldOf, listsInOtherOrder } from "./fields";
import type { Field, List } from "./fields";
import type { Frame } from "./frame";
import { headerRowsAbove, isFirstProject, isHeaderRow } from "./headers";
import type { KeyColumns } from "./headers";
import { Roles } from "./roles";
import {
  KEY_INPUTS,
  headsLabels,
  headsOnlyLabels,
  inputsForCaption,
  inputsForHeader,
  isCaption,
  saysFunds,
} from "./suggest";

/** A header may stand this many rows over the first figures, with blank rows or a heading between. */
const HEADER_REACH = 4;
const MOST_SPACERS = 3;
/** In words. */
const LONGEST_HEADING = 3;
const MOST_CANDIDATES = 40;
/** The first rows are enough to tell which columns belong together. */
const SAMPLE = 60;

/** A table as it was first found, before it is known which columns are its cost and value. */
export interface Found {
  frame: Frame;
  list: List;
}

/** Every table on a sheet that has a row for each of several things, in this view of it. */
export function findTables(sheet: Sheet): Found[] {
  const { rowCount, columnCount } = sheet.extent;
  const found: (Found & { extent: Area })[] = [];
  for (let row = 0, tried = 0; row < rowCount && tried < MOST_CANDIDATES; row++) {
    const inside = found.filter(({ extent }) => isWithin(row, sheet.rowsOf(extent)));
    const isInTable = (column: number) => inside.some(({ extent }) => isWithin(column, sheet.columnsOf(extent)));
    const isOwn = inside.some(
      ({ frame, list }) =>
        frame.headerRows.includes(row) || list.rows.some((each) => each.row === row && each.role === "header"),
    );
    // A few figures above the real table may have been taken for the start of one.
    const startsAfresh = inside.length > 0 && !isOwn && namesColumns(sheet, row, columnCount);
    const seeds = headedFigures(
      sheet,
      row,
      sequence(columnCount).filter((column) => startsAfresh || !isInTable(column)),
    );
    if (seeds.length === 0) continue;
    tried++;
    for (const indices of groupColumns(sheet, row, seeds, columnCount)) {
      const table = tableAt(sheet, row, indices);
      if (table) found.push({ ...table, extent: extentOf(table.list) });
    }
  }
  return found;
}

/** From a table's headers to the last row that may be one of its projects. */
export function extentOf(list: List): Area {
  const rows = list.rows.filter(({ role }) => role === "project" || role === "unsure" || role === "aside");
  const corner = list.sheet.area(list.headerRows.at(0) ?? rows[0].row, list.label.index);
  return around([corner, areaOfRows(list, rows)]);
}

function namesColumns(sheet: Sheet, row: number, columnCount: number): boolean {
  const cells = sequence(Math.min(columnCount, SAMPLE)).map((column) => sheet.cell(row, column));
  const says = (cell: Cell) =>
    inputsForHeader(labelText(cell)).some((input) => input === "NPV" || input === "Projects");
  const figures = cells.filter(isNumber);
  return (
    (figures.length === 0 || arePeriods(figures)) &&
    cells.some((cell) => isText(cell) && !/\d$/.test(labelText(cell)) && says(cell))
  );
}

/** The columns in which this row has a header, and the next rows have figures. */
function headedFigures(sheet: Sheet, row: number, all: number[]): number[] {
  const startsFigures = (column: number) => {
    for (let r = row + 1; r <= row + HEADER_REACH; r++) {
      // The heading of a first section may stand in any column.
      const isAlone = r === row + 1 && sheet.cell(r, column - 1) === null && sheet.cell(r, column + 1) === null;
      if (isFigure(sheet.cell(r, column)) || (sheet.cell(r, column) !== null && !isAlone))
        return isFigure(sheet.cell(r, column));
    }
    return false;
  };
  const periods = periodCells(sheet, row, all);
  return all.filter((column) => (periods.has(column) || isText(sheet.cell(row, column))) && startsFigures(column));
}

/** Whether the numbers from this column on have nothing before them, or words such as "Project" or "Year". */
function isCaptioned(sheet: Sheet, row: number, column: number): boolean {
  const before = sequence(column)
    .map((c) => sheet.cell(row, c))
    .filter((cell) => cell !== null);
  return before.length === 0 || before.some(headsLabels);
}

/** The cells of a row that are years, dates or ordinals, side by side. */
function periodCells(sheet: Sheet, row: number, all: number[]): Set<number> {
  const found = new Set<number>();
  for (const run of runsOf(all.filter((column) => isNumber(sheet.cell(row, column))))) {
    if (run.length < 2) continue;
    const cells = [...new Set(run.map((column) => sheet.cell(row, column)))];
    const areDates = run.every((column) => isDateFormat(sheet.format(row, column)));
    const isTelling =
      cells.length > 2 || (cells.length === 2 && (Number(cells[0]) > 1 || isCaptioned(sheet, row, run[0])));
    if (areDates || (isTelling && arePeriods(cells))) run.forEach((column) => found.add(column));
  }
  return found;
}

function runsOf(indices: number[]): number[][] {
  const runs: number[][] = [];
  for (const index of indices) {
    if (runs.at(-1)?.at(-1) === index - 1) runs[runs.length - 1].push(index);
    else runs.push([index]);
  }
  return runs;
}

/** Neighbouring columns are one table, and so are those past a spacer that fill the same rows. */
function groupColumns(sheet: Sheet, header: number, seeds: number[], columnCount: number): number[][] {
  const near = sequence(HEADER_REACH + 1, header);
  // Under a header in an upper row, a column of marks may be blank for a long way.
  const headerAt = (column: number) =>
    sheet.cell(header, column) ?? [1, 2, -1].map((up) => sheet.cell(header - up, column)).find(suggestsColumn) ?? null;
  const isFilled = (column: number) =>
    headerAt(column) !== null || near.some((row) => sheet.cell(row, column) !== null);
  const runs = runsOf(sequence(columnCount).filter(isFilled));
  const rowsOf = (columns: number[]) => {
    const rows = sequence(SAMPLE, header + 1).filter((row) =>
      columns.some((column) => sheet.cell(row, column) !== null),
    );
    return rows.slice(0, rows.findIndex((row, k) => (rows[k + 1] ?? Infinity) - row > HEADER_REACH) + 1);
  };
  const isSeed = new Set(seeds);
  const belongsTo = (group: number[], run: number[]) => {
    if (run[0] - group[group.length - 1] > MOST_SPACERS + 1) return false;
    const hasSeeds = group.some((column) => isSeed.has(column));
    // A block of settings has captions down its first column, or figures where a table has headers.
    const isSettings = near.some((row) => isCaption(sheet.cell(row, run[0])) && isFigure(sheet.cell(row, run[0] + 1)));
    const isHeaded = run.every(
      (column) =>
        isText(headerAt(column)) ||
        isSeed.has(column) ||
        (headerAt(column) === null && isText(headerAt(run[0])) && periodLabel(sheet.cell(header + 1, column)) !== null),
    );
    if (
      hasSeeds &&
      (isSettings ||
        headsOnlyLabels(headerAt(run[0])) ||
        (!isHeaded && run.length > 1 && !suggestsColumn(headerAt(run[0]))))
    )
      return false;
    // A few funds may be listed beside the projects.
    if (
      hasSeeds &&
      run.length > 1 &&
      saysFunds(labelText(headerAt(run[0]))) &&
      rowsOf(run).length < rowsOf(group.slice(-SAMPLE)).length - 1
    )
      return false;
    if (run.some((column) => suggestsColumn(headerAt(column))) && !headsOnlyLabels(headerAt(run[0]))) return true;
    if (hasSeeds && headsLabels(headerAt(run[0]))) return false;
    const [left, right] = [rowsOf(group.slice(-SAMPLE)), rowsOf(run.slice(0, SAMPLE))];
    const shared = right.filter((row) => left.includes(row)).length;
    return shared > 1 && shared > 0.6 * Math.max(right.length, left.length - 1);
  };
  const groups: number[][] = [];
  for (const run of runs) {
    const last = groups.at(-1);
    if (last && belongsTo(last, run)) for (const column of run) last.push(column);
    else groups.push(run);
  }
  return groups
    .map((group) => withoutRepeat(group, headerAt))
    .filter((group) => group.some((column) => isSeed.has(column)));
}

/** Where all the headers come round again, the list goes on at the side. */
function withoutRepeat(group: number[], headerAt: (column: number) => Cell): number[] {
  const headers = group.map((column) => labelKey(headerAt(column)));
  const width = headers.indexOf(headers[0], 1);
  const repeats = width > 2 && headers[0] !== "" && headers.every((header, k) => header === headers[k % width]);
  return repeats ? group.slice(0, width) : group;
}

function suggestsColumn(cell: Cell): boolean {
  const text = isWord(cell) ? labelText(cell) : "";
  return inputsForHeader(text).some((input) => input !== "Projects") && inputsForCaption(text).length === 0;
}

function tableAt(sheet: Sheet, start: number, indices: number[]): Found | null {
  const holdsFigures = (column: number) => {
    const cells = sequence(2 * HEADER_REACH, start + 1).map((row) => sheet.cell(row, column));
    return cells.filter(isFigure).length > cells.filter(isWord).length / 2;
  };
  const below = sampleRows(sheet, start, indices.filter(holdsFigures));
  const describe = (headerRows: number[], rows: number[]) =>
    describeFields(
      sheet,
      indices,
      headerRows,
      rows.map((row) => ({ row, shift: 0 })),
    );
  const rough = labelFieldOf(describe([start], below.slice(below.length > 3 ? 1 : 0)))?.index ?? indices[0];
  const isDense = (column: number) =>
    below.filter((row) => isFigure(sheet.cell(row, column))).length > below.length / 2;
  const key = { label: rough, figures: [indices.filter((column) => column !== rough && isDense(column))] };
  const isHeading = (row: number) =>
    indices.filter((column) => sheet.cell(row, column) !== null).length === 1 &&
    plainWords(indices.map((column) => sheet.text(row, column)).join("")) !== "" &&
    indices.length > 2;
  let header = start;
  while (
    header < start + 2 &&
    isHeaderRow(sheet, header + 1, key) &&
    !isFirstProject(sheet, header + 1, key) &&
    !isHeading(header + 1)
  )
    header++;

  const sample = below.filter((row) => row > header);
  const above = headerRowsAbove(sheet, header + 1, key).filter(
    (row) => row === header || !isTitle(sheet, row, indices),
  );
  const headerRows = above.at(-1) === header ? above : [header];
  if (partsHeading(sheet, header + 1, indices, key)) headerRows.push(++header);
  const described = describe(headerRows, sample);
  const label = labelFieldOf(described);
  // One line of figures under periods, with the real headers after it, is a block such as the budgets.
  const isBlock =
    sheet.cell(header + 2, rough) === null &&
    [3, 4, 5].some((down) => isHeaderRow(sheet, header + down, key)) &&
    indices.some(
      (column) =>
        isCaption(sheet.cell(header + 1, column)) || (column === indices[0] && sheet.cell(header, column) === null),
    );
  if (!label || isBlock || isHeading(start) || sample.length < (label.suggests.includes("Projects") ? 1 : 2))
    return null;
  const end = described.find((field) => listsInOtherOrder(field, label))?.index ?? Infinity;
  const fields = described.filter(({ index }) => index < end);
  const frame = {
    sheet,
    headerRows,
    indices: fields.map(({ index }) => index),
    label: label.index,
    figures: likelyKey(fields, label),
    rows: { first: header + 1, last: sheet.extent.rowCount - 1 },
  };
  const list = frame.figures.flat().length > 0 ? buildList(frame, new Roles()) : null;
  return list && { frame, list };
}

/** Whether a row only names the columns that a heading over it spans, while the other headers are merged downwards. */
function partsHeading(sheet: Sheet, row: number, indices: number[], { label, figures }: KeyColumns): boolean {
  const filled = indices.filter((column) => sheet.cell(row, column) !== null);
  const isWordy = (column: number) => isWord(sheet.cell(row, column)) && markOf(sheet.cell(row, column)) === undefined;
  const isSpanned = (column: number) => sheet.cell(row - 1, column) === null && filled.includes(column - 1);
  return (
    filled.some(isSpanned) &&
    sheet.cell(row - 1, filled[0]) !== null &&
    filled.every((column) => column > label && isWordy(column)) &&
    figures.flat().every((column) => !filled.includes(column))
  );
}

/** Words alone over the headers are a title, unless they complete a header or are short enough to head some periods. */
function isTitle(sheet: Sheet, row: number, indices: number[]): boolean {
  const filled = indices.filter((column) => sheet.cell(row, column) !== null);
  const isSetting = (column: number) => isCaption(sheet.cell(row, column)) && isNumber(sheet.cell(row, column + 1));
  if (filled.length !== 1 || isSetting(filled[0])) return filled.some(isSetting);
  const [text, under] = [sheet.text(row, filled[0]), sheet.text(row + 1, filled[0])];
  if (filled[0] === indices[0]) return under !== "";
  if ([text, `${text} ${under}`].some((each) => inputsForHeader(each).length > 0)) return false;
  const hasCost = indices.some((column) => inputsForHeader(sheet.text(row + 1, column)).includes("Outlays"));
  return plainWords(under) === ""
    ? under !== "" && !hasCost && plainWords(text).split(" ").length > LONGEST_HEADING
    : plainWords(text) !== "" && periodLabel(text) === null && inputsForHeader(under).length === 0;
}

/** The first rows that have figures in most of the headed columns, up to a wide gap or another header. */
function sampleRows(sheet: Sheet, header: number, figures: number[]): number[] {
  const counts: [number, number][] = [];
  for (let row = header + 1, gap = 0; row <= header + SAMPLE && gap < HEADER_REACH; row++) {
    const count = figures.filter((column) => isFigure(sheet.cell(row, column))).length;
    const words = figures.filter((column) => isWord(sheet.cell(row, column))).length;
    // After a gap, the next table may be narrower.
    const isHeader = words === figures.length || (gap > 0 && words > 0);
    if (count === 0 && isHeader && counts.length > 1) break;
    gap = count === 0 ? gap + 1 : 0;
    if (count > 0) counts.push([row, count]);
  }
  const usual = counts.map(([, count]) => count).sort((a, b) => b - a)[Math.floor(counts.length / 3)];
  return counts.filter(([, count]) => count > usual / 2).map(([row]) => row);
}

/** The columns that every project fills, as far as the headers tell: its costs, and its values. */
function likelyKey(fields: Field[], label: Field): number[][] {
  const numeric = fields.filter((field) => field !== label && field.isNumeric);
  const isCost = (field: Field) => field.suggests.includes("Outlays") || field.isBarePeriod;
  const isValue = (field: Field) => !isCost(field) && field.suggests.some((input) => KEY_INPUTS.includes(input));
  const groups = [numeric.filter(isCost), numeric.filter(isValue)].filter((group) => group.length > 0);
  const isAmount = (field: Field) => field.isDense && (field.index > label.index || !isNumbering(field));
  const key = groups.flat().length > 1 ? groups : [numeric.filter(isAmount)];
  return key.map((group) => group.slice(0, LIMITS.periods + 1).map(({ index }) => index));
}
