import type { PartCut } from "../cuts/cut";
import { FREE, freeColumns } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import type { Engine } from "../highs";
import { Master } from "./master";
import type { Optimum, Relaxation } from "./master";
import type { Preparation } from "./preparation";
import type { PrimalBound } from "./primalBound";
import type { SearchRequest } from "./request";
import { Separator } from "./separator";

/**
 * How long to go on cutting. `worthwhile` is the share of the room above the cutoff that a round must promise, and the
 * depths say how far a candidate must break a convex constraint or a cover.
 */
const AT_ROOT = { rounds: 200, worthwhile: 0.02, leastDepth: 1e-4, coverDepth: 0.01, idleSolves: 5 };
const AT_NODE = { rounds: 1, worthwhile: 0.1, leastDepth: 1e-2, coverDepth: 0.05, idleSolves: 10 };
const AT_STABILISED_NODE = { ...AT_NODE, rounds: 8, worthwhile: 0.15, idleSolves: 20 };
const ON_TRIAL = { ...AT_ROOT, rounds: 2 };
/** Covers are kept if their trial takes this share off the room above the cutoff. */
const WORTHWHILE_COVERS = 0.1;
/** A stabilised tangent is taken this far from the centre of the earlier ones toward the candidate. */
const STEP_FROM_CENTRE = 0.3;
const MOST_STALLS = 5;
/** After cutting off this many infeasible whole candidates, a node is left to branching. */
const MOST_WHOLE_CANDIDATES = 20;

type RoundListener = (bound: number, y: Float64Array) => void;

/** Benders' iteration at a node: solve the master, cut off what it overstates or breaks, and solve again. */
export class CutLoop {
  private readonly separator: Separator;
  private master: Master;
  private usesCovers = false;

  constructor(
    private readonly engine: Engine,
    private readonly preparation: Preparation,
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly rows: Row[],
    private readonly settled: Decisions,
  ) {
    const { decomposition, cuts } = preparation;
    const { start } = preparation.survey;
    this.separator = new Separator(decomposition.parts, request, rows, settled, start);
    this.master = this.createMaster(cuts.length > 0 ? cuts : this.separator.objectiveCuts(start, null, 0));
  }

  /** `onRound` sees every candidate. */
  relaxRoot(decisions: Decisions, onRound: RoundListener): Relaxation | null {
    return this.cut(decisions, AT_ROOT, onRound);
  }

  relax(decisions: Decisions): Relaxation | null {
    return this.cut(decisions, this.isStabilised ? AT_STABILISED_NODE : AT_NODE);
  }

  /** Tries cover cuts at a root that has this bound without them. True if they pay, and are made from now on. */
  adoptCovers(decisions: Decisions, bound: number): boolean {
    if (!this.request.shortCuts.has("covers")) return false;
    const before = new Set(this.master.cuts);
    this.usesCovers = true;
    const fall = bound - (this.cut(decisions, ON_TRIAL)?.bound ?? bound);
    this.usesCovers = fall > WORTHWHILE_COVERS * this.roomUnder(bound);
    if (!this.usesCovers) this.master.dropCuts((cut) => cut.part === null && !before.has(cut));
    return this.usesCovers;
  }

  /** Lets later searches start from this one's cuts. Those on constraints hold only for the same constraints. */
  shareCuts(): void {
    const { preparation, request } = this;
    const isSame = preparation.formulation.convexConstraints === request.formulation.convexConstraints;
    if (preparation.cuts.length > 0) return;
    preparation.cuts = this.master.cuts.filter(({ part, kind }) => part !== null || (isSame && kind !== "feasibility"));
  }

  /** Builds a smaller master once enough columns have been settled. */
  dropSettled(): void {
    if (freeColumns(this.settled).length >= 0.85 * this.master.columns.length) return;
    const smaller = this.createMaster(this.master.cuts);
    this.master.dispose();
    this.master = smaller;
    const chosen = [...this.settled.keys()].filter((j) => this.settled[j] === 1);
    this.request.formulation.objective.curve?.assumeChosen?.(chosen);
  }

  dispose(): void {
    this.master.dispose();
  }

  private get isStabilised(): boolean {
    return this.request.shortCuts.has("stabilising");
  }

  private cut(decisions: Decisions, effort: typeof AT_ROOT, onRound?: RoundListener): Relaxation | null {
    const { primal, separator } = this;
    const { clock } = this.request;
    for (let round = 0, stalls = 0, refused = 0, previous = Infinity; ; round++) {
      const relaxation = this.solve(decisions, effort.idleSolves);
      if (!relaxation?.optimum || primal.canPrune(relaxation.bound)) return relaxation;
      const { bound, optimum, reducedCosts } = relaxation;
      const { y } = optimum;
      onRound?.(bound, y);
      if (round === 0) separator.remember(y);
      if (y.every((value) => value < 1e-6 || value > 1 - 1e-6)) {
        const candidate = y.map(Math.round);
        primal.consider(candidate);
        if (refused++ < MOST_WHOLE_CANDIDATES && this.add(separator.cutsOff(candidate))) continue;
      }

      const room = this.roomUnder(bound);
      stalls = previous - bound < 0.01 * room ? stalls + 1 : 0;
      previous = bound;
      if (round >= effort.rounds || stalls >= MOST_STALLS || primal.canPrune(bound) || clock.expired) return relaxation;
      const cuts = [
        ...this.objectiveCuts(optimum, decisions, effort.worthwhile * room),
        ...separator.constraintCuts(y, effort.leastDepth),
        ...(this.usesCovers ? separator.covers(y, reducedCosts, effort.coverDepth) : []),
      ];
      if (!this.add(cuts)) return relaxation;
    }
  }

  private solve(decisions: Decisions, idleSolves: number): Relaxation | null {
    const { master, primal } = this;
    const { clock } = this.request;
    master.prune(idleSolves);
    const relaxation = master.solve(decisions, primal.cutoff, clock.secondsLeft);
    const stoppedTooSoon = relaxation && !relaxation.optimum && !primal.canPrune(relaxation.bound);
    return stoppedTooSoon ? master.solve(decisions, -Infinity, clock.secondsLeft) : relaxation;
  }

  /** Under a sharply curved objective the candidates leap from side to side, and tangents nearer the centre do more. */
  private objectiveCuts({ y, parts, centre }: Optimum, decisions: Decisions, least: number): PartCut[] {
    const { separator } = this;
    if (!this.isStabilised || !centre) return separator.objectiveCuts(y, parts, least);
    const point = centre.map((from, j) => (decisions[j] === FREE ? from + STEP_FROM_CENTRE * (y[j] - from) : y[j]));
    const cuts = separator.tangentAt(point, y, parts[0], least);
    return cuts.length > 0 ? cuts : separator.objectiveCuts(y, parts, least);
  }

  private add(cuts: PartCut[]): boolean {
    if (cuts.length > 0) this.master.addCuts(cuts);
    return cuts.length > 0;
  }

  private roomUnder(bound: number): number {
    return Math.min(bound - this.primal.cutoff, 0.05 * Math.abs(bound));
  }

  private createMaster(cuts: PartCut[]): Master {
    const { parts } = this.preparation.decomposition;
    return new Master(this.engine, this.rows, cuts, parts.length, this.settled.slice());
  }
}
