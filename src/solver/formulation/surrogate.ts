import { knapsackMaximum } from "../knapsack/fractional";
import type { Knapsack } from "../knapsack/fractional";
import { dot } from "../linearAlgebra";
import { FREE } from "./rows";
import type { Decisions, Row } from "./rows";

/** Room for an LP's tolerance, so that its fractional candidates lie inside. */
const MARGIN = 1e-6;

/**
 * A convex set that holds every feasible point, and over which a linear function is quickly bounded:
 * the rows added up at given prices. Concavity is certified over it.
 */
export class Surrogate {
  /** Every feasible point fits it. */
  readonly knapsack: Knapsack;
  private readonly widened: Knapsack;

  constructor(rows: Row[], prices: ArrayLike<number>, decisions: Decisions) {
    const weights = new Float64Array(decisions.length);
    let capacity = 0;
    let size = 0;
    rows.forEach(({ amounts, limit, members }, k) => {
      capacity += prices[k] * limit;
      size += prices[k] * Math.abs(limit);
      members.forEach((j, entry) => {
        weights[j] += prices[k] * amounts[entry];
        size -= prices[k] * Math.min(amounts[entry], 0);
      });
    });
    const lower = Float64Array.from(decisions, (decision) => (decision === FREE ? 0 : decision));
    const upper = Float64Array.from(decisions, (decision) => (decision === FREE ? 1 : decision));
    this.knapsack = { weights, capacity: capacity + 1e-13 * size, lower, upper };
    this.widened = { ...this.knapsack, capacity: capacity + MARGIN * size };
  }

  contains(y: Float64Array): boolean {
    const { weights, capacity, lower, upper } = this.widened;
    return dot(weights, y) <= capacity && y.every((value, i) => value >= lower[i] && value <= upper[i]);
  }

  maximum(values: Float64Array): number {
    return knapsackMaximum(values, this.widened);
  }

  minimum(values: Float64Array): number {
    return -this.maximum(values.map((value) => -value));
  }
}
