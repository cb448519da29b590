import { outlaysOf } from "./model";
import type { Limit, Model, Overruns, Portfolio } from "./model";
import { normalChance, normalScore } from "./normal";

/** The contract's allowance for binary rounding, as a share of a limit's size: 0.1 + 0.2 fits a budget of 0.3. */
export const LIMIT_TOLERANCE = 1e-12;

/** A budget or resource as one row: the chosen projects' amounts, at their delays, against `bound`. */
export interface LimitRow {
  amount: (project: number, delay: number) => number;
  /** The sum of the sizes of the figures that make up `amount`. */
  size: (project: number, delay: number) => number;
  direction: "<=" | ">=" | "=";
  bound: number;
  /** The sum of the sizes of the figures that make up `bound`. */
  boundSize: number;
  /** Where the row must hold at a confidence. A project's amount then has the deviation spread × amount. */
  overruns?: Overruns;
}

/**
 * The row that one of the model's budgets or resources stands for. With carry-over, a period's budget caps all spending
 * so far, with interest, by all budgets so far.
 */
export function limitRow(model: Model, limit: Limit): LimitRow {
  const { use, group, direction = "<=" } = limit;
  const index = model.budgets.indexOf(limit);
  const overruns = index >= 0 ? model.overruns : undefined;
  const plain = (amount: LimitRow["amount"]): LimitRow => ({
    amount,
    size: (i, delay) => Math.abs(amount(i, delay)),
    direction,
    bound: limit.limit,
    boundSize: Math.abs(limit.limit),
    overruns,
  });
  if (index >= 0 && !limit.isTotal) {
    if (model.carryOver !== undefined) return { ...cumulative(model.budgets, index, model.carryOver), overruns };
    return plain((i, delay) => (delay > index ? 0 : model.budgets[index - delay].use[i]));
  }
  if (model.delays && typeof group?.measure === "number") {
    const [period, members, outlays] = [group.measure, new Set(group.members), outlaysOf(model)];
    return plain((i, delay) => (delay > period || !members.has(i) ? 0 : outlays[period - delay].use[i]));
  }
  return plain((i) => use[i]);
}

/** For each period, each project's undelayed outlays up to it, with interest, and the sum of their sizes. */
interface Compounded {
  interest: number;
  amounts: Float64Array[];
  sizes: Float64Array[];
}

const knownCompounded = new WeakMap<Limit[], Compounded>();

function compoundedOutlays(budgets: Limit[], interest: number): Compounded {
  const known = knownCompounded.get(budgets);
  if (known?.interest === interest) return known;
  const runningTotals = (figure: (outlay: number) => number) => {
    let totals = new Float64Array(budgets[0].use.length);
    return budgets.map(({ use }) => (totals = totals.map((total, i) => total * (1 + interest) + figure(use[i]))));
  };
  const compounded = { interest, amounts: runningTotals((outlay) => outlay), sizes: runningTotals(Math.abs) };
  knownCompounded.set(budgets, compounded);
  return compounded;
}

function cumulative(budgets: Limit[], period: number, interest: number): LimitRow {
  const { amounts, sizes } = compoundedOutlays(budgets, interest);
  const limitsSoFar = (figure: (limit: number) => number) =>
    budgets.slice(0, period + 1).reduce((total, { limit }) => total * (1 + interest) + figure(limit), 0);
  return {
    amount: (i, delay) => (delay > period ? 0 : amounts[period - delay][i]),
    size: (i, delay) => (delay > period ? 0 : sizes[period - delay][i]),
    direction: "<=",
    bound: limitsSoFar((limit) => limit),
    boundSize: limitsSoFar(Math.abs),
  };
}

/** Where a portfolio stands against one row. */
export interface RowStanding {
  total: number;
  /** What must be kept back for overruns, so that the row holds at its confidence. It is 0 without them. */
  contingency: number;
  holds: boolean;
  /** The standard deviation of `total`, and the rounding that is forgiven. */
  deviation: number;
  tolerance: number;
}

/** A negative correlation that rounding has left a little impossible is read as the lowest that is possible. */
export function costCorrelation({ correlation, spreads }: Overruns): number {
  return Math.max(correlation, -1 / Math.max(spreads.length - 1, 1));
}

