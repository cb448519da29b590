import { roughNumber } from "../../sheet/labels";
import { inTimeOrder, isSeries } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { sumOf } from "../../sheet/sequence";
import type { Figure } from "../cells/survey";
import { addsUp, headerOfAll } from "../cells/table";
import { askWhich } from "./askForColumn";
import { holdsShares, saysNpv } from "./fields";
import type { Field, List } from "./fields";
import { Proposal } from "./proposal";
import { areNetFlows, barePeriods, comesFirst, firstSeries, groupSeries, headedAs } from "./series";
import { saysBudget, totalWord } from "./suggest";
import { columnOver, isLimitRow } from "./surroundings";

/** These are amounts or codes, but not what it takes to start a project. */
const NO_OUTLAY =
  /\b(?:opex|operating|running|maintenance|annual|yearly|sunk|spent|to date|cumulative|centre|center|code|per|unit|savings?|avoided|benefits?|revenues?|score|rank|life|payback)\b/;
const SPENT_OR_LATER = /\b(?:prior|previous|earlier|to date|later|future|thereafter)\b/;
const ENDS_IN_COST = /\b(?:costs?|capex|investment|outlay)$/;
/** With one of these, a header claims to be the figure that counts. */
const SUPERSEDES = /\b(?:revised|updated|latest|new|final|adjusted|net|remaining|to (?:complete|go))\b/;
const SAYS_REQUEST =
  /\b(?:request(?:ed)?|sought|applied for|(?:council|federal|our|own|local|city|state) (?:share|contribution|funding))\b/;
const DERIVED =
  /\/|\b(?:per|ratio|index|rank|cumulative|running|selected|change|low|high|min|max|p[19]0|opex|operating|present|annual|centre|center|code)\b/i;

/** Whether a column of amounts says something that the columns taken do not, and claims to replace them. */
export function rivals(table: List, field: Field, taken: Field[], claims = SUPERSEDES): boolean {
  const isSame = (other: Field) => String(other.numbers) === String(field.numbers);
  const isAmount = field.isNumeric && field.isDense && !holdsShares(field);
  const isDerived = DERIVED.test(field.header.replaceAll("_", " ").replace(/net present value/i, ""));
  const words = plainWords(field.header).replace("net present", "");
  return isAmount && field.suggests.length === 0 && !isDerived && !taken.some(isSame) && claims.test(words);
}

/** Takes the columns whose headers say that they are costs, or asks which of them the budget limits. */
export function findHeadedCosts(proposal: Proposal, table: List): void {
  const free = proposal.freeColumns;
  const [headed, bare] = [headedAs("Outlays", free), barePeriods(free)];
  const dated = inTimeOrder(headed.filter(({ period }) => period));
  const undated = headed.filter(({ period }) => !period);
  // A heading that is centred over its periods starts after the first of them.
  const before = dated.length > 1 ? bare.filter(({ index }) => index < dated[0].index) : [];
  const headedSeries = isSeries([...before, ...dated]) ? inTimeOrder([...before, ...dated]) : dated;
  // Periods that add up to the cost are its parts.
  const earlier = free.filter(({ header, isNumeric }) => isNumeric && SPENT_OR_LATER.test(plainWords(header)));
  const isSumOf = (total: Field, parts: Field[]) =>
    addsUp(total, parts) || (parts.length > 1 && addsUp(total, [...earlier, ...parts]));
  const series = dated.length > 0 ? headedSeries : undated.some((total) => isSumOf(total, bare)) ? bare : [];
  const isTotal = (field: Field) =>
    isSumOf(field, series) || (series.length > 1 && totalWord(plainWords(field.header)) !== null);
  const whole = undated.filter((field) => !isTotal(field));
  const isRival = (field: Field) => {
    const words = plainWords(field.header);
    if (saysNpv(field) || /saving|benefit|value|return/.test(words)) return false;
    return (
      rivals(table, field, whole, SAYS_REQUEST) ||
      (/\b(?:costs?|capex|investment|outlay)\b/.test(words) && rivals(table, field, whole))
    );
  };
  const others = series.length === 0 && whole.length > 0 ? [...whole, ...free.filter(isRival)] : whole;
  if (series.length === 0 && others.length === 1) return proposal.take("Outlays", { columns: others });

  const isFirst = others.length === 1 && comesFirst(others[0]) && series.at(0)?.period?.index !== 0;
  if (series.length > 0 && isSeries(series) && (others.length === 0 || isFirst)) {
    return proposal.take("Outlays", { columns: [...others, ...series] });
  }
  const options = groupSeries([...series, ...others]);
  // Where each has a limit of its own, the others are resources, and which is called the cost changes no answer.
  const isLimited = limitedColumns(proposal, table);
  if (options.length > 1 && options.flat().every((field) => isLimited.has(field)))
    proposal.take("Outlays", { columns: options[0] });
  else if (options.length > 0) askWhich(proposal, "Outlays", "the cost that the budget limits", options);
}

/** The columns that have a figure under them in a row of limits. */
function limitedColumns({ survey }: Proposal, table: List): Map<Field, Figure> {
  const figures = survey.items.filter((item) => isLimitRow(table, item)).flatMap((item) => item.figures);
  return new Map(
    figures.flatMap((figure) =>
      table.columns.filter((field) => field === columnOver(table, figure)).map((field) => [field, figure]),
    ),
  );
}

/** Where no header says "cost", periods, a header such as "Budget" or a limit in the foot may show which it is. */
export function findUnheadedCosts(proposal: Proposal, table: List): void {
  const free = proposal.freeColumns;
  const series = firstSeries([headedAs("CashFlows", free), barePeriods(free)]);
  if (series.length > 0) return proposal.take(areNetFlows(series) ? "CashFlows" : "Outlays", { columns: series });

  const amounts = free.filter((field) => field.isNumeric && field.isDense && !holdsShares(field));
  const likely = amounts.filter(({ header }) => !NO_OUTLAY.test(plainWords(header)));
  const limits = limitedColumns(proposal, table);
  // One amount beside its caption may stand under any column, so it must be of that column's size.
  const isLimited = (field: Field) => {
    const limit = roughNumber(limits.get(field)?.cell ?? null) ?? NaN;
    const isOfItsSize = field.numbers.some((value) => value <= limit) && limit <= sumOf(field.numbers);
    return limits.has(field) && (limits.size > 1 || (isOfItsSize && amounts.length === 1 && likely.includes(field)));
  };
  const budgeted = groupSeries(amounts.filter((field) => saysBudget(field.header) && new Set(field.numbers).size > 1));
  const costs = groupSeries(likely.filter(({ header }) => ENDS_IN_COST.test(plainWords(header))));
  const [columns] =
    budgeted.length === 1
      ? budgeted
      : [...groupSeries(amounts.filter(isLimited)), ...(costs.length === 1 ? costs : [])];
  if (!columns || !proposal.has("NPV", "Score", "Minimise", "Means")) return;
  proposal.take("Outlays", { columns });
  proposal.assumptions.push(`${quote(headerOfAll(columns))} is what each project costs.`);
}
