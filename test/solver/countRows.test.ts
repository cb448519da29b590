import { formulate } from "../../src/solver/formulation/formulate";
import { slack, undecided } from "../../src/solver/formulation/rows";
import { Clock, History } from "../../src/solver/history";
import { Incumbents } from "../../src/solver/search/incumbents";
import { SHORT_CUTS } from "../../src/solver/search/shortCuts";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { countRows } from "../../src/solver/search/countRows";
import { LIMITS, oneBudget } from "../bench/sureModels";
import { useEngine } from "../support/engine";
import { forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { sureCase } from "../support/sureCase";

const { engine, solverOf } = useEngine();

function requestFor(model) {
  const clock = new Clock(null);
  const [incumbents, history] = [new Incumbents(), new History("auto", clock)];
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

it("a stalled tree ends at the same value in fewer nodes with them", () => {
  const nodes = [0, 0];
  forSeeds(4, (seed) => {
    const [without, helped] = [["fixing"], ["fixing", "countRows"]].map((shortCuts, k) => {
      const solution = solverOf(LIMITS.groups(oneBudget("strongly-correlated", 22, 1000, seed)), shortCuts).solve(
        DEFAULT_OPTIONS,
      );
      nodes[k] += solution.nodes;
      return solution;
    });
    expect([helped.status, helped.expectedUtility]).toEqual([without.status, without.expectedUtility]);
    for (const { upperBound } of helped.iterations)
      expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(without.expectedUtility ?? -Infinity);
  });
  expect(nodes[1]).toBeLessThan(nodes[0]);
});
