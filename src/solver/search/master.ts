import { FREE, freeColumns } from "../formulation/rows";
import type { Row, Decisions } from "../formulation/rows";
import { linearCut } from "../cuts/cut";
import type { PartCut } from "../cuts/cut";
import type { Engine, PersistentLp, SparseRow } from "../highs";
import { ROUNDING, addScaled } from "../linearAlgebra";
import { cutRow, plainRow, typicalFigure } from "./masterRows";
import type { MasterRow } from "./masterRows";

/**
 * A feasible point of the node is worth at most `bound`, less the size of each reduced cost whose sign it goes against,
 * and less each row's price times its slack.
 */
export interface Relaxation {
  bound: number;
  reducedCosts: Float64Array;
  /** The search's rows, and then the cuts on constraints that the master holds. */
  rows: Row[];
  /** One for each of those rows. */
  prices: Float64Array;
  /** Null if the LP stopped early. */
  optimum: Optimum | null;
}

export interface Optimum {
  y: Float64Array;
  /** The θ of each part. */
  parts: Float64Array;
  /** The mean of the points at which the tangents touch, weighted by their prices. Null without tangents. */
  centre: Float64Array | null;
}

/** HiGHS refuses huge coefficients. Clipping its copy can cost tightness, never validity. */
const LARGEST_COEFFICIENT = 1e9;

/**
 * The Benders master as a persistent LP: maximise Σ θ under the rows and the cuts, with the columns
 * that are decided throughout left out. Bounds are recomputed here from HiGHS's prices by weak duality,
 * so that none of its tolerances can make one too low.
 */
export class Master {
  readonly columns: number[];
  private readonly lp: PersistentLp;
  private readonly placeOf: Int32Array;
  private readonly applied: Decisions;
  private readonly unit: number;
  /**
   * HiGHS's first θ is the first part less these multiples of the columns, which its objective carries instead.
   * The dual simplex then starts next to the optimum.
   */
  private readonly slopes: number[];
  private lpRows: MasterRow[];

  /** Every part needs a cut among `cuts`. */
  constructor(
    engine: Engine,
    private readonly rows: Row[],
    cuts: PartCut[],
    private readonly partCount: number,
    private readonly settled: Decisions,
  ) {
    this.columns = freeColumns(settled);
    this.applied = settled.slice();
    this.placeOf = new Int32Array(settled.length);
    this.columns.forEach((i, place) => (this.placeOf[i] = place));
    this.unit = typicalFigure(cuts, this.columns);
    this.lpRows = rows
      .map((row, k) => plainRow(row, k, settled))
      .filter(({ use, limit }) => use.reduce((most, value) => most + Math.max(value, 0), 0) > limit)
      .concat(cuts.map((cut) => cutRow(cut, this.unit, this.settled)));
    const { figures } = cuts.findLast(({ part }) => part === 0) ?? cuts[0];
    this.slopes = this.columns.map((i) => clip(figures[i] / this.unit));
    this.lp = engine.createLp({
      objective: [...this.slopes, ...new Array<number>(partCount).fill(1)],
      binaryCount: this.columns.length,
      otherRange: [-Infinity, Infinity],
      rows: this.lpRows.map((row) => this.forHighs(row)),
    });
  }

  get cuts(): PartCut[] {
    return this.lpRows.flatMap(({ source }) => (typeof source === "number" ? [] : [source]));
  }

  addCuts(cuts: PartCut[]): void {
    this.append(cuts.map((cut) => cutRow(cut, this.unit, this.settled)));
  }

  /** Drops the cuts that have long had no price, once there are enough to be worth a new factorisation. */
  prune(idleSolves: number): void {
    const isStale = (row: MasterRow) => typeof row.source !== "number" && row.idle > idleSolves;
    if (this.lpRows.filter(isStale).length >= Math.max(4, this.lpRows.length / 8)) this.drop(isStale);
  }

  dropCuts(isUnwanted: (cut: PartCut) => boolean): void {
    this.drop(({ source }) => typeof source !== "number" && isUnwanted(source));
  }

