// The search for programmes: many sets, each a project with its starts, that few rows tie together. An LP over all their
// columns and rules would outlast the time limit, or be too slow for the nodes that a proof takes. So prices on the shared
// rows give a bound, annealing gives points, and where the rows are few enough a tree of its own closes the gap.
//
// A concave objective is searched by its tangent, and a convex constraint by its cuts. Both hold at every point.

import { FREE, propagate } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import { totalMagnitude } from "../linearAlgebra";
import { PrimalBound } from "../search/primalBound";
import type { SearchRequest } from "../search/request";
import { symmetryRows } from "../search/symmetry";
import { anneal } from "./annealing";
import type { Settling } from "./annealing";
import { Chains, linksOf, neighboursOf } from "./chains";
import type { Neighbour } from "./chains";
import { byValueForMoney, fill } from "./greedy";
import { NeighbourhoodSearch } from "./neighbourhoodSearch";
import { OptionTree } from "./optionTree";
import { NONE, optionsIn, optionsOf, pointOf } from "./options";
import type { Options, Programme } from "./options";
import { Passes } from "./passes";
import { Pricing } from "./pricing";
import { Simplex } from "./simplex";
import { Tangents } from "./tangents";

/** The tree keeps the inverse of a matrix of its rows at each depth, and reads every option at each node. */
const TREE = { mostRows: 300, mostOptions: 12_000, firstWork: 4e6, mostWork: 2e8 };
const PRICING_STEPS = { first: 80, round: 250 };
/** Moves for each option. */
const MOVES = { first: 2, round: 30, fewest: 1e5 };
/** A tangent has come to rest after so many rounds, or more while cuts are found. Its tree gives way to cuts once it has misjudged so many points. */
const TANGENT = { rounds: 4, roundsOfCuts: 16, missesAtFirst: 10, misses: 400, fewestOptions: 100, mostOfGap: 0.1 };
/** Where this search cannot finish, it gives way after so many rounds, unless the LP over what is left would be slow. */
const ROUNDS = { least: 4, most: 400 };
/** The most columns and rows together that the tree of cuts can solve an LP over at every node. */
const LARGEST_LP_TO_BRANCH = 1500;
/** An LP takes about so many pivots for each row, and is quick if they come to no more multiplications than this. */
const [PIVOTS_FOR_EACH_ROW, QUICK_WORK] = [20, 6e8];
/** A hard search takes the gap that was asked for after so many rounds, and a very hard one the wider gap. */
const HARD = { rounds: 2, very: 8 };

/**
 * True if no point that agrees with `settled` is then worth more than the cutoff. Otherwise the tree goes on from what was
 * found, and `settled` has lost the columns that the prices rule out.
 */
export function searchProgramme(request: SearchRequest, settled: Decisions, primal: PrimalBound): boolean {
  const options = optionsOf(request.formulation, settled);
  const first = options && new ProgrammeSearch(request, options, settled, primal);
  if (!first || first.run()) return true;
  if (first.fitsTree() || request.clock.expired) return false;
  // What the prices have left may now be few enough for a tree.
  const fewer = propagate(request.formulation.rows, settled) ? optionsOf(request.formulation, settled) : null;
  const second = fewer && new ProgrammeSearch(request, fewer, settled, primal);
  return !second || (second.fitsTree() && second.run());
}

/** The LP's prices if no link counted, where that LP is quick. Steps find them only slowly where many options nearly tie. */
function pricesWithoutLinks({ options, table, values }: Programme): Float64Array | undefined {
  const pivots = PIVOTS_FOR_EACH_ROW * table.limits.length;
  if (table.limits.length > TREE.mostRows || pivots * table.rows.length > QUICK_WORK) return undefined;
  const lp = new Simplex(options, table, values, new Uint8Array(values.length).fill(1));
  return Number.isFinite(lp.solve(-Infinity, pivots)) ? lp.basis.prices : undefined;
}

class ProgrammeSearch {
  private readonly isLinear: boolean;
  private readonly hasStarts: boolean;
  private readonly tangents: Tangents;
  private bound = Infinity;
  private trees: { nearby: NeighbourhoodSearch; passes: Passes; work: number } | null = null;
  private settling: Settling | null = null;

