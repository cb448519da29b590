import type { History } from "../history";
import { PrimalBound } from "../search/primalBound";
import { Domain } from "./domain";
import { pointOf } from "./options";
import type { Programme } from "./options";
import { Basis, Simplex } from "./simplex";
import { SplitCosts, fractionalSplits } from "./splits";
import type { Side, Split } from "./splits";

const PIVOTS = { root: 20_000, node: 500, trial: 12 };
/** At one node. */
const MOST_WORK_ON_TRIALS = 1e7;
const WORK_BETWEEN_CLOCKS = 2e5;

interface Node {
  basis: Basis;
  mark: number;
  bound: number;
}

interface OpenNode extends Node {
  split: Split;
  /** The sides still to be searched, the next last. */
  sides: Side[];
}

/** Branch and bound on sets of options, depth first. It hands every point that it meets to `consider`, which gives the work that judging it took. */
export class OptionTree {
  readonly rootBound: number;
  /** Counts the points that the programme has overrated, or let through although they are not feasible. */
  misses = 0;
  /** How far each option scores below the best of its set at the root's prices. */
  readonly rootLosses: Float64Array;
  readonly rootPrices: Float64Array;
  private readonly lp: Simplex;
  private readonly domain: Domain;
  private readonly costs: SplitCosts;
  private readonly root: Node;
  private readonly path: OpenNode[] = [];
  private readonly spare: Basis[] = [];
  private readonly shares: Float64Array;
  private target = -Infinity;

  /** It goes on from what an `earlier` tree over the same options has learnt about splits. */
  constructor(
    readonly programme: Programme,
    private readonly primal: PrimalBound,
    private readonly history: History,
    private readonly consider: (point: Float64Array) => number,
    earlier?: OptionTree,
  ) {
    const { options, table, values } = programme;
    this.domain = new Domain(options, table);
    this.lp = new Simplex(options, table, values, this.domain.allowed);
    this.costs = earlier?.costs ?? new SplitCosts(options);
    this.shares = new Float64Array(values.length);
    this.rootBound = this.solve(PIVOTS.root, -Infinity);
    this.root = { basis: this.saved(), mark: 0, bound: this.rootBound };
    const { scores, basis } = this.lp;
    this.rootPrices = basis.prices.slice();
    this.rootLosses = scores.map((score, option) => scores[basis.keys[options.setOf[option]]] - score);
  }

  get work(): number {
    return this.lp.work;
  }

  /** Starts a search for points that are worth more than `target`, among the options that `isWanted` leaves. */
  begin(target: number, isWanted?: (option: number) => boolean): void {
    for (const { basis } of this.path.splice(0)) this.spare.push(basis);
    this.target = target;
    this.restore(this.root);
    this.lp.work += this.shares.length;
    if (isWanted) this.programme.options.setOf.forEach((_, option) => isWanted(option) || this.domain.ban(option));
    if (this.domain.keepWhatFits()) this.visit(this.solve(PIVOTS.root));
  }

  /** Goes on for about this much work, or until the clock or the misses run out. True once the search has ended. */
  advance(work: number, mostMisses = Infinity): boolean {
    const { lp, path, history } = this;
    let nextClock = lp.work;
    for (const end = lp.work + work; path.length > 0;) {
      const node = path[path.length - 1];
      if (node.sides.length === 0 || this.prunes(node.bound)) this.spare.push(path.pop()!.basis);
      else if (lp.work >= end || this.misses > mostMisses) return false;
      else if (lp.work >= nextClock) {
        if (history.clock.expired) return false;
        nextClock = lp.work + WORK_BETWEEN_CLOCKS;
      } else this.visit(this.branch(node, node.split, node.sides.pop()!, PIVOTS.node));
    }
    return true;
  }

  get cutoff(): number {
    return Math.max(this.target, this.primal.cutoff);
  }

  private prunes(bound: number): boolean {
    return bound <= this.target || this.primal.prunes(bound);
  }

  private solve(pivots: number, cutoff = this.cutoff): number {
    const { constant } = this.programme;
    const bound = constant + this.lp.solve(cutoff - constant, pivots);
    return Number.isNaN(bound) ? Infinity : bound;
  }

  /** Gives the bound of one side of a split. */
  private branch(node: Node, split: Split, side: Side, pivots: number): number {
    const { domain } = this;
    const { set, at } = split;
    const { first } = this.programme.options;
    this.restore(node);
    for (let option = side ? first[set] : at; option < (side ? at : first[set + 1]); option++) domain.ban(option);
    const bound = domain.counts[set] === 1 && !domain.keepWhatFits() ? -Infinity : this.solve(pivots);
    this.costs.learn(split, side, node.bound - Math.max(bound, this.cutoff));
    return bound;
  }

  /** Ends the node whose LP has just been solved, or opens it. */
  private visit(bound: number): void {
    const { domain, lp } = this;
    const { options } = this.programme;
    this.history.nodes++;
    if (this.prunes(bound)) return;
    let splits = fractionalSplits(options, lp.basis, lp.shares(this.shares));
    if (splits.length === 0) this.offerHeaviest();
    if (this.prunes(bound)) return;
    if (bound < Infinity) domain.banTheDear(lp.scores, bound - this.cutoff);
    const hasBothSides = ({ set, at }: Split) =>
      domain.firstAllowed(set) < at && domain.allowed.lastIndexOf(1, options.first[set + 1] - 1) >= at;
    splits = splits.filter(hasBothSides);
    if (splits.length === 0) {
      // The LP's point is whole, and yet has not ended the node, so any split will do.
      const set = domain.counts.findIndex((count) => count > 1);
      if (set < 0 || set >= options.wholeSets) {
        this.offerHeaviest();
        this.misses += Number(!this.prunes(bound));
        return;
      }
      splits = [{ set, at: domain.firstAllowed(set) + 1, earlier: 0.5 }];
    }
    const node = { basis: this.saved(), mark: domain.mark, bound };
    const endOfTrials = lp.work + MOST_WORK_ON_TRIALS;
    const { split, side } = this.costs.choose(splits, (tried) => {
      // A first point is wanted sooner than a small tree.
      if (this.cutoff === -Infinity || lp.work > endOfTrials) return;
      this.branch(node, tried, 0, PIVOTS.trial);
      this.branch(node, tried, 1, PIVOTS.trial);
    });
    this.path.push({ basis: node.basis, mark: node.mark, bound, split, sides: side ? [0, 1] : [1, 0] });
  }

  /** The point at which each set takes its allowed option of the largest share. */
  private offerHeaviest(): void {
    const { domain, shares } = this;
    const { options } = this.programme;
    const chosen = options.first.slice(1, options.wholeSets + 1).map((end, set) => {
      let best = domain.firstAllowed(set);
      for (let option = best + 1; option < end; option++)
        if (domain.allowed[option] && shares[option] > shares[best]) best = option;
      return best;
    });
    const point = pointOf(options, chosen);
    for (let option = options.first[options.wholeSets]; option < shares.length; option += 2)
      point[options.columns[option]] = shares[option];
    this.lp.work += this.consider(point);
  }

  private restore({ basis, mark }: Node): void {
    this.domain.restore(mark);
    this.lp.basis.copy(basis);
  }

  private saved(): Basis {
    const basis = this.spare.pop() ?? new Basis(this.domain.counts.length, this.programme.table.limits.length);
    basis.copy(this.lp.basis);
    return basis;
  }
}
