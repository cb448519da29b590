/** Σ use[j]·y_j ≤ limit, which every feasible point meets. */
export interface Row {
  use: Float64Array;
  limit: number;
  /** The columns whose use is not 0. */
  members: number[];
  /** A row that is not general has a whole limit and uses of 1 or −1, so that its slack is exact. */
  shape: "at most one" | "counting" | "general";
  /** The limit as the user gave it, where `limit` allows for rounding. An export writes this one. */
  statedLimit?: number;
}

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

/** `members` can be given where they are known, since most rows of a large model have few. */
export function rowOf(use: Float64Array, limit: number, members = nonZero(use)): Row {
  const isCounting = Number.isInteger(limit) && members.every((j) => Math.abs(use[j]) === 1);
  const allowsOne = limit === 1 && members.every((j) => use[j] === 1);
  return { use, limit, members, shape: allowsOne ? "at most one" : isCounting ? "counting" : "general" };
}

/** The number chosen of `plus`, less the number chosen of `minus`, is at most the limit. */
export function countingRow(columnCount: number, plus: number[], minus: number[], limit: number): Row {
  const use = new Float64Array(columnCount);
  for (const j of plus) use[j] += 1;
  for (const j of minus) use[j] -= 1;
  const members = [...new Set([...plus, ...minus])].filter((j) => use[j] !== 0).sort((i, j) => i - j);
  return rowOf(use, limit, members);
}

export function nonZero(values: Float64Array): number[] {
  const places: number[] = [];
  for (let j = 0; j < values.length; j++) if (values[j] !== 0) places.push(j);
  return places;
}

/** What is left of the limit at y. */
export function slack({ use, limit, members }: Pick<Row, "use" | "limit" | "members">, y: ArrayLike<number>): number {
  let used = 0;
  for (const j of members) used += use[j] * y[j];
  return limit - used;
}

/** Whether the row holds however the free columns are decided. */
export function isIdle({ use, limit, members }: Row, settled: Decisions): boolean {
  return (
    members.reduce((most, j) => most + (settled[j] === FREE ? Math.max(use[j], 0) : settled[j] * use[j]), 0) <= limit
  );
}

/** Whether the rows are many and each is short, unlike budgets, which touch most columns. */
export function isSparse(rows: Row[], columnCount: number): boolean {
  return rows.reduce((sum, { members }) => sum + members.length, 0) < 0.25 * rows.length * columnCount;
}

/** Decides every column that the rows leave no choice about. False if they cannot hold. */
export function propagate(rows: Row[], decisions: Decisions): boolean {
  for (let changed = true; changed;) {
    changed = false;
    for (const { use, limit, members } of rows) {
      let room = limit;
      for (const j of members) if (decisions[j] === 1 || (decisions[j] === FREE && use[j] < 0)) room -= use[j];
      if (room < 0) return false;
      for (const j of members) {
        if (decisions[j] !== FREE || Math.abs(use[j]) <= room) continue;
        decisions[j] = use[j] > 0 ? 0 : 1;
        changed = true;
      }
    }
  }
  return true;
}
