// Where values follow costs, the LP gains by taking a fraction of one more project, or of one fewer. Say it takes 7.4.
// Every whole point takes at most 7 or at least 8. If one of those sides holds nothing above the cutoff, the other is a
// cardinality constraint, and its Lagrangian relaxation gives a tighter bound.

import { ROUNDING, largestMagnitude, totalMagnitude } from "../linearAlgebra";
import { greedyFill } from "./choices";
import type { Choices, GreedyFill } from "./choices";

const MOST_STEPS = 30;
/**
 * At the best multiplier every project can have the same value for money, which leaves the dynamic programme no order to
 * follow. One that is smaller by this factor gives nearly the same bound, and keeps the projects in their first order.
 */
const JUST_UNDER = 1 - 1e-7;

/** A fill with a lower bound than `plain`, which holds for every point above the cutoff. Otherwise `plain` itself. */
export function withCardinality(choices: Choices, plain: GreedyFill, cutoff: number): GreedyFill {
  const fewer = Math.floor(plain.fractionalCount);
  const sides = [
    bestMultiplier(choices, plain, fewer, 1, cutoff),
    bestMultiplier(choices, plain, fewer + 1, -1, cutoff),
  ];
  const [lower, higher] = sides.sort((a, b) => a.bound - b.bound);
  if (lower.bound + roundingOf(choices, lower) > cutoff || higher.multiplier === 0) return plain;
  return greedyFill(choices, { multiplier: JUST_UNDER * higher.multiplier, count: higher.count });
}

/** The most that rounding can have taken off a bound. */
export function roundingOf({ values, weights, counts, capacity }: Choices, { price, multiplier }: GreedyFill): number {
  const spending = price * (totalMagnitude(weights) + Math.abs(capacity));
  return ROUNDING * (totalMagnitude(values) + spending + Math.abs(multiplier) * totalMagnitude(counts));
}

/** The bound is convex in the multiplier, so the lowest lies where the tangents from either side meet. */
function bestMultiplier(choices: Choices, plain: GreedyFill, count: number, sign: number, cutoff: number): GreedyFill {
  const slopeOf = ({ fractionalCount }: GreedyFill) => count - fractionalCount;
  const isPast = (fill: GreedyFill) => sign * slopeOf(fill) >= 0;
  let [near, far, best] = [plain, plain, plain];
  const fillAt = (multiplier: number) => {
    const fill = greedyFill(choices, { multiplier, count });
    if (fill.bound < best.bound) best = fill;
    return fill;
  };
  const isOut = () => best.bound + roundingOf(choices, best) <= cutoff;
  for (let step = 0; step < 4 && !isPast(far) && !isOut(); step++)
    [near, far] = [far, fillAt(sign * largestMagnitude(choices.values) * 30 ** step)];
  for (let step = 0; step < MOST_STEPS && isPast(far) && !isPast(near) && !isOut(); step++) {
    const run =
      (far.bound - near.bound - slopeOf(far) * (far.multiplier - near.multiplier)) / (slopeOf(near) - slopeOf(far));
    if (!(sign * (near.multiplier + run) > 0)) break;
    const fill = fillAt(near.multiplier + run);
    if (fill.bound <= near.bound + slopeOf(near) * run + roundingOf(choices, fill)) break;
    if (isPast(fill)) far = fill;
    else near = fill;
  }
  return best;
}
