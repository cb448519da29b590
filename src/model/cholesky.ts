/**
 * Cholesky's factorisation of matrix + diag(shift), for a symmetric matrix given by rows. It gives the row at which the
 * factorisation fails, or −1 if the sum is positive definite.
 */
export function firstFailingRow(matrix: Float64Array, shift: Float64Array): number {
  return cholesky(matrix, shift).failingRow;
}

/** Row i of `factor` holds the factor's entries up to the diagonal, and maybe a few zeros. */
export function cholesky(matrix: Float64Array, shift: Float64Array): { factor: Float64Array[]; failingRow: number } {
  const n = shift.length;
  // Rows go four at a time, so that each number read serves several sums. Rows of zeros fill the last four.
  const factor = Array.from({ length: 4 * Math.ceil(n / 4) }, (_, i) => {
    const row = new Float64Array(4 * (i >> 2) + 4);
    if (i < n) row.set(matrix.subarray(i * n, i * n + i + 1));
    return row;
  });
  for (let first = 0; first < n; first += 4) {
    const rows = factor.slice(first, first + 4);
    for (let j = 0; j < first; j += 2) solveTwoColumns(rows, factor[j], factor[j + 1], j);
    for (let i = first; i < Math.min(first + 4, n); i++) {
      const row = factor[i];
      for (let j = first; j <= i; j++) {
        const other = factor[j];
        let rest = row[j];
        for (let k = 0; k < j; k++) rest -= row[k] * other[k];
        if (j < i) row[j] = rest / other[j];
        else if (rest + shift[i] > 0) row[i] = Math.sqrt(rest + shift[i]);
        else return { factor, failingRow: i };
      }
    }
  }
  return { factor, failingRow: -1 };
}

/** Works out entries j and j + 1 of four rows, from the factor's finished rows j and j + 1. */
function solveTwoColumns(rows: Float64Array[], upper: Float64Array, lower: Float64Array, j: number): void {
  const { 0: a, 1: b, 2: c, 3: d } = rows;
  let a0 = a[j],
    b0 = b[j],
    c0 = c[j],
    d0 = d[j];
  let a1 = a[j + 1],
    b1 = b[j + 1],
    c1 = c[j + 1],
    d1 = d[j + 1];
  for (let k = 0; k < j; k++) {
    const u = upper[k],
      l = lower[k],
      ak = a[k],
      bk = b[k],
      ck = c[k],
      dk = d[k];
    a0 -= ak * u;
    a1 -= ak * l;
    b0 -= bk * u;
    b1 -= bk * l;
    c0 -= ck * u;
    c1 -= ck * l;
    d0 -= dk * u;
    d1 -= dk * l;
  }
  a[j + 1] = (a1 - (a[j] = a0 / upper[j]) * lower[j]) / lower[j + 1];
  b[j + 1] = (b1 - (b[j] = b0 / upper[j]) * lower[j]) / lower[j + 1];
  c[j + 1] = (c1 - (c[j] = c0 / upper[j]) * lower[j]) / lower[j + 1];
  d[j + 1] = (d1 - (d[j] = d0 / upper[j]) * lower[j]) / lower[j + 1];
}

/** A number just below the least eigenvalue of an n × n correlation matrix. */
export function belowLeastEigenvalue(correlations: Float64Array, n: number): number {
  const noise = 1e-13 * n;
  const isBelow = (value: number) => firstFailingRow(correlations, new Float64Array(n).fill(-value)) < 0;
  let [below, above] = [-noise, 1];
  while (!isBelow(below) && below > -n) [below, above] = [Math.min(4 * below, -1e-6), below];
  for (let step = n <= 600 ? 6 : 2; step > 0; step--) {
    const middle = (below + above) / 2;
    if (isBelow(middle)) below = middle;
    else above = middle;
  }
  return below - noise;
}
