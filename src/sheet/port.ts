import type { Region, SheetPlan } from "./sheetPlan";

/** A cell's value; null is blank. Dates are serial numbers. */
export type Cell = string | number | boolean | { error: string } | null;

/** A rectangle on a sheet, counted from 0. */
export interface Area extends Region {
  sheet: string;
}

export type NameTarget =
  /** `cells` starts at the area's corner, and may stop short of its far edges where the rest is blank. */
  | { kind: "range"; area: Area; cells: Cell[][] }
  /** A union such as `=Plan!$B$2:$B$9,Plan!$D$2:$D$9`, in the order written. Each part is as a range is. */
  | { kind: "areas"; parts: { area: Area; cells: Cell[][] }[] }
  | { kind: "constant"; value: Cell }
  /** Past the size limits, so left unread. */
  | { kind: "too large"; area: Area }
  /** `#REF!`, or a formula that gives neither cells nor one value. */
  | { kind: "unreadable"; formula: string };

/** A defined name that starts with `CapBud_`, in any letter case. */
export interface DefinedName {
  name: string;
  /** The sheet that scopes the name; null at workbook scope. */
  scope: string | null;
  target: NameTarget;
}

/** Something wrong or reinterpreted. The message gives the cause and the remedy. */
export interface Problem {
  message: string;
  /** Such as `Model!C31` or `'My data'!B2:F9`; null when there is no cell to point at. */
  address: string | null;
}

/** A workbook without its cells. */
export interface Outline {
  /** In the order of their tabs. `used` covers every cell with a value or a formula, and is null on an empty sheet. */
  sheets: {
    name: string;
    used: Area | null;
    isHidden: boolean;
    isResult: boolean;
    /** It is protected, and Excel may give its hidden formulas as plain values. A file withholds none. */
    hidesFormulas?: boolean;
  }[];
  /** The sheet in front in Excel, or empty if none is. Null for a file, where the last one looked at says little. */
  activeSheet: string | null;
  tables: ExcelTable[];
  /** Every defined name, hidden or not. A formula is in English, and starts with `=`. */
  names: { name: string; scope: string | null; formula: string }[];
  /** How numbers are typed: as Excel is set, or as a CSV file shows. Absent where nothing tells. */
  decimalMark?: "." | ",";
}

/** A range that was formatted as a table. Its area includes its header row and its totals row. */
export interface ExcelTable {
  name: string;
  area: Area;
  columns: string[];
  hasHeaders: boolean;
  hasTotals: boolean;
}

/** An area's cells with what lies behind them. Each array starts at its corner, and may stop short where blank. */
export interface CellBlock {
  area: Area;
  cells: Cell[][];
  /** In English and A1 style, with the `=`; null for a typed value. A shared formula is given as its own cell has it. */
  formulas: (string | null)[][];
  /** Number format codes; null for General. */
  formats: (string | null)[][];
  /** The array formulas and spills that reach into the area, where the host can tell. */
  arrays: { area: Area; formula: string }[];
  /** The sheet's rows and columns within the area's used part that are hidden or filtered out, counted from 0. */
  hidden?: { rows: number[]; columns: number[] };
  /** The workbook's dates count days from 1904, not 1900. */
  dates1904?: boolean;
}

/** How a cell itself is formatted, apart from conditional formats and table styles. Colours are `#RRGGBB`. */
export interface Look {
  /** White where there is none: Excel does not tell the two apart. */
  fill: string;
  color: string;
  strikethrough: boolean;
  bold: boolean;
  italic: boolean;
}

export const PLAIN_LOOK: Look = { fill: "#FFFFFF", color: "#000000", strikethrough: false, bold: false, italic: false };

/** A note, or a thread of comments with its replies. */
export interface CellComment {
  area: Area;
  text: string;
  isResolved: boolean;
}

/** What cells show besides their values. */
export interface Markup {
  /** The cells of each line that was asked for. Null where they all look alike. */
  looks: (Look[] | null)[];
  comments: CellComment[];
  /** This Excel shows an add-in its threads of comments, but not its notes. */
  hidesNotes?: boolean;
}

/** What finding a model without names needs. */
export interface SheetSource {
  readOutline(): Promise<Outline>;
  /** One block for each area, in order. The caller keeps the areas within the size limits. */
  readBlocks(areas: Area[]): Promise<CellBlock[]>;
}

/** What a name can be pointed at: cells in one area or several, a constant, or a formula such as `=Plan[NPV]`. */
export type NameBinding = Area | Area[] | { constant: number | string } | { formula: string };

