import { NONE } from "./options";
import type { Options } from "./options";
import { Basis } from "./simplex";

/** A share this close to 0 or 1 is whole. */
const WHOLE = 1e-6;
/** A split is tried out before it is chosen, until each side has been seen this often. */
const TRUSTED = 4;

/** Parts a set's options into the earlier and the later: "starts by then, or not", or at the last, "is chosen, or not". */
export interface Split {
  set: number;
  /** The first of the later options, and the share that the LP gives to those before it. */
  at: number;
  earlier: number;
}

/** 0 keeps the earlier options, and 1 the later. */
export type Side = 0 | 1;

/** The splits that would cut off the LP's optimum, at which the options have these shares. */
export function fractionalSplits(
  { first, setOf, wholeSets }: Options,
  { basics }: Basis,
  shares: Float64Array,
): Split[] {
  const sets = new Set<number>();
  for (const option of basics) if (option >= 0 && setOf[option] < wholeSets) sets.add(setOf[option]);
  const splits: Split[] = [];
  for (const set of sets) {
    for (let at = first[set], earlier = 0; at < first[set + 1]; earlier += shares[at++])
      if (shares[at] > WHOLE && earlier > WHOLE && earlier < 1 - WHOLE) splits.push({ set, at, earlier });
  }
  return splits;
}

/** What splitting each set has cost the bound, for each share that it moved (pseudo-costs). */
export class SplitCosts {
  private readonly totals: Float64Array;
  private readonly counts: Int32Array;

  constructor(private readonly options: Options) {
    [this.totals, this.counts] = [new Float64Array(4 * options.first.length), new Int32Array(4 * options.first.length)];
  }

  learn(split: Split, side: Side, fall: number): void {
    if (!(fall < Infinity)) return;
    this.totals[this.placeOf(split) + side] += Math.max(fall, 0) / Math.max(moved(split, side), 0.05);
    this.counts[this.placeOf(split) + side]++;
  }

  /** The split that lowers both sides most, and its more promising side. `tryOut` must `learn` from both sides. */
  choose(splits: Split[], tryOut: (split: Split) => void): { split: Split; side: Side } {
    const { totals, counts } = this;
    let best = { split: splits[0], side: 0 as Side, score: -1 };
    for (const split of splits) {
      const place = this.placeOf(split);
      if (counts[place] < TRUSTED || counts[place + 1] < TRUSTED) tryOut(split);
      const early = (totals[place] / (counts[place] || 1)) * moved(split, 0);
      const late = (totals[place + 1] / (counts[place + 1] || 1)) * moved(split, 1);
      const score = (early + 0.01 * late) * (late + 0.01 * early);
      if (score > best.score)
        best = { split, side: (early === late ? split.earlier >= 0.5 : early < late) ? 0 : 1, score };
    }
    return best;
  }

  /** Leaving a set out costs quite otherwise than moving within it. */
  private placeOf({ set, at }: Split): number {
    return 4 * set + (this.options.columns[at] === NONE ? 2 : 0);
  }
}

function moved({ earlier }: Split, side: Side): number {
  return side ? earlier : 1 - earlier;
}
