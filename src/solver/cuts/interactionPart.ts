import type { Product } from "../formulation/kinds";
import { knapsackPrice } from "../knapsack/fractional";
import type { Knapsack } from "../knapsack/fractional";
import { NUDGE } from "./cut";
import type { Part } from "./cut";

/**
 * One column's share of the interactions: y_i·Σ pairs_j·y_j, and some triples. Its cuts hold for any signs.
 *
 * They are the Benders cuts of equation 10's LP in x, with the knapsack multiplied by y_i and by 1 − y_i added to it.
 * That LP is a continuous knapsack, so its dual is one price.
 */
export function interactionPart(
  label: string,
  i: number,
  pairs: Float64Array,
  triples: Product[],
  knapsack: Knapsack,
): Part {
  const n = pairs.length;
  const { weights, capacity } = knapsack;
  const negated = weights.map((weight) => -weight);
  const [y, lower, upper] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  return {
    label,
    cutAt(candidate, guide) {
      let othersWeight = 0;
      y[i] = candidate[i] + NUDGE * (guide[i] - candidate[i]);
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        y[j] = candidate[j] + NUDGE * (guide[j] - candidate[j]);
        lower[j] = Math.max(0, y[i] + y[j] - 1);
        upper[j] = Math.min(y[i], y[j]);
        othersWeight += weights[j] * y[j];
      }
      const priceIn = knapsackPrice(pairs, { weights, capacity: (capacity - weights[i]) * y[i], lower, upper });
      const roomOut = capacity * (1 - y[i]) - othersWeight;
      const priceOut = priceIn > 0 ? 0 : knapsackPrice(pairs, { weights: negated, capacity: roomOut, lower, upper });

      const figures = new Float64Array(n);
      let constant = priceOut * capacity;
      figures[i] = priceIn * (capacity - weights[i]) - priceOut * capacity;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        figures[j] -= priceOut * weights[j];
        const value = pairs[j] + (priceOut - priceIn) * weights[j];
        if (value > 0) figures[y[j] < y[i] ? j : i] += value;
        else if (lower[j] > 0) {
          figures[i] += value;
          figures[j] += value;
          constant -= value;
        }
      }
      for (const { columns, value } of triples) {
        const [a, b, c] = columns;
        if (value > 0) figures[y[a] < y[b] && y[a] < y[c] ? a : y[b] < y[c] ? b : c] += value;
        else if (y[a] + y[b] + y[c] > 2) {
          for (const j of columns) figures[j] += value;
          constant -= 2 * value;
        }
      }
      return { kind: "interaction", constant, figures };
    },
  };
}
