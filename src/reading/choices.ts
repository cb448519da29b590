import type { Area, NameBinding } from "../sheet/port";
import type { InputName } from "./inputs/inputs";

/** What the analyst has settled about a reading, by flags or in the pane. None of it is in the workbook yet. */
export interface Choices {
  sheet?: string;
  from?: "solver" | "table";
  /** A number, numbers separated by commas, a range or a column's header. An empty text means "there is none". */
  set?: Partial<Record<InputName, string>>;
}

/** Something that is missing or has two readings. The pane asks it; on the command line it is a refusal. */
export interface Question {
  /** One sentence for the pane, with no flags in it. */
  text: string;
  /** The same cause for the command line, with the flags that settle it. */
  refusal: string;
  address: string | null;
  /** Each answer is merged into the choices. There may be none. */
  answers: { label: string; choices: Choices; area: Area | null }[];
  /** The inputs that a typed value, or selected cells, could supply in place of an answer. */
  typed: { input: InputName; label: string }[];
}

/** The table of projects on which the inputs lie. */
export interface TableView {
  area: Area;
  /** `down` has a row for each project. */
  direction: "down" | "across";
  /** Every column (or row, across), with the input that it was taken for. `value` names it in `Choices.set`. */
  columns: { header: string; value: string; area: Area; input: InputName | null }[];
}

/** A name that accepting a reading stores. Null removes it. */
export interface NameToStore {
  name: string;
  binding: NameBinding | null;
}

export function mergeChoices(earlier: Choices, later: Choices): Choices {
  return { ...earlier, ...later, set: { ...earlier.set, ...later.set } };
}
