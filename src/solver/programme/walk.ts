import type { Neighbour } from "./chains";
import { addAmounts } from "./options";
import type { Programme } from "./options";

/** A move drags no more sets along than this. */
const LONGEST_DRAG = 6;

/**
 * A point that keeps the links and may break the shared rows, at a penalty. Each row charges its price for the excess, a
 * spring that stiffens that price, and a wall that only an overspend pays for.
 */
export class Walk {
  value = 0;
  /** How far each row is overspent. */
  readonly excess: Float64Array;
  readonly springs: Float64Array;
  readonly walls: Float64Array;
  private readonly moved = new Int32Array(LONGEST_DRAG);
  private readonly left = new Int32Array(LONGEST_DRAG);
  private movedCount = 0;

  /** It changes `chosen` as it goes, and its caller may change `prices`. */
  constructor(
    private readonly programme: Programme,
    private readonly neighbours: Neighbour[][],
    readonly chosen: Int32Array,
    readonly prices: Float64Array,
    private readonly draw: () => number,
  ) {
    const { table, values } = programme;
    this.excess = table.limits.map((limit) => -limit);
    [this.springs, this.walls] = [prices.map(() => 1), prices.map(() => 0)];
    for (const option of chosen) {
      addAmounts(table, option, 1, this.excess);
      this.value += values[option];
    }
  }

  /** Takes an option, with whatever its links then call for, unless that loses more than `allowance`. */
  attempt(option: number, allowance: number, losses: Float64Array): boolean {
    const { chosen, moved, left } = this;
    const { options, table, values } = this.programme;
    const set = options.setOf[option];
    if (chosen[set] === option) return false;
    this.movedCount = 0;
    let gain = this.take(set, option);
    for (let k = 0; k < this.movedCount && gain > -Infinity; k++) gain += this.drag(moved[k], losses);
    const isKept = gain >= -allowance;
    for (let k = this.movedCount - 1; k >= 0; k--) {
      if (isKept) this.value += values[chosen[moved[k]]] - values[left[k]];
      else {
        addAmounts(table, chosen[moved[k]], -1, this.excess);
        addAmounts(table, left[k], 1, this.excess);
        chosen[moved[k]] = left[k];
      }
    }
    return isKept;
  }

  /** Moves each neighbour that no longer goes with a set to an option of low loss that does. False where none can. */
  mendLinks(losses: Float64Array): boolean {
    const { first } = this.programme.options;
    const isBroken = (set: number) =>
      this.neighbours[set].some((link) => !this.allows(link, set, this.chosen[link.set]));
    for (let set = 0; set < this.chosen.length; set++) {
      if (!isBroken(set)) continue;
      const ends = [set, ...this.neighbours[set].map((link) => link.set)];
      const tries = ends.flatMap((end) =>
        Array.from({ length: first[end + 1] - first[end] }, (_, k) => first[end] + k),
      );
      tries
        .sort((a, b) => losses[a] - losses[b] || 0)
        .some((option) => this.attempt(option, Number.MAX_VALUE, losses) && !isBroken(set));
      if (isBroken(set)) return false;
    }
    return true;
  }

  private allows({ allows, step, otherStep, offset }: Neighbour, set: number, other: number): boolean {
    return allows[this.chosen[set] * step + other * otherStep + offset] === 1;
  }

  private drag(set: number, losses: Float64Array): number {
    const { first } = this.programme.options;
    const links = this.neighbours[set];
    let gain = 0;
    for (let k = 0; k < links.length; k++) {
      const link = links[k];
      if (this.allows(link, set, this.chosen[link.set])) continue;
      if (this.movedCount === LONGEST_DRAG || this.moved.lastIndexOf(link.set, this.movedCount - 1) >= 0)
        return -Infinity;
      let best = -1;
      let least = Infinity;
      for (let option = first[link.set]; option < first[link.set + 1]; option++) {
        if (0.5 * losses[option] >= least || !this.allows(link, set, option)) continue;
        const loss = losses[option] * (0.5 + this.draw());
        if (loss >= least) continue;
        least = loss;
        best = option;
      }
      if (best < 0) return -Infinity;
      gain += this.take(link.set, best);
    }
    return gain;
  }

  private take(set: number, option: number): number {
    const old = this.chosen[set];
    this.moved[this.movedCount] = set;
    this.left[this.movedCount++] = old;
    this.chosen[set] = option;
    return this.shift(old, -1) + this.shift(option, 1);
  }

  private shift(option: number, sign: number): number {
    const { excess, prices, springs, walls } = this;
    const { start, rows, amounts } = this.programme.table;
    let gain = sign * this.programme.values[option];
    for (let entry = start[option], end = start[option + 1]; entry < end; entry++) {
      const row = rows[entry];
      const before = excess[row];
      const after = (excess[row] = before + sign * amounts[entry]);
      const spring = springs[row];
      const was = prices[row] + spring * before;
      const is = prices[row] + spring * after;
      // Twice the positive parts, without the branches that a processor could not foresee.
      const p = was + Math.abs(was);
      const q = is + Math.abs(is);
      gain -= (q * q - p * p) / (8 * spring) + 0.5 * walls[row] * (after + Math.abs(after) - before - Math.abs(before));
    }
    return gain;
  }
}
