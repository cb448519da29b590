// Several funds, any of which can pay for a project at the same cost and value. A tree is lost among the ties. But the
// funds pooled are one knapsack, whose optimum is a bound, and is the answer if it can be shared out among them.

import { linearCut } from "../cuts/cut";
import { rowOf, useByColumn } from "../formulation/rows";
import { ANY_COUNT, greedyFill } from "../knapsack/choices";
import { OneKnapsack } from "../knapsack/oneKnapsack";
import { Packing } from "../knapsack/packing";
import { addScaled } from "../linearAlgebra";
import type { Specialist } from "../search/specialist";
import { Funds } from "./funds";

/** A pool that takes more states than this is left to the tree. */
const MOST_WORK = 2e6;

export const byPooling: Specialist = (formulation, settled, primal, clock, history) => {
  const { objective, convexConstraints, rows } = formulation;
  if (!objective.isLinear || convexConstraints.length > 0 || primal.wanted > 1) return false;
  const funds = Funds.of(rows, objective.polynomial.linear, settled);
  if (!funds) return false;
  const use = new Float64Array(objective.n);
  for (const row of funds.rows) addScaled(use, 1, useByColumn(row));
  const limit = funds.rows.reduce((sum, row) => sum + row.limit, 0);
  const pooled = [rowOf(use, limit), ...rows.filter((row) => !funds.rows.includes(row))];
  const knapsack = OneKnapsack.of({ ...formulation, rows: pooled }, settled);
  const fill = knapsack && greedyFill(knapsack.choices, ANY_COUNT);
  if (!fill || fill.bound === -Infinity) return false;

  let best = { changes: null as number[] | null, value: knapsack.cutoffFor(primal.cutoff) };
  const packing = new Packing(knapsack.choices, fill, {
    wanted: 1,
    cutoff: () => knapsack.shortOfNext(best.value),
    take: (changes, value) => (best = { changes, value }),
  });
  while (!packing.isFinished) {
    if (clock.expired || packing.isTooLarge || packing.work > MOST_WORK) return false;
    packing.advance();
  }
  history.nodes++;
  if (!best.changes) return true;

  const [y, bound] = [knapsack.pointOf(fill.options, best.changes), knapsack.boundFor(best.value)];
  const cut = linearCut(objective.polynomial.linear, objective.constant);
  history.addCut(cut, objective.label, y);
  for (const sharedOut of funds.sharings(y)) {
    primal.consider(sharedOut);
    if (primal.prunes(bound)) return true;
    if (clock.expired) break;
  }
  // The tree would be lost among the ties before it closed what is left.
  if (primal.isWithinGap(bound)) primal.useGap();
  return primal.prunes(bound);
};
