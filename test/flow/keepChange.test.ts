import { keepChange } from "../../src/flow/keepChange";
import { openSession } from "./openSession";
import { BUDGET, bestOf, named, withBudget, withSolverModel } from "./projectTable";

const NO_VENTURE = { forced: [{ project: 3, funded: false }], budgets: [] };
const MORE_MONEY = { forced: [], budgets: [{ budget: 0, limit: 3300 }] };
const withoutVenture = (names) => !names.includes("Export venture");

const contents = (excel) => [excel.sheetNames().map((sheet) => excel.rows(sheet)), excel.names()];

async function solved({ sheets = {}, names = {} } = {}) {
  const opened = await openSession({ sheets: { ...named.sheets, ...sheets }, names: { ...named.names, ...names } });
  await opened.session.solve();
  const keep = (change) => keepChange(opened.session, opened.workbook, change);
  return { ...opened, keep, npv: () => opened.session.state.result.solution.expectedUtility };
}

test("a budget goes to its cell, and a forced project to a new sheet of rules", async () => {
  const { excel, keep, npv } = await solved();
  expect(await keep({ ...MORE_MONEY, forced: NO_VENTURE.forced })).toEqual({ status: "done", problems: [] });
  expect(excel.cell("Plan!B11").value).toBe(3300);
  expect(excel.values("CapBud_Rules")[0].slice(0, 3)).toEqual(["exclude", null, "Export venture"]);
  expect(npv()).toBe(bestOf({ budget: 3300, allows: withoutVenture }).npv);
});

test.each([
  ["a table that has no names yet", withBudget],
  ["a Solver model", withSolverModel],
])("%s takes a change too", async (_, spec) => {
  const { excel, workbook, session } = await openSession(spec);
  await session.solve();
  const outcome = await keepChange(session, workbook, { ...MORE_MONEY, forced: NO_VENTURE.forced });
  expect([outcome, excel.cell("Plan!B11").value]).toEqual([{ status: "done", problems: [] }, 3300]);
  expect(session.state.result.solution.expectedUtility).toBe(bestOf({ budget: 3300, allows: withoutVenture }).npv);
});

test("a budget that has no cell is kept as an answer", async () => {
  const { excel, keep, npv } = await solved({ names: { CapBud_Budgets: `=${BUDGET}` } });
  await keep(MORE_MONEY);
  expect([excel.rows("Plan").at(-1)[1], npv()]).toEqual([BUDGET, bestOf({ budget: 3300 }).npv]);
});

test("a rule goes below those that are there, and needs a blank row", async () => {
  const sheets = { Rules: [["include", null, "Solar roof"], [], ["A note of mine"]] };
  const { excel, keep, npv } = await solved({ sheets, names: { CapBud_Rules: "=Rules!$A$1:$C$2" } });
  await keep(NO_VENTURE);
  expect(npv()).toBe(bestOf({ allows: (names) => withoutVenture(names) && names.includes("Solar roof") }).npv);

  const before = contents(excel);
  const { problems } = await keep({ ...MORE_MONEY, forced: [{ project: 0, funded: true }] });
  expect(problems).toEqual([{ message: expect.stringMatching(/too few blank rows/), address: "Rules!A1:C2" }]);
  expect(contents(excel)).toEqual(before);
});

test.each([
  ["a formula gives the budget", ["Plan!B11", { formula: `=${BUDGET}+0` }], /not a plain number/],
  ["the inputs have changed", ["Plan!C2", 999], /inputs have changed/],
])("nothing is written where %s", async (_, edit, message) => {
  const { excel, keep } = await solved();
  await excel.edit(...edit);
  const before = contents(excel);
  expect((await keep({ ...MORE_MONEY, forced: NO_VENTURE.forced })).problems[0].message).toMatch(message);
  expect(contents(excel)).toEqual(before);
});
