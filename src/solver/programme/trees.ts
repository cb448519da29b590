import type { PrimalBound } from "../search/primalBound";
import type { SearchRequest } from "../search/request";
import { symmetryRows } from "../search/symmetry";
import { NeighbourhoodSearch } from "./neighbourhoodSearch";
import { OptionTree } from "./optionTree";
import { Passes } from "./passes";
import type { Tangents } from "./tangents";

/** A tree keeps the inverse of a matrix of its rows at each depth, and reads every option at each node. */
export const TREE = { mostRows: 300, mostOptions: 12_000 };
/** Each turn's shares of the work. A proof that is in sight gets more, and most when no better point has just been found. */
const SHARES = { nearby: 0.7, farProof: 0.5, nearProof: 1, stalled: 4 };
/** A tree under a tangent or cuts breaks off once it has misjudged so many more points. */
const MOST_MISSES = 10;
const FEW_OPTIONS = 100;

/** One tree looks near the best point, and another lowers the bound. Both are planted anew when cuts have been found. */
export class Trees {
  private readonly neighbourhoods: NeighbourhoodSearch;
  private planted: { nearby: OptionTree; passes: Passes; cutsFound: number } | null = null;
  private earlierMisses = 0;
  /** Work that was granted and not done yet. Planting may take more than one turn's. */
  private credit = 0;

  /** `lower` is told each bound. */
  constructor(
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly tangents: Tangents,
    private readonly lower: (bound: number) => void,
  ) {
    this.neighbourhoods = new NeighbourhoodSearch(request.clock);
  }

  get rowCount(): number {
    const { options, cutCount } = this.tangents;
    return options.sharedRows.length + options.pairRows.length + cutCount;
  }

  get fit(): boolean {
    const { objective, sets } = this.request.formulation;
    return (
      objective.n > sets.length &&
      this.tangents.options.setOf.length <= TREE.mostOptions &&
      this.rowCount <= TREE.mostRows
    );
  }

  get arePlanted(): boolean {
    return this.planted !== null;
  }

  /** How many points the proofs have overrated, or let through although they are not feasible. */
  get misses(): number {
    return this.earlierMisses + (this.planted?.passes.tree.misses ?? 0);
  }

  /** Tries to search everything at once. True if the model is so small that the tree of cuts had best do any rest. */
  dive(work: number): boolean {
    const { isExact, options } = this.tangents;
    if (!this.fit || (!isExact && options.setOf.length >= FEW_OPTIONS)) return false;
    const tree = this.tree(true);
    tree.begin(-Infinity);
    if (tree.advance(work, this.mostMisses(tree))) this.lower(-Infinity);
    return !isExact;
  }

  advance(work: number, bestOf: () => Int32Array | null): void {
    const { primal, tangents } = this;
    this.credit = Math.min(this.credit, 0) + work;
    if (this.credit <= 0) return;
    if (this.planted?.cutsFound !== tangents.cutsFound) this.plant();
    const { nearby, passes } = this.planted!;
    const [cutoff, workBefore] = [primal.cutoff, nearby.work];
    this.neighbourhoods.advance(nearby, SHARES.nearby * work, bestOf);
    this.credit -= nearby.work - workBefore;
    const share = !passes.isNearProof ? SHARES.farProof : primal.cutoff > cutoff ? SHARES.nearProof : SHARES.stalled;
    passes.advance(share * work, this.mostMisses(passes.tree), () => this.lower(passes.bound));
  }

  private mostMisses({ misses }: OptionTree): number {
    return this.tangents.isExact ? Infinity : misses + MOST_MISSES;
  }

  /** A proof goes on in its old tree, until that misjudges a point or falls behind. */
  private plant(): void {
    const { planted: old, tangents } = this;
    if (old) tangents.keepUseful(old.nearby.programme, old.nearby.rootPrices);
    const nearby = this.tree(false, old?.nearby);
    const goesOn = old && old.passes.tree.misses === 0 && old.passes.bound <= nearby.rootBound;
    this.earlierMisses = this.misses;
    const passes = goesOn ? old.passes : new Passes(this.tree(true, old?.passes.tree), this.primal);
    this.planted = { nearby, passes, cutsFound: tangents.cutsFound };
    this.credit -= (goesOn ? 1 : 2) * nearby.work;
  }

  /** A proof need try only one order of identical sets. */
  private tree(isForProof: boolean, earlier?: OptionTree): OptionTree {
    const { primal, tangents } = this;
    const { formulation, shortCuts, incumbents, history } = this.request;
    const isOrdered = isForProof && shortCuts.has("symmetry") && incumbents.keepsOne;
    const ordering = isOrdered ? symmetryRows(formulation).slice(0, Math.max(TREE.mostRows - this.rowCount, 0)) : [];
    const programme = tangents.programme([...tangents.options.pairRows.map(({ row }) => row), ...ordering]);
    function consider(point: Float64Array): number {
      tangents.cutOff(point);
      return primal.consider(point.subarray(0, formulation.objective.n));
    }
    const tree = new OptionTree(programme, primal, history, consider, earlier);
    this.lower(tree.rootBound);
    return tree;
  }
}
