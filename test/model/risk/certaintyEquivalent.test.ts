import { expectedUtility } from "../../../src/model/expectedUtility";
import { moneyFigures } from "../../../src/model/figures";
import { sampledParts } from "../../../src/model/risk/trials";
import { expectClose, forSeeds } from "../../support/enumerate";
import { randomSource, range } from "../../support/random";
import { estimatesFrom, plainModel, randomEstimates } from "./riskyModel";
import { simulate, simulatedCertaintyEquivalent } from "./simulation";

const ROWS = [
  [10, 6, 3],
  [4, 1, 5, 0.8, -6],
  [7, 4, 4, 0.95, -3],
  [2, 0, 6],
  [9, 5, 0],
  [3, 0, 0, 0.5, -1],
];
const all = (n) => new Uint8Array(n).fill(1);
const valueOf = (npv, riskTolerance, portfolio = all(npv.medians?.length ?? 2), parts = {}) =>
  expectedUtility(plainModel(portfolio.length, { npv, riskTolerance, ...parts }), portfolio);

test.each([
  ["independent", 0, undefined],
  ["one correlation", 0.35, undefined],
  ["groups", 0.2, { groupOf: [0, 0, 1, 1, -1, 0], correlation: 0.7 }],
  ["groups that move as one", 0, { groupOf: [0, 0, 1, 1, -1, 0], correlation: 1 }],
])("with %s, the exact value agrees with a large simulation, delays included", (_, correlation, groups) => {
  const npv = estimatesFrom(ROWS, correlation, groups);
  const stakes = [1, 1 / 1.1, 1, 1 / 1.21, 1, 1];
  const simulated = simulatedCertaintyEquivalent(simulate(npv, stakes, 400_000, randomSource(5)), 15);
  const exact = valueOf(npv, 15, Uint8Array.of(1, 2, 1, 3, 1, 1), { delays: { most: [], rate: 0.1 } });
  expect(simulated.error).toBeLessThan(0.05);
  expect(Math.abs(exact - simulated.value)).toBeLessThan(4 * simulated.error);
});

/** ln ∫ exp(f), by Simpson's rule on each side of 0. */
function logIntegral(f, from, to, steps) {
  const terms = [from, to].flatMap((end) =>
    range(steps + 1).map((k) => {
      const weight = (k === 0 || k === steps ? 1 : k % 2 ? 4 : 2) * Math.abs(end / steps / 3);
      return Math.log(weight) + f((k * end) / steps);
    }),
  );
  const largest = terms.reduce((a, b) => Math.max(a, b));
  return largest + Math.log(terms.reduce((sum, term) => sum + Math.exp(term - largest), 0));
}

test.each([0.1, 1, 10, 1000])("one shared score matches a direct integral at a tolerance of %d", (tolerance) => {
  const logDisutility = (z) =>
    ROWS.reduce((sum, [median, below, above, chance = 1, failure = 0]) => {
      const a = Math.log(chance) - (median + z * (z < 0 ? below : above)) / tolerance;
      const b = Math.log(1 - chance) - failure / tolerance;
      return sum + Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }, 0);
  const logMean = logIntegral((z) => logDisutility(z) - (z * z) / 2, -10 - 16 / tolerance, 10, 8000);
  const direct = -tolerance * (logMean - Math.log(2 * Math.PI) / 2);
  expectClose(valueOf(estimatesFrom(ROWS, 1), tolerance), direct, 1e-9);
  expectClose(
    valueOf(estimatesFrom(ROWS, 0.3, { groupOf: [0, 0, 0, 0, 0, 0], correlation: 1 }), tolerance),
    direct,
    1e-9,
  );
});

test("one group of everything is the same as one correlation, at any tolerance", () => {
  forSeeds(40, (seed) => {
    const random = randomSource(seed);
    const n = random.pick([2, 5, 40]);
    const inGroup = random.pick([0.05, 0.5, 0.9, 0.9999]);
    const npv = { ...randomEstimates(random, n, "none", false), correlation: inGroup };
    const groups = { groupOf: range(n).map(() => 0), correlation: inGroup };
    const tolerance = 10 ** random.uniform(-2.5, 7);
    const nested = valueOf({ ...npv, correlation: inGroup * random.uniform(), groups }, tolerance);
    expect(Math.abs(nested - valueOf(npv, tolerance))).toBeLessThan(1e-9 * (Math.abs(nested) + n));
  });
});

test("a tiny tolerance sees only the lower slopes, and a vast one the mean less variance / 2R", () => {
  const rows = [ROWS[0], [4, 1, 5], ROWS[4]];
  const groups = { groupOf: [0, 0, 1], correlation: 0.6 };
  const lowerVariance = 36 + 1 + 25 + 2 * (0.6 * 6 + 0.2 * 30 + 0.2 * 5);
  for (const tolerance of [1e-2, 1e-5, 1e-9]) {
    expectClose(valueOf(estimatesFrom(rows, 0.2, groups), tolerance), 23 - lowerVariance / (2 * tolerance), 1e-11);
  }
  for (const riskTolerance of [1e5, 1e7, 1e13]) {
    const model = plainModel(6, {
      npv: estimatesFrom(ROWS, 0.2, { ...groups, groupOf: [0, 0, 1, 1, 1, -1] }),
      riskTolerance,
    });
    const { expectedValue, deviation, certaintyEquivalent } = moneyFigures(model, all(6));
    expectClose(certaintyEquivalent, expectedValue - deviation ** 2 / (2 * riskTolerance), 1e-9);
  }
});

