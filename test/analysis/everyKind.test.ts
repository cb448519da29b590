import { analyse } from "../../src/analysis/analyse";
import { isAllowed } from "../../src/model/trialCheck";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { bestForEachChoice, independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";

const { solverOf } = useEngine();

/** Solves models with every mix of features, half of them by branching alone, and hands over a way to ask about each. */
function forSolvedModels(draws, form, property) {
  forSeeds(draws, (seed) => {
    const model = mixedModel(seed, { projects: 1 + (seed % 5), ...form(seed) });
    const solver = solverOf(model, (seed >> 8) % 2 ? [] : undefined);
    const { portfolio: chosen } = solver.solve(DEFAULT_OPTIONS);
    if (chosen) property({ seed, model, chosen, ask: (request) => analyse(solver, chosen, request, DEFAULT_OPTIONS) });
  });
}

function expectFinding(model, { proved, portfolio }, best) {
  const { isFeasible, value } = judge(model);
  expect(proved).toBe(true);
  expectClose(portfolio && value(portfolio), best?.value ?? null, 1e-6);
  if (best) expect(isFeasible(portfolio)).toBe(true);
}

const anyForm = (seed) => ({ financing: seed % 3 === 0, replan: seed % 4 === 0 });

it("alternatives are the best different choices of projects, each at its best starts", () => {
  let delayed = 0;
  forSolvedModels(
    100,
    (seed) => ({ ...anyForm(seed), delays: seed % 4 > 0, projects: 5 }),
    ({ seed, model, ask }) => {
      const count = 1 + (seed % 7);
      const { portfolios } = ask({ kind: "alternatives", count });
      const expected = bestForEachChoice(
        // Fresh trials may rule out what keeps a floor on the model's own.
        independentRanking(model).filter(({ portfolio }) => !model.floor || isAllowed(model, portfolio)),
      );
      expect(portfolios.length).toBeGreaterThanOrEqual(Math.min(count, expected.length));
      portfolios.forEach((finding, rank) => expectFinding(model, finding, expected[rank]));
      expect(bestForEachChoice(portfolios)).toEqual(portfolios);
      delayed += Number(portfolios.some(({ portfolio }) => portfolio.some((start) => start > 1)));
    },
  );
  expect(delayed).toBeGreaterThan(10);
});

it("a reversed decision funds or drops the project, at whatever starts are then best", () => {
  forSolvedModels(100, anyForm, ({ model, chosen, ask }) => {
    const all = independentRanking(model);
    ask({ kind: "flips" }).flips.forEach((flip, i) => {
      const isReversed = ({ portfolio }) => !portfolio[i] !== !chosen[i];
      expectFinding(model, flip, all.find(isReversed));
      if (flip.portfolio) expect(isReversed(flip)).toBe(true);
    });
  });
});

it("the frontier is the best at each level of the budgets", () => {
  forSolvedModels(60, anyForm, ({ model, ask }) => {
    for (const point of ask({ kind: "frontier", factors: [1.5, 0.5, 1, 0.8] }).points) {
      const budgets = model.budgets.map((budget) => ({ ...budget, limit: budget.limit * point.factor }));
      expectFinding({ ...model, budgets }, point, independentRanking({ ...model, budgets })[0]);
    }
  });
});

it("with financing, a what-if and each case of the sweep are valued at their own budgets", () => {
  let repriced = 0;
  const form = (seed) => ({
    financing: true,
    borrowing: seed % 4 > 0,
    value: ["sure", "normal"][seed % 2],
    projects: 4,
  });
  forSolvedModels(60, form, ({ seed, model, chosen, ask }) => {
    const at = (limitOf) => ({
      ...model,
      budgets: model.budgets.map((one, k) => ({ ...one, limit: limitOf(one.limit, k) })),
    });
    const expectAt = (changed, finding) => {
      const [best] = independentRanking(changed);
      expectFinding(changed, finding, best);
      expectClose(finding.expectedUtility, best?.value ?? null, 1e-6);
    };
    const budget = seed % model.budgets.length;
    const change = { forced: [], budgets: [{ budget, limit: model.budgets[budget].limit / 2 }] };
    expectAt(
      at((limit, k) => (k === budget ? limit / 2 : limit)),
      ask({ kind: "whatIf", change }).best,
    );

    const { points, projects } = ask({ kind: "robustness" });
    const scaled = (factor) => at((limit) => limit * (limit < 0 ? 2 - factor : factor));
    for (const point of points.filter(({ toleranceFactor }) => toleranceFactor === 1)) {
      expectAt(scaled(point.budgetFactor), point);
      repriced += Number(`${point.portfolio}` === `${chosen}` && point.expectedUtility !== points[0].expectedUtility);
    }
    for (const factor of [0.83, 0.96, 1.04, 1.17]) {
      const [best] = independentRanking(scaled(factor));
      best?.portfolio.forEach((start, i) => expect(projects[i].verdict).not.toBe(start ? "never" : "always"));
    }
  });
  expect(repriced).toBeGreaterThan(0);
});

it("in money, the risk comparison multiplies the tolerance, and the risk-neutral choice has no tolerance or floor", () => {
  const inMoney = (seed) => ({ ...anyForm(seed), value: ["sure", "normal", "scenarios", "estimates"][seed % 4] });
  forSolvedModels(40, inMoney, ({ model, ask }) => {
    const { chosen, riskNeutral, sweep, done, total } = ask({ kind: "risk", marked: null });
    const neutral = { ...model, riskTolerance: undefined, floor: undefined };
    expect([chosen.proved, done]).toEqual([true, total]);
    expectFinding(neutral, riskNeutral, independentRanking(neutral)[0]);
    for (const point of sweep) {
      const variant = { ...model, riskTolerance: model.riskTolerance && model.riskTolerance * point.toleranceFactor };
      expectFinding(variant, point, independentRanking(variant)[0]);
    }
    const { expectedReturn, riskPremium, deviation } = chosen.figures;
    expectClose(expectedReturn, judge(neutral).value(chosen.portfolio));
    expectClose(expectedReturn - riskPremium, judge(model).value(chosen.portfolio));
    expect(ask({ kind: "outcomes" }).whole).toMatchObject({
      expectedValue: expectedReturn,
      deviation: expect.closeTo(deviation, 6),
    });
  });
});
