import { regionAddress } from "../../sheet/address";
import { isFigure, isNumber, isWord, labelKey, roughNumber } from "../../sheet/labels";
import { periodOf, saysOnlyTime, withoutPeriod } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import type { Cell } from "../../sheet/port";
import { unitIn } from "../../sheet/units";
import { markOf } from "../cells/marks";
import { Sheet } from "../cells/sheet";
import { areasOf } from "../cells/table";
import type { Column, Row, Table } from "../cells/table";
import type { InputName } from "../inputs/inputs";
import { headerLine, headerOf } from "./headers";
import type { Header } from "./headers";
import { headsLabels, inputsForHeader, totalWord } from "./suggest";
import { NPV_WORDS } from "./vocabulary";

const SAYS_NPV = new RegExp(`\\b${NPV_WORDS}\\b`);
/** Words such as "Low" that speak of the NPV only where no heading over them says otherwise. */
const OF_THE_VALUE: InputName[] = ["NPV", "NPVLow", "NPVHigh", "StdDevs", "Means"];

/** A column, with what its header suggests. */
export interface Field extends Column {
  /** The header's own lines, and the whole of it: any of them names the column in a choice. */
  aliases: string[];
  suggests: readonly InputName[];
  /** Its header is a period and no more. */
  isBarePeriod: boolean;
}

/** A table that could hold the projects. */
export type List = Table<Field>;

export function describeFields(
  sheet: Sheet,
  indices: number[],
  headerRows: number[],
  rows: Pick<Row, "row" | "shift">[],
): Field[] {
  const all = indices.map((index) => rows.map(({ row, shift }) => sheet.cell(row, index + shift)));
  const firstLabels = indices[all.findIndex((cells) => cells.some((cell) => cell !== null))] ?? -1;
  const seen = new Map<string, number>();
  // A header over no cells heads the periods that follow it, as "Capital required" does over "Year 1" and "Year 2".
  let [section, previous] = ["", ""];
  return indices.map((index, k) => {
    const parts = headerOf(sheet, headerRows, index, firstLabels);
    const own = parts.own.join(" ");
    const isPeriod = periodOf(own) !== null && withoutPeriod(own) === "";
    if (!isPeriod) section = all[k].every((cell) => cell === null) ? own || section : "";
    const heading = { ...parts, spanning: parts.spanning || (isPeriod ? section : "") };
    const header = isPeriod ? `${heading.spanning} ${own}`.trim() : headerLine(heading);
    const suggests = suggestionsOf(heading);
    const name = header || (previous ? `after ${previous}` : "the first");
    const count = (seen.get(labelKey(name)) ?? 0) + 1;
    seen.set(labelKey(name), count);
    previous = header || previous;
    const what = count > 1 ? `${name} #${count}` : name;
    return {
      index,
      header,
      what,
      aliases: [what, header, own, ...parts.own, `${heading.spanning} ${own}`].map(labelKey),
      suggests,
      format: rows.length > 0 ? sheet.format(rows[0].row, index) : null,
      period: periodOf(own) ?? (suggests.length > 0 && own !== "" ? periodOf(heading.spanning) : null),
      isBarePeriod: suggests.length === 0 && periodOf(own) !== null && isBare(heading, isPeriod),
      ...holding(all[k]),
    };
  });
}

export function holding(cells: Cell[]): Pick<Column, "cells" | "numbers" | "isNumeric" | "isDense"> {
  const filled = cells.filter((cell) => cell !== null);
  return {
    cells,
    numbers: cells.map((cell) => roughNumber(cell) ?? 0),
    isNumeric: filled.some(isNumber) && filled.filter(isFigure).length > filled.length / 2,
    isDense: filled.length > cells.length / 2,
  };
}

/** A label that is merged over several rows, or typed once for them, is in its first cell alone. */
export function filledDown(field: Field): Field {
  let last: Cell = null;
  return { ...field, ...holding(field.cells.map((cell) => (last = cell ?? last))) };
}

/** Periods under a heading of their own, such as "Headcount", are not money to spend. */
function isBare({ own, spanning }: Header, isPeriod: boolean): boolean {
  const saysLittle = (text: string) => saysOnlyTime(text) || /^amounts?$/.test(withoutPeriod(text));
  return (isPeriod || own.every(saysLittle)) && saysLittle(spanning);
}

function suggestionsOf({ own, spanning }: Header): readonly InputName[] {
  const line = own.join(" ");
  const whole = [`${spanning} ${line}`, line].map((text) => inputsForHeader(text.trim()));
  if (spanning !== "" && line !== "" && whole[0].length > 0) return whole[0];
  const above = inputsForHeader(own.length > 1 ? own[0] : spanning);
  const found = whole[1].length > 0 ? whole[1] : own.length > 1 ? inputsForHeader(own[own.length - 1]) : [];
  const isOfCost = above.includes("Outlays") && !/npv|value|benefit|profit|return|gain/i.test(line);
  return isOfCost && found.some((input) => OF_THE_VALUE.includes(input)) ? [] : found;
}

