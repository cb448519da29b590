import type { CutKind } from "../solution";

/** At every feasible portfolio: the part ≤ constant + figures·y. */
export interface PartCut {
  kind: CutKind;
  /** An index into the decomposition's parts; null for a feasibility cut, which bounds 0. */
  part: number | null;
  constant: number;
  figures: Float64Array;
}

/** One θ of the master problem. At every portfolio, the parts add up to E(U). */
export interface Part {
  /** In an analyst's words. */
  label: string;
  /**
   * A valid cut, tight at y if y is a portfolio. `guide` settles the choice among equally tight cuts.
   * It may be null where y is far from feasible, or where the cut would not be below `ceiling` at y.
   */
  cutAt(y: Float64Array, guide: Float64Array, ceiling?: number): Omit<PartCut, "part"> | null;
}
