import type { Portfolio } from "../../model/model";
import type { ConvexConstraint, LinearFunction } from "./kinds";
import type { Objective } from "./objective";
import type { Row } from "./rows";

/** A feasible answer, with its value in the user's units. */
export interface Incumbent {
  /** It has one entry for each set of columns, which is 0 if none of them is chosen. */
  portfolio: Portfolio;
  value: number;
}

/**
 * Another form of a problem, with continuous variables z in [0, 1] that take the corners out of its objective. At a
 * feasible point y and `levelsAt(y)`, all its constraints hold, and it is worth no less.
 */
export interface Extension {
  /** values·z is added to it. */
  objective: Objective;
  values: Float64Array;
  /** They stand in for all convex constraints, and for the rows in `replaced`. Each one's cuts have figures·z added. */
  constraints: { constraint: ConvexConstraint; figures: Float64Array }[];
  replaced: Set<Row>;
  /** A cut of each of the first constraints, which overrates its slack only by the waste. */
  totals: LinearFunction[];
  /** At first no column is chosen. */
  waste(): Waste | null;
  levelsAt(y: Float64Array): Float64Array;
}

/** Follows how much of each total cannot be used, while columns come and go. It errs on the high side. */
export interface Waste {
  readonly amounts: Float64Array;
  add(column: number): void;
  remove(column: number): void;
  /** These end a run of changes. */
  keep(): void;
  undo(): void;
}

/**
 * All that the search knows of a model: maximise the objective over y in {0, 1}ⁿ, under rows and convex constraints.
 * Those admit every feasible point, and may admit a few more by rounding. `assess` has the last word.
 */
export interface Formulation {
  objective: Objective;
  rows: Row[];
  convexConstraints: ConvexConstraint[];
  /** The columns in runs, with at most one chosen in each. `rows` say so too. Every column is in one set. */
  sets: number[][];
  /** What the cuts call each column. */
  labels: string[];
  /** Where financing needs cuts. */
  extension?: () => Extension;
  /** The answer that a point of zeros and ones stands for, valued by the model itself. Null if it is not feasible. */
  assess(y: ArrayLike<number>): Incumbent | null;
}
