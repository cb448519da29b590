import { ROUNDING } from "../linearAlgebra";
import type { Amounts, Options } from "./options";

/** The options that a node still allows. What is taken away can be put back, the latest first. */
export class Domain {
  readonly allowed: Uint8Array;
  /** How many of each set's options are allowed. */
  readonly counts: Int32Array;
  private readonly trail: number[] = [];
  /** The most room that each row can have, erring on the high side. */
  private readonly mostRoom: Float64Array;
  private readonly room: Float64Array;

  constructor(
    private readonly options: Options,
    private readonly table: Amounts,
  ) {
    const { first, setOf } = options;
    const { start, rows, amounts, limits } = table;
    this.allowed = new Uint8Array(setOf.length).fill(1);
    this.counts = first.slice(1).map((end, set) => end - first[set]);
    this.mostRoom = limits.map((limit) => limit + ROUNDING * (Math.abs(limit) + first.length));
    for (let set = 0; set < this.counts.length; set++) {
      const given = new Map<number, number>();
      for (let entry = start[first[set]]; entry < start[first[set + 1]]; entry++)
        if (amounts[entry] < (given.get(rows[entry]) ?? 0)) given.set(rows[entry], amounts[entry]);
      for (const [row, amount] of given) this.mostRoom[row] -= amount;
    }
    this.room = this.mostRoom.slice();
  }

  /** What `restore` takes to come back here. */
  get mark(): number {
    return this.trail.length;
  }

  restore(mark: number): void {
    while (this.trail.length > mark) {
      const option = this.trail.pop()!;
      this.allowed[option] = 1;
      this.counts[this.options.setOf[option]]++;
    }
  }

  ban(option: number): void {
    if (!this.allowed[option]) return;
    this.allowed[option] = 0;
    this.counts[this.options.setOf[option]]--;
    this.trail.push(option);
  }

  firstAllowed(set: number): number {
    let option = this.options.first[set];
    while (!this.allowed[option]) option++;
    return option;
  }

  /** Takes away each option that scores less than the best of its set by more than `room`. */
  banTheDear(scores: Float64Array, room: number): void {
    const { allowed, counts } = this;
    const { first, wholeSets } = this.options;
    for (let set = 0; set < wholeSets; set++) {
      if (counts[set] === 1) continue;
      let best = -Infinity;
      for (let option = first[set]; option < first[set + 1]; option++)
        if (allowed[option] && scores[option] > best) best = scores[option];
      for (let option = first[set]; option < first[set + 1]; option++)
        if (best - scores[option] > room) this.ban(option);
    }
  }

  /** Takes away what does not fit beside the sets that are decided. False if a set is left with nothing. */
  keepWhatFits(): boolean {
    const { allowed, counts, room } = this;
    const { first, wholeSets } = this.options;
    const { start, rows, amounts } = this.table;
    room.set(this.mostRoom);
    for (let set = 0; set < counts.length; set++) {
      if (counts[set] > 1) continue;
      const option = this.firstAllowed(set);
      for (let entry = start[option]; entry < start[option + 1]; entry++)
        if (amounts[entry] > 0) room[rows[entry]] -= amounts[entry];
    }
    for (let set = 0; set < wholeSets; set++) {
      if (counts[set] === 1) continue;
      for (let option = first[set]; option < first[set + 1]; option++) {
        for (let entry = start[option]; allowed[option] && entry < start[option + 1]; entry++)
          if (amounts[entry] > 0 && amounts[entry] > room[rows[entry]]) this.ban(option);
      }
      if (counts[set] === 0) return false;
    }
    return true;
  }
}
