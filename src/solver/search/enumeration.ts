import { FREE, freeColumns, slack, useByColumn, useOf } from "../formulation/rows";
import type { Row, Decisions } from "../formulation/rows";
import type { Clock } from "../history";
import type { Expansion } from "../formulation/objective";
import type { Collector } from "./primalBound";

/** The last few columns go too quickly to be worth a look at the clock. */
const UNTIMED_DEPTH = 14;

/**
 * Goes through the points of a node, updating each column's gain as columns are added, and turning back where
 * even every positive term could not reach the cutoff. It needs no LP, so it caps the time of a small model with loose cuts.
 * It ends early if the clock expires.
 */
export function enumerate(
  expansion: Expansion,
  rows: Row[],
  decisions: Decisions,
  collector: Collector,
  clock: Clock,
): void {
  // The largest columns come first, so that rows prune near the top.
  const bulk = (i: number) => rows.reduce((sum, row) => sum + (row.limit > 0 ? useOf(row, i) / row.limit : 0), 0);
  const columns = freeColumns(decisions).sort((a, b) => bulk(b) - bulk(a));
  const count = columns.length;
  const y = Float64Array.from(decisions, (decision) => Math.max(decision, 0));
  const { base, gains, pairs, triples, bestTriples, rounding } = restrictTerms(expansion, decisions, columns);
  const { width, uses, relief, slacks } = restrictRows(rows, y, columns);

  function consider(level: number): void {
    for (let k = 0; k < width; k++) if (slacks[level * width + k] < 0) return;
    collector.consider(y);
  }

  function fits(j: number, level: number): boolean {
    for (let k = 0; k < width; k++) {
      const left = (slacks[(level + 1) * width + k] = slacks[level * width + k] - uses[j * width + k]);
      if (left + relief[j * width + k] < 0) return false;
    }
    return true;
  }

  /** Fills the next level with column j added, and gives the most that later columns could then add. */
  function add(j: number, level: number): number {
    const [gain, pair] = [level * count, level * count * count];
    let most = 0;
    for (let p = j + 1; p < count; p++) {
      let hope = (gains[gain + count + p] = gains[gain + p] + pairs[pair + j * count + p]);
      for (let q = p + 1; q < count; q++) {
        const value = pairs[pair + p * count + q] + triples[(j * count + p) * count + q];
        pairs[pair + (count + p) * count + q] = value;
        hope += (value + Math.abs(value)) / 2;
      }
      most += Math.max(0, hope + bestTriples[p]);
    }
    return most;
  }

  function extend(from: number, level: number, value: number): void {
    for (let j = from; j < count; j++) {
      if (count - j > UNTIMED_DEPTH && clock.expired) return;
      if (!fits(j, level)) continue;
      const total = value + gains[level * count + j];
      y[columns[j]] = 1;
      if (total > collector.cutoff) consider(level + 1);
      if (total + add(j, level) > collector.cutoff) extend(j + 1, level + 1, total);
      y[columns[j]] = 0;
    }
  }

  consider(0);
  extend(0, 0, base + rounding);
}

/** The expansion over the free columns, by their positions. `gains` and `pairs` have room for every level. */
function restrictTerms({ constant, linear, products }: Expansion, decisions: Decisions, columns: number[]) {
  const count = columns.length;
  const gains = new Float64Array((count + 1) * count);
  const pairs = new Float64Array((count + 1) * count * count);
  const triples = new Float64Array(count ** 3);
  /** The positive triples that each column comes first in. */
  const bestTriples = new Float64Array(count);
  const position = new Int32Array(decisions.length);
  columns.forEach((i, j) => (position[i] = j));
  let [base, size] = [constant, Math.abs(constant)];
  function addTerm(members: number[], value: number): void {
    let [free, first, last, sum] = [0, count, 0, 0];
    for (const i of members) {
      if (decisions[i] === 0) return;
      if (decisions[i] !== FREE) continue;
      free++;
      first = Math.min(first, position[i]);
      last = Math.max(last, position[i]);
      sum += position[i];
    }
    size += Math.abs(value);
    if (free === 0) base += value;
    else if (free === 1) gains[first] += value;
    else if (free === 2) pairs[first * count + last] += value;
    else {
      triples[(first * count + sum - first - last) * count + last] += value;
      bestTriples[first] += Math.max(0, value);
    }
  }
  linear.forEach((value, i) => addTerm([i], value));
  for (const term of products) addTerm(term.columns, term.value);
  return { base, gains, pairs, triples, bestTriples, rounding: 1e-13 * size };
}

/** The rows that the free columns could still break. `relief` is the most that later columns could give back. */
function restrictRows(rows: Row[], y: Float64Array, columns: number[]) {
  const binding = rows
    .map((row) => ({ use: useByColumn(row), left: slack(row, y) }))
    .filter(({ use, left }) => columns.reduce((most, i) => most + Math.max(use[i], 0), 0) > left);
  const width = binding.length;
  const uses = new Float64Array(columns.length * width);
  const relief = new Float64Array(columns.length * width);
  const slacks = new Float64Array((columns.length + 1) * width);
  binding.forEach(({ use, left }, k) => {
    slacks[k] = left;
    for (let j = columns.length - 1, later = 0; j >= 0; j--) {
      uses[j * width + k] = use[columns[j]];
      relief[j * width + k] = later;
      later -= Math.min(use[columns[j]], 0);
    }
  });
  return { width, uses, relief, slacks };
}
