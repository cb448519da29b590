import { isBlankOrDash } from "../../sheet/labels";
import { inTimeOrder, isSeries, withoutPeriod } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import { groupBy } from "../../sheet/sequence";
import { addsUp } from "../cells/table";
import type { InputName } from "../inputs/inputs";
import type { Field } from "./fields";
import { totalWord } from "./suggest";

const SAYS_FIRST = /\b(?:initial|up ?front)\b/;

/** A period in which nothing is spent may be wholly blank. */
function holdsAmounts({ isNumeric, period, cells }: Field): boolean {
  return isNumeric || (period !== null && cells.every(isBlankOrDash));
}

export function headedAs(input: InputName, fields: Field[]): Field[] {
  return fields.filter((field) => holdsAmounts(field) && field.suggests.includes(input));
}

/** The columns that are headed by a period alone, in order of time. */
export function barePeriods(fields: Field[]): Field[] {
  const bare = fields.filter((field) => holdsAmounts(field) && field.isBarePeriod);
  return bare.some(({ isNumeric }) => isNumeric) ? inTimeOrder(bare) : [];
}

export function comesFirst({ period, header }: Field): boolean {
  return !period && SAYS_FIRST.test(plainWords(header));
}

/** The first of these sets of columns that is a series of periods, without its total. */
export function firstSeries(sets: Field[][]): Field[] {
  for (const fields of sets) {
    const [first, dated] = [fields.filter(comesFirst), inTimeOrder(fields.filter(({ period }) => period))];
    if (dated.length > 0 && isSeries(dated) && first.length <= 1) return [...first, ...dated];
  }
  return [];
}

/** Each column by itself, but for those with periods whose headers say the same besides. */
export function groupSeries(fields: Field[]): Field[][] {
  const groups = [...groupBy(fields, (field) => (field.period ? withoutPeriod(field.header) : field)).values()];
  const repeats = (some: Field[]) => new Set(some.map(({ period }) => period?.key)).size < some.length;
  return groups.flatMap((some) => (repeats(some) ? some.map((field) => [field]) : [inTimeOrder(some)]));
}

export function startsWithOutlay([{ numbers }]: Field[]): boolean {
  return numbers.filter((value) => value < 0).length > numbers.filter((value) => value > 0).length;
}

/** Net cash flows start with money going out, and later some comes back. */
export function areNetFlows(series: Field[]): boolean {
  const comesBack = series.slice(1).some(({ numbers }) => numbers.some((value) => value > 0));
  return series.length > 0 && startsWithOutlay(series) && comesBack;
}

export function isTotalColumn(column: Field, spending: Field[]): boolean {
  const word = totalWord(plainWords(column.header));
  return (
    spending.length > 1 &&
    (addsUp(column, spending) || word === "alone" || (word !== null && column.suggests.includes("Outlays")))
  );
}
