import { SHEET_COLUMNS } from "../../src/sheet/address";
import { Refusal } from "./errors";

let sheetCount = 0;

export function contains(region, row: number, column: number): boolean {
  const [down, across] = [row - region.row, column - region.column];
  return down >= 0 && down < region.rowCount && across >= 0 && across < region.columnCount;
}

export function mapRegion({ row, column, rowCount, columnCount }, visit) {
  return Array.from({ length: rowCount }, (_, r) =>
    Array.from({ length: columnCount }, (_, c) => visit(row + r, column + c, r, c)),
  );
}

/** One worksheet's contents. A cell is `{ value, formula, format }`, each part optional. */
export class Sheet {
  readonly id = `{sheet-${++sheetCount}}`;
  cells = new Map();
  /** The regions of array formulas, each with whether it `spills` from its first cell. */
  arrays = [];
  charts = [];
  merges = [];
  /** Custom properties, by key in lower case. */
  properties = new Map();
  columnWidths = [];
  rowHeights = [];
  frozen = null;
  showGridlines = true;
  visibility = "Visible";
  filtered = false;
  /** Those that a filter hides, counted from 0. */
  hiddenRows: number[] = [];
  /** Hidden by hand, or in a collapsed group. Unlike filtered rows, these are written and cleared as any others. */
  foldedRows: number[] = [];
  foldedColumns: number[] = [];
  print = {};
  isProtected = false;

  constructor(public name: string) {}

  peek(row: number, column: number) {
    return this.cells.get(row * SHEET_COLUMNS + column);
  }

  cell(row: number, column: number) {
    if (!this.peek(row, column)) this.cells.set(row * SHEET_COLUMNS + column, { format: {} });
    return this.peek(row, column);
  }

  arrayAt(row: number, column: number) {
    return this.arrays.find((region) => contains(region, row, column));
  }

  *entries() {
    for (const [key, cell] of this.cells) {
      yield { key, row: Math.floor(key / SHEET_COLUMNS), column: key % SHEET_COLUMNS, cell };
    }
  }

  usedRegion(valuesOnly: boolean) {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const { row, column, cell } of this.entries()) {
      if (valuesOnly && cell.value === undefined && !cell.formula) continue;
      [top, left] = [Math.min(top, row), Math.min(left, column)];
      [bottom, right] = [Math.max(bottom, row), Math.max(right, column)];
    }
    return bottom < 0 ? null : { row: top, column: left, rowCount: bottom - top + 1, columnCount: right - left + 1 };
  }

  /** As in Excel, the rows that a filter hides are spared. */
  clear(region, part: "Contents" | "Formats") {
    for (const { key, row, column, cell } of this.entries()) {
      if (!contains(region, row, column) || this.hiddenRows.includes(row)) continue;
      if (part === "Formats") cell.format = {};
      else Object.assign(cell, { value: undefined, formula: undefined });
      if (cell.value === undefined && !cell.formula && Object.keys(cell.format).length === 0) this.cells.delete(key);
    }
    if (part === "Formats") this.merges = this.merges.filter(({ row, column }) => !contains(region, row, column));
  }

  /** A merged range keeps only what is put in its first cell. */
  isMergedAway(row: number, column: number): boolean {
    return this.merges.some((merge) => contains(merge, row, column) && (merge.row !== row || merge.column !== column));
  }

  refuseIfProtected() {
    if (this.isProtected) throw new Refusal("AccessDenied", "You cannot perform the requested operation.");
  }
}
