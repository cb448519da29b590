// Sure values under one budget, with any rules that tie only a few projects together, by dynamic programming.

import { linearCut } from "../cuts/cut";
import type { Specialist } from "../search/specialist";
import { withCardinality } from "./cardinality";
import { ANY_COUNT, greedyFill } from "./choices";
import type { GreedyFill } from "./choices";
import { OneKnapsack } from "./oneKnapsack";
import { Packing } from "./packing";

/** A cardinality bound is first looked for after this many states for each column, and again after each fourfold of the work. */
const WORK_BEFORE_CARDINALITY = 10;
/** Until this many states have been looked at, the gap is not used, so that most answers are exact. */
const WORK_BEFORE_GAP = 1e6;

export const byPacking: Specialist = (formulation, settled, primal, clock, history) => {
  const { objective, convexConstraints, sets } = formulation;
  if (!objective.isLinear || convexConstraints.length > 0) return false;
  // Two starts of a project count as one answer, which the packing does not know.
  if (primal.wanted > 1 && sets.length < objective.n) return false;
  const knapsack = OneKnapsack.of(formulation, settled, primal.wanted === 1);
  if (!knapsack) return false;
  const { choices } = knapsack;
  const plain = greedyFill(choices, ANY_COUNT);
  if (plain.bound === -Infinity) return false;
  const cut = linearCut(objective.polynomial.linear, objective.constant);
  history.addCut(cut, objective.label, knapsack.pointOf(plain.options, []));
  history.nodes++;

  /** A packing that only rounding let through may have displaced one that fits, so nothing is proved after it. */
  let isSound = true;
  const cutoff = () => knapsack.cutoffFor(primal.cutoff);
  function packingFrom(fill: GreedyFill): Packing {
    function take(changes: number[]): void {
      const y = knapsack!.pointOf(fill.options, changes);
      const before = primal.cutoff;
      primal.consider(y);
      if (primal.cutoff === before && !formulation.assess(y)) isSound = false;
    }
    return new Packing(choices, fill, { wanted: primal.wanted, cutoff, take });
  }

  let packing = packingFrom(plain);
  let [hasCardinality, cardinalityAt, reported] = [false, WORK_BEFORE_CARDINALITY * (objective.n + 100), -Infinity];
  while (isSound && !packing.isFinished) {
    const bound = knapsack.boundFor(packing.bound);
    if (packing.work > WORK_BEFORE_GAP) {
      primal.useGap(true);
      if (primal.prunes(bound)) break;
    }
    history.tighten(primal.upperBound(bound));
    if (primal.cutoff > reported) history.endIteration();
    else history.reportIfDue();
    reported = primal.cutoff;
    if (clock.expired || packing.isTooLarge) return false;
    if (!hasCardinality && packing.work > cardinalityAt) {
      const fill = withCardinality(choices, plain, cutoff());
      hasCardinality = fill.bound < packing.bound - 0.1 * (packing.bound - cutoff());
      cardinalityAt *= 4;
      if (hasCardinality) packing = packingFrom(fill);
    } else packing.advance();
  }
  return isSound;
};
