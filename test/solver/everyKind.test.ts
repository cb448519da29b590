import { readFileSync, readdirSync } from "node:fs";
import { formulate } from "../../src/solver/formulation/formulate";
import { ModelSearch } from "../../src/solver/modelSearch";
import { toMps } from "../../src/solver/mps";
import { SHORT_CUTS, allowedShortCuts } from "../../src/solver/search/shortCuts";
import { symmetryRows } from "../../src/solver/search/symmetry";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking, judge } from "../support/independent";
import { VALUES, mixedModel } from "../support/mixedModel";

const { solve, solverOf } = useEngine(ModelSearch);

const LINEAR = { tolerance: false, floor: false, overruns: false };

const ALL_THREE = { kind: "include", count: null, projects: [0, 1, 2] };

function expectBest(model, [best], solution) {
  expect(solution.status).toBe(best ? "optimal" : "infeasible");
  if (!best) return;
  const { isFeasible, value } = judge(model);
  expect(isFeasible(solution.portfolio)).toBe(true);
  expectClose(solution.expectedUtility, value(solution.portfolio));
  expectClose(solution.expectedUtility, best.value, 1e-6);
  for (const { upperBound } of solution.iterations)
    expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(best.value - 1e-9 * Math.abs(best.value) - 1e-10);
}

it.each(VALUES)("with each short cut alone, with all but it, and with all or none, auto is exact on %s", (value) => {
  forSeeds(6 * SHORT_CUTS.length, (seed) => {
    const model = mixedModel(seed, { value });
    const ranking = independentRanking(model);
    const one = SHORT_CUTS[seed % SHORT_CUTS.length];
    for (const shortCuts of [SHORT_CUTS, [], [one], SHORT_CUTS.filter((other) => other !== one)])
      expectBest(model, ranking, solverOf(model, shortCuts).solve(DEFAULT_OPTIONS));
  });
});

it("ordering identical projects loses no optimum, whatever else differs between them", () => {
  let ordered = 0;
  forSeeds(150, (seed) => {
    const model = mixedModel(seed, { twins: true, rules: seed % 2, terms: 0, projects: 5 });
    ordered += Math.sign(symmetryRows(formulate(model)).length);
    expectBest(model, independentRanking(model), solverOf(model, ["symmetry"]).solve(DEFAULT_OPTIONS));
  });
  expect(ordered).toBeGreaterThan(60);
});

it("each short cut is withheld from the kinds that it does not suit", () => {
  const withheld = (form) => {
    const allowed = allowedShortCuts(
      formulate(mixedModel(3, { ...LINEAR, projects: 6, delays: false, ...form })),
      SHORT_CUTS,
    );
    return SHORT_CUTS.filter((shortCut) => !allowed.has(shortCut));
  };
  const forLinear = ["covers", "countRows", "handOver", "oscillation"];
  const expectWithheld = (form, expected) =>
    expect(withheld(form).toSorted()).toEqual([...expected, "programme"].toSorted());
  expectWithheld({ value: "sure", terms: 0 }, ["stabilising"]);
  expectWithheld({ value: "scenarios", tolerance: true, terms: 0 }, ["cutoffRounding", "enumeration", ...forLinear]);
  expectWithheld({ value: "scenarios", floor: true, terms: 0 }, ["stabilising", "enumeration", ...forLinear]);
});

it("every recorded cut holds at every feasible plan, in the columns that the solution names", () => {
  const seen = new Set();
  forSeeds(80, (seed) => {
    const value = seed % 2 ? "scenarios" : "normal";
    const model = mixedModel(seed, { value, projects: 5, terms: 0, floor: true, overruns: true, resources: 0 });
    const { cuts, columns = model.projects.map((_, project) => ({ project, delay: 0 })) } = solverOf(model, []).solve(
      DEFAULT_OPTIONS,
    );
    const ranking = independentRanking(model);
    for (const { kind, constant, figures, candidate } of cuts) {
      seen.add(candidate.every(Number.isInteger) ? kind : `fractional ${kind}`);
      const clearances = ranking.map(({ portfolio, value }) =>
        columns.reduce(
          (sum, { project, delay }, j) => (portfolio[project] === 1 + delay ? sum + figures[j] : sum),
          constant - (kind === "tangent" ? value : 0),
        ),
      );
      expect(Math.min(...clearances)).toBeGreaterThan(-1e-9);
    }
  });
  expect([...seen]).toEqual(
    expect.arrayContaining(["fractional floor", "fractional confidence", "fractional tangent"]),
  );
});

it("a limit met exactly in decimals holds in either direction, and a cent more does not", () => {
  const model = mixedModel(1, {
    ...LINEAR,
    value: "sure",
    projects: 3,
    delays: false,
    carryOver: false,
    rules: 0,
    terms: 0,
  });
  const use = Float64Array.of(1e9 + 0.1, 0.2, 0.7);
  const statusAt = (direction, limit) =>
    solve({ ...model, budgets: [], resources: [{ label: "Staff", use, limit, direction }], rules: [ALL_THREE] }).status;
  for (const direction of [undefined, ">=", "="]) expect(statusAt(direction, 1_000_000_001)).toBe("optimal");
  for (const direction of [undefined, "="]) expect(statusAt(direction, 1_000_000_000.99)).toBe("infeasible");
  for (const direction of [">=", "="]) expect(statusAt(direction, 1_000_000_001.01)).toBe("infeasible");
});

it("the search and its cuts import nothing from the user's model", () => {
  const files = ["search", "cuts"].flatMap((folder) =>
    readdirSync(`src/solver/${folder}`, { recursive: true }).map((name) => `src/solver/${folder}/${name}`),
  );
  const sources = files.filter((file) => file.endsWith(".ts"));
  expect(sources.length).toBeGreaterThan(20);
  expect(sources.filter((file) => /from "[./]*model\//.test(readFileSync(file, "utf8")))).toEqual([]);
});

describe.each(["paper", "linearised"])("%s", (method) => {
  it("is exact on every linear kind of limit, rule and delay", () => {
    forSeeds(50, (seed) => {
      const model = mixedModel(seed, { ...LINEAR, projects: 1 + (seed % 5) });
      expectBest(model, independentRanking(model), solve(model, { method }));
    });
  });

  it.each([
    ["RiskTolerance", { riskTolerance: 5 }],
    ["DownsideFloor", { floor: { least: -100, share: 0.1 } }],
    ["BudgetConfidence", { overruns: { spreads: new Float64Array(6).fill(0.2), correlation: 0, confidence: 0.8 } }],
  ])("refuses %s by name, as the MPS export does", (name, part) => {
    const model = { ...mixedModel(3, { ...LINEAR, value: "scenarios", projects: 6 }), ...part };
    const refusal = expect.objectContaining({ name: "RefusalError", message: expect.stringContaining(name) });
    expect(() => solve(model, { method })).toThrow(refusal);
    expect(() => toMps(model)).toThrow(refusal);
  });
});

it("no chosen project could start earlier at no loss", () => {
  let late = 0;
  forSeeds(60, (seed) => {
    const drawn = mixedModel(seed, { ...LINEAR, value: "sure", delays: true, delayCosts: false, rules: seed % 3 });
    const model = { ...drawn, delays: { ...drawn.delays, rate: 0 } };
    const { portfolio } = solve(model);
    portfolio?.forEach((entry, i) => {
      late += Number(entry > 1);
      for (let earlier = 1; earlier < entry; earlier++)
        expect(judge(model).isFeasible(portfolio.with(i, earlier))).toBe(false);
    });
  });
  expect(late).toBeGreaterThan(10);
});
