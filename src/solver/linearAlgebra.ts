// Matrices are square, symmetric and stored by rows.

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** target += factor · source[offset …] */
export function addScaled(target: Float64Array, factor: number, source: Float64Array, offset = 0): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[offset + i];
}

export function largestMagnitude(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  return largest;
}

export function totalMagnitude(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += Math.abs(value);
  return total;
}

export function diagonalOf(matrix: Float64Array, n: number): Float64Array {
  return Float64Array.from({ length: n }, (_, i) => matrix[i * n + i]);
}

/** Whether matrix + diag(shift) is positive definite, by Cholesky's factorisation. */
export function isPositiveDefinite(matrix: Float64Array, shift: Float64Array): boolean {
  const n = shift.length;
  const factor = new Float64Array((n * (n + 1)) / 2);
  for (let i = 0, row = 0; i < n; row += ++i) {
    for (let j = 0, other = 0; j <= i; other += ++j) {
      // Two running sums halve the wait on each addition.
      let even = matrix[i * n + j];
      let odd = j & 1 ? -factor[row + j - 1] * factor[other + j - 1] : 0;
      for (let k = 0; k + 1 < j; k += 2) {
        even -= factor[row + k] * factor[other + k];
        odd -= factor[row + k + 1] * factor[other + k + 1];
      }
      if (j < i) factor[row + j] = (even + odd) / factor[other + j];
      else if (even + odd + shift[i] > 0) factor[row + i] = Math.sqrt(even + odd + shift[i]);
      else return false;
    }
  }
  return true;
}

/** A small matrix with its negative eigenvalues set to 0, by Jacobi's rotations. */
export function positivePart(matrix: Float64Array, n: number): Float64Array {
  const rotated = matrix.slice();
  const vectors = new Float64Array(n * n);
  for (let i = 0; i < n; i++) vectors[i * n + i] = 1;
  const negligible = 1e-18 * largestMagnitude(matrix);
  for (let sweep = 0, moved = true; moved && sweep < 60; sweep++) {
    moved = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (Math.abs(rotated[p * n + q]) <= negligible) continue;
        const angle = Math.atan((2 * rotated[p * n + q]) / (rotated[q * n + q] - rotated[p * n + p])) / 2;
        rotate(rotated, p * n, q * n, 1, n, angle);
        rotate(rotated, p, q, n, n, angle);
        rotate(vectors, p * n, q * n, 1, n, angle);
        rotated[p * n + q] = rotated[q * n + p] = 0;
        moved = true;
      }
    }
  }
  const part = new Float64Array(n * n);
  for (let k = 0; k < n; k++) {
    const eigenvalue = rotated[k * n + k];
    for (let i = 0; i < n && eigenvalue > 0; i++) {
      for (let j = 0; j < n; j++) part[i * n + j] += eigenvalue * vectors[k * n + i] * vectors[k * n + j];
    }
  }
  return part;
}

function rotate(matrix: Float64Array, first: number, second: number, stride: number, n: number, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let k = 0; k < n; k++) {
    const a = matrix[first + k * stride];
    const b = matrix[second + k * stride];
    matrix[first + k * stride] = cos * a - sin * b;
    matrix[second + k * stride] = sin * a + cos * b;
  }
}
