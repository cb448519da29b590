import { outlaysOf } from "./model";
import type { Model, Outlay, Portfolio, RuleKind } from "./model";

/** A portfolio's entry is a byte. */
const LONGEST_DELAY = 254;

/** Each project's first and last period of spending as typed, counted from 0. Both are 0 where it spends nothing. */
export interface TypedPeriods {
  first: Int32Array;
  last: Int32Array;
  count: number;
}

const knownPeriods = new WeakMap<Outlay[], TypedPeriods>();

export function typedPeriods(model: Model): TypedPeriods {
  const key = model.outlays ?? model.budgets;
  const known = knownPeriods.get(key) ?? periodsSpentIn(outlaysOf(model), model.projects.length);
  knownPeriods.set(key, known);
  return known;
}

export function periodsSpentIn(outlays: Outlay[], projectCount: number): TypedPeriods {
  const [first, last] = [new Int32Array(projectCount), new Int32Array(projectCount)];
  for (let t = outlays.length - 1; t >= 0; t--) outlays[t].use.forEach((amount, i) => amount !== 0 && (first[i] = t));
  outlays.forEach(({ use }, t) => use.forEach((amount, i) => amount !== 0 && (last[i] = t)));
  return { first, last, count: outlays.length };
}

/** The period, counted from 0, in which a chosen project first spends. */
export function startOf(model: Model, portfolio: Portfolio, project: number): number {
  return typedPeriods(model).first[project] + portfolio[project] - 1;
}

/** The period in which it last spends. */
export function endOf(model: Model, portfolio: Portfolio, project: number): number {
  return typedPeriods(model).last[project] + portfolio[project] - 1;
}

/** The longest delay that is offered: no start or spending may fall after the last budget period. */
export function longestDelay(model: Model, project: number): number {
  if (!model.delays || model.spent?.[project]) return 0;
  const { last, count } = typedPeriods(model);
  return Math.max(Math.min(model.delays.most[project], count - 1 - last[project], LONGEST_DELAY), 0);
}

/** For each project, the delay that its earliest start calls for, as far as one is offered. */
export function shortestDelays(model: Model): number[] {
  const { first } = typedPeriods(model);
  const delays = model.projects.map(() => 0);
  for (const { kind, count, projects } of model.rules) {
    if (kind !== "starts from") continue;
    for (const i of projects)
      delays[i] = Math.min(Math.max(delays[i], (count ?? 0) - first[i]), longestDelay(model, i));
  }
  return delays;
}

/**
 * The longest delay of a needed project that lets another start in this period. It is negative where none does.
 * Where no start can move, `requires` concerns the choice alone.
 */
export function longestDelayBefore(model: Model, kind: RuleKind, needed: number, start: number): number {
  const { first, last } = typedPeriods(model);
  if (kind === "after") return start - 1 - last[needed];
  return model.delays ? start - first[needed] : 0;
}

/** The chosen projects that start later than is offered. */
export function lateStarts(model: Model, portfolio: Portfolio): number[] {
  const late: number[] = [];
  for (let i = 0; i < portfolio.length; i++) {
    if (portfolio[i] > 1 && portfolio[i] - 1 > longestDelay(model, i)) late.push(i);
  }
  return late;
}

/** What a delay multiplies every outcome of a project by. */
export function delayFactor({ delays }: Model, delay: number): number {
  return delays && delay > 0 ? (1 + delays.rate) ** -delay : 1;
}

/** How much of each project's undelayed outcome a portfolio holds: 0 if it is not chosen, else its delay's factor. */
export function stakesOf(model: Model, portfolio: Portfolio): Float64Array {
  const stakes = new Float64Array(portfolio.length);
  for (let i = 0; i < stakes.length; i++) if (portfolio[i]) stakes[i] = delayFactor(model, portfolio[i] - 1);
  return stakes;
}

/** What a delay takes off a project's value, after discounting. */
export function delayCost({ delays }: Model, project: number, delay: number): number {
  return delays?.costs && delay > 0 ? delays.costs[project] * delay : 0;
}

/** Pairs of a project and one whose end it waits for. */
export function afterLinks({ rules }: Model): [number, number][] {
  return rules.flatMap(({ kind, projects: [i, ...needed] }) =>
    kind === "after" ? needed.map((other): [number, number] => [i, other]) : [],
  );
}

/** Like `shortestDelays`, but each project also waits for those that it comes after, at their own soonest. */
export function soonestDelays(model: Model): number[] {
  const { first, last } = typedPeriods(model);
  const [delays, links] = [shortestDelays(model), afterLinks(model)];
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const [i, other] of links) {
      const needed = Math.min(last[other] + delays[other] + 1 - first[i], longestDelay(model, i));
      if (needed > delays[i]) [delays[i], isSettled] = [needed, false];
    }
  }
  return delays;
}
