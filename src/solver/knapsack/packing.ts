import { roundingOf } from "./cardinality";
import type { Choices, GreedyFill } from "./choices";
import { stagesOf } from "./stages";
import type { Change, Outlook, Stage } from "./stages";
import { States, Trail, replaceLeast } from "./states";

/** These hold the memory to about 150 MB. */
const MOST_STATES = 500_000;
const LONGEST_TRAIL = 1 << 23;

/** Whoever wants the packings, in the units of the choices. */
export interface Packer {
  /** How many of the best are wanted. */
  readonly wanted: number;
  /** Packings worth no more than this are not wanted. It never falls. */
  cutoff(): number;
  /** A packing is the greedy fill with these options in place of their groups' own. */
  take(options: number[], value: number): void;
}

interface Find {
  value: number;
  option: number;
  end: number;
}

/**
 * Dynamic programming outward from the greedy fill (Pisinger's expanding core). Each stage tries one more group's changes
 * on every state. A state is dropped when its bound meets the cutoff, or enough others are as light and as valuable.
 */
export class Packing {
  /** No packing that has not been handed over is worth more than both this and the cutoff. */
  bound: number;
  /** How many states have been looked at. */
  work = 0;
  private readonly stages: Stage[];
  private readonly rounding: number;
  private readonly trail = new Trail();
  private readonly richest: Float64Array;
  private states = new States();
  private spares = [new States(), new States()];
  private finds: Find[] = [];
  private next = 0;
  private pairAt = 64;

  constructor(
    private readonly choices: Choices,
    private readonly fill: GreedyFill,
    private readonly packer: Packer,
  ) {
    this.rounding = roundingOf(choices, fill);
    this.bound = fill.bound + this.rounding;
    this.richest = new Float64Array(packer.wanted);
    let [weight, value, count] = [0, 0, 0];
    for (let g = 0; g < fill.options.length; g++) {
      weight += choices.weights[fill.options[g]];
      value += choices.values[fill.options[g]];
      count += choices.counts[fill.options[g]];
    }
    this.states.reset(1);
    this.states.push(weight, value, count, -1);
    if (fill.bound > -Infinity && value > packer.cutoff()) packer.take([], value);
    this.stages = stagesOf(choices, fill, this.bound - packer.cutoff());
  }

  get isFinished(): boolean {
    return this.next === this.stages.length || this.bound <= this.packer.cutoff();
  }

  get isTooLarge(): boolean {
    return this.states.length > MOST_STATES || this.trail.length + this.states.length > LONGEST_TRAIL;
  }

  /** Takes the next stage. */
  advance(): void {
    const { changes, after } = this.stages[this.next++];
    const before = this.states;
    for (let k = 0; k < changes.length; k++) {
      if (this.fill.bound + this.rounding - changes[k].loss <= this.packer.cutoff()) break;
      const merged = this.spares[k % 2];
      const highest = this.merge(this.states, before, changes[k], after, merged);
      this.states = merged;
      this.handOver();
      if (k + 1 === changes.length) this.bound = Math.min(this.bound, highest);
    }
    if (this.states !== before) this.spares[this.spares.indexOf(this.states)] = before;
    if (this.states.length === 0) this.bound = -Infinity;
    if (this.states.length >= this.pairAt) this.pair();
  }

  /** Merges `kept` with `source` after the change. It returns the highest bound on what further changes can reach. */
  private merge(kept: States, source: States, change: Change, outlook: Outlook, merged: States): number {
    const { richest, rounding, trail } = this;
    const { capacity } = this.choices;
    const { price, multiplier, count: limit } = this.fill;
    const { gainRate, lossRate, leastLoss } = outlook;
    const cutoff = this.packer.cutoff();
    let highest = -Infinity;
    richest.fill(-Infinity);
    merged.reset(kept.length + source.length);
    this.work += kept.length + source.length;
    for (let a = 0, b = 0; a < kept.length || b < source.length;) {
      const keptWeight = a < kept.length ? kept.weights[a] : Infinity;
      const changedWeight = b < source.length ? source.weights[b] + change.weight : Infinity;
      const isChanged =
        changedWeight < keptWeight ||
        (changedWeight === keptWeight && source.values[b] + change.value > kept.values[a]);
      const at = isChanged ? b++ : a++;
      const value = isChanged ? source.values[at] + change.value : kept.values[at];
      if (value <= richest[0]) continue;
      replaceLeast(richest, value);
      const weight = isChanged ? changedWeight : keptWeight;
      const count = isChanged ? source.counts[at] + change.count : kept.counts[at];
      const left = capacity - weight;
      if (isChanged && left >= 0 && value > cutoff)
        this.finds.push({ value, option: change.option, end: source.ends[at] });
      const reach = Math.min(left * (left >= 0 ? gainRate : lossRate), left * price - leastLoss);
      const bound = value + multiplier * (limit - count) + reach + rounding;
      if (bound <= cutoff) continue;
      if (bound > highest) highest = bound;
      merged.push(weight, value, count, isChanged ? trail.add(change.option, source.ends[at]) : kept.ends[at]);
    }
    return highest;
  }

  /** Tries each later change on the heaviest state that leaves room for it. This often fills the capacity exactly. */
  private pair(): void {
    const { states, stages } = this;
    const cutoff = this.packer.cutoff();
    this.pairAt = 1.5 * states.length;
    for (let later = this.next; later < stages.length; later++) {
      for (const { weight, value, option } of stages[later].changes) {
        const at = states.countUpTo(this.choices.capacity - weight) - 1;
        if (at >= 0 && states.values[at] + value > cutoff)
          this.finds.push({ value: states.values[at] + value, option, end: states.ends[at] });
      }
    }
    this.handOver();
  }

  /** Best first, so that few need to be valued. */
  private handOver(): void {
    if (this.finds.length === 0) return;
    for (const { value, option, end } of this.finds.sort((a, b) => b.value - a.value)) {
      if (value <= this.packer.cutoff()) break;
      this.packer.take([option, ...this.trail.optionsTo(end)], value);
    }
    this.finds = [];
  }
}