test("scenarios stay finite and right at any tolerance, and one that cannot happen counts for nothing", () => {
  const outcomes = Float64Array.of(100, 50, -20, 10, -1e6, 0);
  const npv = { kind: "scenarios", outcomes, probabilities: Float64Array.of(0.75, 0.25, 0) };
  expectClose(valueOf(npv, 40), -40 * Math.log(0.75 * Math.exp(-150 / 40) + 0.25 * Math.exp(10 / 40)), 1e-14);
  expectClose(valueOf(npv, 0.01), -10 + 0.01 * Math.log(4), 1e-14);
  expectClose(valueOf(npv, 1e12), 110 - 4800 / 2e12, 1e-14);
});

test("normal NPVs are exact under any correlations", () => {
  const npv = estimatesFrom(
    [
      [10, 3, 3],
      [5, 4, 4],
    ],
    -0.5,
  );
  expectClose(valueOf(npv, 2), 15 - 13 / 4, 1e-14);
  expectClose(
    valueOf({ kind: "normal", means: npv.medians, covariance: Float64Array.of(9, -6, -6, 16) }, 2),
    15 - 13 / 4,
  );
  expect(sampledParts(plainModel(2, { npv, riskTolerance: 2, floor: {} }))).toEqual({ value: false, floor: false });
});

test("a matrix that holds one correlation overall and one within groups needs no trials", () => {
  const groupOf = [1, 0, 1, -1, 0, 1];
  const matrix = Float64Array.from(range(36), (k) =>
    k % 7 === 0 ? 1 : groupOf[k % 6] === groupOf[(k / 6) | 0] ? 0.6 : 0.1,
  );
  expectClose(
    valueOf(estimatesFrom(ROWS, matrix), 9),
    valueOf(estimatesFrom(ROWS, 0.1, { groupOf, correlation: 0.6 }), 9),
  );
});

describe("with correlations that need trials", () => {
  const npv = estimatesFrom(ROWS, -0.15);

  test("the proof's figure and the fresh one agree with a large simulation", () => {
    const simulated = simulatedCertaintyEquivalent(simulate(npv, all(6), 300_000, randomSource(6)), 15);
    const { trials } = moneyFigures(plainModel(6, { npv, riskTolerance: 15 }), all(6));
    const { inProof, fresh, error } = trials.certaintyEquivalent;
    expect(trials).toMatchObject({ count: 10_000, seed: 1, downside: null });
    expect(Math.abs(fresh - simulated.value)).toBeLessThan(4 * Math.hypot(error, simulated.error));
    expect(Math.abs(inProof - simulated.value)).toBeLessThan(0.15);
  });

  test("the fresh figure is right even where the tolerance is tiny or vast", () => {
    const skewed = estimatesFrom([ROWS[0], [4, 1, 5], ROWS[4]], -0.3);
    const figuresAt = (riskTolerance) => moneyFigures(plainModel(3, { npv: skewed, riskTolerance }), all(3));
    // The others push the second score up to its kink, where it acts with the slope that leaves the least variance: 3.3.
    const variance = 36 + 3.3 ** 2 + 25 - 0.6 * (6 * 3.3 + 30 + 5 * 3.3);
    expectClose(figuresAt(0.01).trials.certaintyEquivalent.fresh, 23 - variance / 0.02, 1e-3);
    const { trials, expectedValue } = figuresAt(1e7);
    expectClose(trials.certaintyEquivalent.fresh, expectedValue, 1e-6);
    expectClose(trials.certaintyEquivalent.inProof, expectedValue, 1e-6);
  });

  test("the proof's trials reach outcomes too rare for plain ones, and a figure that they still miss is marked", () => {
    const skewed = estimatesFrom(
      [
        [10, 6, 3],
        [4, 4, 5],
        [9, 5, 0],
      ],
      0.8,
      { groupOf: [0, 0, 1], correlation: 0.7 },
    );
    const checkAt = (riskTolerance) =>
      moneyFigures(plainModel(3, { npv: skewed, riskTolerance }), all(3)).trials.certaintyEquivalent;
    const lowerVariance = 77 + 2 * (0.7 * 24 + 0.8 * 50);
    expectClose(checkAt(1).inProof, 23 - lowerVariance / 2, 0.005);
    expect([1, 0.1, 1e7].map((tolerance) => checkAt(tolerance).holds)).toEqual([true, false, true]);
  });

  test("the seed settles the value, and the order of the projects does not", () => {
    const withSeed = (seed, estimates = npv, parts = {}) =>
      valueOf(estimates, 15, all(6), { trials: { count: 500, seed }, ...parts });
    expect(withSeed(2)).not.toBe(withSeed(3));
    const projects = plainModel(6).projects.toReversed();
    expectClose(withSeed(2, estimatesFrom(ROWS.toReversed(), -0.15), { projects }), withSeed(2));
  });
});
