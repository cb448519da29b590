import { expectedUtility } from "../model/expectedUtility";
import { balancesOf } from "../model/financing/balances";
import { chargesInterest } from "../model/financing/terms";
import { limitRow } from "../model/limits";
import type { Model, Portfolio } from "../model/model";
import { rowStanding } from "../model/row";
import { threshold } from "../model/threshold";
import { isBetter } from "./findings";

/** A portfolio is sure to be refused this many of the model's tolerances below what it needs. */
const TOLERANCES_PER_STEP = 3;

/** Every budget at this share of today's. A negative one grows with the others, so a higher factor never allows less. */
export function withBudgetsAt(model: Model, factor: number): Model {
  const scaled = (limit: number) => limit * (limit < 0 ? 2 - factor : factor);
  return { ...model, budgets: model.budgets.map((budget) => ({ ...budget, limit: scaled(budget.limit) })) };
}

/**
 * The lowest factor of `withBudgetsAt` at which a portfolio fits, and one just under it at which it does not.
 * Both are −Infinity where no budget moves. It must fit at `top`. Where less money means more interest, it fits only
 * while it is worth more than `rival`.
 */
export function lowestFit(
  model: Model,
  portfolio: Portfolio,
  top: number,
  rival = -Infinity,
): { fitsFrom: number; failsAt: number } {
  if (model.financing) {
    const fits = (factor: number) => {
      const variant = withBudgetsAt(model, factor);
      const isAhead = () => !chargesInterest(model) || isBetter(expectedUtility(variant, portfolio), rival);
      return balancesOf(variant, portfolio).holds.every(Boolean) && isAhead();
    };
    const { below, above } = fits(0) ? { below: -Infinity, above: -Infinity } : threshold(0, top, fits);
    return { fitsFrom: above, failsAt: below };
  }
  let [fitsFrom, failsAt] = [-Infinity, -Infinity];
  for (const budget of model.budgets) {
    const row = limitRow(model, budget);
    if (row.boundSize === 0) continue;
    const { total, contingency, tolerance } = rowStanding(row, portfolio);
    const needed = 1 + (total + contingency - row.bound) / row.boundSize;
    fitsFrom = Math.max(fitsFrom, needed);
    failsAt = Math.max(failsAt, needed - (TOLERANCES_PER_STEP * tolerance) / row.boundSize);
  }
  return { fitsFrom, failsAt };
}

/** All the budgets and funds at a level, or the cap on them all if that is less. */
export function moneyAt(model: Model, factor: number): number {
  const { budgets } = withBudgetsAt(model, factor);
  const periods = budgets.filter(({ isTotal }) => !isTotal).map(({ limit }) => limit);
  return Math.min(
    periods.length > 0 ? periods.reduce((sum, limit) => sum + limit) : Infinity,
    budgets.find(({ isTotal }) => isTotal)?.limit ?? Infinity,
  );
}
