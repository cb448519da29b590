interface EigenPairs {
  values: Float64Array;
  /** Of unit length, one for each value. */
  vectors: Float64Array[];
}

const MOST_SHIFTS_PER_VALUE = 60;

/** The eigenvalues and eigenvectors of a symmetric matrix given by rows. */
export function symmetricEigen(matrix: Float64Array): EigenPairs {
  const { diagonal, beside, basis } = tridiagonalise(matrix);
  const scale = diagonal.reduce((largest, value, i) => Math.max(largest, Math.abs(value) + Math.abs(beside[i])), 0);
  const isNegligible = (i: number) => Math.abs(beside[i]) <= Number.EPSILON * scale;
  for (let end = diagonal.length - 1; end > 0; end--) {
    for (let shifts = 0; shifts < MOST_SHIFTS_PER_VALUE && !isNegligible(end - 1); shifts++) {
      let start = end - 1;
      while (start > 0 && !isNegligible(start - 1)) start--;
      shiftedQrStep(diagonal, beside, basis, start, end);
    }
  }
  return { values: diagonal, vectors: basis };
}

function dotFrom(a: Float64Array, b: Float64Array, from: number): number {
  let sum = 0;
  for (let k = from; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Householder reflections. `beside[i]` joins rows i and i + 1, in the coordinates whose axes are `basis`. */
function tridiagonalise(matrix: Float64Array) {
  const size = Math.sqrt(matrix.length);
  const rows = Array.from({ length: size }, (_, i) => matrix.slice(i * size, (i + 1) * size));
  const beside = new Float64Array(size);
  const reflections: { normal: Float64Array; from: number }[] = [];
  for (let from = 1; from < size; from++) {
    const normal = rows[from - 1].slice();
    const length = Math.sqrt(dotFrom(normal, normal, from));
    if (length < 1e-150) continue;
    beside[from - 1] = normal[from] > 0 ? -length : length;
    normal[from] -= beside[from - 1];
    // With |normal|² = 2, the reflection is I − normal·normalᵀ.
    const scale = Math.sqrt(2 / dotFrom(normal, normal, from));
    for (let k = from; k < size; k++) normal[k] *= scale;
    const image = Float64Array.from(rows, (row, i) => (i < from ? 0 : dotFrom(row, normal, from)));
    const half = dotFrom(image, normal, from) / 2;
    for (let k = from; k < size; k++) image[k] -= half * normal[k];
    for (let i = from; i < size; i++) {
      const row = rows[i];
      for (let k = from; k < size; k++) row[k] -= normal[i] * image[k] + image[i] * normal[k];
    }
    reflections.unshift({ normal, from });
  }
  const basis = rows.map((_, i) => {
    const axis = new Float64Array(size);
    axis[i] = 1;
    for (const { normal, from } of reflections) {
      if (from > i) continue;
      const along = dotFrom(axis, normal, from);
      for (let k = from; k < size; k++) axis[k] -= along * normal[k];
    }
    return axis;
  });
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), beside, basis };
}

/** One implicit QR step with Wilkinson's shift: Givens rotations chase a bulge from `start` to `end`. */
function shiftedQrStep(
  diagonal: Float64Array,
  beside: Float64Array,
  basis: Float64Array[],
  start: number,
  end: number,
) {
  const half = (diagonal[end - 1] - diagonal[end]) / 2;
  const shift = diagonal[end] - beside[end - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, beside[end - 1]));
  let [lead, bulge] = [diagonal[start] - shift, beside[start]];
  for (let i = start; i < end; i++) {
    const length = Math.hypot(lead, bulge);
    const [cos, sin] = length === 0 ? [1, 0] : [lead / length, bulge / length];
    if (i > start) beside[i - 1] = length;
    const [a, b, between] = [diagonal[i], diagonal[i + 1], beside[i]];
    diagonal[i] = cos * cos * a + 2 * cos * sin * between + sin * sin * b;
    diagonal[i + 1] = a + b - diagonal[i];
    lead = beside[i] = cos * sin * (b - a) + (cos * cos - sin * sin) * between;
    if (i + 1 < end) {
      bulge = sin * beside[i + 1];
      beside[i + 1] *= cos;
    }
    rotate(basis[i], basis[i + 1], cos, sin);
  }
}

function rotate(first: Float64Array, second: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < first.length; k++) {
    const turned = cos * first[k] + sin * second[k];
    second[k] = cos * second[k] - sin * first[k];
    first[k] = turned;
  }
}
