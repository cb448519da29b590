import { chosenProjects } from "./model";
import type { Model, Portfolio, Trials } from "./model";
import { periodWeights } from "./moneyValues";
import { expectedNpv, sureExtras } from "./npv";
import { weightedOutcome } from "./outcomes";
import { scenarioReturns } from "./portfolioMoments";
import { listedDistribution, normalDistribution } from "./risk/distribution";
import type { Distribution } from "./risk/distribution";
import { batchError, freshCount, freshOutcomes } from "./risk/freshTrials";
import { estimatesOf } from "./risk/scores";
import { totalOutcomes, trialsOf } from "./risk/trials";
import { isNormal, npvVariance } from "./risk/variance";
import { stakesOf } from "./starts";

/** How a portfolio's whole value in money may turn out. */
export interface ValueSpread {
  deviation: number;
  /** Null with moments alone. */
  outcomes: KnownOutcomes | null;
}

export interface KnownOutcomes {
  whole: Distribution;
  /** The fresh trials that make up `whole`, and their independent batches; null and none where it is exact. */
  sampled: Trials | null;
  batches: Distribution[];
}

export interface Figure {
  value: number;
  /** The standard error, or null where the figure is exact. */
  error: number | null;
}

export function figureOf({ whole, sampled, batches }: KnownOutcomes, measure: (of: Distribution) => number): Figure {
  return { value: measure(whole), error: sampled && batchError(batches.map(measure)) };
}

export function valueSpread(model: Model, portfolio: Portfolio): ValueSpread {
  const { returns, npv } = model;
  const stakes = stakesOf(model, portfolio);
  const extras = sureExtras(model, portfolio);
  if (returns) {
    const { weights, unit } = periodWeights(model);
    if (returns.kind === "moments")
      return { deviation: weightedOutcome(model, portfolio, weights).deviation, outcomes: null };
    const T = weights.length;
    const byPeriod = scenarioReturns(returns, T, stakes);
    const totals = returns.probabilities.map((_, s) =>
      weights.reduce((sum, weight, t) => sum + weight * byPeriod[s * T + t], extras / unit),
    );
    return listedSpread(totals, returns.probabilities);
  }
  if (!npv || npv.kind === "sure") return normalSpread((npv ? expectedNpv(npv, stakes) : 0) + extras, 0);
  if (npv.kind === "scenarios") {
    const { totals, probabilities } = totalOutcomes(model, npv, stakes);
    const withExtras = totals.map((total) => total + extras);
    return listedSpread(withExtras, probabilities);
  }
  const deviation = Math.sqrt(Math.max(npvVariance(npv, stakes), 0));
  if (npv.kind === "normal" || isNormal(estimatesOf(npv, chosenProjects(stakes)))) {
    return normalSpread(expectedNpv(npv, stakes) + extras, deviation);
  }
  const sampled = { count: freshCount(stakes), seed: trialsOf(model).seed };
  return { deviation, outcomes: { ...freshOutcomes(model, npv, stakes, extras), sampled } };
}

function normalSpread(mean: number, deviation: number): ValueSpread {
  return { deviation, outcomes: { whole: normalDistribution(mean, deviation), sampled: null, batches: [] } };
}

function listedSpread(totals: Float64Array, probabilities: Float64Array): ValueSpread {
  const mean = totals.reduce((sum, total, s) => sum + probabilities[s] * total, 0);
  const deviation = Math.sqrt(totals.reduce((sum, total, s) => sum + probabilities[s] * (total - mean) ** 2, 0));
  return {
    // A sure value can show a deviation of pure rounding.
    deviation: deviation > 1e-12 * Math.abs(mean) ? deviation : 0,
    outcomes: { whole: listedDistribution(totals, probabilities), sampled: null, batches: [] },
  };
}
