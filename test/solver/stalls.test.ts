import { formulate } from "../../src/solver/formulation/formulate";
import { slack, undecided } from "../../src/solver/formulation/rows";
import { Clock, History } from "../../src/solver/history";
import { Incumbents } from "../../src/solver/search/incumbents";
import { PrimalBound } from "../../src/solver/search/primalBound";
import { SHORT_CUTS } from "../../src/solver/search/shortCuts";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { countRows } from "../../src/solver/search/countRows";
import { handOver } from "../../src/solver/search/handOver";
import { funds } from "../bench/solverModels";
import { LIMITS, oneBudget } from "../bench/sureModels";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { sureCase } from "../support/sureCase";

const { engine, solverOf } = useEngine();
afterEach(() => jest.restoreAllMocks());

function requestFor(model, wanted = 1) {
  const clock = new Clock(null);
  const [incumbents, history] = [new Incumbents(wanted), new History("auto", clock)];
  return { formulation: formulate(model), incumbents, gap: 1e-10, clock, history, shortCuts: new Set(SHORT_CUTS) };
}

it("rows on the count hold at every portfolio above the cutoff", () => {
  let found = 0;
  forSeeds(150, (seed) => {
    const model = sureCase(seed);
    const ranking = independentRanking(model).slice(0, 2 + (seed % 3));
    const request = requestFor(model);
    const cutoff = (ranking.at(-1)?.value ?? 0) - 1e-6;
    const settled = undecided(model.projects.length);
    for (const row of countRows(engine(), request, request.formulation.rows, settled, { cutoff, bound: 1e12 })) {
      found++;
      for (const { portfolio } of ranking) expect(slack(row, portfolio)).toBeGreaterThanOrEqual(0);
    }
  });
  expect(found).toBeGreaterThan(30);
});

it("what HiGHS finishes is the best of enumeration, runners-up included", () => {
  let finished = 0;
  forSeeds(80, (seed) => {
    const model = sureCase(seed, 4 + (seed % 5));
    const wanted = 1 + 2 * (seed % 2);
    const request = requestFor(model, wanted);
    const settled = undecided(model.projects.length).fill(seed % 3 ? -1 : 1, 0, 1);
    if (!handOver(engine(), request, new PrimalBound(request), settled)) return;
    finished++;
    const ranking = independentRanking(model).filter(({ portfolio }) => settled[0] < 0 || portfolio[0]);
    expect(request.incumbents.list).toHaveLength(Math.min(wanted, ranking.length));
    request.incumbents.list.forEach(({ value }, rank) => expectClose(value, ranking[rank].value));
  });
  expect(finished).toBeGreaterThan(50);
});

it.each([
  ["breaks a limit", (n) => ({ status: "optimal", values: new Float64Array(n).fill(1), upperBound: 0 })],
  ["is beaten by a known portfolio", (n) => ({ status: "optimal", values: new Float64Array(n), upperBound: 0 })],
  ["denies a known portfolio", () => ({ status: "infeasible", values: null, upperBound: -Infinity })],
])("an answer of HiGHS's that %s proves nothing", (_, outcome) => {
  const model = oneBudget("unrelated", 8);
  const request = requestFor(model);
  const primal = new PrimalBound(request);
  primal.consider(Float64Array.from(independentRanking(model)[3].portfolio));
  jest.spyOn(engine(), "solveMilp").mockReturnValue({ ...outcome(8), nodes: 1 });
  expect(handOver(engine(), request, primal, undecided(8))).toBe(false);
});

it.each([
  ["countRows", (seed) => LIMITS.groups(oneBudget("strongly-correlated", 22, 1000, seed))],
  ["handOver", (seed) => funds(3, 14, seed)],
])("a stalled tree ends at the same value in fewer nodes with %s", (shortCut, modelOf) => {
  const nodes = [0, 0];
  forSeeds(4, (seed) => {
    const [without, helped] = [["fixing"], ["fixing", shortCut]].map((shortCuts, k) => {
      const solution = solverOf(modelOf(seed), shortCuts).solve(DEFAULT_OPTIONS);
      nodes[k] += solution.nodes;
      return solution;
    });
    expect([helped.status, helped.expectedUtility]).toEqual([without.status, without.expectedUtility]);
    for (const { upperBound } of helped.iterations)
      expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(without.expectedUtility ?? -Infinity);
  });
  expect(nodes[1]).toBeLessThan(nodes[0]);
});