  /** It returns null when HiGHS gives nothing that proves a bound. An infeasible node's bound is −∞. */
  solve(decisions: Decisions, cutoff = -Infinity, seconds = Infinity): Relaxation | null {
    this.columns.forEach((i, place) => {
      if (decisions[i] === this.applied[i]) return;
      this.applied[i] = decisions[i];
      this.lp.setRange(place, decisions[i] === 1 ? 1 : 0, decisions[i] === 0 ? 0 : 1);
    });
    // The margin lets an early stop prove the cutoff after rounding.
    const outcome = this.lp.solve(cutoff / this.unit - 1e-6, seconds);
    if (outcome.status === "failed") return null;
    const rows = this.lpRows;
    const weights = outcome.prices;
    if (outcome.status === "infeasible") {
      rows.forEach((row, k) => (weights[k] = row.part === null ? weights[k] / row.scale : 0));
      const proof = this.combine(weights, decisions);
      return proof.bound < 0 ? { ...proof, bound: -Infinity } : null;
    }

    const totals = new Float64Array(this.partCount);
    rows.forEach((row, k) => row.part !== null && (totals[row.part] += weights[k]));
    if (totals.includes(0)) return null;
    rows.forEach((row, k) => {
      row.idle = weights[k] > 0 ? 0 : row.idle + 1;
      weights[k] *= row.part === null ? this.unit / row.scale : 1 / totals[row.part];
    });
    const relaxation = this.combine(weights, decisions);
    if (Number.isNaN(relaxation.bound)) return null;
    if (outcome.status === "cut off") return relaxation;

    const y = new Float64Array(decisions);
    this.columns.forEach((i, place) => {
      const value = outcome.values[place];
      if (decisions[i] === FREE) y[i] = value < 1e-9 ? 0 : value > 1 - 1e-9 ? 1 : value;
    });
    const parts = outcome.values.slice(this.columns.length);
    this.slopes.forEach((slope, place) => (parts[0] += slope * outcome.values[place]));
    relaxation.optimum = { y, parts: parts.map((value) => value * this.unit), centre: this.centreOf(weights) };
    return relaxation;
  }

  dispose(): void {
    this.lp.dispose();
  }

  private centreOf(weights: Float64Array): Float64Array | null {
    let centre: Float64Array | null = null;
    for (const [k, { source }] of this.lpRows.entries()) {
      if (typeof source === "number" || !source.touches || weights[k] === 0) continue;
      addScaled((centre ??= new Float64Array(source.touches.length)), weights[k], source.touches);
    }
    return centre;
  }

  /** The rows added up with these weights, and maximised over the node's box. */
  private combine(weights: Float64Array, decisions: Decisions): Relaxation {
    const reducedCosts = new Float64Array(decisions.length);
    const rows = this.rows.slice();
    const prices = new Float64Array(rows.length + this.lpRows.length);
    let bound = 0;
    let size = 0;
    this.lpRows.forEach(({ source, asRow, columns, use, limit, size: limitSize }, k) => {
      const weight = weights[k];
      if (asRow) prices[rows.push(asRow) - 1] = weight;
      if (weight === 0) return;
      if (typeof source === "number") prices[source] = weight;
      bound += weight * limit;
      size += weight * limitSize;
      for (let entry = 0; entry < columns.length; entry++) reducedCosts[columns[entry]] -= weight * use[entry];
    });
    for (const i of this.columns) {
      if (decisions[i] === 0 || (decisions[i] === FREE && reducedCosts[i] <= 0)) continue;
      bound += reducedCosts[i];
      size += Math.abs(reducedCosts[i]);
    }
    return { bound: bound + ROUNDING * size, reducedCosts, rows, prices, optimum: null };
  }

  private drop(isUnwanted: (row: MasterRow) => boolean): void {
    const places = this.lpRows.flatMap((row, k) => (isUnwanted(row) ? [k] : []));
    if (places.length > 0) this.lp.deleteRows(places);
    this.lpRows = this.lpRows.filter((row) => !isUnwanted(row));
  }

  private append(rows: MasterRow[]): void {
    this.lpRows = this.lpRows.concat(rows);
    this.lp.addRows(rows.map((row) => this.forHighs(row)));
  }

  private forHighs({ part, columns: members, use, limit, scale }: MasterRow): SparseRow {
    const columns = (part === 0 ? this.columns : members).map((i) => this.placeOf[i]);
    const values = part === 0 ? this.slopes.slice() : members.map(() => 0);
    members.forEach((i, entry) => (values[part === 0 ? this.placeOf[i] : entry] += clip(use[entry] / scale)));
    if (part !== null) {
      columns.push(this.columns.length + part);
      values.push(1);
    }
    return { columns, values, limit: clip(limit / scale, 1e4 * LARGEST_COEFFICIENT) };
  }
}

function clip(value: number, most = LARGEST_COEFFICIENT): number {
  return Math.max(-most, Math.min(most, value));
}

/** The LP relaxation of maximising slopes·y; null if it has no optimum. */
export function relaxLinear(engine: Engine, rows: Row[], slopes: Float64Array, decisions: Decisions) {
  const master = new Master(engine, rows, [linearCut(slopes)], 1, decisions);
  try {
    const relaxation = master.solve(decisions);
    return relaxation?.optimum ? { ...relaxation, optimum: relaxation.optimum } : null;
  } finally {
    master.dispose();
  }
}
