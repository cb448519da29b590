import { spendByPeriod } from "../../model/limitStatus";
import { chosenProjects, isMinimised, outlaysOf } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { moneyValues, sureWorthOf } from "../../model/moneyValues";
import { restsOnTrials, trialsOf } from "../../model/risk/trials";
import { shownAtMost } from "../../sheet/moneyFormats";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf, listOf } from "../../sheet/phrases";
import { solvedModel } from "../../solver/solution";
import type { Conflict, Solution, SolveOptions } from "../../solver/solution";
import { capitalised, evenly, hasRisk, shownValue, totalName, valueName, valueText } from "./voice";
import type { Voice } from "./voice";

/** A sentence names this many projects at most, and otherwise counts them. */
/** The decision names its projects only if they are few, and short enough for a headline. */
const [MOST_NAMED, LONGEST_NAMES] = [3, 100];
/** A gap that is under both this share and this amount only allows for rounding. */
const ROUNDING = { share: 1e-9, amount: 1 };

/** All that a portfolio plans to spend. Null where the model has no outlays. */
export function totalCost(model: Model, portfolio: Portfolio): number | null {
  const spends = spendByPeriod(model, portfolio);
  return spends.length > 0 ? spends.reduce((sum, spend) => sum + spend, 0) : null;
}

/** Whether there are costs to show beside the values. Where the cost is itself minimised, they would be the same. */
export function showsCost(model: Model): boolean {
  const { npv, score, delays, terms } = model;
  const outlays = outlaysOf(model);
  if (!score?.minimises || npv?.kind !== "sure" || delays || terms.length > 0) return outlays.length > 0;
  return outlays.length > 0 && npv.values.some((value, i) => -value !== outlayOf(model, i));
}

export function outlayOf(model: Model, project: number): number {
  return outlaysOf(model).reduce((sum, { use }) => sum + use[project], 0);
}

/** What to fund, what it costs and what it is worth. `describeProof` follows it. */
export function describeDecision(voice: Voice, portfolio: Portfolio): string {
  const { model, worth, cost } = voice;
  const funded = chosenProjects(portfolio);
  const all = countOf(model.projects.length, "project");
  if (funded.length === 0) {
    return `Fund none of the ${all}.${model.score?.minimises ? " No target or rule calls for any." : ""}`;
  }
  const names = listOf(funded.map((i) => model.projects[i]));
  const what =
    funded.length <= MOST_NAMED && (names.length <= LONGEST_NAMES || model.projects.length === 1)
      ? names
      : funded.length === model.projects.length
        ? `all ${all}`
        : `${formatNumber(funded.length)} of the ${all}`;
  const spend = showsCost(model) ? totalCost(model, portfolio) : null;
  const opening = `Fund ${what}${spend === null ? "" : `, at a cost of ${cost(spend)}`}`;

  const { expectedValue, certaintyEquivalent } = moneyValues(model, portfolio);
  const name = `${hasRisk(model) ? "expected " : ""}${totalName(model)}`;
  const amount = worth(shownValue(model, expectedValue));
  const value = model.score
    ? `. ${capitalised(name)}: ${amount}.`
    : model.objectiveCell
      ? `. ${capitalised(name)} comes to ${amount}.`
      : `, for ${name === "value" ? "a" : "an"} ${name} of ${amount}.`;
  const sure = certaintyEquivalent === null ? amount : worth(shownValue(model, certaintyEquivalent));
  const adjusted = ` Allowing for risk, that is ${model.score ? "as good as" : "worth"} a sure ${sure}${evenly(model)}.`;
  return opening + value + (sure === amount ? "" : adjusted);
}

/** What has been proved, and no more. */
export function describeProof(voice: Voice, solution: Solution, options: SolveOptions): string {
  const model = solvedModel(voice.model, solution);
  const { status, portfolio, expectedUtility, gap, upperBound, seconds, isInDoubt } = solution;
  const trials = restsOnTrials(model) ? `, for the ${countOf(trialsOf(model).count, "trial")} drawn` : "";
  if (status === "infeasible") return describeImpossible(voice, solution.conflict, trials);
  const better = `a ${isMinimised(model) ? "lower" : "higher"} ${valueName(model)}`;
  const room = expectedUtility !== null && upperBound !== null ? roomAbove(voice, expectedUtility, upperBound) : null;
  const isOpen = room && ((gap ?? 0) > ROUNDING.share || room.amount >= ROUNDING.amount);
  if (status === "optimal") {
    const claim = isOpen ? `is better by more than ${room.text}` : `has ${better}`;
    return `Proved best${trials}: no portfolio within the budgets and rules ${claim}.`;
  }
  if (isInDoubt) {
    const reason = "fresh trials do not bear out the proof's, and drawing more did not settle it";
    if (!portfolio) return `No portfolio found: ${reason}.`;
    return `Not proved: ${reason}.${isOpen ? ` This one is within ${room.text} of the best possible${trials}.` : ""}`;
  }
  const limit = options.timeLimitSeconds;
  const ending =
    limit !== null && seconds >= limit
      ? `the time limit of ${countOf(limit, "second")} ran out`
      : "the solve was stopped";
  if (!portfolio) return `No portfolio found yet: ${ending}. One may still exist; solve again with more time.`;
  const remainder =
    !room || upperBound === null || gap === null
      ? "There is no bound yet on how much better another could be"
      : `It is within ${room.text} of the best possible${trials}: none has ${better} than ` +
        `${valueText(voice, upperBound)}, which is ${formatPercent(gap)} away`;
  return `Best so far: ${ending} before this portfolio was proved best. ${remainder}.`;
}

/** How far a bound lies above a value: in money, unless no sure amount has the paper's utility there. */
function roomAbove({ model, worth }: Voice, value: number, bound: number): { amount: number; text: string } {
  const [low, high] = [sureWorthOf(model, value), sureWorthOf(model, bound)];
  const isMoney = low !== null && high !== null;
  const amount = Math.max(isMoney ? high - low : bound - value, 0);
  // Rounded up, so that the claim is true as it reads.
  const text = amount > 0 ? shownAtMost((negated) => (isMoney ? worth : formatNumber)(0 - negated), -amount) : worth(0);
  return { amount, text: isMoney ? text : `${text} in utility` };
}

function describeImpossible({ model, worth }: Voice, conflict: Conflict | null, trials: string): string {
  const { highest = null, proved = false } = conflict?.floor ?? {};
  if (!model.floor || !conflict?.floor || (highest === null && proved)) {
    const confidence = model.overruns && conflict?.confidence?.length ? model.overruns.confidence : null;
    const caveat =
      confidence === null ? "" : `, if each budget must hold with a chance of ${formatPercent(confidence)}`;
    return `No portfolio satisfies the budgets and rules together${caveat}.`;
  }
  const unmet = `No portfolio meets the downside floor of ${worth(model.floor.least)}${trials}.`;
  if (highest === null) return `${unmet} Time ran out before a floor that can be met was found.`;
  return `${unmet} The highest floor ${proved ? "that can be met" : "found so far"} is ${shownAtMost(worth, highest)}.`;
}
