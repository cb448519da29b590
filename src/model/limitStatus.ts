import { statementOf } from "./financing/statement";
import { financingTerms, mostOwed } from "./financing/terms";
import { amountsWithin, holdsSpent, keepsLimit, limitRow, limitsOf, sourceOf } from "./limits";
import { outlaysOf } from "./model";
import type { Limit, Model, Portfolio, Span } from "./model";
import { normalChance } from "./normal";
import { rowStanding } from "./row";

/** What reports say about one limit. */
export interface LimitStatus {
  source: Limit;
  isBudget: boolean;
  /** As typed: for a `share`, the fraction. */
  limit: number;
  /** The planned use; for a period, in that period alone; for a `share`, the group's fraction of all spending. */
  spend: number;
  /** From the period before, with its interest, and negative for a debt. Null without carry-over or borrowing. */
  carriedIn: number | null;
  /** To the next period, before interest. Null without carry-over, and in the last period. */
  carriedOut: number | null;
  reinvested: number;
  /** What is owed at the end of the period. */
  borrowed: number;
  /** All that was there less `spend`, before any contingency. It is negative where a `>=` limit is passed. */
  left: number;
  holds: boolean;
  /** Null but for a budget with overruns. With carry-over, both concern all spending so far. */
  contingency: number | null;
  chanceOfHolding: number | null;
}

/** In the order of `limitsOf`. */
export function limitStatuses(model: Model, portfolio: Portfolio): LimitStatus[] {
  const statuses = limitsOf(model).map((limit) => statusOf(model, limit, portfolio));
  if (model.financing) {
    const { budget, funds } = statementOf(model, portfolio);
    const accounts = [budget, ...funds].flatMap((periods) =>
      periods.map((account, t) => ({ ...account, isLast: t === periods.length - 1 })),
    );
    accounts.forEach(({ carriedIn, reinvested, repaid, interest, paid, left, debt, isLast }, k) => {
      const passesOn = model.carryOver !== undefined || (k < budget.length && model.financing?.borrowing);
      const holds = keepsLimit(model, statuses[k].source, portfolio);
      // What may not be borrowed is short.
      const borrowed = holds ? debt : Math.min(debt, mostOwed(financingTerms(model), k));
      Object.assign(statuses[k], {
        spend: paid,
        carriedIn: passesOn ? carriedIn - repaid - interest : null,
        carriedOut: model.carryOver === undefined || isLast ? null : left,
        reinvested,
        borrowed,
        left: left + (borrowed - debt),
        holds,
      });
    });
  } else if (model.carryOver !== undefined) {
    const periods = statuses.filter(({ source }) => sourceOf(model, source) === "budget");
    const lapsing = { ...model, carryOver: undefined };
    for (const [t, status] of periods.entries()) {
      status.spend = statusOf(lapsing, status.source, portfolio).spend;
      status.carriedIn = t > 0 ? periods[t - 1].left * (1 + model.carryOver) : 0;
      status.carriedOut = t < periods.length - 1 ? status.left : null;
    }
  }
  return statuses;
}

function statusOf(model: Model, source: Limit, portfolio: Portfolio): LimitStatus {
  const row = limitRow(model, source);
  const { total, contingency, holds, deviation, tolerance } = rowStanding(row, portfolio);
  const left = Math.abs(row.bound - total) <= tolerance ? 0 : row.bound - total;
  const status = {
    source,
    isBudget: model.budgets.includes(source),
    limit: source.limit,
    spend: total + (row.already ?? 0),
    carriedIn: null,
    carriedOut: null,
    reinvested: 0,
    borrowed: 0,
    left,
    holds,
    contingency: row.overruns ? contingency : null,
    chanceOfHolding: row.overruns ? (deviation > 0 ? normalChance(left / deviation) : Number(holds)) : null,
  };
  const { group, span } = source;
  if (group?.measure !== "share" || !span) return status;
  const { members, bound } = group;
  const whole = totalWithin(model, span, portfolio);
  const share = whole === 0 ? 0 : totalWithin(model, span, portfolio, members) / whole;
  return { ...status, limit: bound, spend: share, left: left === 0 && whole !== 0 ? 0 : bound - share };
}

/** What some projects have in some periods: all of it for the chosen, and for the rest what has been spent. */
export function totalWithin(model: Model, span: Span, portfolio: Portfolio, among = [...portfolio.keys()]): number {
  const amount = amountsWithin(model, span);
  const spent = holdsSpent(span) ? model.spent : undefined;
  return among.reduce((sum, i) => sum + (portfolio[i] ? amount(i, portfolio[i] - 1) : (spent?.[i] ?? 0)), 0);
}

/** What the portfolio plans to spend in each budget period, whether or not the period has a cap. */
export function spendByPeriod(model: Model, portfolio: Portfolio): number[] {
  return outlaysOf(model).map((_, t) => totalWithin(model, { of: "outlays", from: t, to: t }, portfolio));
}

/** A measure in one period: what the portfolio uses or yields, and the limits on that. */
export interface Load {
  label: string;
  amount: number;
  least: number | null;
  most: number | null;
}

/** For each of the model's measures, its load in every period up to the last budget, limit or amount. */
export function loadsOf(model: Model, portfolio: Portfolio): { label: string; periods: Load[] }[] {
  return (model.measures ?? []).map(({ label, periods }, of) => {
    const own = model.resources.filter(({ span, group }) => !group && span?.of === of);
    const loads = periods.map((period, t): Load => {
      const bound = (other: string) =>
        own.find(({ span, direction = "<=" }) => span?.from === t && direction !== other)?.limit ?? null;
      const amount = totalWithin(model, { of, from: t, to: t }, portfolio);
      return { label: period.label, amount, least: bound("<="), most: bound(">=") };
    });
    const last = loads.findLastIndex(({ amount, least, most }) => amount !== 0 || least !== null || most !== null);
    return { label, periods: loads.slice(0, Math.max(last + 1, outlaysOf(model).length)) };
  });
}
