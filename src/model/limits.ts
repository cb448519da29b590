import { balancesOf } from "./financing/balances";
import { rowUsingUp } from "./financing/prices";
import { outlaysOf } from "./model";
import type { Limit, Model, Portfolio, Span } from "./model";
import { changesByFunding } from "./replan";
import { rowStanding } from "./row";
import type { LimitRow } from "./row";
import { typedPeriods } from "./starts";

/** Every limit of the model, budgets first. Checking, solving, conflicts and reports go by this one list. */
export function limitsOf({ budgets, resources }: Model): Limit[] {
  return [...budgets, ...resources];
}

export type LimitSource = "budget" | "total budget" | "fund" | "resource" | "measure" | "group" | "changes";

export function sourceOf({ budgets }: Model, limit: Limit): LimitSource {
  if (budgets.includes(limit)) return limit.isTotal ? "total budget" : limit.fund === undefined ? "budget" : "fund";
  if (limit.isOnChanges) return "changes";
  return limit.group ? "group" : limit.span ? "measure" : "resource";
}

/**
 * The row that one of the model's limits stands for. With carry-over, a period's budget caps all spending
 * so far, with interest, by all budgets so far. With financing no one row says all, and a budget's pools it with the funds.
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
  if (limit.fund !== undefined) return plain(() => 0);
  if (limit.isOnChanges)
    return less(plain(changesByFunding(model)), model.approved?.isApproved.filter(Boolean).length ?? 0);
  if (index >= 0 && !limit.isTotal) {
    if (model.financing)
      return rowUsingUp(
        model,
        index,
        model.financing.funds.map(() => true),
      );
    const { carryOver } = model;
    if (carryOver !== undefined) {
      return lessSpent(
        model,
        { ...cumulative(model.budgets, index, carryOver), overruns },
        () => (1 + carryOver) ** index,
      );
    }
    const row = plain((i, delay) => (delay > index ? 0 : model.budgets[index - delay].use[i]));
    return index === 0 ? lessSpent(model, row, () => 1) : row;
  }
  if (!span)
    return limit.isTotal
      ? lessSpent(
          model,
          plain((i) => use[i]),
          () => 1,
        )
      : plain((i) => use[i]);
  const within = amountsWithin(model, span);
  const row = plain((i, delay) => use[i] && use[i] * within(i, delay));
  return holdsSpent(span) ? lessSpent(model, row, (i) => use[i]) : row;
}

export function holdsSpent({ of, from }: Span): boolean {
  return of === "outlays" && from === 0;
}

function less(row: LimitRow, already: number): LimitRow {
  return { ...row, already, bound: row.bound - already };
}

/** Money that has gone counts whatever is chosen, and cannot overrun. `weight` is what a unit of it adds to the row. */
function lessSpent({ spent }: Model, row: LimitRow, weight: (project: number) => number): LimitRow {
  if (!spent) return row;
  const gone = spent.map((amount, i) => amount * weight(i));
  const already = gone.reduce((sum, amount) => sum + amount, 0);
  return {
    ...less(row, already),
    amount: (i, delay) => row.amount(i, delay) - gone[i],
    size: (i, delay) => row.size(i, delay) + Math.abs(gone[i]),
  };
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

/** Whether this is a period's budget that holds if the period can be paid for, from whatever source. */
export function isFinanced(model: Model, limit: Limit): boolean {
  return model.financing !== undefined && sourceOf(model, limit) === "budget";
}

export function keepsLimit(model: Model, limit: Limit, portfolio: Portfolio): boolean {
  if (isFinanced(model, limit)) return balancesOf(model, portfolio).holds[model.budgets.indexOf(limit)];
  return rowStanding(limitRow(model, limit), portfolio).holds;
}

/** A limit on a group's share, with another bound. */
export function atShare(limit: Limit, bound: number): Limit {
  const group = limit.group!;
  return { ...limit, group: { ...group, bound }, use: limit.use.map((weight) => weight + group.bound - bound) };
}
