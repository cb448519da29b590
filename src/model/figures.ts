import { limitStatuses } from "./limitStatus";
import type { LimitStatus } from "./limitStatus";
import type { Model, Portfolio, Trials } from "./model";
import { moneyValues } from "./moneyValues";
import type { MoneyValues } from "./moneyValues";
import type { Distribution } from "./risk/distribution";
import { DEFAULT_DOWNSIDE_SHARE, downsideOf } from "./risk/downside";
import { trialCheck } from "./trialCheck";
import type { TrialCheck } from "./trialCheck";
import { figureOf, valueSpread } from "./valueSpread";
import type { Figure, ValueSpread } from "./valueSpread";

export { moneyValues };
export type { Figure, MoneyValues };

/** All that the inputs determine about one portfolio's value, in money. Plain data. */
export interface MoneyFigures extends MoneyValues {
  /** The standard deviation. It is always exact, and 0 without risk. */
  deviation: number;
  /** Null without risk, and with moments alone, which do not determine these. */
  outcomes: OutcomeFigures | null;
  /** `downside` is the mean of the worst share as the proof judged it. */
  floor: { least: number; share: number; downside: number } | null;
  /** Null unless trials decide the proof. */
  trials: TrialCheck | null;
  /** With each one's contingency and chance of holding, where costs may overrun. */
  budgets: LimitStatus[];
}

export interface OutcomeFigures {
  /** The fresh trials that the figures come from, or null where they are exact. */
  sampled: Trials | null;
  /** One outcome in ten is at or below `low`, and one in ten above `high`. */
  low: Figure;
  median: Figure;
  high: Figure;
  chanceOfLoss: Figure;
  /** The mean of the worst `worstShare` of outcomes: the floor's share, or else a tenth. */
  meanOfWorst: Figure;
  worstShare: number;
  /** Bars of equal, round width that meet at 0. The two at the ends also hold the rare outcomes beyond them. */
  histogram: { from: number; to: number; chance: number }[];
  /** The 1st to the 99th percentile. */
  percentiles: { level: number; value: number }[];
}

const BARS = 24;

/** With estimates this draws trials, which can take a few tenths of a second. `moneyValues` draws no fresh ones. */
export function moneyFigures(model: Model, portfolio: Portfolio): MoneyFigures {
  const values = moneyValues(model, portfolio);
  const spread = valueSpread(model, portfolio);
  const outcomes = outcomeFigures(model, spread);
  const floor = model.floor && { least: model.floor.least, share: model.floor.share };
  return {
    ...values,
    deviation: spread.deviation,
    outcomes,
    floor: floor ? { ...floor, downside: downsideOf(model, portfolio) } : null,
    trials: trialCheck(model, portfolio, spread),
    budgets: limitStatuses(model, portfolio).filter(({ isBudget }) => isBudget),
  };
}

function outcomeFigures(model: Model, { deviation, outcomes }: ValueSpread): OutcomeFigures | null {
  if (!outcomes || deviation === 0) return null;
  const worstShare = model.floor?.share ?? DEFAULT_DOWNSIDE_SHARE;
  const percentile = (level: number) => figureOf(outcomes, (distribution) => distribution.percentile(level));
  return {
    sampled: outcomes.sampled,
    low: percentile(0.1),
    median: percentile(0.5),
    high: percentile(0.9),
    // Outcomes that cancel exactly in decimals are no loss.
    chanceOfLoss: figureOf(outcomes, (distribution) => distribution.chanceBelow(-1e-12 * deviation)),
    meanOfWorst: figureOf(outcomes, (distribution) => distribution.meanOfWorst(worstShare)),
    worstShare,
    histogram: histogramOf(outcomes.whole, deviation),
    percentiles: Array.from({ length: 99 }, (_, k) => (k + 1) / 100).map((level) => ({
      level,
      value: outcomes.whole.percentile(level),
    })),
  };
}

function histogramOf(distribution: Distribution, deviation: number): OutcomeFigures["histogram"] {
  const [least, most] = [distribution.percentile(0.002), distribution.percentile(0.998)];
  const rough = Math.max(most - least, deviation) / BARS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * ([1, 2, 2.5, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(least / width);
  const count = Math.floor(most / width) - first + 1;
  const chanceBefore = (bar: number) =>
    bar === 0 ? 0 : bar === count ? 1 : distribution.chanceBelow((first + bar) * width - 1e-12 * deviation);
  return Array.from({ length: count }, (_, bar) => ({
    from: (first + bar) * width,
    to: (first + bar + 1) * width,
    chance: chanceBefore(bar + 1) - chanceBefore(bar),
  }));
}
