import { isFeasible } from "../../src/model/feasibility";
import { columnsOf, encode } from "../../src/solver/formulation/columns";
import { formulate } from "../../src/solver/formulation/formulate";
import { FREE, propagate, undecided } from "../../src/solver/formulation/rows";
import { PersistentLp } from "../../src/solver/highs";
import { Clock } from "../../src/solver/history";
import { enumerate } from "../../src/solver/search/enumeration";
import { Finisher } from "../../src/solver/search/finisher";
import { LocalSearch } from "../../src/solver/heuristics/localSearch";
import { Master } from "../../src/solver/search/master";
import { Neighbourhoods } from "../../src/solver/heuristics/neighbourhoods";
import { Preparation } from "../../src/solver/search/preparation";
import { PrimalHeuristics } from "../../src/solver/heuristics/primalHeuristics";
import { Scan } from "../../src/solver/search/scan/scan";
import { scanMoves } from "../../src/solver/search/scan/moves";
import { fixByReducedCosts } from "../../src/solver/search/fixing";
import { applyProgress } from "../../src/solver/solution";
import { FEATURES, generateModel } from "../bench/generator";
import { expireAfterChecks, useEngine } from "../support/engine";
import { expectClose, forSeeds, ranking } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomSource, range } from "../support/random";
import { randomModel } from "../support/randomModel";

const { engine, solve } = useEngine();

afterEach(() => jest.restoreAllMocks());

const disable = (...methods) =>
  methods.forEach((method) => jest.spyOn(Finisher.prototype, method).mockReturnValue(false));
const agreesWith = (decisions, portfolio) =>
  decisions.every((decision, i) => decision === FREE || decision === portfolio[i]);

function expectBest(model, solution) {
  const [best] = ranking(model);
  expect(solution.status).toBe(best ? "optimal" : "infeasible");
  expectClose(solution.expectedUtility, best?.value ?? null, 1e-6);
}

/** A random node of a random model, half of them with any mix of features. It lists its points, and sets a cutoff among them. */
function randomNode(seed, options = {}, form = {}) {
  const random = randomSource(seed);
  const model = random.chance(0.5)
    ? randomModel(seed, { projects: 9, ...options })
    : mixedModel(seed, {
        projects: 5,
        delays: true,
        value: random.pick(["sure", "sure", "scenarios", "cubic"]),
        ...options,
        ...form,
      });
  const columns = columnsOf(model);
  const decisions = undecided(columns.length).map(() => (random.chance(0.8) ? FREE : random.pick([0, 0, 1])));
  const inside = independentRanking(model)
    .map(({ portfolio, value }) => ({ portfolio: encode(columns, portfolio), value }))
    .filter(({ portfolio }) => agreesWith(decisions, portfolio));
  const cutoff = (inside[random.integer(0, 12)]?.value ?? -1e3) + 1e-7;
  const seen = [];
  return {
    model,
    decisions,
    inside,
    rows: formulate(model).rows,
    wanted: inside.filter(({ value }) => value > cutoff).map(({ portfolio }) => portfolio.join()),
    collector: { cutoff, seen, consider: (y) => Math.sign(seen.push(y.join())) },
  };
}

function relax({ model, rows, decisions }) {
  const preparation = new Preparation(engine(), formulate(model));
  const { parts } = preparation.decomposition;
  const cuts = parts.map((part, k) => ({ ...part.cutAt(preparation.survey.start, preparation.survey.start), part: k }));
  for (const constraint of preparation.formulation.convexConstraints)
    cuts.push({ ...constraint.cutAt(preparation.survey.start), kind: constraint.cutKind, part: null });
  const master = new Master(engine(), rows, cuts, parts.length, undecided(decisions.length));
  const relaxation = master.solve(decisions);
  master.dispose();
  return relaxation;
}

