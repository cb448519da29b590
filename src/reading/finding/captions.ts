import type { Area, Cell } from "../../sheet/port";
import { sequence } from "../cells/grid";
import { isWord, labelKey, labelText } from "../cells/labels";
import type { Sheet } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { inputsForCaption, inputsForHeader, plainWords } from "../inputs/suggest";
import { isAtMost, isFigure, isNumber, isSign } from "../structure/cellKinds";
import { headerText } from "../structure/headers";
import { ROWS_AROUND } from "../structure/reports";
import type { ProjectTable } from "./columns";
import { areWholePeriods, isPeriodText, periodOf, withoutPeriod } from "./periods";
import type { Period } from "./periods";

const LONGEST_CAPTION = 80;
/** Blank cells, units and signs may stand between a caption and its figure. */
const FURTHEST_FIGURE = 4;

/** A cell of words outside the projects' rows, in the sheet as it lies. */
export interface Caption {
  sheet: Sheet;
  row: number;
  column: number;
  text: string;
  suggests: InputName[];
}

/** One cell that a caption stands for. */
export interface Figure {
  area: Area;
  cell: Cell;
  period: Period | null;
  /** Words of its own that stand by it and are no period, such as "North" or "Low". */
  heading?: string;
}

export function isOwnHeading(cell: Cell): boolean {
  const text = isWord(cell) && !isSign(cell) ? labelText(cell) : "";
  return plainWords(text) !== "" && !periodOf(text) && !/year|period|total/i.test(text);
}

export function suggestedByCaption(text: string): InputName[] {
  const plain = inputsForCaption(withoutPeriod(text));
  return plain.length > 0 ? plain : inputsForCaption(withoutPeriod(text.replace(/\([^)]*\)|\[[^\]]*\]/g, " ")));
}

/** Whether a cell of the sheet as it lies belongs to a project, in a column that most projects fill. */
function isProjectCell(table: ProjectTable, sheet: Sheet, row: number, column: number): boolean {
  if (sheet.name !== table.sheet.name) return false;
  const [r, c] = sheet.turned === table.sheet.turned ? [row, column] : [column, row];
  const isInRows = r >= table.projectRows[0] && r <= table.lastRow && table.projectRows.includes(r);
  return (
    isInRows &&
    table.columns.some(
      ({ index, isDense, header }) => index === c && isDense && (header !== "" || c === table.label.index),
    )
  );
}

/** Every short text outside the projects, with the inputs that it suggests. */
export function findCaptions(sheets: Sheet[], table: ProjectTable, within?: Area): Caption[] {
  const suggestions = new Map<string, InputName[]>();
  const captions: Caption[] = [];
  for (const sheet of sheets) {
    const { row: top, column: left, rowCount, columnCount } = within ?? { row: 0, column: 0, ...sheet.extent };
    for (let row = top; row < top + rowCount; row++) {
      for (let column = left; column < left + columnCount; column++) {
        const text = sheet.cell(row, column);
        if (typeof text !== "string" || text.length > LONGEST_CAPTION || isProjectCell(table, sheet, row, column))
          continue;
        if (!suggestions.has(text)) suggestions.set(text, suggestedByCaption(text));
        const isCapped =
          isAtMost(sheet.cell(row, column + 2)) && (isPeriodText(text) || inputsForHeader(text).includes("Outlays"));
        const suggests = isCapped ? (["Budgets"] as InputName[]) : (suggestions.get(text) ?? []);
        captions.push({ sheet, row, column, text: labelText(text), suggests });
      }
    }
  }
  return captions.flatMap((caption) => listedLimits(caption, table) ?? caption);
}

/**
 * Under a header such as "Limit", each figure may have its subject to its left: a column of the table, or a group.
 * Each then gets a caption of its own, such as "Capex limit". Null for any other caption.
 */
function listedLimits(header: Caption, table: ProjectTable): Caption[] | null {
  if (!header.suggests.includes("Budgets")) return null;
  const { sheet, column } = header;
  const isSubject = (cell: Cell) =>
    table.columns.some(({ header: own, cells, suggests }) =>
      [own, ...(suggests.includes("Groups") ? cells : [])].some((each) => labelKey(each) === labelKey(cell)),
    );
  const listed = figuresOf(header, table).map(({ area }) => {
    const before = sequence(FURTHEST_FIGURE, 1).map((step) => sheet.cell(area.row, column - step));
    return { row: area.row, subject: area.column === column ? labelText(before.find(isWord) ?? null) : "" };
  });
  const areOwn = listed.every(({ subject }) => subject !== "" && !periodOf(subject));
  if (!areOwn || !listed.some(({ subject }) => isSubject(subject))) return null;
  return listed.map(({ row, subject }) => {
    const isCost = inputsForHeader(subject).includes("Outlays") || suggestedByCaption(subject).includes("Budgets");
    const text = `${subject} ${header.text.toLowerCase()}`;
    return { sheet, row, column: column - 1, text, suggests: isCost ? ["Budgets"] : [] };
  });
}

