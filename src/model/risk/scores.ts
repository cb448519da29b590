import type { Estimates } from "../model";
import { hasRange } from "./estimate";

/** A score is √overall·X + √(inGroup − overall)·G + its own noise, for a common factor X and its group's factor G. */
export interface Factors {
  overall: number;
  inGroup: number;
  /** −1 for a project in no group, which has no G. */
  groupOf: ArrayLike<number>;
}

const knownFactors = new WeakMap<Estimates, Factors | null>();

export function scoreCorrelation({ correlation, groups, medians }: Estimates, i: number, j: number): number {
  if (i === j) return 1;
  if (typeof correlation !== "number") return correlation[i * medians.length + j];
  return groups && groups.groupOf[i] >= 0 && groups.groupOf[i] === groups.groupOf[j] ? groups.correlation : correlation;
}

/** Null unless 0 ≤ overall ≤ in-group describes the correlations. A matrix that is typed in that pattern counts. */
export function factorsOf(estimates: Estimates): Factors | null {
  let factors = knownFactors.get(estimates);
  if (factors === undefined) knownFactors.set(estimates, (factors = findFactors(estimates)));
  return factors;
}

function findFactors(estimates: Estimates): Factors | null {
  const { correlation, groups, medians } = estimates;
  const n = medians.length;
  const noGroups = new Int32Array(n).fill(-1);
  // Correlation acts only between projects that have a range, so with fewer than two of them there is none.
  if (medians.filter((_, i) => hasRange(estimates, i)).length < 2) return { overall: 0, inGroup: 0, groupOf: noGroups };
  if (typeof correlation !== "number") return factorsInMatrix(correlation, n);
  if (correlation < 0) return null;
  if (!groups || groups.correlation === correlation) {
    return { overall: correlation, inGroup: correlation, groupOf: noGroups };
  }
  if (groups.correlation < correlation) return null;
  return { overall: correlation, inGroup: groups.correlation, groupOf: groups.groupOf };
}

function factorsInMatrix(matrix: Float64Array, n: number): Factors | null {
  const offDiagonal = matrix.filter((_, k) => k % (n + 1) !== 0);
  const overall = offDiagonal.reduce((a, b) => Math.min(a, b));
  const inGroup = offDiagonal.reduce((a, b) => Math.max(a, b));
  const groupOf = new Int32Array(n).fill(-1);
  for (let i = 0; i < n && inGroup > overall; i++) {
    for (let j = i + 1; j < n; j++) if (matrix[i * n + j] === inGroup && groupOf[j] < 0) groupOf[i] = groupOf[j] = i;
  }
  const fits = matrix.every((value, k) => {
    const [i, j] = [Math.floor(k / n), k % n];
    return i === j || value === (groupOf[i] >= 0 && groupOf[i] === groupOf[j] ? inGroup : overall);
  });
  return fits && overall >= 0 ? { overall, inGroup, groupOf } : null;
}

/** The variance of a score that no factor explains. */
export function ownVariance({ overall, inGroup, groupOf }: Factors, i: number): number {
  return 1 - (groupOf[i] >= 0 ? inGroup : overall);
}

export function correlationMatrix(estimates: Estimates): Float64Array {
  const n = estimates.medians.length;
  return Float64Array.from({ length: n * n }, (_, k) => scoreCorrelation(estimates, Math.floor(k / n), k % n));
}

/** The estimates of some projects alone, in the order given. */
export function estimatesOf(estimates: Estimates, projects: number[]): Estimates {
  const { correlation, groups } = estimates;
  const pick = (values: Float64Array) => Float64Array.from(projects, (i) => values[i]);
  return {
    kind: "estimates",
    medians: pick(estimates.medians),
    slopesBelow: pick(estimates.slopesBelow),
    slopesAbove: pick(estimates.slopesAbove),
    successChances: pick(estimates.successChances),
    failureValues: pick(estimates.failureValues),
    correlation:
      typeof correlation === "number"
        ? correlation
        : Float64Array.from(projects.flatMap((i) => projects.map((j) => scoreCorrelation(estimates, i, j)))),
    groups: groups && { ...groups, groupOf: projects.map((i) => groups.groupOf[i]) },
  };
}
