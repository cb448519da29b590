import { quote } from "../../sheet/phrases";
import { roughNumber } from "../cells/labels";
import { plainWords } from "../inputs/suggest";
import { totalWord } from "../structure/cellKinds";
import { suggestedByCaption } from "./captions";
import { addsUp, holdsShares, numbersOf } from "./columns";
import type { Column, ProjectTable } from "./columns";
import type { Findings } from "./findings";
import { findLimitRows } from "./foot";
import { inTimeOrder, isSeries } from "./periods";
import { rivalCosts } from "./rivals";
import { areNetFlows, barePeriods, comesFirst, firstSeries, groupSeries, headedAs } from "./series";

/** These are amounts or codes, but not what it takes to start a project. */
const NO_OUTLAY =
  /\b(?:opex|operating|running|maintenance|annual|yearly|sunk|spent|to date|cumulative|centre|center|code|per|unit|savings?|avoided|benefits?|revenues?|score|rank|life|payback)\b/;
const SPENT_OR_LATER = /\b(?:prior|previous|earlier|to date|later|future|thereafter)\b/;
const ENDS_IN_COST = /\b(?:costs?|capex|investment|outlay)$/;

/** Takes the columns whose headers say that they are costs, or asks which of them the budget limits. */
export function findHeadedCosts(table: ProjectTable, findings: Findings): void {
  const free = findings.freeColumns(table);
  const [headed, bare] = [headedAs("Outlays", free), barePeriods(free)];
  const dated = inTimeOrder(headed.filter(({ period }) => period));
  const undated = headed.filter(({ period }) => !period);
  // A heading that is centred over its periods starts after the first of them.
  const before = dated.length > 1 ? bare.filter(({ index }) => index < dated[0].index) : [];
  const headedSeries = isSeries([...before, ...dated]) ? inTimeOrder([...before, ...dated]) : dated;
  // Periods that add up to the cost are its parts.
  const earlier = free.filter(({ header, isNumeric }) => isNumeric && SPENT_OR_LATER.test(plainWords(header)));
  const hasParts = undated.some(
    (total) => addsUp(total, bare) || (bare.length > 1 && addsUp(total, [...earlier, ...bare])),
  );
  const series = dated.length > 0 ? headedSeries : hasParts ? bare : [];
  const isTotal = (column: Column) =>
    addsUp(column, series) || (series.length > 1 && totalWord(plainWords(column.header)) !== null);
  const whole = undated.filter((column) => !isTotal(column));
  const others = series.length === 0 && whole.length > 0 ? [...whole, ...rivalCosts(table, free, whole)] : whole;
  if (series.length === 0 && others.length === 1) return findings.take("Outlays", { columns: others });

  const isFirst = others.length === 1 && comesFirst(others[0]) && series.at(0)?.period?.index !== 0;
  if (series.length > 0 && isSeries(series) && (others.length === 0 || isFirst)) {
    return findings.take("Outlays", { columns: [...others, ...series] });
  }
  const options = groupSeries([...series, ...others]);
  // Where each has a limit of its own, the others are resources, and which is called the cost changes no answer.
  const limited = findLimitRows(table, []).find(({ columns }) => options.flat().every((c) => columns.includes(c)));
  if (limited && options.length > 1) findings.take("Outlays", { columns: options[0] });
  else if (options.length > 0) findings.askWhich("Outlays", "the cost that the budget limits", table, options);
}

/** Where no header says "cost", periods, a header such as "Budget" or a limit in the foot may show which it is. */
export function findUnheadedCosts(table: ProjectTable, findings: Findings): void {
  const free = findings.freeColumns(table);
  const series = firstSeries([headedAs("CashFlows", free), barePeriods(free)]);
  if (series.length > 0) return findings.take(areNetFlows(series) ? "CashFlows" : "Outlays", { columns: series });

  const amounts = free.filter((column) => column.isNumeric && column.isDense && !holdsShares(table, column));
  const likely = amounts.filter(({ header }) => !NO_OUTLAY.test(plainWords(header)));
  const saysBudget = (column: Column) =>
    suggestedByCaption(column.header).some((input) => input.includes("Budget")) && new Set(numbersOf(column)).size > 1;
  const limitRows = findLimitRows(table, []);
  const isLimited = (column: Column) =>
    limitRows.some(({ row, columns }) => {
      const [limit, numbers] = [roughNumber(table.sheet.cell(row, column.index)) ?? 0, numbersOf(column)];
      // One amount beside its caption may stand under any column, so it must be of that column's size.
      const isOfItsSize = limit >= Math.min(...numbers) && limit <= numbers.reduce((sum, value) => sum + value, 0);
      return (
        columns.includes(column) &&
        (columns.length > 1 || (isOfItsSize && amounts.length === 1 && likely.includes(column)))
      );
    });
  const budgeted = groupSeries(amounts.filter(saysBudget));
  const costs = groupSeries(likely.filter(({ header }) => ENDS_IN_COST.test(plainWords(header))));
  const [columns] =
    budgeted.length === 1
      ? budgeted
      : [...groupSeries(amounts.filter(isLimited)), ...(costs.length === 1 ? costs : [])];
  if (!columns || !findings.has("NPV", "Means")) return;
  findings.take("Outlays", { columns });
  findings.assumptions.push(`${quote(findings.found.get("Outlays")?.header ?? "")} is what each project costs.`);
}
