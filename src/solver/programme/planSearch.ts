import type { PrimalBound } from "../search/primalBound";
import type { SearchRequest } from "../search/request";
import { anneal } from "./annealing";
import type { Neighbour } from "./chains";
import { byValueForMoney, fill } from "./greedy";
import { heldAt, optionsIn, pointAt, pointOf, pricesFor } from "./options";
import type { Options, Programme } from "./options";
import type { Pricing } from "./pricing";
import { joined } from "./tangents";
import type { Tangents } from "./tangents";

/** Finds good points by annealing, with the continuous variables held where they are. It proves nothing. */
export class PlanSearch {
  private runs = 0;
  /** The prices at which annealing last found a better point. */
  private settled: { programme: Programme; prices: Float64Array } | null = null;

  /** `whole` leaves out the continuous variables. */
  constructor(
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly tangents: Tangents,
    private readonly whole: Options,
    private readonly neighbours: Neighbour[][],
  ) {}

  /** Null where there is no best point yet, or one of its options is ruled out. */
  bestOptions(): Int32Array | null {
    const { incumbents, formulation } = this.request;
    return incumbents.best && optionsIn(this.whole, formulation.sets, incumbents.best.portfolio);
  }

  /** From the best point, or else from each set's last option, which is to choose nothing wherever it may. */
  fillGreedily(programme: Programme): void {
    const { whole, tangents } = this;
    const chosen = this.bestOptions() ?? whole.first.slice(1).map((end) => end - 1);
    this.offer(programme, chosen, tangents.form.levelsAt(pointOf(whole, chosen)));
  }

  /** It starts from the chains' best at the prices, or if `isWarm` from the best point, whose largest sets then stay. */
  anneal(pricing: Pricing, moves: number, isWarm: boolean): void {
    const { primal, request, tangents, settled, whole } = this;
    const best = isWarm ? this.bestOptions() : null;
    const levels = tangents.form.levelsAt(best ? pointOf(whole, best) : pointAt(whole, pricing.shares));
    const { programme: uncut, prices } = tangents.byTotals(pricing.programme, pricing.prices);
    const programme = heldAt(uncut, levels);
    const losses = pricing.lossesAt(pricing.prices);
    // Prices on the totals alone say nothing of which funds run short.
    const lossesAt = (at: Float64Array) =>
      (uncut === pricing.programme ? pricing.lossesAt(at) : losses).subarray(0, whole.setOf.length);
    const start = {
      chosen: best ?? pricing.chosen.slice(0, whole.wholeSets),
      prices: best && settled ? pricesFor(programme, settled.programme, settled.prices) : prices,
    };
    const seed = ++this.runs;
    const settings = { start, mobile: best ? 1 - 0.3 / 2 ** (seed % 5) : 1, moves, seed, waste: tangents.form.waste() };
    const found = anneal(programme, this.neighbours, { prices, lossesAt }, settings, request.clock);
    if (!found) return;
    const before = primal.cutoff;
    this.offer(pricing.programme, found.chosen, levels);
    if (primal.cutoff > before) this.settled = { programme, prices: found.prices };
  }

  /** Offers a point, and the same with whatever else fits. */
  private offer(programme: Programme, chosen: Int32Array, levels: Float64Array): void {
    const { tangents } = this;
    const held = heldAt(programme, levels);
    for (const taken of [chosen, fill(held, this.neighbours, chosen.slice(), byValueForMoney(held))]) {
      const y = pointOf(this.whole, taken);
      // Trimming takes a maximum flow for each cut, and annealing keeps within the funds by itself.
      this.primal.consider(taken !== chosen && tangents.form.totals.length > 0 ? y : tangents.trimmed(y));
      tangents.cutOff(joined(y, levels));
    }
  }
}
