// The dual of paying for a portfolio. Put a price on each period's budget, and on each fund in each period, such that
// carrying a fund over gains nothing. A unit of outlay then costs at least its cheapest mix of sources, so for
// every portfolio:
//
//   Σ price × what the budget has left of its own  ≤  Σ price × money − Σ outlay × cheapest mix + Σ price × reinvested

import { chosenProjects } from "../model";
import type { Model, Portfolio } from "../model";
import type { LimitRow } from "../row";
import { balancesOf, moneySize } from "./balances";
import type { Drawing } from "./drawing";
import { financingTerms, mostOwed } from "./terms";
import type { FinancingTerms } from "./terms";

export interface Prices {
  /** By period, and by fund and then period. */
  budgets: number[];
  funds: number[][];
}

/** What a unit more in each period's budget adds to the balance of one period, at these balances, or without debt. */
export function pricesOfBalance({ budgets, growth }: FinancingTerms, period: number, balances?: number[]): number[] {
  const prices = budgets.map(() => 0).fill(1, period, period + 1);
  for (let t = period - 1; t >= 0; t--)
    prices[t] = prices[t + 1] * (balances && balances[t] < 0 ? growth.short : growth.left);
  return prices;
}

/** The funds' prices at which the inequality is an equation for this drawing: a fund is worth the budget that it spares. */
export function pricesAt({ growth, funds }: FinancingTerms, budgets: number[], { emptyUntil }: Drawing): Prices {
  const priced = funds.map((_, fund) => {
    const prices = budgets.map(() => 0);
    budgets.forEach((price, t) => {
      let own = Math.max(price - growth.left * (budgets[t + 1] ?? 0), 0);
      for (let earlier = t; earlier >= 0 && own > 0; earlier--, own *= growth.left)
        if (earlier <= emptyUntil[t][fund]) prices[earlier] += own;
    });
    return prices;
  });
  return { budgets, funds: priced };
}

/** The least that a unit of outlay costs in one period, where each fund may pay this share of it. */
export function cheapestMix(prices: Prices, period: number, shares: number[]): number {
  const priceOf = (fund: number) => Math.min(prices.funds[fund][period], prices.budgets[period]);
  let [cost, unpaid] = [0, 1];
  for (const fund of [...shares.keys()].sort((a, b) => priceOf(a) - priceOf(b))) {
    const share = Math.min(shares[fund], unpaid);
    cost += share * priceOf(fund);
    unpaid -= share;
  }
  return cost + unpaid * prices.budgets[period];
}

/** The right side of the inequality: `money` less the chosen projects' amounts. */
export function priced(terms: FinancingTerms, prices: Prices): { money: number; amount: LimitRow["amount"] } {
  const { outlays, budgets, amounts, pools, poolOf, reinvested } = terms;
  const periods = [...budgets.keys()].filter((t) => prices.budgets[t] > 0);
  const mixes = pools.map((shares) =>
    budgets.map((_, t) => (prices.budgets[t] > 0 ? cheapestMix(prices, t, shares) : 0)),
  );
  const worth = (money: number[], of: number[]) => money.reduce((sum, amount, t) => sum + amount * of[t], 0);
  const gone = terms.spent?.reduce((sum, amount, project) => sum + amount * mixes[poolOf[project]][0], 0) ?? 0;
  return {
    money: amounts.reduce((sum, fund, k) => sum + worth(fund, prices.funds[k]), worth(budgets, prices.budgets)) - gone,
    amount(project, delay) {
      let sum = 0;
      for (const t of periods) {
        if (t < delay) continue;
        const outlay = outlays[t - delay].use[project];
        sum += outlay * (outlay > 0 ? mixes[poolOf[project]][t] : prices.budgets[t]);
        if (reinvested) sum -= prices.budgets[t] * reinvested[t - delay][project];
      }
      return sum;
    },
  };
}

/** What a project adds to the size of a period's figures, of which a share is forgiven. */
export function sizeIn({ outlays, reinvested, growth }: FinancingTerms, period: number): LimitRow["size"] {
  return (project, delay) => {
    let size = 0;
    for (let t = growth.short > 0 ? 0 : Math.max(period - delay, 0); t <= period - delay; t++)
      size = size * growth.short + Math.abs(outlays[t].use[project]) + (reinvested?.[t][project] ?? 0);
    return size;
  };
}

/** A row that every portfolio that can be paid for keeps: what the other funds may not pay must fit these and the budget. */
export function rowUsingUp(model: Model, period: number, isUsedUp: boolean[]): LimitRow {
  const terms = financingTerms(model);
  const budgets = pricesOfBalance(terms, period);
  const funds = isUsedUp.map((is) => budgets.map((price) => (is ? price : 0)));
  const { money, amount } = priced(terms, { budgets, funds });
  const [bound, size] = [money + mostOwed(terms, period), sizeIn(terms, period)];
  // The sizes are doubled to cover the flow's own rounding.
  return {
    amount,
    size: (i, delay) => 2 * size(i, delay),
    direction: "<=",
    bound,
    boundSize: 2 * moneySize(terms, period),
  };
}

/** The funds that have nothing to spare for a period, and the chosen projects that rest on them or on the budget. */
export function shortageIn(
  model: Model,
  portfolio: Portfolio,
  period: number,
): { funds: number[]; projects: number[] } {
  const terms = financingTerms(model);
  const { balances, drawing } = balancesOf(model, portfolio);
  const prices = pricesAt(terms, pricesOfBalance(terms, period, balances), drawing);
  const { amount } = priced(terms, prices);
  const projects = chosenProjects(portfolio).filter((i) => amount(i, portfolio[i] - 1) > 0);
  const isNeeded = (fund: number) =>
    prices.funds[fund].some(Boolean) && projects.some((i) => terms.funds[fund].shares[i] > 0);
  return { funds: [...terms.funds.keys()].filter(isNeeded), projects };
}
