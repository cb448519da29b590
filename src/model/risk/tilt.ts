import type { Estimates } from "../model";
import { logDisutility } from "./estimate";
import { sharedCovariances } from "./loadings";

/** The shared scores are moved by `shifts`, which is their covariance matrix times `slopes`. */
export interface Tilt {
  slopes: Float64Array;
  shifts: Float64Array;
}

/** Toward the peak of density × disutility, from the side of the low scores. Any tilt is right; a good one is precise. */
export function findTilt(estimates: Estimates, aversions: Float64Array, ownDeviations: number[]): Tilt {
  let slopes = aversions.map((aversion, i) => -aversion * estimates.slopesBelow[i]);
  for (let round = 0; round < 20; round++) {
    const shifts = sharedCovariances(estimates, slopes);
    slopes = slopes.map((slope, i) => {
      const at = (offset: number) => logDisutility(estimates, i, aversions[i], shifts[i] + offset, ownDeviations[i]);
      return slope + (at(0.5) - at(-0.5) - slope) / (1 + round / 2);
    });
  }
  return { slopes, shifts: sharedCovariances(estimates, slopes) };
}
