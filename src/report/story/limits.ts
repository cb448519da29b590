import { limitStatuses } from "../../model/limitStatus";
import type { LimitStatus } from "../../model/limitStatus";
import { sourceOf } from "../../model/limits";
import { outlaysOf } from "../../model/model";
import type { Limit, Model, Portfolio } from "../../model/model";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { periodName } from "../../sheet/periods";
import { capitalised } from "./voice";
import type { Voice } from "./voice";

/** "budget for 2027", "total budget" or "limit on Crew in 2028", inside a sentence. */
export function limitName(model: Model, limit: Limit): string {
  const source = sourceOf(model, limit);
  if (source === "total budget") return source;
  if (source === "fund") return `fund ${limit.label}`;
  if (source !== "budget" || model.objectiveCell) return `limit on ${limit.label}`;
  return outlaysOf(model).length > 1 || model.budgets.some(({ isTotal }) => isTotal)
    ? `budget for ${periodName(limit.label)}`
    : "budget";
}

/** What a limit's figures are in. */
export function unitOf(model: Model, limit: Limit): "money" | "share" | "number" {
  const measure = limit.group?.measure;
  return measure === "share" ? measure : measure === "spend" || model.budgets.includes(limit) ? "money" : "number";
}

/** All that a budget has for its period, without borrowing. */
export function availableIn({ limit, carriedIn, reinvested }: LimitStatus): number {
  return limit + (carriedIn ?? 0) + reinvested;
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

export function limitLines(voice: Voice, portfolio: Portfolio): LimitLine[] {
  return limitStatuses(voice.model, portfolio).map((status) =>
    (status.isBudget ? budgetLine : resourceLine)(voice, status),
  );
}

function budgetLine({ model, cost }: Voice, status: LimitStatus): LimitLine {
  const { source, limit, spend, carriedIn, carriedOut, reinvested, left, contingency, chanceOfHolding } = status;
  // A cost that may overrun never makes a budget certain to hold, though the arithmetic can round to that.
  const chance = chanceOfHolding !== null && contingency ? Math.min(chanceOfHolding, 0.9999) : chanceOfHolding;
  const parts = [
    ...(carriedIn ? [carriedIn > 0 ? `plus ${cost(carriedIn)} carried in` : `less ${cost(-carriedIn)} repaid`] : []),
    ...(reinvested ? [`plus ${cost(reinvested)} reinvested`] : []),
  ];
  const details = [
    parts.length > 0 ? `${cost(limit)} ${parts.join(", ")}` : null,
    left < 0 && status.holds && model.financing
      ? `${cost(-left)} borrowed`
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
    standing: `${cost(spend)} of ${cost(availableIn(status))}`,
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
