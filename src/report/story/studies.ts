import type { Change, Robustness, SweepPoint, WhatIf } from "../../analysis/studies";
import type { Portfolio } from "../../model/model";
import { countOf, listOf } from "../../sheet/phrases";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { describeMove } from "./changes";
import { budgetName } from "./limits";
import { differenceText, valueName } from "./voice";
import type { Voice } from "./voice";

/** "Depot in, Fleet out and the budget at £1,200". */
export function describeChange({ model, cost }: Voice, { forced, budgets }: Change): string {
  return listOf([
    ...forced.map(({ project, funded }) => `${model.projects[project]} ${funded ? "in" : "out"}`),
    ...budgets.map(({ budget, limit }) => `the ${budgetName(model, model.budgets[budget])} at ${cost(limit)}`),
  ]);
}

/** The answer to a what-if, and then the projects that differ. */
export function describeWhatIf(voice: Voice, chosen: Portfolio, { change, best }: WhatIf): string[] {
  const { portfolio, proved, moneyCost } = best;
  const opening = `With ${describeChange(voice, change)}`;
  if (!portfolio)
    return [`${opening}, ${proved ? "no portfolio meets the budgets and rules" : "no portfolio was found in time"}.`];
  const subject = `${opening}, the best portfolio${proved ? "" : " found so far"}`;
  const move = describeMove(voice.model, chosen, portfolio);
  if (!move) return [`${subject} stays the same.`];
  if (moneyCost === null) return [`${subject} ${move}.`];
  const verdict =
    moneyCost === 0 ? "just as good" : `${differenceText(voice, moneyCost)} ${moneyCost > 0 ? "worse" : "better"}`;
  const measure = voice.model.riskTolerance === undefined ? "" : `, in ${valueName(voice.model)}`;
  return [`${subject} is ${verdict}${measure}.`, `It ${move}.`];
}

/** "Budgets at 90%", "Risk tolerance × 2" or "As it stands". */
export function sweepPointName({ toleranceFactor, budgetFactor }: SweepPoint): string {
  if (toleranceFactor !== 1) return `Risk tolerance × ${formatNumber(toleranceFactor)}`;
  return budgetFactor === 1 ? "As it stands" : `Budgets at ${formatPercent(budgetFactor)}`;
}

/** How sure the list is, and then what was varied to find out. */
export function describeRobustness({ points, projects, portfolioCount }: Robustness): string[] {
  if (portfolioCount < 2) return ["Too few portfolios were proved to say how sure the list is."];
  const count = (wanted: string) => projects.filter(({ verdict }) => verdict === wanted).length;
  const [always, never, borderline] = ["always", "never", "borderline"].map(count);
  const proved = points.filter((point) => point.proved && point.portfolio);
  const span = (key: "toleranceFactor" | "budgetFactor", what: string) => {
    const factors = proved.map((point) => point[key]);
    const [low, high] = [Math.min(...factors), Math.max(...factors)];
    return low < high ? [`${what} from ${formatPercent(low)} to ${formatPercent(high)}`] : [];
  };
  const varied = listOf([...span("budgetFactor", "the budgets"), ...span("toleranceFactor", "the risk tolerance")]);
  return [
    `${countOf(always, "project")} ${always === 1 ? "is" : "are"} always in, ${formatNumber(never)} never in, ` +
      `and ${formatNumber(borderline)} borderline.`,
    `That is over ${countOf(portfolioCount, "proved portfolio")}, with ${varied} of today's.`,
  ];
}
