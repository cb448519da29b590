import { samePortfolio } from "../model";
import type { Model, Portfolio } from "../model";
import { LIMIT_TOLERANCE } from "../row";
import { drawOnFunds } from "./drawing";
import type { Drawing } from "./drawing";
import { financingTerms, mostOwed } from "./terms";
import type { FinancingTerms } from "./terms";

/** Hands each chosen project to `take`, with its delay and how much of it is chosen. */
export type Holdings = (take: (project: number, delay: number, share: number) => void) => void;

/** Where the budget stands at the end of each period, once the funds have paid all they can. */
export interface Balances {
  /** What is left, or if it is negative, owed. */
  balances: number[];
  reinvested: number[];
  holds: boolean[];
  /** The rounding that is forgiven in each period. */
  tolerances: number[];
  /** What the debt takes off the value. */
  charge: number;
  drawing: Drawing;
}

export function holdingsOf(portfolio: Portfolio): Holdings {
  return (take) => portfolio.forEach((entry, project) => entry && take(project, entry - 1, 1));
}

/** `payeeOf` and `shares` say which projects are paid for together. */
export function balance(
  terms: FinancingTerms,
  holdings: Holdings,
  payeeOf = terms.poolOf,
  shares = terms.pools,
): Balances {
  const { outlays, budgets, growth, borrowing } = terms;
  const needs = outlays.map(() => new Float64Array(shares.length));
  const [spend, reinvested, sizes] = [0, 1, 2].map(() => outlays.map(() => 0));
  terms.spent?.forEach((amount, project) => {
    needs[0][payeeOf[project]] += amount;
    spend[0] += amount;
  });
  holdings((project, delay, share) => {
    for (let t = delay; t < outlays.length; t++) {
      const outlay = share * outlays[t - delay].use[project];
      const inflow = share * (terms.reinvested?.[t - delay][project] ?? 0);
      if (outlay > 0) needs[t][payeeOf[project]] += outlay;
      spend[t] += outlay;
      reinvested[t] += inflow;
      sizes[t] += Math.abs(outlay) + inflow;
    }
  });
  const drawing = drawOnFunds(terms, needs, shares);
  let [before, size, charge] = [0, 0, 0];
  const tolerances = sizes.map(
    (own, t) => LIMIT_TOLERANCE * Math.max((size = size * growth.short + own), moneySize(terms, t)),
  );
  const balances = budgets.map((budget, t) => {
    before = before * (before < 0 ? growth.short : growth.left) + budget + reinvested[t] - spend[t] + drawing.paid[t];
    charge += Math.max(-before, 0) * (borrowing?.charges[t] ?? 0);
    return before;
  });
  const holds = balances.map((left, t) => left >= -mostOwed(terms, t) - tolerances[t]);
  return { balances, reinvested, holds, tolerances, charge, drawing };
}

/** The size of all the money that can reach a period. Rounding is forgiven as a share of it. */
export function moneySize({ budgets, amounts, growth, borrowing }: FinancingTerms, period: number): number {
  let size = 0;
  for (let t = 0; t <= period; t++)
    size = size * growth.short + amounts.reduce((sum, fund) => sum + fund[t], Math.abs(budgets[t]));
  return size + Math.min(borrowing?.limit ?? 0, size);
}

const lastBalanced = new WeakMap<Model, { portfolio: Portfolio; balances: Balances }>();

/** Each period's budget asks for the same portfolio's in turn, so the last are kept. */
export function balancesOf(model: Model, portfolio: Portfolio): Balances {
  const last = lastBalanced.get(model);
  if (last && samePortfolio(last.portfolio, portfolio)) return last.balances;
  const balances = balance(financingTerms(model), holdingsOf(portfolio));
  lastBalanced.set(model, { portfolio: portfolio.slice(), balances });
  return balances;
}
