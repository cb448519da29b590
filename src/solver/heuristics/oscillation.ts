// Strategic oscillation (Glover, 1977): a tabu search that may break rows at a price. A broken row grows dearer and a
// kept one cheaper, so the search keeps crossing the edge of what is feasible, where the best points lie.

import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Formulation } from "../formulation/formulation";
import { slack } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import type { Relaxation } from "../search/master";
import type { Collector } from "../search/primalBound";
import { scanMoves } from "../search/scan/moves";
import { optionTable } from "./optionTable";
import type { OptionTable } from "./optionTable";

/** What a row's price is multiplied by after a step that breaks it, that breaks only others, and that breaks none. */
const PRICE_CHANGE = { broken: 1.05, kept: 0.998, feasible: 0.9 };
/** No price falls below this share of its first value. */
const LOWEST_PRICE = 1e-3;
/** A group that has changed stays as it is for one step, and for up to this many more. */
const LONGEST_WAIT = 5;

/** Looks for better points of a linear formulation, in about this many multiplications. It proves nothing. */
export function oscillate(
  formulation: Formulation,
  relaxation: Relaxation,
  decisions: Decisions,
  collector: Collector,
  { work, seed }: { work: number; seed: number },
): void {
  const { y, moves, absorbed } = scanMoves(decisions, relaxation, collector.cutoff);
  if (moves.length === 0) return;
  const { objective } = formulation;
  const rows = formulation.rows.filter((_, k) => !absorbed[k]);
  const table = optionTable(y, moves, rows, objective.polynomial.linear);
  const excess = Float64Array.from(rows, (row) => -slack(row, y));
  const walk = new Oscillation(table, excess, objective.evaluate(y), seed);
  const steps = work / (table.rows.length + table.gains.length + rows.length);
  for (let step = 1; step <= steps; step++) {
    if (!walk.take(step) || walk.value <= collector.cutoff) continue;
    const point = y.slice();
    for (const option of walk.chosen) for (const j of table.columns[option]) point[j] = 1 - point[j];
    collector.consider(point);
  }
}

class Oscillation {
  /** The option that each group is at. */
  readonly chosen: Int32Array;
  private readonly waitsUntil: Int32Array;
  private readonly prices: Float64Array;
  private readonly random: ReturnType<typeof xoroshiro128plus>;

  /** `excess` is how far each row is overspent. */
  constructor(
    private readonly table: OptionTable,
    private readonly excess: Float64Array,
    public value: number,
    seed: number,
  ) {
    this.chosen = table.firstOptions.slice(0, -1);
    this.waitsUntil = new Int32Array(this.chosen.length);
    this.prices = table.typicalPrices.slice();
    this.random = xoroshiro128plus(seed);
  }

  /** Makes the best change that is allowed, even for the worse. True if every row then holds. */
  take(step: number): boolean {
    const { chosen, waitsUntil } = this;
    const { firstOptions, gains } = this.table;
    let bestScore = -Infinity;
    let bestGroup = -1;
    let bestOption = -1;
    // Ties go to the first that is seen, so each step starts at another group.
    for (let turn = 0, group = this.draw(chosen.length); turn < chosen.length; turn++) {
      group = group + 1 < chosen.length ? group + 1 : 0;
      if (waitsUntil[group] > step) continue;
      const current = chosen[group];
      const leaving = this.scoreOf(current, -1);
      this.spend(current, -1);
      for (let option = firstOptions[group]; option < firstOptions[group + 1]; option++) {
        const score = option === current ? -Infinity : leaving + this.scoreOf(option, 1);
        if (score <= bestScore) continue;
        bestScore = score;
        bestGroup = group;
        bestOption = option;
      }
      this.spend(current, 1);
    }
    if (bestGroup < 0) return false;
    this.spend(chosen[bestGroup], -1);
    this.spend(bestOption, 1);
    this.value += gains[bestOption] - gains[chosen[bestGroup]];
    chosen[bestGroup] = bestOption;
    waitsUntil[bestGroup] = step + 2 + this.draw(LONGEST_WAIT);
    return this.reprice();
  }

  private reprice(): boolean {
    const { excess, prices } = this;
    const isFeasible = excess.every((amount) => amount <= 0);
    for (let row = 0; row < prices.length; row++) {
      const change = isFeasible ? PRICE_CHANGE.feasible : excess[row] > 0 ? PRICE_CHANGE.broken : PRICE_CHANGE.kept;
      prices[row] = Math.max(change * prices[row], LOWEST_PRICE * this.table.typicalPrices[row]);
    }
    return isFeasible;
  }

  /** What taking the option gains, or with a sign of −1 giving it up, after paying for broken rows. */
  private scoreOf(option: number, sign: number): number {
    const { firstEntries, rows, amounts, gains } = this.table;
    let score = sign * gains[option];
    for (let entry = firstEntries[option]; entry < firstEntries[option + 1]; entry++) {
      const before = this.excess[rows[entry]];
      const after = before + sign * amounts[entry];
      score += this.prices[rows[entry]] * ((before > 0 ? before : 0) - (after > 0 ? after : 0));
    }
    return score;
  }

  private spend(option: number, sign: number): void {
    const { firstEntries, rows, amounts } = this.table;
    for (let entry = firstEntries[option]; entry < firstEntries[option + 1]; entry++)
      this.excess[rows[entry]] += sign * amounts[entry];
  }

  private draw(count: number): number {
    return (this.random.next() >>> 0) % count;
  }
}
