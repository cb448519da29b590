import type { Limit, ObjectiveCell, Rule, Term } from "../model/model";

/** A model that was found whole, such as one saved by Excel's Solver. `CapBud_` names add to it, or replace its parts. */
export interface BaseModel {
  /** Distinct labels. */
  projects: string[];
  /** What each project adds to the value that is maximised. */
  values: Float64Array;
  /** Only upper limits on spending, one for each period in order. Any other limit is a resource. */
  budgets: Limit[];
  resources: Limit[];
  rules: Rule[];
  terms?: Term[];
  objectiveCell: ObjectiveCell;
  /** What those cells hold now: 1 or 0 each, or null if any holds something else. */
  decisions: Uint8Array | null;
}
