// Maximise values·y under weights·y + z·√(own·y) ≤ capacity: sure values, one budget, and independent overruns.
//
// While the deviation √(own·y) lies between `low` and `high`, it is at least its secant (own·y + low·high)/(low + high).
// That makes the budget a plain knapsack, which dynamic programming solves. Outside the range the secant overstates the
// deviation, so a packing that the true budget refuses lies inside. Splitting the range there shuts it out of both halves.

import type { RiskyRow } from "../formulation/kinds";
import { isIdle, useByColumn } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { dot, totalMagnitude } from "../linearAlgebra";
import type { Specialist } from "../search/specialist";
import { mostOwnVariance } from "./budgetAtConfidence";
import { SecantKnapsack, secantOf } from "./secantKnapsack";

/** Past this many steps, the tree takes over. */
const MOST_STEPS = 20_000;
/** A range is split before it is packed while its secant's error is worth this share of the room above the cutoff. */
const WORTH_SPLITTING = 0.25;

/** The points that agree with some decisions, and whose deviation lies from `low` to `high`. */
interface Range {
  low: number;
  high: number;
  /** Most ranges are ruled out by their bound before these are needed. */
  decisions: () => Decisions;
  bound: number;
  knapsack?: SecantKnapsack;
}

export const bySecants: Specialist = (formulation, settled, collector, clock, history) => {
  const { objective, rows, convexConstraints } = formulation;
  if (!objective.isLinear || convexConstraints.length !== 1) return false;
  const [constraint] = convexConstraints;
  const row = constraint.riskyRow;
  if (!row || !rows.every((other) => isIdle(other, settled) || isPlannedSpend(other, row))) return false;
  const value = { constant: objective.constant, figures: objective.polynomial.linear };
  const highest = Math.sqrt(Math.min(mostOwnVariance(row), totalMagnitude(row.own))) * (1 + 1e-9);
  const firstCut = { ...secantOf(row, 0, highest), kind: constraint.cutKind, part: null };
  history.addCut(firstCut, constraint.label, new Float64Array(objective.n));

  let open: Range[] = [{ low: 0, high: highest, decisions: () => settled, bound: Infinity }];
  for (let step = 0; step < MOST_STEPS && !clock.expired; step++) {
    const range = open.pop();
    if (!range || range.bound <= collector.cutoff) return true;
    history.tighten(range.bound);
    const { low, high, decisions, bound } = range;
    const split = (at: number): Range[] => [
      { low, high: at, decisions, bound },
      { low: at, high, decisions, bound },
    ];
    const add = (ranges: Range[]) => (open = open.concat(ranges).sort((a, b) => a.bound - b.bound));
    const { knapsack } = range;
    if (!knapsack) {
      history.nodes++;
      const relaxed = new SecantKnapsack(value, row, decisions(), low, high);
      if (relaxed.bound > collector.cutoff)
        add([{ ...range, knapsack: relaxed, bound: Math.min(bound, relaxed.bound) }]);
      continue;
    }
    const room = Math.min(knapsack.bound - collector.cutoff, 0.01 * Math.abs(bound));
    if (knapsack.errorWorth > WORTH_SPLITTING * room) {
      add(split(knapsack.deviation));
      continue;
    }
    const { y, finished } = knapsack.pack(collector.cutoff);
    if (y) collector.consider(y);
    history.endIteration();
    if (!finished) return false;
    if (!y || objective.evaluate(y) <= collector.cutoff) continue;
    const deviation = Math.sqrt(dot(row.own, y));
    if (constraint.slack(y) < 0 && deviation > low && deviation < high) add(split(deviation));
    else add(without(y, Math.min(bound, objective.evaluate(y)), range, knapsack));
  }
  return false;
};

/** Where several points are wanted: the rest of a range, by the first column in which each differs from its best, y. */
function without(y: Float64Array, best: number, { low, high, decisions }: Range, knapsack: SecantKnapsack): Range[] {
  const inherited = decisions();
  const reversals = knapsack.reversals(y);
  return reversals.map(({ column, bound }, k) => ({
    low,
    high,
    bound: Math.min(bound, best),
    decisions() {
      const decided = inherited.slice();
      for (let earlier = 0; earlier < k; earlier++) decided[reversals[earlier].column] = y[reversals[earlier].column];
      decided[column] = 1 - y[column];
      return decided;
    },
  }));
}

/** Leaving a row out is always safe, since every packing is checked. This one would add nothing. */
function isPlannedSpend(row: Row, { weights, capacity }: RiskyRow): boolean {
  const isAlike = (a: number, b: number) => Math.abs(a - b) <= 1e-9 * Math.abs(a);
  return (
    isAlike(row.statedLimit ?? row.limit, capacity) &&
    useByColumn(row).every((amount, j) => isAlike(amount, weights[j]))
  );
}
