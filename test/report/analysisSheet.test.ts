import { analyse } from "../../src/analysis/analyse";
import { loadEngine } from "../../src/solver/highs";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { analysisSheet } from "../../src/report/sheets/analysisSheet";
import { voiceOf } from "../../src/report/story/voice";
import { randomModel } from "../support/randomModel";
import { expectWellFormed, tableOf, textOf, valuesIn } from "../sheet/planCells";
import { CHOSEN, MODEL, NO_FORMATS, TERMS_MODEL, y } from "./fixtures";

const FINISHED = { done: 3, total: 3, seconds: 1 };
const found = (portfolio, expectedUtility, proved = true) => ({ portfolio, expectedUtility, proved });
const IMPOSSIBLE = found(null, null);
const UNKNOWN = found(null, null, false);

function sheetFor(analysis, model = MODEL) {
  const sheet = analysisSheet(voiceOf(model, NO_FORMATS), CHOSEN, { ...FINISHED, ...analysis });
  expectWellFormed(sheet);
  return sheet;
}

const charted = (sheet) =>
  Object.fromEntries(sheet.charts[0].series.map(({ name, values }) => [name, valuesIn(sheet, values).flat()]));

describe("alternatives", () => {
  const portfolios = [
    { ...found(CHOSEN, 23.75), moneyCost: 0 },
    { ...found(y(0, 1, 1, 0), 18), moneyCost: 3.5 },
  ];
  const analysis = { kind: "alternatives", requested: 2, portfolios, tiesLeftOut: false };

  test("stand side by side with just their differences marked", () => {
    const sheet = sheetFor(analysis);
    expect(tableOf(sheet, "Project").map(Object.values)).toEqual([
      ["=SUM(A1:A9)", "In", "Out"],
      ["<b>", "Out", "In"],
    ]);
    const marked = sheet.blocks.filter(({ style }) => style === "markedLabel");
    expect(marked.map(({ column, cells }) => [column, cells.flat()])).toEqual([[2, ["Out", "In"]]]);
    expect(textOf(sheet)).toContain("adds <b>, and drops =SUM(A1:A9), at a cost of 3.5 a period");
    expect(textOf(sheet)).toContain("Every figure is proved");
    expect(charted(sheet)).toEqual({ "Cost per period": [0, 3.5] });
  });

  test("are said to be all there are only when that is proved", () => {
    expect(textOf(sheetFor({ ...analysis, requested: 5 }))).toContain("allow only 2 portfolios");
    const stopped = textOf(sheetFor({ ...analysis, requested: 5, done: 2, total: 5 }));
    expect(stopped).toContain("Stopped after 2 of 5 solves");
    expect(stopped).not.toMatch(/allow only|Every figure is proved/);
  });

  test("tell of ties", () => {
    expect(textOf(sheetFor({ ...analysis, requested: 1, tiesLeftOut: true }))).toMatch(
      /after number 1 tie.*More portfolios tie/s,
    );
  });
});

test("flips come closest first, with their swaps and how sure each is", () => {
  const flips = [
    { ...found(y(0, 1, 1, 0), 18, false), moneyCost: 3.5 },
    { ...UNKNOWN, moneyCost: null },
    { ...found(y(1, 0, 1, 0), 24), moneyCost: -0.2 },
    { ...IMPOSSIBLE, moneyCost: null },
  ];
  const sheet = sheetFor({ kind: "flips", flips });
  expect(tableOf(sheet, "Project").map(Object.values)).toEqual([
    ["<b>", "Out", "Proved", 24, -0.2, null, "007"],
    ["=SUM(A1:A9)", "In", "Best so far", 18, 3.5, "<b>", null],
    ["007", "In", "None found yet", null, null, null, null],
    ["Depot", "Out", "Proved impossible", null, null, null, null],
  ]);
  expect(textOf(sheet)).toMatch(
    /bring in is <b>, and beats the chosen portfolio by 0.2.*drop found so far.*no choice about Depot\./s,
  );
  expect(textOf(sheet)).not.toContain("Every figure is proved");
  expect(charted(sheet)).toEqual({ "Cost per period": [-0.2, 3.5] });
});

test("each level of the frontier is set against the chosen portfolio, and the furthest are told", () => {
  const points = [
    { factor: 1.2, ...found(y(1, 1, 1, 0), 26) },
    { factor: 1.1, ...found(CHOSEN, 23.75) },
    { factor: 0.1, ...IMPOSSIBLE },
    { factor: 1, ...found(CHOSEN, 23.75) },
    { factor: 0.8, ...found(y(0, 1, 1, 0), 18) },
  ];
  const sheet = sheetFor({ kind: "frontier", points });
  expect(tableOf(sheet, "Budget level").map(Object.values)).toEqual([
    [0.1, "Proved impossible", null, null, null, null],
    [0.8, "Proved", 18, -5.75, "<b>", "=SUM(A1:A9)"],
    [1, "Proved", 23.75, 0, null, null],
    [1.1, "Proved", 23.75, 0, null, null],
    [1.2, "Proved", 26, 2.25, "<b>", null],
  ]);
  expect(textOf(sheet)).toContain(
    "With 20% more in every budget, the best portfolio adds <b>. Expected utility rises by 2.25.",
  );
  expect(charted(sheet)).toEqual({ "Expected utility": [null, 18, 23.75, 23.75, 26] });
});

