import { rowsOfColumns, useOf } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import { totalMagnitude } from "../linearAlgebra";
import type { Move } from "../search/scan/moves";

/** Groups of options, packed for a search that values each of them at every step. A group's first changes nothing. */
export interface OptionTable {
  /** Where each group's options start, and at last where they all end. */
  firstOptions: Int32Array;
  /** For each option, the columns that it reverses and the value that it adds. */
  columns: number[][];
  gains: Float64Array;
  /** Where each option's entries start, and at last where they all end. */
  firstEntries: Int32Array;
  /** For each entry, a row and how much more of it the option spends. */
  rows: Int32Array;
  amounts: Float64Array;
  /** For each row, a typical gain over a typical amount. */
  typicalPrices: Float64Array;
}

/** The options are the moves from y. */
export function optionTable(y: Float64Array, moves: Move[], rows: Row[], values: Float64Array): OptionTable {
  const groups: number[][][] = [];
  for (const move of moves) (groups[move.group] ??= [[]]).push(move.columns);
  const columns = groups.flat();
  const signOf = (j: number) => (y[j] ? -1 : 1);
  const gains = Float64Array.from(columns, (reversed) => reversed.reduce((sum, j) => sum + signOf(j) * values[j], 0));

  const rowsOf = rowsOfColumns(rows, y.length);
  const spending = columns.map((reversed) => {
    const amounts = new Map<number, number>();
    for (const j of reversed)
      for (const k of rowsOf[j]) amounts.set(k, (amounts.get(k) ?? 0) + signOf(j) * useOf(rows[k], j));
    return [...amounts].filter(([, amount]) => amount !== 0);
  });
  const entries = spending.flat();
  const [counts, sizes] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (const [k, amount] of entries) {
    counts[k]++;
    sizes[k] += Math.abs(amount);
  }
  const typicalGain = totalMagnitude(gains) / moves.length || 1;
  return {
    firstOptions: startsOf(groups),
    columns,
    gains,
    firstEntries: startsOf(spending),
    rows: Int32Array.from(entries, ([k]) => k),
    amounts: Float64Array.from(entries, ([, amount]) => amount),
    typicalPrices: sizes.map((size, k) => size && (typicalGain * counts[k]) / size),
  };
}

function startsOf(lists: unknown[][]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, k) => (starts[k + 1] = starts[k] + length));
  return starts;
}
