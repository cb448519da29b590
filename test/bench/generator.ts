import type { Model } from "../../src/model/model";
import { randomSource, range } from "../support/random";

const SECTORS = 6;
const [WITHIN_SECTOR, ACROSS_SECTORS] = [0.5, 0.15];

/**
 * A seeded capital budget: log-normal project sizes, five budgets that fund about 40% of the outlays,
 * sectors that move together, skewed returns, and a cubic utility of `tolerance` times the total mean in reach.
 * With `scenarios`, the returns are that many draws in place of moments.
 */
export function generateModel({ projects: n, periods: T = 5, scenarios = 0, tolerance = 2, seed = 1 }): Model {
  const random = randomSource(seed);
  const sizes = range(n).map(() => Math.exp(0.7 * random.normal()));
  const sectors = range(n).map(() => random.integer(0, SECTORS - 1));
  const budgets = range(Math.min(T, 5)).map((t) => {
    const use = Float64Array.from(sizes, (size) => size * 0.72 ** t * random.uniform(0.4, 1.6));
    return { label: `${t + 1}`, use, limit: 0.4 * use.reduce((sum, value) => sum + value) };
  });
  const traits = sizes.map((size) => ({
    yield: size * random.uniform(0.5, 1.3),
    risk: random.uniform(0.3, 1),
    skew: random.uniform(-1, 1.5),
  }));
  const means = Float64Array.from(
    traits.flatMap((trait) => range(T).map((t) => trait.yield * (0.5 + 0.1 * t) * random.uniform(0.6, 1.4))),
  );
  const deviations = means.map((mean, a) => mean * traits[Math.floor(a / T)].risk);
  const utility = range(T).flatMap((t) => {
    const R = tolerance * 0.5 * traits.reduce((sum, _, i) => sum + means[i * T + t], 0);
    return [1, -1 / (2 * R), 1 / (6 * R * R)].map((value, power) => ({
      periods: Array(power + 1).fill(t),
      coefficient: value * 0.92 ** t,
    }));
  });

  const moments = () => ({
    kind: "moments" as const,
    means,
    covariance: {
      kind: "separable" as const,
      deviations,
      correlation: new Float64Array(n * n).map((_, k) =>
        k % (n + 1) === 0 ? 1 : sectors[k % n] === sectors[Math.floor(k / n)] ? WITHIN_SECTOR : ACROSS_SECTORS,
      ),
      periodCorrelation: sharedCorrelation(T, 0),
    },
    thirdMoments: range(n * T).map((a) => ({
      returns: [a, a, a],
      value: traits[Math.floor(a / T)].skew * deviations[a] ** 3,
    })),
  });
  function draws() {
    const outcomes = new Float64Array(scenarios * n * T);
    for (const s of range(scenarios)) {
      for (const t of range(T)) {
        const market = Math.sqrt(ACROSS_SECTORS) * random.normal();
        const shared = range(SECTORS).map(() => market + Math.sqrt(WITHIN_SECTOR - ACROSS_SECTORS) * random.normal());
        for (let i = 0; i < n; i++) {
          const shock = shared[sectors[i]] + Math.sqrt(1 - WITHIN_SECTOR) * random.normal();
          outcomes[(s * n + i) * T + t] = means[i * T + t] + deviations[i * T + t] * shock;
        }
      }
    }
    return { kind: "scenarios" as const, outcomes, probabilities: new Float64Array(scenarios).fill(1 / scenarios) };
  }

  return {
    projects: range(n).map((i) => `Project ${i + 1}`),
    periods: range(T).map((t) => `${t + 1}`),
    budgets,
    resources: [],
    rules: [],
    returns: scenarios > 0 ? draws() : moments(),
    utility,
    terms: [],
  };
}

function sharedCorrelation(size, correlation) {
  return new Float64Array(size * size).map((_, k) => (k % (size + 1) === 0 ? 1 : correlation));
}

const coefficientOf = (model, periods) =>
  model.utility.find((monomial) => monomial.periods.join() === periods.join()).coefficient;

function withCrossUtility(model) {
  const crossed = range(model.periods.length - 1).flatMap((t) => [
    { periods: [t, t + 1], coefficient: 0.4 * coefficientOf(model, [t + 1, t + 1]) },
    { periods: [t, t, t + 1], coefficient: 0.25 * coefficientOf(model, [t + 1, t + 1, t + 1]) },
  ]);
  return { ...model, utility: [...model.utility, ...crossed] };
}

/** Each adds one feature to a model with moments. */
export const FEATURES = {
  "cross-utility": withCrossUtility,
  // Correlation between periods changes E(U) only through cross-period utility.
  "period-correlation": (model) => ({
    ...withCrossUtility(model),
    returns: {
      ...model.returns,
      covariance: { ...model.returns.covariance, periodCorrelation: sharedCorrelation(model.periods.length, 0.4) },
    },
  }),
  synergies: (model, random) => ({
    ...model,
    terms: range(10).map((k) => ({
      projects: random.sample(model.projects.length, k < 8 ? 2 : 3),
      value: random.uniform(0.2, 1) * (k % 3 === 2 ? -1 : 1),
    })),
  }),
  rules: (model, random) => ({
    ...model,
    rules: range(30).map((k) => {
      const [kind, count, size] = [
        ["exclusive", null, 3],
        ["requires", null, 2],
        ["at most", 3, 6],
        ["at least", 1, 6],
        ["together", null, 2],
        ["exclusive", null, 2],
      ][k % 6];
      return { kind, count, projects: random.sample(model.projects.length, size) };
    }),
  }),
  "co-skewness": (model, random) => {
    const T = model.periods.length;
    const { deviations } = model.returns.covariance;
    const entries = range(8).map((k) => {
      const [a, b, c] = random.sample(model.projects.length, 3).map((i) => i * T + (k % T));
      const returns = k % 2 ? [a, a, b] : [a, b, c];
      return {
        returns,
        value: returns.reduce((product, index) => product * deviations[index], random.uniform(-0.6, 0.6)),
      };
    });
    return { ...model, returns: { ...model.returns, thirdMoments: [...model.returns.thirdMoments, ...entries] } };
  },
  "risk-loving": (model) => ({
    ...model,
    utility: model.utility.map(({ periods, coefficient }) => ({
      periods,
      coefficient: periods.length === 2 ? -coefficient : coefficient,
    })),
  }),
  // Convex for small outcomes in some periods and for large ones in the others.
  "s-shaped": (model) => ({
    ...model,
    utility: model.utility.map(({ periods, coefficient }) => ({
      periods,
      coefficient: coefficient * [1, 3, 18][periods.length - 1] * (periods.length > 1 && periods[0] % 2 ? -1 : 1),
    })),
  }),
};
