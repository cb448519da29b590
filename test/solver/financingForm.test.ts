import { balancesOf } from "../../src/model/financing/balances";
import { columnsOf, encode } from "../../src/solver/formulation/columns";
import { formulate } from "../../src/solver/formulation/formulate";
import { dot } from "../../src/solver/linearAlgebra";
import { ModelSearch } from "../../src/solver/modelSearch";
import { Trees } from "../../src/solver/programme/trees";
import { highsAlone } from "../bench/highsAlone";
import { utility, withFunds, withLoan } from "../bench/programmes";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomSource, range } from "../support/random";

const { engine, solve } = useEngine(ModelSearch);
afterEach(() => jest.restoreAllMocks());

const FINANCED = { value: "sure", financing: true, terms: 0, delays: true, projects: 4 };

it("with its debts as variables, a feasible plan keeps every cut and is worth the same", () => {
  let indebted = 0;
  forSeeds(120, (seed) => {
    const model = mixedModel(seed, FINANCED);
    const form = formulate(model).extension?.();
    if (!form) return;
    const random = randomSource(seed);
    const columns = columnsOf(model);
    const somewhere = Float64Array.from(columns, () => random.uniform(0, 0.7));
    const cuts = form.constraints.map(({ constraint }) => constraint.cutAt(somewhere));
    for (const { portfolio, value } of independentRanking(model)) {
      const y = encode(columns, portfolio);
      const z = form.levelsAt(y);
      indebted += Number(z.some(Boolean));
      expectClose(form.objective.evaluate(y) + dot(form.values, z), value);
      for (const list of [cuts, form.totals])
        list.forEach(({ constant, figures }, k) =>
          expect(constant + dot(figures, y) + dot(form.constraints[k].figures, z)).toBeGreaterThanOrEqual(0),
        );
    }
  });
  expect(indebted).toBeGreaterThan(40);
});

it("without a first dive, plans and bounds under funds and loans agree with enumeration", () => {
  jest.spyOn(Trees.prototype, "dive").mockReturnValue(false);
  const advance = jest.spyOn(Trees.prototype, "advance");
  forSeeds(60, (seed) => {
    const model = mixedModel(seed, { ...FINANCED, projects: 5, tolerance: false });
    const best = independentRanking(model)[0]?.value ?? null;
    const { expectedUtility, iterations } = solve(model);
    expectClose(expectedUtility, best, 1e-6);
    for (const { upperBound } of best === null ? [] : iterations)
      expect(upperBound ?? Infinity).toBeGreaterThan(best - 1e-9);
  });
  expect(advance.mock.calls.length).toBeGreaterThan(10);
});

it.each([undefined, 0.05])(
  "the waste never overrates a balance, as projects come and go, with carry-over %s",
  (carryOver) => {
    const model = { ...withFunds(utility(40), 6), carryOver };
    const [columns, random, form] = [columnsOf(model), randomSource(1), formulate(model).extension()];
    const [waste, held] = [form.waste(), new Map()];
    let exact = 0;
    for (const step of range(200)) {
      const column = random.integer(0, columns.length - 1);
      const { project } = columns[column];
      if (held.has(project)) waste.remove(held.get(project));
      waste.add(column);
      if (step % 3 === 0) waste.undo();
      else {
        waste.keep();
        held.set(project, column);
      }
      const portfolio = Uint8Array.from(model.projects, (_, i) => (held.has(i) ? 1 + columns[held.get(i)].delay : 0));
      const y = encode(columns, portfolio);
      balancesOf(model, portfolio).balances.forEach((balance, t) => {
        const followed = form.totals[t].constant + dot(form.totals[t].figures, y) - waste.amounts[t];
        expect(followed).toBeLessThan(balance + 1e-6);
        exact += Number(followed > balance - 1e-6);
      });
    }
    expect(exact).toBeGreaterThan(300);
  },
);

it.each([
  ["six funds", withFunds(utility(16), 6)],
  ["funds and a loan", withLoan(withFunds(utility(16)))],
])("a programme with %s is worth what HiGHS proves with the payments as columns", (_, model) => {
  const { status, expectedUtility } = solve(model);
  expect(status).toBe("optimal");
  expectClose(expectedUtility, highsAlone(engine(), model, { gap: 0, timeLimitSeconds: Infinity }).value, 2e-6);
});
