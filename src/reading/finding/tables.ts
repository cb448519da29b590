import { LIMITS } from "../../sheet/limits";
import type { Cell, ExcelTable } from "../../sheet/port";
import { sequence } from "../cells/grid";
import { isWord, labelKey, labelText } from "../cells/labels";
import type { Sheet } from "../cells/sheet";
import { inputsForCaption, inputsForHeader } from "../inputs/suggest";
import { arePeriods, isDateFormat, isFigure, isNumber, isSign } from "../structure/cellKinds";
import { headerRowsAbove, headsLabels, headsOnlyLabels, isFirstProject, isHeaderRow } from "../structure/headers";
import { KEY_INPUTS } from "../structure/namedTable";
import { bodyOf } from "./body";
import { describeColumns, labelColumnOf } from "./columns";
import type { Column, ProjectTable } from "./columns";

/** A header may stand this many rows over the first figures, with blank rows or a heading between. */
const HEADER_REACH = 4;
const MOST_SPACERS = 3;
/** Anything wider is a long list, seen the wrong way round. */
const MOST_COLUMNS = 4 * LIMITS.periods;
const FURTHEST_COLUMN = 2_000;
const MOST_CANDIDATES = 40;
/** The first rows are enough to tell which columns belong together. */
const SAMPLE = 60;

/** Every table on a sheet that has a row for each of several things, in this view of it. */
export function findTables(sheet: Sheet, excelTables: ExcelTable[]): ProjectTable[] {
  const { rowCount } = sheet.extent;
  const columnCount = Math.min(sheet.extent.columnCount, FURTHEST_COLUMN);
  const tables: ProjectTable[] = [];
  const isInTable = (row: number, column: number) =>
    tables.some(
      ({ headerRows, lastRow, columns }) =>
        row >= headerRows[0] && row <= lastRow && columns.some(({ index }) => index === column),
    );
  for (let row = 0, tried = 0; row < rowCount && tried < MOST_CANDIDATES; row++) {
    const headed = headedFigures(sheet, row, columnCount);
    // A few figures above the real table may have been taken for the start of one.
    const startsAfresh =
      headed.length > 0 &&
      !tables.some(({ headerRows }) => headerRows.includes(row)) &&
      sequence(headed[headed.length - 1] + 1).some(
        (column) =>
          inputsForHeader(labelText(sheet.cell(row, column))).some(
            (input) => input === "NPV" || input === "Projects",
          ) && !/\d$/.test(labelText(sheet.cell(row, column))),
      );
    const seeds = startsAfresh ? headed : headed.filter((column) => !isInTable(row, column));
    if (seeds.length === 0) continue;
    tried++;
    for (const indices of groupColumns(sheet, row, seeds, columnCount)) {
      const formatted = excelTables.find(
        ({ area }) => !sheet.turned && area.sheet === sheet.name && area.row === row && indices.includes(area.column),
      );
      const end = formatted && formatted.area.row + formatted.area.rowCount - (formatted.hasTotals ? 2 : 1);
      const table = tableAt(sheet, row, indices, end ?? rowCount - 1);
      if (table) tables.push(table);
    }
  }
  return tables;
}

/** The columns in which this row has a header, and the next rows have figures. */
function headedFigures(sheet: Sheet, row: number, columnCount: number): number[] {
  const all = sequence(columnCount);
  const isText = (r: number, c: number) => isWord(sheet.cell(r, c)) && !isSign(sheet.cell(r, c));
  const startsFigures = (column: number) => {
    for (let r = row + 1; r <= row + HEADER_REACH; r++) {
      if (sheet.cell(r, column) !== null) return isFigure(sheet.cell(r, column));
    }
    return false;
  };
  const periods = periodCells(sheet, row, all);
  return all.filter((column) => (periods.has(column) || isText(row, column)) && startsFigures(column));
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
  const belongsTo = (group: number[], run: number[]) => {
    if (run[0] - group[group.length - 1] > MOST_SPACERS + 1) return false;
    if (
      run.some((column) => suggestsColumn(headerAt(column))) &&
      !headsOnlyLabels(headerAt(run[0])) &&
      (suggestsColumn(headerAt(run[0])) || run.every((column) => headerAt(column) !== null))
    )
      return true;
    if (headsLabels(headerAt(run[0])) && group.some((column) => seeds.includes(column))) return false;
    const [left, right] = [rowsOf(group), rowsOf(run)];
    const shared = right.filter((row) => group.some((column) => sheet.cell(row, column) !== null)).length;
    return shared > 1 && shared > 0.6 * Math.max(right.length, left.length - 1);
  };
  const groups: number[][] = [];
  for (const run of runs) {
    const last = groups.at(-1);
    if (last && belongsTo(last, run)) last.push(...run);
    else groups.push(run);
  }
  return groups.filter((group) => group.length <= MOST_COLUMNS && group.some((column) => seeds.includes(column)));
}

