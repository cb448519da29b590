import { checkGroupCorrelations, checkSemidefinite } from "../../src/model/correlationCheck";
import { expectedUtility, utilityAt } from "../../src/model/expectedUtility";
import { breachesOf, isFeasible } from "../../src/model/feasibility";
import { moneyFigures, moneyValues } from "../../src/model/figures";
import { downsideOf } from "../../src/model/risk/downside";
import { correlationMatrix } from "../../src/model/risk/scores";
import { meanOfWorst } from "../../src/model/risk/worstShare";
import { expectClose, forSeeds } from "../support/enumerate";
import { randomSource, range } from "../support/random";
import { LINKS, estimatesFrom, plainModel, randomEstimates } from "./risk/riskyModel";
import { meanWithError, simulate } from "./risk/simulation";

const both = Uint8Array.of(1, 1);
const exactly = (value) => ({ value: expect.closeTo(value, 9), error: null });
/** The totals are 30, −10, 5 and 12. */
const scenarios = {
  kind: "scenarios",
  outcomes: Float64Array.of(20, 10, -4, -6, 5, 0, 2, 10),
  probabilities: Float64Array.of(0.2, 0.05, 0.25, 0.5),
};

test("without risk both values are the NPV, and there are no outcomes to show", () => {
  const terms = [{ projects: [0, 1], value: 4 }];
  const model = plainModel(2, {
    npv: { kind: "sure", values: Float64Array.of(10, 22) },
    terms,
    delays: { most: [], rate: 0.1 },
  });
  expect(moneyFigures(model, Uint8Array.of(1, 2))).toMatchObject({
    expectedValue: expect.closeTo(34, 12),
    certaintyEquivalent: expect.closeTo(34, 12),
    deviation: 0,
    outcomes: null,
    trials: null,
  });
});

test("scenarios give exact figures, and one on the edge of the worst share counts in part", () => {
  const model = plainModel(2, { npv: scenarios, floor: { least: -2.5, share: 0.1 } });
  const { expectedValue, deviation, outcomes, floor, trials } = moneyFigures(model, both);
  expectClose(expectedValue, 12.75);
  expectClose(deviation, Math.sqrt(180 + 5 + 6.25 + 72 - 12.75 ** 2));
  expect(outcomes).toMatchObject({
    sampled: null,
    low: exactly(5),
    median: exactly(12),
    high: exactly(30),
    chanceOfLoss: exactly(0.05),
    meanOfWorst: exactly(-2.5),
  });
  expect(outcomes.histogram.filter(({ chance }) => chance > 0)).toEqual(
    [
      [-10, 0.05],
      [4, 0.25],
      [12, 0.5],
      [30, 0.2],
    ].map(([from, chance]) => ({ from, to: from + 2, chance: expect.closeTo(chance, 12) })),
  );
  expect([floor.downside, trials]).toEqual([-2.5, null]);
  expect(isFeasible(model, both)).toBe(true);
  const higher = { ...model, floor: { least: -2.499999, share: 0.1 } };
  expect(breachesOf(higher, both).floor).toBe(higher.floor);
  expect(isFeasible({ ...higher, terms: [{ projects: [0, 1], value: 1 }] }, both)).toBe(true);
});

test("normal NPVs give the figures of the tables, and a floor needs no trials", () => {
  const npv = estimatesFrom(
    [
      [4, 3, 3],
      [1, 4, 4],
    ],
    0,
  );
  const { deviation, outcomes, floor, trials } = moneyFigures(
    plainModel(2, { npv, floor: { least: 0, share: 0.1 } }),
    both,
  );
  expect([deviation, trials]).toEqual([5, null]);
  expect(outcomes).toMatchObject({
    low: exactly(5 - 5 * 1.2815515655446),
    chanceOfLoss: exactly(0.158655253931457),
    meanOfWorst: exactly(5 - 5 * 1.754983319324868),
  });
  expectClose(floor.downside, outcomes.meanOfWorst.value);
});

test("one estimate gives back its own low, median and high", () => {
  const npv = estimatesFrom([[10, 8 / 1.2815515655446, 20 / 1.2815515655446]], 0);
  const { low, median, high } = moneyFigures(plainModel(1, { npv }), Uint8Array.of(1)).outcomes;
  [low, median, high].forEach(({ value, error }, k) => {
    expect(error).toBeLessThan(0.15);
    expect(Math.abs(value - [2, 10, 30][k])).toBeLessThan(4 * error + 0.001);
  });
});

