import { expectedUtility } from "../../src/model/expectedUtility";
import { periodOutcomes, weightedOutcome } from "../../src/model/outcomes";
import { riskPremium } from "../../src/model/riskPremium";
import { allPortfolios, forSeeds } from "../support/enumerate";
import { range } from "../support/random";
import { momentsOf, randomModel } from "../support/randomModel";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const U = (model, W) =>
  sum(model.utility.map(({ periods, coefficient }) => periods.reduce((product, t) => product * W[t], coefficient)));

/** A random portfolio of a random model, and plain averages over its scenarios. */
function draw(seed, form = {}) {
  const model = randomModel(seed, { returns: "scenarios", projects: 5, terms: 0, ...form });
  const portfolio = allPortfolios(5)[1 + (seed % 31)];
  const T = model.periods.length;
  const { outcomes, probabilities } = model.returns;
  const returnsIn = (s) => range(T).map((t) => sum(range(5).map((i) => portfolio[i] * outcomes[(s * 5 + i) * T + t])));
  const average = (value) => sum(probabilities.map((probability, s) => probability * value(returnsIn(s))));
  return { model, portfolio, average, forms: [model, { ...model, returns: momentsOf(model.returns) }] };
}

it("E(U), from scenarios or from their moments, is the plain average of U", () => {
  forSeeds(100, (seed) => {
    const { model, portfolio, average, forms } = draw(seed);
    for (const form of forms)
      expect(expectedUtility(form, portfolio)).toBeCloseTo(
        average((W) => U(model, W)),
        9,
      );
  });
});

it("correlations and deviations stand for the covariance that the contract gives", () => {
  forSeeds(50, (seed) => {
    const model = randomModel(seed, { returns: "separable", projects: 4, periods: 3, cross: true });
    const { deviations, correlation, periodCorrelation } = model.returns.covariance;
    const between = (i, j) => (typeof correlation === "number" ? (i === j ? 1 : correlation) : correlation[i * 4 + j]);
    const entry = (a, b) =>
      deviations[a] *
      deviations[b] *
      periodCorrelation[(a % 3) * 3 + (b % 3)] *
      between(Math.floor(a / 3), Math.floor(b / 3));
    const matrix = Float64Array.from(range(12).flatMap((a) => range(12).map((b) => entry(a, b))));
    const full = { ...model, returns: { ...model.returns, covariance: { kind: "full", matrix } } };
    const portfolio = allPortfolios(4)[seed % 16];
    expect(expectedUtility(model, portfolio)).toBeCloseTo(expectedUtility(full, portfolio), 10);
  });
});

it("the risk premium, taken off every mean, leaves U equal to E(U)", () => {
  forSeeds(100, (seed) => {
    const { model, portfolio, average } = draw(seed);
    const premium = riskPremium(model, portfolio);
    const sure = model.periods.map((_, t) => average((W) => W[t]) - premium);
    expect(U(model, sure)).toBeCloseTo(
      average((W) => U(model, W)),
      6,
    );
  });
});

describe("one project that returns 0 or 100 at even odds", () => {
  const bet = (...coefficients) => ({
    ...randomModel(0, { projects: 1, periods: 1, returns: "scenarios", terms: 0 }),
    returns: { kind: "scenarios", outcomes: Float64Array.of(0, 100), probabilities: Float64Array.of(0.5, 0.5) },
    utility: coefficients.map((coefficient, power) => ({ periods: Array(power + 1).fill(0), coefficient })),
  });

  it("has the nearer of a quadratic's two premiums", () => {
    expect(riskPremium(bet(1, -0.002), Uint8Array.of(1))).toBeCloseTo(Math.hypot(200, 50) - 200, 9);
  });

  it("has no premium for the risk-neutral", () => {
    expect(riskPremium(bet(1), Uint8Array.of(1))).toBe(0);
  });
});

it("mean, deviation and skewness are plain averages, by period and weighted", () => {
  forSeeds(60, (seed) => {
    const { model, portfolio, average, forms } = draw(seed, { periods: 3 });
    if (model.returns.probabilities.length === 1) return;
    const spread = (value) => {
      const mean = average(value);
      const deviation = Math.sqrt(average((W) => (value(W) - mean) ** 2));
      const skewness = average((W) => ((value(W) - mean) / deviation) ** 3);
      return {
        mean: expect.closeTo(mean, 8),
        deviation: expect.closeTo(deviation, 8),
        skewness: expect.closeTo(skewness, 4),
      };
    };
    for (const form of forms) {
      expect(periodOutcomes(form, portfolio)).toMatchObject(range(3).map((t) => spread((W) => W[t])));
      expect(weightedOutcome(form, portfolio, [1, 0.9, 0.5])).toEqual(spread((W) => W[0] + 0.9 * W[1] + 0.5 * W[2]));
    }
    expect(periodOutcomes(forms[1], portfolio)[0].distribution).toBeNull();
  });
});

it("percentiles, the chance of a loss and the worst 5% come from the scenarios", () => {
  const outcomes = Float64Array.of(10, -50, 0, -20, 40, -999);
  const returns = { kind: "scenarios", outcomes, probabilities: Float64Array.of(0.25, 0.02, 0.15, 0.08, 0.5, 0) };
  const [{ distribution }] = periodOutcomes(
    { ...randomModel(0, { projects: 1, periods: 1, returns: "scenarios" }), returns },
    Uint8Array.of(1),
  );
  expect(distribution.percentiles.map(({ value }) => value)).toEqual([-20, 0, 10, 40, 40]);
  expect(distribution.chanceOfLoss).toBeCloseTo(0.1, 12);
  expect(distribution.meanOfWorstFivePercent).toBeCloseTo((0.02 * -50 + 0.03 * -20) / 0.05, 9);
});
