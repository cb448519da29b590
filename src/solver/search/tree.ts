import { FREE, propagate } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { MOST_NODES_IN_NEIGHBOURHOOD, Neighbourhoods } from "../heuristics/neighbourhoods";
import { PrimalHeuristics } from "../heuristics/primalHeuristics";
import type { Engine } from "../highs";
import { searchProgramme } from "../programme/programmeSearch";
import { Branching } from "./branching";
import { CutLoop } from "./cutLoop";
import { Finisher } from "./finisher";
import { fixByReducedCosts } from "./fixing";
import type { Relaxation } from "./master";
import { OpenNodes, decisionsAlong, pathTo } from "./openNodes";
import type { Path, TreeNode } from "./openNodes";
import type { Preparation } from "./preparation";
import { PrimalBound } from "./primalBound";
import type { SearchRequest } from "./request";
import { SPECIALISTS } from "./specialists";
import { Stalls } from "./stalls";
import { symmetryRows } from "./symmetry";

/** A child is searched next, from a warm basis, while its bound is within this share of the gap from the highest. */
const PLUNGE = 0.3;
/** This often, the search looks for a better point and tries to shrink the master. */
const NODES_BETWEEN_CHORES = 16;

/** Once within the gap, a tree goes on to close it for this many nodes times columns, or a quarter more nodes. */
const CLOSING = { work: 50_000, mostNodes: 500, shareOfNodes: 0.25 };

const ROOT: TreeNode = { bound: Infinity, path: { decisions: [], parent: null }, branch: null };

/** Branch and Benders cut, in one tree. What it finds goes to the request's incumbents. It returns true if it finished. */
export function search(engine: Engine, preparation: Preparation, request: SearchRequest): boolean {
  const { formulation, shortCuts, incumbents, history, clock } = request;
  const settled = preparation.settled.slice();
  if (!propagate(formulation.rows, settled)) return true;
  formulation.objective.curve?.assumeChosen?.([]);
  const primal = new PrimalBound(request);
  const specialists = shortCuts.has("specialists") ? SPECIALISTS : [];
  if (specialists.some((specialist) => specialist(formulation, settled, primal, clock, history))) {
    history.tighten(primal.upperBound(-Infinity));
    return true;
  }

  if (shortCuts.has("programme") && searchProgramme(request, settled, primal)) {
    history.tighten(primal.upperBound(-Infinity));
    return true;
  }
  if (clock.expired) return false;

  // Points that differ only between identical columns are wanted too, where several are kept.
  const isOrdered = shortCuts.has("symmetry") && incumbents.keepsOne;
  const rows = [...formulation.rows, ...(isOrdered ? symmetryRows(formulation) : [])];
  if (!propagate(rows, settled)) return true;
  const heuristics = new PrimalHeuristics(engine, preparation, request, primal, rows, settled);
  heuristics.begin();
  if (clock.expired) return false;
  const stalls = new Stalls(engine, request, primal, settled);
  for (let treeRows = rows; ;) {
    const cutLoop = new CutLoop(engine, preparation, request, primal, treeRows, settled);
    try {
      const outcome = new Tree(preparation, request, primal, treeRows, settled, cutLoop, heuristics).run(stalls);
      if (typeof outcome === "boolean") return outcome;
      treeRows = [...treeRows, ...outcome];
    } finally {
      cutLoop.dispose();
    }
  }
}

class Tree {
  private readonly open = new OpenNodes();
  private readonly neighbourhoods = new Neighbourhoods();
  private readonly branching: Branching;
  private readonly finisher: Finisher;
  /** Its reduced costs settle more columns for the whole tree as the cutoff rises. */
  private root: Relaxation | null = null;
  private isRootStrengthened = false;
  /** The count of nodes at which the tree settles for the gap. */
  private closingEnds: number | null = null;

  constructor(
    preparation: Preparation,
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly rows: Row[],
    private readonly settled: Decisions,
    private readonly cutLoop: CutLoop,
    private readonly heuristics: PrimalHeuristics,
  ) {
    this.branching = new Branching(preparation.survey.sizes);
    this.finisher = new Finisher(preparation, request, primal, rows);
  }

  /** Whether it finished, or else rows with which to start again. */
  run(stalls: Stalls): boolean | Row[] {
    const { primal, open } = this;
    const { history, clock } = this.request;
    open.push(ROOT);
    let [nextIteration, settledAt] = [1, -Infinity];
    for (let node = open.pop(); node; node = open.pop()) {
      if (!primal.prunes(node.bound)) this.explore(node, open);
      history.tighten(primal.upperBound(open.bound));
      this.limitClosing();
      if (primal.canPrune(open.bound)) break;
      if (clock.expired) return primal.isWithinGap(open.bound);
      const relief = stalls.relieve(this.rows, open.bound);
      if (relief === "finished") {
        history.tighten(primal.upperBound(-Infinity));
        return true;
      }
      if (relief.length > 0) return relief;
      // An iteration ends with each better point, and each time the tree has grown by a tenth.
      if (primal.cutoff > settledAt || history.nodes >= nextIteration) {
        history.endIteration();
        nextIteration = 1.1 * history.nodes + 1;
      } else history.reportIfDue();
      if (primal.cutoff > settledAt && this.root) this.fix(this.root, this.settled);
      if (history.nodes % NODES_BETWEEN_CHORES === 0) this.cutLoop.dropSettled();
      settledAt = primal.cutoff;
    }
    return true;
  }

