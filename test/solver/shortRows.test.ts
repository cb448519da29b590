import { coverCuts } from "../../src/solver/cuts/covers";
import { FREE, rowOf, slack, undecided } from "../../src/solver/formulation/rows";
import { Clock } from "../../src/solver/history";
import { dot } from "../../src/solver/linearAlgebra";
import { CutLoop } from "../../src/solver/search/cutLoop";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { assignment, depots, lorries } from "../bench/solverModels";
import { useEngine } from "../support/engine";
import { allPortfolios, expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { randomSource, range } from "../support/random";
import { shortRowsCase } from "../support/sureCase";

const { solverOf } = useEngine();
afterEach(() => jest.restoreAllMocks());

/** A row of mixed signs that some point meets exactly, and a fractional point near its edge. */
function rowAndCandidate(seed, n) {
  const random = randomSource(seed);
  const unit = random.pick([1, 0.1, 1e9 / 3]);
  const use = Float64Array.from(range(n), () => unit * random.pick([1, 1, 1, 1, -1, 0]) * random.integer(1, 30));
  const settled = undecided(n).map(() => random.pick([FREE, FREE, FREE, FREE, FREE, FREE, 0, 1]));
  const y = Float64Array.from(settled, (decision) =>
    decision === FREE ? random.pick([0, 1, random.uniform(), random.uniform(0.6, 1)]) : decision,
  );
  const points = [...allPortfolios(n)].filter((point) => point.every((entry, j) => settled[j] !== 1 - entry));
  const totals = points.map((point) => dot(use, point));
  const limit = Math.min(...totals.filter((total) => total >= dot(use, y)), Math.max(...totals));
  const row = rowOf(use, random.chance(0.5) ? limit : dot(use, y));
  return { row, settled, y, points, reducedCosts: y.map(() => random.normal()) };
}

it("a cover cuts off its candidate, and no point that meets the row", () => {
  let [found, lifted] = [0, 0];
  forSeeds(1500, (seed) => {
    const { row, settled, y, points, reducedCosts } = rowAndCandidate(seed, 3 + (seed % 7));
    const feasible = points.filter((point) => slack(row, point) >= 0);
    for (const { constant, figures } of coverCuts(row, settled, { y, reducedCosts }, 0)) {
      found++;
      lifted += Number(figures.some((figure) => Math.abs(figure) > 1));
      expect(constant + dot(figures, y)).toBeLessThan(0);
      expect(Math.min(...feasible.map((point) => constant + dot(figures, point)))).toBeGreaterThanOrEqual(0);
    }
  });
  expect(found).toBeGreaterThan(200);
  expect(lifted).toBeGreaterThan(15);
});

it("with covers and oscillation, the best portfolios are those of enumeration", () => {
  const trials = jest.spyOn(CutLoop.prototype, "adoptCovers");
  forSeeds(90, (seed) => {
    const model = shortRowsCase(seed);
    const shortCuts = [["covers"], ["covers", "fixing", "cutoffRounding"], ["covers", "oscillation", "fixing"]][
      seed % 3
    ];
    const keep = { count: 1 + 3 * (seed % 2), extraTies: 0 };
    const query = { gap: 0, clock: new Clock(null), warmStarts: [], keep };
    const { portfolios, proved } = solverOf(model, shortCuts).answer(query);
    const expected = independentRanking(model).slice(0, keep.count);
    expect([proved, portfolios.length]).toEqual([true, expected.length]);
    portfolios.forEach(({ value }, rank) => expectClose(value, expected[rank].value));
  });
  expect(trials.mock.results.filter(({ value }) => value).length).toBeGreaterThan(30);
});

it.each([
  ["covers", (seed) => assignment(5, 12, { capacities: true, seed })],
  ["covers", (seed) => depots(5, 10, seed)],
  ["oscillation", (seed) => lorries(6, 18, seed)],
])("the tree ends at the same value in far fewer nodes with %s", (shortCut, modelOf) => {
  const nodes = [0, 0];
  forSeeds(4, (seed) => {
    const [without, helped] = [[], [shortCut]].map((more, k) => {
      const solution = solverOf(modelOf(seed), ["fixing", "cutoffRounding", ...more]).solve(DEFAULT_OPTIONS);
      nodes[k] += solution.nodes;
      return solution;
    });
    expect([helped.status, helped.expectedUtility]).toEqual([without.status, without.expectedUtility]);
  });
  expect(nodes[1]).toBeLessThan(nodes[0] / 2);
});
