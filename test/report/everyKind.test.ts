import { analysisSheet } from "../../src/report/sheets/analysisSheet";
import { shownAtMost } from "../../src/sheet/moneyFormats";
import { moneyText } from "../../src/sheet/money";
import { sweepSheet } from "../../src/report/sheets/sweepSheet";
import { whatIfSheet } from "../../src/report/sheets/whatIfSheet";
import { conflictHeadline, describeConflict } from "../../src/report/sheets/wording";
import { voiceOf } from "../../src/report/story/voice";
import { VALUES, mixedModel } from "../support/mixedModel";
import { range } from "../support/random";
import { expectWellFormed, tableOf, textOf, valuesIn, valuesOf } from "../sheet/planCells";
import { PLAN, POUNDS, solved } from "./solved";

const list = (...values) => Float64Array.from(values);
const near = (value) => expect.closeTo(value, 8);
const figure = (sheet, label) => valuesOf(sheet).find(([first]) => first === label)[1];

test("the sheets of a plan speak of NPV, and show its starts and what is carried", async () => {
  const { result, cuts, ask, voice, solution } = await solved(PLAN);
  expect(figure(result, "NPV")).toBeCloseTo(20);
  expect(tableOf(result, "Project")[1]).toMatchObject({ "Chosen (y)": 1, NPV: near(8), Start: "2028" });
  expect(tableOf(result, "Period")[1]).toMatchObject({ Spend: 5, "Carried in": near(1.1), Used: near(5 / 5.1) });
  expect(valuesOf(cuts).find(([first]) => first === "Cut")).toEqual(
    expect.arrayContaining(["Mill from 2027", "Mill from 2028"]),
  );
  const flips = analysisSheet(voice, solution.portfolio, ask({ kind: "flips" }));
  expect(tableOf(flips, "Project").find(({ Project }) => Project === "Shop")).toEqual({
    Project: "Shop",
    Now: "Out",
    Status: "Proved",
    NPV: 16,
    "Worse by": near(4),
    "Others that come in": null,
    "Others that go out": "Dam",
    Moves: "Mill to 2027",
    Reversed: "From 2027",
  });
  expect(textOf(flips)).toContain("bring in is Shop (from 2027), and the result is £4.00 worse.");
});

test("a minimised objective is shown as its cell would show it, with its bounds the right way round", async () => {
  const objectiveCell = { label: "Bill", address: "A1", minimises: true, constant: -100 };
  const { result, bounds } = await solved({ ...PLAN, objectiveCell });
  expect(["Bill", "Lower bound", "Upper bound"].map((label) => figure(result, label))).toEqual(
    [80, 80, 80].map((v) => expect.closeTo(v, 3)),
  );
  for (const row of tableOf(bounds, "Iteration"))
    expect(row["Lower bound"] ?? 0).toBeLessThanOrEqual(row["Upper bound"] ?? 100);
});

test("a what-if stands beside the answer, and a sweep charts its cases", async () => {
  const covariance = Float64Array.from(range(16), (k) => (k % 5 === 0 ? 4 : 0));
  const npv = { kind: "normal", means: PLAN.npv.values, covariance };
  const { ask, voice, solution } = await solved({ ...PLAN, npv, riskTolerance: 1e9 });
  const change = { forced: [{ project: 0, funded: false }], budgets: [] };
  const whatIf = whatIfSheet(voice, solution.portfolio, ask({ kind: "whatIf", change }));
  expect(tableOf(whatIf, "Portfolio").map((row) => [row["Risk-adjusted NPV"], row.Spend])).toEqual([
    [expect.closeTo(20), 14],
    [expect.closeTo(16), 9],
  ]);
  const sweep = sweepSheet(voice, solution.portfolio, ask({ kind: "robustness" }));
  const { values, xValues } = sweep.charts[0].series.at(-1);
  const low = 20 - 1.2815515655 * Math.sqrt(4 + 4 * 0.64);
  expect([valuesIn(sweep, xValues), valuesIn(sweep, values)].flat(2)).toEqual([near(low), near(20)]);
  expect(tableOf(sweep, "Project").at(-1)).toMatchObject({ Project: "=Folly", Verdict: "Never in" });
});