  constructor(
    private readonly request: SearchRequest,
    private readonly options: Options,
    private readonly settled: Decisions,
    private readonly primal: PrimalBound,
  ) {
    const { objective, convexConstraints, sets } = request.formulation;
    this.isLinear = objective.isLinear && convexConstraints.length === 0;
    this.hasStarts = objective.n > sets.length;
    this.tangents = new Tangents(request, options);
  }

  run(): boolean {
    const { options, primal, tangents, request, isLinear } = this;
    if (this.fitsTree()) {
      const tree = this.treeOn(this.wholeProgramme(true));
      tree.begin(-Infinity);
      if (tree.advance(TREE.firstWork, isLinear ? Infinity : TANGENT.missesAtFirst)) this.lower(-Infinity);
      if (this.isOver() || (!isLinear && options.setOf.length < TANGENT.fewestOptions)) return this.isProved();
    }
    const links = linksOf(options);
    const [chains, neighbours] = [new Chains(options, links), neighboursOf(options, links)];
    let programme = tangents.programme(chains.looseRows);
    // Each set starts at its last option, which is to choose nothing wherever it may.
    const lastOptions = options.first.slice(1).map((end) => end - 1);
    this.offer(programme, neighbours, lastOptions);
    let pricing = new Pricing(programme, chains, pricesWithoutLinks(programme));
    for (let round = 0; !this.isOver(); round++) {
      if (round === HARD.rounds || round === HARD.very) primal.useGap(round === HARD.very);
      const cutCount = tangents.cuts.length;
      if (!this.trees || !request.incumbents.best) {
        if (!isLinear && round > 0) {
          tangents.moveToward(pricing.shares);
          programme = tangents.programme(chains.looseRows);
          pricing = new Pricing(programme, chains, pricing.prices);
        }
        if (round <= ROUNDS.least || !isLinear)
          this.price(programme, pricing, round === 0 ? PRICING_STEPS.first : PRICING_STEPS.round);
        if (!this.isOver()) this.settle(programme, neighbours, pricing, round);
      }
      if (round === TANGENT.rounds && !isLinear && this.isKinked(programme)) break;
      const isAtRest = round >= (tangents.cuts.length > cutCount ? TANGENT.roundsOfCuts : TANGENT.rounds);
      if ((isLinear ? round > 0 : isAtRest) && this.fitsTree() && !this.isOver()) this.branch();
      request.history.endIteration();
      if ((isLinear || isAtRest) && this.givesWay(pricing, round)) break;
    }
    return this.isProved();
  }

  private get rowCount(): number {
    return this.options.sharedRows.length + this.options.pairRows.length + this.tangents.cuts.length;
  }

  fitsTree(): boolean {
    return this.hasStarts && this.options.setOf.length <= TREE.mostOptions && this.rowCount <= TREE.mostRows;
  }

  /** A proof need try only one order of identical sets. */
  private wholeProgramme(isForProof: boolean): Programme {
    const { formulation, shortCuts, incumbents } = this.request;
    const isOrdered = isForProof && shortCuts.has("symmetry") && incumbents.keepsOne;
    const ordering = isOrdered ? symmetryRows(formulation).slice(0, TREE.mostRows - this.rowCount) : [];
    return this.tangents.programme([...this.options.pairRows.map(({ row }) => row), ...ordering]);
  }

  private treeOn(programme: Programme): OptionTree {
    const tree = new OptionTree(programme, this.primal, this.request.history);
    this.lower(tree.rootBound);
    return tree;
  }

  /** One tree looks near the best point, and another lowers the bound. The second gets more while the first finds nothing. */
  private branch(): void {
    const { primal, request } = this;
    if (!this.trees) {
      const whole = this.wholeProgramme(false);
      const nearby = new NeighbourhoodSearch(this.treeOn(whole), whole, request.clock);
      this.trees = { nearby, passes: new Passes(this.treeOn(this.wholeProgramme(true)), primal), work: TREE.firstWork };
    }
    const { nearby, passes } = this.trees;
    const [work, before] = [(this.trees.work = Math.min(2 * this.trees.work, TREE.mostWork)), primal.cutoff];
    nearby.advance(work, () => this.bestOptions());
    passes.advance(primal.cutoff > before ? work / 2 : 2 * work, this.isLinear ? Infinity : TANGENT.misses, () =>
      this.lower(passes.bound),
    );
  }

