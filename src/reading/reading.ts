import type { Area, Outline } from "../sheet/port";
import type { Captions } from "./captions";
import type { InputName } from "./inputs/inputs";
import type { NotUsed } from "./mapping";
import type { ModelReading } from "./modelReading";
import type { Part } from "./questions/parts";
import type { SolverView } from "./solverModel/solverReading";

/** What a workbook says of one plan. */
export interface Reading extends ModelReading {
  /** Where the projects came from: `CapBud_Projects`, a table that was found, or a model saved by Excel's Solver. */
  origin: "names" | "table" | "solver" | "nothing";
  /** The plan's sheet. Null while it is not known which that is. */
  sheet: string | null;
  /** The other sheets that could hold a plan, as far as they were looked at. */
  otherSheets: string[];
  notUsed: NotUsed[];
  captions: Captions;
  /** The texts of the warnings and assumptions that only say how cells were read. */
  remarks: string[];
  table: TableView | null;
  solver: SolverView | null;
  /** What the sheet holds for inputs that fresh choices give in another way. Standing choices must set these aside. */
  displaced: string[];
  /** The number formats of the user's own cells, with any unit that a header or a note gives; null for General. */
  formats: { outlay: string | null; value: string | null };
  decimalMark: Outline["decimalMark"];
}

/** The table of projects on which the inputs lie. */
export interface TableView {
  area: Area;
  /** `down` has a row for each project. */
  direction: "down" | "across";
  /** Every column (or row, across), with the input that it was taken for. `value` names it in `Choices.set`. */
  columns: { header: string; value: string; area: Area; input: InputName | null }[];
  /** Each project's cell in the column of names. */
  projects: Area[];
  /** Worked out when first asked for. */
  parts: () => Part[];
}
