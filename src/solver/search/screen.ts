import type { Part } from "../cuts/cut";
import type { Formulation } from "../formulation/formulation";
import type { LinearFunction } from "../formulation/kinds";
import { ROUNDING, addScaled, dot, totalMagnitude } from "../linearAlgebra";
import { MULTIPLICATIONS_PER_LOOK_UP } from "./primalBound";
import type { Collector } from "./primalBound";

const MOST_CUTS = 48;
/** A cut costs more than a value, so only one in this many of the points that pass gives one. */
const POINTS_PER_CUT = 4;

/** At every feasible point it is at least the objective, or else at least 0. */
interface ScreeningCut extends LinearFunction {
  boundsObjective: boolean;
}

/**
 * Stands between a scan and its collector. The points of a scan lie close together, so the cut at one that fell short
 * rules out most of the others, for far less than it costs to value them.
 */
export class Screen implements Collector {
  /** The one that last ruled a point out comes first. */
  private readonly cuts: ScreeningCut[] = [];
  private passed = 0;

  constructor(
    private readonly formulation: Formulation,
    private readonly parts: Part[],
    private readonly collector: Collector,
  ) {}

  get cutoff(): number {
    return this.collector.cutoff;
  }

  consider(y: Float64Array): number {
    const { cuts } = this;
    const workOf = (tried: number) => 2 + (tried * y.length) / MULTIPLICATIONS_PER_LOOK_UP;
    for (let k = 0; k < cuts.length; k++) {
      const cut = cuts[k];
      if (!this.rulesOut(cut, y)) continue;
      for (let place = k; place > 0; place--) cuts[place] = cuts[place - 1];
      cuts[0] = cut;
      return workOf(k + 1);
    }
    const work = this.collector.consider(y);
    if (++this.passed % POINTS_PER_CUT === 0) this.learnFrom(y);
    return workOf(cuts.length) + work;
  }

  private rulesOut({ constant, figures, boundsObjective }: ScreeningCut, y: Float64Array): boolean {
    return constant + dot(figures, y) < (boundsObjective ? this.collector.cutoff : 0);
  }

  private learnFrom(y: Float64Array): void {
    const { objective, convexConstraints } = this.formulation;
    const found = convexConstraints.map((constraint) => ({ ...constraint.cutAt(y), boundsObjective: false }));
    const sum = objective.isLinear ? null : this.objectiveCut(y);
    if (sum) found.push({ ...sum, boundsObjective: true });
    for (const cut of found) {
      cut.constant += ROUNDING * (Math.abs(cut.constant) + totalMagnitude(cut.figures));
      if (this.rulesOut(cut, y)) this.cuts.unshift(cut);
    }
    this.cuts.length = Math.min(this.cuts.length, MOST_CUTS);
  }

  private objectiveCut(y: Float64Array): LinearFunction | null {
    const sum = { constant: 0, figures: new Float64Array(y.length) };
    for (const part of this.parts) {
      const cut = part.cutAt(y, y);
      if (!cut) return null;
      sum.constant += cut.constant;
      addScaled(sum.figures, 1, cut.figures);
    }
    return sum;
  }
}
