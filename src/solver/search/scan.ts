import { FREE, slack } from "../constraints";
import type { Constraint, Decisions } from "../constraints";
import { ROUNDING } from "../linearAlgebra";
import type { Collector } from "./goal";
import type { Relaxation } from "./master";
import { planScan } from "./scanPlan";
import type { ScanPlan } from "./scanPlan";
import { SubsetTable } from "./subsetTable";
import { TableWalk } from "./tableWalk";

const MOST_WATCHED = 7;
/** In look-ups. Each further partial scan is three times the size. */
const FIRST_PARTIAL_SCAN = 500;
/** A partial scan is made only while the whole one would be this many times its size. */
const WORTH_PROSPECTING = 10;
/** A scan may overrun the work allowed by this factor, mostly in valuing portfolios. */
const OVERRUN = 5;

/** Scans never overlap, so one table serves them all. */
const table = new SubsetTable();

/**
 * Lists the portfolios of a node that its combined Benders cut cannot rule out.
 *
 * Going against a project's reduced cost loses that much of the bound, and so does each unit of a priced budget left
 * unspent. The few portfolios whose losses fit between bound and cutoff are found by meeting in the middle: subsets of
 * the cheapest reversals are filed in a table, and a walk over the dearer ones looks up those that fill the budgets.
 */
export class Scan {
  /** The free projects, by ascending loss. */
  private readonly projects: number[] = [];
  private readonly losses: number[];
  /** Each free project as its reduced cost would have it. */
  private readonly y: Float64Array;

  constructor(
    private readonly constraints: Constraint[],
    decisions: Decisions,
    private readonly relaxation: Relaxation,
    private readonly collector: Collector,
  ) {
    const { reducedCosts } = relaxation;
    this.y = new Float64Array(decisions);
    for (let i = 0; i < decisions.length; i++) {
      if (decisions[i] !== FREE) continue;
      this.y[i] = reducedCosts[i] > 0 ? 1 : 0;
      if (Math.abs(reducedCosts[i]) < this.room) this.projects.push(i);
    }
    this.projects.sort((a, b) => Math.abs(reducedCosts[a]) - Math.abs(reducedCosts[b]));
    this.losses = this.projects.map((i) => Math.abs(reducedCosts[i]));
  }

  /** A plan that leaves no wanted portfolio of the node unconsidered. */
  wholePlan(): ScanPlan {
    return planScan(this.losses, this.room);
  }

  /** Looks for better portfolios by ever deeper partial scans. */
  prospect(mostWork: number): void {
    for (
      let work = FIRST_PARTIAL_SCAN;
      work <= mostWork && this.wholePlan().work > WORTH_PROSPECTING * work;
      work *= 3
    ) {
      const plan = this.partialPlan(work);
      if (plan) this.run(plan, work);
    }
  }

  /** A plan for the most promising portfolios that this much work can reach, if there is one. */
  private partialPlan(work: number): ScanPlan | null {
    let [near, far] = [0, Math.min(this.room, 2 * (this.losses.at(-1) ?? 0))];
    let best: ScanPlan | null = null;
    for (let step = 0; step < 12 && far - near > 0.1 * far; step++) {
      const plan = planScan(this.losses, (near + far) / 2);
      if (plan.work > work) far = plan.reach;
      else [near, best] = [plan.reach, plan];
    }
    return best;
  }

  /** False if the work ran out first. */
  run(plan: ScanPlan, work: number): boolean {
    const { projects, losses, y } = this;
    const watched = this.watched(plan);
    const width = watched.length + 1;
    const moves = new Float64Array(projects.length * width);
    projects.forEach((i, j) => {
      moves[j * width] = losses[j];
      for (let k = 1; k < width; k++) moves[j * width + k] = (y[i] ? -1 : 1) * watched[k - 1].use[i];
    });
    table.fill(moves, width, plan, width > 1 && watched[0].swing > this.room ? 1 : 0);
    const reversals = {
      projects,
      moves,
      start: new Float64Array([0, ...watched.map(({ left, rounding }) => left + rounding)]),
      prices: new Float64Array([0, ...watched.map(({ price }) => price)]),
      bound: watched.reduce((bound, { price, rounding }) => bound + 2 * price * rounding, this.relaxation.bound),
    };
    return new TableWalk(reversals, table, y, this.collector, plan.reach, OVERRUN * work).run();
  }

  private get room(): number {
    return this.relaxation.bound - this.collector.cutoff;
  }

  /** The constraints most likely to rule a portfolio out. Leaving the others to the collector only lets more through. */
  private watched({ tableMoves }: ScanPlan) {
    const { projects, y, relaxation } = this;
    return this.constraints
      .map((constraint, k) => {
        const { use, limit } = constraint;
        let [tableSquares, squares, size, mostAdded] = [0, 0, Math.abs(limit), 0];
        for (let j = 0; j < projects.length; j++) {
          const amount = use[projects[j]];
          if (j < tableMoves) tableSquares += amount * amount;
          squares += amount * amount;
          size += Math.abs(amount);
          mostAdded += Math.max(0, y[projects[j]] ? -amount : amount);
        }
        const [price, left] = [relaxation.prices[k], slack(constraint, y)];
        const safety = left >= mostAdded ? Number.MAX_VALUE : left / Math.sqrt(squares);
        return { use, price, left, swing: price * Math.sqrt(tableSquares), safety, rounding: ROUNDING * size };
      })
      .filter(({ price, safety }) => price > 0 || safety < Number.MAX_VALUE)
      .sort((p, q) => q.swing - p.swing || p.safety - q.safety)
      .slice(0, MOST_WATCHED);
  }
}
