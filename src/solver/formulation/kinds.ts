import type { CutKind } from "../solution";
import type { Surrogate } from "./surrogate";

// What each kind of objective or constraint offers to the search. A point y has one entry in [0, 1] for each column.
// A plan is a point of zeros and ones with at most one column of each project. Only plans have to be valued rightly.

/** constant + figures·y */
export interface LinearFunction {
  constant: number;
  figures: Float64Array;
  /** What it bounds, where that says more than its constraint's label. */
  label?: string;
}

/** A coefficient on the product of some columns. */
export interface Product {
  columns: number[];
  value: number;
}

/** A kind of objective: linear·y + products + curve(y). The model's `terms` are added to it afterwards. */
export interface Valuation {
  /** In an analyst's words, such as "Certainty equivalent". */
  label: string;
  linear: Float64Array;
  /** Their columns may repeat, and stand in any order. */
  products?: Product[];
  curve: Curve | null;
}

interface NonlinearFunction {
  /** What a method that cannot express it blames. It is the risk tolerance unless another is given. */
  readonly input?: string;
  /** Roughly how many multiplications one value takes. */
  readonly cost: number;
  /** Whether the projects of two columns of one delay could change places in every plan. False is always safe. */
  interchangeable(i: number, j: number): boolean;
}

/** A smooth function of y. Unless it gives `curvature`, it must be concave wherever y lies in [0, 1]ⁿ. */
export interface Curve extends NonlinearFunction {
  /** Adds the gradient to `gradient`, if given. The heuristics also call it with one entry as high as 2. */
  evaluate(y: Float64Array, gradient?: Float64Array): number;
  /** Sums these columns once, for speed. Until the next call, every y chooses them in full. */
  assumeChosen?(columns: number[]): void;
  /** From this the solver proves concavity for itself, and spends what is spare on tighter cuts. */
  curvature?(surrogate: Surrogate): Curvature;
  /** Only a polynomial has one. `paper`, `linearised`, the MPS export and enumeration need it. */
  readonly expansion?: {
    /** How many pairs and triples it has, at most. */
    size: number;
    /** Gives each product of up to three columns with its coefficient. Columns and products may repeat. */
    list(add: (columns: number[], value: number) => void): void;
  };
}

/** What is known of a curve's Hessian throughout the surrogate. */
export interface Curvature {
  /** Where the curve's form shows it to be concave: a diagonal that can be added to the Hessian and leave it so. */
  evidentSpare: Float64Array | null;
  /** An n × n matrix that stands above the Hessian. */
  bound(): Float64Array;
  /** A semidefinite matrix that stands above `bound` too: the share of it that comes from loving risk. */
  convexPart(): Float64Array;
  /** The share of the diagonal's size that comes from each column's own variance. */
  ownRisk: Float64Array;
}

/** slack(y) ≥ 0, where the slack is in the user's units. */
export interface ConvexConstraint extends NonlinearFunction {
  /** What its cuts bound, in an analyst's words, such as "Room above the downside floor". */
  readonly label: string;
  readonly cutKind: CutKind;
  /** At a plan. It includes the model's tolerance, so that it is never negative where the model accepts the plan. */
  slack(y: Float64Array): number;
  /**
   * A function that is at least `slack` at every plan, rounding included, and as low as can be found at y.
   * Where y is a plan, it equals the slack there.
   */
  cutAt(y: Float64Array): LinearFunction;
  /** Where that is all that the constraint says. */
  readonly riskyRow?: RiskyRow;
}

/** weights·y + score·√(own·y) ≤ capacity */
export interface RiskyRow {
  weights: Float64Array;
  capacity: number;
  score: number;
  own: Float64Array;
}
