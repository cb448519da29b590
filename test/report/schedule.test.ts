import { isFeasible } from "../../src/model/feasibility";
import { carriedOver } from "../../src/report/story/changes";
import { describeBreaches } from "../../src/report/story/breaches";
import { describeTightest } from "../../src/report/story/loads";
import { withoutStart } from "../../src/report/story/schedule";
import { describeConflict } from "../../src/report/sheets/wording";
import { column } from "../reading/books";
import { modelOf, read } from "../reading/extract/npvBooks";
import { valuesOf } from "../sheet/planCells";
import { rowsUnder, sectionRows, solved } from "./solved";

const YEARS = [2027, 2028, 2029, 2030];
/**
 * The Dam runs from 2027. The Mill is typed for 2028, when the Dam leaves it no crews, so it slips a year.
 * The third project waits for its earliest start, and the fourth for the end of the Dam.
 */
const PLAN = {
  Projects: column(["Dam", "Mill", "Port", "Quay"]),
  Periods: [YEARS],
  Outlays: [
    [40, 11, 0, 0],
    [0, 25, 0, 0],
    [17, 0, 0, 0],
    [30, 0, 0, 0],
  ],
  Budgets: [[50, 60, 70, 80]],
  NPV: column([100, 50, 20, 10]),
  DelayCost: column([30, 2, 1, 1]),
  EarliestStart: column([null, null, 2030, null]),
  After: column([null, null, null, "Dam"]),
  Measure_Crew: [
    [8, 4],
    [0, 6],
    [5, 0],
    [3, 0],
  ],
  Most_Crew: 9,
};
const plan = (changes = {}) => modelOf({ ...PLAN, ...changes });
const textOf = (sheet) => valuesOf(sheet).flat().join("\n");
const cellsOf = (sheet, { row, column, rowCount }) =>
  valuesOf(sheet)
    .slice(row, row + rowCount)
    .map((cells) => cells[column] ?? null);
const styleAt = ({ blocks }, row, column) =>
  blocks.find(
    (block) =>
      row >= block.row &&
      row < block.row + block.cells.length &&
      column >= block.column &&
      column < block.column + block.cells[0].length,
  ).style;

test("the schedule gives each start and end, calls no forced wait a delay, and adds up to the budgets", async () => {
  const { schedule } = await solved(plan());
  const rows = valuesOf(schedule);
  const top = rows.findIndex((row) => row[0] === "Project");
  expect(rows.slice(top).map((row) => Array.from({ length: 9 }, (_, c) => row[c] ?? null))).toEqual([
    ["Project", "Start", "End", "Delay", "2027", "2028", "2029", "2030", "Waits for"],
    ["Total spend", null, null, null, 40, 11, 55, 17, null],
    ["Budget", null, null, null, 50, 60, 70, 80, null],
    ["Left", null, null, null, 10, 49, 15, 63, null],
    ["Dam", "2027", "2028", null, 40, 11, null, null, null],
    ["Quay", "2029", "2029", null, null, null, 30, null, "The end of Dam"],
    ["Mill", "2029", "2029", 1, null, null, 25, null, null],
    ["Port", "2030", "2030", null, null, null, null, 17, "Its earliest start"],
  ]);
  expect([5, 6, 7].map((r) => styleAt(schedule, top + r, 6))).toEqual(["markedFigure", "lateFigure", "figure"]);
  expect(schedule.freeze).toEqual({ rows: top + 1, columns: 1 });
  expect(schedule.print.headingRows).toEqual({ row: top, rowCount: 1 });
});

