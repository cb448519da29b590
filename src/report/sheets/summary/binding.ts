import { obeysRule } from "../../../model/feasibility";
import { balancesOf } from "../../../model/financing/balances";
import { isFinanced, limitRow, limitsOf } from "../../../model/limits";
import type { Limit, Model, Portfolio, Rule } from "../../../model/model";
import { rowStanding } from "../../../model/row";
import { delayCost, delayFactor, longestDelay, shortestDelays } from "../../../model/starts";
import { withoutStart } from "../../story/schedule";
import { projectWorths } from "../projectWorths";

const MOST_FINANCED_STEPS = 500;

/** One decision changed: `start` is the project's new entry in the portfolio. */
interface Step {
  project: number;
  start: number;
}

/**
 * The limits and rules that bind. One does if it forbids a step that would add expected value: funding one more
 * project, starting one a period sooner, or dropping one that loses money. A limit that is met exactly does too.
 * No step leaves its project's window, so windows are never among the rules.
 */
export function bindingOf(model: Model, portfolio: Portfolio): { limits: Set<Limit>; rules: Rule[] } {
  const [shortest, barred] = [shortestDelays(model), withoutStart(model)];
  const steps = projectWorths(model, null).flatMap((worth, project): Step[] => {
    if (barred.has(project)) return [];
    const valueAt = (start: number) =>
      start && worth * delayFactor(model, start - 1) - delayCost(model, project, start - 1);
    const offered = Array.from({ length: 1 + longestDelay(model, project) }, (_, delay) => 1 + delay);
    const [now, allowed] = [portfolio[project], offered.slice(shortest[project])];
    const starts = now ? [0, ...allowed.filter((start) => start === now - 1)] : allowed;
    return starts.filter((start) => valueAt(start) > valueAt(now)).map((start) => ({ project, start }));
  });
  const after = ({ project, start }: Step) => portfolio.slice().fill(start, project, project + 1);

  // With financing each step takes a flow, so only the first few hundred are tried, for all periods at once.
  const afterSteps = model.financing
    ? steps.slice(0, MOST_FINANCED_STEPS).map((step) => balancesOf(model, after(step)).holds)
    : [];

  function binds(limit: Limit, k: number): boolean {
    if (isFinanced(model, limit)) return afterSteps.some((holds) => !holds[k]);
    if (limit.fund !== undefined) return false;
    const row = limitRow(model, limit);
    const { total, contingency, tolerance } = rowStanding(row, portfolio);
    const left = row.bound - total - contingency;
    if (Math.abs(left) <= tolerance) return true;
    return steps.some((step) => {
      const { project, start } = step;
      const amountAt = (entry: number) => entry && row.amount(project, entry - 1);
      const change = amountAt(start) - amountAt(portfolio[project]);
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
