/** Maximise values·x subject to weights·x ≤ capacity and lower ≤ x ≤ upper. Any sign is allowed. */
export interface Knapsack {
  weights: Float64Array;
  capacity: number;
  lower: Float64Array;
  upper: Float64Array;
}

let ratios = new Float64Array(0);
let reliefs = new Float64Array(0);

/** The capacity's shadow price. Any price of 0 or more gives a valid bound; this one gives the lowest. */
export function knapsackPrice(values: Float64Array, { weights, capacity, lower, upper }: Knapsack): number {
  if (ratios.length < values.length) {
    ratios = new Float64Array(values.length);
    reliefs = new Float64Array(values.length);
  }
  let excess = -capacity;
  let count = 0;
  for (let j = 0; j < values.length; j++) {
    const value = values[j];
    const weight = weights[j];
    excess += weight * (value > 0 || (value === 0 && weight < 0) ? upper[j] : lower[j]);
    if (value * weight > 0 && upper[j] > lower[j]) {
      ratios[count] = value / weight;
      reliefs[count++] = Math.abs(weight) * (upper[j] - lower[j]);
    }
  }
  return excess > 0 && count > 0 ? weightedQuantile(count, excess) : 0;
}

export function knapsackMaximum(values: Float64Array, knapsack: Knapsack): number {
  const { weights, capacity, lower, upper } = knapsack;
  const price = knapsackPrice(values, knapsack);
  let total = price * capacity;
  for (let j = 0; j < values.length; j++) {
    const net = values[j] - price * weights[j];
    total += net * (net > 0 ? upper[j] : lower[j]);
  }
  return total;
}

/** The smallest ratio at which the reliefs up to it cover the excess, by selection in linear time. */
function weightedQuantile(count: number, excess: number): number {
  for (;;) {
    const pivot = ratios[count >> 1];
    let below = 0;
    let equal = 0;
    for (let k = 0; k < count; k++) {
      if (ratios[k] < pivot) below += reliefs[k];
      else if (ratios[k] === pivot) equal += reliefs[k];
    }
    const lookBelow = below >= excess;
    if (!lookBelow) excess -= below + equal;
    if (excess <= 0) return pivot;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      if (lookBelow ? ratios[k] < pivot : ratios[k] > pivot) {
        ratios[kept] = ratios[k];
        reliefs[kept++] = reliefs[k];
      }
    }
    if (kept === 0) return pivot;
    count = kept;
  }
}
