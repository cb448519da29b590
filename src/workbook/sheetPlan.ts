import type { CellStyleName } from "./cellStyles";
import type { Area } from "./port";

/** A sheet to write, described once for Excel and for files. Rows and columns count from 0. */
export interface SheetPlan {
  name: string;
  /** In characters, from the first column. */
  columnWidths: number[];
  /** Blocks never overlap. */
  blocks: Block[];
  charts: ChartPlan[];
  freeze?: { rows: number; columns: number };
  /** Workbook-scoped names to define on this sheet. */
  names?: { name: string; region: Region }[];
}

export type Region = Omit<Area, "sheet">;

/** A string is always text, whatever it looks like. Numbers are finite. */
export type PlannedCell = string | number | null | { formula: string };

/** A rectangle of cells that look alike. */
export interface Block {
  row: number;
  column: number;
  cells: PlannedCell[][];
  style: CellStyleName;
  /** For the block's numbers, formulas and blanks. */
  numberFormat?: string;
  /** A drop-down: fixed choices, or the cells of a region on this sheet. */
  choices?: string[] | Region;
  /** A one-cell block of prose: merged over this many columns, and wrapped in a row this many lines high. */
  span?: { columns: number; lines: number };
}

export interface ChartPlan {
  type: "line" | "column" | "bar" | "scatter";
  title: string;
  categoryTitle: string;
  valueTitle: string;
  /** One column: the labels, or the x values of a scatter chart. */
  categories: Region;
  /** One column each. */
  series: { name: string; values: Region }[];
  /** The cells that the chart covers. */
  position: Region;
}
