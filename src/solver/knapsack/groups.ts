import { FREE, mostRoom, rowsOfColumns, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";

/** Listing one group's options may take this many steps, and find this many. */
const MOST_STEPS = 40_000;
const MOST_OPTIONS = 256;

/** Free columns that rows tie together. Each option lists the columns that it chooses. */
export type Group = number[][];

/**
 * Every free column is in one group. Null if the rows tie too many together. `underCap` may give the options of the
 * columns that one row alone ties, where they are too many to list.
 */
export function groupsOf(
  rows: Row[],
  settled: Decisions,
  underCap?: (row: Row, columns: number[]) => Group | null,
): Group[] | null {
  const rowsOf = rowsOfColumns(rows, settled.length);
  /** What each row has left, if every column still open is decided in its favour. */
  const rooms = rows.map((row) => mostRoom(row, settled));
  const [isPlaced, isRowSeen] = [new Uint8Array(settled.length), new Uint8Array(rows.length)];

  function tiedTo(first: number): number[] {
    const columns = [first];
    isPlaced[first] = 1;
    for (const column of columns) {
      for (const k of rowsOf[column]) {
        for (const j of isRowSeen[k] ? [] : rows[k].members) {
          if (settled[j] === FREE && !isPlaced[j]) columns.push(j);
          isPlaced[j] = 1;
        }
        isRowSeen[k] = 1;
      }
    }
    return columns;
  }

  /** Depth first, on a stack of its own: thousands of columns can be tied together. */
  function optionsOf(columns: number[]): Group | null {
    const options: Group = [];
    /** For each column decided so far: −1 if it is out and 1 if it is in, and its rows' rooms before that. */
    const path: { sign: number; before: number[] }[] = [];
    for (let steps = 0, sign = -1; steps <= MOST_STEPS && options.length <= MOST_OPTIONS; steps++) {
      if (path.length < columns.length) {
        const j = columns[path.length];
        const own = rowsOf[j];
        path.push({ sign, before: own.map((k) => rooms[k]) });
        for (const k of own) rooms[k] -= Math.max(sign * useOf(rows[k], j), 0);
        sign = -1;
        if (own.every((k) => rooms[k] >= 0)) continue;
      } else options.push(columns.filter((_, place) => path[place].sign > 0));
      // Back to the last column that is out, which is tried in next.
      for (sign = -1; sign < 0;) {
        const last = path.pop();
        if (!last) return options.length > MOST_OPTIONS ? null : options;
        rowsOf[columns[path.length]].forEach((k, entry) => (rooms[k] = last.before[entry]));
        sign = -last.sign;
      }
    }
    return null;
  }

  const groups: Group[] = [];
  for (let j = 0; j < settled.length; j++) {
    if (settled[j] !== FREE || isPlaced[j]) continue;
    const columns = tiedTo(j);
    const isCapped = columns.every((column) => rowsOf[column].length === 1);
    const group =
      rowsOf[j].length === 0
        ? [[], [j]]
        : (optionsOf(columns) ?? (isCapped && underCap?.(rows[rowsOf[j][0]], columns)));
    if (!group) return null;
    groups.push(group);
  }
  return groups;
}
