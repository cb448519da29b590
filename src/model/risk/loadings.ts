// Correlations that no factors describe. Each score is a mixture of independent normal numbers, plus its own noise, which
// is as large as the correlations allow. Where rounding has left them a little impossible, they are shrunk toward 0.

import { belowLeastEigenvalue, cholesky } from "../cholesky";
import { symmetricEigen } from "../eigen";
import type { Estimates } from "../model";
import { correlationMatrix, factorsOf } from "./scores";

/** The eigenvectors of a larger matrix take too long. */
const LARGEST_DIAGONALISED = 500;

interface Spectrum {
  correlations: Float64Array;
  /** The least eigenvalue, or a number below it. */
  least: number;
  eigen: ReturnType<typeof symmetricEigen> | null;
  weights?: Float64Array[];
}

const known = new WeakMap<Estimates, Spectrum>();

function spectrumOf(estimates: Estimates): Spectrum {
  let spectrum = known.get(estimates);
  if (spectrum) return spectrum;
  const n = estimates.medians.length;
  const correlations = correlationMatrix(estimates);
  const below = n > LARGEST_DIAGONALISED ? belowLeastEigenvalue(correlations, n) : -Infinity;
  // That number is too rough to shrink impossible correlations by.
  const eigen = below > -1e-5 ? null : symmetricEigen(correlations);
  spectrum = { correlations, eigen, least: eigen ? eigen.values.reduce((a, b) => Math.min(a, b), 1) : below };
  known.set(estimates, spectrum);
  return spectrum;
}

/** For each project, the weights of the numbers that the projects draw in `order`, which is always the same. */
export function loadingsOf(estimates: Estimates, order: number[]): { weights: Float64Array[]; ownVariance: number } {
  const spectrum = spectrumOf(estimates);
  spectrum.weights ??= spectrum.eigen
    ? symmetricRoot(spectrum.eigen, spectrum.least, order)
    : triangularRoot(spectrum, order);
  return { weights: spectrum.weights, ownVariance: Math.max(spectrum.least, 0) };
}

/** The only square root that does not depend on how the eigenvectors fall. */
function symmetricRoot({ values, vectors }: ReturnType<typeof symmetricEigen>, least: number, order: number[]) {
  const weights = order.map(() => new Float64Array(order.length));
  vectors.forEach((vector, k) => {
    const excess = (values[k] - least) / shrinkage(least);
    for (let i = 0; i < order.length && excess > 1e-12; i++) {
      const weight = Math.sqrt(excess) * vector[i];
      for (let place = 0; place < order.length; place++) weights[i][place] += weight * vector[order[place]];
    }
  });
  return weights;
}

function triangularRoot({ correlations, least }: Spectrum, order: number[]): Float64Array[] {
  const n = order.length;
  const ordered = correlations.map((_, k) => correlations[order[Math.floor(k / n)] * n + order[k % n]]);
  const { factor } = cholesky(ordered, new Float64Array(n).fill(-least));
  const scale = Math.sqrt(shrinkage(least));
  const weights = new Array<Float64Array>(n);
  order.forEach((i, place) => (weights[i] = factor[place].slice(0, place + 1).map((weight) => weight / scale)));
  return weights;
}

function shrinkage(least: number): number {
  return 1 - Math.min(least, 0);
}

/** The covariance of the shared part of each score with that of Σ weights_j·score_j. */
export function sharedCovariances(estimates: Estimates, weights: Float64Array): Float64Array {
  const factors = factorsOf(estimates);
  if (!factors) {
    const { correlations, least } = spectrumOf(estimates);
    const n = weights.length;
    return weights.map((own, i) => {
      let sum = -least * own;
      for (let j = 0; j < n; j++) sum += correlations[i * n + j] * weights[j];
      return sum / shrinkage(least);
    });
  }
  const { overall, inGroup, groupOf } = factors;
  const byGroup = new Map<number, number>();
  let total = 0;
  weights.forEach((weight, i) => {
    total += weight;
    if (groupOf[i] >= 0) byGroup.set(groupOf[i], (byGroup.get(groupOf[i]) ?? 0) + weight);
  });
  return weights.map((_, i) => overall * total + (inGroup - overall) * (byGroup.get(groupOf[i]) ?? 0));
}
