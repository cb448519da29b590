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
  /** The sets after so many are continuous variables, which may take any mix of their two options. */
  wholeSets: number;
}

/** Some rows by option, each scaled to a largest amount of 1: option o has the entries from start[o] up to start[o + 1]. */
export interface Amounts {
  start: Int32Array;
  rows: Int32Array;
  amounts: Float64Array;
  limits: Float64Array;
  /** What each row was multiplied by. */
  scales: Float64Array;
}

/** Maximise constant + the values of the options taken, under the rows of `table`. */
export interface Programme {
  options: Options;
  table: Amounts;
  /** The rows that `table` holds. */
  rows: Row[];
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
  return { first, setOf, columns, optionOf, pairRows, sharedRows, wholeSets: sets.length };
}

/** With so many variables in [0, 1], whose columns follow the formulation's. */
export function withVariables(options: Options, count: number): Options {
  const { first, setOf, columns, optionOf, wholeSets } = options;
  const extended = (list: Int32Array, entriesOf: (variable: number) => number[]) => {
    const added = Array.from({ length: count }, (_, k) => entriesOf(k)).flat();
    const longer = new Int32Array(list.length + added.length);
    longer.set(list);
    longer.set(added, list.length);
    return longer;
  };
  return {
    ...options,
    first: extended(first, (k) => [columns.length + 2 * k + 2]),
    setOf: extended(setOf, (k) => [wholeSets + k, wholeSets + k]),
    columns: extended(columns, (k) => [optionOf.length + k, NONE]),
    optionOf: extended(optionOf, (k) => [columns.length + 2 * k]),
  };
}

/** The programme that is left of the whole sets, when the continuous variables are held at these levels. */
export function heldAt({ options, table, rows, values, constant }: Programme, levels: Float64Array): Programme {
  const { first, setOf, columns, wholeSets } = options;
  const [count, limits] = [first[wholeSets], table.limits.slice()];
  levels.forEach((level, k) => addAmounts(table, count + 2 * k, -level, limits));
  const whole = {
    first: first.subarray(0, wholeSets + 1),
    setOf: setOf.subarray(0, count),
    columns: columns.subarray(0, count),
  };
  return {
    options: { ...options, ...whole },
    table: { ...table, limits },
    rows,
    values: values.subarray(0, count),
    constant: levels.reduce((sum, level, k) => sum + level * values[count + 2 * k], constant),
  };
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
  const scales = Float64Array.from(rows, (row, r) => {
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
    return scale;
  });
  return { start, rows: places, amounts, limits: scales.map((scale, r) => scale * rows[r].limit), scales };
}

/** The prices of one programme's rows, for the rows of another. */
export function pricesFor({ rows }: Programme, from: Programme, prices: Float64Array): Float64Array {
  const priceOf = new Map(from.rows.map((row, k) => [row, prices[k]]));
  return Float64Array.from(rows, (row) => priceOf.get(row) ?? 0);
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

/** The point at which each option has this share. */
export function pointAt({ optionOf }: Options, shares: Float64Array): Float64Array {
  return Float64Array.from(optionOf, (option) => (option < 0 ? 0 : shares[option]));
}

/** The option that each whole set takes in an answer. Null where one of them is ruled out. */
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
