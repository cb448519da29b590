import { statementOf } from "../../model/financing/statement";
import { limitStatuses, loadsOf, spendByPeriod } from "../../model/limitStatus";
import type { Load } from "../../model/limitStatus";
import { sourceOf } from "../../model/limits";
import { outlaysOf } from "../../model/model";
import type { Limit, Model, Portfolio } from "../../model/model";
import { LIMIT_TOLERANCE } from "../../model/row";
import { formatNumber } from "../../sheet/numberFormats";
import { periodName } from "../../sheet/periods";
import { listOf } from "../../sheet/phrases";
import { sumOf } from "../../sheet/sequence";

/** What is spent in each period, against all that the period has to spend. */
export function spendLoads(model: Model, portfolio: Portfolio): Load[] {
  const spends = spendByPeriod(model, portfolio);
  const available = availableMoney(model, portfolio, spends);
  return outlaysOf(model).map(({ label }, t) => {
    return { label, amount: spends[t], least: null, most: Number.isFinite(available[t]) ? available[t] : null };
  });
}

function availableMoney(model: Model, portfolio: Portfolio, spends: number[]): number[] {
  if (model.financing) {
    const { budget, funds } = statementOf(model, portfolio);
    return spends.map((spend, t) => spend + sumOf([budget, ...funds].map((accounts) => accounts[t].left)));
  }
  return limitStatuses(model, portfolio)
    .filter(({ source }) => sourceOf(model, source) === "budget")
    .map(({ limit, carriedIn }) => limit + (carriedIn ?? 0));
}

/** The heading over the `most` of `spendLoads`. */
export function availableName({ financing, carryOver }: Model): string {
  return financing ? "Available from all sources" : carryOver === undefined ? "Budget" : "Budget and carried in";
}

/** Whether a limit is one period of a measure, which its load shows. */
export function isOnLoad({ span, group }: Limit): boolean {
  return !group && typeof span?.of === "number";
}

/** How far a load is from the nearer of its limits. Null where it has none. */
export function roomOf({ amount, least, most }: Load): number | null {
  if (least === null && most === null) return null;
  const room = Math.min((most ?? Infinity) - amount, amount - (least ?? -Infinity));
  return Math.abs(room) <= LIMIT_TOLERANCE * Math.abs(amount) ? 0 : room;
}

/** "80 of 90", "12, at least 10" or "12, from 10 to 20". */
export function describeLoad({ amount, least, most }: Load): string {
  const [load, low, high] = [amount, least, most].map((figure) => (figure === null ? null : formatNumber(figure)));
  if (low === null) return high === null ? `${load}` : `${load} of ${high}`;
  return `${load}, ${high === null ? `at least ${low}` : least === most ? `exactly ${low}` : `from ${low} to ${high}`}`;
}

/** Where a measure comes closest to its limits, or else where it peaks. */
export function describeTightest(loads: Load[]): string {
  const met = loads.filter((load) => roomOf(load) === 0).map(({ label }) => periodName(label));
  if (met.length > 0) return `Its limit is just met in ${listOf(met)}.`;
  const limited = loads.filter((load) => roomOf(load) !== null);
  const [opening, load] =
    limited.length > 0
      ? ["Closest to its limit", limited.reduce((a, b) => (roomOf(b)! < roomOf(a)! ? b : a))]
      : ["It has no limit of its own, and is highest", loads.reduce((a, b) => (b.amount > a.amount ? b : a))];
  return `${opening} in ${periodName(load.label)}: ${describeLoad(load)}.`;
}

/** Each measure that has a period to show. */
export function measureLoads(model: Model, portfolio: Portfolio): ReturnType<typeof loadsOf> {
  return loadsOf(model, portfolio).filter(({ periods }) => periods.length > 0);
}
