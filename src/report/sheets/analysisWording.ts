import { findingsOf } from "../../analysis/findings";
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
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { readableLabel } from "../../sheet/periods";
import { countOf } from "../../sheet/phrases";
import { changesHeadlines } from "../analyses/changes";
import { marginsHeadlines } from "../analyses/margins";
import { priorityHeadlines } from "../analyses/priority";
import { describeBreaches } from "../story/breaches";
import { everyBudget } from "../story/budgetGroups";
import { describeMove, withStart } from "../story/changes";
import { valueLines } from "../story/figures";
import { describeCauses, limitsName } from "../story/impossible";
import { describeRobustness } from "../story/sweep";
import { capitalised, differenceText, hasRisk, shownValue, totalName } from "../story/voice";
import type { Voice } from "../story/voice";
import { describeInterestChange, describeWhatIf } from "../story/whatIf";
import { isInUtility, objectiveName } from "./columns";
import { chosenThroughout, frontierSteps, hasToleranceSweep } from "./comparisons";
import { projectList } from "./wording";

export const ANALYSIS_QUESTIONS: Record<Analysis["kind"], string> = {
  alternatives: "What else is nearly as good?",
  flips: "Why is my project out?",
  frontier: "What would more budget buy?",
  risk: "What did caring about risk change?",
  outcomes: "What could happen?",
  whatIf: "What if?",
  robustness: "How sure is the list?",
  priority: "What goes first, and what comes next?",
  margins: "What would a step more of each limit add?",
  changes: "What would each further change gain?",
  reasons: "Why is each project out?",
  comparison: "What does this gain?",
};

export function findingLabel({ portfolio, proved }: Finding): string {
  if (portfolio) return proved ? "Proved" : "Best so far";
  return proved ? "Proved impossible" : "None found yet";
}

/** What a `moneyCost` means in this model. */
export function describeMoneyCost(model: Model): string {
  if (!isInUtility(model)) return `Each is set against the chosen portfolio's ${objectiveName(model)}.`;
  return model.returns
    ? "The cost is the sure amount which, taken off the chosen portfolio's return in every period, would hurt as much."
    : "The cost is the fall in expected utility from the chosen portfolio.";
}

