import { expectedUtility } from "../../model/expectedUtility";
import { breachesOf } from "../../model/feasibility";
import { limitRow } from "../../model/limits";
import { samePortfolio } from "../../model/model";
import type { Limit, Model, Portfolio } from "../../model/model";
import { rowStanding } from "../../model/row";
import type { Money } from "../../sheet/money";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf } from "../../sheet/phrases";
import { ruleWords } from "./rules";
import { savedPortfolio } from "./savedPortfolio";
import type { SolverView } from "./solverReading";

export interface SheetComparison {
  /** How CapBud's answer stands against the sheet's. It can be worse only after a search that was stopped. */
  verdict: "better" | "same" | "worse" | "breaks" | "none";
  sentence: string;
}

/** Compares a portfolio with the one that the decision cells held when they were read. */
export function compareWithSheet(
  model: Model,
  view: SolverView,
  portfolio: Portfolio,
  money: Money,
  isProved: boolean,
): SheetComparison {
  const theirs = savedPortfolio(view.saved);
  if (!theirs)
    return {
      verdict: "none",
      sentence: "The sheet's decisions are not all 0 or 1, so they are no answer to compare with.",
    };
  if (samePortfolio(theirs, portfolio)) {
    return {
      verdict: "same",
      sentence: `This is the answer that the sheet holds${isProved ? ", now proved best" : ""}.`,
    };
  }
  if (!theirs.includes(1))
    return { verdict: "none", sentence: "The sheet chooses nothing yet, so there is no answer to compare with." };

  const [first, ...others] = breachesIn(model, theirs);
  if (first) {
    const more = others.length > 0 ? ` It also breaks ${countOf(others.length, "other")}.` : "";
    return { verdict: "breaks", sentence: `The answer in the sheet breaks ${first}.${more}` };
  }

  const worth = [portfolio, theirs].map((chosen) => expectedUtility(model, chosen));
  const sign = model.objectiveCell?.minimises ? -1 : 1;
  const rounding = 1e-11 * Math.max(...worth.map(Math.abs));
  const isCell = [portfolio, theirs].every(
    (chosen, k) => Math.abs(sign * view.objectiveAt(chosen) - worth[k]) <= rounding,
  );
  const [ours, sheets] = worth.map((value) => (isCell ? sign * value : value));
  const measure = isCell ? (model.objectiveCell?.label ?? "the objective") : measureOf(model);
  const show = model.returns ? formatNumber : money;
  const gain = worth[0] - worth[1];
  if (Math.abs(gain) <= rounding) {
    return {
      verdict: "same",
      sentence: `The sheet holds a different answer that is just as good: ${measure} is ${show(ours)} in both.`,
    };
  }
  const share = sheets !== 0 && !model.returns ? ` (${formatPercent(Math.abs(gain / sheets))})` : "";
  // A format with few decimals can show two different amounts alike.
  const [a, b] =
    show(ours) === show(sheets) ? [ours, sheets].map((value) => formatNumber(value, 12)) : [show(ours), show(sheets)];
  const figures = `by ${show(Math.abs(gain))}${share}: ${measure} is ${a} against ${b}`;
  return gain > 0
    ? { verdict: "better", sentence: `This beats the answer in the sheet ${figures}.` }
    : { verdict: "worse", sentence: `This falls short of the answer in the sheet ${figures}.` };
}

/** What is maximised, once `CapBud_` names have added to the objective cell. */
function measureOf({ returns, riskTolerance }: Model): string {
  return returns ? "expected utility" : riskTolerance === undefined ? "the expected value" : "the certainty equivalent";
}

function breachesIn(model: Model, portfolio: Portfolio): string[] {
  const { limits, rules, floor } = breachesOf(model, portfolio);
  const at = (address?: string) => (address ? ` (${address})` : "");
  const overLimit = (limit: Limit) => {
    const row = limitRow(model, limit);
    const { total, contingency } = rowStanding(row, portfolio);
    const wanted = { "<=": "at most", "=": "exactly", ">=": "at least" }[row.direction];
    const figures = `${formatNumber(total + contingency, 12)}, and must be ${wanted} ${formatNumber(row.bound, 12)}`;
    return `the limit on ${limit.label}${at(limit.address)}${limit.group ? "" : `: it comes to ${figures}`}`;
  };
  return [
    ...limits.map(overLimit),
    ...rules.map((rule) => `a rule${at(rule.address)}: ${rule.label ?? ruleWords(rule, model.projects)}`),
    ...(floor ? [`the downside floor${at(floor.address)}`] : []),
  ];
}
