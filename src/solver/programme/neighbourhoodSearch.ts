// Large neighbourhood search: a tree searches a few sets at a time, with the others held as they are in the best point.
// It proves nothing.

import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Clock } from "../history";
import { OptionTree } from "./optionTree";

/** A neighbourhood is given up after the work of about so many LPs. Small and large ones share the work evenly. */
const EFFORTS = [40, 600];
/** The number of free sets grows after a search that ended, and shrinks after one that was given up. */
const SIZE = { first: 20, least: 5, growth: 1.4, shrinking: 0.92 };
/** Every set's loss counts as at least this share of the gap, so that any may be drawn. */
const LEAST_LOSS = 0.05;

export class NeighbourhoodSearch {
  private readonly random = xoroshiro128plus(1);
  private readonly scales = EFFORTS.map((effort) => ({ effort, size: SIZE.first, work: 0 }));

  constructor(private readonly clock: Clock) {}

  /** `bestOf` gives the options of the best point so far. Without one, the search first dives from the root. */
  advance(tree: OptionTree, work: number, bestOf: () => Int32Array | null): void {
    const { options, table } = tree.programme;
    const workOfLp = 500 + 4 * (options.setOf.length + table.rows.length);
    const end = tree.work + work;
    const hasTime = () => tree.work < end && !this.clock.expired;
    if (!bestOf()) {
      tree.begin(-Infinity);
      while (!bestOf() && hasTime() && !tree.advance(workOfLp));
    }
    for (let best = bestOf(); best && hasTime(); best = bestOf()) {
      const scale = this.scales.reduce((a, b) => (b.work < a.work ? b : a));
      const [taken, free, workBefore] = [best, new Set(this.drawSets(tree, best).slice(0, scale.size)), tree.work];
      const isFree = (set: number) => set >= options.wholeSets || free.has(set);
      tree.begin(-Infinity, (option) => isFree(options.setOf[option]) || taken[options.setOf[option]] === option);
      const hasEnded = tree.advance(scale.effort * workOfLp);
      scale.work += tree.work - workBefore;
      scale.size = hasEnded
        ? Math.min(SIZE.growth * scale.size, best.length)
        : Math.max(SIZE.shrinking * scale.size, SIZE.least);
    }
  }

  /** In an order of chance, which favours those whose next best option loses least at the root's prices. */
  private drawSets(
    { rootLosses, rootBound, cutoff, programme: { options } }: OptionTree,
    chosen: Int32Array,
  ): number[] {
    const gap = Math.abs(rootBound - cutoff);
    const ranks = Array.from(chosen, (taken, set) => {
      let cheapest = Infinity;
      for (let option = options.first[set]; option < options.first[set + 1]; option++)
        if (option !== taken) cheapest = Math.min(cheapest, Math.max(rootLosses[option] - rootLosses[taken], 0));
      return (cheapest + LEAST_LOSS * gap) * (1 + (this.random.next() >>> 0));
    });
    return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b] || 0);
  }
}
