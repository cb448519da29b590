import { outlaysOf } from "./model";
import type { Limit, Model, Overruns, Portfolio, Span } from "./model";
import { normalScore } from "./normal";
import { typedPeriods } from "./starts";

/** The contract's allowance for binary rounding, as a share of a limit's size: 0.1 + 0.2 fits a budget of 0.3. */
export const LIMIT_TOLERANCE = 1e-12;

/** Every limit of the model, budgets first. Checking, solving, conflicts and reports go by this one list. */
export function limitsOf({ budgets, resources }: Model): Limit[] {
  return [...budgets, ...resources];
}

export type LimitSource = "budget" | "total budget" | "resource" | "measure" | "group";

export function sourceOf({ budgets }: Model, limit: Limit): LimitSource {
  if (budgets.includes(limit)) return limit.isTotal ? "total budget" : "budget";
  return limit.group ? "group" : limit.span ? "measure" : "resource";
}

/** A limit of any source as one row: the chosen projects' amounts, at their delays, against `bound`. */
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
 * The row that one of the model's limits stands for. With carry-over, a period's budget caps all spending
 * so far, with interest, by all budgets so far.
 */
export function limitRow(model: Model, limit: Limit): LimitRow {
  const { use, span, direction = "<=" } = limit;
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
  if (!span) return plain((i) => use[i]);
  const within = amountsWithin(model, span);
  return plain((i, delay) => use[i] && use[i] * within(i, delay));
}

/** What a project, at a delay, has in some periods. */
export function amountsWithin(model: Model, { of, from, to }: Span): LimitRow["amount"] {
  if (of === "starts") {
    const { first } = typedPeriods(model);
    return (i, delay) => Number(from <= first[i] + delay && first[i] + delay <= to);
  }
  const periods = of === "outlays" ? outlaysOf(model) : (model.measures?.[of].periods ?? []);
  return (i, delay) => {
    let sum = 0;
    for (let t = Math.max(from - delay, 0); t <= to - delay && t < periods.length; t++) sum += periods[t].use[i];
    return sum;
  };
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

export function keepsLimit(model: Model, limit: Limit, portfolio: Portfolio): boolean {
  return rowStanding(limitRow(model, limit), portfolio).holds;
}