test("spend and each measure are charted as columns against their limits", async () => {
  const { loads } = await solved(plan({ Least_Crew: [[null, null, null, 2]] }));
  const charted = loads.charts.map(({ title, categories, series }) => ({
    title,
    periods: cellsOf(loads, categories),
    series: series.map(({ name, values, isLine }) => [name, isLine, cellsOf(loads, values)]),
  }));
  const periods = YEARS.map(String);
  expect(charted).toEqual([
    {
      title: "Spend",
      periods,
      series: [
        ["Planned", false, [40, 11, 55, 17]],
        ["Budget", true, [50, 60, 70, 80]],
      ],
    },
    {
      title: "Crew",
      periods,
      series: [
        ["Planned", false, [8, 4, 9, 5]],
        ["Most", true, [9, 9, 9, 9]],
        ["Least", true, [null, null, null, 2]],
      ],
    },
  ]);
});

test("with funds, spend stands against all sources together", async () => {
  const { model } = read({ ...PLAN, Budgets: [[10, 60, 70, 80]], Funds: [["Grant", 35, 0, 5, 0]] });
  const { schedule } = await solved(model);
  const row = (label) =>
    valuesOf(schedule)
      .find(([first]) => first === label)
      .slice(4, 8);
  expect([row("Available from all sources"), row("Left")]).toEqual([
    [45, 60, 75, 80],
    [5, 49, 20, 63],
  ]);
});

test("loads are shown where no start can move, and neither sheet without time or without a portfolio", async () => {
  const fixed = { DelayCost: undefined, EarliestStart: undefined, After: undefined };
  const { loads } = await solved(plan(fixed));
  expect(loads.charts.map(({ title }) => title)).toEqual(["Spend", "Crew"]);
  for (const changes of [{ ...fixed, Measure_Crew: undefined, Most_Crew: undefined }, { Least_Crew: 9 }]) {
    const sheets = await solved(plan(changes));
    expect([sheets.schedule, sheets.loads]).toEqual([undefined, undefined]);
  }
});

test("the summary orders by the start, not the delay", async () => {
  const { summary } = await solved(plan({ Most_Crew: 99 }));
  expect(sectionRows(summary, "Projects to fund").map(({ label, Start }) => [label, Start])).toEqual([
    ["Dam", "2027"],
    ["Mill", "2028"],
    ["Quay", "2029"],
    ["Port", "2030"],
    ["Total", null],
  ]);
});

test("a forced wait is part of ranking and of delaying nothing", async () => {
  const { comparison } = await solved(plan({ Most_Crew: 99 }));
  expect(comparison.baselines.map(({ kind, gain }) => [kind, gain])).toEqual([
    ["ranking", 0],
    ["noDelay", 0],
  ]);
});

test("many limits on one measure are one row of the summary, in the tightest period", async () => {
  const { summary } = await solved(plan({ Least_Crew: 1, Measure_Cranes: PLAN.Measure_Crew, Most_Cranes: 50 }));
  expect(sectionRows(summary, "Other limits").map(Object.values)).toEqual([
    ["Cranes in 2029, at most", 50, 9, 41],
    ["Crew in 2028, at least", 1, 4, 3],
    ["Crew in 2029, at most", 9, 9, 0],
  ]);
  expect(textOf(summary)).not.toMatch(/may not start/);
});

test("a project with no possible start says why beside its name, and so do those that wait for it", async () => {
  const changes = { EarliestStart: column([2030, null, null, null]), LatestStart: column([null, 2027, null, null]) };
  const { result, summary, schedule } = await solved(plan(changes));
  expect(
    rowsUnder(result, "Project").flatMap(({ label, "Why not funded": Note }) => (Note ? [[label, Note]] : [])),
  ).toEqual([
    ["Dam", "No possible start: from its earliest start, it would spend past the last budget."],
    ["Mill", "No possible start: it is typed to start after its latest start."],
    ["Quay", "No possible start: it waits for Dam, which has none."],
  ]);
  expect(textOf(schedule)).toContain("Quay. No possible start: it waits for Dam");
  expect(sectionRows(summary, "Projects not funded")[2]).toMatchObject({
    label: "Quay",
    Why: "No possible start: it waits for Dam, which has none.",
  });
});

