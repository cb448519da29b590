import { analyse } from "../../src/analysis/analyse";
import { commonStep } from "../../src/solver/formulation/commonStep";
import { Clock } from "../../src/solver/history";
import { SHORT_CUTS } from "../../src/solver/search/shortCuts";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { FAMILIES, LIMITS, oneBudget, sureModel } from "../bench/sureModels";
import { expireAfterChecks, useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { randomSource, range } from "../support/random";
import { sureCase } from "../support/sureCase";

const { solve, solverOf } = useEngine();
afterEach(() => jest.restoreAllMocks());

const bestOf = (solver, count) =>
  solver.answer({ gap: 0, clock: new Clock(null), warmStarts: [], keep: { count, extraTies: 0 } });

/** The textbook table by whole costs, with the best values for each. Each group allows one of its projects. */
function bestByTable({ budgets: [{ use, limit }], npv: { values }, rules }, count) {
  let table = range(limit + 1).map((cost) => (cost === 0 ? [0] : []));
  for (const group of rules.length > 0 ? rules.map(({ projects }) => projects) : range(use.length).map((i) => [i])) {
    table = table.map((best, cost) => {
      const added = group.flatMap((i) => (table[cost - use[i]] ?? []).map((value) => value + values[i]));
      return [...best, ...added].sort((a, b) => b - a).slice(0, count);
    });
  }
  return table
    .flat()
    .sort((a, b) => b - a)
    .slice(0, count);
}

it.each([
  [[150, -250, 0], 50],
  [[1234567.89, 7654321.12, 0.1 + 0.2], 0.01],
  [[10 / 1.07, 25 / 1.07], 5 / 1.07],
  [[Math.PI, Math.E, Math.SQRT2], undefined],
  [[1e15, 1], undefined],
  [[0, 0], undefined],
])("the common step of %j is %s", (figures, step) => {
  expect(commonStep(Float64Array.from(figures))?.step).toEqual(step && expect.closeTo(step, 12));
});

it("with each short cut on and off, the best portfolios of hard sure models are those of enumeration", () => {
  forSeeds(200, (seed) => {
    const model = sureCase(seed);
    const ranking = independentRanking(model);
    const one = SHORT_CUTS[seed % SHORT_CUTS.length];
    for (const shortCuts of [SHORT_CUTS, [one], SHORT_CUTS.filter((other) => other !== one)]) {
      const count = 1 + 3 * (seed % 3);
      const { portfolios, proved } = bestOf(solverOf(model, shortCuts), count);
      expect([proved, portfolios.length]).toEqual([true, Math.min(count, ranking.length)]);
      portfolios.forEach(({ value }, rank) => expectClose(value, ranking[rank].value));
    }
  });
});

const WHOLE_COSTS = Object.keys(FAMILIES).filter((family) => !/rate|similar/.test(family));

it.each(WHOLE_COSTS)("one budget, %s: the best values and every bound agree with a table by cost", (family) => {
  forSeeds(2, (seed) => {
    const plain = oneBudget(family, 60, 100, seed);
    const model = seed % 2 ? LIMITS.options(plain) : plain;
    const expected = bestByTable(model, 4);
    const solution = solve(model);
    expect(solution).toMatchObject({
      status: "optimal",
      expectedUtility: expected[0],
      upperBound: expected[0],
      nodes: 1,
    });
    for (const { upperBound } of solution.iterations) expect(upperBound).toBeGreaterThanOrEqual(expected[0]);
    expect(bestOf(solverOf(model), 4).portfolios.map(({ value }) => value)).toEqual(expected);
  });
});

it.each(["strongly-correlated", "inverse-correlated", "almost-correlated", "rate-and-fee"])(
  "a multiplier on the count loses nothing where values are %s",
  (family) => {
    forSeeds(6, (seed) => {
      const model = oneBudget(family, 24, 1e6, seed);
      const values = (shortCuts) => bestOf(solverOf(model, shortCuts), 1 + 4 * (seed % 2)).portfolios;
      const expected = values(["scan", "fixing", "heuristics"]);
      values(SHORT_CUTS).forEach(({ value }, rank) => expectClose(value, expected[rank].value));
    });
  },
);

it("a packing that is stopped leaves a portfolio and a true bound", () => {
  const model = oneBudget("strongly-correlated", 100, 1e6);
  const best = solve(model).expectedUtility;
  expireAfterChecks(3);
  const { status, expectedUtility, upperBound } = solve(model);
  expect(status).toBe("stopped");
  expect(expectedUtility).toBeLessThan(best);
  expect(expectedUtility).toBeGreaterThan(0.97 * best);
  expect(upperBound).toBeGreaterThanOrEqual(best);
});

it("a best value of 0 in decimals ends the search, however many portfolios reach it", () => {
  const random = randomSource(1);
  const tenths = () => Float64Array.from(range(40), () => random.integer(10, 40) / 10);
  const budgets = ["1", "2"].map((label) => ({ label, use: tenths(), limit: 50 }));
  const values = range(40).map((i) => budgets[0].use[i] + budgets[1].use[i]);
  const objectiveCell = { label: "Unspent", address: "A1", minimises: true, constant: -100 };
  expireAfterChecks(20_000);
  const { status, expectedUtility } = solve(sureModel(values, { budgets, objectiveCell }));
  expect([status, expectedUtility]).toEqual(["optimal", expect.closeTo(0, 9)]);
});

it("alternatives that differ only by how cents were rounded are listed to within the gap", () => {
  const solver = solverOf(oneBudget("rate-and-fee", 200, 1e6));
  const { portfolio, upperBound } = solver.solve(DEFAULT_OPTIONS);
  expireAfterChecks(300);
  const { done, portfolios } = analyse(solver, portfolio, { kind: "alternatives", count: 5 }, DEFAULT_OPTIONS);
  expect(done).toBe(1);
  expectClose(portfolios[4].expectedUtility, upperBound, 2e-6);
});

it("where every project ties under several limits, swaps fill the budget at the first node", () => {
  const model = LIMITS.groups(oneBudget("subset-sum", 300));
  expect(solve(model)).toMatchObject({ status: "optimal", expectedUtility: model.budgets[0].limit, nodes: 1 });
});

it("a budget is met to the last cent of a billion, and not a cent more", () => {
  const use = Float64Array.of(600_000_000.1, 400_000_000.2, 400_000_000.21, 1);
  const model = sureModel([10, 5, 6, 1], { budgets: [{ label: "1", use, limit: 1_000_000_000.3 }] });
  expect([...solverOf(model).solve(DEFAULT_OPTIONS).portfolio]).toEqual([1, 1, 0, 0]);
});
