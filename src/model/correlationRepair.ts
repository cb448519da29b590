import { allowance, standardise } from "./correlationCheck";
import { symmetricEigen } from "./eigen";

/** Repaired correlations have four decimals, and smaller changes are not made. */
const DECIMALS = 4;
const ROUNDING = 0.5 * 10 ** -DECIMALS;
const CONVERGED = 1e-6;
/** Each step costs size³, and a large matrix must still be repaired within seconds. */
const WORK = 4e8;
const [FEWEST_STEPS, MOST_STEPS] = [15, 300];

/** The semidefinite matrix with the same diagonal whose correlations are nearest in the least-squares sense. */
export function nearestValidMatrix(matrix: Float64Array): Float64Array {
  const size = Math.sqrt(matrix.length);
  const { correlations, deviations } = standardise(matrix);
  const nearest = nearestCorrelations(correlations, allowance(ROUNDING, size) + ROUNDING);
  return matrix.map((typed, k) => {
    const scale = deviations[Math.floor(k / size)] * deviations[k % size];
    if (scale === 0) return 0;
    return Math.abs(nearest[k] - correlations[k]) < ROUNDING ? typed : Number(nearest[k].toFixed(DECIMALS)) * scale;
  });
}

/**
 * Higham's (2002) alternating projections, with eigenvalues kept above `floor` so that the result survives rounding.
 * His correction amounts to a gradient step on offsets to the diagonal, here lengthened by Barzilai and Borwein's rule.
 */
function nearestCorrelations(correlations: Float64Array, floor: number): Float64Array {
  const size = Math.sqrt(correlations.length);
  const steps = Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, WORK / size ** 3));
  const offsets = new Float64Array(size);
  let best = { projected: correlations, error: Infinity };
  let previous: Float64Array | null = null;
  let stride = 1;
  for (let step = 0; step < steps && best.error > CONVERGED; step++) {
    const projected = raiseEigenvalues(correlations, offsets, floor);
    const gradient = offsets.map((_, i) => 1 - projected[i * size + i]);
    const error = Math.hypot(...gradient);
    if (error < best.error) best = { projected, error };
    if (previous) stride = nextStride(stride, previous, gradient);
    gradient.forEach((slope, i) => (offsets[i] += stride * slope));
    previous = gradient;
  }
  // Scaling to a unit diagonal keeps the matrix semidefinite, however far the steps got.
  return standardise(best.projected).correlations;
}

function nextStride(stride: number, previous: Float64Array, gradient: Float64Array): number {
  const change = previous.map((slope, i) => slope - gradient[i]);
  const along = change.reduce((sum, value, i) => sum + value * previous[i], 0);
  const estimate = (stride * along) / Math.hypot(...change) ** 2;
  return estimate > 1 ? Math.min(estimate, 100) : 1;
}

function raiseEigenvalues(correlations: Float64Array, offsets: Float64Array, floor: number): Float64Array {
  const size = offsets.length;
  const matrix = correlations.slice();
  offsets.forEach((offset, i) => (matrix[i * size + i] += offset));
  const { values, vectors } = symmetricEigen(matrix);
  vectors.forEach((vector, k) => {
    if (values[k] >= floor) return;
    for (let i = 0; i < size; i++) {
      const weight = (floor - values[k]) * vector[i];
      for (let j = 0; j < size; j++) matrix[i * size + j] += weight * vector[j];
    }
  });
  return matrix;
}
