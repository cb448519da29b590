import { limitRow, rowStanding } from "../model/limits";
import type { Model, Portfolio } from "../model/model";

/** A portfolio is sure to be refused this many of the model's tolerances below what it needs. */
const TOLERANCES_PER_STEP = 3;

/** Every budget at this share of today's. A negative one grows with the others, so a higher factor never allows less. */
export function withBudgetsAt(model: Model, factor: number): Model {
  const scaled = (limit: number) => limit * (limit < 0 ? 2 - factor : factor);
  return { ...model, budgets: model.budgets.map((budget) => ({ ...budget, limit: scaled(budget.limit) })) };
}

/**
 * The lowest factor of `withBudgetsAt` at which a portfolio fits, and one just under it at which it does not.
 * Both are −Infinity where no budget moves.
 */
export function lowestFit(model: Model, portfolio: Portfolio): { fitsFrom: number; failsAt: number } {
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
