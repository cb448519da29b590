import { FREE, isSparse } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import type { Engine } from "../highs";
import { dot } from "../linearAlgebra";
import { relaxLinear } from "../search/master";
import type { Relaxation } from "../search/master";
import type { Preparation } from "../search/preparation";
import type { PrimalBound } from "../search/primalBound";
import type { SearchRequest } from "../search/request";
import { Scan } from "../search/scan/scan";
import { swapAmongTies } from "./amongTies";
import { LocalSearch } from "./localSearch";
import { oscillate } from "./oscillation";

/** A local search ends after this many moves without gain. */
const PATIENCE = 100;
const MOST_CLIMBING_STEPS = 12;
const STEP_LENGTHS = [1, 0.5, 0.2];
/** The scan at the end of a climb may take this many table look-ups. */
const SCAN_AT_SUMMIT = 5_000;
/** Certifying concavity takes about one valuation for each column. Past this many multiplications, a good point comes first. */
const LONG_CERTIFICATION = 1e8;
/** A run takes this many multiplications, and another follows while they find better points. */
const OSCILLATION = { work: 1e6, mostRuns: 4 };

/** Finds good points early, so that more can be ruled out. It proves nothing. */
export class PrimalHeuristics {
  private localSearch?: LocalSearch;

  constructor(
    private readonly engine: Engine,
    private readonly preparation: Preparation,
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly rows: Row[],
    private readonly settled: Decisions,
  ) {}

  /** This needs no cuts, so it comes first. */
  begin(): void {
    if (!this.request.shortCuts.has("heuristics")) return;
    const start = this.preparation.survey.start.map((y, i) => (this.settled[i] === FREE ? y : this.settled[i]));
    this.roundDown(start);
    const { curve, n } = this.request.formulation.objective;
    if (curve?.curvature && n * curve.cost > LONG_CERTIFICATION) this.climb(start);
  }

  /** Where the cuts are tight, the tree's own scans find points more cheaply, and only have to be started off. */
  improveFrom(y: Float64Array): void {
    if (!this.request.shortCuts.has("heuristics")) return;
    const { preparation, primal } = this;
    const { hasStrongInteractions } = preparation.decomposition;
    this.roundDown(y);
    if (!hasStrongInteractions && primal.cutoff > -Infinity) return;
    this.localSearch ??= new LocalSearch(this.request.formulation, this.rows, this.request.clock);
    if (hasStrongInteractions) this.localSearch.runFrom(this.climb(y), this.settled, PATIENCE, primal);
    else this.localSearch.runFrom(y, this.settled, 2, primal);
  }

  improveAmongTies(relaxation: Relaxation, decisions: Decisions): void {
    const { request } = this;
    if (request.shortCuts.has("heuristics") && request.formulation.objective.isLinear)
      swapAmongTies(request, relaxation, decisions, this.primal);
  }

  /** True if it has found a better point. On rows that touch most columns, the tree's scans do better. */
  improveByOscillation(relaxation: Relaxation, decisions: Decisions): boolean {
    const { primal } = this;
    const { formulation, shortCuts, clock } = this.request;
    if (!shortCuts.has("oscillation") || !isSparse(formulation.rows, decisions.length)) return false;
    const first = primal.cutoff;
    for (let seed = 1; seed <= OSCILLATION.mostRuns && !primal.canPrune(relaxation.bound) && !clock.expired; seed++) {
      const { cutoff } = primal;
      oscillate(formulation, relaxation, decisions, primal, { work: OSCILLATION.work, seed });
      if (primal.cutoff === cutoff) break;
    }
    return primal.cutoff > first;
  }

  private roundDown(y: Float64Array): void {
    this.primal.consider(y.map((value) => Math.floor(value + 1e-6)));
  }

  /** Frank and Wolfe's ascent to a local summit of the objective over fractional points, then a scan that takes the tangent there for a cut. */
  private climb(start: Float64Array): Float64Array {
    const { engine, rows, settled, primal } = this;
    const { objective } = this.request.formulation;
    let y = start;
    for (let step = 1; !this.request.clock.expired; step++) {
      const slopes = new Float64Array(y.length);
      const value = objective.evaluate(y, slopes);
      const relaxation = relaxLinear(engine, rows, slopes, settled);
      if (!relaxation) break;
      const vertex = relaxation.optimum.y;
      const toward = (length: number) => y.map((from, i) => from + length * (vertex[i] - from));
      const isHigher = (length: number) => objective.evaluate(toward(length)) > value + 1e-5 * Math.abs(value);
      const length = step < MOST_CLIMBING_STEPS ? STEP_LENGTHS.find(isHigher) : undefined;
      if (length === undefined) {
        this.roundDown(vertex);
        const tangent = { ...relaxation, bound: relaxation.bound + value - dot(slopes, y) };
        const scan = new Scan(settled, tangent, primal);
        scan.prospect(SCAN_AT_SUMMIT);
        const plan = scan.wholePlan();
        if (plan.work <= 2 * SCAN_AT_SUMMIT) scan.run(plan, SCAN_AT_SUMMIT);
        break;
      }
      y = toward(length);
    }
    return y;
  }
}
