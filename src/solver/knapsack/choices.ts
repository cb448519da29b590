/**
 * A multiple-choice knapsack: take one option of each group, for the most value within the capacity. A project by itself
 * is a group of two options. Any sign is allowed.
 */
export interface Choices {
  /** The options of group g run from starts[g] to before starts[g + 1], by rising weight. */
  starts: Int32Array;
  weights: Float64Array;
  values: Float64Array;
  /** How many columns each option chooses. */
  counts: Float64Array;
  capacity: number;
}

/** A bound on how many columns a wanted point chooses: at most `count` if the multiplier is positive, and at least if negative. */
export interface Cardinality {
  /** The Lagrange multiplier: each chosen column is charged it, and it is given back for `count` of them. */
  multiplier: number;
  count: number;
}

export const ANY_COUNT: Cardinality = { multiplier: 0, count: 0 };

/** The optimum of the LP with the cardinality bound relaxed, and the whole point just short of it. */
export interface GreedyFill extends Cardinality {
  /** Each group's option. */
  options: Int32Array;
  /** What a unit of capacity is worth. */
  price: number;
  /** No wanted point is worth more, but for rounding. It is −∞ if nothing fits. */
  bound: number;
  /** How many columns the fractional point chooses. */
  fractionalCount: number;
}

/** Climbs each group's upper hull, steepest step first, until the capacity is spent. */
export function greedyFill(
  { starts, weights, values, counts, capacity }: Choices,
  { multiplier, count }: Cardinality,
): GreedyFill {
  const options = new Int32Array(starts.length - 1);
  const slopes = new Float64Array(weights.length);
  const groupOf = new Int32Array(weights.length);
  const gain = (from: number, to: number) => values[to] - values[from] - multiplier * (counts[to] - counts[from]);
  const steps: number[] = [];
  let left = capacity;
  for (let g = 0; g < options.length; g++) {
    const first = steps.length;
    options[g] = starts[g];
    for (let option = starts[g] + 1; option < starts[g + 1]; option++) {
      let last = steps.length > first ? steps[steps.length - 1] : options[g];
      if (gain(last, option) <= 0) continue;
      while (steps.length > first && gain(last, option) >= slopes[last] * (weights[option] - weights[last])) {
        steps.pop();
        last = steps.length > first ? steps[steps.length - 1] : options[g];
      }
      if (weights[option] === weights[last]) options[g] = option;
      else {
        slopes[option] = gain(last, option) / (weights[option] - weights[last]);
        groupOf[option] = g;
        steps.push(option);
      }
    }
    left -= weights[options[g]];
  }
  if (left < 0) return { multiplier, count, options, price: 0, bound: -Infinity, fractionalCount: 0 };

  steps.sort((a, b) => slopes[b] - slopes[a] || a - b);
  let [price, fractionalCount] = [0, 0];
  for (let k = 0; k < steps.length; k++) {
    const option = steps[k];
    const before = options[groupOf[option]];
    const heavier = weights[option] - weights[before];
    if (heavier > left) {
      price = slopes[option];
      fractionalCount = ((counts[option] - counts[before]) * left) / heavier;
      break;
    }
    left -= heavier;
    options[groupOf[option]] = option;
  }
  let bound = price * left + multiplier * count;
  for (let g = 0; g < options.length; g++) {
    bound += values[options[g]] - multiplier * counts[options[g]];
    fractionalCount += counts[options[g]];
  }
  return { multiplier, count, options, price, bound, fractionalCount };
}
