import type { Problem } from "../../sheet/port";
import type { Sheet } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import type { KeyColumns } from "./headers";

/** The one structure against which every input that lies on the table of projects is read. */
export interface Structure {
  /** Seen with a row for each project. */
  sheet: Sheet;
  key: KeyColumns;
  headerRows: number[];
  projectRows: number[];
  /** The columns of each input that lies on the table, without the labels that its range takes in. */
  columns: Map<InputName, number[]>;
  totalRows: number[];
  warnings: Problem[];
  problems: (Problem & { input: InputName })[];
}
