import { Clock } from "../../src/solver/history";
import { SPECIALISTS } from "../../src/solver/search/specialists";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { byPooling } from "../../src/solver/pooling/byPooling";
import { Funds } from "../../src/solver/pooling/funds";
import { funds } from "../bench/solverModels";
import { sum } from "../bench/sureModels";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { fundsCase } from "../support/sureCase";

const { solverOf } = useEngine();
// Packing would finish models this small before they reached the pool.
beforeAll(() => void SPECIALISTS.splice(0, Infinity, byPooling));
afterEach(() => jest.restoreAllMocks());

it("with funds pooled, the best portfolio and its bound are those of enumeration", () => {
  const sharings = jest.spyOn(Funds.prototype, "sharings");
  const outcomes = { sharedOut: 0, leftToTree: 0 };
  forSeeds(350, (seed) => {
    const model = fundsCase(seed, 8 + (seed % 5));
    sharings.mockClear();
    const shortCuts = seed % 2 ? ["specialists"] : ["specialists", "cutoffRounding"];
    const solution = solverOf(model, shortCuts).solve({ ...DEFAULT_OPTIONS, gap: 0 });
    const [best] = independentRanking(model);
    expect(solution.status).toBe(best ? "optimal" : "infeasible");
    if (!best) return;
    expectClose(solution.expectedUtility, best.value);
    expectClose(solution.upperBound, best.value);
    if (sharings.mock.calls.length > 0) outcomes[solution.nodes === 1 ? "sharedOut" : "leftToTree"]++;
  });
  expect(outcomes.sharedOut).toBeGreaterThan(30);
  expect(outcomes.leftToTree).toBeGreaterThan(30);
});

it("a portfolio that is already known is proved by the pool, or beaten", () => {
  forSeeds(60, (seed) => {
    const model = fundsCase(seed);
    const ranking = independentRanking(model);
    const warmStarts = ranking.slice(seed % 3, 1 + (seed % 3)).map(({ portfolio }) => portfolio);
    const { portfolios, proved } = solverOf(model).answer({ gap: 0, clock: new Clock(null), warmStarts });
    expect([proved, portfolios.length]).toEqual([true, Math.min(1, ranking.length)]);
    if (portfolios.length > 0) expectClose(portfolios[0].value, ranking[0].value);
  });
});

it("many projects for each fund are proved without a tree, at the value of one fund as large as all", () => {
  forSeeds(5, (seed) => {
    const [fundCount, projects] = [4, 80];
    const model = funds(fundCount, projects, seed);
    const richest = Array(sum(model.resources.map(({ limit }) => limit)) + 1).fill(0);
    model.resources[0].use.slice(0, projects).forEach((cost, i) => {
      for (let room = richest.length - 1; room >= cost; room--)
        richest[room] = Math.max(richest[room], richest[room - cost] + model.npv.values[i]);
    });
    const { status, nodes, expectedUtility } = solverOf(model).solve(DEFAULT_OPTIONS);
    expect([status, nodes, expectedUtility]).toEqual(["optimal", 1, richest.at(-1)]);
  });
});
