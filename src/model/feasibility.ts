import { keepsLimit, limitsOf } from "./limits";
import type { DownsideFloor, Limit, Model, Portfolio, Rule } from "./model";
import { keepsFloor } from "./risk/downside";
import { lateStarts, longestDelayBefore, startOf } from "./starts";

export function obeysRule(model: Model, { kind, count, projects }: Rule, portfolio: Portfolio): boolean {
  const chosen = projects.filter((i) => portfolio[i]).length;
  const first = portfolio[projects[0]];
  const start = (i: number) => startOf(model, portfolio, i);
  const isInTime = (i: number) =>
    portfolio[i] > 0 && portfolio[i] - 1 <= longestDelayBefore(model, kind, i, start(projects[0]));
  switch (kind) {
    case "include":
      return chosen === projects.length;
    case "exclude":
      return chosen === 0;
    case "at most":
      return chosen <= (count ?? 0);
    case "at least":
      return chosen >= (count ?? 0);
    case "exactly":
      return chosen === count;
    case "exclusive":
      return chosen <= 1;
    case "requires":
    case "after":
      return !first || projects.slice(1).every(isInTime);
    case "requires any":
      return !first || projects.slice(1).some(isInTime);
    case "together":
      return chosen === 0 || chosen === projects.length;
    case "starts from":
      return projects.every((i) => !portfolio[i] || start(i) >= (count ?? 0));
    case "starts by":
      return projects.every((i) => !portfolio[i] || start(i) <= (count ?? 0));
  }
}

/** The last word on what may be chosen, in the user's units and free of solver tolerances. */
export function isFeasible(model: Model, portfolio: Portfolio): boolean {
  return (
    limitsOf(model).every((limit) => keepsLimit(model, limit, portfolio)) &&
    model.rules.every((rule) => obeysRule(model, rule, portfolio)) &&
    lateStarts(model, portfolio).length === 0 &&
    keepsFloor(model, portfolio)
  );
}

/** All that a portfolio breaks, as the model's own objects. */
export interface Breaches {
  limits: Limit[];
  rules: Rule[];
  /** The projects that start later than is offered. */
  lateStarts: number[];
  floor: DownsideFloor | null;
}

export function breachesOf(model: Model, portfolio: Portfolio): Breaches {
  return {
    limits: limitsOf(model).filter((limit) => !keepsLimit(model, limit, portfolio)),
    rules: model.rules.filter((rule) => !obeysRule(model, rule, portfolio)),
    lateStarts: lateStarts(model, portfolio),
    floor: model.floor && !keepsFloor(model, portfolio) ? model.floor : null,
  };
}
