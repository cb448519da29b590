import type { LinearFunction, RiskyRow } from "../formulation/kinds";
import { freeColumns } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import { bestPacking } from "../knapsack/bestPacking";
import { knapsackPrice } from "../knapsack/fractional";
import { dot } from "../linearAlgebra";

/** Past this many states in one knapsack, the tree takes over. */
const MOST_WORK = 6e6;

/** The row's slack with the secant in place of the root. It is no less, while the deviation lies from low to high. */
export function secantOf({ weights, capacity, score, own }: RiskyRow, low: number, high: number): LinearFunction {
  const slope = score / (low + high);
  return { constant: capacity - slope * low * high, figures: weights.map((weight, j) => -weight - slope * own[j]) };
}

/** One secant's knapsack over the columns that are free, with its fractional relaxation solved. */
export class SecantKnapsack {
  readonly bound: number;
  /** The deviation at the relaxation's optimum, and what the secant's error there is worth. */
  readonly deviation: number;
  readonly errorWorth: number;
  private readonly free: number[];
  private readonly base: Float64Array;
  private readonly baseValue: number;
  private readonly values: Float64Array;
  private readonly weights: Float64Array;
  private readonly capacity: number;
  private readonly price: number;

  constructor(objective: LinearFunction, row: RiskyRow, decisions: Decisions, low: number, high: number) {
    const free = (this.free = freeColumns(decisions));
    this.base = new Float64Array(decisions).map((decision) => Math.max(decision, 0));
    this.baseValue = objective.constant + dot(objective.figures, this.base);
    const secant = secantOf(row, low, high);
    const values = (this.values = new Float64Array(free.map((j) => objective.figures[j])));
    const weights = (this.weights = new Float64Array(free.map((j) => -secant.figures[j])));
    const capacity = (this.capacity = secant.constant + dot(secant.figures, this.base));
    const [lower, upper] = [0, 1].map((end) => new Float64Array(free.length).fill(end));
    const price = (this.price = knapsackPrice(values, { weights, capacity, lower, upper }));

    let [gain, size] = [price * capacity, Math.abs(price * capacity) + Math.abs(this.baseValue)];
    let [variance, left, tiedWeight, tiedVariance] = [dot(row.own, this.base), capacity, 0, 0];
    for (let k = 0; k < values.length; k++) {
      const net = values[k] - price * weights[k];
      if (net > 0) {
        gain += net;
        size += Math.abs(values[k]) + Math.abs(price * weights[k]);
      }
      if (Math.abs(net) <= 1e-12 * Math.abs(values[k])) {
        tiedWeight += weights[k];
        tiedVariance += row.own[free[k]];
      } else if (net > 0) {
        left -= weights[k];
        variance += row.own[free[k]];
      }
    }
    const tiedShare = Math.min(Math.max(left / tiedWeight, 0), 1) || 0;
    this.bound = this.baseValue + gain + 1e-13 * size;
    this.deviation = Math.sqrt(variance + tiedShare * tiedVariance);
    this.errorWorth = (price * row.score * (this.deviation - low) * (high - this.deviation)) / (low + high);
  }

  /** The best point, if it beats the cutoff. */
  pack(cutoff: number): { y: Float64Array | null; finished: boolean } {
    const { values, weights, capacity } = this;
    const { chosen, finished } = bestPacking(values, weights, capacity, cutoff - this.baseValue, MOST_WORK);
    const y = chosen && this.base.slice();
    if (chosen && y) this.free.forEach((j, k) => (y[j] = chosen[k]));
    return { y, finished };
  }

  /**
   * Any other point reverses one of these columns of the best point y: one that only added columns of positive value would
   * be better than y. Each comes with a bound on the points that reverse it, lowest first.
   */
  reversals(y: Float64Array): { column: number; bound: number }[] {
    const { values, weights, price } = this;
    return this.free
      .flatMap((column, k) => {
        const loss = (values[k] - price * weights[k]) * (y[column] ? 1 : -1);
        return y[column] || values[k] <= 0 ? [{ column, bound: this.bound - Math.max(loss, 0) * (1 - 1e-12) }] : [];
      })
      .sort((a, b) => a.bound - b.bound);
  }
}
