import { commonStep } from "../formulation/commonStep";
import type { CommonStep } from "../formulation/commonStep";
import type { Objective } from "../formulation/objective";
import { slack } from "../formulation/rows";
import { DEFAULT_OPTIONS } from "../solution";
import { marginAt } from "./margins";
import type { SearchRequest } from "./request";

/** Whoever turns up points of zeros and ones hands them over here. */
export interface Collector {
  /** Points worth no more than this are not wanted. It never falls. */
  readonly cutoff: number;
  /** Checks and values a point. It returns the work that this took, counted in a scan's table look-ups. */
  consider(y: Float64Array): number;
}

/**
 * This much of the allowed gap may prune nodes, but not the points within a scan. A pruned node's own bound is known,
 * so at the default gap the reported bound stays tight.
 */
const GAP_KEPT_FOR_NODES = 1e-6;
const MULTIPLICATIONS_PER_LOOK_UP = 20;

/** The cutoff that the incumbents set, and a bound on all that has been pruned by it. */
export class PrimalBound implements Collector {
  cutoff = -Infinity;
  /** The best point that this search has found. */
  bestPoint: Float64Array | null = null;
  /** A node is pruned if its bound is no higher than this, which is at least the cutoff. */
  private nodeCutoff = -Infinity;
  /** No point that was pruned is worth more. */
  private prunedBound = -Infinity;
  /** Unless a wide gap was asked for, none is used until closing it has proved costly. */
  private gap: number;
  private readonly valuingWork: number;
  /** Where every point is worth the constant plus a whole number of steps. */
  private readonly steps: CommonStep | null;

  constructor(private readonly request: SearchRequest) {
    const { objective } = request.formulation;
    this.gap = request.gap > DEFAULT_OPTIONS.gap ? request.gap : 0;
    this.valuingWork = 50 + objective.n + (objective.cost - objective.n) / MULTIPLICATIONS_PER_LOOK_UP;
    this.steps = request.shortCuts.has("cutoffRounding") ? stepOf(objective) : null;
    this.raiseCutoff();
  }

  /** How many of the best points are wanted. */
  get wanted(): number {
    return this.request.incumbents.wanted;
  }

  canPrune(bound: number): boolean {
    return bound <= this.nodeCutoff;
  }

  /** As `canPrune`, for a node that is then dropped: its bound is remembered. */
  prunes(bound: number): boolean {
    if (this.canPrune(bound)) this.prunedBound = this.upperBound(bound);
    return this.canPrune(bound);
  }

  /** The bound on the whole search, when the nodes still open have this bound. */
  upperBound(openBound: number): number {
    return openBound > this.cutoff ? Math.max(openBound, this.prunedBound) : this.prunedBound;
  }

  consider(y: Float64Array): number {
    const { formulation, incumbents, history } = this.request;
    for (const row of formulation.rows) if (slack(row, y) < 0) return this.valuingWork / 10;
    let work = this.valuingWork;
    const value = formulation.objective.evaluate(y);
    if (value < incumbents.threshold - 1e-13 * Math.abs(value)) return work;
    for (const constraint of formulation.convexConstraints) {
      work += constraint.cost / MULTIPLICATIONS_PER_LOOK_UP;
      if (constraint.slack(y) < 0) return work;
    }
    const answer = formulation.assess(y);
    if (incumbents.offer(answer) && incumbents.best) {
      if (answer === incumbents.best) this.bestPoint = y.slice();
      this.raiseCutoff();
      history.improve(incumbents.best);
    }
    return work;
  }

  /** Whether the gap that was asked for would prune this bound. */
  isWithinGap(bound: number): boolean {
    const { incumbents, formulation, gap } = this.request;
    const { threshold } = incumbents;
    return threshold > -Infinity && bound <= threshold + marginAt(formulation.objective, threshold, gap);
  }

  /** From now on the gap that was asked for is used, or the one for a very hard search. */
  useGap(isVeryHard = false): void {
    this.gap = Math.max(this.gap, this.request.gap, isVeryHard ? (this.request.gapIfHard ?? 0) : 0);
    this.raiseCutoff();
  }

  private raiseCutoff(): void {
    const { gap } = this;
    const { incumbents, formulation } = this.request;
    const { threshold } = incumbents;
    if (threshold === -Infinity) return;
    const within = (share: number) => threshold + marginAt(formulation.objective, threshold, share);
    const enough = within(gap - GAP_KEPT_FOR_NODES);
    const { attained, short } = this.stepsAround(enough);
    this.prunedBound = Math.max(this.prunedBound, attained);
    this.cutoff = Math.max(this.cutoff, short);
    this.nodeCutoff = Math.max(this.cutoff, within(gap));
  }

  /**
   * Where values come in whole steps, `attained` is the last step up to this value, and `short` is just under the
   * next. No point is worth anything between the two.
   */
  private stepsAround(value: number): { attained: number; short: number } {
    if (!this.steps) return { attained: value, short: value };
    const { step, error } = this.steps;
    const { formulation, incumbents } = this.request;
    const { constant } = formulation.objective;
    // A value of 0 leaves no gap, so rounding alone would decide on which side of it the points that tie with it fall.
    const rounding = error + Number.EPSILON * (Math.abs(constant) + step);
    const below =
      constant + step * Math.floor((value - constant + (incumbents.wantsTies ? -rounding : rounding)) / step);
    // The bound is left on the step, since the rounding is far less than the smallest gap.
    return { attained: Math.min(value, below), short: Math.max(value, below + 0.999 * step) };
  }
}

/** The constant too must be small enough for a thousandth of a step to stand clear of rounding. */
function stepOf({ constant, polynomial }: Objective): CommonStep | null {
  const common = commonStep(new Float64Array([...polynomial.linear, ...polynomial.products.map(({ value }) => value)]));
  return common && Math.abs(constant) < 1e11 * common.step ? common : null;
}
