import { checkCommonCorrelation, checkSemidefinite } from "../../src/model/correlationCheck";
import { symmetricEigen } from "../../src/model/eigen";
import { nearestValidMatrix } from "../../src/model/correlationRepair";
import { forSeeds } from "../support/enumerate";
import { randomSource, range } from "../support/random";

const matrixOf = (size, entry) => Float64Array.from(range(size * size), (k) => entry(Math.floor(k / size), k % size));
const inner = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const leastEigenvalue = (matrix) => Math.min(...symmetricEigen(matrix).values);

function sampleCorrelations(random, size, rank) {
  const loadings = range(size).map(() => range(rank).map(() => random.normal()));
  const cosine = (a, b) => inner(a, b) / Math.hypot(...a) / Math.hypot(...b);
  return matrixOf(size, (i, j) => (i === j ? 1 : cosine(loadings[Math.min(i, j)], loadings[Math.max(i, j)])));
}

function wildCorrelations(random, size) {
  const drawn = matrixOf(size, () => (random.chance(0.2) ? 0 : random.integer(-9, 9) / 10));
  return matrixOf(size, (i, j) => (i === j ? 1 : drawn[Math.min(i, j) * size + Math.max(i, j)]));
}

test("eigenvectors are orthonormal, and rebuild the matrix", () => {
  forSeeds(60, (seed) => {
    const random = randomSource(seed);
    const size = random.integer(1, 12);
    const matrix = random.pick([
      wildCorrelations(random, size),
      sampleCorrelations(random, size, 2),
      matrixOf(size, (i, j) => Number(i % 3 === j % 3)),
    ]);
    const { values, vectors } = symmetricEigen(matrix);
    const rebuilt = matrixOf(size, (i, j) =>
      inner(
        values,
        vectors.map((vector) => vector[i] * vector[j]),
      ),
    );
    const skew = matrixOf(size, (i, j) => inner(vectors[i], vectors[j]) - Number(i === j));
    expect(Math.hypot(...rebuilt.map((value, k) => value - matrix[k]), ...skew)).toBeLessThan(1e-12);
  });
});

test("singular matrices are valid, and stay acceptable when rounded", () => {
  forSeeds(80, (seed) => {
    const random = randomSource(seed);
    const size = random.integer(2, 40);
    const exact = sampleCorrelations(random, size, random.integer(1, 5));
    const decimals = random.integer(2, 5);
    expect(checkSemidefinite(exact).verdict).toBe("valid");
    expect(checkSemidefinite(exact.map((value) => Number(value.toFixed(decimals)))).verdict).not.toBe("impossible");
    const deviations = range(size).map(() => 10 ** random.uniform(-3, 6));
    const covariance = matrixOf(size, (i, j) =>
      Number((exact[i * size + j] * (deviations[i] * deviations[j])).toPrecision(decimals + 1)),
    );
    expect(checkSemidefinite(covariance).verdict).not.toBe("impossible");
  });
});

test("the rows named are impossible by themselves, and each is needed", () => {
  forSeeds(60, (seed) => {
    const random = randomSource(seed);
    const size = random.integer(8, 14);
    const matrix = wildCorrelations(random, size);
    const least = (rows) => leastEigenvalue(matrixOf(rows.length, (i, j) => matrix[rows[i] * size + rows[j]]));
    const { verdict, involved } = checkSemidefinite(matrix);
    expect(verdict).toBe("impossible");
    expect(least(involved)).toBeLessThan(-0.01);
    for (const dropped of involved) expect(least(involved.filter((i) => i !== dropped))).toBeGreaterThan(-0.04);
  });
});

test("a large matrix's room for rounding does not hide three impossible rows", () => {
  const pairs = { "70,200": 0.55, "70,333": 0.55, "200,333": -0.55 };
  const matrix = matrixOf(400, (i, j) => (i === j ? 1 : (pairs[`${Math.min(i, j)},${Math.max(i, j)}`] ?? 0)));
  expect(checkSemidefinite(matrix)).toEqual({ verdict: "impossible", involved: [70, 200, 333] });
});

test("a sure return cannot vary with another", () => {
  expect(checkSemidefinite(Float64Array.of(4, 0, 0, 0)).verdict).toBe("valid");
  expect(checkSemidefinite(Float64Array.of(4, 1, 1, 0))).toEqual({ verdict: "impossible", involved: [0, 1] });
});

test("a common correlation is valid down to −1/(n − 1)", () => {
  expect([-1 / 6, -0.17, -0.18].map((value) => checkCommonCorrelation(value, 7))).toEqual([
    "valid",
    "rounded",
    "impossible",
  ]);
});

test("the repair of Higham's 3 × 3 example is his", () => {
  const nearest = nearestValidMatrix(Float64Array.of(1, 1, 0, 1, 1, 1, 0, 1, 1));
  [1, 0.7607, 0.1573, 0.7607, 1, 0.7607].forEach((value, k) => expect(nearest[k]).toBeCloseTo(value, 3));
});

test("a repair is valid, and no valid matrix lies in a nearer direction", () => {
  forSeeds(30, (seed) => {
    const random = randomSource(seed);
    const size = random.integer(4, 20);
    const matrix = wildCorrelations(random, size);
    const nearest = nearestValidMatrix(matrix);
    expect(checkSemidefinite(nearest).verdict).toBe("valid");
    expect(range(size).map((i) => nearest[i * size + i])).toEqual(range(size).map(() => 1));
    const away = matrix.map((value, k) => value - nearest[k]);
    for (const rank of [1, 2, 3, size]) {
      const towardsRival = sampleCorrelations(random, size, rank).map((value, k) => value - nearest[k]);
      expect(inner(away, towardsRival)).toBeLessThan(1e-3 * size);
    }
  });
});
