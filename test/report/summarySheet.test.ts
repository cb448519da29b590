import { format } from "numfmt";
import { summarySheet } from "../../src/report/sheets/summary/summarySheet";
import { storyOf } from "../../src/report/story/tell";
import { gridOf } from "../../src/hosts/xlsx/write/grid";
import { independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { range } from "../support/random";
import { expectWellFormed, textOf, valuesIn } from "../sheet/planCells";
import { CONTEXT, INFEASIBLE, MODEL, NOTHING_FOUND, SOLVED, STOPPED, y } from "./fixtures";
import { PLAN, sectionRows, solved } from "./solved";

const paperOf = (...result) => summarySheet(storyOf(...result));
const list = (...values) => Float64Array.from(values);
const sum = (values, term) => values.reduce((total, value, k) => total + term(value, k), 0);
const near = (value) => expect.closeTo(value, 8);
const figures = (sheet) =>
  Object.fromEntries(sectionRows(sheet, "What it is worth").map((row) => [row.label, row.Figure]));
const shownRow = (sheet, label) =>
  gridOf(sheet)
    .find((line) => line?.[0]?.value === label)
    .flatMap(({ value, block }) => (typeof value === "number" ? format(block.numberFormat, value) : []));

test("a plan worked by hand: the decision, the starts, what is carried, the gains and the closest call", async () => {
  const context = { sources: ["Cost: Plan!B2:C5"], assumptions: ["So it is."] };
  const { summary, result } = await solved(PLAN, context, y(1, 0, 0, 0));
  expect(textOf(summary)).toMatch(/Fund Dam and Mill, at a cost of £14.0, for an NPV of £20.00.\nProved best/);
  expect(sectionRows(summary, "Projects to fund (2)")).toEqual([
    { label: "Dam", Cost: 9, NPV: 12, Start: "2027" },
    { label: "Mill", Cost: 5, NPV: near(8), Start: "2028" },
    { label: "Total", Cost: 14, NPV: near(20), Start: null },
  ]);
  expect(sectionRows(summary, "Projects not funded (2)")).toMatchObject([
    { label: "Shop", Cost: 4, NPV: 6 },
    { label: "=Folly", Cost: 8, NPV: -1 },
  ]);
  expect(sectionRows(summary, "By year").map(Object.values)).toEqual([
    ["2027", 1, 9, 12],
    ["2028", 1, 5, near(8)],
    ["Total", 2, 14, near(20)],
  ]);
  expect(sectionRows(summary, "Spend against").map(Object.values)).toEqual([
    ["Budget for 2027", 10, null, 9, 1],
    ["Budget for 2028", 4, near(1.1), 5, near(0.1)],
  ]);
  expect(textOf(summary)).toMatch(/£8.00 better than the selection.*\n.*freedom to delay is worth £4.00/);
  expect(sectionRows(summary, "Where other ways")).toMatchObject([
    { label: "Dam", "The sheet's selection": null, "Delaying nothing": "Drops it" },
    { label: "Mill", "The sheet's selection": "Drops it", "Delaying nothing": null },
    { label: "Shop", "The sheet's selection": null, "Delaying nothing": "Funds it" },
    { label: "Starts moved", "Delaying nothing": "1" },
  ]);
  expect(sectionRows(summary, "The closest calls")[0]).toMatchObject({ "Worse by": near(4) });
  expect(textOf(summary)).toMatch(/So it is\.\n• Unspent budget is carried on, with 10% interest/);
  expect([summary, result].map((sheet) => textOf(sheet).includes("Plan!B2:C5"))).toEqual([false, true]);
  expect(shownRow(summary, "Dam")).toEqual(["£9.0", "£12.00"]);
  expect([summary.charts, figures(summary)]).toEqual([[], {}]);
});

test("a gain of nothing is said, and each limit has its room, whichever way it points", async () => {
  const resources = [
    { label: "Staff", use: list(1, 1, 1, 9), limit: 13 },
    { label: "Jobs", use: list(3, 3, 0, 1), limit: 6.5, direction: ">=" },
  ];
  const rules = [{ kind: "exclude", count: null, projects: [2], label: "No shops" }];
  const model = { ...PLAN, budgets: [{ ...PLAN.budgets[0], limit: 40 }], rules, resources };
  const { summary } = await solved({ ...model, delays: undefined, carryOver: undefined }, {}, y(1, 1, 0, 1));
  expect(sectionRows(summary, "Spend against")).toEqual([{ label: "Budget", Budget: 40, Spend: 22, Left: 18 }]);
  expect(sectionRows(summary, "Other limits").map(Object.values)).toEqual([
    ["Staff, at most", 13, 11, 2],
    ["Jobs, at least", 6.5, 7, 0.5],
  ]);
  expect(textOf(summary)).toContain("No gain over the selection that was in the sheet");
});

describe("risk", () => {
  const one = { ...PLAN, projects: ["Dam"], delays: undefined, carryOver: undefined };
  const budgets = [{ label: "1", use: list(100), limit: 120 }];

  test("a normal NPV and a normal cost give the figures of the tables", async () => {
    const npv = { kind: "normal", means: list(10), covariance: list(100) };
    const overruns = { spreads: list(0.1), correlation: 0, confidence: 0.95 };
    const { summary } = await solved({ ...one, budgets, npv, overruns, riskTolerance: 25 });
    expect(figures(summary)).toEqual({
      "Expected NPV": 10,
      "Risk-adjusted NPV": near(8),
      "One-in-ten low": near(10 - 12.815515655),
      "One-in-ten high": near(10 + 12.815515655),
      "Chance of a loss": near(0.158655254),
    });
    expect(sectionRows(summary, "Spend against")).toMatchObject([
      { Contingency: near(16.44853627), "Chance of holding": near(0.977249868) },
    ]);
    const [{ categories, series }] = summary.charts;
    const [middles, chances] = [categories, series[0].values].map((region) => valuesIn(summary, region).flat());
    expect(sum(chances, (chance, k) => (middles[k] < 0 ? chance : 0))).toBeCloseTo(0.158655254, 8);
    expect(sum(chances, (chance) => chance)).toBeCloseTo(1, 12);
    expect(categories.row).toBeGreaterThan(summary.print.area.rowCount);
  });

  test("scenarios give their own order statistics", async () => {
    const npv = { kind: "scenarios", outcomes: list(-8, -2, 5, 30), probabilities: list(0.05, 0.15, 0.5, 0.3) };
    const { summary } = await solved({ ...one, budgets, npv, floor: { least: -6, share: 0.1 } });
    expect(Object.values(figures(summary))).toEqual([10.8, -2, 30, 0.2, -5].map(near));
  });

  test("sampled figures lie within their errors of the estimates, and no loss in the trials is not shown as 0%", async () => {
    const slopes = { slopesBelow: list(10 / 1.2815515655), slopesAbove: list(30 / 1.2815515655) };
    const npv = { kind: "estimates", medians: list(90), ...slopes, successChances: list(1), failureValues: list(0) };
    const { summary } = await solved({ ...one, budgets, npv: { ...npv, correlation: 0 } });
    const [, low, high] = sectionRows(summary, "What it is worth");
    expect(Math.abs(low.Figure - 80)).toBeLessThan(4 * low["±"]);
    expect(Math.abs(high.Figure - 120)).toBeLessThan(4 * high["±"]);
    expect([high["±"] < 0.5, shownRow(summary, "Chance of a loss")]).toEqual([true, ["none seen"]]);
  });

  test("moments alone give a deviation, and no percentile or chart", () => {
    const summary = paperOf(MODEL, SOLVED, CONTEXT);
    expect(Object.keys(figures(summary))).toEqual(["Expected return", "Risk-adjusted return", "Standard deviation"]);
    expect(figures(summary)).toMatchObject({ "Expected return": 30, "Standard deviation": near(Math.sqrt(125)) });
    expect(sectionRows(summary, "Projects to fund").map((row) => row["Expected return"])).toEqual([12, 18, 30]);
    expect(summary.charts).toEqual([]);
  });
});

test.each(range(24))("the figures of mixed model %i agree with a direct calculation", async (seed) => {
  const model = mixedModel(seed, { value: ["sure", "normal", "scenarios"][seed % 3], projects: 5 });
  const { summary, solution, comparison } = await solved(model);
  const ranking = independentRanking(model);
  if (ranking.length === 0) return expect(textOf(summary)).toContain("Relax or remove");
  const { portfolio } = solution;
  const { value } = judge(model);
  const mean = judge({ ...model, riskTolerance: undefined }).value;
  const alone = judge({ ...model, riskTolerance: undefined, terms: [], objectiveCell: undefined }).value;
  const outlays = model.outlays ?? model.budgets.filter(({ isTotal }) => !isTotal);
  const cost = (i) => sum(outlays, ({ use }) => use[i]);
  const worthOf = (row) => Object.values(row).filter((_, k) => /NPV|Total/.test(Object.keys(row)[k]))[0];

  const funded = sectionRows(summary, "Projects to fund");
  const unfunded = ["Projects not funded", "Options not taken"].flatMap((title) => sectionRows(summary, title));
  model.projects.forEach((name, i) => {
    const row = (portfolio[i] ? funded : unfunded).find(({ label }) => label === name);
    const only = portfolio.map((start, j) => (j === i ? start || 1 : 0));
    expect([row.Cost, worthOf(row)]).toEqual([near(cost(i)), near(alone(only))]);
  });
  const total = sum(range(5), (i) => (portfolio[i] ? cost(i) : 0));
  if (funded.length > 0) {
    const sums = [funded.at(-1).Cost, worthOf(funded.at(-1)), sum(funded.slice(0, -1), worthOf)];
    expect(sums).toEqual([total, mean(portfolio), mean(portfolio)].map(near));
  }

  let carried = 0;
  const budgetRows = sectionRows(summary, "Spend against");
  model.budgets.forEach(({ limit, isTotal }, t) => {
    const spend = isTotal ? total : sum(range(5), (i) => (portfolio[i] && outlays[t + 1 - portfolio[i]]?.use[i]) || 0);
    const left = limit + (isTotal ? 0 : carried) - spend;
    expect(budgetRows[t]).toMatchObject({ Budget: limit, Spend: near(spend), Left: near(left) });
    carried = model.carryOver === undefined ? 0 : left * (1 + model.carryOver);
  });

  for (const { portfolio: other } of comparison.baselines) {
    const gain = other && judge(model).isFeasible(other) ? value(portfolio) - value(other) : 0;
    if (gain > 0.01) expect(textOf(summary)).toContain(format("£#,##0.00", gain));
  }
  const runnerUp = ranking.find((other) => other.portfolio.some((start, i) => !start !== !portfolio[i]));
  const [closest] = sectionRows(summary, "The closest calls");
  expect(closest?.["Worse by"]).toEqual(runnerUp && near(ranking[0].value - runnerUp.value));
});

test.each([
  [STOPPED, /Fund =SUM\(A1:A9\) and 007.*Best so far.*Approved by/s],
  [NOTHING_FOUND, /^(?!.*Approved).*No portfolio found yet/s],
  [INFEASIBLE, /^(?!.*Approved).*No portfolio satisfies.*Depot requires.*Rules!A2.*Budget: at most.*Model!C5/s],
])("a solve that proved no portfolio best says so, with its warnings (%#)", (solution, text) => {
  const warnings = range(6).map((k) => ({ message: `Matter ${k}.`, address: "Data!A1" }));
  const summary = paperOf(MODEL, solution, { ...CONTEXT, warnings });
  expectWellFormed(summary);
  expect(textOf(summary)).toMatch(text);
  expect(textOf(summary)).toMatch(/Warning: Matter 3\.\nCapBud Result lists 2 more/);
  expect(summary.blocks.filter(({ style }) => style === "good")).toEqual([]);
});

test.each([
  [39, 36, false],
  [39, 36, true],
  [40, 0, true],
  [300, 120, false],
  [300, 300, true],
])(
  "of %i projects with %i funded (delays: %s), each is listed once, and long lists come after the signature",
  (n, count, hasDelays) => {
    const ones = new Float64Array(n).fill(1);
    const model = {
      ...PLAN,
      projects: range(n).map((i) => `P${i}`),
      npv: { kind: "sure", values: ones },
      budgets: PLAN.budgets.map((budget, t) => ({ ...budget, use: ones.map(() => 1 - t), limit: n })),
      delays: hasDelays ? { most: range(n).map(() => 1), rate: 0 } : undefined,
    };
    const portfolio = Uint8Array.from(range(n), (i) => (i < count ? 1 + (hasDelays ? i % 2 : 0) : 0));
    const summary = paperOf(model, { ...SOLVED, portfolio }, CONTEXT);
    expectWellFormed(summary);
    const listed = ["Projects to fund", "Projects not funded"].map((title) =>
      sectionRows(summary, title).map(({ label }) => label),
    );
    expect(listed.map((labels) => labels.filter((label) => label !== "Total").sort())).toEqual(
      [model.projects.slice(0, count), model.projects.slice(count)].map((labels) => labels.sort()),
    );
    expect(/Approved by.*\nP0\n/s.test(textOf(summary))).toBe(n > 40);
  },
);

test.each([
  ["#,##0.0,,", ["9.0", "0.4"]],
  ["0%", ["9,000,000", "0.4"]],
  ["dd/mm/yyyy", ["9,000,000", "0.4"]],
])("the user's format %s is kept only where it shows the amount as money", (own, shown) => {
  const budgets = [{ label: "1", use: list(9e6, 1, 1, 1), limit: 1e7 }];
  const model = { ...PLAN, budgets, delays: undefined, npv: { kind: "sure", values: list(0.4, 1, 1, 1e6) } };
  const summary = paperOf(
    model,
    { ...SOLVED, portfolio: y(1, 1, 1, 1) },
    { ...CONTEXT, formats: { outlay: own, value: own } },
  );
  expect(shownRow(summary, "Dam")).toEqual(shown);
});