/** Where names rule, the sheet may hold millions of other cells, and only those around the table are looked at. */
export function captionsAround(table: ProjectTable): Caption[] {
  const { sheet, projectRows, lastRow, columns } = table;
  const [top, left] = [projectRows[0], columns[0].index].map((start) => Math.max(0, start - ROWS_AROUND));
  const [bottom, right] = [lastRow, columns[columns.length - 1].index].map((end) => end + ROWS_AROUND);
  return findCaptions(
    [sheet.turned ? sheet.turn() : sheet],
    table,
    sheet.area(top, left, bottom + 1 - top, right + 1 - left),
  );
}

/** The run of figures to the right of a caption, or else beneath it, each with the period that stands by it. */
export function figuresOf({ sheet, row, column, text }: Caption, table: ProjectTable): Figure[] {
  const right = runAfter(sheet, row, column, table);
  const below = isAtMost(sheet.cell(row, column + 2)) ? [] : runAfter(sheet.turn(), column, row, table);
  const isNearer = below.length > 0 && (right.length === 0 || right[0].area.column - column > below[0].area.row - row);
  const figures = isNearer ? below : right;
  const own = periodOf(text);
  return own && figures.length === 1 ? [{ ...figures[0], period: own }] : figures;
}

function runAfter(sheet: Sheet, row: number, column: number, table: ProjectTable): Figure[] {
  const isPadding = (cell: Cell) =>
    cell === null || isSign(cell) || (isWord(cell) && plainWords(labelText(cell)) === "" && !periodOf(labelText(cell)));
  let start = column + 1;
  while (start < column + FURTHEST_FIGURE && isPadding(sheet.cell(row, start))) start++;
  const runAt = (r: number, from: number, test: (cell: Cell) => boolean) => {
    let end = from;
    while (test(sheet.cell(r, end)) && !isProjectCell(table, sheet, r, end)) end++;
    return sequence(end - from, from);
  };
  const arePeriodsAt = (r: number, columns: number[]) => areWholePeriods(columns.map((c) => sheet.cell(r, c)));
  const figuresAt = (r: number, columns: number[]) =>
    columns.map((c) => ({
      area: sheet.area(r, c),
      cell: sheet.cell(r, c),
      period: arePeriodsAt(r - 1, columns) ? periodOf(headerText(sheet, r - 1, c)) : null,
      heading: isOwnHeading(sheet.cell(r - 1, c)) ? labelText(sheet.cell(r - 1, c)) : undefined,
    }));

  // The caption may head a line of periods, with the figures on the next line.
  const periods = runAt(row, start, (cell) => isPeriodText(cell) || isNumber(cell));
  if (
    arePeriodsAt(row, periods) &&
    periods.every((c) => isFigure(sheet.cell(row + 1, c)) && !isProjectCell(table, sheet, row + 1, c))
  ) {
    return figuresAt(row + 1, periods);
  }
  // In "Budget, 8, <=, 10" the first figure is what is spent.
  const isCompared = isFigure(sheet.cell(row, start)) && isAtMost(sheet.cell(row, start + 1));
  return figuresAt(row, runAt(row, isCompared ? start + 2 : start, isFigure));
}

/** The block of filled rows under a caption, such as a list of rules. Null where there is none. */
export function blockUnder({ sheet, row, column }: Caption, widestGap: number, leastWidth: number): Area | null {
  const widthAt = (r: number) => {
    let width = 0;
    for (let c = 0; c <= width + widestGap; c++) if (sheet.cell(r, column + c) !== null) width = c + 1;
    return width;
  };
  const first = widthAt(row + 1) > 0 ? row + 1 : row + 2;
  let [last, width] = [first - 1, 0];
  while (widthAt(last + 1) > 1) width = Math.max(width, widthAt(++last));
  return width > 1 ? sheet.area(first, column, last + 1 - first, Math.max(width, leastWidth)) : null;
}

/** Neighbouring cells of one line as one area, and others as an area each. */
export function joinCells(areas: Area[]): Area[] {
  const joined: Area[] = [];
  for (const area of areas) {
    const last = joined.at(-1);
    const isSameSheet = last?.sheet === area.sheet;
    if (
      last &&
      isSameSheet &&
      last.rowCount === 1 &&
      area.row === last.row &&
      area.column === last.column + last.columnCount
    )
      last.columnCount++;
    else if (
      last &&
      isSameSheet &&
      last.columnCount === 1 &&
      area.column === last.column &&
      area.row === last.row + last.rowCount
    )
      last.rowCount++;
    else joined.push({ ...area });
  }
  return joined;
}
