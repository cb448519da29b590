import type { Cell } from "../../sheet/port";
import { isError, isWord, labelKey, roughNumber } from "../cells/labels";
import { isCalendar, isCounting } from "../layout/series";

const SIGN = /^(<=?|>=?|=<|=>|==?|≤|≥|≦|≧)$/;
const TOTAL =
  "(?:grand |sub[- ]?)?(?:totals?|totale|totaal|totalt|totaux)|sum|summe|gesamt|zwischensumme|somme|suma|合計|合计";
const OF_ALL = "(?:all|selected|chosen|funded)(?: projects)?|(?:whole |selected )?portfolio|overall|used|spent|lhs";
const TOTAL_ALONE = new RegExp(`^(?:${TOTAL}|${OF_ALL}):?$`);
const TOTAL_AMONG = new RegExp(`^(?:${TOTAL})[ :(,-]|[ :(,-](?:${TOTAL})[:)]?$`);
const STATISTIC =
  /^(?:average|avg|mean|median|max|min|maximum|minimum|largest|smallest|count|std?\.? ?dev\w*|standard deviation)\.?:?$/;
const LIMIT = /^(?:max|min|maximum|minimum|capacity|constraints?|rhs|availability|upper (?:limit|bound)):?$/;
const [FIRST_DATE, LAST_DATE] = [36_526, 73_050];

/** A number, or what stands in for one: a dash, an error or "tbd". */
export function isFigure(cell: Cell): boolean {
  return cell !== null && typeof cell !== "boolean" && !isWord(cell);
}

export function isNumber(cell: Cell): boolean {
  return roughNumber(cell) !== undefined;
}

export function isSign(cell: Cell): boolean {
  return typeof cell === "string" && cell.length < 8 && SIGN.test(labelKey(cell).replace(/^'/, ""));
}

export function isAtMost(cell: Cell): boolean {
  return isSign(cell) && /[<≤≦]/.test(labelKey(cell));
}

/** Whether a label is "Total" and no more, or has that word at one end, as "North total" has. */
export function totalWord(cell: Cell): "alone" | "among" | null {
  if (typeof cell !== "string" || isError(cell)) return null;
  const key = labelKey(cell);
  return TOTAL_ALONE.test(key) ? "alone" : TOTAL_AMONG.test(key) ? "among" : null;
}

export function saysStatistic(cell: Cell): boolean {
  return typeof cell === "string" && STATISTIC.test(labelKey(cell));
}

/** A word that captions a limit in a table's foot, though elsewhere it would say too little. */
export function saysLimit(cell: Cell): boolean {
  return typeof cell === "string" && LIMIT.test(labelKey(cell).replace(/\s*\(.*\)$/, ""));
}

export function isDateFormat(format: string | null): boolean {
  return format !== null && /yy|mmm|d.m|m.d/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
}

/** Successive years, ordinals or dates, in any order: the numbers that may head columns. */
export function arePeriods(cells: Cell[]): boolean {
  const values = cells.map((cell) => roughNumber(cell) ?? NaN).sort((a, b) => a - b);
  if (values.length === 0 || isCalendar(values) || isCounting(values)) return values.length > 0;
  const [first, second] = values;
  const isDatePair = values.length === 2 && first >= FIRST_DATE && second <= LAST_DATE;
  return isDatePair && isCalendar([first, second, 2 * second - first]);
}
