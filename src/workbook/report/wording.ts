import { AXIOMS, checkAxioms, isRiskNeutral } from "../../model/axioms";
import type { Axiom, AxiomCheck, AxiomFailure } from "../../model/axioms";
import type { FittedUtility } from "../../model/fitUtility";
import type { Limit, Model, Rule } from "../../model/model";
import { outcomesWithinReach } from "../../model/reach";
import type { Reach } from "../../model/reach";
import type { Conflict, Solution, SolveOptions } from "../../solver/solution";
import { countOf, listOf } from "../phrases";
import type { Problem } from "../port";
import { formatNumber, formatPercent, formatRoughly } from "./numbers";

export { countOf, formatNumber, formatPercent, listOf };

export function projectList(model: Model, projects: number[], limit?: number): string {
  const labels = projects.map((i) => model.projects[i]);
  return listOf(labels, limit);
}

/** The message with its cell, unless it names the cell itself. */
export function describeProblem({ message, address }: Problem): string {
  return address === null || message.includes(address) ? message : `${message} (${address})`;
}

/** The outcome of a solve in two or three words. */
export function statusLabel({ status, portfolio }: Solution): string {
  if (status === "stopped") return portfolio ? "Best so far" : "None found yet";
  return status === "optimal" ? "Proved best" : "Infeasible";
}

export function describeStatus(solution: Solution, options: SolveOptions): string {
  const { status, portfolio, gap, seconds } = solution;
  if (status === "infeasible") return "No portfolio satisfies the budgets and rules together.";
  if (status === "optimal") {
    const margin = gap !== null && gap > 1e-9 ? ` by more than ${formatPercent(Math.max(gap, options.gap))}` : "";
    return `Proved best: no portfolio within the budgets and rules has a higher expected utility${margin}.`;
  }
  const limit = options.timeLimitSeconds;
  const ending =
    limit !== null && seconds >= limit
      ? `the time limit of ${countOf(limit, "second")} ran out`
      : "the solve was stopped";
  if (!portfolio) return `No portfolio found yet: ${ending}. One may still exist; solve again with more time.`;
  const remainder =
    gap === null ? "There is no bound yet on how much better another could be" : `The gap is ${formatPercent(gap)}`;
  return `Best so far: ${ending} before this portfolio was proved best. ${remainder}.`;
}

/** One entry for each budget, resource and rule of the conflict, at its cell. */
export function describeConflict(model: Model, conflict: Conflict): Problem[] {
  const limit = (noun: string, { label, limit, address }: Limit): Problem => ({
    message: `${noun} ${label}: at most ${formatNumber(limit, 12)}.`,
    address: address ?? null,
  });
  return [
    ...conflict.rules
      .map((k) => model.rules[k])
      .map((rule) => ({ message: `Rule: ${describeRule(model, rule)}.`, address: rule.address ?? null })),
    ...conflict.budgets.map((k) => limit("Budget", model.budgets[k])),
    ...conflict.resources.map((k) => limit("Resource", model.resources[k])),
  ];
}

/** The sentence that introduces the entries of `describeConflict`. */
export function conflictHeadline({ budgets, resources, rules, smallest }: Conflict): string {
  if (budgets.length + resources.length + rules.length === 1) return "No portfolio can meet this. Relax or remove it:";
  const caveat = smallest ? "" : " (time ran out before a smaller set could be ruled out)";
  return `These cannot all hold together${caveat}. Relax or remove at least one:`;
}

function describeRule(model: Model, { kind, count, projects }: Rule): string {
  const listed = projectList(model, projects, 12);
  switch (kind) {
    case "include":
    case "exclude":
      return `${kind} ${listed}`;
    case "requires":
      return `${model.projects[projects[0]]} requires ${projectList(model, projects.slice(1), 12)}`;
    case "exclusive":
      return `exclusive, so at most one of ${listed}`;
    case "together":
      return `together, so all or none of ${listed}`;
    default:
      return `${kind} ${count} of ${listed}`;
  }
}

const MOST_PLACES = 5;

const AXIOM_FAILS: Record<Axiom, { fault: string; effect: string }> = {
  rising: { fault: "The utility does not rise", effect: "There, more money counts as no better, or as worse." },
  concave: { fault: "The utility is not concave", effect: "There, it seeks risk instead of avoiding it." },
  "decreasing risk aversion": {
    fault: "Risk aversion does not decrease",
    effect: "There, the same gamble looks worse the more the firm earns.",
  },
};

