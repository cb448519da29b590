import { slack, useOf } from "../../formulation/rows";
import type { Decisions } from "../../formulation/rows";
import { ROUNDING } from "../../linearAlgebra";
import type { Collector } from "../primalBound";
import type { Relaxation } from "../master";
import { scanMoves } from "./moves";
import type { Move, ScanMoves } from "./moves";
import { planScan } from "./plan";
import type { ScanPlan } from "./plan";
import { SubsetTable } from "./subsetTable";
import { TableWalk } from "./tableWalk";

const MOST_WATCHED = 7;
/** Work is counted in table look-ups. The first partial scan takes this many, and each further one three times more. */
const FIRST_PARTIAL_SCAN = 500;
/** A partial scan is made only while the whole one would be this many times its size. */
const WORTH_PROSPECTING = 10;
/** A scan may overrun the work allowed by this factor, mostly in valuing points. */
const OVERRUN = 5;

/** Scans never overlap, so one table serves them all. */
const table = new SubsetTable();

/**
 * Lists the points of a node that its combined Benders cut cannot rule out.
 *
 * Going against a column's reduced cost loses that much of the bound, and so does each unit of a priced row left
 * unspent. The few points whose losses fit between bound and cutoff are found by meeting in the middle: subsets of
 * the cheapest reversals are filed in a table, and a walk over the dearer ones looks up those that fill the rows.
 */
export class Scan {
  private readonly node: ScanMoves;

  constructor(
    decisions: Decisions,
    private readonly relaxation: Relaxation,
    private readonly collector: Collector,
  ) {
    this.node = scanMoves(decisions, relaxation, collector.cutoff);
  }

  /** A plan that leaves no wanted point of the node unconsidered. */
  wholePlan(): ScanPlan {
    return planScan(this.node.moves, this.room);
  }

  /** Looks for better points by ever deeper partial scans. */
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

  /** A plan for the most promising points that this much work can reach, if there is one. */
  private partialPlan(work: number): ScanPlan | null {
    let [near, far] = [0, Math.min(this.room, 2 * (this.node.moves.at(-1)?.loss ?? 0))];
    let best: ScanPlan | null = null;
    for (let step = 0; step < 12 && far - near > 0.1 * far; step++) {
      const plan = planScan(this.node.moves, (near + far) / 2);
      if (plan.work > work) far = plan.reach;
      else [near, best] = [plan.reach, plan];
    }
    return best;
  }

  /** Returns the work that it took, or ∞ if it was given up for taking far more than `work`. */
  run(plan: ScanPlan, work: number): number {
    const { moves, y } = this.node;
    const watched = this.watched(plan);
    const width = watched.length + 1;
    const vectors = new Float64Array(moves.length * width);
    moves.forEach(({ loss }, j) => {
      vectors[j * width] = loss;
      for (let k = 1; k < width; k++) vectors[j * width + k] = watched[k - 1].amounts[j];
    });
    const rivals = rivalMasks(moves, plan.tableMoves);
    table.fill(vectors, rivals, width, plan, width > 1 && watched[0].swing > this.room ? 1 : 0);
    const reversals = {
      moves,
      rivals,
      vectors,
      start: new Float64Array([0, ...watched.map(({ left, rounding }) => left + rounding)]),
      prices: new Float64Array([0, ...watched.map(({ price }) => price)]),
      bound: watched.reduce((bound, { price, rounding }) => bound + 2 * price * rounding, this.node.bound),
    };
    return new TableWalk(reversals, table, y, this.collector, plan.reach, OVERRUN * work).run();
  }

  private get room(): number {
    return this.node.bound - this.collector.cutoff;
  }

  /** The rows most likely to rule a point out. Leaving the others to the collector only lets more through. */
  private watched({ tableMoves }: ScanPlan) {
    const { moves, y, absorbed } = this.node;
    const isMoving = new Uint8Array(y.length);
    for (const { columns } of moves) for (const j of columns) isMoving[j] = 1;
    return this.relaxation.rows
      .flatMap((row, k) => {
        if (absorbed[k]) return [];
        const { limit, members } = row;
        const [price, left] = [this.relaxation.prices[k], slack(row, y)];
        if (price === 0 && left >= 0 && !members.some((j) => isMoving[j])) return [];
        const amounts = new Float64Array(moves.length);
        let [tableSquares, squares, size, mostAdded] = [0, 0, Math.abs(limit), 0];
        for (let j = 0; j < moves.length; j++) {
          for (const i of moves[j].columns) {
            const use = useOf(row, i);
            amounts[j] += y[i] ? -use : use;
            size += Math.abs(use);
          }
          if (j < tableMoves) tableSquares += amounts[j] ** 2;
          squares += amounts[j] ** 2;
          mostAdded += Math.max(0, amounts[j]);
        }
        const safety = left >= mostAdded ? Number.MAX_VALUE : left / Math.sqrt(squares);
        return { amounts, price, left, swing: price * Math.sqrt(tableSquares), safety, rounding: ROUNDING * size };
      })
      .filter(({ price, safety }) => price > 0 || safety < Number.MAX_VALUE)
      .sort((p, q) => q.swing - p.swing || p.safety - q.safety)
      .slice(0, MOST_WATCHED);
  }
}

/** For each move, a mask of the table's moves that are in its group. */
function rivalMasks(moves: Move[], tableMoves: number): Int32Array {
  const byGroup = new Int32Array(moves.length);
  for (let j = 0; j < tableMoves; j++) byGroup[moves[j].group] |= 1 << j;
  return Int32Array.from(moves, ({ group }) => byGroup[group]);
}
