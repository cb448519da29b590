import type { CellStyleName } from "../../../sheet/cellStyles";
import { SheetBuilder } from "../../../sheet/sheetBuilder";
import type { PlannedCell, Region } from "../../../sheet/sheetPlan";
import { SUMMARY_SHEET } from "../../../sheet/resultSheetNames";

const [NAME_WIDTH, FIGURE_WIDTH, WORTH_WIDTH] = [30, 12, 14];
/** The page has two halves: a name and three figures on the left, and five or more columns on the right. */
export const RIGHT_HALF = 4;
export const LEAST_COLUMNS = 9;

/** A sentence with the amount that it is about. */
export interface Claim {
  text: string;
  amount: number | null;
  format: string;
}

/** The summary's grid, on which tables and a chart can stand side by side. */
export class Page extends SheetBuilder {
  constructor(readonly columnCount: number) {
    const between = new Array<number>(columnCount - 4).fill(FIGURE_WIDTH);
    super(SUMMARY_SHEET, [NAME_WIDTH, FIGURE_WIDTH, WORTH_WIDTH, ...between, WORTH_WIDTH]);
  }

  /** A section's heading, across the page and under a blank row. */
  band(title: string, lastHeader?: string): void {
    const row = this.row + 1;
    const cells: PlannedCell[] = [title, ...new Array<null>(this.columnCount - (lastHeader ? 2 : 1)).fill(null)];
    this.put({ row, column: 0, cells: [cells], style: "band" });
    if (lastHeader) this.put({ row, column: cells.length, cells: [[lastHeader]], style: "numberHeader" });
    this.row += 2;
  }

  /** Writes two things from the same row, and goes on below the longer. */
  sideBySide(left: () => void, right: () => void): void {
    const top = this.row;
    left();
    const bottom = this.row;
    this.row = top;
    right();
    this.row = Math.max(this.row, bottom);
  }

  claim({ text, amount, format }: Claim): void {
    const [row, last] = [this.row++, this.columnCount - 1];
    this.put({ row, column: 0, cells: [[text]], style: "list", span: { columns: last, lines: 1 } });
    this.put({ row, column: last, cells: [[amount]], style: "figure", numberFormat: format });
  }

  /** Prose in the left half. Gives the number of lines that it takes. */
  leftParagraph(text: string, style: CellStyleName): number {
    this.put({ row: this.row++, column: 0, cells: [[text]], style, span: { columns: RIGHT_HALF, lines: 1 } });
    return this.linesOver(text, 0, RIGHT_HALF, style);
  }

  /** The right half, from this row down to the last that is written. */
  rightHalfFrom(row: number): Region {
    return { row, column: RIGHT_HALF, rowCount: this.row - row, columnCount: this.columnCount - RIGHT_HALF };
  }
}
