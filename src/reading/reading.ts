import type { NameToStore, Question, TableView } from "./choices";
import type { ModelReading } from "./modelReading";
import type { SolverView } from "./solverModel/solverReading";

/** Filled cells in or around the table that have no part in the model. */
export interface NotUsed {
  label: string;
  address: string;
}

/** What a workbook says. */
export interface Reading extends ModelReading {
  /** Where the projects came from: `CapBud_Projects`, a table that was found, or a model saved by Excel's Solver. */
  origin: "names" | "table" | "solver" | "nothing";
  /** What must be settled before there is a model. Each is among the problems too, as its `refusal`. */
  questions: Question[];
  notUsed: NotUsed[];
  table: TableView | null;
  solver: SolverView | null;
  /** The names that would make this reading the workbook's own. Empty when it is that already. */
  toStore: NameToStore[];
  /** The number formats of the user's own cells; null for General. */
  formats: { outlay: string | null; value: string | null };
}