describe("at a node", () => {
  it("propagation keeps every feasible portfolio", () => {
    forSeeds(100, (seed) => {
      const { rows, decisions, inside } = randomNode(seed);
      expect(propagate(rows, decisions) || inside.length === 0).toBe(true);
      expect(inside.every(({ portfolio }) => agreesWith(decisions, portfolio))).toBe(true);
    });
  });

  it("the master's bound holds, and reduced-cost fixing keeps every portfolio above the cutoff", () => {
    let fixed = 0;
    forSeeds(100, (seed) => {
      const node = randomNode(seed);
      const relaxation = relax(node);
      if (node.inside.length === 0) return;
      expect(relaxation.bound).toBeGreaterThanOrEqual(node.inside[0].value - 1e-12);
      const decisions = node.decisions.slice();
      fixByReducedCosts(relaxation, node.collector.cutoff, decisions);
      fixed += decisions.filter((decision, i) => decision !== node.decisions[i]).length;
      expect(node.wanted.every((portfolio) => agreesWith(decisions, portfolio.split(",").map(Number)))).toBe(true);
    });
    expect(fixed).toBeGreaterThan(20);
  });

  it("a whole scan meets every portfolio above the cutoff, however it is split and whatever rules tie projects", () => {
    let jointMoves = 0;
    forSeeds(500, (seed) => {
      const node = randomNode(seed, { rules: seed % 5 });
      if (node.wanted.length === 0) return;
      const { decisions, collector } = node;
      const relaxation = relax(node);
      const scan = new Scan(decisions, relaxation, collector);
      const plan = scan.wholePlan();
      expect(scan.run({ ...plan, tableMoves: Math.min(plan.tableMoves, seed % 8) }, Infinity)).toBeLessThan(Infinity);
      expect(collector.seen).toEqual(expect.arrayContaining(node.wanted));

      const { moves } = scanMoves(decisions, relaxation, collector.cutoff);
      jointMoves += moves.filter(({ columns }) => columns.length > 1).length;
      expect(new Set(collector.seen).size).toBe(collector.seen.length);
    });
    expect(jointMoves).toBeGreaterThan(50);
  });

  it("enumeration meets every portfolio above the cutoff", () => {
    forSeeds(100, (seed) => {
      const { model, rows, decisions, collector, wanted } = randomNode(seed, {}, { tolerance: false });
      const { objective, sets } = formulate(model);
      enumerate(objective.expand(sets), rows, decisions, collector, new Clock(null));
      expect(collector.seen).toEqual(expect.arrayContaining(wanted));
    });
  });

  it("local search offers only feasible portfolios, and mostly the best", () => {
    const found = [];
    forSeeds(60, (seed) => {
      const { model, rows, decisions, collector, inside } = randomNode(seed);
      if (inside.length === 0) return;
      const search = new LocalSearch(formulate(model), rows, new Clock(null));
      search.runFrom(new Float64Array(decisions.length).fill(1), decisions, 30, { ...collector, cutoff: -Infinity });
      expect(inside.map(({ portfolio }) => portfolio.join())).toEqual(expect.arrayContaining(collector.seen));
      found.push(collector.seen.includes(inside[0].portfolio.join()));
    });
    expect(found.filter(Boolean).length).toBeGreaterThan(0.7 * found.length);
  });
});

it("before any cut, the climb comes within 0.1% of the bound on a large model", () => {
  const model = generateModel({ projects: 700, periods: 1, scenarios: 2100 });
  const reports = [];
  const { upperBound } = solve(model, { gap: 1e-3 }, (progress) => reports.push(progress));
  const { portfolio, expectedUtility } = reports.findLast(({ cutCount }) => cutCount === 0);
  expect(isFeasible(model, portfolio)).toBe(true);
  expectClose(expectedUtility, upperBound, 1.001e-3);
});

