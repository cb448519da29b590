import { expectedUtility } from "../../../src/model/expectedUtility";
import { isFeasible } from "../../../src/model/feasibility";
import { limitStatuses } from "../../../src/model/limitStatus";
import { planChanges } from "../../../src/model/replan";
import { column } from "../books";
import { BUDGET, read as readTable, table, withColumn } from "../tables/fourProjects";
import { answer, onlyQuestion } from "../tables/sheets";
import { expectRefusal, modelOf } from "./npvBooks";

const PLAN = {
  Periods: [[2027, 2028, 2029]],
  Outlays: [
    [40, 11, 0],
    [0, 25, 0],
    [17, 0, 0],
    [30, 0, 0],
  ],
  Budgets: [[60, 60, 60]],
  NPV: column([100, 50, 20, 10]),
};
const MOVING = { ...PLAN, DiscountRate: 0.25, Delays: 2 };
const plan = (...entries) => Uint8Array.from(entries);

test("money that has gone counts against the first budget, and comes off the NPV, if its project is dropped", () => {
  const model = modelOf({ ...PLAN, Spent: column([0, null, 0, 12]) });
  expect([isFeasible(modelOf(PLAN), plan(1, 0, 1, 0)), isFeasible(model, plan(1, 0, 1, 0))]).toEqual([true, false]);
  expect([expectedUtility(model, plan(1, 1, 0, 0)), expectedUtility(model, plan(0, 0, 1, 1))]).toEqual([138, 30]);
  expect(limitStatuses(model, plan(1, 1, 0, 0))[0]).toMatchObject({ spend: 52, left: 8 });
});

test("nothing comes off a score, and a project that has spent cannot move", () => {
  const model = modelOf({ ...MOVING, NPV: undefined, Score: PLAN.NPV, Spent: column([0, 0, 0, 12]) });
  expect(expectedUtility(model, plan(1, 0, 0, 0))).toBe(100);
  expect([isFeasible(model, plan(0, 0, 2, 1)), isFeasible(model, plan(0, 0, 1, 2))]).toEqual([true, false]);
});

test("with approved starts a move is a change, and what began before the plan goes on in its first period", () => {
  const model = modelOf({ ...MOVING, ApprovedStarts: column([2026, 2028, 2, null]), MostChanges: 2 });
  expect(planChanges(model, plan(1, 0, 3, 2))).toEqual({
    kept: [0],
    stopped: [1],
    added: [3],
    moved: [2],
    stranded: 0,
  });
  expect([isFeasible(model, plan(1, 0, 3, 2)), isFeasible(model, plan(1, 0, 2, 2))]).toEqual([false, true]);
  const marked = modelOf({ ...MOVING, Approved: column(["Yes", "Yes", "Yes", null]), MostChanges: 2 });
  expect(isFeasible(marked, plan(1, 0, 3, 2))).toBe(true);
});

test("budget levels are sorted, and a level that is given twice has both chances", () => {
  const levels = [
    [1.1, 0.25],
    [0.9, 0.5],
    [1.1, 0.25],
  ];
  expect(modelOf({ ...PLAN, BudgetLevels: levels }).budgetLevels).toEqual([
    { factor: 0.9, chance: 0.5 },
    { factor: 1.1, chance: 0.5 },
  ]);
});

test.each([
  [{ Spent: column([0, 5, 0, 0]) }, /spent 5, which is more than its outlay of 0 in the first period/, "Spent!A2"],
  [{ Spent: column([3, 0, -1, 0]) }, /0 or more/, "Spent!A3"],
  [{ MostChanges: [[2]] }, /approved plan, and there is none/, "MostChanges!A1"],
  [{ Approved: column([1, 0, 0, 0]), MostChanges: [[1.5]] }, /whole number/, "MostChanges!A1"],
  [{ Approved: column([1, 0, "soon", 0]) }, /neither yes nor no/, "Approved!A3"],
  [
    { Approved: column([1, 1, 0, 0]), ApprovedStarts: column([1, null, null, null]) },
    /no approved start/,
    "Approved!A2",
  ],
  [{ BudgetLevels: [[90, 1]] }, /such as 0.9 or 90%/, "BudgetLevels!A1"],
  [{ BudgetLevels: [[0.9, 0.4]] }, /add up to 0.4, not 1/, "BudgetLevels!A1:B1"],
])("%j is refused at its cell", (changes, cause, address) => expectRefusal({ ...PLAN, ...changes }, cause, address));

