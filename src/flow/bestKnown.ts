import { isBetter } from "../analysis/findings";
import type { Finding } from "../analysis/results";
import { expectedUtility } from "../model/expectedUtility";
import { isFeasible } from "../model/feasibility";
import { chargesInterest } from "../model/financing/terms";
import type { Model, Portfolio } from "../model/model";
import { doubtAbout } from "../model/trialCheck";
import { relativeGap } from "../solver/history";
import type { Solution } from "../solver/solution";

type Candidate = Pick<Finding, "portfolio" | "expectedUtility">;

/** A bound may be passed by this share of it, through rounding alone. */
const BOUND_ROUNDING = 1e-9;

export function valued(model: Model, portfolio: Portfolio): Candidate {
  return { portfolio, expectedUtility: expectedUtility(model, portfolio) };
}

/** The solution with the best of these portfolios that the model allows. If none is better, it is the same object. */
export function withBestOf(model: Model, solution: Solution, candidates: Candidate[]): Solution {
  const better = candidates
    // What was found at other budgets pays other interest at these.
    .map((found) => (found.portfolio && chargesInterest(model) ? valued(model, found.portfolio) : found))
    .flatMap(({ portfolio, expectedUtility: value }) => (portfolio && value !== null ? [{ portfolio, value }] : []))
    .filter(({ value }) => isBetter(value, solution.expectedUtility ?? -Infinity))
    .filter(({ portfolio }) => isFeasible(model, portfolio))
    .sort((a, b) => b.value - a.value);
  const best = better.find(({ portfolio }) => !doubtAbout(model, portfolio));
  if (!best) {
    // One whose value fresh trials dispute cannot be the answer, but nor can the answer be called best beside it.
    const isDisputed =
      solution.status === "optimal" && better.some(({ portfolio }) => doubtAbout(model, portfolio) === "value");
    return isDisputed ? { ...solution, status: "stopped", isInDoubt: true } : solution;
  }

  const { portfolio, value } = best;
  // A portfolio above the bound would show the proof to be wrong, so that nothing of it could be kept.
  const bound = solution.upperBound ?? -Infinity;
  const upperBound = value - bound <= BOUND_ROUNDING * Math.abs(value) ? Math.max(bound, value) : null;
  return {
    ...solution,
    status: upperBound === null ? "stopped" : solution.status,
    portfolio,
    conflict: null,
    ...bounds(value, upperBound),
    iterations: [...solution.iterations, { lowerBound: value, upperBound, seconds: solution.seconds }],
  };
}

/** A later solve of the same model, with whatever the earlier one knew better: its portfolio, its bound or both. */
export function combined(earlier: Solution, later: Solution): Solution {
  const lower = (value: number | null) => tighter(Math.max, value, earlier.expectedUtility);
  const upper = (value: number | null) => tighter(Math.min, value, earlier.upperBound);
  if (later.status === "infeasible") return later;
  const value = lower(later.expectedUtility);
  const bound = upper(later.upperBound);
  return {
    ...later,
    portfolio: value === later.expectedUtility ? later.portfolio : earlier.portfolio,
    ...bounds(value, bound === null ? null : Math.max(bound, value ?? bound)),
    iterations: later.iterations.map(({ lowerBound, upperBound, seconds }) => ({
      lowerBound: lower(lowerBound),
      upperBound: upper(upperBound),
      seconds,
    })),
  };
}

/** Whether a solve that was cut short has a better portfolio than an earlier one, or a tighter bound where one is wanted. */
export function addsTo(earlier: Solution, later: Solution, wantedGap: number): boolean {
  if (isBetter(later.expectedUtility ?? -Infinity, earlier.expectedUtility ?? -Infinity)) return true;
  const isOpen = earlier.status === "stopped" || (earlier.gap ?? 0) > wantedGap;
  return isOpen && (later.upperBound ?? Infinity) < (earlier.upperBound ?? Infinity);
}

function tighter(pick: (a: number, b: number) => number, a: number | null, b: number | null): number | null {
  return a === null || b === null ? (a ?? b) : pick(a, b);
}

function bounds(value: number | null, upperBound: number | null) {
  const gap = value === null || upperBound === null ? null : relativeGap(value, upperBound);
  return { expectedUtility: value, upperBound, gap };
}