describe("the tree", () => {
  it.each([
    ["branching alone", ["byScan", "byEnumeration"]],
    ["branching and enumeration", ["byScan"]],
  ])("agrees with enumeration by %s", (_, disabled) => {
    disable(...disabled);
    jest.spyOn(PrimalHeuristics.prototype, "improveFrom").mockReturnValue();
    forSeeds(120, (seed) => {
      const model = randomModel(seed, { projects: 10 });
      expectBest(model, solve(model));
    });
  });

  it("stays exact when HiGHS fails or its answers are wrong", () => {
    disable("byEnumeration");
    const honest = PersistentLp.prototype.solve;
    const random = randomSource(1);
    jest.spyOn(PersistentLp.prototype, "solve").mockImplementation(function (...args) {
      const outcome = honest.apply(this, args);
      if (outcome.status === "failed" || random.chance(0.2)) return { status: "failed" };
      const prices = outcome.prices.map((price) => price * random.uniform(0.5, 2) + random.pick([0, 0, 0.1]));
      return { ...outcome, prices, status: random.chance(0.2) ? "infeasible" : outcome.status };
    });
    forSeeds(100, (seed) => {
      const model = randomModel(seed, { projects: 8 });
      expectBest(model, solve(model));
    });
  });

  it.each(["plain", ...Object.keys(FEATURES)])(
    "proves the same optimum with and without its short cuts: %s",
    (feature) => {
      const plain = generateModel({ projects: feature === "s-shaped" ? 16 : 36, periods: 3, seed: 7 });
      const model = FEATURES[feature]?.(plain, randomSource(7)) ?? plain;
      const quick = solve(model);
      disable("byScan", "byEnumeration");
      const slow = solve(model);
      expect([quick.status, slow.status]).toEqual(["optimal", "optimal"]);
      expectClose(quick.expectedUtility, slow.expectedUtility, 1e-6);
    },
  );

  it("agrees with HiGHS's own MILP solver on knapsacks too large to enumerate", () => {
    forSeeds(6, (seed) => {
      const model = randomModel(seed, { projects: 60, returns: "none", terms: 15 });
      expectClose(solve(model).expectedUtility, solve(model, { method: "linearised" }).expectedUtility, 2e-6);
    });
  });

  it("agrees with HiGHS's own MILP solver on plans too large to enumerate, searching neighbourhoods on the way", () => {
    disable("byScan", "byEnumeration");
    const around = jest.spyOn(Neighbourhoods.prototype, "around");
    const linear = { value: "sure", delays: true, floor: false, overruns: false, resources: 0, twins: false };
    forSeeds(10, (seed) => {
      const model = mixedModel(seed, { ...linear, measures: false, windows: false, delayCosts: false, projects: 30 });
      expectClose(solve(model).expectedUtility, solve(model, { method: "linearised" }).expectedUtility, 2e-6);
    });
    expect(around).toHaveBeenCalled();
  });

  it("keeps a wide gap's promise", () => {
    disable("byEnumeration");
    forSeeds(60, (seed) => {
      const model = randomModel(seed, { projects: 10, rules: 0 });
      const [best] = ranking(model);
      if (!best) return;
      const { upperBound, gap } = solve(model, { gap: 0.1 });
      expect(upperBound).toBeGreaterThanOrEqual(best.value - 1e-12);
      expect(gap).toBeLessThanOrEqual(0.1);
    });
  });
});

describe.each(["auto", "paper"])("a stopped solve by %s", (method) => {
  it("brackets the optimum wherever it stops, as does each report on the way", () => {
    disable("byScan", "byEnumeration");
    let stopped = 0;
    forSeeds(25, (seed) => {
      const model = randomModel(seed, { projects: 9, rules: 0, attitude: "wild" });
      const best = ranking(model)[0].value;
      const states = [];
      expireAfterChecks(1 + (seed % (method === "auto" ? 40 : 4)));
      const solution = solve(model, { method }, (progress) =>
        states.push(applyProgress(states.at(-1) ?? null, progress)),
      );
      if (solution.status === "stopped") stopped++;
      for (const { expectedUtility, upperBound, iterations, cuts } of [...states, solution]) {
        expect(expectedUtility ?? -Infinity).toBeLessThanOrEqual(best);
        expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(best - 1e-9);
        expect(iterations).toEqual(solution.iterations.slice(0, iterations.length));
        expect(cuts).toEqual(solution.cuts.slice(0, cuts.length));
      }
      expect(states.at(-1)?.portfolio ?? null).toEqual(solution.portfolio);
    });
    expect(stopped).toBeGreaterThan(5);
  });
});

it("fifty solves leave HiGHS's memory as it was", () => {
  const dispose = jest.spyOn(PersistentLp.prototype, "dispose");
  const create = jest.spyOn(engine(), "createLp");
  const model = generateModel({ projects: 30 });
  const sizes = range(50).map(() => solve(model) && engine().memoryBytes);
  expect(new Set(sizes).size).toBe(1);
  expect(dispose).toHaveBeenCalledTimes(create.mock.calls.length);
});
