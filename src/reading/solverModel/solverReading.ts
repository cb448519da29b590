import type { Portfolio } from "../../model/model";
import type { Area, Cell, Problem } from "../../sheet/port";
import type { BaseModel } from "../baseModel";
import type { Question } from "../question";

/** What a model saved by Excel's Solver says. */
export interface SolverReading {
  /** Both are null exactly when there are problems. */
  base: BaseModel | null;
  view: SolverView | null;
  problems: Problem[];
  warnings: Problem[];
  assumptions: string[];
  /** No model is solved while one is open. */
  questions: Question[];
  /** The number formats of the user's own cells; null for General. */
  formats: { outlay: string | null; value: string | null };
}

/** The model as it was read, to show beside the answer. */
export interface SolverView {
  sheet: string;
  /** Such as "Maximise Score", with the objective cell's address and formula. */
  objective: ShownFormula;
  /** What the objective cell would hold for a portfolio, whatever `CapBud_` names add to the model. */
  objectiveAt: (portfolio: Portfolio) => number;
  /** `words` is such as "9 projects, each 0 or 1". The address lists every area. */
  decisions: { words: string; address: string };
  /** One for each row of each constraint, but for those that only keep the decisions at 0 or 1. */
  constraints: (ShownFormula & { takenAs: "budget" | "limit" | "rule" | "always met" })[];
  /** The decision cells as they were read, in the order of the projects: area by area, and row by row in each. */
  saved: { area: Area; cells: Cell[][] }[];
}

export interface ShownFormula {
  /** In the user's labels, such as "Cash is at most 20,700". */
  words: string;
  address: string;
  /** Such as `SUMPRODUCT(B4:J4,Pick) ≤ M4`. */
  formula: string;
}
