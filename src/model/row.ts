import type { Overruns, Portfolio } from "./model";
import { normalScore } from "./normal";

/** The contract's allowance for binary rounding, as a share of a limit's size: 0.1 + 0.2 fits a budget of 0.3. */
export const LIMIT_TOLERANCE = 1e-12;

/** A limit of any source as one row: the chosen projects' amounts, at their delays, against `bound`. */
export interface LimitRow {
  amount: (project: number, delay: number) => number;
  /** The sum of the sizes of the figures that make up `amount`. */
  size: (project: number, delay: number) => number;
  direction: "<=" | ">=" | "=";
  bound: number;
  /** The sum of the sizes of the figures that make up `bound`. */
  boundSize: number;
  /** What counts whatever is chosen, such as money that has gone. It has been taken off `bound`. */
  already?: number;
  /** Where the row must hold at a confidence. A project's amount then has the deviation spread × amount. */
  overruns?: Overruns;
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
