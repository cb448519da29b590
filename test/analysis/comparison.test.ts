import { analyse } from "../../src/analysis/analyse";
import { rankedPortfolio } from "../../src/analysis/ranking";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { randomSource, range } from "../support/random";

const { solverOf } = useEngine();
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Independent normal NPVs under yearly budgets, with answers by arithmetic of its own. */
function capitalPlan(seed, { isRisky = seed % 2 === 0, canSlip = seed % 3 === 0 } = {}) {
  const random = randomSource(seed);
  const n = random.integer(3, canSlip ? 6 : 8);
  const costs = range(n).map(() => random.integer(10, 90));
  const means = costs.map((cost) => cost * random.uniform(-0.1, 0.8));
  const deviations = costs.map((cost) => (isRisky ? cost * random.uniform(0, 1) : 0));
  const limits = range(canSlip ? 2 : 1).map(() => Math.round(sum(costs) * random.uniform(0.2, 0.5)));
  const [tolerance, rate] = [isRisky ? 60 : Infinity, 0.1];
  const model = {
    projects: range(n).map((i) => `Project ${i + 1}`),
    periods: [],
    budgets: limits.map((limit, t) => ({
      label: `${t + 1}`,
      limit,
      use: Float64Array.from(costs, (c) => (t ? 0 : c)),
    })),
    resources: [],
    rules: [],
    returns: null,
    utility: [],
    terms: [],
    npv: isRisky
      ? {
          kind: "normal",
          means: Float64Array.from(means),
          covariance: Float64Array.from(range(n * n), (k) => (k % (n + 1) ? 0 : deviations[k / (n + 1)] ** 2)),
        }
      : { kind: "sure", values: Float64Array.from(means) },
    riskTolerance: isRisky ? tolerance : undefined,
    delays: canSlip ? { most: costs.map(() => 1), rate } : undefined,
  };
  const stake = (start) => (start ? (1 + rate) ** (1 - start) : 0);
  const worth = (starts, R = tolerance) =>
    sum([...starts].map((start, i) => stake(start) * means[i] - (stake(start) * deviations[i]) ** 2 / (2 * R)));
  const choices = limits.length + 1;
  const plans = range(choices ** n).map((code) => range(n).map((i) => Math.floor(code / choices ** i) % choices));
  const fits = (starts, caps = limits) =>
    caps.every((cap, t) => sum(costs.filter((_, i) => starts[i] === t + 1)) <= cap);
  const best = ({ caps = limits, R = tolerance, where = (starts) => starts.length > 0 } = {}) =>
    plans
      .filter((starts) => fits(starts, caps) && where(starts))
      .reduce((leader, starts) => (leader && worth(leader, R) >= worth(starts, R) ? leader : starts), null);

  const solver = solverOf(model);
  const { portfolio: chosen } = solver.solve(DEFAULT_OPTIONS);
  const ask = (request) => analyse(solver, chosen, request, DEFAULT_OPTIONS);
  return { random, model, costs, means, deviations, limits, tolerance, worth, fits, best, chosen, ask };
}

const oneBudget = (costs, values, limit, more = {}) => ({
  projects: costs.map((_, i) => `Project ${i + 1}`),
  periods: [],
  budgets: [{ label: "1", use: Float64Array.from(costs), limit }],
  resources: [],
  rules: [],
  returns: null,
  utility: [],
  terms: [],
  npv: { kind: "sure", values: Float64Array.from(values) },
  ...more,
});
const rule = (kind, projects, count = null) => ({ kind, projects, count });

test.each([
  ["goes on past a project that does not fit", oneBudget([6, 5, 4], [12, 9, 4], 10), [1, 0, 1]],
  ["funds no loss, even with money left", oneBudget([1, 1, 1], [3, 0, -1], 10), [1, 0, 0]],
  ["takes what costs nothing first", oneBudget([10, -2, 0], [10, 1, 1], 8), [1, 1, 1]],
  ["starts with what is mandatory", oneBudget([6, 5], [12, -1], 10, { rules: [rule("include", [1])] }), [0, 1]],
  ["keeps to options", oneBudget([1, 1, 1], [3, 2, 1], 9, { rules: [rule("exclusive", [0, 1])] }), [1, 0, 1]],
  [
    "is not held up by a minimum",
    oneBudget([1, 1, 1], [3, 2, 1], 9, { rules: [rule("exactly", [0, 1, 2], 2)] }),
    [1, 1, 0],
  ],
])("ranking %s", (_, model, funded) => {
  expect([...rankedPortfolio(model)]).toEqual(funded);
});