describe("the risk comparison", () => {
  const risky = (portfolio, expectedReturn, deviation, proved = true) => ({
    ...found(portfolio, 20, proved),
    figures: { expectedReturn, deviation, skewness: 0.1, riskPremium: 0.9 },
  });
  const chosen = risky(CHOSEN, 30, 11);
  const sweep = [
    { ...risky(y(0, 1, 1, 0), 21, 9), toleranceFactor: 0.5 },
    { ...chosen, toleranceFactor: 2 },
  ];
  const analysis = { kind: "risk", weights: [1, 0.9], chosen, riskNeutral: chosen, marked: null, sweep };

  test("says plainly when risk changed nothing, and only 'so far' until that is proved", () => {
    expect(textOf(sheetFor(analysis))).toContain("Caring about risk changed nothing");
    expect(textOf(sheetFor({ ...analysis, riskNeutral: risky(CHOSEN, 30, 11, false) }))).toContain(
      "So far, caring about risk",
    );
  });

  test("compares three portfolios, and names those chosen throughout the sweep", () => {
    const marked = { ...risky(y(1, 1, 1, 1), 51, 12), feasible: false };
    const sheet = sheetFor({ ...analysis, riskNeutral: risky(y(1, 0, 1, 0), 33, 15), marked });
    expect(tableOf(sheet, "Portfolio").slice(0, 3).map(Object.values)).toEqual([
      ["Chosen", "Proved", 20, 30, 11, 0.1, 0.9],
      ["Risk-neutral", "Proved", 20, 33, 15, 0.1, 0.9],
      ["Marked", "Infeasible", 20, 51, 12, 0.1, 0.9],
    ]);
    expect(textOf(sheet)).toMatch(
      /from 33 to 30.*from 15 to 11.*breaks the budget.*every risk tolerance tried: 007\./s,
    );
    expect(charted(sheet)).toEqual({
      "As the tolerance varies": [21, 30],
      Chosen: [30],
      "Risk-neutral": [33],
      Marked: [51],
    });
  });

  test("claims nothing when stopped at the start", () => {
    const sheet = sheetFor({ ...analysis, done: 0, riskNeutral: { ...UNKNOWN, figures: null }, sweep: [] });
    expect(textOf(sheet)).not.toMatch(/changed nothing|tolerance tried/);
  });
});

describe("outcomes", () => {
  const periods = [10, 20].map((mean) => ({ mean, deviation: mean / 2, skewness: 0, distribution: null }));

  test("with moments alone show only what moments determine", () => {
    const sheet = sheetFor({ kind: "outcomes", periods });
    expect(Object.keys(tableOf(sheet, "Period")[0])).toEqual([
      "Period",
      "Expected return",
      "Standard deviation",
      "Skewness",
    ]);
    expect(charted(sheet)).toEqual({
      "1 deviation below": [5, 10],
      "Expected return": [10, 20],
      "1 deviation above": [15, 30],
    });
  });

  test("with scenarios add percentiles, the chance of a loss and the worst 5%", () => {
    const distributionOf = (mean) => ({
      percentiles: [0.05, 0.5].map((level) => ({ level, value: 2 * level * mean })),
      chanceOfLoss: 0.4 / mean,
      meanOfWorstFivePercent: -mean,
    });
    const sheet = sheetFor({
      kind: "outcomes",
      periods: periods.map((each) => ({ ...each, distribution: distributionOf(each.mean) })),
    });
    expect(tableOf(sheet, "Period")[1]).toMatchObject({ "Chance of a loss": 0.02, "Mean of the worst 5%": -20 });
    expect(textOf(sheet)).toContain("likeliest in period 2027, with a chance of 4%");
    expect(charted(sheet)).toEqual({ "5th percentile": [1, 2], Median: [10, 20] });
  });

  test("with terms alone say that there are none", () => {
    expect(textOf(sheetFor({ kind: "outcomes", periods: [], whole: { outcomes: null } }, TERMS_MODEL))).toContain(
      "no outcomes to show",
    );
  });
});

test.each([
  { kind: "alternatives", requested: 3, portfolios: [], tiesLeftOut: false },
  { kind: "flips", flips: MODEL.projects.map(() => ({ ...UNKNOWN, moneyCost: null })) },
  { kind: "frontier", points: [] },
])("$kind stopped before any answer has no chart, and says that it stopped", (analysis) => {
  const sheet = sheetFor({ ...analysis, done: 0 });
  expect(sheet.charts).toEqual([]);
  expect(textOf(sheet)).toContain("Stopped after 0 of 3 solves");
});

test.each(["scenarios", "separable", "none"])(
  "every real analysis of a model with %s returns lays out, finished or not",
  async (returns) => {
    const model = randomModel(4, { returns, projects: 6, rules: 0 });
    const solver = new PortfolioSolver(await loadEngine(), model);
    const { portfolio } = solver.solve(DEFAULT_OPTIONS);
    const requests = [
      { kind: "alternatives", count: 4 },
      { kind: "flips" },
      { kind: "frontier", factors: [0, 0.5, 2] },
      { kind: "risk", marked: new Uint8Array(6) },
      { kind: "outcomes" },
    ] as const;
    for (const request of requests) {
      const layOut = (analysis) => analysisSheet(voiceOf(model, NO_FORMATS), portfolio, analysis);
      const sheet = layOut(
        analyse(solver, portfolio, request, DEFAULT_OPTIONS, (partial) => expectWellFormed(layOut(partial))),
      );
      expectWellFormed(sheet);
      expect(textOf(sheet)).toContain("Every figure is");
      expect(sheet.charts).toHaveLength(returns === "none" && ["risk", "outcomes"].includes(request.kind) ? 0 : 1);
    }
  },
);
