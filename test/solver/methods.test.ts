import { expectedUtility } from "../../src/model/expectedUtility";
import { isFeasible } from "../../src/model/feasibility";
import { METHODS } from "../../src/solver/solution";
import { generateModel } from "../bench/generator";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds, ranking } from "../support/enumerate";
import { range } from "../support/random";
import { momentsOf, randomModel } from "../support/randomModel";

const { solve } = useEngine();

function expectBest(model, solution) {
  const [best] = ranking(model);
  expect(solution.status).toBe(best ? "optimal" : "infeasible");
  if (!best) return;
  expect(isFeasible(model, solution.portfolio)).toBe(true);
  expect(solution.expectedUtility).toBe(expectedUtility(model, solution.portfolio));
  expectClose(solution.expectedUtility, best.value, 1e-6);
  expect(solution.gap).toBeLessThanOrEqual(1e-6);
  expect(solution.iterations.at(-1)).toMatchObject({
    lowerBound: solution.expectedUtility,
    upperBound: solution.upperBound,
  });
  for (const { lowerBound, upperBound } of solution.iterations) {
    expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(best.value);
    expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(best.value - 1e-9 * Math.abs(best.value) - 1e-12);
  }
}

function inAnotherUnit(model, factor) {
  const scaled = (values) => values.map((value) => value * factor);
  return {
    ...model,
    budgets: model.budgets.map((budget) => ({ ...budget, use: scaled(budget.use), limit: budget.limit * factor })),
    returns: { ...model.returns, outcomes: scaled(model.returns.outcomes) },
    utility: model.utility.map(({ periods, coefficient }) => ({
      periods,
      coefficient: coefficient / factor ** (periods.length - 1),
    })),
    terms: model.terms.map((term) => ({ ...term, value: term.value * factor })),
  };
}

function knapsack(values, outlays, limit) {
  return {
    ...randomModel(0, { projects: values.length, returns: "none", rules: 0 }),
    budgets: [{ label: "1", use: Float64Array.from(outlays), limit }],
    resources: [],
    terms: values.map((value, i) => ({ projects: [i], value })),
  };
}

describe.each(METHODS)("%s", (method) => {
  const draws = method === "auto" ? 300 : 40;

  it("agrees with enumeration on every form of model", () => {
    forSeeds(draws, (seed) => {
      const model = randomModel(seed, method === "auto" ? {} : { projects: 1 + (seed % 7) });
      expectBest(model, solve(model, { method }));
    });
  });

  it("makes the same choice in any unit of money", () => {
    forSeeds(draws / 5, (seed) => {
      const model = randomModel(seed, { returns: "scenarios", projects: 6 });
      const { portfolio } = solve(model, { method });
      for (const factor of [1e-6, 1e3, 1e12])
        expect(solve(inAnotherUnit(model, factor), { method }).portfolio).toEqual(portfolio);
    });
  });

  it("gives the same answer from the moments as from the scenarios", () => {
    forSeeds(draws / 5, (seed) => {
      const model = randomModel(seed, { returns: "scenarios", projects: 6 });
      const [fromScenarios, fromMoments] = [model, { ...model, returns: momentsOf(model.returns) }].map((form) =>
        solve(form, { method }),
      );
      expect(fromMoments.portfolio).toEqual(fromScenarios.portfolio);
      expectClose(fromMoments.expectedUtility, fromScenarios.expectedUtility);
    });
  });

  it("gives the same history every time", () => {
    const history = () => {
      const { portfolio, cuts, iterations } = solve(randomModel(5, { projects: 8, returns: "separable", rules: 0 }), {
        method,
      });
      return { portfolio, cuts, bounds: iterations.map(({ lowerBound, upperBound }) => [lowerBound, upperBound]) };
    };
    expect(history()).toEqual(history());
  });

  it.each([
    ["a budget overspent by less than any tolerance", knapsack([9, 8, 1], [6e11, 4e11 + 5, 3e11], 1e12), [1, 0, 1]],
    ["a budget spent to the cent", knapsack([2, 3, 4], [0.1, 0.2, 0.3], 0.3), [1, 1, 0]],
    ["nothing that fits", knapsack([2, 3], [5, 6], 1), [0, 0]],
    ["nothing worth having", knapsack([-2, -3], [1, 1], 5), [0, 0]],
    ["a negative budget that a sale must meet", knapsack([-2, -3, 4], [-1, -3, 1], -2), [0, 1, 1]],
  ])("handles %s", (_, model, portfolio) => {
    expect(solve(model, { method })).toMatchObject({ status: "optimal", portfolio: Uint8Array.from(portfolio) });
  });

  it("gives no portfolio and no claim when there is no time at all", () => {
    expect(solve(randomModel(5, { rules: 0 }), { method, timeLimitSeconds: 0 }).status).toBe("stopped");
  });
});

describe("values of very different sizes", () => {
  it("do not mislead auto", () => {
    forSeeds(60, (seed) => {
      const model = randomModel(seed, { projects: 9 });
      model.terms.push(
        ...range(3).map((k) => ({ projects: [k, k + 1 + (seed % 5)], value: -(10 ** (6 + (seed % 9))) })),
      );
      model.terms.push({ projects: [8], value: 1e15 });
      model.budgets[0].use[8] = 1e13;
      expectBest(model, solve(model));
    });
  });

  it("do not mislead auto when one project's value dwarfs its tangents' constants", () => {
    forSeeds(30, (seed) => {
      const model = generateModel({ projects: 11, periods: 1, seed });
      model.terms.push({ projects: [0], value: -(10 ** (14 + (seed % 5))) });
      expectBest(model, solve(model));
    });
  });

  it.each(["paper", "linearised"])("are refused by %s", (method) => {
    expect(() => solve(knapsack([1, 2, 3, 1e12], [1, 1, 1, 9], 2), { method })).toThrow(/Use the method "auto"/);
  });
});
