// The dual simplex method for sets of options under few rows (Dantzig and Van Slyke's generalised upper bounds).
//
// Each set has a key option, which takes whatever share of the set the basic ones leave, so the basis has only one
// variable for each row. A step passes over the prices at which a set merely changes its key. It is for nodes that take
// a few pivots each, where handing the LP to HiGHS costs far more than solving it. Its answers are hints: `provenBound`
// works a bound out afresh from the prices.

import { ROUNDING, addScaled, dot } from "../linearAlgebra";
import { addAmounts, costOf } from "./options";
import type { Amounts, Options } from "./options";

/** In scaled rows and shares of a set. */
const TOLERANCE = 1e-9;
const NEGLIGIBLE = 1e-14;
const BLOCK = 64;

/** All that a node must keep to go on from its parent's optimum. */
export class Basis {
  readonly keys: Int32Array;
  /** An option, or ~row for a row's slack. */
  readonly basics: Int32Array;
  /** Its row k, by rows, gives the basic variable k. */
  readonly inverse: Float64Array;
  readonly prices: Float64Array;

  constructor(setCount: number, rowCount: number) {
    this.keys = new Int32Array(setCount);
    this.basics = Int32Array.from({ length: rowCount }, (_, row) => ~row);
    this.inverse = new Float64Array(rowCount * rowCount);
    this.prices = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++) this.inverse[row * rowCount + row] = 1;
  }

  copy({ keys, basics, inverse, prices }: Basis): void {
    this.keys.set(keys);
    this.basics.set(basics);
    this.inverse.set(inverse);
    this.prices.set(prices);
  }
}

export class Simplex {
  readonly basis: Basis;
  /** Each option's value less its amounts at the prices. After `solve`, it is right for those that are allowed. */
  readonly scores: Float64Array;
  /** The basic variables' values. */
  private readonly levels: Float64Array;
  /** Roughly how many multiplications it has taken. */
  work = 0;
  private readonly rowCount: number;
  private readonly basicCounts: Int32Array;
  private readonly keyShares: Float64Array;
  /** The limits less the keys' amounts. */
  private readonly room: Float64Array;
  private readonly direction: Float64Array;
  private readonly column: Float64Array;
  private readonly rates: Float64Array;
  /** The sets that have a choice, and for each the step at which another option overtakes its key. */
  private readonly open: Int32Array;
  private openCount = 0;
  private readonly steps: Float64Array;
  private readonly rivals: Int32Array;
  /** In each block of open sets, the one with the shortest step. A pivot may pass over thousands. */
  private readonly leaders: Int32Array;
  private readonly isBasic: Uint8Array;
  /** Room for a list of rows. */
  private readonly spots: Int32Array;

  /** `allowed` is the caller's, who only takes options away until it restores a basis. */
  constructor(
    private readonly options: Options,
    private readonly table: Amounts,
    private readonly values: Float64Array,
    private readonly allowed: Uint8Array,
  ) {
    const [setCount, m] = [options.first.length - 1, table.limits.length];
    this.rowCount = m;
    this.basis = new Basis(setCount, m);
    this.basis.keys.set(options.first.subarray(0, setCount));
    [this.scores, this.rates] = [new Float64Array(values.length), new Float64Array(values.length)];
    [this.levels, this.room, this.direction, this.column] = [m, m, m, m].map((size) => new Float64Array(size));
    [this.basicCounts, this.open, this.rivals] = [0, 1, 2].map(() => new Int32Array(setCount));
    [this.steps, this.keyShares] = [new Float64Array(setCount), new Float64Array(setCount)];
    this.leaders = new Int32Array(Math.ceil(setCount / BLOCK));
    this.spots = new Int32Array(m);
    this.isBasic = new Uint8Array(values.length);
  }

  /** A bound on every allowed point, or −∞. It stops early at `cutoff`, or after so many pivots. */
  solve(cutoff: number, mostPivots: number): number {
    let estimate = this.begin();
    for (let pivots = 0; ; pivots++) {
      const leaving = this.chooseLeaving();
      if (leaving < 0 || pivots === mostPivots || estimate < cutoff) break;
      const fall = this.pivotOut(leaving);
      if (fall < Infinity) estimate -= fall;
      else if (this.provenBound(this.direction, 0) < 0) return -Infinity;
      else break;
    }
    return this.provenBound(this.basis.prices, 1);
  }

  /** Each option's share where the last solve ended. */
  shares(shares: Float64Array = new Float64Array(this.values.length)): Float64Array {
    const { keys, basics } = this.basis;
    shares.fill(0);
    for (const key of keys) shares[key] = 1;
    basics.forEach((option, k) => {
      if (option < 0) return;
      shares[option] = this.levels[k];
      shares[keys[this.options.setOf[option]]] -= this.levels[k];
    });
    return shares;
  }

