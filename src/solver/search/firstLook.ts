// With tens of thousands of columns, the first LP can outlast the time limit. So a point and a bound are found without it.
//
// At any prices π ≥ 0 on the rows, no feasible point is worth more than π·limits + Σ over the sets of the best of
// 0 and value_j − π·amounts_j (Lagrangian relaxation). Subgradient steps lower that bound, and its prices guide a greedy fill.

import { FREE, rowsOfColumns, slack, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { ROUNDING, dot, largestMagnitude } from "../linearAlgebra";
import type { PrimalBound } from "./primalBound";
import type { SearchRequest } from "./request";

/** The steps end at this many, or once they have read this many amounts. */
const MOST = { steps: 400, work: 4e8 };
/** The step is halved after this many without a lower bound. */
const PATIENCE = 10;
/** A column can be barred until one that it needs has been chosen, so the list is gone through more than once. */
const PASSES = 3;

export function firstLook(request: SearchRequest, settled: Decisions, primal: PrimalBound): void {
  const { formulation, history, clock } = request;
  const { objective, sets } = formulation;
  // Rules are many, and their prices would drown those of the budgets.
  const rows = formulation.rows.filter(({ shape }) => shape === "general");
  const { n, curve, polynomial } = objective;
  const scales = rows.map(({ amounts }) => largestMagnitude(amounts) || 1);
  const fill = filler(request, settled, primal);
  const values = new Float64Array(n);
  objective.evaluate(new Float64Array(n), values);

  const shares = rows.map(({ limit }, k) => 1 / Math.max(limit, scales[k]));
  const bulks = pricedAmounts(rows, shares, n);
  // All of a set's columns count as its bulkiest, so that the most valuable of them is tried first.
  for (const set of sets) bulks.fill(largestMagnitude(set.map((j) => bulks[j])), set[0], set[0] + set.length);
  fill(
    values,
    values.map((value, j) => -value / (bulks[j] || Number.MIN_VALUE)),
  );
  // A tangent bounds only what is concave as it stands.
  if (curve?.curvature || polynomial.products.length > 0) return;
  const touches = primal.bestPoint ?? new Float64Array(n);
  const constant = objective.evaluate(touches, values.fill(0)) - dot(values, touches);

  const work = rows.reduce((sum, { members }) => sum + 2 * members.length, 2 * n);
  let prices = rows.map(() => 0);
  let best = { bound: Infinity, losses: values };
  for (let step = 0, length = 2, idle = 0; step < Math.min(MOST.steps, MOST.work / work) && !clock.expired; step++) {
    const gains = pricedAmounts(rows, prices, n).map((cost, j) => values[j] - cost);
    const { y, losses } = bestOfEachSet(sets, gains, settled);
    let [bound, size] = [constant + dot(gains, y), Math.abs(constant)];
    rows.forEach(({ limit, members }, k) => {
      bound += prices[k] * limit;
      size += prices[k] * (Math.abs(limit) + scales[k] * members.length);
    });
    bound += ROUNDING * n * (size + Math.abs(bound));
    if (bound < best.bound) [best, idle] = [{ bound, losses }, 0];
    else if (++idle % PATIENCE === 0) length /= 2;
    history.tighten(primal.upperBound(bound));
    history.reportIfDue();

    const excesses = rows.map((row, k) => Math.max(-slack(row, y) / scales[k], prices[k] > 0 ? -Infinity : 0));
    const squares = excesses.reduce((sum, excess) => sum + excess * excess, 0);
    const room = Math.min(bound - primal.cutoff, Math.abs(bound));
    if (squares === 0 || room <= 0) break;
    prices = prices.map((price, k) => Math.max(price + (length * room * excesses[k]) / squares / scales[k], 0));
  }
  if (best.bound < Infinity) fill(values, best.losses);
  history.endIteration();
}

function pricedAmounts(rows: Row[], prices: number[], columnCount: number): Float64Array {
  const costs = new Float64Array(columnCount);
  rows.forEach(({ members, amounts }, k) => {
    for (let entry = 0; prices[k] > 0 && entry < members.length; entry++)
      costs[members[entry]] += prices[k] * amounts[entry];
  });
  return costs;
}

/** The point of the highest gain, and what each column would lose against it. */
function bestOfEachSet(sets: number[][], gains: Float64Array, settled: Decisions) {
  const [y, losses] = [new Float64Array(gains.length), new Float64Array(gains.length)];
  for (const set of sets) {
    let [chosen, most] = [-1, 0];
    for (const j of set) {
      if (settled[j] === 1 || (settled[j] === FREE && gains[j] > most)) [chosen, most] = [j, gains[j]];
      if (settled[j] === 1) break;
    }
    if (chosen >= 0) y[chosen] = 1;
    for (const j of set) losses[j] = most - gains[j];
  }
  return { y, losses };
}

/** Gives a function that chooses columns by ascending rank while they fit: first those that mend a row, then those of value. */
function filler({ formulation }: SearchRequest, settled: Decisions, primal: PrimalBound) {
  const { rows, convexConstraints, sets } = formulation;
  const setOf = sets.flatMap((set, k) => set.map(() => k));
  const rowsOf = rowsOfColumns(rows, settled.length);
  return (values: Float64Array, ranks: Float64Array): void => {
    const y = Float64Array.from(settled, (decision) => Math.max(decision, 0));
    const slacks = rows.map((row) => slack(row, y));
    const order = [...y.keys()].filter((j) => settled[j] === FREE).sort((i, j) => ranks[i] - ranks[j] || 0);
    const added: number[] = [];
    const isTaken = new Uint8Array(sets.length);
    const isBarredBy = (k: number, j: number) => useOf(rows[k], j) > Math.max(slacks[k], 0);
    function take(isWanted: (column: number) => boolean): void {
      // The row that barred the last column mostly bars the next.
      let barring: number | undefined;
      for (const j of order) {
        if (isTaken[setOf[j]] || !isWanted(j) || (barring !== undefined && isBarredBy(barring, j))) continue;
        barring = rowsOf[j].findLast((k) => isBarredBy(k, j));
        if (barring !== undefined) continue;
        for (const k of rowsOf[j]) slacks[k] -= useOf(rows[k], j);
        isTaken[setOf[j]] = 1;
        y[j] = 1;
        added.push(j);
      }
    }
    if (slacks.some((left) => left < 0)) take((j) => rowsOf[j].some((k) => slacks[k] < 0 && useOf(rows[k], j) < 0));
    for (let pass = 0; pass < PASSES; pass++) take((j) => values[j] > 0);
    // The last choices are taken back until the floor and the confidences hold too.
    while (added.length > 0 && convexConstraints.some((constraint) => constraint.slack(y) < 0)) {
      for (const j of added.splice(Math.floor(0.8 * added.length))) y[j] = 0;
    }
    primal.consider(y);
  };
}
