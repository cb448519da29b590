import { belowLeastEigenvalue } from "../cholesky";
import { standardise } from "../correlationCheck";
import type { Estimates, NormalNpv } from "../model";
import { sharedCovariances } from "./loadings";
import { correlationMatrix, factorsOf, ownVariance } from "./scores";

/**
 * The variance of normal NPVs at the stakes x, as Σ own_i·x_i² + x·shared(x). Neither part is ever negative: where
 * rounding has left a matrix a little impossible, each project's variance is raised by just enough.
 */
export interface NormalSpread {
  deviations: Float64Array;
  /** The share by which each variance was raised. */
  raisedBy: number;
  own: Float64Array;
  shared: (stakes: Float64Array) => Float64Array;
}

const known = new WeakMap<NormalNpv | Estimates, NormalSpread>();

export function normalSpread(npv: NormalNpv | Estimates): NormalSpread {
  let spread = known.get(npv);
  if (!spread) known.set(npv, (spread = split(npv)));
  return spread;
}

function split(npv: NormalNpv | Estimates): NormalSpread {
  if (npv.kind === "normal") {
    const { correlations, deviations } = standardise(npv.covariance);
    return splitMatrix(correlations, deviations);
  }
  const deviations = npv.slopesBelow;
  const factors = factorsOf(npv);
  if (!factors) return splitMatrix(correlationMatrix(npv), deviations);
  return {
    deviations,
    raisedBy: 0,
    own: deviations.map((deviation, i) => ownVariance(factors, i) * deviation ** 2),
    shared(stakes) {
      const exposures = stakes.map((stake, i) => stake * deviations[i]);
      return sharedCovariances(npv, exposures).map((covariance, i) => covariance * deviations[i]);
    },
  };
}

function splitMatrix(correlations: Float64Array, deviations: Float64Array): NormalSpread {
  const n = deviations.length;
  const least = belowLeastEigenvalue(correlations, n);
  return {
    deviations,
    raisedBy: Math.max(-least, 0),
    own: deviations.map((deviation) => Math.max(least, 0) * deviation ** 2),
    shared(stakes) {
      const sums = stakes.map((stake, i) => -least * stake * deviations[i]);
      stakes.forEach((stake, j) => {
        if (stake !== 0) for (let i = 0; i < n; i++) sums[i] += correlations[j * n + i] * stake * deviations[j];
      });
      return sums.map((sum, i) => sum * deviations[i]);
    },
  };
}
