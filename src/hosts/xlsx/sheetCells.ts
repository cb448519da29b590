import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import type { Cell } from "../../sheet/port";
import type { Region } from "../../sheet/sheetPlan";
import { Places, columnAt, placeOf, rowAt } from "./places";

export const UNCALCULATED = { error: "a formula with no saved value" };
export const STALE = {
  error:
    "a formula that may be out of date, because the file was saved without calculating. " +
    "Formulas > Calculation Options should be Automatic",
};

/** The values of one sheet and their styles, as lists in reading order. */
export class SheetCells {
  private places = new Places();
  /** A cell's number, or else the index of its value in `others`. */
  private numbers: Float64Array;
  private isOther: Uint8Array;
  private styles: Uint16Array;
  private readonly others: Cell[] = [];

  constructor(expectedCount = 0) {
    const room = Math.ceil(expectedCount) + 16;
    this.numbers = new Float64Array(room);
    this.isOther = new Uint8Array(room);
    this.styles = new Uint16Array(room);
  }

  /** Replaces whatever the cell held. A null is kept, so that a formula that shows nothing counts as used. */
  set(row: number, column: number, value: Cell, style = 0): void {
    const k = this.places.count;
    if (k === this.numbers.length) this.grow();
    this.places.push(placeOf(row, column));
    // Memory that is never written is never taken, so the zeros are left as they are.
    if (style) this.styles[k] = style;
    if (typeof value !== "number") this.isOther[k] = 1;
    this.numbers[k] = typeof value === "number" ? value : this.others.push(value) - 1;
  }

  /** As `set`, but the cell keeps its style. */
  overwrite(cells: { row: number; column: number; value: Cell }[]): void {
    const found = cells.map(({ row, column }) => this.indexOf(row, column));
    cells.forEach(({ row, column, value }, at) => {
      const k = found[at];
      if (k < 0) return this.set(row, column, value);
      this.isOther[k] = typeof value === "number" ? 0 : 1;
      this.numbers[k] = typeof value === "number" ? value : this.others.push(value) - 1;
    });
  }

  get(row: number, column: number): Cell {
    const k = this.indexOf(row, column);
    return k < 0 ? null : this.valueAt(k);
  }

  /** Undefined for a cell that is not held. */
  styleAt(row: number, column: number): number | undefined {
    const k = this.indexOf(row, column);
    return k < 0 ? undefined : this.styles[k];
  }

  /** The smallest region that holds every cell; null on an empty sheet. */
  used(): Region | null {
    let [top, bottom, left, right] = [-1, 0, SHEET_COLUMNS, 0];
    this.forEachRow({ row: 0, column: 0, rowCount: SHEET_ROWS, columnCount: SHEET_COLUMNS }, (row, first, end) => {
      if (top < 0) top = row;
      bottom = row;
      left = Math.min(left, columnAt(this.places.at(first)));
      right = Math.max(right, columnAt(this.places.at(end - 1)));
    });
    return top < 0 ? null : { row: top, column: left, rowCount: bottom + 1 - top, columnCount: right + 1 - left };
  }

  /** The part of a region, from its corner, that reaches its last row and column with a value or, if asked, a null. */
  usedPart(region: Region, countsNulls = false): Region {
    let [rowCount, columnCount] = [0, 0];
    this.forEachRow(region, (r, first, end) => {
      let last = end - 1;
      while (!countsNulls && last >= first && this.valueAt(last) === null) last--;
      if (last < first) return;
      rowCount = r + 1;
      columnCount = Math.max(columnCount, columnAt(this.places.at(last)) + 1 - region.column);
    });
    return { row: region.row, column: region.column, rowCount, columnCount };
  }

  values(region: Region): Cell[][] {
    const rows = new Array<Cell[] | undefined>(region.rowCount);
    this.forEachRow(region, (r, first, end) => {
      const isAllNumbers = end - first === region.columnCount && !this.isOther.subarray(first, end).includes(1);
      rows[r] = isAllNumbers ? this.numbersAt(first, end) : this.spread(region, first, end, (k) => this.valueAt(k));
    });
    return Array.from(rows, (row) => row ?? new Array<Cell>(region.columnCount).fill(null));
  }

  /** Looks up each cell's style. A row of nothing but General is left empty. */
  formats(region: Region, formatOfStyle: (string | null)[]): (string | null)[][] {
    const rows = Array.from({ length: region.rowCount }, (): (string | null)[] => []);
    this.forEachRow(region, (r, first, end) => {
      if (!this.styles.subarray(first, end).some((style) => formatOfStyle[style])) return;
      rows[r] = this.spread(region, first, end, (k) => formatOfStyle[this.styles[k]] ?? null);
    });
    return rows;
  }

  private valueAt(k: number): Cell {
    return this.isOther[k] ? this.others[this.numbers[k]] : this.numbers[k];
  }

  /** An array that only ever holds numbers stores them unboxed, in a third of the memory. */
  private numbersAt(first: number, end: number): number[] {
    const row = new Array<number>(end - first);
    for (let k = first; k < end; k++) row[k - first] = this.numbers[k];
    return row;
  }

  private spread<T>(region: Region, first: number, end: number, read: (k: number) => T): (T | null)[] {
    const row = new Array<T | null>(region.columnCount).fill(null);
    for (let k = first; k < end; k++) row[columnAt(this.places.at(k)) - region.column] = read(k);
    return row;
  }

  /** Visits the rows that hold cells within the region, with the span of those cells in the lists. */
  private forEachRow(region: Region, visit: (r: number, first: number, end: number) => void): void {
    const { row, column, rowCount, columnCount } = region;
    for (let k = this.firstFrom(placeOf(row, 0)); k < this.places.count;) {
      const current = rowAt(this.places.at(k));
      if (current >= row + rowCount) return;
      const first = this.firstFrom(placeOf(current, column));
      const end = this.firstFrom(placeOf(current, Math.min(column + columnCount, SHEET_COLUMNS)));
      if (end > first) visit(current - row, first, end);
      k = this.firstFrom(placeOf(current + 1, 0));
    }
  }

  private indexOf(row: number, column: number): number {
    const k = this.firstFrom(placeOf(row, column));
    return k < this.places.count && this.places.at(k) === placeOf(row, column) ? k : -1;
  }

  private firstFrom(place: number): number {
    this.putInOrder();
    return this.places.firstFrom(place);
  }

  /** Of two values for one cell, the later stays. */
  private putInOrder(): void {
    if (this.places.isAscending) return;
    const { numbers, isOther, styles } = this;
    const places = Float64Array.from({ length: this.places.count }, (_, k) => this.places.at(k));
    const order = Array.from(places.keys())
      .sort((a, b) => places[a] - places[b])
      .filter((k, at, sorted) => places[k] !== places[sorted[at + 1]]);
    this.places = new Places();
    for (const k of order) this.places.push(places[k]);
    this.numbers = Float64Array.from(order, (k) => numbers[k]);
    this.isOther = Uint8Array.from(order, (k) => isOther[k]);
    this.styles = Uint16Array.from(order, (k) => styles[k]);
  }

  private grow(): void {
    const larger = new SheetCells(2 * this.places.count);
    larger.numbers.set(this.numbers);
    larger.isOther.set(this.isOther);
    larger.styles.set(this.styles);
    ({ numbers: this.numbers, isOther: this.isOther, styles: this.styles } = larger);
  }
}
