import { regionAddress } from "../../sheet/address";
import type { Cell } from "../../sheet/port";
import { isWord, labelKey, roughNumber } from "../cells/labels";
import type { Sheet } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { inputsForHeader, plainWords } from "../inputs/suggest";
import { NPV_WORDS } from "../inputs/value/declared";
import { isFigure, isNumber, totalWord } from "../structure/cellKinds";
import { headerLine, headerOf } from "../structure/headers";
import type { Header } from "../structure/headers";
import { periodOf, withoutPeriod } from "./periods";
import type { Period } from "./periods";

const SAYS_NPV = new RegExp(`\\b${NPV_WORDS}\\b`);
/** Words such as "Low" that speak of the NPV only where no heading over them says otherwise. */
const OF_THE_VALUE: InputName[] = ["NPV", "NPVLow", "NPVHigh", "StdDevs", "Means"];

/** One column of a table of projects, seen with a row for each project. */
export interface Column {
  index: number;
  header: string;
  /** The header's own lines, and the whole of it: any of them names the column in a choice. */
  aliases: string[];
  suggests: InputName[];
  period: Period | null;
  /** Its header is a period and no more. */
  isBarePeriod: boolean;
  cells: Cell[];
  /** Most of its filled cells are numbers. */
  isNumeric: boolean;
  /** Most projects have something in it. */
  isDense: boolean;
}

/** A table of projects, before anything is taken for an input. */
export interface ProjectTable {
  sheet: Sheet;
  headerRows: number[];
  label: Column;
  columns: Column[];
  projectRows: number[];
  /** The last row that may be a project. It follows the last that surely is, where a row is in doubt. */
  lastRow: number;
  /** Set where the analyst has left the table's first projects out, so that its ranges cannot start at its headers. */
  firstRow?: number;
  /** The row after the projects, where only its figures show that it is a total. */
  unlabelledTotal?: number;
}

export function describeColumns(sheet: Sheet, indices: number[], headerRows: number[], rows: number[]): Column[] {
  const cellsOf = (index: number) => rows.map((row) => sheet.cell(row, index));
  const firstLabels = indices.find((index) => cellsOf(index).some((cell) => cell !== null)) ?? -1;
  // A header over no cells heads the periods that follow it, as "Capital required" does over "Year 1" and "Year 2".
  let section = "";
  return indices.map((index) => {
    const cells = cellsOf(index);
    const filled = cells.filter((cell) => cell !== null);
    const parts = headerOf(sheet, headerRows, index, firstLabels);
    const own = parts.own.join(" ");
    const isPeriod = own !== "" && withoutPeriod(own) === "";
    if (!isPeriod) section = filled.length === 0 ? own || section : "";
    const heading = { ...parts, spanning: parts.spanning || (isPeriod ? section : "") };
    const header = isPeriod ? `${heading.spanning} ${own}`.trim() : headerLine(heading);
    const suggests = suggestionsOf(heading);
    return {
      index,
      header,
      aliases: [header, own, ...parts.own, `${heading.spanning} ${own}`].map(labelKey),
      suggests,
      period: periodOf(own) ?? (suggests.length > 0 && own !== "" ? periodOf(heading.spanning) : null),
      isBarePeriod: suggests.length === 0 && periodOf(own) !== null && isBare(heading, isPeriod),
      cells,
      isNumeric: filled.some(isNumber) && filled.filter(isFigure).length > filled.length / 2,
      isDense: filled.length > cells.length / 2,
    };
  });
}

/** Periods under a heading of their own, such as "Headcount", are not money to spend. */
function isBare({ own, spanning }: Header, isPeriod: boolean): boolean {
  const saysLittle = (text: string) =>
    /^(?:(?:fiscal |financial )?years?|periods?|time|amounts?)?$/.test(plainWords(withoutPeriod(text)));
  return (isPeriod || own.every(saysLittle)) && saysLittle(spanning);
}

function suggestionsOf({ own, spanning }: Header): InputName[] {
  const suggest = (text: string) => {
    const whole = inputsForHeader(withoutPeriod(text));
    // Brackets may hold a unit or a remark that is in no list.
    const outside = text.replace(/\([^)]*\)|\[[^\]]*\]/g, " ");
    return whole.length > 0 || outside === text ? whole : inputsForHeader(withoutPeriod(outside));
  };
  const line = own.join(" ");
  const whole = [`${spanning} ${line}`, line].map(suggest);
  if (spanning !== "" && line !== "" && whole[0].length > 0) return whole[0];
  const above = suggest(own.length > 1 ? own[0] : spanning);
  const found = whole[1].length > 0 ? whole[1] : own.length > 1 ? suggest(own[own.length - 1]) : [];
  const isOfCost = above.includes("Outlays") && !/npv|present value/i.test(line);
  return isOfCost &&
    found.some((input) => OF_THE_VALUE.includes(input)) &&
    !/value|benefit|profit|return|gain/i.test(line)
    ? []
    : found;
}

