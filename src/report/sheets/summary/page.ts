import { CELL_STYLES, LINE_POINTS, TEXT_SIZE, linePoints } from "../../../sheet/cellStyles";
import type { CellStyleName } from "../../../sheet/cellStyles";
import { COLUMN_PADDING, DIGIT_POINTS, MARGINS, SMALLEST_PAPER } from "../../../sheet/printPlan";
import { sumOf } from "../../../sheet/sequence";
import { MOST_LINES, fitToCell } from "../../../sheet/sheetBuilder";
import type { Block } from "../../../sheet/sheetPlan";
import { linesOf } from "../../../sheet/textFit";
import type { Histogram } from "../../story/story";

/** In per cent. Ordinary text then prints at 9.35 points. */
export const SCALE = 85;
/** In digits, with each column's padding. */
export const PAGE_WIDTH = (SMALLEST_PAPER.width - 2 * MARGINS.side) / (SCALE / 100) / DIGIT_POINTS;
/** In points. Printers round the height of each row, so a little is left over. */
const PAGE_HEIGHT = (0.99 * (SMALLEST_PAPER.height - MARGINS.top - MARGINS.bottom)) / (SCALE / 100);

export interface PageCell {
  value: string | number | null;
  style: CellStyleName;
  format?: string;
  /** It is merged over this many columns, and wraps. Every row has such a cell, which sets its height. */
  columns?: number;
}

/** A row of the paper. One without cells is blank. */
export interface Row {
  cells: PageCell[];
  /** No page ends after it. */
  staysWithNext?: boolean;
  /** What to put over it if it comes first on a page. */
  headers?: Row[];
  /** A chart starts in this row. */
  chart?: Histogram;
}

export const BLANK: Row = { cells: [] };

interface Pages {
  blocks: Block[];
  /** The first row of each page after the first. */
  breaks: number[];
  charts: { histogram: Histogram; row: number }[];
  rowCount: number;
}

/** Sets rows on pages, under a title that heads each. Like cells of one column become one block. */
export function paginate(rows: Row[], widths: number[]): Pages {
  const pages: Pages = { blocks: [], breaks: [], charts: [], rowCount: 0 };
  const open = new Map<number, Block>();
  const pointsOf = (row: Row) =>
    row.cells.length > 0 ? linesIn(row, widths) * linePoints(CELL_STYLES[row.cells[0].style]) : LINE_POINTS;
  let used = 0;

  function put(row: Row): void {
    const lines = linesIn(row, widths);
    let column = 0;
    for (const { value, style, format: numberFormat, columns } of row.cells) {
      const above = open.get(column);
      const span = columns === undefined ? undefined : { columns, lines };
      const isAlike =
        above?.style === style &&
        above.row + above.cells.length === pages.rowCount &&
        above.numberFormat === numberFormat &&
        above.span?.columns === span?.columns &&
        above.span?.lines === span?.lines;
      const block: Block = isAlike ? above : { row: pages.rowCount, column, cells: [], style, numberFormat, span };
      if (!isAlike) pages.blocks.push(block);
      open.set(column, block);
      block.cells.push([fitToCell(value)]);
      column += columns ?? 1;
    }
    if (row.chart) pages.charts.push({ histogram: row.chart, row: pages.rowCount });
    pages.rowCount++;
    used += pointsOf(row);
  }

  const title = pointsOf(rows[0]);
  for (let first = 0, end = 1; first < rows.length; first = end++) {
    let points = pointsOf(rows[first]);
    // Rows that would fill most of a page cannot all stay together.
    while (end < rows.length && rows[end - 1].staysWithNext && points < PAGE_HEIGHT / 2)
      points += pointsOf(rows[end++]);
    if (used + points > PAGE_HEIGHT) {
      pages.breaks.push(pages.rowCount);
      used = title;
      rows[first].headers?.forEach(put);
    }
    rows.slice(first, end).forEach(put);
  }
  return pages;
}

function linesIn({ cells }: Row, widths: number[]): number {
  let [column, lines] = [0, 1];
  for (const { value, style, columns } of cells) {
    const { size = TEXT_SIZE, bold, align, wrap } = CELL_STYLES[style];
    const own = widths.slice(column, (column += columns ?? 1));
    const width = sumOf(own) + COLUMN_PADDING * (own.length - 1) - (align === "left" ? 1.3 : 0);
    if (typeof value === "string" && (columns ?? wrap))
      lines = Math.max(lines, linesOf(value, ((bold ? 0.96 : 1) * width * TEXT_SIZE) / size));
  }
  return Math.min(lines, MOST_LINES);
}
