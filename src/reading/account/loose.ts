import type { Item, Note } from "../cells/survey";
import type { Column, Row, RowDoubt } from "../cells/table";

/** Something on the sheet that the mapping does not read. */
export type Loose =
  | { kind: "column"; column: Column }
  | { kind: "figure"; item: Item }
  | { kind: "note"; note: Note }
  | { kind: "rows"; rows: Row[]; doubt: RowDoubt | "hidden" | "left out" };

/** Every filled cell that is not read is in one of these. */
export interface Account {
  /** What could change the answer, to judge by its shape. */
  asked: Loose[];
  /** What has no such shape. Its words may still raise a doubt. */
  idle: Loose[];
  /** Titles, and what other sheets hold outside the blocks that are read. Only their words can raise one. */
  far: Loose[];
}
