import { isBlankOrDash, labelKey, labelText } from "../../sheet/labels";
import { shownText } from "../../sheet/moneyFormats";
import { formatNumber } from "../../sheet/numberFormats";
import type { Period } from "../../sheet/periods";
import type { Area, Cell } from "../../sheet/port";
import { groupBy, sumOf } from "../../sheet/sequence";
import { around, joinAreas } from "./areas";
import type { Span } from "./areas";
import { Sheet } from "./sheet";

const GLIMPSED = 4;
const LONGEST_GLIMPSE = 24;

/** One column of a table of projects, seen with a row for each project. */
export interface Column {
  index: number;
  header: string;
  /** What names it in a choice: its header, with more where that would name another too. */
  what: string;
  period: Period | null;
  /** The number format of its first cell. */
  format: string | null;
  /** One for each project. */
  cells: Cell[];
  /** Those cells for judging a layout, with 0 for whatever is no number. */
  numbers: number[];
  /** Most of its filled cells are numbers. */
  isNumeric: boolean;
  /** Most projects have something in it. */
  isDense: boolean;
}

/** A `foot` row is read, or not, figure by figure. An `unsure` one is left out until the analyst has said what it is. */
export type RowRole = "project" | "header" | "heading" | "total" | "foot" | "aside" | "unsure";

/** Why a row may or may not be a project. */
export type RowDoubt = "total" | "apart" | "outside" | "unnamed" | "unlike" | "twice" | "incomplete";

export interface Row {
  row: number;
  /** How many columns to the right it lies, in a list that goes on at the side. */
  shift: number;
  /** For a project, its name, which no other has. */
  label: string;
  role: RowRole;
  /** It has a cost and a value. */
  isComplete: boolean;
  /** What shows that the role is right. Null for a guess. */
  basis: "user" | "range" | "formula" | "arithmetic" | null;
  doubt?: RowDoubt;
  /** The heading that it stands under. */
  section?: string;
  /** Rows that stand or fall together share this, which names them all in a choice. */
  list?: string;
  /** The analyst has said that it must be funded, or never. */
  mark?: string;
  /** The column that tells it from another project of its name. */
  toldBy?: number;
  /** What the analyst has said to read in place of a cell that is no number. */
  mend?: (cell: Cell) => Cell;
}

export interface Table<C extends Column = Column> {
  sheet: Sheet;
  headerRows: number[];
  label: C;
  columns: C[];
  /** Every filled row from the headers to the end of the foot. */
  rows: Row[];
  projects: Row[];
  /** Other columns that identify a project, such as its code. */
  codes: C[];
}

export function cellAt({ sheet, projects }: Table, project: number, { index }: Pick<Column, "index">): Area {
  return sheet.area(projects[project].row, index + projects[project].shift);
}

/** From the first project to the last, without a list that goes on at the side. */
export function rowsOfProjects({ projects }: Pick<Table, "projects">): Span {
  const main = projects.filter(({ shift }) => shift === projects[0].shift);
  return { first: main[0].row, last: main[main.length - 1].row };
}

/** The projects' cells in some columns, as few rectangles. */
export function areasOf(table: Table, columns: Column[]): Area[] {
  const { first, last } = rowsOfProjects(table);
  return joinAreas(columns.map(({ index }) => table.sheet.area(first, index, last + 1 - first, 1)));
}

export function areaAround(table: Table, columns = table.columns): Area {
  return around(areasOf(table, columns));
}

/** The cells of some rows, across the table. */
export function areaOfRows({ sheet, columns }: Table, rows: Row[]): Area {
  const [first, last] = [columns[0].index, columns[columns.length - 1].index];
  return around(rows.map(({ row, shift }) => sheet.area(row, first + shift, 1, last + 1 - first)));
}

export function headerOfAll(columns: Column[]): string {
  const headers = columns.map(({ header, what }) => header || what);
  return headers.length > 2 ? `${headers[0]} to ${headers[headers.length - 1]}` : headers.join(" and ");
}

export function glimpseOf(cells: Cell[], format: string | null = null): string {
  const areYears = cells.length > 2 && cells.every((cell) => cell === null || /^20[2-6]\d$/.test(labelText(cell)));
  const shown = (cell: Cell) =>
    typeof cell === "number" && !areYears
      ? format && format !== "General"
        ? shownText(format, cell).trim()
        : formatNumber(cell)
      : labelText(cell).replace(/\s+/g, " ");
  const texts = cells
    .filter((cell) => cell !== null)
    .slice(0, GLIMPSED + 1)
    .map(shown);
  const short = texts.map((text) => (text.length > LONGEST_GLIMPSE ? `${text.slice(0, LONGEST_GLIMPSE)}…` : text));
  return [...short.slice(0, GLIMPSED), ...(short.length > GLIMPSED ? ["…"] : [])].join(" · ");
}

/** The projects that hold each different word of a column, by its key. Blanks and dashes share the empty one. */
export function wordsOf({ cells }: Pick<Column, "cells">): Map<string, number[]> {
  return groupBy(cells.keys(), (project) => (isBlankOrDash(cells[project]) ? "" : labelKey(cells[project])));
}

/** Whether each project's cell is the sum of its cells in the other columns. */
export function addsUp(total: Column, parts: Column[]): boolean {
  const isSum = (value: number, k: number) => {
    const sum = sumOf(parts.map(({ numbers }) => numbers[k]));
    // Each part may be shown rounded.
    return Math.abs(Math.abs(sum) - Math.abs(value)) <= Math.min(parts.length / 2, 0.02 * Math.abs(value)) + 1e-9;
  };
  return parts.length > 1 && total.isNumeric && !parts.includes(total) && total.numbers.every(isSum);
}

/** The table's columns that an input lies in. */
export function columnsIn<C extends Column>(place: { columns: C[] } | object | null | undefined): C[] {
  return place && "columns" in place ? place.columns : [];
}