export interface NameScope {
  /** A sheet, or null for the workbook. */
  scope: string | null;
  replaces: (scope: string | null) => boolean;
}

/** For one of the user's own cells. Text stays text, an empty text clears the cell, and null leaves it alone. */
export type WrittenCell = number | string | boolean | null;

/** What a sheet keeps for its plan. The cells follow edits, and are null once deleted. */
export interface Kept {
  text: string;
  cells: (Area | null)[];
}

/** A sheet, as far as it tells which plan is meant. */
export interface Tab {
  name: string;
  /** Outlasts a renaming, for as long as the workbook is open. */
  id: string;
  isHidden: boolean;
  isResult: boolean;
  kept: Kept | null;
  /** Shared by a plan's sheet and its result sheets, from its first solve. Null on the results of the first release. */
  planId: string | null;
  /** Null unless the next solve of its plan would write over it. */
  written: { fingerprint: string | null } | null;
}

export interface Tabs {
  tabs: Tab[];
  /** As `Outline.activeSheet`. */
  front: string | null;
}

/** The plan whose results are meant. Result sheets that name no plan are the first one's. */
export interface ResultOwner {
  sheet: string;
  isFirst: boolean;
}

/** What a solve needs of a workbook, in Excel or in a file. A refusal is a `WorkbookError`. */
export interface Workbook extends SheetSource {
  readNames(): Promise<DefinedName[]>;
  /** The looks of some lines, each one cell wide or high, and all the comments of some sheets. */
  readMarkup(lines: Area[], sheets: string[]): Promise<Markup>;
  /** Reads no sheet of a file. */
  readTabs(): Promise<Tabs>;
  /** Replaces what a sheet keeps. */
  keep(sheet: string, kept: Kept | null): Promise<void>;
  /**
   * Reuses the plan's own sheets of these names, keeping any notes on them, and never touches another's or a user's.
   * After a failure, no sheet shows old results beside new ones. A failure of their looks alone goes to `warn`.
   * Gives the names of the sheets written.
   */
  writeResults(sheets: SheetPlan[], warn?: (problem: Problem) => void, owner?: ResultOwner): Promise<string[]>;
  /** The planned names of the plan's own result sheets that the workbook holds now. */
  writtenResults(owner?: ResultOwner): Promise<string[]>;
  /** Writes over an area's cells. Refuses whole if it would replace a formula. */
  writeCells(area: Area, cells: WrittenCell[][]): Promise<void>;
  readSetting(key: string): Promise<unknown>;
  writeSetting(key: string, value: unknown): Promise<void>;

  // A file has no need of these.
  /** Brings formulas up to date where Excel does not do so by itself. A cell function must never call it. */
  calculate?(): Promise<void>;
  /** Makes all that `work` writes one step for Ctrl+Z, where Excel can. */
  asOneUndoStep?<T>(work: () => Promise<T>): Promise<T>;
  /** Gives up on any request that Excel does not answer promptly, until the function that it gives is called. */
  stopWaiting?(): () => void;
}

/** What setting a model up needs besides: only a workbook that is open in Excel offers it. */
export interface LiveWorkbook extends Workbook {
  sheetNames(): Promise<string[]>;
  /** Adds sheets and their `names`. Refuses, changing nothing, if a sheet or a name exists already. */
  addSheets(sheets: SheetPlan[]): Promise<void>;
  /**
   * Points a name at something, or removes it with null. It gets `scope`, and replaces its namesakes in the scopes
   * that `replaces` accepts: by default the workbook's, and all of them.
   */
  bindName(name: string, binding: NameBinding | null, where?: NameScope): Promise<void>;
  selectedArea(): Promise<Area>;
  readArea(area: Area): Promise<Cell[][]>;
  /** Activates the area's sheet and selects it. */
  select(area: Area): Promise<void>;
  /**
   * Calls back after edits, recalculations and changes of the sheet in front, with the sheet's name at the last reading, or null where any sheet
   * could be affected. Gives a function that stops listening.
   */
  onChanged(listener: (sheet: string | null) => void): Promise<() => void>;
}

export type WorkbookErrorCode =
  "editing" | "behind" | "silent" | "protected" | "taken" | "formula" | "unreadable" | "failed";

/** The message is for the analyst: it gives the cause and the remedy. */
export class WorkbookError extends Error {
  override readonly name = "WorkbookError";

  constructor(
    readonly code: WorkbookErrorCode,
    message: string,
    readonly address: string | null = null,
  ) {
    super(message);
  }
}
