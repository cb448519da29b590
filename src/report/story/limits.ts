import { limitStatuses } from "../../model/limitStatus";
import type { LimitStatus } from "../../model/limitStatus";
import { sourceOf } from "../../model/limits";
import { outlaysOf } from "../../model/model";
import type { Limit, Model, Portfolio } from "../../model/model";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { periodName } from "../../sheet/periods";
import { isShownIn, payerName, periodNames } from "./funding";
import { capitalised } from "./voice";
import type { Voice } from "./voice";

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

/** Where a portfolio stands against one budget or other limit, in words. */
export interface LimitLine {
  status: LimitStatus;
  label: string;
  /** Such as "£900 of £1,000" or "3, at least 2". */
  standing: string;
  /** What is left, carried and kept back, each as a short phrase. */
  details: string[];
}

/** Every limit but the funds, which the statement of sources and uses sums up, and a budget that was never given. */
export function statusesBesideFunds(model: Model, portfolio: Portfolio): LimitStatus[] {
  const isShown = isShownIn(model);
  return limitStatuses(model, portfolio).filter(({ source }) => source.fund === undefined && isShown(source));
}

export function limitLines(voice: Voice, portfolio: Portfolio): LimitLine[] {
  return statusesBesideFunds(voice.model, portfolio).map((status) =>
    (status.isBudget ? budgetLine : resourceLine)(voice, status),
  );
}

function budgetLine({ model, cost }: Voice, status: LimitStatus): LimitLine {
  const { source, limit, spend, carriedIn, carriedOut, reinvested, borrowed, left, contingency, chanceOfHolding } =
    status;
  // A cost that may overrun never makes a budget certain to hold, though the arithmetic can round to that.
  const chance = chanceOfHolding !== null && contingency ? Math.min(chanceOfHolding, 0.9999) : chanceOfHolding;
  const parts = [
    ...(carriedIn ? [carriedIn > 0 ? `plus ${cost(carriedIn)} carried in` : `less ${cost(-carriedIn)} repaid`] : []),
    ...(reinvested ? [`plus ${cost(reinvested)} reinvested`] : []),
    ...(borrowed ? [`plus ${cost(borrowed)} borrowed`] : []),
  ];
  const isEmpty = model.financing && spend === 0 && left === 0;
  const details = [
    parts.length > 0 ? `${cost(limit)} ${parts.join(", ")}` : null,
    borrowed || isEmpty
      ? null
      : carriedOut
        ? `${cost(carriedOut)} carried on`
        : left === 0
          ? "nothing left"
          : `${cost(left)} left`,
    contingency ? `${cost(contingency)} of that kept for overruns` : null,
    chance === null ? null : `${formatChance(chance)} chance of holding`,
  ];
  return {
    status,
    label: capitalised(limitName(model, source)),
    standing: isEmpty ? "nothing to spend" : `${cost(spend)} of ${cost(availableIn(status))}`,
    details: details.filter((detail) => detail !== null),
  };
}

function resourceLine({ model, cost }: Voice, status: LimitStatus): LimitLine {
  const { source, limit, spend, left } = status;
  const text = { share: formatPercent, number: formatNumber, money: cost }[unitOf(model, source)];
  const relation = { "<=": " of", ">=": ", at least", "=": ", exactly" }[source.direction ?? "<="];
  return {
    status,
    label: source.label,
    standing: `${text(spend)}${relation} ${text(limit)}`,
    details: left === 0 && source.direction !== "=" ? ["just met"] : [],
  };
}

/** A chance is never rounded to certainty, or to none. */
export function formatChance(chance: number): string {
  if (chance > 0 && chance < 0.001) return "under 0.1%";
  if (chance < 1 && chance > 0.999) return "over 99.9%";
  return `${formatNumber(Math.round(1000 * chance) / 10)}%`;
}