test("each baseline is the portfolio that its name says, and its gain is the difference in money", () => {
  const seen = new Set();
  forSeeds(60, (seed) => {
    const { random, model, costs, means, limits, worth, fits, best, chosen, ask } = capitalPlan(seed);
    const inSheet = Uint8Array.from(costs, () => Number(random.chance(0.4)));
    const ranking = costs.map(() => 0);
    const left = [...limits];
    for (const i of range(costs.length).sort((a, b) => means[b] / costs[b] - means[a] / costs[a])) {
      const period = left.findIndex((money) => costs[i] <= money);
      if (means[i] <= 0 || period < 0) continue;
      ranking[i] = 1 + period;
      left[period] -= costs[i];
    }
    const wanted = {
      ranking,
      sheet: [...inSheet],
      ...(model.riskTolerance && { riskBlind: best({ R: Infinity }) }),
      ...(model.delays && { noDelay: best({ where: (starts) => !starts.includes(2) }) }),
    };
    const { baselines, done, total } = ask({ kind: "comparison", inSheet });
    expect(done).toBe(total);
    expect(Object.fromEntries(baselines.map(({ kind, portfolio }) => [kind, [...portfolio]]))).toEqual(wanted);
    for (const { kind, portfolio, expectedUtility, gain, feasible, proved } of baselines) {
      expectClose(expectedUtility, worth(portfolio));
      expect(gain).toBeCloseTo(worth(chosen) - worth(portfolio), 9);
      expect([feasible, proved]).toEqual([fits(portfolio), true]);
      if (gain > 0) seen.add(kind);
    }
  });
  expect(seen.size).toBe(4);
});

test("each closest call is the best portfolio that reverses its projects", () => {
  let calls = 0;
  forSeeds(60, (seed) => {
    const { worth, best, chosen, ask } = capitalPlan(seed);
    for (const { projects, moneyCost } of ask({ kind: "comparison", inSheet: null }).closestCalls) {
      for (const i of projects) {
        const reversed = best({ where: (starts) => !starts[i] !== !chosen[i] });
        expect(moneyCost).toBeCloseTo(worth(chosen) - worth(reversed), 4);
        calls++;
      }
    }
  });
  expect(calls).toBeGreaterThan(100);
});

test("a what-if is the best portfolio after the change, or is proved impossible", () => {
  let impossible = 0;
  forSeeds(80, (seed) => {
    const { random, costs, limits, worth, best, chosen, ask } = capitalPlan(seed);
    const forced = random
      .sample(costs.length, random.integer(0, 3))
      .map((project) => ({ project, funded: random.chance(0.6) }));
    const limit = Math.round(limits[0] * random.uniform(0.5, 2));
    const { best: found } = ask({ kind: "whatIf", change: { forced, budgets: [{ budget: 0, limit }] } });
    const wanted = best({
      caps: limits.with(0, limit),
      where: (starts) => forced.every(({ project, funded }) => Boolean(starts[project]) === funded),
    });
    expect(found.proved).toBe(true);
    expect(found.portfolio && [...found.portfolio]).toEqual(wanted);
    if (wanted) expect(found.moneyCost).toBeCloseTo(worth(chosen) - worth(wanted), 9);
    else impossible++;
  });
  expect(impossible).toBeGreaterThan(3);
});

test("the sweep finds each point's best, and counts how often each project is funded", () => {
  forSeeds(30, (seed) => {
    const { model, costs, limits, tolerance, worth, best, ask } = capitalPlan(seed);
    const { points, projects, portfolioCount } = ask({ kind: "robustness" });
    const wanted = points.map(({ toleranceFactor, budgetFactor }) =>
      best({ R: tolerance * toleranceFactor, caps: limits.map((limit) => limit * budgetFactor + 1e-9) }),
    );
    expect(portfolioCount).toBe(model.riskTolerance ? 9 : 5);
    expect(points.map(({ portfolio }) => [...portfolio])).toEqual(wanted);
    points.forEach(({ figures }, k) => expectClose(figures.expectedValue, worth(wanted[k], Infinity)));
    costs.forEach((_, i) => {
      const timesFunded = wanted.filter((starts) => starts[i]).length;
      expect(projects[i].timesFunded).toBe(timesFunded);
    });
  });
});
