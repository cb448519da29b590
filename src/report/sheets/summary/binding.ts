import { obeysRule } from "../../../model/feasibility";
import { balancesOf } from "../../../model/financing/balances";
import { limitStatuses } from "../../../model/limitStatus";
import { isFinanced, limitRow, limitsOf } from "../../../model/limits";
import type { Limit, Model, Portfolio, Rule } from "../../../model/model";
import { rowStanding } from "../../../model/row";
import { longestDelay, shortestDelays } from "../../../model/starts";
import { projectWorths } from "../projectWorths";

const MOST_FINANCED_STEPS = 500;

/** One decision changed: `start` is the project's new entry in the portfolio. */
interface Step {
  project: number;
  start: number;
}

/**
 * The limits and rules that bind. One does if it forbids a step that would add expected value: funding one more
 * project, or dropping one that loses money. A limit that is met exactly does too.
 */
export function bindingOf(model: Model, portfolio: Portfolio): { limits: Set<Limit>; rules: Rule[] } {
  const shortest = shortestDelays(model);
  const steps = projectWorths(model, portfolio).flatMap((worth, project): Step[] => {
    if (portfolio[project]) return worth < 0 ? [{ project, start: 0 }] : [];
    const length = worth > 0 ? 1 + longestDelay(model, project) : 0;
    return Array.from({ length }, (_, delay) => ({ project, start: 1 + delay })).slice(shortest[project]);
  });
  const after = ({ project, start }: Step) => portfolio.slice().fill(start, project, project + 1);

  // With financing each step takes a flow, so only the first few hundred are tried, for all periods at once.
  const afterSteps = model.financing
    ? steps.slice(0, MOST_FINANCED_STEPS).map((step) => balancesOf(model, after(step)).holds)
    : [];
  const statuses = model.financing ? limitStatuses(model, portfolio) : [];

  function binds(limit: Limit, k: number): boolean {
    if (isFinanced(model, limit)) return afterSteps.some((holds) => !holds[k]);
    if (limit.fund !== undefined) return statuses[k].left === 0 && statuses[k].spend > 0;
    const row = limitRow(model, limit);
    const { total, contingency, tolerance } = rowStanding(row, portfolio);
    const left = row.bound - total - contingency;
    if (Math.abs(left) <= tolerance) return true;
    return steps.some((step) => {
      const { project, start } = step;
      const change = start ? row.amount(project, start - 1) : -row.amount(project, portfolio[project] - 1);
      // Most steps plainly fit, which saves summing the row again.
      const fits = row.overruns ? change === 0 : row.direction === ">=" ? change >= left : change <= left;
      return !fits && !rowStanding(row, after(step)).holds;
    });
  }
  const forbids = (rule: Rule) => {
    const members = new Set(rule.projects);
    return steps.some((step) => members.has(step.project) && !obeysRule(model, rule, after(step)));
  };
  return { limits: new Set(limitsOf(model).filter(binds)), rules: model.rules.filter(forbids) };
}
