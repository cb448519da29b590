import type { Limit, Model, Portfolio } from "./model";
import { startOf, typedPeriods } from "./starts";

/** How a portfolio differs from the approved plan, as project indices. */
export interface PlanChanges {
  kept: number[];
  stopped: number[];
  added: number[];
  /** Funded in both, at another start than the approved one. */
  moved: number[];
  /** What has been spent on projects that are not funded. */
  stranded: number;
}

export function planChanges(model: Model, portfolio: Portfolio): PlanChanges {
  const { isApproved = [], starts } = model.approved ?? {};
  const changes: PlanChanges = {
    kept: [],
    stopped: [],
    added: [],
    moved: [],
    stranded: strandedMoney(model, portfolio),
  };
  portfolio.forEach((entry, i) => {
    if (!entry && !isApproved[i]) return;
    const isMoved = starts && starts[i] !== startOf(model, portfolio, i);
    changes[!entry ? "stopped" : !isApproved[i] ? "added" : isMoved ? "moved" : "kept"].push(i);
  });
  return changes;
}

export function changeCount(model: Model, portfolio: Portfolio): number {
  const { stopped, added, moved } = planChanges(model, portfolio);
  return stopped.length + added.length + moved.length;
}

/** With nothing funded, every approved project is a change. This is what funding one project adds to that count. */
export function changesByFunding(model: Model): (project: number, delay: number) => number {
  const { isApproved = [], starts } = model.approved ?? {};
  const { first } = typedPeriods(model);
  return (i, delay) => (!isApproved[i] ? 1 : !starts || starts[i] === first[i] + delay ? -1 : 0);
}

export function limitOnChanges(projectCount: number, most: number): Limit {
  return { label: "Changes", use: new Float64Array(projectCount).fill(1), limit: most, isOnChanges: true };
}

export function mostChanges({ resources }: Model): number | null {
  return resources.find(({ isOnChanges }) => isOnChanges)?.limit ?? null;
}

/** Null lifts the limit. */
export function withMostChanges(model: Model, most: number | null): Model {
  const others = model.resources.filter(({ isOnChanges }) => !isOnChanges);
  return { ...model, resources: most === null ? others : [...others, limitOnChanges(model.projects.length, most)] };
}

export function strandedMoney({ spent }: Model, portfolio: Portfolio): number {
  return spent?.reduce((sum, amount, i) => (portfolio[i] ? sum : sum + amount), 0) ?? 0;
}

/** What dropping each project takes off the value. Nothing comes off a score. */
export function costsOfDropping({ spent, score }: Model): Float64Array | undefined {
  return score ? undefined : spent;
}
