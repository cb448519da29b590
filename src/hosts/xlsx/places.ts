import { SHEET_COLUMNS } from "../../sheet/address";

/** Numbers the cells of a sheet in reading order. */
export const placeOf = (row: number, column: number) => row * SHEET_COLUMNS + column;
export const rowAt = (place: number) => Math.floor(place / SHEET_COLUMNS);
export const columnAt = (place: number) => place - rowAt(place) * SHEET_COLUMNS;

/** A list of places, kept as runs of neighbours, so that a full row costs no more than one cell. */
export class Places {
  count = 0;
  isAscending = true;
  /** Of each run: its first place, and that place's index in the list. */
  private readonly starts: number[] = [];
  private readonly indices: number[] = [];
  private last = -2;
  private lastRunAsked = 0;

  push(place: number): void {
    if (place !== this.last + 1) {
      if (place <= this.last) this.isAscending = false;
      this.starts.push(place);
      this.indices.push(this.count);
    }
    this.last = place;
    this.count++;
  }

  at(k: number): number {
    let run = this.lastRunAsked;
    if (k < this.indices[run] || k >= this.endOf(run)) run = this.lastRunAsked = lastUpTo(this.indices, k);
    return this.starts[run] + k - this.indices[run];
  }

  /** The index of the first place that is not before this one, in an ascending list. */
  firstFrom(place: number): number {
    const run = lastUpTo(this.starts, place);
    return run < 0 ? 0 : Math.min(this.indices[run] + place - this.starts[run], this.endOf(run));
  }

  private endOf(run: number): number {
    return run + 1 < this.indices.length ? this.indices[run + 1] : this.count;
  }
}

/** The index of the last entry that is at most the value, or -1. */
function lastUpTo(ascending: number[], value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
