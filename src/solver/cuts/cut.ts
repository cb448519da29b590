import type { CutKind } from "../solution";

/** At every feasible point, the part is at most constant + figures·y. */
export interface PartCut {
  kind: CutKind;
  /** An index into the decomposition's parts; null for a cut on a constraint, whose right side must be at least 0. */
  part: number | null;
  constant: number;
  figures: Float64Array;
  /** Where a tangent touches its part. */
  touches?: Float64Array;
}

/** A linear objective is its own tangent, and needs no other cut. */
export function linearCut(figures: Float64Array, constant = 0): PartCut {
  return { kind: "tangent", part: 0, constant, figures };
}

/** A candidate is moved this far toward the guide, which is only enough to break ties. */
export const NUDGE = 1e-7;

/** One θ of the master problem. At every point, the parts add up to the objective. */
export interface Part {
  /** What the part is, in an analyst's words. */
  label: string;
  /**
   * A valid cut, tight at y if y is a point. `guide` settles the choice among equally tight cuts.
   * It may be null where y is far from feasible, or where the cut would not be below `ceiling` at y.
   */
  cutAt(y: Float64Array, guide: Float64Array, ceiling?: number): Omit<PartCut, "part"> | null;
}
