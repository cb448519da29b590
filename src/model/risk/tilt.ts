import type { Estimates } from "../model";
import { logDisutility } from "./estimate";
import { sharedCovariances } from "./loadings";

/** The shared scores are moved by `shifts`, which is their covariance matrix times `slopes`. */
export interface Tilt {
  slopes: Float64Array;
  shifts: Float64Array;
}

/** `height` is the logarithm of density × disutility there. */
type Peak = Tilt & { height: number };

/** So many projects at most are tried both as failed and as not. */
const MOST_TRIED_BOTH_WAYS = 24;

/**
 * Toward the highest peak of density × disutility. Any tilt is right; a good one is precise. A project that can fail
 * gives two peaks: one where it succeeds with a low score, and one where it fails and its score does not matter.
 */
export function findTilt(estimates: Estimates, aversions: Float64Array, ownDeviations: number[]): Tilt {
  const exponentAt = (i: number, score: number) => logDisutility(estimates, i, aversions[i], score, ownDeviations[i]);
  function climb(slopes: Float64Array): Peak {
    for (let round = 0; round < 20; round++) {
      const shifts = sharedCovariances(estimates, slopes);
      const slopeAt = (i: number) => exponentAt(i, shifts[i] + 0.5) - exponentAt(i, shifts[i] - 0.5);
      slopes = slopes.map((slope, i) => slope + (slopeAt(i) - slope) / (1 + round / 2));
    }
    const shifts = sharedCovariances(estimates, slopes);
    return {
      slopes,
      shifts,
      height: shifts.reduce((sum, shift, i) => sum + exponentAt(i, shift) - (slopes[i] * shift) / 2, 0),
    };
  }

  const onSuccess = aversions.map((aversion, i) => -aversion * estimates.slopesBelow[i]);
  // Peaks that are under a deviation apart share their trials.
  const twoPeaked = [...onSuccess.keys()]
    .filter((i) => estimates.successChances[i] < 1 && onSuccess[i] < -1)
    .sort((i, j) => onSuccess[i] - onSuccess[j]);
  const flipped = (slopes: Float64Array, i: number) =>
    slopes.map((slope, j) => (j !== i ? slope : slope < onSuccess[i] / 2 ? 0 : onSuccess[i]));
  const higher = (a: Peak, b: Peak) => (b.height > a.height ? b : a);
  const from = (start: Float64Array) =>
    twoPeaked
      .slice(0, MOST_TRIED_BOTH_WAYS)
      .reduce((best, i) => higher(best, climb(flipped(best.slopes, i))), climb(start));
  // Low scores come together, so no one change may lead from all succeeding to all failing.
  return twoPeaked.length > 0 ? higher(from(onSuccess), from(twoPeaked.reduce(flipped, onSuccess))) : climb(onSuccess);
}
