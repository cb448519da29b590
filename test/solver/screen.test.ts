import { columnsOf, encode } from "../../src/solver/formulation/columns";
import { formulate } from "../../src/solver/formulation/formulate";
import { Preparation } from "../../src/solver/search/preparation";
import { Screen } from "../../src/solver/search/screen";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { withTolerance } from "../bench/moneyModels";
import { useEngine } from "../support/engine";
import { allPortfolios, expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { VALUES, mixedModel } from "../support/mixedModel";

const { engine, solverOf } = useEngine();

it.each(VALUES)("the screen passes every feasible plan above the cutoff, and few others, on %s", (value) => {
  let [offered, passed] = [0, 0];
  forSeeds(30, (seed) => {
    const model = mixedModel(seed, { value, projects: 7, ...(value !== "sure" && { delays: false }) });
    const formulation = formulate(model);
    const ranking = independentRanking(model);
    if (ranking.length < 4 || (formulation.objective.isLinear && formulation.convexConstraints.length === 0)) return;
    const cutoff = ranking[3].value - 1e-7 * (1 + Math.abs(ranking[3].value));
    const seen = new Set();
    const collector = { cutoff, consider: (y) => seen.add(y.join()).size };
    const screen = new Screen(formulation, new Preparation(engine(), formulation).decomposition.parts, collector);
    const points = [...allPortfolios(7)].map((portfolio) => encode(columnsOf(model), portfolio));
    const wanted = ranking.slice(0, 4).map(({ portfolio }) => encode(columnsOf(model), portfolio));
    for (const y of points) screen.consider(y);
    [offered, passed] = [offered + points.length, passed + seen.size];
    seen.clear();
    for (const y of wanted) screen.consider(y);
    expect(seen.size).toBe(wanted.length);
  });
  expect(passed).toBeLessThan(0.8 * offered);
});

it("stabilised tangents reach the same certainty equivalent in fewer nodes", () => {
  const model = withTolerance(40);
  const [plain, stabilised] = [[], ["stabilising"]].map((more) =>
    solverOf(model, ["fixing", ...more]).solve(DEFAULT_OPTIONS),
  );
  expectClose(stabilised.expectedUtility, plain.expectedUtility, 1e-6);
  expect(stabilised.nodes).toBeLessThan(plain.nodes);
});
