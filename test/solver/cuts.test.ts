import { expectedUtility } from "../../src/model/expectedUtility";
import { portfolioMoments } from "../../src/model/portfolioMoments";
import { covarianceBlocks } from "../../src/solver/objectives/cubic/covarianceBlock";
import { columnsOf, encode } from "../../src/solver/formulation/columns";
import { formulate } from "../../src/solver/formulation/formulate";
import { useByColumn } from "../../src/solver/formulation/rows";
import { feasibilityCut } from "../../src/solver/cuts/feasibilityCut";
import { paperCut } from "../../src/solver/cuts/paperCut";
import { linearisedProgram } from "../../src/solver/reference/milp";
import { Preparation } from "../../src/solver/search/preparation";
import { useEngine } from "../support/engine";
import { allPortfolios, expectClose, forSeeds, ranking } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomSource, range } from "../support/random";
import { randomModel } from "../support/randomModel";

const { engine, solve } = useEngine();

function expand(model) {
  const { objective, sets } = formulate(model);
  return objective.expand(sets);
}

const valueAt = ({ constant, figures }, y) => figures.reduce((sum, figure, i) => sum + figure * y[i], constant);

/** The least by which a cut stands above the values that it bounds. */
const clearance = (cut, portfolios, values) => Math.min(...portfolios.map((y, k) => valueAt(cut, y) - values[k]));

/** Each part's value at each portfolio is read from its own tight cut there, and checked by their sum. */
function partValues(parts, feasible) {
  const points = feasible.map(({ portfolio }) => Float64Array.from(portfolio));
  const values = parts.map((part) => points.map((y) => valueAt(part.cutAt(y, y), y)));
  feasible.forEach(({ value }, k) => expect(values.reduce((sum, part) => sum + part[k], 0)).toBeCloseTo(value, 8));
  return { points, values };
}

describe.each(["averse", "borderline", "wild"])("with a utility that is %s", (attitude) => {
  it("every cut that can be made, at whole or fractional candidates, holds at every feasible portfolio", () => {
    forSeeds(60, (seed) => {
      const model = randomModel(seed, { attitude, projects: 2 + (seed % 7) });
      const feasible = ranking(model);
      if (feasible.length === 0) return;
      const random = randomSource(seed);
      const { parts } = new Preparation(engine(), formulate(model)).decomposition;
      const { points, values } = partValues(parts, feasible);
      for (const draw of range(25)) {
        const [a, b, share] = [random.pick(points), random.pick(points), draw < 10 ? 0 : random.uniform()];
        const candidate = draw < 20 ? a.map((y, i) => y + share * (b[i] - y)) : a.map(() => random.uniform());
        const guide = a.map(() => random.uniform());
        parts.forEach((part, k) => {
          const cut = part.cutAt(candidate, guide);
          if (cut || draw < 20) expect(clearance(cut, points, values[k])).toBeGreaterThan(-1e-9);
        });
      }
    });
  });

  it("every cut in the history of auto holds at every feasible portfolio", () => {
    forSeeds(30, (seed) => {
      const model = randomModel(seed, { attitude, projects: 8 });
      const feasible = ranking(model);
      if (feasible.length === 0) return;
      const { parts } = new Preparation(engine(), formulate(model)).decomposition;
      const { points, values } = partValues(parts, feasible);
      const { cuts } = solve(model);
      expect(cuts.length).toBeGreaterThan(0);
      for (const cut of cuts) {
        const bounded =
          cut.kind === "feasibility"
            ? points.map(() => 0)
            : values[parts.findIndex(({ label }) => label === cut.bounds)];
        expect(clearance(cut, points, bounded)).toBeGreaterThan(-1e-9);
      }
    });
  });
});

it("cuts on terms between delayed projects hold at every plan, and are tight at their own", () => {
  let gathered = 0;
  forSeeds(40, (seed) => {
    const form = { value: "sure", delays: true, terms: 5, projects: 4, floor: false, overruns: false, resources: 0 };
    const model = mixedModel(seed, form);
    const columns = columnsOf(model);
    const feasible = independentRanking(model).map(({ portfolio, value }) => ({
      portfolio: encode(columns, portfolio),
      value,
    }));
    if (feasible.length === 0) return;
    const { parts } = new Preparation(engine(), formulate(model)).decomposition;
    const { points, values } = partValues(parts, feasible);
    const random = randomSource(seed);
    parts.forEach((part, k) => {
      const candidate = points[0].map(() => random.uniform(0, 0.6));
      expect(clearance(part.cutAt(candidate, candidate), points, values[k])).toBeGreaterThan(-1e-9);
      gathered += Number(part.label.includes("at any start"));
    });
  });
  expect(gathered).toBeGreaterThan(20);
});

it("leaves no remainder when the utility is plainly concave", () => {
  forSeeds(20, (seed) => {
    const model = randomModel(seed, { attitude: "averse", returns: "scenarios", cross: false, terms: 0, projects: 10 });
    expect(new Preparation(engine(), formulate(model)).decomposition.parts.map(({ label }) => label)).toEqual(["E(U)"]);
  });
});

