import { expectedUtility } from "../../../src/model/expectedUtility";
import { isFeasible } from "../../../src/model/feasibility";
import { Clock } from "../../../src/solver/history";
import { ModelSearch } from "../../../src/solver/modelSearch";
import { SHORT_CUTS } from "../../../src/solver/search/shortCuts";
import { DEFAULT_OPTIONS } from "../../../src/solver/solution";
import { everyPortfolio, plainModel, riskyModel } from "../../model/risk/riskyModel";
import { useEngine } from "../../support/engine";
import { forSeeds } from "../../support/enumerate";
import { randomSource, range } from "../../support/random";

const { engine, solve } = useEngine(ModelSearch);

function expectBest(model, solution) {
  const feasible = everyPortfolio(model).filter((portfolio) => isFeasible(model, portfolio));
  expect(solution.status).toBe(feasible.length > 0 ? "optimal" : "infeasible");
  if (feasible.length === 0) return;
  const best = Math.max(...feasible.map((portfolio) => expectedUtility(model, portfolio)));
  const rounding = 1e-9 * (1 + Math.abs(best));
  expect(isFeasible(model, solution.portfolio)).toBe(true);
  expect(solution.expectedUtility).toBeGreaterThanOrEqual(best - rounding);
  expect(solution.upperBound).toBeGreaterThanOrEqual(best - rounding);
  expect(solution.upperBound).toBeLessThanOrEqual(best + rounding);
  const lowestCut = (portfolio) => {
    const columns = solution.columns ?? model.projects.map((_, project) => ({ project, delay: 0 }));
    const isChosen = columns.map(({ project, delay }) => portfolio[project] === 1 + delay);
    const values = solution.cuts
      .filter(({ kind }) => kind === "floor" || kind === "confidence")
      .map(({ constant, figures }) => figures.reduce((sum, figure, j) => (isChosen[j] ? sum + figure : sum), constant));
    return Math.min(...values);
  };
  expect(Math.min(...feasible.map(lowestCut))).toBeGreaterThanOrEqual(0);
}

test("every mix of risks, delays, carry-over, terms and rules is solved as enumeration solves it", () => {
  forSeeds(120, (seed) => {
    const model = riskyModel(seed, { most: 7 });
    expectBest(model, solve(model, { gap: 0 }));
  });
});

/** Sure values under one budget, in the families that are hardest for knapsack codes. */
function oneRiskyBudget(random, n) {
  const outlays = Float64Array.from(range(n), () => random.integer(random.chance(0.1) ? -10 : 1, 40));
  const valueOf = random.pick([
    (outlay) => outlay,
    (outlay) => outlay + 10,
    (outlay) => outlay - 4,
    (outlay) => outlay * random.uniform(0.2, 0.3),
    () => random.integer(-5, 50),
  ]);
  const spreadOf = random.pick([
    () => 0.2,
    () => random.pick([0, random.uniform(0.1, 0.3)]),
    (outlay) => Math.sqrt(41 - outlay) / (Math.abs(outlay) || 1),
  ]);
  const rules = random.chance(0.3) ? [{ kind: random.pick(["include", "exclude"]), count: null, projects: [0] }] : [];
  return plainModel(n, {
    npv: { kind: "sure", values: outlays.map(valueOf) },
    budgets: [{ label: "Now", use: outlays, limit: random.integer(-5, 15 * n) }],
    overruns: { spreads: outlays.map(spreadOf), correlation: 0, confidence: random.pick([0.6, 0.95, 0.999999]) },
    rules,
  });
}

test("secants solve one budget at a confidence as enumeration does, with sales and settled projects too", () => {
  forSeeds(150, (seed) => {
    const random = randomSource(seed);
    const model = oneRiskyBudget(random, random.integer(1, 9));
    expectBest(model, solve(model, { gap: 0 }));
  });
});

test("secants list the runners-up as enumeration does, ties included", () => {
  forSeeds(100, (seed) => {
    const random = randomSource(seed);
    const model = oneRiskyBudget(random, random.integer(1, 9));
    const keep = { count: 6, extraTies: 0 };
    const query = { gap: 0, clock: new Clock(null), warmStarts: [], keep };
    const { portfolios, proved } = new ModelSearch(engine(), model).answer(query);
    const ranked = everyPortfolio(model)
      .filter((portfolio) => isFeasible(model, portfolio))
      .map((portfolio) => expectedUtility(model, portfolio))
      .sort((a, b) => b - a);
    expect(proved).toBe(true);
    expect(portfolios.map(({ value }) => value)).toEqual(ranked.slice(0, 6).map((value) => expect.closeTo(value, 7)));
  });
});

test("on longer lists, secants agree with the tree, and need only their first cut", () => {
  const others = SHORT_CUTS.filter((shortCut) => shortCut !== "specialists");
  forSeeds(15, (seed) => {
    const model = oneRiskyBudget(randomSource(seed), 18);
    const bySecants = solve(model, { gap: 0 });
    const byTree = new ModelSearch(engine(), model, others).solve({ ...DEFAULT_OPTIONS, gap: 0 });
    expect(bySecants.cutCount).toBeLessThanOrEqual(1);
    expect(bySecants.status).toBe(byTree.status);
    expect(bySecants.expectedUtility ?? 0).toBeCloseTo(byTree.expectedUtility ?? 0, 7);
  });
});
