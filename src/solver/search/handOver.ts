// A tree that has stalled on ties may need the many kinds of cut that a general MILP solver has.
// HiGHS's proof rests on its tolerances, so it is asked only where every figure is a modest whole number of steps.

import { commonStep } from "../formulation/commonStep";
import { FREE, freeColumns, isIdle, slack, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import type { Engine, SparseRow } from "../highs";
import { largestMagnitude } from "../linearAlgebra";
import { anyOtherChoice } from "./incumbents";
import type { PrimalBound } from "./primalBound";
import type { SearchRequest } from "./request";

/** HiGHS takes a column within a millionth of 0 or 1 as whole, which then moves no sum by a step. */
const MOST_STEPS = 1e5;
/** Each runner-up takes a search of its own. */
const MOST_WANTED = 40;

/**
 * Has HiGHS's own search finish a linear formulation. True if no point that agrees with `settled` is then worth more than
 * the cutoff. False where it does not apply, where time runs out, and where the model or a known point contradicts HiGHS.
 */
export function handOver(engine: Engine, request: SearchRequest, primal: PrimalBound, settled: Decisions): boolean {
  const { formulation, incumbents, clock, history } = request;
  const { objective, sets } = formulation;
  const columns = freeColumns(settled);
  const placeOf = new Map(columns.map((j, place) => [j, place]));
  const chosen = new Float64Array(settled).map((decision) => Math.max(decision, 0));

  function wholeRow(row: Row): SparseRow | null {
    const free = row.members.filter((j) => settled[j] === FREE);
    const whole = inWholeSteps(free.map((j) => useOf(row, j)));
    if (!whole) return null;
    const left = Math.floor((slack(row, chosen) + whole.error) / whole.step + 1e-6);
    return { columns: free.map((j) => placeOf.get(j) ?? 0), values: whole.units, limit: left };
  }
  function pointOf(values: Float64Array): Float64Array {
    const y = chosen.slice();
    columns.forEach((j, place) => (y[j] = Number(values[place] > 0.5)));
    return y;
  }

  const worth = inWholeSteps(columns.map((j) => objective.polynomial.linear[j]));
  if (!worth || columns.length === 0 || incumbents.wanted > MOST_WANTED) return false;
  const valueOf = (units: number) => objective.evaluate(chosen) + worth.step * Math.floor(units + 0.01);
  while (!clock.expired) {
    // With one answer wanted, the best so far is left in, as a check on HiGHS.
    const known = incumbents.keepsOne ? [] : incumbents.list.map((answer) => anyOtherChoice(sets, answer));
    const rows = [...formulation.rows, ...known].filter((row) => !isIdle(row, settled)).map(wholeRow);
    if (!rows.every((row) => row !== null)) return false;
    const inReach = incumbents.keepsOne && primal.bestPoint?.every((entry, j) => settled[j] !== 1 - entry);
    const attainable = inReach ? incumbents.threshold : -Infinity;
    const before = incumbents.list.slice();
    const { status, values, upperBound, nodes } = engine.solveMilp(
      { objective: worth.units, binaryCount: columns.length, otherRange: [0, 0], rows },
      {
        gap: 0,
        seconds: clock.secondsLeft,
        onSolution(found) {
          primal.consider(pointOf(found));
          history.endIteration();
        },
        onBound(bound) {
          history.tighten(primal.upperBound(valueOf(bound)));
          history.reportIfDue();
        },
        isEnough: (bound) => primal.canPrune(valueOf(bound)),
      },
    );
    history.nodes += nodes;
    if (status === "stopped" && clock.expired) return false;
    const y = values && pointOf(values);
    if (y) primal.consider(y);
    if (y && !formulation.assess(y)) return false;
    const highest = y && status === "optimal" ? objective.evaluate(y) : valueOf(upperBound);
    if (highest < attainable - worth.step / 2) return false;
    if (primal.prunes(highest)) return true;
    if (incumbents.list.every((answer, rank) => answer === before[rank])) return false;
  }
  return false;
}

function inWholeSteps(figures: number[]) {
  const common = figures.every((figure) => figure === 0)
    ? { step: 1, error: 0 }
    : commonStep(new Float64Array(figures));
  const units = common && figures.map((figure) => Math.round(figure / common.step));
  return common && units && largestMagnitude(units) <= MOST_STEPS ? { ...common, units } : null;
}
