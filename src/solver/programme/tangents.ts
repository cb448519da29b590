import { linearCut } from "../cuts/cut";
import type { Extension } from "../formulation/formulation";
import type { LinearFunction } from "../formulation/kinds";
import { nonZero, rowOf, slack } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import { ROUNDING, dot, largestMagnitude } from "../linearAlgebra";
import type { SearchRequest } from "../search/request";
import { NONE, amountsOf, optionsIn, pointOf, withVariables } from "./options";
import type { Options, Programme } from "./options";

/** A convex constraint's cut is kept once a point breaks it by this share of its largest figure. */
const LEAST_DEPTH = 1e-4;
const MOST_CUTS = 150;
const MOST_TRIMS = 200;

/**
 * A formulation made linear: its objective's tangent at a point that moves, and its convex constraints' cuts so far.
 * A point here has the formulation's columns, and then the variables of its extension.
 */
export class Tangents {
  readonly options: Options;
  readonly form: Extension;
  /** How many cuts have been found, with those that were dropped again. */
  cutsFound = 0;
  /** Each with the place of its constraint. The one that was last of use comes last. */
  private readonly cuts = new Map<Row, number>();
  /** The first of the shared rows. */
  private readonly totals: Row[];
  private readonly touches: Float64Array;
  private moves = 0;
  private isRecorded = false;

  constructor(
    private readonly request: SearchRequest,
    whole: Options,
  ) {
    const { formulation, incumbents } = request;
    const { objective, convexConstraints, extension } = formulation;
    const none = new Float64Array(0);
    const constraints = convexConstraints.map((constraint) => ({ constraint, figures: none }));
    const plain = { objective, values: none, constraints, replaced: new Set<Row>(), totals: [] };
    const form = (this.form = extension?.() ?? { ...plain, waste: () => null, levelsAt: () => none });
    this.totals = form.totals.map((total, place) => this.rowFor(total, place));
    const sharedRows = [...this.totals, ...whole.sharedRows.filter((row) => !form.replaced.has(row))];
    this.options = withVariables({ ...whole, sharedRows }, form.values.length);
    const best = incumbents.best && optionsIn(whole, formulation.sets, incumbents.best.portfolio);
    this.touches = best ? pointOf(whole, best) : new Float64Array(objective.n);
  }

  get cutCount(): number {
    return Math.min(this.cuts.size, MOST_CUTS);
  }

  /** Whether the programme is the formulation itself. */
  get isExact(): boolean {
    return this.form.objective.isLinear && this.form.constraints.length === 0;
  }

  /** Under the shared rows, these others and the cuts. */
  programme(others: Row[]): Programme {
    const { options, touches, form } = this;
    const { objective } = form;
    const slopes = new Float64Array(objective.n);
    const value = objective.evaluate(touches, slopes);
    const size = slopes.reduce((sum, slope, j) => sum + Math.abs(slope) * touches[j], Math.abs(value));
    const constant = objective.curve ? value - dot(slopes, touches) + ROUNDING * size : objective.constant;
    if (!this.isRecorded) this.request.history.addCut(linearCut(slopes, constant), objective.label, touches);
    this.isRecorded = true;
    const worths = joined(slopes, form.values);
    const values = Float64Array.from(options.columns, (j) => (j === NONE ? 0 : worths[j]));
    const rows = [...options.sharedRows, ...others, ...this.cuts.keys()];
    return { options, table: amountsOf(options, rows), rows, values, constant };
  }

  /** As in Frank and Wolfe's method, each move is shorter than the last. */
  moveToward(point: Float64Array): void {
    const { touches } = this;
    const length = 2 / (2 + this.moves++);
    touches.forEach((share, j) => (touches[j] = share + length * (point[j] - share)));
    this.isRecorded = !this.form.objective.curve;
  }

  /** Adds the cut of each convex constraint that the point breaks by more than the cuts so far show. True if there is one. */
  cutOff(point: Float64Array): boolean {
    const { form, cuts, totals } = this;
    if (form.constraints.length === 0) return false;
    const before = this.cutsFound;
    const [y, z] = [point.subarray(0, form.objective.n), point.subarray(form.objective.n)];
    const known = form.constraints.map((_, place) =>
      place < totals.length ? Math.min(slack(totals[place], point), 0) : 0,
    );
    for (const [row, place] of cuts) known[place] = Math.min(known[place], slack(row, point));
    form.constraints.forEach(({ constraint, figures: added }, place) => {
      const { label = constraint.label, constant, figures } = constraint.cutAt(y);
      const left = constant + dot(figures, y) + dot(added, z);
      if (!(left < known[place] - LEAST_DEPTH * largestMagnitude(figures))) return;
      // What is listed must hold whatever the variables are.
      const most = added.reduce((sum, figure) => sum + Math.max(figure, 0), constant);
      this.request.history.addCut({ kind: constraint.cutKind, part: null, constant: most, figures }, label, y);
      cuts.set(this.rowFor({ constant, figures }, place), place);
      this.cutsFound++;
    });
    return this.cutsFound > before;
  }

  private rowFor({ constant, figures }: LinearFunction, place: number): Row {
    const amounts = joined(figures, this.form.constraints[place].figures).map((figure) => -figure);
    return rowOf(amounts, constant);
  }

  /** The programme without the cuts that the totals and their waste stand in for, with the prices of those on the totals. */
  byTotals(programme: Programme, prices: Float64Array): { programme: Programme; prices: Float64Array } {
    const { totals, cuts, options } = this;
    const totalOf = (row: Row) => totals.at(cuts.get(row) ?? Infinity);
    const rows = programme.rows.filter((row) => !totalOf(row));
    if (rows.length === programme.rows.length) return { programme, prices };
    const table = amountsOf(options, rows);
    const [places, merged] = [new Map(rows.map((row, k) => [row, k])), new Float64Array(rows.length)];
    programme.rows.forEach((row, k) => {
      const place = places.get(totalOf(row) ?? row)!;
      merged[place] += (prices[k] * programme.table.scales[k]) / table.scales[place];
    });
    return { programme: { ...programme, rows, table }, prices: merged };
  }

  /** Notes which of a programme's cuts have a price, and drops those that have been of no use for longest. */
  keepUseful({ rows }: Programme, prices: Float64Array): void {
    const { cuts } = this;
    rows.forEach((row, k) => {
      const place = cuts.get(row);
      if (place !== undefined && prices[k] > 0 && cuts.delete(row)) cuts.set(row, place);
    });
    for (const row of [...cuts.keys()].slice(0, Math.max(cuts.size - MOST_CUTS, 0))) cuts.delete(row);
  }

  /**
   * The point, less the columns that it must lose to keep the convex constraints: cut by cut, those that are worth least
   * for what they take. It may then break a row.
   */
  trimmed(point: Float64Array): Float64Array {
    const { objective, convexConstraints } = this.request.formulation;
    const y = point.slice(0, objective.n);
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

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
