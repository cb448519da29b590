import type { Limit, Model, Rule } from "../../model/model";
import type { Conflict, Solution, SolveOptions } from "../../solver/solution";
import { countOf, listOf } from "../phrases";
import type { Problem } from "../port";
import { formatNumber, formatPercent } from "./numbers";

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