export function numbersOf({ cells }: Column): number[] {
  return cells.map((cell) => roughNumber(cell) ?? 0);
}

export function saysNpv({ header }: Column): boolean {
  return SAYS_NPV.test(plainWords(header));
}

/** A "Return" of 12% is a rate, and no amount. */
export function holdsShares({ sheet, projectRows }: ProjectTable, column: Column): boolean {
  if (saysNpv(column)) return false;
  const shown = [sheet.format(projectRows[0], column.index), column.header, ...column.cells];
  const saysPercent = shown.some((text) => typeof text === "string" && /%|\bpct\b|percent/i.test(text));
  return saysPercent || numbersOf(column).every((value) => Math.abs(value) < 1);
}

/** Whether each project's cell is the sum of its cells in the other columns. */
export function addsUp(total: Column, parts: Column[]): boolean {
  const columns = parts.map(numbersOf);
  const isSum = (value: number, k: number) => {
    const sum = columns.reduce((all, numbers) => all + numbers[k], 0);
    // Each part may be shown rounded.
    return Math.abs(Math.abs(sum) - Math.abs(value)) <= Math.min(parts.length / 2, 0.02 * Math.abs(value)) + 1e-9;
  };
  return parts.length > 1 && numbersOf(total).every(isSum);
}

/** The column whose cells best serve as the projects' names: words before numbers, and distinct ones first. */
export function labelColumnOf(columns: Column[]): Column | undefined {
  const merit = (column: Column): number => {
    const filled = column.cells.filter((cell) =>
      column.isNumeric ? isNumber(cell) : cell !== null && !totalWord(cell),
    );
    const distinct = new Set(filled.map(labelKey)).size / Math.max(1, filled.length);
    const isHeaded = column.suggests.includes("Projects");
    const isFirst = column === columns.find(({ isDense }) => isDense);
    if (
      !column.isDense ||
      (column.suggests.length > 0 && !isHeaded && (column.isNumeric || !(isFirst && distinct === 1)))
    )
      return 0;
    if (column.isNumeric) {
      const areCodes = distinct === 1 && numbersOf(column).every((value) => Number.isInteger(value) && value >= 0);
      const isSaid = isHeaded && (column.suggests.length === 1 || isFirst);
      return isSaid && areCodes
        ? 3
        : areCodes && isFirst && (isNumbering(column) || plainWords(column.header) === "") && !column.period
          ? 2
          : 0;
    }
    if (!filled.some(isWord) || distinct < (isHeaded ? 0.5 : 0.7)) return 0;
    const isCode = /\b(?:id|code|ref|no|number)$/.test(plainWords(column.header));
    if (distinct < 1) return isHeaded ? 2.5 : 1;
    const followsCodes = columns.some(
      (other) => other.index === column.index - 1 && other.suggests.includes("Projects"),
    );
    return isHeaded
      ? isCode
        ? 5
        : 6
      : isFirst ||
          (followsCodes && column.suggests.length === 0 && !/sponsor|owner|manager|lead/i.test(column.header)) ||
          /name|descr|title/i.test(column.header)
        ? 4
        : 2.8;
  };
  const merits = columns.map(merit);
  const best = Math.max(...merits);
  return best > 0 ? columns[merits.indexOf(best)] : undefined;
}

/** Whether a column's numbers follow one another, in some order. */
export function isNumbering(column: Column): boolean {
  const numbers = numbersOf(column)
    .filter((_, k) => isNumber(column.cells[k]))
    .sort((a, b) => a - b);
  return numbers.length > 1 && numbers.every((value, k) => value === numbers[0] + k);
}

/** The cells of a column's projects, as an address without the sheet. */
export function addressOfColumn({ sheet, projectRows, lastRow }: ProjectTable, { index }: Column): string {
  return regionAddress(sheet.area(projectRows[0], index, lastRow + 1 - projectRows[0], 1));
}

/** What names these columns in a choice: their headers, unless those would name others too. */
export function choiceOf(table: ProjectTable, columns: Column[]): string {
  const isNamed = (column: Column) =>
    column.header !== "" &&
    !isNumber(column.header) &&
    (columns.length === 1 || !column.header.includes(",")) &&
    table.columns.every((other) => other === column || labelKey(other.header) !== labelKey(column.header));
  return columns.map((column) => (columns.every(isNamed) ? column.header : addressOfColumn(table, column))).join(",");
}