describe("the paper's cut", () => {
  it("holds at every portfolio, and is tight at its candidate", () => {
    forSeeds(60, (seed) => {
      const model = randomModel(seed, { projects: 6 });
      const portfolios = allPortfolios(6);
      const candidate = portfolios[seed % 64];
      const cut = paperCut(expand(model), candidate);
      const values = portfolios.map((portfolio) => expectedUtility(model, portfolio));
      expect(clearance(cut, portfolios, values)).toBeGreaterThan(-1e-9);
      expect(valueAt(cut, candidate)).toBeCloseTo(values[seed % 64], 9);
    });
  });

  it("equals the optimum of equation 10's LP at its candidate, and stands above it elsewhere", () => {
    forSeeds(20, (seed) => {
      const expansion = expand(randomModel(seed, { projects: 5 }));
      const program = linearisedProgram([], expansion, 1);
      const lp = engine().createLp(program);
      const optimumAt = (y) => {
        y.forEach((value, i) => lp.setRange(i, value, value));
        return lp.solve(-Infinity).values.reduce((sum, value, column) => sum + value * program.objective[column], 0);
      };
      const random = randomSource(seed);
      const [candidate, elsewhere] = [allPortfolios(5)[seed % 32], range(5).map(() => random.uniform())];
      const cut = paperCut(expansion, candidate);
      expectClose(valueAt(cut, candidate), optimumAt(candidate), 1e-6);
      expect(valueAt(cut, elsewhere)).toBeGreaterThan(optimumAt(elsewhere) - 1e-6);
      lp.dispose();
    });
  });

  it("credits and debits as Klevorick describes", () => {
    const products = [
      { columns: [0, 1], value: -4 },
      { columns: [0, 2], value: -8 },
      { columns: [1, 3], value: 6 },
      { columns: [0, 2, 3], value: 2 },
    ];
    const cut = paperCut({ constant: 0, linear: new Float64Array(4).fill(10), products }, Uint8Array.of(1, 1, 0, 0));
    expect([cut.constant, ...cut.figures]).toEqual([4, 6, 6, 11, 17]);
  });
});

it("a feasibility cut removes its candidate and no feasible portfolio", () => {
  forSeeds(60, (seed) => {
    const model = randomModel(seed, { projects: 6, returns: "none", rules: 0 });
    const feasible = ranking(model).map(({ portfolio }) => portfolio);
    const { rows } = formulate(model);
    const cuts = allPortfolios(6).map((candidate) => ({ candidate, cut: feasibilityCut(rows, candidate) }));
    expect(cuts.filter(({ cut }) => cut === null)).toHaveLength(feasible.length);
    for (const { candidate, cut } of cuts.filter(({ cut }) => cut)) {
      expect(valueAt(cut, candidate)).toBeLessThan(0);
      expect(feasible.every((portfolio) => valueAt(cut, portfolio) >= 0)).toBe(true);
    }
  });
});

it("the constraints admit exactly the feasible portfolios", () => {
  forSeeds(100, (seed) => {
    const model = randomModel(seed, { projects: 7, returns: "none", rules: 2 });
    const { rows } = formulate(model);
    const admitted = allPortfolios(7).filter((y) =>
      rows.every((row) => valueAt({ constant: 0, figures: useByColumn(row) }, y) <= row.limit),
    );
    expect(admitted.map(String).sort()).toEqual(
      ranking(model)
        .map(({ portfolio }) => String(portfolio))
        .sort(),
    );
  });
});

describe.each(["averse", "borderline", "wild"])(
  "what moments say of the curvature of a utility that is %s",
  (attitude) => {
    it("bounds the Hessian, whether by its form or by a matrix", () => {
      let evident = 0;
      forSeeds(60, (seed) => {
        const model = randomModel(seed, { attitude, projects: 6, returns: seed % 2 ? "separable" : "full", rules: 0 });
        const formulation = formulate(model);
        const { curve } = formulation.objective;
        const { evidentSpare, bound } = curve.curvature(new Preparation(engine(), formulation).survey.surrogate);
        const [matrix, random] = [bound(), randomSource(seed)];
        const points = ranking(model).map(({ portfolio }) => Float64Array.from(portfolio));
        for (let draw = 0; draw < 10 && points.length > 0; draw++) {
          const [a, b] = [random.pick(points), random.pick(points)];
          const step = a.map((y, i) => (y - b[i]) / 2);
          // A cubic's second difference is exactly its second derivative at the middle.
          const second = curve.evaluate(a) + curve.evaluate(b) - 2 * curve.evaluate(b.map((y, i) => y + step[i]));
          const form = (entry) =>
            step.reduce((sum, u, i) => step.reduce((more, v, j) => more + u * v * entry(i, j), sum), 0);
          expect(second).toBeLessThanOrEqual(form((i, j) => matrix[6 * i + j]) + 1e-9);
          if (evidentSpare) expect(second).toBeLessThanOrEqual(form((i, j) => (i === j ? -evidentSpare[i] : 0)) + 1e-9);
        }
        evident += Number(evidentSpare !== null);
      });
      if (attitude === "averse") expect(evident).toBeGreaterThan(30);
    });
  },
);

it("both bounds on a portfolio's variance hold", () => {
  forSeeds(60, (seed) => {
    const model = randomModel(seed, { projects: 6, periods: 1, returns: seed % 2 ? "separable" : "full", rules: 0 });
    const { surrogate } = new Preparation(engine(), formulate(model)).survey;
    const block = covarianceBlocks(model.returns, 6, 1)(0, 0);
    const largest = Math.max(
      ...ranking(model).map(({ portfolio }) => portfolioMoments(model, portfolio).covariance(0, 0)),
    );
    expect(Math.min(block.largestVariance(surrogate), block.roughLargestVariance(surrogate))).toBeGreaterThan(
      largest - 1e-9,
    );
  });
});
