import type { FinancingTerms } from "../../model/financing/terms";
import type { Column } from "../formulation/columns";
import type { Waste } from "../formulation/formulation";

/**
 * What the funds leave unspent, while projects come and go. A new outlay is poured into the funds that have room for it,
 * and the rest waits at funds that are full, in case room comes free. That is a way to pay, but not always the best one,
 * which would take a maximum flow for every move.
 */
export class FundLoads implements Waste {
  readonly amounts: Float64Array;
  /** By fund and period: what it is asked to pay, and what it has left. */
  private readonly loads: Float64Array[];
  private readonly left: Float64Array[];
  /** For each project, the funds that may pay, the periods in which it is typed to spend, and what it asks of each in each. */
  private readonly claims: { funds: number[]; periods: number[]; asked: Float64Array }[];
  private readonly trail = { lists: [] as Float64Array[], places: [] as number[], values: [] as number[], length: 0 };
  private turn = 0;

  constructor(
    private readonly terms: FinancingTerms,
    private readonly columns: Column[],
  ) {
    const { outlays, pools, poolOf, funds } = terms;
    const byPeriod = () => new Float64Array(outlays.length);
    [this.amounts, this.loads, this.left] = [byPeriod(), funds.map(byPeriod), funds.map(byPeriod)];
    this.claims = poolOf.map((pool, project) => {
      const payers = [...funds.keys()].filter((fund) => pools[pool][fund] > 0);
      const periods = [...outlays.keys()].filter((t) => outlays[t].use[project] > 0);
      return { funds: payers, periods, asked: new Float64Array(payers.length * periods.length) };
    });
    for (const fund of funds.keys()) for (const t of outlays.keys()) this.load(fund, t, 0);
    this.keep();
  }

  remove(column: number): void {
    const { project, delay } = this.columns[column];
    const { funds, periods, asked } = this.claims[project];
    for (let k = 0; k < periods.length && periods[k] + delay < this.amounts.length; k++) {
      for (let f = 0, at = k * funds.length; f < funds.length; f++, at++)
        if (asked[at] > 0) this.load(funds[f], periods[k] + delay, -asked[at]);
    }
  }

  add(column: number): void {
    const { project, delay } = this.columns[column];
    const { funds, periods, asked } = this.claims[project];
    const { outlays, pools, poolOf } = this.terms;
    const shares = pools[poolOf[project]];
    const first = this.turn++;
    for (let k = 0; k < periods.length && periods[k] + delay < this.amounts.length; k++) {
      const [t, outlay] = [periods[k] + delay, outlays[periods[k]].use[project]];
      let unpaid = outlay;
      for (let step = 0; step < funds.length; step++) {
        const f = (first + step) % funds.length;
        const part = Math.min(shares[funds[f]] * outlay, unpaid, this.left[funds[f]][t]);
        this.set(asked, k * funds.length + f, part);
        unpaid -= part;
      }
      for (let step = 0; step < funds.length; step++) {
        const f = (first + step) % funds.length;
        const at = k * funds.length + f;
        const waiting = Math.min(shares[funds[f]] * outlay - asked[at], unpaid);
        asked[at] += waiting;
        unpaid -= waiting;
        if (asked[at] > 0) this.load(funds[f], t, asked[at]);
      }
    }
  }

  keep(): void {
    this.trail.length = 0;
  }

  undo(): void {
    const { trail } = this;
    while (trail.length > 0) trail.lists[--trail.length][trail.places[trail.length]] = trail.values[trail.length];
  }

  private load(fund: number, period: number, amount: number): void {
    const { amounts: money, growth } = this.terms;
    const loads = this.loads[fund];
    const left = this.left[fund];
    this.set(loads, period, loads[period] + amount);
    for (let t = period; t < left.length; t++) {
      const now = Math.max((t > 0 ? growth.left * left[t - 1] : 0) + money[fund][t] - loads[t], 0);
      if (now === left[t]) return;
      this.set(this.amounts, t, this.amounts[t] + now - left[t]);
      this.set(left, t, now);
      if (growth.left === 0) return;
    }
  }

  private set(list: Float64Array, place: number, value: number): void {
    const { trail } = this;
    trail.lists[trail.length] = list;
    trail.places[trail.length] = place;
    trail.values[trail.length++] = list[place];
    list[place] = value;
  }
}
