import type { CellComment, ExcelTable, Look, Outline } from "../../sheet/port";
import type { HiddenLines } from "./hiddenLines";
import type { SheetCells } from "./sheetCells";
import type { SheetFormulas } from "./sheetFormulas";

export interface Sheet {
  cells: SheetCells;
  formulas: SheetFormulas;
  hidden?: HiddenLines;
  /** The cells that have a style and nothing in them. */
  blanks?: SheetCells;
}

/** The head of a sheet, read without the rest. */
export interface Glance {
  cells: SheetCells;
  rowsRead: number;
  /** A low estimate of the sheet's rows. */
  leastRows: number;
}

/** A file of any kind, as `FileWorkbook` sees it. The methods may read more of the file, and so may refuse it. */
export interface Contents {
  sheets: { name: string; isHidden: boolean; isResult: boolean }[];
  names: Outline["names"];
  tables: ExcelTable[];
  settings: Map<string, unknown>;
  dates1904: boolean;
  decimalMark?: Outline["decimalMark"];
  sheet(name: string): Sheet;
  /** The number format of each style that cells refer to; null for General. */
  formats(): (string | null)[];
  /** The look of each style. */
  looks(): Look[];
  comments(sheet: string): CellComment[];
  /** Null unless the sheet is vast, and its head tells how long it is. */
  glance(name: string): Glance | null;
}
