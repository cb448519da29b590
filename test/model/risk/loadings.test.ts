import { loadingsOf } from "../../../src/model/risk/loadings";
import { randomSource, range } from "../../support/random";
import { estimatesFrom } from "./riskyModel";

test.each([8, 510])("the mixtures of %d projects have the correlations that were typed", (n) => {
  const typed = (i, j) => (-0.4) ** Math.abs(i - j);
  const matrix = Float64Array.from(range(n * n), (k) => typed(Math.floor(k / n), k % n));
  const estimates = estimatesFrom(
    range(n).map(() => [5, 1, 2]),
    matrix,
  );
  const { weights, ownVariance } = loadingsOf(estimates, randomSource(n).sample(n, n));
  expect(ownVariance).toBeGreaterThan(0.3);
  for (const i of [0, 3, n - 1]) {
    const misses = range(n).map((j) => {
      const shared = weights[i].reduce((sum, weight, k) => sum + weight * (weights[j][k] ?? 0), 0);
      return Math.abs(shared + (i === j ? ownVariance : 0) - typed(i, j));
    });
    expect(Math.max(...misses)).toBeLessThan(1e-9);
  }
});