export function rowStanding(row: LimitRow, portfolio: Portfolio): RowStanding {
  const { overruns, direction, bound } = row;
  let [total, size, sum, squares] = [0, 0, 0, 0];
  for (let i = 0; i < portfolio.length; i++) {
    if (!portfolio[i]) continue;
    const amount = row.amount(i, portfolio[i] - 1);
    total += amount;
    size += row.size(i, portfolio[i] - 1);
    if (!overruns) continue;
    sum += overruns.spreads[i] * amount;
    squares += (overruns.spreads[i] * amount) ** 2;
  }
  const correlation = overruns ? costCorrelation(overruns) : 0;
  const deviation = Math.sqrt(Math.max((1 - correlation) * squares + correlation * sum * sum, 0));
  const contingency = overruns && deviation > 0 ? normalScore(overruns.confidence) * deviation : 0;
  const tolerance = LIMIT_TOLERANCE * Math.max(row.boundSize, size);
  const holds =
    (direction === ">=" || total + contingency <= bound + tolerance) &&
    (direction === "<=" || total >= bound - tolerance);
  return { total, contingency, holds, deviation, tolerance };
}

/** Whether a portfolio keeps one of the model's budgets or resources. */
export function keepsLimit(model: Model, limit: Limit, portfolio: Portfolio): boolean {
  return rowStanding(limitRow(model, limit), portfolio).holds;
}

/** What reports say about one budget or resource. */
export interface LimitStatus {
  source: Limit;
  /** As typed: for a `share`, the fraction. */
  limit: number;
  /** The planned use; for a period, in that period alone; for a `share`, the group's fraction of all spending. */
  spend: number;
  /** From the period before, with its interest. Null but for a period's budget with carry-over. */
  carriedIn: number | null;
  /** To the next period, before interest. Null without carry-over, and in the last period. */
  carriedOut: number | null;
  /** limit + carriedIn − spend, before any contingency. It is negative where a `>=` limit is exceeded, as it may be. */
  left: number;
  holds: boolean;
  /** Null but for a budget with overruns. With carry-over, both concern all spending so far. */
  contingency: number | null;
  chanceOfHolding: number | null;
}

/** In the order of the model's own lists. */
export function limitStatuses(
  model: Model,
  portfolio: Portfolio,
): { budgets: LimitStatus[]; resources: LimitStatus[] } {
  const budgets = model.budgets.map((budget) => statusOf(model, budget, portfolio));
  if (model.carryOver !== undefined) {
    const periods = budgets.filter(({ source }) => !source.isTotal);
    const lapsing = { ...model, carryOver: undefined };
    for (const [t, status] of periods.entries()) {
      status.spend = rowStanding(limitRow(lapsing, status.source), portfolio).total;
      status.carriedIn = t > 0 ? periods[t - 1].left * (1 + model.carryOver) : 0;
      status.carriedOut = t < periods.length - 1 ? status.left : null;
    }
  }
  return { budgets, resources: model.resources.map((resource) => statusOf(model, resource, portfolio)) };
}

function statusOf(model: Model, source: Limit, portfolio: Portfolio): LimitStatus {
  const row = limitRow(model, source);
  const { total, contingency, holds, deviation, tolerance } = rowStanding(row, portfolio);
  const left = Math.abs(row.bound - total) <= tolerance ? 0 : row.bound - total;
  const status = {
    source,
    limit: source.limit,
    spend: total,
    carriedIn: null,
    carriedOut: null,
    left,
    holds,
    contingency: row.overruns ? contingency : null,
    chanceOfHolding: row.overruns ? (deviation > 0 ? normalChance(left / deviation) : Number(holds)) : null,
  };
  if (source.group?.measure !== "share") return status;
  const { members, bound } = source.group;
  const spendOf = (projects: number[]) =>
    outlaysOf(model).reduce((sum, { use }) => projects.reduce((s, i) => (portfolio[i] ? s + use[i] : s), sum), 0);
  const whole = spendOf([...portfolio.keys()]);
  const share = whole === 0 ? 0 : spendOf(members) / whole;
  return { ...status, limit: bound, spend: share, left: left === 0 && whole !== 0 ? 0 : bound - share };
}

/** What the portfolio plans to spend in each budget period, whether or not the period has a cap. */
export function spendByPeriod(model: Model, portfolio: Portfolio): number[] {
  const outlays = outlaysOf(model);
  return outlays.map((_, t) =>
    portfolio.reduce((sum, start, i) => (start && start <= t + 1 ? sum + outlays[t + 1 - start].use[i] : sum), 0),
  );
}
