import { analyse } from "../../src/analysis/analyse";
import { utilityWithTolerance } from "../../src/analysis/riskAversion";
import { expectedUtility, utilityAt } from "../../src/model/expectedUtility";
import { isFeasible } from "../../src/model/feasibility";
import { portfolioMoments } from "../../src/model/portfolioMoments";
import { Finisher } from "../../src/solver/search/finisher";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { expireAfterChecks, useEngine } from "../support/engine";
import { expectClose, forSeeds, ranking } from "../support/enumerate";
import { range } from "../support/random";
import { randomModel } from "../support/randomModel";

const { solverOf } = useEngine();

afterEach(() => jest.restoreAllMocks());

/** Solves random feasible models, and hands over a way to ask about each. */
function forSolvedModels(draws, form, property) {
  forSeeds(draws, (seed) => {
    const model = randomModel(seed, { projects: 1 + (seed % 8), ...form });
    const solver = solverOf(model);
    const { portfolio: chosen } = solver.solve(DEFAULT_OPTIONS);
    if (chosen) property({ seed, model, chosen, ask: (request) => analyse(solver, chosen, request, DEFAULT_OPTIONS) });
  });
}

function expectFinding(model, finding, best) {
  expect(finding.proved).toBe(true);
  expectClose(finding.expectedUtility, best?.value ?? null, 1e-6);
  if (!best) return;
  expect(isFeasible(model, finding.portfolio)).toBe(true);
  expect(expectedUtility(model, finding.portfolio)).toBe(finding.expectedUtility);
}

const withBudgetsTimes = (model, factor) => ({
  ...model,
  budgets: model.budgets.map((budget) => ({ ...budget, limit: budget.limit * factor })),
});

describe.each(["with its short cuts", "by branching alone"])("%s", (way) => {
  beforeEach(() => {
    if (way === "with its short cuts") return;
    for (const method of ["byScan", "byEnumeration"]) jest.spyOn(Finisher.prototype, method).mockReturnValue(false);
  });

  it("alternatives are the head of the enumeration, with every tie of the last", () => {
    let ties = 0;
    forSolvedModels(100, {}, ({ seed, model, ask }) => {
      const count = 1 + (seed % 7);
      const { portfolios, tiesLeftOut } = ask({ kind: "alternatives", count });
      const all = ranking(model);
      const last = all[Math.min(count, all.length) - 1].value;
      const expected = all.filter(({ value }) => value >= last - 1e-9 * Math.abs(last));
      expect(portfolios).toHaveLength(Math.min(expected.length, count + 20));
      expect(tiesLeftOut).toBe(expected.length > count + 20);
      portfolios.forEach((finding, rank) => expectFinding(model, finding, expected[rank]));
      expect(new Set(portfolios.map(({ portfolio }) => portfolio.join())).size).toBe(portfolios.length);
      if (portfolios.length > count) ties++;
    });
    expect(ties).toBeGreaterThan(0);
  });

  it("flips are the best with each decision reversed, or impossible", () => {
    let impossible = 0;
    forSolvedModels(60, {}, ({ model, chosen, ask }) => {
      const all = ranking(model);
      ask({ kind: "flips" }).flips.forEach((flip, i) => {
        expectFinding(
          model,
          flip,
          all.find(({ portfolio }) => portfolio[i] !== chosen[i]),
        );
        if (flip.portfolio) expect(flip.portfolio[i]).toBe(1 - chosen[i]);
        else impossible++;
      });
    });
    expect(impossible).toBeGreaterThan(5);
  });

  it("the frontier is the best at each level of the budgets, or infeasible", () => {
    let infeasible = 0;
    forSolvedModels(60, {}, ({ model, ask }) => {
      const factors = [1.2, 0, 0.6, 1, 3, 0.6];
      const { points, done } = ask({ kind: "frontier", factors });
      expect([done, ...points.map(({ factor }) => factor)]).toEqual([6, ...factors]);
      for (const point of points) {
        const scaled = withBudgetsTimes(model, point.factor);
        expectFinding(scaled, point, ranking(scaled)[0]);
        if (!point.portfolio) infeasible++;
      }
    });
    expect(infeasible).toBeGreaterThan(5);
  });

  it("the risk-neutral portfolio and the sweep are the best under their utilities", () => {
    forSolvedModels(40, {}, ({ model, chosen, ask }) => {
      const everything = chosen.map(() => 1);
      const result = ask({ kind: "risk", marked: everything });
      const expectBestUnder = (utility, { portfolio, proved, expectedUtility: value }) => {
        const variant = { ...model, utility };
        expect([proved, value]).toEqual([true, expectedUtility(model, portfolio)]);
        expectClose(expectedUtility(variant, portfolio), ranking(variant)[0].value, 1e-6);
      };
      expectBestUnder(model.utility, result.chosen);
      expectBestUnder(
        model.utility.filter(({ periods }) => periods.length === 1),
        result.riskNeutral,
      );
      const centre = portfolioMoments(model, chosen).means;
      for (const point of result.sweep)
        expectBestUnder(utilityWithTolerance(model, centre, point.toleranceFactor), point);
      expect(result.marked).toMatchObject({
        feasible: isFeasible(model, everything),
        expectedUtility: expectedUtility(model, everything),
      });
    });
  });
});

