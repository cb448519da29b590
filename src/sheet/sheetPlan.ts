import type { CellStyleName } from "./cellStyles";

/** A sheet to write, described once for Excel and for files, without gridlines. Rows and columns count from 0. */
export interface SheetPlan {
  name: string;
  /** In characters, from the first column. */
  columnWidths: number[];
  /** Blocks never overlap. */
  blocks: Block[];
  charts: ChartPlan[];
  freeze?: { rows: number; columns: number };
  print?: PrintPlan;
  /** Workbook-scoped names to define on this sheet. */
  names?: { name: string; region: Region }[];
  /** Of the inputs from which a result was computed. In Excel, the sheet says when they have changed. */
  fingerprint?: string;
}

/** How a sheet prints. */
export interface PrintPlan {
  orientation: "portrait" | "landscape";
  /** Without it, all that the sheet holds is printed. */
  area?: Region;
  /** Shrinks the sheet onto this many pages. Without `tall`, it runs on for as many as it needs. */
  pages?: { wide: number; tall?: number };
  /** In place of `pages`: a fixed size, in per cent. Excel keeps to `breaks` only with this. */
  scale?: number;
  /** The rows that start a page. */
  breaks?: number[];
  /** Rows that head every page. */
  headingRows?: { row: number; rowCount: number };
}

/** A rectangle of cells. */
export interface Region {
  row: number;
  column: number;
  rowCount: number;
  columnCount: number;
}

/** A string is always text, whatever it looks like. Numbers are finite. */
export type PlannedCell = string | number | null | Formula;

export interface Formula {
  /** In English, with its `=`. */
  formula: string;
  /** What a file shows until it is first calculated. */
  value?: string | number;
}

/** A rectangle of cells that look alike. */
export interface Block {
  row: number;
  column: number;
  cells: PlannedCell[][];
  style: CellStyleName;
  /** For the block's numbers, formulas and blanks. */
  numberFormat?: string;
  /** A drop-down: fixed choices, or the cells of a defined name. */
  choices?: string[] | { name: string };
  /** A block of prose, one cell wide: each row is merged over this many columns, and is this many lines high. */
  span?: { columns: number; lines: number };
}

export interface ChartSeries {
  name: string;
  /** One column. */
  values: Region;
  /** A scatter series may bring its own, in place of the chart's `categories`. */
  xValues?: Region;
  /** In a chart of columns, a later series may be a line over them, such as their limit. */
  isLine?: boolean;
}

/** Blank cells leave gaps. There is a legend when there are several series. */
export interface ChartPlan {
  /** `scatter` joins its markers with straight lines; `bar` has its first category at the top. */
  type: "line" | "column" | "bar" | "scatter";
  title: string;
  categoryTitle: string;
  valueTitle: string;
  /** One column: the labels, or the x values of a scatter chart. */
  categories: Region;
  series: ChartSeries[];
  /** Where the x axis of a scatter chart starts. Left to itself, Excel mostly starts it at 0. */
  leastX?: number;
  /** The cells that the chart covers. */
  position: Region;
}