export function saysNpv({ header }: Column): boolean {
  return SAYS_NPV.test(plainWords(header));
}

/** A "Return" of 12% is a rate, and no amount. */
export function holdsShares(column: Column): boolean {
  if (saysNpv(column)) return false;
  const shown = [column.format, column.header, ...column.cells];
  const saysPercent = shown.some((text) => typeof text === "string" && /%|\bpct\b|percent/i.test(text));
  return saysPercent || (column.numbers.every((value) => Math.abs(value) < 1) && unitIn(column.header).scale === null);
}

export function holdsMarks({ cells }: Column): boolean {
  return cells.every((cell) => markOf(cell) !== undefined);
}

/** The column whose cells best serve as the projects' names: words before numbers, and distinct ones first. */
export function labelFieldOf(fields: Field[]): Field | undefined {
  const first = fields.find(({ isDense }) => isDense);
  const merits = fields.map((field, k) => meritOf(field, field === first, fields[k - 1]));
  const best = merits.reduce((most, merit) => Math.max(most, merit), 0);
  return best > 0 ? fields[merits.indexOf(best)] : undefined;
}

function meritOf(field: Field, isFirst: boolean, before: Field | undefined): number {
  const { cells, header, suggests, isNumeric } = field;
  const filled = cells.filter((cell) => (isNumeric ? isNumber(cell) : cell !== null && !totalWord(cell)));
  const distinct = new Set(filled.map(labelKey)).size / Math.max(1, filled.length);
  const isHeaded = suggests.includes("Projects");
  const isOtherInput = suggests.length > 0 && !isHeaded && (isNumeric || !(isFirst && distinct === 1));
  if ((!field.isDense && !(isHeaded && filled.length > 0)) || isOtherInput) return 0;
  if (isNumeric) {
    if (distinct < 1 || field.period || !field.numbers.every((value) => Number.isInteger(value) && value >= 0))
      return 0;
    if (isHeaded && (suggests.length === 1 || isFirst)) return suggests.length === 1 ? 3.1 : 3;
    return isFirst && (isNumbering(field) || plainWords(header) === "") ? 2 : 0;
  }
  if (!filled.some(isWord)) return 0;
  if (distinct < 1 || !field.isDense) return isHeaded ? (suggests.includes("Options") ? 2.7 : 2.9) : distinct;
  if (isHeaded) return saysCode(header) ? 5 : 6;
  const followsCodes = before?.suggests.includes("Projects") && suggests.length === 0;
  return isFirst || (followsCodes && !/sponsor|owner|manager|lead/i.test(header)) || /name|descr|title/i.test(header)
    ? 4
    : 2.8;
}

/** The labels may be repeated further on. Where they are in another order there, another table starts. */
export function listsInOtherOrder({ index, cells, header, isNumeric }: Field, label: Field): boolean {
  if (index <= label.index || (isNumeric && !headsLabels(header))) return false;
  const [own, its] = [label.cells.map(labelKey), cells.map(labelKey)];
  return String(own) !== String(its) && String(own.sort()) === String(its.sort());
}

export function saysCode(header: string): boolean {
  return /#$|\bpos\.$/i.test(header) || /\b(?:id|code|ref|reference|no|nr|number|key|wbs)$/.test(plainWords(header));
}

/** Whether a column's numbers follow one another, in some order. */
export function isNumbering({ cells, numbers }: Column): boolean {
  const sorted = numbers.filter((_, k) => isNumber(cells[k])).sort((a, b) => a - b);
  return sorted.length > 1 && sorted.every((value, k) => value === sorted[0] + k);
}

/** Whether a column only repeats another: as its running total, or for the projects that were chosen. */
export function followsFrom({ numbers }: Column, other: Column): boolean {
  const isNear = (a: number, b: number) => Math.abs(a - b) <= 0.01 * Math.abs(b);
  const isRunning = numbers.every((value, k) => isNear(value - (numbers[k - 1] ?? 0), other.numbers[k]));
  const isChosen = numbers.every((value, k) => value === 0 || value === other.numbers[k]);
  return other.isNumeric && numbers.length > 2 && (isRunning || isChosen) && String(numbers) !== String(other.numbers);
}

/** What names these columns in a choice. */
export function choiceOf(table: Table, columns: Column[]): string {
  const isPlain = columns.length === 1 || columns.every(({ what }) => !what.includes(","));
  return (isPlain ? columns.map(({ what }) => what) : areasOf(table, columns).map((area) => regionAddress(area))).join(
    ",",
  );
}
