import type { Waste } from "../formulation/formulation";
import type { Neighbour } from "./chains";
import { NONE, addAmounts } from "./options";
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
  /** The waste on the first rows that `excess` includes. */
  private readonly wasted: Float64Array;

  /** It changes `chosen` as it goes, and its caller may change `prices`. */
  constructor(
    private readonly programme: Programme,
    private readonly neighbours: Neighbour[][],
    readonly chosen: Int32Array,
    readonly prices: Float64Array,
    private readonly draw: () => number,
    private readonly waste: Waste | null,
  ) {
    const { options, table, values } = programme;
    this.excess = table.limits.map((limit) => -limit);
    [this.springs, this.walls] = [prices.map(() => 1), prices.map(() => 0)];
    for (const option of chosen) {
      addAmounts(table, option, 1, this.excess);
      this.value += values[option];
      if (options.columns[option] !== NONE) waste?.add(options.columns[option]);
    }
    this.wasted = new Float64Array(waste?.amounts.length ?? 0);
    this.keepWaste();
  }

  /** Takes an option, and any `partner`, with whatever their links then call for, unless that loses more than `allowance`. */
  attempt(option: number, allowance: number, losses: Float64Array, partner = -1): boolean {
    const { chosen, moved, left } = this;
    const { options, table, values } = this.programme;
    const set = options.setOf[option];
    if (chosen[set] === option && !this.waste) return false;
    this.movedCount = 0;
    let gain = this.take(set, option);
    if (partner >= 0) gain += this.take(options.setOf[partner], partner);
    for (let k = 0; k < this.movedCount && gain > -Infinity; k++) gain += this.drag(moved[k], losses);
    if (this.waste && gain > -Infinity) gain += this.gainOnWaste(this.waste);
    const isKept = gain >= -allowance;
    if (isKept) this.keepWaste();
    else this.waste?.undo();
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

  private gainOnWaste(waste: Waste): number {
    const { chosen, moved, left, wasted, excess } = this;
    const { options, table } = this.programme;
    for (let k = 0; k < this.movedCount; k++)
      if (options.columns[left[k]] !== NONE) waste.remove(options.columns[left[k]]);
    for (let k = 0; k < this.movedCount; k++)
      if (options.columns[chosen[moved[k]]] !== NONE) waste.add(options.columns[chosen[moved[k]]]);
    let gain = 0;
    for (let row = 0; row < wasted.length; row++) {
      const more = table.scales[row] * (waste.amounts[row] - wasted[row]);
      if (more !== 0) gain -= this.penalty(row, excess[row], excess[row] + more);
    }
    return gain;
  }

  private keepWaste(): void {
    const { waste, wasted, excess } = this;
    if (!waste) return;
    for (let row = 0; row < wasted.length; row++)
      excess[row] += this.programme.table.scales[row] * (waste.amounts[row] - wasted[row]);
    wasted.set(waste.amounts);
    waste.keep();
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
    const { excess } = this;
    const { start, rows, amounts } = this.programme.table;
    let gain = sign * this.programme.values[option];
    for (let entry = start[option], end = start[option + 1]; entry < end; entry++) {
      const row = rows[entry];
      const before = excess[row];
      gain -= this.penalty(row, before, (excess[row] = before + sign * amounts[entry]));
    }
    return gain;
  }

  /** How much more a row charges when its excess changes. */
  private penalty(row: number, before: number, after: number): number {
    const spring = this.springs[row];
    const was = this.prices[row] + spring * before;
    const is = this.prices[row] + spring * after;
    // Twice the positive parts, without the branches that a processor could not foresee.
    const p = was + Math.abs(was);
    const q = is + Math.abs(is);
    return (
      (q * q - p * p) / (8 * spring) + 0.5 * this.walls[row] * (after + Math.abs(after) - before - Math.abs(before))
    );
  }
}
