import type { LimitStatus } from "../../model/limitStatus";
import { sourceOf } from "../../model/limits";
import { outlaysOf } from "../../model/model";
import type { Limit, Model } from "../../model/model";
import { formatNumber } from "../../sheet/numberFormats";
import { periodName } from "../../sheet/periods";
import { payerName, periodNames } from "./funding";

/** "budget for 2027", "total budget" or "limit on Crew in 2028", inside a sentence. */
export function limitName(model: Model, limit: Limit): string {
  const source = sourceOf(model, limit);
  if (source === "total budget") return source;
  if (limit.fund !== undefined) {
    const own = model.budgets.filter(({ fund }) => fund === limit.fund);
    return fundName(model, limit.fund) + (own.length > 1 ? ` for ${periodNames(model)[own.indexOf(limit)]}` : "");
  }
  if (source !== "budget" || model.objectiveCell) return `limit on ${limit.label}`;
  return outlaysOf(model).length > 1 || model.budgets.some(({ isTotal }) => isTotal)
    ? `budget for ${periodName(limit.label)}`
    : "budget";
}

/** "Grant fund", or the user's own "Water Fund", to follow "the". */
export function fundName(model: Model, fund: number): string {
  const label = payerName(model, fund);
  return /\bfunds?\b/i.test(label) ? label : `${label} fund`;
}

/** What a limit's figures are in. */
export function unitOf(model: Model, limit: Limit): "money" | "share" | "number" {
  const measure = limit.group?.measure;
  return measure === "share" ? measure : measure === "spend" || model.budgets.includes(limit) ? "money" : "number";
}

/** All that a budget has for its period. */
export function availableIn({ limit, carriedIn, reinvested, borrowed }: LimitStatus): number {
  return limit + (carriedIn ?? 0) + reinvested + borrowed;
}

/** A chance is never rounded to certainty, or to none. */
export function formatChance(chance: number): string {
  if (chance > 0 && chance < 0.001) return "under 0.1%";
  if (chance < 1 && chance > 0.999) return "over 99.9%";
  return `${formatNumber(Math.round(1000 * chance) / 10)}%`;
}
