import type { InputName } from "../inputs/inputs";
import { plainWords } from "../inputs/suggest";
import { numbersOf } from "./columns";
import type { Column } from "./columns";
import { inTimeOrder, isSeries, withoutPeriod } from "./periods";

const SAYS_FIRST = /\b(?:initial|up ?front)\b/;

/** A period in which nothing is spent may be wholly blank. */
function holdsAmounts({ isNumeric, period, cells }: Column): boolean {
  return isNumeric || (period !== null && cells.every((cell) => cell === null));
}

export function headedAs(input: InputName, columns: Column[]): Column[] {
  return columns.filter((column) => holdsAmounts(column) && column.suggests.includes(input));
}

/** The columns that are headed by a period alone, in order of time. */
export function barePeriods(columns: Column[]): Column[] {
  const bare = columns.filter((column) => holdsAmounts(column) && column.isBarePeriod);
  return bare.some(({ isNumeric }) => isNumeric) ? inTimeOrder(bare) : [];
}

export function comesFirst({ period, header }: Column): boolean {
  return !period && SAYS_FIRST.test(plainWords(header));
}

/** The first of these sets of columns that is a series of periods, without its total. */
export function firstSeries(sets: Column[][]): Column[] {
  for (const columns of sets) {
    const [first, dated] = [columns.filter(comesFirst), inTimeOrder(columns.filter(({ period }) => period))];
    if (dated.length > 0 && isSeries(dated) && first.length <= 1) return [...first, ...dated];
  }
  return [];
}

/** Each column by itself, but for those with periods whose headers say the same besides. */
export function groupSeries(columns: Column[]): Column[][] {
  const stems = columns.map(({ header, period }, k) => (period ? plainWords(withoutPeriod(header)) : k));
  const groups = [...new Set(stems)].map((stem) => columns.filter((_, k) => stems[k] === stem));
  const repeats = (some: Column[]) => new Set(some.map(({ period }) => period?.key)).size < some.length;
  return groups.flatMap((some) => (repeats(some) ? some.map((column) => [column]) : [inTimeOrder(some)]));
}

export function startsWithOutlay([first]: Column[]): boolean {
  const numbers = numbersOf(first);
  return numbers.filter((value) => value < 0).length > numbers.filter((value) => value > 0).length;
}

/** Net cash flows start with money going out, and later some comes back. */
export function areNetFlows(series: Column[]): boolean {
  const gains = (column: Column) => numbersOf(column).filter((value) => value > 0).length;
  const comesBack = series.slice(1).some((column) => gains(column) > 0);
  return series.length > 0 && startsWithOutlay(series) && comesBack;
}
