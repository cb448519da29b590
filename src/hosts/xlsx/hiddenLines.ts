import { SHEET_COLUMNS } from "../../sheet/address";
import type { CellBlock } from "../../sheet/port";
import type { Region } from "../../sheet/sheetPlan";
import { isTrue } from "./read/xml";
import type { Attributes } from "./read/xml";

const isZero = (size: string | undefined) => size !== undefined && parseFloat(size) === 0;

/** A sheet's hidden rows and columns. A filter and a collapsed group are saved as plain hiding. */
export class HiddenLines {
  private readonly rows = new Set<number>();
  private readonly columns = new Set<number>();
  /** Only on a sheet that hides every row which it does not list. */
  private listedRows: Set<number> | null = null;

  /** From `sheetFormatPr`, which comes before the rows. */
  noteDefaults({ zeroHeight }: Attributes): void {
    if (isTrue(zeroHeight)) this.listedRows = new Set();
  }

  noteRow(row: number, { hidden, ht }: Attributes): void {
    this.listedRows?.add(row);
    if (isTrue(hidden) || isZero(ht)) this.rows.add(row);
  }

  noteColumns({ min, max = min, hidden, width }: Attributes): void {
    if (!isTrue(hidden) && !isZero(width)) return;
    const last = Math.min(Number(max), SHEET_COLUMNS);
    for (let column = Math.max(Number(min), 1); column <= last; column++) this.columns.add(column - 1);
  }

  within({ row, column, rowCount, columnCount }: Region): NonNullable<CellBlock["hidden"]> {
    const from = (first: number, length: number) => Array.from({ length }, (_, k) => first + k);
    return {
      rows: from(row, rowCount).filter((r) => this.rows.has(r) || this.listedRows?.has(r) === false),
      columns: from(column, columnCount).filter((c) => this.columns.has(c)),
    };
  }
}