/** What can be said of the figures of an analysis that ran to its end. */
export function describeFinished(analysis: Analysis): string {
  if (analysis.kind !== "outcomes") return "Every figure is proved, to the gap set for solving.";
  const sampled = analysis.periods.length === 0 && analysis.whole.outcomes?.sampled;
  return sampled
    ? `The expected value is exact. The spread of outcomes comes from ${countOf(sampled.count, "trial")}.`
    : "Every figure is exact for the chosen portfolio.";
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
export function analysisHeadlines(voice: Voice, chosen: Portfolio, analysis: Analysis): string[] {
  switch (analysis.kind) {
    case "alternatives":
      return alternativesHeadlines(voice, chosen, analysis);
    case "flips":
      return flipsHeadlines(voice, chosen, analysis);
    case "frontier":
      return frontierHeadlines(voice, chosen, analysis);
    case "risk":
      return riskHeadlines(voice, chosen, analysis);
    case "whatIf":
      return describeWhatIf(voice, chosen, analysis);
    case "robustness":
      return describeRobustness(analysis);
    case "priority":
      return priorityHeadlines(voice, analysis);
    case "margins":
      return marginsHeadlines(voice, analysis);
    case "changes":
      return changesHeadlines(voice, chosen, analysis);
    case "reasons":
    case "comparison":
      return [];
    case "outcomes":
      return isInUtility(voice.model) ? periodHeadlines(voice, analysis) : wholeHeadlines(voice, chosen, analysis);
  }
}

const soFar = (...findings: Finding[]) => (findings.every(({ proved }) => proved) ? "" : " found so far");

function describeCost(voice: Voice, cost: number | null): string {
  if (cost === null) return "";
  if (cost === 0) return voice.model.score ? ", and it is a tie" : ", at no cost: it is a tie";
  const amount = differenceText(voice, cost);
  if (cost < 0) return `, and beats the chosen portfolio by ${amount}`;
  return isInUtility(voice.model) ? `, at a cost of ${amount}` : `, and the result is ${amount} worse`;
}

function alternativesHeadlines(voice: Voice, chosen: Portfolio, analysis: Alternatives): string[] {
  const { model } = voice;
  const { requested, tiesLeftOut, done, total } = analysis;
  const found = analysis.portfolios.filter(({ portfolio }) => portfolio);
  const next = found.find(({ portfolio }) => portfolio && !samePortfolio(portfolio, chosen));
  const lines: string[] = [];
  if (next?.portfolio) {
    const changes = describeMove(model, chosen, next.portfolio);
    lines.push(`The best other portfolio${soFar(next)} ${changes}${describeCost(voice, next.moneyCost)}.`);
  }
  if (found.length < requested && done >= total && analysis.portfolios.every(({ proved }) => proved)) {
    lines.push(`${capitalised(limitsName(model))} allow only ${countOf(found.length, "portfolio")}.`);
  }
  if (found.length > requested) lines.push(`Those after number ${requested} tie with it, so they are listed too.`);
  if (tiesLeftOut) lines.push("More portfolios tie with the last than are listed.");
  return lines.length > 0 ? lines : ["There is no other portfolio to show."];
}

function flipsHeadlines(voice: Voice, chosen: Portfolio, { flips }: Flips): string[] {
  const { model } = voice;
  const indices = [...flips.keys()];
  const closest = (isFunded: boolean, opening: string) => {
    const peers = indices.filter((i) => Boolean(chosen[i]) === isFunded);
    const best = peers
      .filter((i) => flips[i].portfolio)
      .sort((i, j) => (flips[j].expectedUtility ?? 0) - (flips[i].expectedUtility ?? 0))
      .at(0);
    if (best === undefined) return [];
    const caveat = soFar(...peers.map((i) => flips[i]));
    const name = isFunded ? model.projects[best] : withStart(model, flips[best].portfolio!, best);
    return [`${opening}${caveat} is ${name}${describeCost(voice, flips[best].moneyCost)}.`];
  };
  const fixed = indices.filter((i) => flips[i].proved && !flips[i].portfolio);
  const lines = [...closest(false, "The easiest project to bring in"), ...closest(true, "The easiest project to drop")];
  if (fixed.length > 0)
    lines.push(`${capitalised(limitsName(model))} leave no choice about ${projectList(model, fixed)}.`);
  return lines.length > 0 ? lines : ["No reversed decision has been worked out yet."];
}

function frontierHeadlines(voice: Voice, chosen: Portfolio, frontier: Frontier): string[] {
  const { model } = voice;
  const steps = frontierSteps(frontier, chosen).filter(({ portfolio, proved }) => portfolio ?? proved);
  // The furthest levels are the ones that were asked for.
  const furthest = [steps.findLast(({ factor }) => factor > 1), steps.find(({ factor }) => factor < 1)];
  const lines = furthest.flatMap((step) => {
    if (!step) return [];
    const level = `With ${formatPercent(Math.abs(step.factor - 1))} ${step.factor > 1 ? "more" : "less"} in ${everyBudget(model)}`;
    if (!step.portfolio) return [`${level}, no portfolio is possible. ${describeCauses(voice, step) ?? ""}`.trim()];
    const best = `${level}, the best portfolio${soFar(step)}`;
    const gain = (step.expectedUtility ?? 0) - expectedUtility(model, chosen);
    if (samePortfolio(step.portfolio, chosen))
      return [
        `${best} stays the same${describeInterestChange(voice, Math.abs(gain) > 1e-9 * Math.abs(step.expectedUtility ?? 0) ? -gain : 0)}.`,
      ];
    const amount = isInUtility(model) ? formatNumber(Math.abs(gain), 3) : voice.worth(Math.abs(gain));
    const movement = gain === 0 ? "stays the same" : `${shownValue(model, gain) < 0 ? "falls" : "rises"} by ${amount}`;
    const effect = `${capitalised(objectiveName(model))} ${movement}`;
    return [`${best} ${describeMove(model, chosen, step.portfolio)}. ${effect}.`];
  });
  return lines.length > 0 ? lines : ["No other budget level has been worked out."];
}

function riskHeadlines(voice: Voice, chosen: Portfolio, analysis: RiskComparison): string[] {
  const { model } = voice;
  const { riskNeutral, marked, sweep } = analysis;
  const lines: string[] = [];
  if (!isInUtility(model) && model.riskTolerance === undefined && !model.floor) {
    lines.push(
      "The model sets no risk tolerance and no downside floor, so the chosen portfolio is the risk-neutral one.",
    );
  } else if (!riskNeutral.portfolio) lines.push("The risk-neutral portfolio has not been found yet.");
  else if (samePortfolio(riskNeutral.portfolio, chosen)) {
    const verdict = riskNeutral.proved
      ? "Caring about risk changed nothing"
      : "So far, caring about risk changed nothing";
    lines.push(`${verdict}: the chosen portfolio is also the best for a risk-neutral firm.`);
  } else {
    const changes = describeMove(model, riskNeutral.portfolio, chosen);
    lines.push(`Against the risk-neutral portfolio${soFar(riskNeutral)}, the chosen one ${changes}.`);
    const [ours, theirs] = [analysis.chosen.figures, riskNeutral.figures];
    const move = (from: number, to: number) => `from ${voice.worth(from)} to ${voice.worth(to)}`;
    if (ours && theirs) {
      const gain = move(shownValue(model, theirs.expectedReturn), shownValue(model, ours.expectedReturn));
      const risk = move(theirs.deviation, ours.deviation);
      lines.push(`That takes the expected ${totalName(model)} ${gain}, and its standard deviation ${risk}.`);
    }
  }
  if (marked?.portfolio) {
    lines.push(
      samePortfolio(marked.portfolio, chosen)
        ? "The marked portfolio is the same as the chosen one."
        : `Against the chosen portfolio, the marked one ${describeMove(model, chosen, marked.portfolio)}.`,
    );
    if (!marked.feasible) lines.push(`The marked portfolio ${describeBreaches(model, marked.portfolio)}.`);
  }
  if (hasToleranceSweep(model) && sweep.some(({ portfolio }) => portfolio)) {
    const steady = chosenThroughout(analysis);
    const where = `at every risk tolerance tried${soFar(...sweep) && " so far"}`;
    lines.push(
      steady.length > 0 ? `Chosen ${where}: ${projectList(model, steady, 12)}.` : `No project is chosen ${where}.`,
    );
  }
  return lines;
}

function wholeHeadlines(voice: Voice, chosen: Portfolio, { whole }: Outcomes): string[] {
  const name = totalName(voice.model);
  const texts = new Map(valueLines(voice, chosen).map(({ key, text }) => [key, text]));
  if (!hasRisk(voice.model) || !whole.outcomes)
    return [`The chosen portfolio's ${name} is certain: ${texts.get("expected")}.`];
  return [
    `The expected ${name} is ${texts.get("expected")}. There is one chance in ten of less than ${texts.get("low")}, ` +
      `and one in ten of more than ${texts.get("high")}.`,
    ...(texts.has("loss") ? [`The chance of a loss is ${texts.get("loss")}.`] : []),
  ];
}

function periodHeadlines({ model, worth }: Voice, { periods }: Outcomes): string[] {
  if (!model.returns || periods.length === 0)
    return ["This model has no returns by period, so it has no outcomes to show."];
  const peak = (values: number[]) => values.indexOf(Math.max(...values));
  const widest = peak(periods.map(({ deviation }) => deviation));
  const { mean, deviation, distribution } = periods[widest];
  if (deviation === 0) return ["The chosen portfolio's returns are sure: no period has any spread."];
  const spread =
    `The spread is widest in period ${readableLabel(model.periods[widest])}: an expected return of ${worth(mean)}, ` +
    `with a standard deviation of ${worth(deviation)}.`;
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
      ? `A loss is likeliest in period ${readableLabel(model.periods[worst])}, with a chance of ${formatPercent(chances[worst])}.`
      : "No scenario brings a loss in any period.",
  ];
}
