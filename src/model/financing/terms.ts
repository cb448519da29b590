import { outlaysOf } from "../model";
import type { Financing, Fund, Model, Outlay } from "../model";

/** A model's financing, arranged for working out who pays. */
export interface FinancingTerms extends Financing {
  /** What choosing a project adds. What it has `spent` is paid for in the first period, chosen or not. */
  outlays: Outlay[];
  spent?: Float64Array;
  /** By period, and by fund and then period. */
  budgets: number[];
  amounts: number[][];
  /** What a unit that is left, or that is short, at the end of a period becomes in the next. */
  growth: { left: number; short: number };
  /** Projects that the funds treat alike are one pool, which has a largest share for each fund. */
  pools: number[][];
  poolOf: number[];
}

const knownPools = new WeakMap<Financing, Pick<FinancingTerms, "pools" | "poolOf">>();

export function financingTerms(model: Model): FinancingTerms {
  const { budgets, carryOver, projects, financing = { funds: [] } } = model;
  const moneyOf = (fund?: number) => budgets.flatMap((each) => (!each.isTotal && each.fund === fund ? each.limit : []));
  const left = carryOver === undefined ? 0 : 1 + carryOver;
  const pooled = knownPools.get(financing) ?? pool(financing.funds, projects.length);
  knownPools.set(financing, pooled);
  return {
    ...financing,
    ...pooled,
    outlays: outlaysToCome(model),
    spent: model.spent,
    budgets: moneyOf(),
    amounts: financing.funds.map((_, fund) => moneyOf(fund)),
    growth: { left, short: financing.borrowing ? 1 + financing.borrowing.rate : left },
  };
}

function outlaysToCome(model: Model): Outlay[] {
  const [outlays, { spent }] = [outlaysOf(model), model];
  if (!spent) return outlays;
  return [{ ...outlays[0], use: outlays[0].use.map((outlay, i) => outlay - spent[i]) }, ...outlays.slice(1)];
}

function pool(funds: Fund[], projectCount: number) {
  const places = new Map<string, number>();
  const pools: number[][] = [];
  const poolOf = Array.from({ length: projectCount }, (_, i) => {
    const shares = funds.map((fund) => fund.shares[i]);
    const place = places.get(shares.join()) ?? pools.push(shares) - 1;
    places.set(shares.join(), place);
    return place;
  });
  return { pools, poolOf };
}

/** The most that may be owed at the end of a period. */
export function mostOwed({ borrowing, budgets }: FinancingTerms, period: number): number {
  return borrowing && period < budgets.length - 1 ? (borrowing.limit ?? Infinity) : 0;
}

/** Whether debt takes anything off the value. */
export function chargesInterest({ financing }: Model): boolean {
  return financing?.borrowing?.charges.some((charge) => charge > 0) ?? false;
}
