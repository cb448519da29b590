import type { Estimates } from "../model";
import { logNormalDensity, millsRatio, normalChance, normalDensity } from "../normal";

// One project's estimate. On success its NPV is median + z·slope, with one slope below z = 0 and another above.

export function valueOnSuccess({ medians, slopesBelow, slopesAbove }: Estimates, i: number, score: number): number {
  return medians[i] + score * (score < 0 ? slopesBelow[i] : slopesAbove[i]);
}

export function meanOnSuccess({ medians, slopesBelow, slopesAbove }: Estimates, i: number): number {
  return medians[i] + (slopesAbove[i] - slopesBelow[i]) * normalDensity(0);
}

/** Whether the project's NPV depends on its score at all. */
export function hasRange({ slopesBelow, slopesAbove, successChances }: Estimates, i: number): boolean {
  return successChances[i] > 0 && (slopesBelow[i] > 0 || slopesAbove[i] > 0);
}

/** The expected NPV, where the score is normal with this mean and deviation. */
export function meanGiven(estimates: Estimates, i: number, mean: number, deviation: number): number {
  const { medians, slopesBelow, slopesAbove, successChances, failureValues } = estimates;
  const centre = mean / deviation;
  const upside = deviation > 0 ? mean * normalChance(centre) + deviation * normalDensity(centre) : Math.max(mean, 0);
  const onSuccess = medians[i] + slopesBelow[i] * mean + (slopesAbove[i] - slopesBelow[i]) * upside;
  return successChances[i] * onSuccess + (1 - successChances[i]) * failureValues[i];
}

export function estimateVariance(estimates: Estimates, i: number): number {
  const { medians, slopesBelow, slopesAbove, successChances, failureValues } = estimates;
  const [below, above, chance] = [slopesBelow[i], slopesAbove[i], successChances[i]];
  const skew = (above - below) * normalDensity(0);
  const onSuccess = (below * below + above * above) / 2 - skew * skew;
  return chance * onSuccess + chance * (1 - chance) * (medians[i] + skew - failureValues[i]) ** 2;
}

/**
 * ln E[exp(−aversion·NPV)], where the score is normal with this mean and deviation. The aversion is the project's
 * stake over the risk tolerance. Everything stays in logarithms, so that nothing overflows.
 */
export function logDisutility(
  estimates: Estimates,
  i: number,
  aversion: number,
  mean: number,
  deviation: number,
): number {
  const below = aversion * estimates.slopesBelow[i];
  const above = aversion * estimates.slopesAbove[i];
  let onSuccess = -aversion * estimates.medians[i];
  // Nine deviations below the kink, the upper slope counts for less than rounding.
  if (below === above || deviation === 0 || mean < -9 * deviation) {
    onSuccess += (below * deviation) ** 2 / 2 - mean * (mean < 0 ? below : above);
  } else {
    const centre = mean / deviation;
    onSuccess += logSum(logHalfLine(below * deviation, -centre), logHalfLine(-above * deviation, centre));
  }
  const chance = estimates.successChances[i];
  if (chance === 1) return onSuccess;
  return logSum(Math.log(chance) + onSuccess, Math.log1p(-chance) - aversion * estimates.failureValues[i]);
}

/** ln E[exp(rate·u); u > 0], for a normal u with this mean and a deviation of 1. */
function logHalfLine(rate: number, mean: number): number {
  const tilted = mean + rate;
  if (tilted < 0) return logNormalDensity(mean) + Math.log(millsRatio(-tilted));
  return rate * (mean + rate / 2) + Math.log1p(-normalDensity(tilted) * millsRatio(tilted));
}

/** ln(exp(a) + exp(b)) */
function logSum(a: number, b: number): number {
  const gap = Math.abs(a - b);
  return Math.max(a, b) + (gap < 45 ? Math.log1p(Math.exp(-gap)) : 0);
}
