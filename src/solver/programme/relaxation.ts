import { totalMagnitude } from "../linearAlgebra";
import type { Chains } from "./chains";
import { pointAt, pricesFor } from "./options";
import type { Programme } from "./options";
import { Pricing } from "./pricing";
import { Simplex } from "./simplex";
import type { Tangents } from "./tangents";

/** An LP takes about so many pivots for each row, and is quick if it has few rows and they come to few multiplications. */
const QUICK_LP = { pivotsForEachRow: 20, mostRows: 300, mostWork: 6e8 };
/** The LP is solved again with the cuts that its optimum breaks, so many times or for so much work. */
const CUTTING = { mostLps: 20, mostWork: 1e8 };

/** The Lagrangian relaxation of a programme, under the latest tangent and cuts. */
export class Relaxation {
  pricing: Pricing;

  /** Steps find prices only slowly where many options nearly tie. So they start from the LP's without the links, if it is quick. */
  constructor(
    private readonly tangents: Tangents,
    private readonly chains: Chains,
    first: Programme,
  ) {
    for (let count = 1, work = 0; ; count++) {
      const programme = tangents.cutsFound === 0 ? first : tangents.programme(chains.looseRows);
      const { options, table, values } = programme;
      const pivots = QUICK_LP.pivotsForEachRow * table.limits.length;
      const isQuick = table.limits.length <= QUICK_LP.mostRows && pivots * table.rows.length <= QUICK_LP.mostWork;
      const lp = isQuick ? new Simplex(options, table, values, new Uint8Array(values.length).fill(1)) : null;
      const prices = lp && Number.isFinite(lp.solve(-Infinity, pivots)) ? lp.basis.prices : undefined;
      work += lp?.work ?? 0;
      if (
        lp &&
        prices &&
        count < CUTTING.mostLps &&
        work < CUTTING.mostWork &&
        tangents.cutOff(pointAt(options, lp.shares()))
      )
        continue;
      this.pricing = new Pricing(programme, chains, prices);
      return;
    }
  }

  /** Takes up to so many steps. `each` sees the bound, and ends them by giving true. */
  lower(steps: number, each: (bound: number) => boolean): void {
    const { values, constant } = this.pricing.programme;
    // No point is worth less than this, so a bound below it shows that there is none.
    const least = constant - totalMagnitude(values) - 1;
    this.pricing.lower(steps, (bound) => each(bound < 2 * Math.min(least, 0) ? -Infinity : bound));
  }

  /** Moves the tangent toward the relaxation's optimum, and cuts that optimum off. True if it has found a cut. */
  refine(): boolean {
    const { tangents, chains } = this;
    const { programme, prices, shares } = this.pricing;
    const point = pointAt(tangents.options, shares);
    tangents.moveToward(point);
    const hasCut = tangents.cutOff(point);
    tangents.keepUseful(programme, prices);
    const next = tangents.programme(chains.looseRows);
    this.pricing = new Pricing(next, chains, pricesFor(next, programme, prices));
    return hasCut;
  }
}