  private isProved(): boolean {
    return this.primal.prunes(this.bound);
  }

  private isOver(): boolean {
    return this.isProved() || this.request.clock.expired;
  }

  private lower(bound: number): void {
    const { history } = this.request;
    this.bound = Math.min(this.bound, bound);
    history.tighten(this.primal.upperBound(this.bound));
    history.reportIfDue();
  }

  private price({ values, constant }: Programme, pricing: Pricing, steps: number): void {
    // No point is worth less than this, so a bound below it shows that there is none.
    const least = constant - totalMagnitude(values) - 1;
    pricing.lower(steps, (bound) => {
      this.lower(bound < 2 * Math.min(least, 0) ? -Infinity : bound);
      return this.isOver();
    });
  }

  /** The first rounds start afresh, and so does every other one after them. The others warm the best point up again. */
  private settle(programme: Programme, neighbours: Neighbour[][], pricing: Pricing, round: number): void {
    const { primal, options, request } = this;
    const best = this.bestOptions();
    const isAfresh = !best || round < 3 || round % 2 === 0;
    pricing.lossesAt(pricing.prices);
    const prices = this.settling?.prices.length === pricing.prices.length ? this.settling.prices : pricing.prices;
    const start = isAfresh ? pricing : { chosen: best, prices };
    const mobile = isAfresh ? 1 : 1 - 0.3 / 2 ** (round % 5);
    const moves = Math.max(
      options.setOf.length * (round === 0 ? MOVES.first : MOVES.round),
      round === 0 ? 0 : MOVES.fewest,
    );
    const found = anneal(programme, neighbours, pricing, { start, mobile, moves, seed: round + 1 }, request.clock);
    if (!found) return;
    const before = primal.cutoff;
    this.offer(programme, neighbours, found.chosen);
    if (primal.cutoff > before) this.settling = found;
  }

  /** Offers a point, and the same with whatever else fits. */
  private offer(programme: Programme, neighbours: Neighbour[][], chosen: Int32Array): void {
    for (const taken of [chosen, fill(programme, neighbours, chosen.slice(), byValueForMoney(programme))]) {
      const y = pointOf(this.options, taken);
      this.primal.consider(this.tangents.trimmed(y));
      this.tangents.cutOff(y);
    }
  }

  private bestOptions(): Int32Array | null {
    const { incumbents, formulation } = this.request;
    return incumbents.best && optionsIn(this.options, formulation.sets, incumbents.best.portfolio);
  }

  /** One tangent is a poor guide to an objective with corners, such as interest, where a small model can afford many. */
  private isKinked({ values, constant }: Programme): boolean {
    const [chosen, best] = [this.bestOptions(), this.request.incumbents.best];
    if (!chosen || !best || values.length + this.rowCount > LARGEST_LP_TO_BRANCH) return false;
    const overrating = chosen.reduce((sum, option) => sum + values[option], constant - best.value);
    return overrating > TANGENT.mostOfGap * (this.bound - best.value);
  }

  /** Whether the tree of cuts should go on from here. If so, the columns that the prices rule out are settled first. */
  private givesWay(pricing: Pricing, round: number): boolean {
    if (this.trees && this.fitsTree()) return !this.isLinear && this.trees.passes.tree.misses > TANGENT.misses;
    if (round < (this.hasStarts ? ROUNDS.least : 1) || this.isOver()) return false;
    const { options, settled, primal } = this;
    const losses = pricing.lossesAt(pricing.prices);
    const isDear = (option: number) => pricing.bound - losses[option] * (1 - 1e-9) <= primal.cutoff;
    const left = losses.reduce((count, _, option) => count + Number(!isDear(option)), 0);
    const room = this.rowCount <= TREE.mostRows ? TREE.mostOptions : LARGEST_LP_TO_BRANCH - options.pairRows.length;
    if (this.hasStarts && left > room && round < ROUNDS.most) return false;
    options.columns.forEach((j, option) => j !== NONE && settled[j] === FREE && isDear(option) && (settled[j] = 0));
    return true;
  }
}