test("just those projects are said to have no start that no allowed portfolio holds", () => {
  const everyPortfolio = Array.from({ length: 5 ** 4 }, (_, k) =>
    Uint8Array.from(YEARS, (_, i) => Math.floor(k / 5 ** i) % 5),
  );
  const roomy = { Budgets: [[999, 999, 999, 999]], Most_Crew: 99 };
  const counts = new Set();
  for (const after of [
    [null, "Dam", "Mill", "Port"],
    ["Quay", null, "Dam, Mill", null],
    ["Mill", null, null, "Dam"],
  ])
    for (const earliest of [null, 2028, 2029, 2030])
      for (const Delays of [1, 3]) {
        const EarliestStart = column([earliest, null, null, null]);
        const model = plan({ ...roomy, After: column(after), EarliestStart, Delays });
        const allowed = everyPortfolio.filter((portfolio) => isFeasible(model, portfolio));
        const never = [0, 1, 2, 3].filter((i) => allowed.every((portfolio) => !portfolio[i]));
        expect([...withoutStart(model).keys()].sort()).toEqual(never);
        counts.add(never.length);
      }
  expect(counts.size).toBeGreaterThan(2);
});

test("a broken window is not counted as a rule", () => {
  const model = plan({ Most_Crew: 99, Budgets: [[999, 999, 999, 999]] });
  expect(describeBreaches(model, Uint8Array.of(1, 1, 1, 0))).toBe("breaks the start window of Port");
  expect(describeBreaches(model, Uint8Array.of(1, 1, 1, 1))).toBe("breaks 1 rule and the start window of Port");
});

test("an earlier answer keeps its starts when a project is typed later, or the plan is rolled on", () => {
  const [earlier, portfolio] = [plan(), Uint8Array.of(1, 2, 4, 3)];
  const retyped = plan({ Outlays: PLAN.Outlays.with(1, [0, 0, 25, 0]).with(3, [0, 30, 0, 0]) });
  expect([...carriedOver(earlier, portfolio, retyped)]).toEqual([1, 1, 4, 2]);
  expect([...carriedOver(earlier, portfolio, plan({ Periods: [[2028, 2029, 2030, 2031]] }))]).toEqual([1, 1, 3, 2]);
});

test("a marked project with no start typed takes its soonest", () => {
  const { atStarts } = read(PLAN);
  expect([...atStarts(Uint8Array.of(1, 0, 1, 1)).portfolio]).toEqual([1, 0, 4, 3]);
});

test("a target that cannot be met is named with the nearest that can", async () => {
  const { voice, solution } = await solved(plan({ Most_Crew: undefined, Least_Crew: [[null, null, null, 50]] }));
  // The Dam's second year, the Mill and the Port: 4 + 6 + 5.
  expect(describeConflict(voice, solution.conflict)).toContainEqual({
    message: expect.stringMatching(/^Limit on Crew in 2030: at least 50\. The most that would do is 15\./),
    address: voice.model.resources[0].address,
  });
});

test("a window in a conflict is called one, and its period is no bare number", async () => {
  const forced = { Mandatory: column([0, 0, 1, 0]), EarliestStart: column([null, null, 4, null]) };
  const { voice, solution } = await solved(plan({ ...forced, Periods: undefined, Budgets: [[50, 60, 70, 0]] }));
  expect(describeConflict(voice, solution.conflict).map(({ message }) => message)).toContain(
    'Start window: "Port" may not start before period 4.',
  );
});

test("a load's sentence gives the period with the least room, or its peak", () => {
  const loads = (most) => [5, 8].map((amount, t) => ({ label: `${t + 1}`, amount, least: null, most: most[t] }));
  expect(describeTightest(loads([6, 20]))).toBe("Closest to its limit in period 1: 5 of 6.");
  expect(describeTightest(loads([5, 8]))).toBe("Its limit is just met in period 1 and period 2.");
  expect(describeTightest(loads([null, null]))).toBe("It has no limit of its own, and is highest in period 2: 8.");
});