test.each(range(24))("every sheet of mixed model %i lays out, and only a utility is called one", async (seed) => {
  const model = mixedModel(seed + 40, {
    value: VALUES[seed % 6],
    projects: 4,
    rules: 0,
    resources: 0,
    groupLimits: 0,
    financing: seed >= 12,
    replan: seed % 5 < 2,
  });
  const { summary, result, bounds, cuts, funding, ask, voice, solution } = await solved(model);
  const chosen = solution.portfolio;
  expect(Boolean(funding)).toBe(Boolean(chosen && model.financing));
  const requests = [
    { kind: "alternatives", count: 3 },
    { kind: "flips" },
    { kind: "frontier", factors: [0, 0.5, 2] },
    { kind: "risk", marked: new Uint8Array(4).fill(1) },
    { kind: "outcomes" },
    { kind: "priority" },
    { kind: "margins" },
    ...(model.approved ? [{ kind: "changes" }] : []),
  ];
  const change = { forced: [{ project: 0, funded: true }], budgets: [{ budget: 0, limit: 0 }] };
  const answers = chosen && [
    ...requests.map((request) => analysisSheet(voice, chosen, ask(request), { title: null, units: [], refs: null })),
    whatIfSheet(voice, chosen, ask({ kind: "whatIf", change })),
    sweepSheet(voice, chosen, ask({ kind: "robustness" })),
  ];
  for (const sheet of [summary, result, bounds, cuts, ...(funding ? [funding] : []), ...(answers ?? [])]) {
    expectWellFormed(sheet);
    const size = /Summary|Priority|Margins|Changes/.test(sheet.name) ? "scale" : "pages";
    expect(Object.keys(sheet.print)).toEqual(expect.arrayContaining(["area", "headingRows", "orientation", size]));
    if (model.npv && !model.returns) expect(textOf(sheet)).not.toMatch(/utility|E\(U\)/i);
  }
});

test("a proof on trials lists them, with its floor checked on fresh ones", async () => {
  const [slopes, ones] = [list(3, 3, 1, 1), list(1, 1, 1, 1)];
  const npv = { kind: "estimates", medians: PLAN.npv.values, slopesBelow: slopes, slopesAbove: ones, correlation: 0 };
  const risk = { floor: { least: 5, share: 0.1 }, trials: { count: 300, seed: 7 } };
  const { result } = await solved({ ...PLAN, ...risk, npv: { ...npv, successChances: ones, failureValues: ones } });
  expect([figure(result, "Trials in the proof"), figure(result, "Seed")]).toEqual([300, 7]);
  const [check] = tableOf(result, "Checked figure");
  expect(check["In the proof"]).toBeGreaterThanOrEqual(5);
  expect(check["On fresh trials"]).toBe(figure(result, "Mean of the worst 10%"));
});

test("a conflict names every kind of requirement, at its cell and in the user's money", () => {
  const use = list(1, 1, 1, 1);
  const group = (measure, bound) => ({ members: [0], measure, bound });
  const model = {
    ...PLAN,
    resources: [
      { label: "Jobs", use, limit: 3, direction: ">=" },
      { label: "Sites", use, limit: 2, direction: "=" },
      { label: "North: spend", use, limit: 1500, direction: ">=", group: group("spend", 1500) },
      { label: "North: share of spend", use, limit: 0, group: group("share", 0.4) },
    ],
    rules: [
      { kind: "requires any", count: null, projects: [0, 1, 2] },
      { kind: "include", count: null, projects: [0], label: '"Dam" is mandatory' },
    ],
    overruns: { spreads: use, correlation: 0, confidence: 0.9, address: "Plan!B1" },
    floor: { least: 50, share: 0.1, address: "Plan!B2" },
  };
  const floor = { highest: 12.349, portfolio: null, proved: true };
  const conflict = {
    limits: [1, ...[0, 1, 2, 3].map((k) => model.budgets.length + k)],
    rules: [0, 1],
    confidence: [1],
    floor,
    smallest: true,
  };
  const parts = describeConflict(voiceOf(model, POUNDS), conflict);
  expect(parts.map(({ message }) => message)).toEqual([
    "Rule: Dam requires any one of Mill and Shop.",
    'Rule: "Dam" is mandatory.',
    "Budget for 2028: at most £4.0, plus what is carried in.",
    "Resource Jobs: at least 3.",
    "Resource Sites: exactly 2.",
    "Limit by group: North: spend, at least £1,500.0.",
    "Limit by group: North: share of spend, at most 40%.",
    "Budget confidence: the budget for 2028 must hold with a chance of 90%.",
    "Downside floor: the worst 10% of outcomes must average at least £50.00. The highest floor that can be met is £12.34.",
  ]);
  expect(parts.slice(-2).map(({ address }) => address)).toEqual(["Plan!B1", "Plan!B2"]);
  expect(conflictHeadline({ limits: [], rules: [], floor, smallest: true })).toMatch(/can meet this/);
});

test.each([
  ["£#,##0", 1234.9, "£1,234"],
  ["£#,##0", -1234.1, "-£1,235"],
  ["£#,##0", 0, "£0"],
  ['0.0,,"m"', 2_490_000, "2.4m"],
  [null, 0.3, "0.3"],
  [null, 99.9999, "99.99"],
])("in the format %s, a highest floor of %d is rounded down to %s", (own, amount, shown) => {
  expect(shownAtMost(moneyText(own), amount)).toBe(shown);
});