/** At most one warning for each axiom. Pass `reach` when it is at hand already. */
export function axiomWarnings(model: Model, reach: Reach[] = outcomesWithinReach(model)): Problem[] {
  const check = checkAxioms(model.utility, reach);
  const messages = AXIOMS.flatMap((axiom) => {
    const failures = check.failures.filter((failure) => failure.axiom === axiom);
    if (failures.length === 0) return axiom === "concave" ? describeJointFailure(model, check) : [];
    const { fault, effect } = AXIOM_FAILS[axiom];
    return [`${fault} ${whereItFails(model, failures, reach)}. ${effect}`];
  });
  return messages.map((message) => ({ message, address: null }));
}

export const RISK_NEUTRAL = "The utility is risk-neutral: only expected returns count.";

/** What to say of a utility that has no axiom warnings. Null where there is no utility. */
export function describeSoundUtility({ returns, utility }: Model): string | null {
  if (!returns) return null;
  return isRiskNeutral(utility)
    ? RISK_NEUTRAL
    : "The utility rises, is concave and has decreasing risk aversion over the outcomes within reach.";
}

function whereItFails(model: Model, failures: AxiomFailure[], reach: Reach[]): string {
  const periodsByPlace = new Map<string, string[]>();
  for (const { period, from, to } of failures) {
    const [isFromLow, isToHigh] = [from === reach[period].low, to === reach[period].high];
    let place = `from ${formatRoughly(from)} to ${formatRoughly(to)}`;
    if (isFromLow) place = isToHigh ? "anywhere within reach" : `below ${formatRoughly(to)}`;
    else if (isToHigh) place = `above ${formatRoughly(from)}`;
    periodsByPlace.set(place, [...(periodsByPlace.get(place) ?? []), model.periods[period]]);
  }
  const places = [...periodsByPlace].map(([place, periods]) => `${place} in ${periodsIn(model, periods)}`);
  const others = new Set([...periodsByPlace.values()].slice(MOST_PLACES).flat());
  const rest = others.size > 0 ? `; and for some returns in ${periodsIn(model, [...others])}` : "";
  const isCrossed = model.utility.some(
    ({ periods }) => new Set(periods).size > 1 && failures.some(({ period }) => periods.includes(period)),
  );
  const caveat = isCrossed ? ", at least for some returns of the other periods" : "";
  return `for returns ${places.slice(0, MOST_PLACES).join("; ")}${rest}${caveat}`;
}

function periodsIn(model: Model, labels: string[]): string {
  if (labels.length === 1) return `period ${labels[0]}`;
  return labels.length === model.periods.length ? "every period" : `periods ${listOf(labels)}`;
}

function describeJointFailure(model: Model, { jointFailure }: AxiomCheck): string[] {
  if (!jointFailure) return [];
  const periods = listOf(jointFailure.periods.map((t) => model.periods[t]));
  const returns = listOf(jointFailure.returns.map((outcome) => formatRoughly(outcome)));
  return [
    `The utility is not concave in periods ${periods} together, for example at returns of ${returns}. ` +
      "There, its cross-period terms make it seek some gambles that span those periods.",
  ];
}

/** The 50-50 bet that explains a fitted curve, and what the fit gave up. */
export function describeFit(fit: FittedUtility): { bet: string; givenUp: string[] } {
  const bet =
    `Expecting ${formatRoughly(fit.centre)} in a period, you would only just accept a 50-50 bet ` +
    `to win ${formatRoughly(fit.bet.win)} more or lose ${formatRoughly(fit.bet.lose)}.`;
  const givenUp: string[] = [];
  if (fit.toleranceRaised) {
    givenUp.push(
      `The tolerance was raised to ${formatRoughly(fit.tolerance)}: with less, no cubic keeps rising and concave ` +
        `up to the best return within reach, ${formatRoughly(fit.high)}.`,
    );
  }
  if (fit.aversionGrowsBelow !== null) {
    givenUp.push(
      `Decreasing risk aversion was given up for returns below ${formatRoughly(fit.aversionGrowsBelow)}, ` +
        "to keep the curve rising and concave. The suggested tolerance, or a larger one, keeps all three.",
    );
  }
  return { bet, givenUp };
}
