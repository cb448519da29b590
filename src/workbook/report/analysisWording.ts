import type {
  Alternatives,
  Analysis,
  Finding,
  Flips,
  Frontier,
  Outcomes,
  RiskComparison,
} from "../../analysis/results";
import { expectedUtility } from "../../model/expectedUtility";
import { samePortfolio } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { changesBetween, chosenThroughout, frontierSteps } from "./comparisons";
import type { Changes } from "./comparisons";
import { countOf } from "../phrases";
import { formatNumber, formatPercent } from "./numbers";
import { projectList } from "./wording";

export const ANALYSIS_QUESTIONS: Record<Analysis["kind"], string> = {
  alternatives: "What else is nearly as good?",
  flips: "Why is my project out?",
  frontier: "What would more budget buy?",
  risk: "What did caring about risk change?",
  outcomes: "What could happen?",
};

export function findingLabel({ portfolio, proved }: Finding): string {
  if (portfolio) return proved ? "Proved" : "Best so far";
  return proved ? "Proved impossible" : "None found yet";
}

/** "adds A and B, and drops C", to follow a subject. */
export function describeChanges(model: Model, { entering, leaving }: Changes): string {
  const parts = [
    entering.length > 0 && `adds ${projectList(model, entering)}`,
    leaving.length > 0 && `drops ${projectList(model, leaving)}`,
  ];
  return parts.filter(Boolean).join(", and ") || "changes nothing";
}

/** What a `moneyCost` means in this model. */
export function describeMoneyCost({ returns }: Model): string {
  return returns
    ? "The cost is the sure amount which, taken off the chosen portfolio's return in every period, would hurt as much."
    : "The cost is the fall in expected utility from the chosen portfolio.";
}

/** Null when the analysis ran to its end and every figure is proved. */
export function describeUnfinished(analysis: Analysis): string | null {
  const { done, total } = analysis;
  if (done >= total && findingsOf(analysis).every(({ proved }) => proved)) return null;
  const when = total > 1 ? `after ${formatNumber(done)} of ${countOf(total, "solve")}` : "before the end";
  const progress = done < total ? `Stopped ${when}. ` : "";
  return `${progress}Figures that are not marked as proved may still improve: run the analysis again with more time.`;
}

/** The answer to the analysis's question, in a sentence or a few. */
export function analysisHeadlines(model: Model, chosen: Portfolio, analysis: Analysis): string[] {
  switch (analysis.kind) {
    case "alternatives":
      return alternativesHeadlines(model, chosen, analysis);
    case "flips":
      return flipsHeadlines(model, chosen, analysis);
    case "frontier":
      return frontierHeadlines(model, chosen, analysis);
    case "risk":
      return riskHeadlines(model, chosen, analysis);
    case "outcomes":
      return outcomesHeadlines(model, analysis);
  }
}

function findingsOf(analysis: Analysis): Finding[] {
  switch (analysis.kind) {
    case "alternatives":
      return analysis.portfolios;
    case "flips":
      return analysis.flips;
    case "frontier":
      return analysis.points;
    case "risk":
      return [analysis.chosen, analysis.riskNeutral, ...analysis.sweep];
    case "outcomes":
      return [];
  }
}

const soFar = (...findings: Finding[]) => (findings.every(({ proved }) => proved) ? "" : " found so far");

function describeCost({ returns }: Model, cost: number | null): string {
  if (cost === null) return "";
  if (cost === 0) return ", at no cost: it is a tie";
  const amount = `${formatNumber(Math.abs(cost), 3)}${returns ? " a period" : ""}`;
  return cost > 0 ? `, at a cost of ${amount}` : `, and beats the chosen portfolio by ${amount}`;
}

function alternativesHeadlines(model: Model, chosen: Portfolio, analysis: Alternatives): string[] {
  const { requested, tiesLeftOut, done, total } = analysis;
  const found = analysis.portfolios.filter(({ portfolio }) => portfolio);
  const next = found.find(({ portfolio }) => portfolio && !samePortfolio(portfolio, chosen));
  const lines: string[] = [];
  if (next?.portfolio) {
    const changes = describeChanges(model, changesBetween(chosen, next.portfolio));
    lines.push(`The best other portfolio${soFar(next)} ${changes}${describeCost(model, next.moneyCost)}.`);
  }
  if (found.length < requested && done >= total && analysis.portfolios.every(({ proved }) => proved)) {
    lines.push(`The budgets and rules allow only ${countOf(found.length, "portfolio")}.`);
  }
  if (found.length > requested) lines.push(`Those after number ${requested} tie with it, so they are listed too.`);
  if (tiesLeftOut) lines.push("More portfolios tie with the last than are listed.");
  return lines.length > 0 ? lines : ["There is no other portfolio to show."];
}

