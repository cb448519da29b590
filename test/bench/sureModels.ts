// Seeded models with sure values. The one-budget families are those of Pisinger, "Where are the hard knapsack problems?"
import type { Model } from "../../src/model/model";
import { randomSource, range } from "../support/random";

export const sum = (values) => values.reduce((total, value) => total + value, 0);
const cents = (amount) => Math.round(100 * amount) / 100;

export function sureModel(values, parts): Model {
  return {
    projects: values.map((_, i) => `Project ${i + 1}`),
    periods: [],
    returns: null,
    utility: [],
    terms: [],
    budgets: [],
    resources: [],
    rules: [],
    npv: { kind: "sure", values: Float64Array.from(values) },
    ...parts,
  };
}

export const limitOf = (label, use, limit) => ({ label: `${label}`, use: Float64Array.from(use), limit });
export const budgetFor = (use, share, label = 1) => limitOf(label, use, Math.round(share * sum(use)));
export const ruleOf = (kind, projects, count = null) => ({ kind, projects, count });

/** Each turns a cost from 1 to `most` into a project's cost and value. */
export const FAMILIES = {
  unrelated: (cost, most, random) => [cost, random.integer(1, most)],
  "weakly-correlated": (cost, most, random) => [cost, Math.max(1, cost + random.integer(-most / 10, most / 10))],
  "strongly-correlated": (cost, most) => [cost, cost + most / 10],
  "inverse-correlated": (cost, most) => [cost + most / 10, cost],
  "almost-correlated": (cost, most, random) => [cost, cost + most / 10 + random.integer(-most / 500, most / 500)],
  "subset-sum": (cost) => [cost, cost],
  "similar-costs": (cost, most, random) => [100 * most + Math.ceil(cost / 10), random.integer(1, most)],
  "two-mark-ups": (cost, most) => [cost, cost + (cost % 6 === 0 ? 0.3 : 0.2) * most],
  ceiling: (cost) => [cost, 3 * Math.ceil(cost / 3)],
  circle: (cost, most) => [cost, Math.round((2 / 3) * Math.sqrt(4 * most * most - (cost - 2 * most) ** 2))],
  spanner: (cost, most, random) => {
    const [base, times] = [Math.ceil((cost % 2 ? 0.062 : 0.146) * most) + 1, random.integer(1, 10)];
    return [times * base, times * (base + Math.ceil(most / 50))];
  },
  "round-numbers": (cost, most, random) => [50 * Math.ceil((20 * cost) / most), 10 * random.integer(1, 30)],
  "one-rate": (cost, _, random) => {
    const exact = cents(cost + random.uniform());
    return [exact, 0.137 * exact];
  },
  "rates-in-cents": (cost, _, random) => {
    const exact = cents(cost + random.uniform());
    return [exact, cents(random.pick([0.1, 0.15, 0.2]) * exact)];
  },
  "rate-and-fee": (cost, most, random) => {
    const exact = cents(cost + random.uniform());
    return [exact, cents(0.2 * exact + most / 50)];
  },
};

export function oneBudget(family, projects, most = 1000, seed = 1): Model {
  const random = randomSource(seed);
  const pairs = range(projects).map(() => FAMILIES[family](random.integer(1, most), most, random));
  const [costs, values] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  return sureModel(values, { budgets: [budgetFor(costs, 0.4)] });
}

/** Log-normal project sizes, with each NPV from 10% to 70% of the outlays. */
export function severalBudgets(projects, periods, seed = 1): Model {
  const random = randomSource(seed);
  const sizes = range(projects).map(() => 500 * Math.exp(0.8 * random.normal()));
  const outlays = range(periods).map((t) =>
    sizes.map((size) => Math.round(size * 0.7 ** t * random.uniform(0.4, 1.6))),
  );
  const values = sizes.map(
    (_, i) => Math.round(10 * sum(outlays.map((use) => use[i])) * random.uniform(0.1, 0.7)) / 10,
  );
  return sureModel(values, { budgets: outlays.map((use, t) => budgetFor(use, 0.4, t + 1)) });
}

/** Chu and Beasley's recipe: each value follows the project's mean outlay. */
export function correlatedBudgets(projects, periods, seed = 1): Model {
  const random = randomSource(seed);
  const outlays = range(periods).map(() => range(projects).map(() => random.integer(1, 1000)));
  const valueOf = (i) => Math.round(sum(outlays.map((use) => use[i])) / periods + random.uniform(0, 500));
  return sureModel(range(projects).map(valueOf), { budgets: outlays.map((use, t) => budgetFor(use, 0.25, t + 1)) });
}

/** Every figure is one of a few round numbers, so that very many portfolios tie. */
export function roundBudgets(projects, periods, seed = 1): Model {
  const random = randomSource(seed);
  const outlays = range(periods).map(() => range(projects).map(() => 50 * random.integer(1, 8)));
  const values = range(projects).map(() => 25 * random.integer(1, 12));
  return sureModel(values, { budgets: outlays.map((use, t) => budgetFor(use, 0.4, t + 1)) });
}

/** Each adds one kind of limit to a model. */
export const LIMITS = {
  options: (model) => ({
    ...model,
    budgets: model.budgets.map((budget) => ({ ...budget, limit: Math.round(budget.limit / 3) })),
    rules: range(model.projects.length >> 2).map((k) => ruleOf("exclusive", [4 * k, 4 * k + 1, 4 * k + 2, 4 * k + 3])),
  }),
  rules(model, random = randomSource(2)) {
    const n = model.projects.length;
    const shapes = [
      ["requires", 2],
      ["exclusive", 3],
      ["requires any", 3],
      ["together", 2],
    ];
    const rules = range(n >> 2).map((k) => ruleOf(shapes[k % 4][0], random.sample(n, shapes[k % 4][1])));
    return { ...model, rules: [ruleOf("include", random.sample(n, 2)), ...rules] };
  },
  "few-rules": (model, random = randomSource(2)) => ({
    ...model,
    rules: ["exclusive", "requires", "exclusive"].map((kind) => ruleOf(kind, random.sample(model.projects.length, 2))),
  }),
  groups(model) {
    const [{ use, limit }] = model.budgets;
    const inGroup = (k) => use.map((cost, i) => (i % 5 === k ? cost : 0));
    return { ...model, resources: range(5).map((k) => limitOf(`Group ${k}`, inGroup(k), (0.15 + 0.04 * k) * limit)) };
  },
  count: (model) => ({
    ...model,
    rules: [ruleOf("at most", range(model.projects.length), Math.round(0.3 * model.projects.length))],
  }),
};