test.each(LINKS)("estimates with the correlation %j agree with an independent simulation", (link) => {
  const random = randomSource(link.length);
  const npv = randomEstimates(random, 5, link, false);
  const model = plainModel(5, { npv, floor: { least: 0, share: 0.2 }, delays: { most: [], rate: 0.25 } });
  const figures = moneyFigures(model, Uint8Array.of(1, 2, 0, 1, 1));
  const simulated = simulate(npv, [1, 0.8, 0, 1, 1], 100_000, random).sort();
  const { mean, deviation, error } = meanWithError(simulated);
  const { low, high, chanceOfLoss, meanOfWorst: worst, histogram } = figures.outcomes;
  expect(Math.abs(figures.expectedValue - mean)).toBeLessThan(4 * error);
  expectClose(figures.deviation, deviation, 0.012);
  const worstFifth = meanWithError(simulated.subarray(0, 20_000)).mean;
  const misses = [low.value - simulated[10_000], high.value - simulated[90_000], worst.value - worstFifth];
  expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.04 * deviation);
  expect(Math.abs(chanceOfLoss.value - simulated.filter((value) => value < 0).length / 100_000)).toBeLessThan(0.007);
  expectClose(
    histogram.reduce((sum, { chance }) => sum + chance, 0),
    1,
  );
  expect(figures.trials.downside).toMatchObject({
    inProof: figures.floor.downside,
    fresh: worst.value,
    error: worst.error,
  });
  expect(Math.abs(figures.floor.downside - worstFifth)).toBeLessThan(0.06 * deviation);
});

test("the error of a fresh figure is about its spread from seed to seed", () => {
  const npv = estimatesFrom([[10, 6, 3, 0.9, -5]], 0);
  const figures = range(12).map(
    (seed) => moneyFigures(plainModel(1, { npv, trials: { count: 100, seed } }), Uint8Array.of(1)).outcomes.meanOfWorst,
  );
  const ratio =
    meanWithError(figures.map(({ value }) => value)).deviation / meanWithError(figures.map(({ error }) => error)).mean;
  expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(2));
});

test("the cubic's certainty equivalent has its expected utility, and moments alone give no percentiles", () => {
  const utility = [1, -0.01, 0.00002].map((coefficient, k) => ({ periods: range(k + 1).map(() => 0), coefficient }));
  const model = plainModel(2, { periods: ["1"], utility, returns: scenarios });
  const { expectedValue, certaintyEquivalent } = moneyValues(model, both);
  expectClose(expectedValue, 12.75);
  expectClose(utilityAt(utility, [certaintyEquivalent]), expectedUtility(model, both));
  expect(moneyFigures(model, both).outcomes.low).toEqual(exactly(5));

  const covariance = { kind: "full", matrix: Float64Array.of(9, 0, 0, 16) };
  const returns = { kind: "moments", means: Float64Array.of(4, 1), covariance, thirdMoments: [] };
  expect(moneyFigures({ ...model, returns }, both)).toMatchObject({ expectedValue: 5, deviation: 5, outcomes: null });
  expectClose(downsideOf({ ...model, npv: scenarios, terms: [{ projects: [0], value: 9 }] }, both), -2.5);
});

test("the mean of the worst share matches a sort, with ties and uneven probabilities", () => {
  forSeeds(200, (seed) => {
    const random = randomSource(seed);
    const counts = range(random.integer(1, 25)).map(() => random.integer(1, 3));
    const outcomes = Float64Array.from(counts, () => random.integer(-4, 4));
    const sorted = counts.flatMap((count, s) => range(2 * count).map(() => outcomes[s])).sort((a, b) => a - b);
    const probabilities = Float64Array.from(counts, (count) => (2 * count) / sorted.length);
    const taken = random.integer(1, sorted.length);
    let weighted = 0;
    const mean = meanOfWorst(
      outcomes,
      probabilities,
      taken / sorted.length,
      (s, weight) => (weighted += weight * outcomes[s]),
    );
    expectClose(mean, meanWithError(sorted.slice(0, taken)).mean);
    expectClose(weighted, mean);
  });
});

test("two one-number correlations hold together exactly when their matrix does", () => {
  const verdicts = new Set();
  forSeeds(400, (seed) => {
    const random = randomSource(seed);
    const groupOf = range(random.integer(1, 9)).map(() => random.integer(-1, 2));
    const [overall, inGroup] = range(2).map(() => random.integer(-6, 10) / 10);
    const rows = groupOf.map(() => [0, 1, 1]);
    const matrix = correlationMatrix(estimatesFrom(rows, overall, { groupOf, correlation: inGroup }));
    const verdict = checkGroupCorrelations(overall, inGroup, groupOf);
    expect(verdict === "valid").toBe(checkSemidefinite(matrix).verdict === "valid");
    verdicts.add(verdict);
  });
  expect([...verdicts]).toEqual(expect.arrayContaining(["valid", "impossible"]));
});
