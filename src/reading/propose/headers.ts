import { isBlankOrDash, isNumber, isWord, labelText } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { arePeriods, isCalendar, isCounting, isDateFormat, periodLabel } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import type { Cell } from "../../sheet/port";
import { Sheet } from "../cells/sheet";
import { isText } from "../cells/signs";
import { headsLabels, inputsForHeader } from "./suggest";

const MOST_HEADER_ROWS = 3;
const MOST_BLANK_ROWS = 2;

/** The columns of a table that hold the projects' labels, and the figures of each input that every project has. */
export interface KeyColumns {
  label: number;
  figures: number[][];
}

/** Whether a row has words or periods, and no amounts, where projects have their figures. */
export function isHeaderRow(sheet: Sheet, row: number, { label, figures }: KeyColumns): boolean {
  const isDate = (column: number) => isNumber(sheet.cell(row, column)) && isDateFormat(sheet.format(row, column));
  const groups = figures.map((columns) =>
    columns.flatMap((column) => (isDate(column) ? "date" : (sheet.cell(row, column) ?? []))),
  );
  const hasWords = groups.some((cells) => cells.some((cell) => isText(cell)));
  const numbered = groups
    .map((cells) => cells.filter((cell) => !isWord(cell) && !isBlankOrDash(cell)))
    .filter((cells) => cells.length > 0);
  if (numbered.length === 0) return hasWords;
  // Under a heading for each block of columns, the same periods may come round again.
  if (!numbered.every((cells) => arePeriods([...new Set(cells)]))) return false;

  const caption = sheet.cell(row, label);
  if (headsLabels(caption)) return true;
  if (caption === null) return hasWords || numbered.some((cells) => new Set(cells).size > 1 || isCalendar(cells));
  // Beside any other label these may be a project's amounts, unless there are enough of them, in order.
  const isTelling = (cells: Cell[]) =>
    isCalendar([...new Set(cells)])
      ? hasWords || new Set(cells).size > 1
      : isCounting(cells) && cells.length >= (hasWords ? 2 : 4);
  return numbered.every(isTelling);
}

/**
 * Under a header for every column, a labelled row that passes for headers is a project after all: one whose amounts
 * happen to look like periods, or one with words for figures.
 */
export function isFirstProject(sheet: Sheet, row: number, key: KeyColumns): boolean {
  const cellsAt = (r: number) => key.figures.flat().map((column) => sheet.cell(r, column));
  const label = sheet.cell(row, key.label);
  const above = isHeaderRow(sheet, row - 1, key) ? headerRowsAbove(sheet, row, key) : [];
  if (above.every((each) => cellsAt(each).includes(null))) return false;
  if (isBlankOrDash(label) || /^\W*(?:units?|text)\W*$/i.test(labelText(label))) return false;
  if (cellsAt(row).every(isNumber)) return !headsLabels(label) || sheet.cell(row - 1, key.label) !== null;
  return !headsLabels(label) && !cellsAt(row).every((cell) => isBlankOrDash(cell) || soundsLikeHeader(cell));
}

/** Whether a header says something that the cells of a project would not: an input, a period or a unit. */
function soundsLikeHeader(cell: Cell): boolean {
  const text = labelText(cell);
  return plainWords(text) === "" || periodLabel(cell) !== null || inputsForHeader(text).length > 0;
}

/** The rows of headers and units that stand over a row, from the top down. */
export function headerRowsAbove(sheet: Sheet, firstRow: number, key: KeyColumns): number[] {
  const isBare = (row: number) => key.figures.flat().every((column) => sheet.cell(row, column) === null);
  let row = firstRow - 1;
  while (row >= 0 && firstRow - row <= MOST_BLANK_ROWS && isBare(row)) row--;
  const rows: number[] = [];
  for (; row >= 0 && rows.length < MOST_HEADER_ROWS && isHeaderRow(sheet, row, key); row--) rows.unshift(row);
  return rows;
}

/** What stands over one column. */
export interface Header {
  /** The column's own cells, from the top down. */
  own: string[];
  /** A heading that spans it from a column further left, as a merged cell does. */
  spanning: string;
}

export function headerOf(sheet: Sheet, headerRows: number[], column: number, labelColumn: number): Header {
  const own = headerRows.map((row) => sheet.text(row, column)).filter((text) => text !== "");
  const top = headerRows.findIndex((row) => sheet.cell(row, column) !== null);
  for (let level = top - 1; level >= 0; level--) {
    const [row, below] = [headerRows[level], headerRows[top]];
    for (
      let c = column - 1;
      c >= Math.max(0, column - LIMITS.periods) && c !== labelColumn && sheet.cell(below, c) !== null;
      c--
    ) {
      if (sheet.cell(row, c) !== null) return { own, spanning: sheet.text(row, c) };
    }
  }
  return { own, spanning: "" };
}

/** A header in one line. A spanning heading is part of it where the column's own cells say too little. */
export function headerLine({ own, spanning }: Header): string {
  const line = own.join(" ");
  const whole = `${spanning} ${line}`.trim();
  return plainWords(line) === "" || inputsForHeader(whole).length > 0 ? whole : line;
}
