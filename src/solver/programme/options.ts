import type { Portfolio } from "../../model/model";
import type { Formulation } from "../formulation/formulation";
import { isIdle, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";

/** Stands in `columns` for choosing nothing from a set. */
export const NONE = -1;

/** A formulation as sets of options, of which every point takes exactly one in each. Choosing nothing comes last. */
export interface Options {
  /** Set s has the options from first[s] up to first[s + 1]. */
  first: Int32Array;
  setOf: Int32Array;
  columns: Int32Array;
  /** For each column its option, or −1 where it is ruled out. */
  optionOf: Int32Array;
  /** The rows on two sets, and those on more. A row on one set has only ruled options out. */
  pairRows: { row: Row; sets: [number, number] }[];
  sharedRows: Row[];
}

/** Some rows by option, each scaled to a largest amount of 1: option o has the entries from start[o] up to start[o + 1]. */
export interface Amounts {
  start: Int32Array;
  rows: Int32Array;
  amounts: Float64Array;
  limits: Float64Array;
}

/** Maximise constant + the values of the options taken, under the rows of `table`. */
export interface Programme {
  options: Options;
  table: Amounts;
  values: Float64Array;
  constant: number;
}

/** Null where some set is left with no option. */
export function optionsOf({ rows, sets }: Formulation, settled: Decisions): Options | null {
  const setOfColumn = Int32Array.from(sets.flatMap((set, s) => set.map(() => s)));
  const isOpen = Uint8Array.from(settled, (decision) => Number(decision !== 0));
  const mayLeave = sets.map((set) => !set.some((j) => settled[j] === 1));
  const [pairRows, sharedRows]: [Options["pairRows"], Row[]] = [[], []];
  for (const row of rows) {
    const touched = setsIn(row, setOfColumn);
    if (touched.length === 1) {
      for (const j of sets[touched[0]]) if (useOf(row, j) > row.limit) isOpen[j] = 0;
      if (row.limit < 0) mayLeave[touched[0]] = false;
    } else if (isIdle(row, settled)) continue;
    else if (touched.length === 2) pairRows.push({ row, sets: [touched[0], touched[1]] });
    else sharedRows.push(row);
  }
  const lists = sets.map((set, s) => [...set.filter((j) => isOpen[j]), ...(mayLeave[s] ? [NONE] : [])]);
  if (lists.some(({ length }) => length === 0)) return null;
  const first = new Int32Array(sets.length + 1);
  lists.forEach(({ length }, s) => (first[s + 1] = first[s] + length));
  const columns = Int32Array.from(lists.flat());
  const optionOf = new Int32Array(settled.length).fill(-1);
  columns.forEach((j, option) => j !== NONE && (optionOf[j] = option));
  const setOf = Int32Array.from(lists.flatMap((list, s) => list.map(() => s)));
  return { first, setOf, columns, optionOf, pairRows, sharedRows };
}

/** The first three sets that a row touches. */
function setsIn({ members }: Row, setOfColumn: Int32Array): number[] {
  const touched: number[] = [];
  for (let k = 0; k < members.length && touched.length < 3; k++)
    if (setOfColumn[members[k]] !== touched.at(-1)) touched.push(setOfColumn[members[k]]);
  return touched;
}

/** Scaling by a power of two loses no digit. */
export function amountsOf({ columns, optionOf }: Options, rows: Row[]): Amounts {
  const start = new Int32Array(columns.length + 1);
  for (const { members } of rows) for (const j of members) if (optionOf[j] >= 0) start[optionOf[j] + 1]++;
  for (let option = 0; option < columns.length; option++) start[option + 1] += start[option];
  const next = start.slice();
  const [places, amounts] = [new Int32Array(start[columns.length]), new Float64Array(start[columns.length])];
  const limits = Float64Array.from(rows, (row, r) => {
    const largest = row.members.reduce(
      (most, j, k) => (optionOf[j] >= 0 ? Math.max(most, Math.abs(row.amounts[k])) : most),
      0,
    );
    const scale = 2 ** -Math.ceil(Math.log2(largest || 1));
    row.members.forEach((j, k) => {
      if (optionOf[j] < 0) return;
      places[next[optionOf[j]]] = r;
      amounts[next[optionOf[j]]++] = scale * row.amounts[k];
    });
    return scale * row.limit;
  });
  return { start, rows: places, amounts, limits };
}

/** Σ prices × an option's amounts. */
export function costOf({ start, rows, amounts }: Amounts, option: number, prices: Float64Array): number {
  let cost = 0;
  for (let entry = start[option], end = start[option + 1]; entry < end; entry++)
    cost += prices[rows[entry]] * amounts[entry];
  return cost;
}

/** Adds a multiple of an option's amounts to `totals`. */
export function addAmounts(
  { start, rows, amounts }: Amounts,
  option: number,
  times: number,
  totals: Float64Array,
): void {
  for (let entry = start[option], end = start[option + 1]; entry < end; entry++)
    totals[rows[entry]] += times * amounts[entry];
}

/** The point at which each set takes these options. */
export function pointOf({ columns, optionOf }: Options, chosen: Int32Array): Float64Array {
  const y = new Float64Array(optionOf.length);
  for (const option of chosen) if (columns[option] !== NONE) y[columns[option]] = 1;
  return y;
}

/** The option that each set takes in an answer. Null where one of them is ruled out. */
export function optionsIn(
  { first, columns, optionOf }: Options,
  sets: number[][],
  portfolio: Portfolio,
): Int32Array | null {
  const chosen = Int32Array.from(sets, (set, s) => {
    const last = first[s + 1] - 1;
    return portfolio[s] ? optionOf[set[portfolio[s] - 1]] : columns[last] === NONE ? last : -1;
  });
  return chosen.includes(-1) ? null : chosen;
}
