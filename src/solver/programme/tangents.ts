import { linearCut } from "../cuts/cut";
import { nonZero, rowOf } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import { ROUNDING, dot, largestMagnitude } from "../linearAlgebra";
import type { SearchRequest } from "../search/request";
import { NONE, amountsOf, optionsIn, pointOf } from "./options";
import type { Options, Programme } from "./options";

/** A convex constraint's cut is kept once a point breaks it by this share of its largest figure. */
const LEAST_DEPTH = 1e-4;
const MOST_TRIMS = 200;

/** A formulation made linear: its objective's tangent at a point that moves, and its convex constraints' cuts so far. */
export class Tangents {
  readonly cuts: Row[] = [];
  private readonly touches: Float64Array;
  private moves = 0;
  private isRecorded = false;

  constructor(
    private readonly request: SearchRequest,
    private readonly options: Options,
  ) {
    const { formulation, incumbents } = request;
    const best = incumbents.best && optionsIn(options, formulation.sets, incumbents.best.portfolio);
    this.touches = best ? pointOf(options, best) : new Float64Array(formulation.objective.n);
  }

  /** Under the shared rows, these others and the cuts, in that order. */
  programme(others: Row[]): Programme {
    const { options, touches } = this;
    const { formulation, history } = this.request;
    const { objective } = formulation;
    const slopes = new Float64Array(objective.n);
    const value = objective.evaluate(touches, slopes);
    const size = slopes.reduce((sum, slope, j) => sum + Math.abs(slope) * touches[j], Math.abs(value));
    const constant = objective.curve ? value - dot(slopes, touches) + ROUNDING * size : objective.constant;
    if (!this.isRecorded) history.addCut(linearCut(slopes, constant), objective.label, touches);
    this.isRecorded = true;
    const values = Float64Array.from(options.columns, (j) => (j === NONE ? 0 : slopes[j]));
    return { options, table: amountsOf(options, [...options.sharedRows, ...others, ...this.cuts]), values, constant };
  }

  /** As in Frank and Wolfe's method, each move is shorter than the last. `shares` are by option. */
  moveToward(shares: Float64Array): void {
    const { touches, options } = this;
    const y = touches.map((_, j) => (options.optionOf[j] < 0 ? 0 : shares[options.optionOf[j]]));
    const length = 2 / (2 + this.moves++);
    touches.forEach((share, j) => (touches[j] = share + length * (y[j] - share)));
    this.isRecorded = !this.request.formulation.objective.curve;
    this.cutOff(y);
  }

  /** Adds the cut of each convex constraint that y breaks. */
  cutOff(y: Float64Array): void {
    const { formulation, history } = this.request;
    for (const constraint of formulation.convexConstraints) {
      const { label = constraint.label, constant, figures } = constraint.cutAt(y);
      if (!(constant + dot(figures, y) < -LEAST_DEPTH * largestMagnitude(figures))) continue;
      history.addCut({ kind: constraint.cutKind, part: null, constant, figures }, label, y);
      this.cuts.push(
        rowOf(
          figures.map((figure) => -figure),
          constant,
        ),
      );
    }
  }

  /**
   * The point, less the columns that it must lose to keep the convex constraints: cut by cut, those that are worth least
   * for what they take. It may then break a row.
   */
  trimmed(point: Float64Array): Float64Array {
    const { objective, convexConstraints } = this.request.formulation;
    const y = point.slice();
    const worths = new Float64Array(y.length);
    for (let trims = 0; trims < MOST_TRIMS; trims++) {
      const broken = convexConstraints.find((constraint) => constraint.slack(y) < 0);
      if (!broken) break;
      if (trims === 0) objective.evaluate(y, worths);
      const { constant, figures } = broken.cutAt(y);
      const takers = nonZero(y)
        .filter((j) => figures[j] < 0)
        .sort((i, j) => worths[j] / figures[j] - worths[i] / figures[i]);
      if (takers.length === 0) break;
      let left = constant + dot(figures, y);
      for (const j of takers) {
        y[j] = 0;
        if ((left -= figures[j]) >= 0) break;
      }
    }
    return y;
  }
}