  private limitClosing(): void {
    const { nodes } = this.request.history;
    if (this.closingEnds === null && this.primal.isWithinGap(this.open.bound)) {
      const { work, mostNodes, shareOfNodes } = CLOSING;
      this.closingEnds = nodes + Math.max(Math.min(work / this.settled.length, mostNodes), shareOfNodes * nodes);
    }
    if (nodes >= (this.closingEnds ?? Infinity)) this.primal.useGap();
  }

  /** The node's children, if it needs any, go to `open`. */
  private explore(node: TreeNode, open: OpenNodes): void {
    const { primal, rows } = this;
    const inherited = decisionsAlong(node.path, this.settled);
    const decisions = inherited?.slice();
    if (!inherited || !decisions || !propagate(rows, decisions)) return;
    const nodes = ++this.request.history.nodes;
    const relaxation = node === ROOT ? this.relaxRoot(decisions) : this.cutLoop.relax(decisions);
    const bound = Math.min(node.bound, relaxation?.bound ?? Infinity);
    this.branching.learn(node, Math.max(bound, primal.cutoff));
    if (primal.prunes(bound)) return;

    if (relaxation?.optimum) {
      if (node.branch && (isPowerOfTwo(nodes) || nodes % NODES_BETWEEN_CHORES === 0))
        this.heuristics.improveFrom(relaxation.optimum.y);
      if (isPowerOfTwo(nodes)) this.heuristics.improveAmongTies(relaxation, decisions);
      if (open === this.open && this.neighbourhoods.isDue(nodes)) this.searchNeighbourhood(relaxation, decisions);
      if (
        primal.prunes(bound) ||
        this.finisher.byScan(decisions, relaxation, isPowerOfTwo(nodes)) ||
        primal.prunes(bound)
      )
        return;
      this.fix(relaxation, decisions);
      if (!propagate(rows, decisions)) return;
      if (node === ROOT && this.strengthenRoot(relaxation, decisions)) return this.explore(ROOT, open);
    }
    if (!decisions.includes(FREE)) primal.consider(new Float64Array(decisions));
    else if (!this.finisher.byEnumeration(decisions, this.settled, nodes)) {
      this.branch(open, decisions, relaxation, bound, pathTo(decisions, inherited, node.path));
    }
  }

  /** What is too slow for a root that a scan can end is tried once, before branching. True if it has helped. */
  private strengthenRoot(relaxation: Relaxation, decisions: Decisions): boolean {
    if (this.isRootStrengthened) return false;
    this.isRootStrengthened = true;
    const hasImproved = this.heuristics.improveByOscillation(relaxation, decisions);
    if (this.primal.canPrune(relaxation.bound)) return true;
    return this.cutLoop.adoptCovers(decisions, relaxation.bound) || hasImproved;
  }

  /** A small tree of its own, which may find a better point and proves nothing. */
  private searchNeighbourhood(relaxation: Relaxation, decisions: Decisions): void {
    const { primal, neighbourhoods } = this;
    const { history, shortCuts } = this.request;
    const { bestPoint, cutoff } = primal;
    if (!bestPoint || !shortCuts.has("heuristics")) return;
    const open = new OpenNodes();
    const path = { decisions: neighbourhoods.around(bestPoint, relaxation, decisions, this.settled), parent: null };
    open.push({ ...ROOT, path });
    let spent = 0;
    for (let node = open.pop(); node && spent < MOST_NODES_IN_NEIGHBOURHOOD; node = open.pop(), spent++) {
      if (!primal.canPrune(node.bound)) this.explore(node, open);
    }
    neighbourhoods.learn(history.nodes, spent, primal.cutoff > cutoff);
  }

  private fix(relaxation: Relaxation, decisions: Decisions): void {
    if (this.request.shortCuts.has("fixing")) fixByReducedCosts(relaxation, this.primal.cutoff, decisions);
  }

  private branch(
    open: OpenNodes,
    decisions: Decisions,
    relaxation: Relaxation | null,
    bound: number,
    parent: Path,
  ): void {
    const column = this.branching.choose(decisions, relaxation);
    const y = relaxation?.optimum?.y[column] ?? 0;
    const [far, near] = (y >= 0.5 ? [0, 1] : [1, 0]).map((value) => ({
      bound,
      path: { decisions: [2 * column + value], parent },
      branch: { column, value, distance: Math.abs(value - y) },
    }));
    open.push(far);
    const highest = open.bound;
    if (highest - bound > PLUNGE * (highest - this.primal.cutoff)) open.push(near);
    else open.pushNext(near);
  }

  private relaxRoot(decisions: Decisions): Relaxation | null {
    const { history } = this.request;
    let round = 0;
    this.root = this.cutLoop.relaxRoot(decisions, (bound, y) => {
      if (isPowerOfTwo(++round)) this.heuristics.improveFrom(y);
      history.tighten(this.primal.upperBound(bound));
      history.endIteration();
    });
    this.cutLoop.shareCuts();
    return this.root;
  }
}

function isPowerOfTwo(count: number): boolean {
  return (count & (count - 1)) === 0;
}
