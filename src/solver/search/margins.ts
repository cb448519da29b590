import type { Objective } from "../formulation/objective";
import { ROUNDING } from "../linearAlgebra";

/** Bounds carry an allowance for rounding, so with a smaller gap every tie would have to be valued. */
const SMALLEST_GAP = 1e-10;
/** Toward the size that a gap is a share of, no column counts for more than this many typical ones. */
const GIANT = 1000;
/** Even the smallest gap hides no more than this share of the smallest column's worth. */
const FINEST = 1e-4;

const known = new WeakMap<Objective, { withoutGiants: number; smallest: number }>();

function sizesOf(objective: Objective) {
  let sizes = known.get(objective);
  if (sizes) return sizes;
  const slopes = new Float64Array(objective.n);
  objective.evaluate(new Float64Array(objective.n), slopes);
  const worths = [...slopes.map(Math.abs), ...objective.polynomial.products.map(({ value }) => Math.abs(value))]
    .filter((worth) => worth > 0)
    .sort((a, b) => a - b);
  const most = GIANT * worths[(worths.length - 1) >> 1];
  const withoutGiants = worths.reduce((sum, worth) => sum + Math.min(worth, most), 0);
  sizes = {
    withoutGiants: worths.some((worth) => worth > most) ? withoutGiants : Infinity,
    smallest: worths[0] ?? Infinity,
  };
  known.set(objective, sizes);
  return sizes;
}

/**
 * How far above a value a bound may stand, at a relative gap. Neither a constant in the objective nor a giant project
 * widens it, since they would hide every choice among the rest.
 */
export function marginAt(objective: Objective, value: number, gap: number): number {
  const { withoutGiants, smallest } = sizesOf(objective);
  const size = Math.min(Math.abs(value), Math.abs(value - objective.constant));
  const least = Math.min(SMALLEST_GAP * size, Math.max(FINEST * smallest, 4 * ROUNDING * size));
  return gap > SMALLEST_GAP ? Math.max(least, (gap / (1 + gap)) * Math.min(size, withoutGiants)) : least;
}
