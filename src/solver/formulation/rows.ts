/** Σ amounts[k]·y[members[k]] ≤ limit, which every feasible point meets. */
export interface Row {
  /** The columns whose amount is not 0, in ascending order. */
  members: number[];
  amounts: Float64Array;
  limit: number;
  columnCount: number;
  /** The amounts by column, for quick look-ups. A row with few of many columns goes without, to save memory. */
  byColumn: Float64Array | null;
  /** A row that is not general has a whole limit and amounts of 1 or −1, so that its slack is exact. */
  shape: "at most one" | "counting" | "general";
  /** The limit as the user gave it, where `limit` allows for rounding. An export writes this one. */
  statedLimit?: number;
}

/** A row is also kept by column where that takes no more than this many numbers for each member. */
const COLUMNS_PER_MEMBER = 32;

/** For each column 0, 1 or FREE. */
export type Decisions = Int8Array;
export const FREE = -1;

export function undecided(columnCount: number): Decisions {
  return new Int8Array(columnCount).fill(FREE);
}

export function freeColumns(decisions: Decisions): number[] {
  const free: number[] = [];
  for (let j = 0; j < decisions.length; j++) if (decisions[j] === FREE) free.push(j);
  return free;
}

/** From an amount for every column. */
export function rowOf(use: Float64Array, limit: number): Row {
  const members = nonZero(use);
  const amounts = new Float64Array(members.length);
  for (let k = 0; k < members.length; k++) amounts[k] = use[members[k]];
  return sparseRow(use.length, members, amounts, limit);
}

/** The number chosen of `plus`, less the number chosen of `minus`, is at most the limit. */
export function countingRow(columnCount: number, plus: number[], minus: number[], limit: number): Row {
  const counts = new Map<number, number>();
  for (const j of plus) counts.set(j, (counts.get(j) ?? 0) + 1);
  for (const j of minus) counts.set(j, (counts.get(j) ?? 0) - 1);
  const members = [...counts.keys()].filter((j) => counts.get(j) !== 0).sort((i, j) => i - j);
  return sparseRow(columnCount, members, new Float64Array(members.map((j) => counts.get(j) ?? 0)), limit);
}

export function sparseRow(columnCount: number, members: number[], amounts: Float64Array, limit: number): Row {
  const isCounting = Number.isInteger(limit) && amounts.every((amount) => Math.abs(amount) === 1);
  const allowsOne = limit === 1 && amounts.every((amount) => amount === 1);
  const shape = allowsOne ? "at most one" : isCounting ? "counting" : "general";
  const row: Row = { members, amounts, limit, columnCount, byColumn: null, shape };
  if (columnCount <= COLUMNS_PER_MEMBER * (members.length + 1)) row.byColumn = useByColumn(row);
  return row;
}

/** The row's amount for every column. The array may be shared: do not change it. */
export function useByColumn({ members, amounts, columnCount, byColumn }: Row): Float64Array {
  if (byColumn) return byColumn;
  const use = new Float64Array(columnCount);
  for (let k = 0; k < members.length; k++) use[members[k]] = amounts[k];
  return use;
}

/** The row's amount for one column. */
export function useOf({ members, amounts, byColumn }: Row, column: number): number {
  if (byColumn) return byColumn[column];
  for (let low = 0, high = members.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (members[middle] === column) return amounts[middle];
    if (members[middle] < column) low = middle + 1;
    else high = middle;
  }
  return 0;
}

/** For each column, the places of the rows that it is in. */
export function rowsOfColumns(rows: Row[], columnCount: number): number[][] {
  const lists = Array.from({ length: columnCount }, (): number[] => []);
  rows.forEach(({ members }, k) => members.forEach((j) => lists[j].push(k)));
  return lists;
}

export function nonZero(values: Float64Array): number[] {
  const places: number[] = [];
  for (let j = 0; j < values.length; j++) if (values[j] !== 0) places.push(j);
  return places;
}

/** What is left of the limit at y. */
export function slack({ members, amounts, limit }: Row, y: ArrayLike<number>): number {
  let used = 0;
  for (let k = 0; k < members.length; k++) used += amounts[k] * y[members[k]];
  return limit - used;
}

/** What is left of the limit if every free column is decided in the row's favour. */
export function mostRoom({ members, amounts, limit }: Row, decisions: Decisions): number {
  let room = limit;
  for (let k = 0; k < members.length; k++) {
    const decision = decisions[members[k]];
    if (decision === 1 || (decision === FREE && amounts[k] < 0)) room -= amounts[k];
  }
  return room;
}

/** Whether the row holds however the free columns are decided. */
export function isIdle({ members, amounts, limit }: Row, settled: Decisions): boolean {
  const most = (j: number, k: number) => (settled[j] === FREE ? Math.max(amounts[k], 0) : settled[j] * amounts[k]);
  return members.reduce((sum, j, k) => sum + most(j, k), 0) <= limit;
}

/** Whether the rows are many and each is short, unlike budgets, which touch most columns. */
export function isSparse(rows: Row[], columnCount: number): boolean {
  return rows.reduce((sum, { members }) => sum + members.length, 0) < 0.25 * rows.length * columnCount;
}

/** Decides every column that the rows leave no choice about. False if they cannot hold. */
export function propagate(rows: Row[], decisions: Decisions): boolean {
  for (let changed = true; changed;) {
    changed = false;
    for (const row of rows) {
      const { members, amounts } = row;
      const room = mostRoom(row, decisions);
      if (room < 0) return false;
      for (let k = 0; k < members.length; k++) {
        if (decisions[members[k]] !== FREE || Math.abs(amounts[k]) <= room) continue;
        decisions[members[k]] = amounts[k] > 0 ? 0 : 1;
        changed = true;
      }
    }
  }
  return true;
}
