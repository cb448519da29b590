import { analyse } from "../../src/analysis/analyse";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { expireAfterChecks, useEngine } from "../support/engine";
import { forSeeds } from "../support/enumerate";
import { independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";

const { solverOf } = useEngine();
afterEach(() => jest.restoreAllMocks());

const scaled = (model, factor) => ({
  ...model,
  budgets: model.budgets.map((budget) => ({ ...budget, limit: budget.limit + (factor - 1) * Math.abs(budget.limit) })),
});

/** By halving, with no formula for what a portfolio needs. */
function leastFactor(model, portfolio, [low, high]) {
  const fits = (factor) => model.budgets.every((_, t) => judge(scaled(model, factor)).keepsBudget(t, portfolio));
  if (fits(low)) return low;
  while (high - low > 1e-10) [low, high] = fits((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
  return high;
}

const isLevel = (value, best) => value >= best - 1e-11 * Math.abs(best);

/** Every portfolio that is best, or ties for it, at some budget factor in the range. */
function bestBetween(model, from, to) {
  const found = [];
  const better = [];
  let ceiling = Infinity;
  for (const { portfolio, value } of independentRanking(scaled(model, to))) {
    while (better.length > 0 && !isLevel(value, better[0].value)) ceiling = Math.min(ceiling, better.shift().factor);
    if (ceiling <= from) break;
    const factor = leastFactor(model, portfolio, [from, to]);
    if (factor < ceiling - 1e-9) found.push(portfolio);
    better.push({ value, factor });
  }
  return found;
}

function bestAtTolerance(model, factor) {
  const ranking = independentRanking({ ...model, riskTolerance: model.riskTolerance * factor });
  return ranking.filter(({ value }) => isLevel(value, ranking[0].value)).map(({ portfolio }) => portfolio);
}

function verdictsOf(portfolios) {
  return [...portfolios[0].keys()].map((i) => {
    const funded = portfolios.filter((portfolio) => portfolio[i]).length;
    return funded === 0 ? "never" : funded === portfolios.length ? "always" : "borderline";
  });
}

function swept(model, beforeSweep = () => undefined) {
  const solver = solverOf(model);
  const { portfolio } = solver.solve(DEFAULT_OPTIONS);
  beforeSweep();
  return portfolio && analyse(solver, portfolio, { kind: "robustness" }, DEFAULT_OPTIONS);
}

const drawn = (seed, features) =>
  mixedModel(seed, { value: ["sure", "normal", "scenarios"][seed % 3], rules: seed % 2, groupLimits: 0, ...features });

test("the verdicts are those of enumeration, over every budget in the range and every tie", () => {
  const seen = { between: 0, tie: 0, always: 0, never: 0, impossible: 0 };
  const features = [{}, { carryOver: true }, { delays: true }, { overruns: true }, { whole: true, twins: true }];
  forSeeds(150, (seed) => {
    const model = drawn(seed, features[seed % 5]);
    const sweep = swept(model);
    if (!sweep) return;
    const tolerances = model.riskTolerance ? [0.25, 0.5, 2, 4] : [];
    const best = [...bestBetween(model, 0.8, 1.2), ...tolerances.flatMap((factor) => bestAtTolerance(model, factor))];
    expect(sweep.projects.map(({ verdict }) => verdict)).toEqual(verdictsOf(best));
    expect([sweep.done, sweep.covered]).toEqual([sweep.total, { budgets: { from: 0.8, to: 1.2 }, tolerances }]);
    for (const { verdict, timesFunded, reversal } of sweep.projects) {
      if (!reversal) seen[verdict]++;
      else if (reversal.isTie) seen.tie++;
      else if (timesFunded % sweep.portfolioCount === 0) seen.between++;
    }
    if (sweep.impossibleBelow === null) return;
    seen.impossible++;
    const [under, at] = [-1e-9, 1e-9].map((step) => independentRanking(scaled(model, sweep.impossibleBelow + step)));
    expect([under.length, at.length > 0]).toEqual([0, true]);
  });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(0);
});

test("with funds, loans and interest, no budget in the range reverses a verdict, and each reversal is real", () => {
  let reversed = 0;
  forSeeds(25, (seed) => {
    const model = drawn(seed, {
      financing: true,
      total: false,
      projects: 4,
      delays: false,
      tolerance: false,
      floor: false,
    });
    const sweep = swept(model);
    if (!sweep) return;
    expect(sweep.covered.budgets).toEqual({ from: 0.8, to: 1.2 });
    const bestAt = (factor) => {
      const ranking = independentRanking(scaled(model, factor));
      return ranking.filter(({ value }) => value > ranking[0].value - 1e-7).map(({ portfolio }) => portfolio);
    };
    const best = [0.8, 0.85, 0.9, 0.95, 0.98, 1, 1.03, 1.07, 1.13, 1.2].flatMap((factor) => bestAt(factor).slice(0, 1));
    sweep.projects.forEach(({ verdict, reversal }, i) => {
      if (!reversal) return expect(verdictsOf(best)[i]).toBe(verdict);
      reversed++;
      const around = [-1e-9, 1e-9].flatMap((step) => bestAt(reversal.budgetFactor + step));
      expect(verdictsOf([...bestAt(1), ...around])[i]).toBe("borderline");
    });
  });
  expect(reversed).toBeGreaterThan(5);
});

test("a project that is best only between two of the points is borderline, and says where", () => {
  const model = {
    ...drawn(0, { projects: 3, tolerance: false, floor: false, overruns: false, delays: false, constant: false }),
    ...{ resources: [], terms: [], carryOver: undefined, outlays: undefined },
    budgets: [{ label: "1", use: Float64Array.of(80, 104, 108), limit: 100 }],
    npv: { kind: "sure", values: Float64Array.of(1, 2, 3) },
  };
  expect(swept(model).projects[1]).toEqual({
    timesFunded: 0,
    verdict: "borderline",
    reversal: { budgetFactor: expect.closeTo(1.04, 12), toleranceFactor: 1, isTie: false },
  });
});

test("a sweep that runs out of time is right about all that it says it covered", () => {
  let partial = 0;
  forSeeds(80, (seed) => {
    const model = drawn(seed, { tolerance: false, delays: false, projects: 8 });
    const sweep = swept(model, () => expireAfterChecks(5 + (seed % 40)));
    jest.restoreAllMocks();
    if (!sweep?.covered.budgets) return;
    const { from, to } = sweep.covered.budgets;
    if (to - from < 0.39) {
      partial++;
      expect(sweep.done).toBeLessThan(sweep.total);
    }
    const wanted = verdictsOf(bestBetween(model, from, to));
    sweep.projects.forEach(({ verdict }, i) => expect(["borderline", wanted[i]]).toContain(verdict));
  });
  expect(partial).toBeGreaterThan(5);
});
