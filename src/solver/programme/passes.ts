// A depth-first search gives no bound until it ends. So it looks only for points above a target, which is lowered pass by
// pass. Each pass that ends proves its target.

import { PrimalBound } from "../search/primalBound";
import { OptionTree } from "./optionTree";

/** Each pass is meant to take this many times the work of the last. */
const GROWTH = 6;
/** As shares of the gap at the root: how deep the first pass goes, and from where a proof is in sight. */
const [FIRST_DEPTH, NEAR] = [1 / 16, 0.4];

export class Passes {
  /** No point that has not been handed over is worth more. */
  bound: number;
  private isOpen = false;
  /** How far the present pass's target, and the last one's, lie below the root's bound. */
  private depth = 0;
  private last = { depth: 0, work: 0 };
  private workBefore = 0;

  constructor(
    readonly tree: OptionTree,
    private readonly primal: PrimalBound,
  ) {
    this.bound = tree.rootBound;
  }

  /** Whether the passes so far have closed much of the gap. */
  get isNearProof(): boolean {
    return this.tree.rootBound - this.bound > NEAR * (this.tree.rootBound - this.primal.cutoff);
  }

  /** Goes on for about this much work. `onBound` sees each pass end. */
  advance(work: number, mostMisses: number, onBound: () => void): void {
    const { tree, primal } = this;
    for (const end = tree.work + work; tree.work < end && !primal.canPrune(this.bound);) {
      if (!this.isOpen) this.begin();
      this.isOpen = !tree.advance(end - tree.work, mostMisses);
      if (this.isOpen) return;
      this.bound = this.depth === Infinity ? -Infinity : tree.rootBound - this.depth;
      onBound();
    }
  }

  private begin(): void {
    const { tree, last, depth } = this;
    const room = tree.rootBound - this.primal.cutoff;
    const work = tree.work - this.workBefore;
    // The work grows about exponentially with the depth.
    const rate = Math.log(Math.max(work / Math.max(last.work, 1), 1.5)) / (depth - last.depth);
    const step = depth === 0 ? FIRST_DEPTH * room : Math.min(Math.log(GROWTH) / rate, depth);
    [this.last, this.workBefore] = [{ depth, work }, tree.work];
    this.depth = depth + 1.5 * step < room ? depth + step : Infinity;
    tree.begin(this.depth === Infinity ? -Infinity : tree.rootBound - this.depth);
  }
}