  /** By weak duality, at any prices. With a weight of 0 on the values, a bound below 0 shows that no point fits. */
  private provenBound(prices: Float64Array, weight: number): number {
    const { table, values, allowed, scores } = this;
    const { first } = this.options;
    let [bound, size] = [0, 0];
    for (let row = 0; row < prices.length; row++) {
      if (!(prices[row] > 0)) prices[row] = 0;
      bound += prices[row] * table.limits[row];
      size += prices[row] * (Math.abs(table.limits[row]) + 1);
    }
    for (let set = 0; set + 1 < first.length; set++) {
      let best = -Infinity;
      let own = 0;
      for (let option = first[set]; option < first[set + 1]; option++) {
        if (!allowed[option]) continue;
        scores[option] = weight * values[option] - costOf(table, option, prices);
        if (scores[option] <= best) continue;
        best = scores[option];
        own = weight * values[option];
      }
      bound += best;
      size += Math.abs(best) + Math.abs(own);
    }
    return bound + ROUNDING * size;
  }

  /** Gives the dual's value. */
  private begin(): number {
    const { table, allowed, scores, values, basicCounts, room, isBasic } = this;
    const { keys, basics, prices } = this.basis;
    const { first, setOf } = this.options;
    basicCounts.fill(0);
    isBasic.fill(0);
    for (const option of basics) {
      if (option < 0) continue;
      basicCounts[setOf[option]]++;
      isBasic[option] = 1;
    }
    room.set(table.limits);
    this.openCount = 0;
    let value = dot(prices, table.limits);
    for (let set = 0; set < keys.length; set++) {
      let count = 0;
      for (let option = first[set]; option < first[set + 1]; option++) {
        if (!allowed[option] && option !== keys[set] && !isBasic[option]) continue;
        scores[option] = values[option] - costOf(table, option, prices);
        count += allowed[option];
      }
      if (basicCounts[set] === 0) keys[set] = this.bestOf(set);
      if (count > 1 || basicCounts[set] > 0) this.open[this.openCount++] = set;
      addAmounts(table, keys[set], -1, room);
      value += scores[keys[set]];
    }
    this.work += 500 + 4 * values.length + table.rows.length + (this.rowCount * this.rowCount) / 8;
    return value;
  }

  private bestOf(set: number): number {
    const { allowed, scores } = this;
    const { first } = this.options;
    let best = allowed[this.basis.keys[set]] ? this.basis.keys[set] : -1;
    for (let option = first[set]; option < first[set + 1]; option++)
      if (allowed[option] && (best < 0 || scores[option] > scores[best])) best = option;
    return best;
  }

  /** Works out the levels, and gives the place of the basic variable that is furthest out by its edge's length, or −1. */
  private chooseLeaving(): number {
    const { levels, room, allowed, keyShares, rowCount: m } = this;
    const { basics, inverse, keys } = this.basis;
    const { setOf } = this.options;
    let [worst, leaving, isKey] = [0, -1, false];
    for (const option of basics) if (option >= 0) keyShares[setOf[option]] = 1;
    // The inverse's column for a row with slack holds only a 1.
    const { spots } = this;
    spots.fill(1);
    for (const option of basics) if (option < 0) spots[~option] = 0;
    let tight = 0;
    for (let row = 0; row < m; row++) if (spots[row]) spots[tight++] = row;
    for (let k = 0; k < m; k++) {
      const option = basics[k];
      let level = option < 0 ? room[~option] : 0;
      let length = option < 0 ? 1 : 0;
      for (let spot = 0; spot < tight; spot++) {
        const entry = inverse[k * m + spots[spot]];
        level += entry * room[spots[spot]];
        length += entry * entry;
      }
      levels[k] = level;
      this.column[k] = length;
      if (option >= 0) keyShares[setOf[option]] -= level;
      const excess = option >= 0 && !allowed[option] ? Math.abs(level) : -level;
      if (excess > TOLERANCE && excess * excess > worst * length) [worst, leaving] = [(excess * excess) / length, k];
    }
    for (let k = 0; k < m; k++) {
      if (basics[k] < 0) continue;
      const set = setOf[basics[k]];
      const excess = allowed[keys[set]] ? -keyShares[set] : Math.abs(keyShares[set]);
      if (excess > TOLERANCE && excess * excess > worst * this.column[k])
        [worst, leaving, isKey] = [(excess * excess) / this.column[k], k, true];
    }
    if (isKey) this.swapWithKey(leaving);
    this.work += 2 * m * tight;
    return leaving;
  }

  /** The basic option at this place becomes its set's key, and the key takes the place. */
  private swapWithKey(place: number): void {
    const { rowCount: m, isBasic } = this;
    const { basics, inverse, keys } = this.basis;
    const { setOf } = this.options;
    const [option, set] = [basics[place], setOf[basics[place]]];
    for (let row = 0; row < m; row++) inverse[place * m + row] *= -1;
    for (let k = 0; k < m; k++) {
      if (k === place || basics[k] < 0 || setOf[basics[k]] !== set) continue;
      for (let row = 0; row < m; row++) inverse[place * m + row] -= inverse[k * m + row];
    }
    [basics[place], isBasic[keys[set]], isBasic[option]] = [keys[set], 1, 0];
    this.levels[place] = this.keyShares[set];
    this.setKey(set, option);
  }

