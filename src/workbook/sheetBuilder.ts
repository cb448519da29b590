import { CELL_STYLES } from "./cellStyles";
import type { CellStyleName } from "./cellStyles";
import type { Block, ChartPlan, PlannedCell, Region, SheetPlan } from "./sheetPlan";

export interface Column {
  header: PlannedCell;
  cells: PlannedCell[];
  /** Makes it a column of figures, set to the right. A list gives each row its own format. */
  format?: string | string[];
  /** Which rows stand out. */
  marked?: (row: number) => boolean;
  /** In place of the look of a label or a figure. */
  style?: CellStyleName;
  choices?: Block["choices"];
}

const USUAL_WIDTH = 14;
const WIDEST = 50;
const CHART_ROWS = 18;
const LONGEST_CELL = 32_767;
/** Excel's tallest row holds this many lines. */
const MOST_LINES = 27;

/** Lays a sheet out from the top down. Columns widen to fit what their tables hold. */
export class SheetBuilder {
  /** The next free row. */
  row = 0;
  private readonly blocks: Block[] = [];
  /** By first row and last column. */
  private readonly blocksByEnd = new Map<string, Block>();
  private readonly charts: ChartPlan[] = [];
  private readonly columnWidths: number[];

  /** Prose and charts span the first `pageColumns` columns. */
  constructor(
    private readonly name: string,
    widths: number[],
    private readonly pageColumns = widths.length,
  ) {
    this.columnWidths = [...widths];
  }

  title(text: string): void {
    this.put({ row: this.row++, column: 0, cells: [[text]], style: "title" });
  }

  /** Leaves a blank row above. */
  heading(text: string): void {
    this.caption(this.row + 1, 0, text);
    this.row += 2;
  }

  paragraph(text: string, style: CellStyleName = "body"): void {
    const span = { columns: this.pageColumns, lines: 1 };
    this.put({ row: this.row++, column: 0, cells: [[text]], style, span });
  }

  /** A header row over columns of equal length. Gives the cells of each column, without its header. */
  table(columns: Column[]): Region[] {
    columns.forEach(({ header, format, style }, column) => {
      const isFigure = format && style !== "inputLabel";
      this.put({ row: this.row, column, cells: [[header]], style: isFigure ? "numberHeader" : "labelHeader" });
    });
    this.row++;
    return this.rows(columns);
  }

  /** A table without its header row. */
  rows(columns: Omit<Column, "header">[]): Region[] {
    const { row } = this;
    const rowCount = columns[0].cells.length;
    this.row += rowCount;
    return columns.map(({ cells, format, marked, style, choices }, column) => {
      const [plain, strong] = format ? (["figure", "markedFigure"] as const) : (["label", "markedLabel"] as const);
      let run: Block | undefined;
      cells.forEach((cell, index) => {
        const look = style ?? (marked?.(index) ? strong : plain);
        const numberFormat = Array.isArray(format) ? format[index] : format;
        if (run?.style !== look || run.numberFormat !== numberFormat) {
          if (run) this.put(run);
          run = { row: row + index, column, cells: [], style: look, numberFormat, choices };
        }
        run.cells.push([cell]);
      });
      if (run) this.put(run);
      return { row, column, rowCount, columnCount: 1 };
    });
  }

  /** Keeps room here for a chart whose data comes further down. */
  chartSpace(rowCount = CHART_ROWS): Region {
    const position = { row: this.row + 1, column: 0, rowCount, columnCount: this.pageColumns };
    this.row += rowCount + 1;
    return position;
  }

  /** A chart of no rows is left out, since Excel cannot draw it. */
  chart(chart: ChartPlan): void {
    if (chart.categories.rowCount > 0) this.charts.push(chart);
  }

  /** A heading over the columns from this one on. */
  caption(row: number, column: number, text: PlannedCell): void {
    this.put({ row, column, cells: [[text]], style: "heading" });
  }

  finish(): SheetPlan {
    const { name, columnWidths, blocks, charts } = this;
    const pageWidth = columnWidths.slice(0, this.pageColumns).reduce((sum, width) => sum + width, 0);
    for (const { span, cells } of blocks) {
      const [[text]] = cells;
      if (span && typeof text === "string") span.lines = Math.min(linesOf(text, pageWidth), MOST_LINES);
    }
    return { name, columnWidths, blocks, charts };
  }

  /** Joins a block of one column to a like one on its left: Excel is much quicker with few large blocks. */
  private put(block: Block): void {
    const { row, column, style, numberFormat, choices } = block;
    const cells = block.cells.map((line) => line.map(fitToCell));
    const { wrap, ruled } = CELL_STYLES[style];
    const needed = ruled && !wrap ? cells.reduce((most, [cell]) => Math.max(most, widthOf(cell, numberFormat)), 0) : 0;
    this.columnWidths[column] = Math.max(this.columnWidths[column] ?? USUAL_WIDTH, Math.min(needed, WIDEST));

    const last = this.blocksByEnd.get(`${row},${column - 1}`);
    const isAlike = last?.style === style && last.numberFormat === numberFormat && last.choices === choices;
    const joined = isAlike && last.cells.length === cells.length ? last : { ...block, cells };
    if (joined === last) last.cells.forEach((line, index) => line.push(...cells[index]));
    else this.blocks.push(joined);
    this.blocksByEnd.set(`${row},${column}`, joined);
  }
}

/** How many lines a text takes when wrapped. A column's width counts digits, and letters run a little narrower. */
export function linesOf(text: string, width: number): number {
  return text.split("\n").reduce((lines, line) => lines + Math.ceil((line.length || 1) / (1.05 * width)), 0);
}

/** In characters, with room for bold type, a sign and thousands separators. */
function widthOf(cell: PlannedCell, numberFormat = ""): number {
  if (typeof cell === "string") return Math.ceil(1.1 * cell.length) + 1;
  if (cell === null) return 0;
  if (typeof cell === "object") return widthOf(cell.value ?? null, numberFormat);
  const wholeDigits = numberFormat.includes("E+") ? 1 : Math.max(Math.log10(Math.abs(cell)) + 1, 1);
  return Math.ceil(1.3 * wholeDigits + (/\..*/.exec(numberFormat)?.[0].length ?? 0)) + 3;
}

function fitToCell(cell: PlannedCell): PlannedCell {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
  return typeof cell === "string" && cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL - 1)}…` : cell;
}