function suggestsColumn(cell: Cell): boolean {
  const text = isWord(cell) ? labelText(cell) : "";
  return inputsForHeader(text).some((input) => input !== "Projects") && inputsForCaption(text).length === 0;
}

function tableAt(sheet: Sheet, start: number, indices: number[], end: number): ProjectTable | null {
  const holdsFigures = (column: number) => {
    const cells = sequence(2 * HEADER_REACH, start + 1).map((row) => sheet.cell(row, column));
    return cells.filter(isFigure).length > cells.filter(isWord).length / 2;
  };
  const figures = indices.filter(holdsFigures);
  const below = sampleRows(sheet, start, figures, end);
  const rough =
    labelColumnOf(describeColumns(sheet, indices, [start], below.slice(below.length > 3 ? 1 : 0)))?.index ?? indices[0];
  const isDense = (column: number) =>
    below.filter((row) => isFigure(sheet.cell(row, column))).length > below.length / 2;
  const key = { label: rough, figures: [indices.filter((column) => column !== rough && isDense(column))] };
  let header = start;
  while (header < start + 2 && isHeaderRow(sheet, header + 1, key) && !isFirstProject(sheet, header + 1, key)) header++;

  const sample = below.filter((row) => row > header);
  const above = headerRowsAbove(sheet, header + 1, key);
  const headerRows = above.at(-1) === header ? above : [header];
  const described = describeColumns(sheet, indices, headerRows, sample);
  const label = labelColumnOf(described);
  if (!label || sample.length < (label.suggests.includes("Projects") ? 1 : 2)) return null;
  const columns = withoutOtherLists(described, label);
  return withBody({ sheet, headerRows, label, columns, projectRows: [], lastRow: end }, likelyKey(columns, label));
}

/** The labels may be repeated further on. Where they are in another order there, another table starts. */
function withoutOtherLists(columns: Column[], label: Column): Column[] {
  const own = label.cells.map(labelKey);
  const isList = ({ index, cells, header, isNumeric }: Column) =>
    index > label.index &&
    (!isNumeric || headsLabels(header)) &&
    String(cells.map(labelKey).sort()) === String([...own].sort());
  const lists = columns.filter(isList);
  const end = lists.find(({ cells }) => String(cells.map(labelKey)) !== String(own))?.index ?? Infinity;
  return columns.filter((column) => column.index < end && !lists.includes(column));
}

/** The first rows that have figures in most of the headed columns, up to a wide gap or another header. */
function sampleRows(sheet: Sheet, header: number, figures: number[], end: number): number[] {
  const counts: [number, number][] = [];
  for (let row = header + 1, gap = 0; row <= Math.min(end, header + SAMPLE) && gap < HEADER_REACH; row++) {
    const count = figures.filter((column) => isFigure(sheet.cell(row, column))).length;
    if (count === 0 && figures.every((column) => isWord(sheet.cell(row, column))) && counts.length > 1) break;
    gap = count === 0 ? gap + 1 : 0;
    if (count > 0) counts.push([row, count]);
  }
  const usual = counts.map(([, count]) => count).sort((a, b) => b - a)[Math.floor(counts.length / 3)];
  return counts.filter(([, count]) => count > usual / 2).map(([row]) => row);
}

/** The columns that every project fills, as far as the headers tell: its costs, and its values. */
function likelyKey(columns: Column[], label: Column): number[][] {
  const numeric = columns.filter((column) => column !== label && column.isNumeric);
  const isCost = (column: Column) => column.suggests.includes("Outlays") || column.isBarePeriod;
  const isValue = (column: Column) => !isCost(column) && column.suggests.some((input) => KEY_INPUTS.includes(input));
  const groups = [numeric.filter(isCost), numeric.filter(isValue)].filter((group) => group.length > 0);
  const key = groups.flat().length > 1 ? groups : [numeric.filter(({ isDense }) => isDense)];
  return key.map((group) => group.map(({ index }) => index));
}

/** The table with its projects found by these columns of figures, up to its last row so far. */
function withBody(table: ProjectTable, figures: number[][]): ProjectTable | null {
  const { sheet, headerRows, label } = table;
  if (figures.flat().length === 0) return null;
  const rows = { first: headerRows[headerRows.length - 1] + 1, last: table.lastRow };
  const body = bodyOf({ sheet, rows, label: label.index, figures, isTaken: () => false });
  if (body.projectRows.length === 0) return null;
  const columns = describeColumns(
    sheet,
    table.columns.map(({ index }) => index),
    headerRows,
    body.projectRows,
  );
  const own = labelColumnOf(columns) ?? columns[table.columns.indexOf(label)];
  // A sign among the cells shows a comparison that merely lies in line with the projects.
  return {
    ...table,
    ...body,
    label: own,
    columns: columns.filter((column) => column === own || !column.cells.some(isSign)),
  };
}
