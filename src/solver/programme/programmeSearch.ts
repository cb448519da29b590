// The search for programmes: many sets, each a project with its starts, that few rows tie together. An LP over all their
// columns and rules would outlast the time limit, or be too slow for the nodes that a proof takes. So prices on the shared
// rows give a bound, annealing gives points, and where the rows are few enough a tree of its own closes the gap.
//
// A concave objective is searched by its tangent, and a convex constraint by its cuts. Both hold at every point.

import { FREE, propagate } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import type { PrimalBound } from "../search/primalBound";
import type { SearchRequest } from "../search/request";
import { Chains, linksOf, neighboursOf } from "./chains";
import { NONE, optionsOf } from "./options";
import type { Options } from "./options";
import { PlanSearch } from "./planSearch";
import type { Pricing } from "./pricing";
import { Relaxation } from "./relaxation";
import { Tangents } from "./tangents";
import { TREE, Trees } from "./trees";

/** The trees' work in a round, in multiplications. It doubles from round to round. */
const WORK = { first: 4e6, most: 2e8 };
/** While they find cuts, a round takes its steps several times over. */
const PRICING_STEPS = { first: 80, round: 250, mostTimes: 3 };
/** Annealing's moves for each option. Beside trees it takes about as long as they do, at so much work for a move. */
const MOVES = { first: 2, round: 30, growth: 1.2, most: 150, workOfEach: 180 };
/** A tangent has come to rest after so many rounds. The tree of cuts takes over after so many misses. */
const TANGENT = { rounds: 4, mostMisses: 400 };
/** Where this search cannot finish, it gives way after so many rounds, unless the LP over what is left would be slow. */
const ROUNDS = { least: 4, most: 400 };
/** The most columns and rows together that the tree of cuts can solve an LP over at every node. */
const LARGEST_LP_TO_BRANCH = 1500;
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
  if (first.trees.arePlanted || first.trees.fit || request.clock.expired) return false;
  // What the prices have left may now be few enough for a tree.
  const fewer = propagate(request.formulation.rows, settled) ? optionsOf(request.formulation, settled) : null;
  const second = fewer && new ProgrammeSearch(request, fewer, settled, primal);
  return !second || (second.trees.fit && second.run());
}

class ProgrammeSearch {
  readonly trees: Trees;
  private readonly tangents: Tangents;
  private bound = Infinity;

  constructor(
    private readonly request: SearchRequest,
    private readonly options: Options,
    private readonly settled: Decisions,
    private readonly primal: PrimalBound,
  ) {
    this.tangents = new Tangents(request, options);
    this.trees = new Trees(request, primal, this.tangents, (bound) => this.lower(bound));
  }

  run(): boolean {
    const { options, primal, tangents, trees, request } = this;
    const size = options.setOf.length;
    const hasStart = request.incumbents.best !== null;
    if (trees.dive(WORK.first) || this.isOver()) return this.isProved();
    const links = linksOf(options);
    const plans = new PlanSearch(request, primal, tangents, options, neighboursOf(options, links));
    const chains = new Chains(tangents.options, links);
    const first = tangents.programme(chains.looseRows);
    plans.fillGreedily(first);
    const relaxation = new Relaxation(tangents, chains, first);
    const isCurved = !tangents.form.objective.isLinear;
    for (let round = 0, work = WORK.first; !this.isOver(); round++) {
      if (round === HARD.rounds || round === HARD.very) primal.useGap(round === HARD.very);
      this.price(relaxation, round);
      const branches = trees.fit && round >= (isCurved ? TANGENT.rounds : 1);
      if (branches) work = Math.min(2 * work, WORK.most);
      // Beside trees it always starts afresh. Otherwise it takes ever longer, and two rounds in three go on from the best point.
      const isWarm = round < 3 ? hasStart && round !== 1 : !branches && round % 3 !== 2;
      const perOption = round === 0 && !isWarm ? MOVES.first : MOVES.round * (branches ? 1 : MOVES.growth ** round);
      const moves = Math.max(size * Math.min(perOption, MOVES.most), branches ? work / MOVES.workOfEach : 0);
      if (!this.isOver()) plans.anneal(relaxation.pricing, moves, isWarm);
      if (branches && !this.isOver()) trees.advance(work, () => plans.bestOptions());
      request.history.endIteration();
      if ((!isCurved || round >= TANGENT.rounds) && this.givesWay(relaxation.pricing, round)) break;
    }
    return this.isProved();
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

  private price(relaxation: Relaxation, round: number): void {
    const { tangents, trees } = this;
    const step = (count: number) =>
      relaxation.lower(count, (bound) => {
        this.lower(bound);
        return this.isOver();
      });
    if (round === 0) step(PRICING_STEPS.first);
    else if (tangents.isExact) step(round <= ROUNDS.least ? PRICING_STEPS.round : 0);
    else {
      for (let time = 1, hasCut = true; hasCut && time <= PRICING_STEPS.mostTimes && !this.isOver(); time++) {
        hasCut = relaxation.refine() && !trees.arePlanted;
        step(trees.arePlanted ? PRICING_STEPS.first : PRICING_STEPS.round);
      }
    }
  }

  /** Whether the tree of cuts should go on from here. If so, the columns that the prices rule out are settled first. */
  private givesWay(pricing: Pricing, round: number): boolean {
    const { options, settled, primal, trees, tangents } = this;
    if (trees.arePlanted && trees.fit) return !tangents.isExact && trees.misses > TANGENT.mostMisses;
    const hasStarts = settled.length > options.wholeSets;
    if (round < (hasStarts ? ROUNDS.least : 1) || this.isOver()) return false;
    const losses = pricing.lossesAt(pricing.prices);
    const isDear = (option: number) => pricing.bound - losses[option] * (1 - 1e-9) <= primal.cutoff;
    const left = losses.reduce((count, _, option) => count + Number(!isDear(option)), 0);
    const hasFewRows = trees.rowCount <= TREE.mostRows && !trees.arePlanted;
    const room = hasFewRows ? TREE.mostOptions : LARGEST_LP_TO_BRANCH - options.pairRows.length;
    if (hasStarts && left > room && round < ROUNDS.most) return false;
    options.columns.forEach((j, option) => j !== NONE && settled[j] === FREE && isDear(option) && (settled[j] = 0));
    return true;
  }
}