describe("in a plain table", () => {
  const spentIn = ({ model }) => model.spent && [...model.spent];

  test("all four are found by their headers and captions", async () => {
    const rows = table("Cost|NPV|Approved|Spent to date", "Yes|100,Yes|,No|0,No|0");
    const { model, problems } = await readTable(
      `${rows}${BUDGET}\nMost changes|1\n\nBudget levels\nFactor|Chance\n0.9|0.4\n1.2|0.6`,
    );
    expect(problems).toEqual([]);
    expect([model.approved.isApproved, spentIn({ model })]).toEqual([
      [true, true, false, false],
      [100, 0, 0, 0],
    ]);
    expect([model.resources[0].limit, model.budgetLevels.length, model.rules]).toEqual([1, 2, []]);
  });

  test("budget levels are found under their own headers, and amounts there are asked about", async () => {
    const levels = (rows) => readTable(`${table()}${BUDGET}\n\nBudget level|Probability\n${rows}`);
    expect((await levels("0.8|0.25\n1|0.75")).model.budgetLevels).toHaveLength(2);
    expect((await levels("800|0.25\n1000|0.75")).questions).not.toEqual([]);
  });

  test("the most budget levels that are allowed do not hide a short table above them", async () => {
    const rows = (count) => Array.from({ length: count }, (_, k) => `${(25 + k) / 50}|${1 / count}`).join("\n");
    const levels = (count) => readTable(`${table()}${BUDGET}\n\nBudget levels\nFactor|Chance\n${rows(count)}`);
    const { model } = await levels(50);
    expect([model.projects.length, model.budgetLevels.length]).toEqual([4, 50]);
    expect((await levels(51)).problems[0].message).toMatch(/the limit is 50/);
  });

  test("the approved plan may be some of a column's words", async () => {
    const set = { Approved: "Stage=Live,Agreed", MostChanges: "1" };
    const { model } = await readTable(withColumn("Stage", "Live,New,Agreed,New"), { set });
    expect([model.approved.isApproved, model.resources[0].limit]).toEqual([[true, false, true, false], 1]);
  });

  test("beside an approved plan, amounts that may have been spent are asked about", async () => {
    onlyQuestion(await readTable(withColumn("Approved|Actuals", "Yes|100,Yes|5,No|0,No|0")), /money that has gone/);
  });

  test("spend that a total shows to be of earlier years is only listed", async () => {
    const reading = await readTable(withColumn("Spend to date|Total", "100|500,0|250,50|360,0|520"));
    expect([spentIn(reading), reading.notUsed.map(({ label }) => label)]).toEqual([
      undefined,
      expect.arrayContaining([expect.stringMatching(/Spend to date/)]),
    ]);
  });

  test.each([
    [
      "stands before the costs",
      "Project|Spend to date|Cost|NPV\nLab|100|400|220\nPump|0|310|90\nDam|0|500|95" + BUDGET,
    ],
    ["stands beside a cost to complete", table("Remaining cost|NPV|Spent", "100,0,0,0") + BUDGET],
  ])("spend that %s is asked about", async (_, text) => {
    const question = onlyQuestion(await readTable(text), /Spent to date/);
    expect(spentIn(await readTable(text, answer(question, /Use it as "Spent to date"/)))[0]).toBe(100);
  });

  test("spend in another unit than the NPV is asked about, since it may come off it", async () => {
    const reading = await readTable(table("Cost (£000)|NPV (£m)|Spent (£000)", "100,0,0,0") + "\n\nBudget (£000)|1000");
    onlyQuestion(reading, /unit/);
  });
});
