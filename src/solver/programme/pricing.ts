// At any prices π ≥ 0 on the shared rows, no point is worth more than π·limits + the best that each chain can score,
// where an option scores its value less π·amounts (Lagrangian relaxation). The volume algorithm (Barahona and Anbil,
// 2000) lowers that bound: it steps against the rows' slack at a running mean of the chains' best points.

import { ROUNDING, dot, largestMagnitude } from "../linearAlgebra";
import { Chains } from "./chains";
import { addAmounts, costOf } from "./options";
import type { Programme } from "./options";

/** The share of the newest point in the running mean. It is higher in the first steps, while prices are far out. */
const NEWEST = { least: 0.03, most: 0.4 };
/** The step is shortened after this many without a lower bound. */
const PATIENCE = 4;

export class Pricing {
  /** The prices of the lowest bound so far, and that bound. */
  readonly prices: Float64Array;
  bound: number;
  /** The running mean of the points, by option. It is close to the LP's optimum. */
  readonly shares: Float64Array;
  readonly chosen: Int32Array;
  private readonly scores: Float64Array;
  private readonly meanSlack: Float64Array;
  /** Rows count by how much of them the options can take, so that a long row does not drown the others. */
  private readonly weights: Float64Array;
  /** How far the next step would lower the bound, if the mean slack held all along it. */
  private length: number;
  private stepCount = 0;

  /** `prices` are where to start from. */
  constructor(
    readonly programme: Programme,
    private readonly chains: Chains,
    prices?: Float64Array,
  ) {
    const { options, table, values } = programme;
    const rowCount = table.limits.length;
    [this.prices, this.meanSlack, this.weights] = [0, 1, 2].map(() => new Float64Array(rowCount));
    [this.scores, this.shares] = [new Float64Array(values.length), new Float64Array(values.length)];
    this.chosen = new Int32Array(options.first.length - 1);
    table.rows.forEach((row, entry) => (this.weights[row] += Math.abs(table.amounts[entry])));
    this.weights.forEach((sum, row) => (this.weights[row] = sum > 0 ? 1 / sum : 0));
    if (prices) this.prices.set(prices);
    this.bound = this.boundAt(this.prices, this.meanSlack);
    for (const option of this.chosen) this.shares[option] = 1;
    const size =
      this.chosen.reduce((sum, option) => sum + Math.abs(values[option]), 0) || largestMagnitude(values) || 1;
    this.length = (prices ? 0.001 : 0.2) * size;
  }

  /** Takes up to so many steps. `each` sees the bound, and ends them by giving true. */
  lower(steps: number, each: (bound: number) => boolean): void {
    const { prices, meanSlack, weights, shares, chosen } = this;
    const [trial, slack] = [prices.slice(), prices.slice()];
    for (let step = 0, misses = 0; step < steps && !each(this.bound); step++) {
      let squares = 0;
      for (let row = 0; row < prices.length; row++)
        if (prices[row] > 0 || meanSlack[row] < 0) squares += weights[row] * meanSlack[row] ** 2;
      if (squares === 0) return;
      for (let row = 0; row < prices.length; row++)
        trial[row] = Math.max(prices[row] - (this.length * weights[row] * meanSlack[row]) / squares, 0);
      const bound = this.boundAt(trial, slack);

      let [along, spread, agreement] = [0, 0, 0];
      for (let row = 0; row < prices.length; row++) {
        if (trial[row] === 0 && meanSlack[row] > 0) continue;
        const change = slack[row] - meanSlack[row];
        along -= weights[row] * meanSlack[row] * change;
        spread += weights[row] * change * change;
        agreement += weights[row] * meanSlack[row] * slack[row];
      }
      const share = Math.min(Math.max(along / spread || 0, NEWEST.least, 1 / (2 + this.stepCount++ / 4)), NEWEST.most);
      for (let row = 0; row < prices.length; row++) meanSlack[row] += share * (slack[row] - meanSlack[row]);
      for (let option = 0; option < shares.length; option++) shares[option] *= 1 - share;
      for (const option of chosen) shares[option] += share;

      if (bound < this.bound) {
        this.bound = bound;
        prices.set(trial);
        this.length *= agreement >= 0 ? 1.5 : 1.1;
        misses = 0;
      } else if (++misses % PATIENCE === 0) this.length *= 0.66;
    }
  }

  /** How far below the bound at these prices every point lies that takes each option. `chosen` is then the chains' best. */
  lossesAt(prices: Float64Array): Float64Array {
    this.boundAt(prices, prices.slice());
    return this.chains.losses();
  }

  private boundAt(prices: Float64Array, slack: Float64Array): number {
    const { scores, chosen } = this;
    const { table, values, constant } = this.programme;
    for (let option = 0; option < scores.length; option++)
      scores[option] = values[option] - costOf(table, option, prices);
    const total = this.chains.best(scores, chosen);
    slack.set(table.limits);
    let size = prices.reduce((sum, price, row) => sum + price * (Math.abs(table.limits[row]) + 1), Math.abs(constant));
    for (const option of chosen) {
      addAmounts(table, option, -1, slack);
      size += Math.abs(values[option]) + Math.abs(scores[option]);
    }
    return constant + total + dot(prices, table.limits) + ROUNDING * Math.sqrt(chosen.length) * size;
  }
}
