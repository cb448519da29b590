import { columnsOf, decode } from "../../src/solver/formulation/columns";
import { formulate } from "../../src/solver/formulation/formulate";
import { propagate, undecided } from "../../src/solver/formulation/rows";
import { Clock } from "../../src/solver/history";
import { ModelSearch } from "../../src/solver/modelSearch";
import { anneal } from "../../src/solver/programme/annealing";
import { Chains, linksOf, neighboursOf } from "../../src/solver/programme/chains";
import { amountsOf, optionsIn, optionsOf, pointOf } from "../../src/solver/programme/options";
import { Passes } from "../../src/solver/programme/passes";
import { Pricing } from "../../src/solver/programme/pricing";
import { Trees } from "../../src/solver/programme/trees";
import { SHORT_CUTS } from "../../src/solver/search/shortCuts";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { frontierOf } from "../../src/solver/knapsack/frontier";
import { utility, withFunds, withRisk } from "../bench/programmes";
import { useEngine } from "../support/engine";
import { allPortfolios, expectClose, forSeeds } from "../support/enumerate";
import { independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomSource, range } from "../support/random";

const { solve, solverOf } = useEngine(ModelSearch);
afterEach(() => jest.restoreAllMocks());

const LINEAR = { value: "sure", terms: 0, floor: false, overruns: false, constant: false, delays: true };

/** Null where the rows alone leave nothing. */
function partsOf(model) {
  const formulation = formulate(model);
  const settled = undecided(formulation.objective.n);
  const options = propagate(formulation.rows, settled) && optionsOf(formulation, settled);
  if (!options) return null;
  const links = linksOf(options);
  const chains = new Chains(options, links);
  const values = Float64Array.from(options.columns, (j) => formulation.objective.polynomial.linear[j] ?? 0);
  const programme = {
    options,
    table: amountsOf(options, [...options.sharedRows, ...chains.looseRows]),
    values,
    constant: 0,
  };
  return {
    formulation,
    options,
    programme,
    pricing: new Pricing(programme, chains),
    neighbours: neighboursOf(options, links),
  };
}

it("at the prices, no plan is worth more than the bound less the loss of any option that it takes", () => {
  let [tight, linked] = [0, 0];
  forSeeds(200, (seed) => {
    const model = mixedModel(seed, { ...LINEAR, rules: seed % 6 });
    const [ranking, parts] = [independentRanking(model), partsOf(model)];
    if (!parts) return expect(ranking).toEqual([]);
    const { formulation, options, pricing } = parts;
    pricing.lower(60, () => false);
    const losses = pricing.lossesAt(pricing.prices);
    for (const { portfolio, value } of ranking) {
      const loss = Math.max(...Array.from(optionsIn(options, formulation.sets, portfolio), (option) => losses[option]));
      expect(pricing.bound - loss).toBeGreaterThan(value - 1e-9);
    }
    tight += Number(pricing.bound < ranking[0]?.value + 1e-6);
    linked += Number(options.pairRows.length > 0);
  });
  expect(Math.min(tight, linked)).toBeGreaterThan(25);
});

it("annealing gives only plans that are feasible, and mostly the best", () => {
  let [tried, best] = [0, 0];
  forSeeds(80, (seed) => {
    const model = mixedModel(seed, { ...LINEAR, rules: seed % 4, resources: 0, projects: 6 });
    const [top] = independentRanking(model);
    if (!top) return;
    const { options, programme, pricing, neighbours } = partsOf(model);
    pricing.lower(60, () => false);
    const found = anneal(
      programme,
      neighbours,
      pricing,
      { start: pricing, mobile: 1, moves: 2000, seed },
      new Clock(null),
    );
    const portfolio = found && decode(columnsOf(model), pointOf(options, found.chosen));
    if (portfolio) expect(judge(model).isFeasible(portfolio)).toBe(true);
    tried++;
    best += Number(portfolio !== null && judge(model).value(portfolio) > top.value - 1e-9);
  });
  expect(best).toBeGreaterThan(0.6 * tried);
});

it.each([
  ["sure values", (model) => model],
  ["funds", withFunds],
  ["funds that are carried over", (model) => ({ ...withFunds(model), carryOver: 0.02 })],
  ["risk", withRisk],
])("past its first dive, the search agrees with the tree of cuts, and every bound on the way holds: %s", (_, vary) => {
  // The first dive alone would finish a model that the tree of cuts can check.
  jest.spyOn(Trees.prototype, "dive").mockReturnValue(false);
  const passes = jest.spyOn(Passes.prototype, "advance");
  forSeeds(2, (seed) => {
    const model = vary(utility(21, seed));
    const { status, expectedUtility, iterations } = solve(model);
    const other = solverOf(
      model,
      SHORT_CUTS.filter((shortCut) => shortCut !== "programme"),
    ).solve(DEFAULT_OPTIONS);
    expect([status, other.status]).toEqual(["optimal", "optimal"]);
    expectClose(expectedUtility, other.expectedUtility, 2e-6);
    for (const { upperBound } of iterations)
      expect(upperBound ?? Infinity).toBeGreaterThan(other.expectedUtility * (1 - 1e-9));
  });
  expect(passes).toHaveBeenCalled();
});

it("a division's frontier holds the best choice for every amount up to its cap", () => {
  forSeeds(30, (seed) => {
    const random = randomSource(seed);
    const [costs, values] = [1, -3].map((least) => Float64Array.from(range(8), () => random.integer(least, 12)));
    const total = (of, columns) => columns.reduce((sum, j) => sum + of[j], 0);
    const bestOf = (choices, amount) =>
      Math.max(...choices.filter((one) => total(costs, one) <= amount).map((one) => total(values, one)));
    const all = allPortfolios(8).map((portfolio) => range(8).filter((j) => portfolio[j]));
    const frontier = frontierOf(range(8), costs, values, 30);
    for (const amount of range(40)) expect(bestOf(frontier, amount)).toBe(bestOf(all, Math.min(amount, 30)));
  });
});

it("one budget over divisions' caps is packed at once, to the value that HiGHS proves", () => {
  forSeeds(4, (seed) => {
    const random = randomSource(seed);
    const use = Float64Array.from(range(45), () => random.integer(30, 360));
    const caps = range(3).map((k) => ({
      label: `Division ${k}`,
      use: use.map((cost, i) => (i % 3 === k ? cost : 0)),
      limit: random.integer(900, 1800),
    }));
    const model = {
      ...utility(45),
      ...{ budgets: [{ label: "1", use, limit: 3500 }], resources: caps, rules: [], delays: undefined },
      npv: { kind: "sure", values: use.map((cost) => Math.round(0.3 * cost) + random.integer(10, 40)) },
    };
    const { expectedUtility, nodes } = solve(model);
    expect([expectedUtility, nodes]).toEqual([solve(model, { method: "linearised" }).expectedUtility, 1]);
  });
});
