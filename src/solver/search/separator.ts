import { clipped } from "../cuts/clipped";
import { coverCuts } from "../cuts/covers";
import type { Part, PartCut } from "../cuts/cut";
import { feasibilityCut } from "../cuts/feasibilityCut";
import { FREE } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { dot, largestMagnitude } from "../linearAlgebra";
import type { SearchRequest } from "./request";

/** A row with more than this share of the columns gets no covers: they gain little there, and slow the scans. */
const LONGEST_COVERED_ROW = 0.25;

/** Finds the cuts that a candidate breaks, and enters in the history those that hold for the model as it was stated. */
export class Separator {
  /** A running mean of the candidates, toward which ties between cuts are broken. */
  private readonly guide: Float64Array;

  constructor(
    private readonly parts: Part[],
    private readonly request: SearchRequest,
    private readonly rows: Row[],
    private readonly settled: Decisions,
    start: Float64Array,
  ) {
    this.guide = start.map((y) => 0.25 + y / 2);
  }

  remember(y: Float64Array): void {
    const { guide, settled } = this;
    guide.forEach((mean, j) => (guide[j] = settled[j] === FREE ? 0.9 * mean + 0.1 * y[j] : settled[j]));
  }

  /** The cuts that `thetas` break most, if together they are broken by more than `least`. Without `thetas`, all. */
  objectiveCuts(y: Float64Array, thetas: Float64Array | null, least: number): PartCut[] {
    const { parts } = this;
    const found = parts.flatMap((part, k) => {
      const cut = part.cutAt(y, this.guide, thetas ? thetas[k] - least / parts.length : Infinity);
      if (!cut) return [];
      const excess = thetas ? thetas[k] - cut.constant - dot(cut.figures, y) : Infinity;
      return excess > 0 ? [{ cut: { ...cut, part: k }, excess }] : [];
    });
    const total = found.reduce((sum, { excess }) => sum + excess, 0);
    const kept = total > least ? found.filter(({ excess }) => excess >= total / found.length / 2) : [];
    for (const { cut } of kept) this.request.history.addCut(cut, parts[cut.part].label, y);
    return kept.map(({ cut }) => cut);
  }

  /** The first part's tangent at `point`, if it lowers `theta` by more than `least` at y. */
  tangentAt(point: Float64Array, y: Float64Array, theta: number, least: number): PartCut[] {
    const [part] = this.parts;
    const found = part.cutAt(point, this.guide);
    if (!found || theta - found.constant - dot(found.figures, y) <= least) return [];
    const cut = { ...found, part: 0 };
    this.request.history.addCut(cut, part.label, point);
    return [cut];
  }

  /** `leastDepth` is how far y must break a convex constraint, as a share of the cut's largest figure. */
  constraintCuts(y: Float64Array, leastDepth: number): PartCut[] {
    const { formulation, history } = this.request;
    return formulation.convexConstraints.flatMap((constraint) => {
      const { label = constraint.label, ...found } = constraint.cutAt(y);
      const cut = { ...clipped(found), kind: constraint.cutKind, part: null };
      if (!(cut.constant + dot(cut.figures, y) < -leastDepth * largestMagnitude(cut.figures))) return [];
      history.addCut(cut, label, y);
      return cut;
    });
  }

  /** These rest on the columns that this search has settled. */
  covers(y: Float64Array, reducedCosts: Float64Array, leastDepth: number): PartCut[] {
    return this.rows
      .filter(({ shape, members }) => shape === "general" && members.length <= LONGEST_COVERED_ROW * y.length)
      .flatMap((row) => coverCuts(row, this.settled, { y, reducedCosts }, leastDepth))
      .map((cut) => ({ ...cut, kind: "feasibility", part: null }));
  }

  /** Cuts off a whole candidate that breaks a convex constraint, or that only the LP's tolerance let through a row. */
  cutsOff(candidate: Float64Array): PartCut[] {
    const cuts = this.constraintCuts(candidate, 0);
    const cover = feasibilityCut(this.rows, candidate);
    if (cover) this.request.history.addCut(cover, "0", candidate);
    return cover ? [...cuts, cover] : cuts;
  }
}
