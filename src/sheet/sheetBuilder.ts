import { CELL_STYLES, TEXT_SIZE } from "./cellStyles";
import type { CellStyleName } from "./cellStyles";
import { shownText } from "./moneyFormats";
import { printPlan } from "./printPlan";
import type { Block, ChartPlan, PlannedCell, Region, SheetPlan } from "./sheetPlan";
import { linesOf } from "./textFit";

export interface Column {
  header: PlannedCell;
  cells: PlannedCell[];
  /** Makes it a column of figures, set to the right. A list gives each row its own format. */
  format?: string | string[];
  /** Which rows stand out. */
  marked?: (row: number) => boolean;
  /** In place of the look of a label or a figure. */
  style?: CellStyleName | ((row: number) => CellStyleName);
  /** A column of labels that runs on over this many of the sheet's columns. */
  reach?: number;
  /** The least width, for a column that wraps and so does not widen by itself. */
  width?: number;
  choices?: Block["choices"];
}

const USUAL_WIDTH = 14;
const WIDEST = 50;
const CHART_ROWS = 18;
const LONGEST_CELL = 32_767;
/** Excel's tallest row holds this many lines. */
export const MOST_LINES = 27;

/** Lays a sheet out from the top down. Columns widen to fit what their tables hold. */
export class SheetBuilder {
  /** The next free row. */
  row = 0;
  private readonly blocks: Block[] = [];
  /** By first row and last column. */
  private readonly blocksByEnd = new Map<string, Block>();
  private readonly charts: ChartPlan[] = [];
  private readonly columnWidths: number[];
  private longestTable = { headerRow: 0, rowCount: 0 };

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
  table(columns: Column[], firstColumn = 0): Region[] {
    let column = firstColumn;
    for (const { header, format, style, reach } of columns) {
      const look = reach ? "band" : format && style !== "inputLabel" ? "numberHeader" : "labelHeader";
      this.put({ row: this.row, column, cells: [padded(header, reach)], style: look });
      column += reach ?? 1;
    }
    const rowCount = columns[0].cells.length;
    if (rowCount > this.longestTable.rowCount) this.longestTable = { headerRow: this.row, rowCount };
    this.row++;
    return this.rows(columns, firstColumn);
  }

  /** A table without its header row. */
  rows(columns: Omit<Column, "header">[], firstColumn = 0): Region[] {
    const { row } = this;
    const rowCount = columns[0].cells.length;
    this.row += rowCount;
    let next = firstColumn;
    return columns.map(({ cells, format, marked, style, choices, reach, width }) => {
      const column = next;
      if (width) this.columnWidths[column] = Math.max(this.columnWidths[column] ?? 0, width);
      next += reach ?? 1;
      const [plain, strong] = format ? (["figure", "markedFigure"] as const) : (["label", "markedLabel"] as const);
      let run: Block | undefined;
      cells.forEach((cell, index) => {
        const look = typeof style === "function" ? style(index) : (style ?? (marked?.(index) ? strong : plain));
        const numberFormat = Array.isArray(format) ? format[index] : format;
        if (run?.style !== look || run.numberFormat !== numberFormat) {
          if (run) this.put(run);
          run = { row: row + index, column, cells: [], style: look, numberFormat, choices };
        }
        run.cells.push(padded(cell, reach));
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
    for (const { span, column, cells, style } of blocks) {
      const [[text]] = cells;
      if (span && typeof text === "string") span.lines = this.linesOver(text, column, span.columns, style);
    }
    const plan = { name, columnWidths, blocks, charts };
    return { ...plan, print: printPlan(plan, this.longestTable) };
  }

  private linesOver(text: string, column: number, columnCount: number, style: CellStyleName): number {
    const { size = TEXT_SIZE, bold } = CELL_STYLES[style];
    const width = this.columnWidths.slice(column, column + columnCount).reduce((sum, each) => sum + each, 0);
    return Math.min(linesOf(text, ((bold ? 0.95 : 1) * width * TEXT_SIZE) / size), MOST_LINES);
  }

  /** Joins a block of one column to a like one on its left: Excel is much quicker with few large blocks. */
  private put(block: Block): void {
    const { row, column, style, numberFormat, choices } = block;
    const cells = block.cells.map((line) => line.map(fitToCell));
    const { wrap, ruled } = CELL_STYLES[style];
    const firsts = ruled && !wrap && !block.span ? cells.map(([cell]) => cell) : [];
    const needed = Math.min(widthFor(firsts, numberFormat), WIDEST);
    const reach = cells[0].length;
    for (let c = column; c < column + reach; c++) {
      this.columnWidths[c] = Math.max(this.columnWidths[c] ?? USUAL_WIDTH, Math.ceil(needed / reach));
    }

    const last = this.blocksByEnd.get(`${row},${column - 1}`);
    const isAlike = last?.style === style && last.numberFormat === numberFormat && last.choices === choices;
    const joined =
      isAlike && !block.span && !last.span && last.cells.length === cells.length ? last : { ...block, cells };
    if (joined === last) last.cells.forEach((line, index) => line.push(...cells[index]));
    else this.blocks.push(joined);
    this.blocksByEnd.set(`${row},${column + reach - 1}`, joined);
  }
}

function padded(cell: PlannedCell, reach = 1): PlannedCell[] {
  return [cell, ...new Array<null>(reach - 1).fill(null)];
}

/** In characters, with room for bold type. A number that does not fit would show as ###. */
function widthFor(cells: PlannedCell[], numberFormat = "General"): number {
  let [width, least, most] = [0, Infinity, -Infinity];
  for (const cell of cells) {
    const value = typeof cell === "object" ? cell?.value : cell;
    if (typeof value === "string") width = Math.max(width, Math.ceil(1.1 * value.length) + 1);
    else if (typeof value === "number") [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  const extremes = least <= most ? [least, most] : [];
  return Math.max(width, ...extremes.map((value) => shownText(numberFormat, value).length + 2));
}

export function fitToCell(cell: PlannedCell): PlannedCell {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
  return typeof cell === "string" && cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL - 1)}…` : cell;
}
