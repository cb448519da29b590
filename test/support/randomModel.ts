import type { Model } from "../../src/model/model";
import { randomSource, range } from "./random";

const RULE_KINDS = ["include", "exclude", "at most", "at least", "exactly", "exclusive", "requires", "together"];

/**
 * A small model of any form. Whatever `options` leaves open is drawn from the seed:
 * projects, periods, rules and terms (counts), returns ("scenarios", "separable", "full" or "none"),
 * attitude ("averse", "borderline" or "wild") and cross (cross-period utility).
 */
export function randomModel(seed, options: Record<string, number | string | boolean> = {}): Model {
  const random = randomSource(seed);
  const drawn = {
    projects: random.integer(1, 10),
    periods: random.integer(1, 3),
    returns: random.pick(["scenarios", "scenarios", "separable", "separable", "full", "none"]),
    attitude: random.pick(["averse", "borderline", "wild"]),
    cross: random.chance(0.5),
    rules: random.pick([0, 0, 1, 3]),
    terms: random.pick([0, 0, 2, 12]),
  };
  const form = { ...drawn, ...options };
  const n = form.projects;
  const T = form.returns === "none" ? 0 : form.periods;
  const limit = (label, lowest) => {
    const use = Float64Array.from(range(n), () => Math.round(100 * random.uniform(lowest, 2)) / 100);
    return {
      label,
      use,
      limit: Math.round(100 * random.uniform(0.3, 0.8) * use.reduce((sum, value) => sum + value)) / 100,
    };
  };
  const whole = random.chance(0.5);
  const termValue = () => (whole ? random.integer(-3, 4) : random.normal() + 0.3);
  return {
    projects: range(n).map((i) => `Project ${i + 1}`),
    periods: range(T).map((t) => `${t + 1}`),
    budgets: range(random.integer(1, 3)).map((t) => limit(`${t + 1}`, 0)),
    resources: range(random.pick([0, 0, 1])).map(() => limit("Staff", -1)),
    rules: range(form.rules).map(() => randomRule(random, n)),
    returns: T === 0 ? null : randomReturns(random, form.returns, n, T),
    utility: randomUtility(random, form, n, T),
    terms: [
      ...range(T === 0 ? n : 0).map((i) => ({ projects: [i], value: termValue() })),
      ...range(form.terms).map(() => ({ projects: random.sample(n, random.integer(1, 3)), value: termValue() })),
    ],
  };
}

function randomRule(random, n) {
  const kind = random.pick(RULE_KINDS);
  const projects = random.sample(n, kind === "include" || kind === "exclude" ? 1 : random.integer(2, 4));
  return { kind, projects, count: ["at most", "at least", "exactly"].includes(kind) ? random.integer(1, 2) : null };
}

function randomUtility(random, { attitude, cross }, n, T) {
  const tolerance = n * { averse: random.uniform(2, 4), borderline: random.uniform(0.3, 1.2), wild: 1 }[attitude];
  const sized = (periods, coefficient) => ({
    periods,
    coefficient: (attitude === "wild" ? 2 * random.normal() : coefficient) / tolerance ** (periods.length - 1),
  });
  const own = range(T).flatMap((t) => [sized([t], 0.9 ** t), sized([t, t], -0.5), sized([t, t, t], 1 / 6)]);
  const crossed = [
    sized([0, 1], -0.2),
    sized([0, 0, 1], 0.05),
    sized([0, T - 1, T - 1], -0.03),
    sized([0, 1, 2], 0.04),
  ];
  return [...own, ...crossed.filter(({ periods }) => cross && T > 1 && periods.every((t) => t < T))];
}

function randomReturns(random, kind, n, T) {
  const count = random.integer(1, 9);
  const weights = range(count).map(() => random.uniform(0.2, 1));
  const means = Float64Array.from(range(n * T), () => random.uniform(-0.3, 1.5));
  const outcomes = weights.flatMap(() => {
    const market = random.normal();
    return [...means].map((mean) => mean + 0.4 * market + 0.6 * random.normal());
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  const probabilities = Float64Array.from(weights, (weight) => weight / total);
  const scenarios = { kind: "scenarios", outcomes: Float64Array.from(outcomes), probabilities };
  if (kind === "scenarios") return scenarios;
  if (kind === "full") return momentsOf(scenarios);

  const triples = range(random.pick([0, 3])).map(() =>
    range(3)
      .map(() => random.integer(0, n * T - 1))
      .sort((a, b) => a - b),
  );
  const distinct = new Map(
    [...range(n * T).map((a) => [a, a, a]), ...triples].map((triple) => [triple.join(), triple]),
  );
  return {
    kind: "moments",
    means,
    covariance: {
      kind: "separable",
      deviations: means.map(() => (random.chance(0.1) ? 0 : random.uniform(0.1, 1.2))),
      correlation: random.chance(0.3) ? random.pick([0, 0.4, 1]) : typedCorrelation(random, n),
      periodCorrelation: typedCorrelation(random, T),
    },
    thirdMoments: [...distinct.values()].map((returns) => ({ returns, value: 0.3 * random.normal() })),
  };
}

/** Of low rank and rounded, as people type them, so often slightly indefinite. */
function typedCorrelation(random, size) {
  const rank = random.integer(2, 6);
  const loadings = range(size).map(() => {
    const vector = range(rank).map(() => random.normal() + 0.5);
    return vector.map((value) => value / Math.hypot(...vector));
  });
  const entry = (a, b) => Math.round(100 * a.reduce((sum, value, k) => sum + value * b[k], 0)) / 100;
  return Float64Array.from(loadings.flatMap((a) => loadings.map((b) => entry(a, b))));
}

/** The full moments of a table of scenarios, by plain averages. */
export function momentsOf({ outcomes, probabilities }) {
  const size = outcomes.length / probabilities.length;
  const all = range(size);
  const means = Float64Array.from(all, (a) => probabilities.reduce((sum, p, s) => sum + p * outcomes[s * size + a], 0));
  const central = (indices) =>
    probabilities.reduce(
      (sum, p, s) => sum + indices.reduce((product, a) => product * (outcomes[s * size + a] - means[a]), p),
      0,
    );
  const triples = all.flatMap((a) => all.slice(a).flatMap((b) => all.slice(b).map((c) => [a, b, c])));
  return {
    kind: "moments",
    means,
    covariance: {
      kind: "full",
      matrix: Float64Array.from(all.flatMap((a) => all.map((b) => central([Math.min(a, b), Math.max(a, b)])))),
    },
    thirdMoments: triples.map((returns) => ({ returns, value: central(returns) })),
  };
}