  private setKey(set: number, option: number): void {
    addAmounts(this.table, this.basis.keys[set], 1, this.room);
    addAmounts(this.table, option, -1, this.room);
    this.basis.keys[set] = option;
  }

  /** Gives how far the dual's value falls. That is without end where nothing can enter, and `direction` is then a ray. */
  private pivotOut(place: number): number {
    const { direction, rates, scores, steps, rivals, open, openCount, basicCounts, allowed, rowCount: m } = this;
    const { basics, inverse, prices, keys } = this.basis;
    const { first, setOf } = this.options;
    const sign = this.levels[place] < 0 ? 1 : -1;
    let [lastStep, entering] = [Infinity, 0];
    for (let row = 0; row < m; row++) {
      const rate = (direction[row] = sign * inverse[place * m + row]);
      if (rate < -TOLERANCE && Math.max(prices[row], 0) / -rate < lastStep)
        [lastStep, entering] = [Math.max(prices[row], 0) / -rate, ~row];
    }
    for (let k = 0; k < openCount; k++) {
      const set = open[k];
      for (let option = first[set]; option < first[set + 1]; option++)
        if (allowed[option] || option === keys[set] || this.isBasic[option])
          rates[option] = costOf(this.table, option, direction);
      this.findRival(k);
    }
    const { leaders } = this;
    for (let block = 0; block * BLOCK < openCount; block++) this.findLeader(block);

    let [slope, step, fall] = [Math.abs(this.levels[place]), 0, 0];
    for (;;) {
      let nearest = -1;
      for (let block = 0, least = lastStep; block * BLOCK < openCount; block++)
        if (steps[leaders[block]] < least) least = steps[(nearest = leaders[block])];
      const next = Math.max(nearest < 0 ? lastStep : steps[nearest], step);
      if (next === Infinity) return Infinity;
      [fall, step] = [fall + slope * (next - step), next];
      if (nearest < 0) break;
      const [set, rival] = [open[nearest], rivals[nearest]];
      slope -= rates[keys[set]] - rates[rival];
      if (basicCounts[set] > 0 || slope <= TOLERANCE) {
        entering = rival;
        break;
      }
      this.setKey(set, rival);
      this.findRival(nearest);
      this.findLeader(Math.floor(nearest / BLOCK));
    }

    addScaled(prices, step, direction);
    for (let k = 0; k < openCount; k++)
      for (let option = first[open[k]]; option < first[open[k] + 1]; option++) scores[option] -= step * rates[option];
    const left = basics[place];
    this.exchange(place, entering);
    if (left < 0) return fall;
    this.isBasic[left] = 0;
    const set = setOf[left];
    if (--basicCounts[set] > 0 || allowed[keys[set]]) return fall;
    const [old, best] = [keys[set], this.bestOf(set)];
    this.setKey(set, best);
    return fall + scores[old] - scores[best];
  }

  private findLeader(block: number): void {
    const { steps } = this;
    let leader = block * BLOCK;
    for (let k = leader + 1, end = Math.min(leader + BLOCK, this.openCount); k < end; k++)
      if (steps[k] < steps[leader]) leader = k;
    this.leaders[block] = leader;
  }

  private findRival(k: number): void {
    const { rates, scores, allowed, isBasic } = this;
    const { first } = this.options;
    const set = this.open[k];
    const key = this.basis.keys[set];
    let least = Infinity;
    for (let option = first[set]; option < first[set + 1]; option++) {
      const rate = rates[key] - rates[option];
      if (!allowed[option] || isBasic[option] || rate <= TOLERANCE) continue;
      const step = Math.max(scores[key] - scores[option], 0) / rate;
      if (step >= least) continue;
      least = step;
      this.rivals[k] = option;
    }
    this.steps[k] = least;
  }

  private exchange(place: number, entering: number): void {
    const { column, rowCount: m } = this;
    const { basics, inverse, keys, prices } = this.basis;
    const { start, rows, amounts } = this.table;
    const add = (row: number, times: number) => {
      for (let k = 0; k < m; k++) column[k] += times * inverse[k * m + row];
    };
    column.fill(0);
    if (entering < 0) {
      add(~entering, 1);
      prices[~entering] = 0;
    } else {
      const set = this.options.setOf[entering];
      for (let entry = start[entering]; entry < start[entering + 1]; entry++) add(rows[entry], amounts[entry]);
      for (let entry = start[keys[set]]; entry < start[keys[set] + 1]; entry++) add(rows[entry], -amounts[entry]);
      this.basicCounts[set]++;
      this.isBasic[entering] = 1;
    }
    const { spots } = this;
    let count = 0;
    for (let row = 0; row < m; row++) {
      if (Math.abs(inverse[place * m + row]) < NEGLIGIBLE) inverse[place * m + row] = 0;
      else inverse[place * m + (spots[count++] = row)] /= column[place];
    }
    for (let k = 0; k < m; k++) {
      const times = column[k];
      if (k === place || times === 0) continue;
      for (let spot = 0; spot < count; spot++) inverse[k * m + spots[spot]] -= times * inverse[place * m + spots[spot]];
    }
    basics[place] = entering;
    this.work += this.table.rows.length / 2;
  }
}
