import { plainWords } from "../inputs/suggest";
import { holdsShares, numbersOf, saysNpv } from "./columns";
import type { Column, ProjectTable } from "./columns";

const SAYS_COST = /\b(?:costs?|capex|investment|outlay)\b/;
/** With one of these, a header claims to be the figure that counts. */
const SUPERSEDES = /\b(?:revised|updated|latest|new|final|adjusted|net|remaining|to (?:complete|go))\b/;
const DERIVED =
  /\/|\b(?:per|ratio|index|rank|cumulative|running|selected|share|change|low|high|min|max|p[19]0|opex|operating|present|annual|centre|center|code)\b/i;

function isRival(table: ProjectTable, column: Column, taken: Column[]): boolean {
  const isSame = (other: Column) => String(numbersOf(other)) === String(numbersOf(column));
  const isAmount = column.isNumeric && column.isDense && !holdsShares(table, column);
  const isDerived = DERIVED.test(column.header.replaceAll("_", " ").replace(/net present value/i, ""));
  return isAmount && column.suggests.length === 0 && !isDerived && !taken.some(isSame);
}

/** Columns such as "Revised NPV" beside "NPV", and any that speaks of NPV beside a mere "Value". */
export function rivalValues(table: ProjectTable, free: Column[], taken: Column[]): Column[] {
  const claims = ({ header }: Column) =>
    !taken.some(saysNpv) || SUPERSEDES.test(plainWords(header).replace("net present", ""));
  return free.filter((column) => saysNpv(column) && claims(column) && isRival(table, column, taken));
}

/** Columns such as "Net capex" or "Cost to complete" beside the cost. */
export function rivalCosts(table: ProjectTable, free: Column[], taken: Column[]): Column[] {
  return free.filter((column) => {
    const words = plainWords(column.header);
    const isOfValue = saysNpv(column) || /saving|benefit|value|return/.test(words);
    return SAYS_COST.test(words) && SUPERSEDES.test(words) && !isOfValue && isRival(table, column, taken);
  });
}