it("the sweep multiplies the risk tolerance at the centre by its factor", () => {
  const model = randomModel(3, { returns: "scenarios", periods: 1, attitude: "averse" });
  const tolerance = (utility) => {
    const [below, at, above] = [1.999, 2, 2.001].map((outcome) => utilityAt(utility, [outcome]));
    return -((above - below) / 0.002) / ((above - 2 * at + below) / 1e-6);
  };
  for (const factor of [0.25, 1, 8])
    expectClose(tolerance(utilityWithTolerance(model, [2], factor)), factor * tolerance(model.utility), 1e-4);
});

it("a flip's cost in money, taken off every period, makes the chosen portfolio as good as the flip", () => {
  forSolvedModels(30, { returns: "scenarios", attitude: "averse" }, ({ model, chosen, ask }) => {
    const member = chosen.indexOf(1);
    const [T, size] = [model.periods.length, model.periods.length * chosen.length];
    for (const { moneyCost, expectedUtility: value } of ask({ kind: "flips" }).flips) {
      if (value === null || member < 0) continue;
      const outcomes = model.returns.outcomes.map(
        (outcome, k) => outcome - (Math.floor((k % size) / T) === member ? moneyCost : 0),
      );
      expect(expectedUtility({ ...model, returns: { ...model.returns, outcomes } }, chosen)).toBeCloseTo(value, 9);
    }
  });
});

it("a stopped analysis calls proved only what is", () => {
  const model = randomModel(11, { projects: 8, rules: 0, returns: "separable" });
  const all = ranking(model);
  const chosen = all[0].portfolio;
  const marks = range(30).flatMap((checks) => {
    expireAfterChecks(checks);
    const { flips, done } = analyse(solverOf(model), chosen, { kind: "flips" }, DEFAULT_OPTIONS);
    expect(done).toBe(flips.filter(({ proved }) => proved).length);
    flips.forEach(
      (flip, i) =>
        flip.proved &&
        expectFinding(
          model,
          flip,
          all.find(({ portfolio }) => portfolio[i] !== chosen[i]),
        ),
    );
    return flips.map(({ proved }) => proved);
  });
  expect(new Set(marks)).toEqual(new Set([true, false]));
});

it("a portfolio that is not the best is not called proved", () => {
  const model = randomModel(11, { projects: 8, rules: 0, returns: "separable" });
  expect(
    analyse(solverOf(model), ranking(model)[3].portfolio, { kind: "risk", marked: null }, DEFAULT_OPTIONS).chosen
      .proved,
  ).toBe(false);
});