function flipsHeadlines(model: Model, chosen: Portfolio, { flips }: Flips): string[] {
  const indices = [...flips.keys()];
  const closest = (decision: number, opening: string) => {
    const peers = indices.filter((i) => chosen[i] === decision);
    const best = peers
      .filter((i) => flips[i].portfolio)
      .sort((i, j) => (flips[j].expectedUtility ?? 0) - (flips[i].expectedUtility ?? 0))
      .at(0);
    if (best === undefined) return [];
    const caveat = soFar(...peers.map((i) => flips[i]));
    return [`${opening}${caveat} is ${model.projects[best]}${describeCost(model, flips[best].moneyCost)}.`];
  };
  const fixed = indices.filter((i) => flips[i].proved && !flips[i].portfolio);
  const lines = [...closest(0, "The easiest project to bring in"), ...closest(1, "The easiest project to drop")];
  if (fixed.length > 0) lines.push(`The budgets and rules leave no choice about ${projectList(model, fixed)}.`);
  return lines.length > 0 ? lines : ["No reversed decision has been worked out yet."];
}

function frontierHeadlines(model: Model, chosen: Portfolio, frontier: Frontier): string[] {
  const steps = frontierSteps(frontier);
  const nearest = [steps.find(({ factor }) => factor > 1), steps.findLast(({ factor }) => factor < 1)];
  const lines = nearest.flatMap((step) => {
    if (!step || !(step.portfolio || step.proved)) return [];
    const level = `With ${formatPercent(Math.abs(step.factor - 1))} ${step.factor > 1 ? "more" : "less"} in every budget`;
    if (!step.portfolio) return [`${level}, no portfolio satisfies the budgets and rules.`];
    const best = `${level}, the best portfolio${soFar(step)}`;
    if (samePortfolio(step.portfolio, chosen)) return [`${best} stays the same.`];
    const gain = (step.expectedUtility ?? 0) - expectedUtility(model, chosen);
    const effect = `Expected utility ${gain < 0 ? "falls" : "rises"} by ${formatNumber(Math.abs(gain), 3)}`;
    return [`${best} ${describeChanges(model, changesBetween(chosen, step.portfolio))}. ${effect}.`];
  });
  return lines.length > 0 ? lines : ["No other budget level has been worked out."];
}

function riskHeadlines(model: Model, chosen: Portfolio, analysis: RiskComparison): string[] {
  const { riskNeutral, marked, sweep } = analysis;
  const lines: string[] = [];
  if (!riskNeutral.portfolio) lines.push("The risk-neutral portfolio has not been found yet.");
  else if (samePortfolio(riskNeutral.portfolio, chosen)) {
    const verdict = riskNeutral.proved
      ? "Caring about risk changed nothing"
      : "So far, caring about risk changed nothing";
    lines.push(`${verdict}: the chosen portfolio is also the best for a risk-neutral firm.`);
  } else {
    const changes = describeChanges(model, changesBetween(riskNeutral.portfolio, chosen));
    lines.push(`Against the risk-neutral portfolio${soFar(riskNeutral)}, the chosen one ${changes}.`);
    const [ours, theirs] = [analysis.chosen.figures, riskNeutral.figures];
    const move = (from: number, to: number) => `from ${formatNumber(from, 4)} to ${formatNumber(to, 4)}`;
    if (ours && theirs) {
      const [gain, risk] = [move(theirs.expectedReturn, ours.expectedReturn), move(theirs.deviation, ours.deviation)];
      lines.push(`That takes the expected return ${gain}, and its standard deviation ${risk}.`);
    }
  }
  if (marked?.portfolio) {
    lines.push(
      samePortfolio(marked.portfolio, chosen)
        ? "The marked portfolio is the same as the chosen one."
        : `Against the chosen portfolio, the marked one ${describeChanges(model, changesBetween(chosen, marked.portfolio))}.`,
    );
    if (!marked.feasible) lines.push("The marked portfolio breaks a budget, a resource limit or a rule.");
  }
  if (sweep.some(({ portfolio }) => portfolio)) {
    const steady = chosenThroughout(analysis);
    const where = `at every risk tolerance tried${soFar(...sweep) && " so far"}`;
    lines.push(
      steady.length > 0 ? `Chosen ${where}: ${projectList(model, steady, 12)}.` : `No project is chosen ${where}.`,
    );
  }
  return lines;
}

function outcomesHeadlines(model: Model, { periods }: Outcomes): string[] {
  if (!model.returns || periods.length === 0)
    return ["This model has no returns by period, so it has no outcomes to show."];
  const peak = (values: number[]) => values.indexOf(Math.max(...values));
  const widest = peak(periods.map(({ deviation }) => deviation));
  const { mean, deviation, distribution } = periods[widest];
  if (deviation === 0) return ["The chosen portfolio's returns are sure: no period has any spread."];
  const spread =
    `The spread is widest in period ${model.periods[widest]}: an expected return of ${formatNumber(mean, 4)}, ` +
    `with a standard deviation of ${formatNumber(deviation, 4)}.`;
  if (!distribution) {
    return [
      spread,
      "Moments do not determine percentiles, the chance of a loss or the worst cases. Give scenarios to see those.",
    ];
  }
  const chances = periods.map((period) => period.distribution?.chanceOfLoss ?? 0);
  const worst = peak(chances);
  return [
    spread,
    chances[worst] > 0
      ? `A loss is likeliest in period ${model.periods[worst]}, with a chance of ${formatPercent(chances[worst])}.`
      : "No scenario brings a loss in any period.",
  ];
}
