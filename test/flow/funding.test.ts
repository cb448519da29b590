import { keepChange } from "../../src/flow/keepChange";
import { Session } from "../../src/flow/session";
import { CELL_FUNCTIONS } from "../../src/functions/cellFunctions";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { SolverService } from "../../src/worker/service";
import { xlsxOf } from "../browser/paneDriver";
import { BORROWING, FUNDS_ONLY } from "../support/fundedPlans";
import { inProcess } from "../support/inProcess";
import { openSession } from "./openSession";

const DONE = { status: "done", problems: [] };
const npvOf = (session) => session.state.result.solution.expectedUtility;
function changing({ state }, label, limit) {
  const budget = state.result.model.budgets.findIndex((each) => each.label === label);
  return { forced: [], budgets: [{ budget, limit }] };
}
async function onFile(spec) {
  const session = new Session(openFileWorkbook(xlsxOf(spec)), new SolverService(inProcess));
  await session.solve();
  return session;
}

test("in Excel a fund's amount is kept in its cell, and the statement is blanked when a solve has no plan", async () => {
  const { excel, workbook, session, text } = await openSession(FUNDS_ONLY);
  expect(await session.solve()).toEqual(DONE);
  expect(text("CapBud Funding")).toMatch(/Weir Grant 50 20 70 0.5 +Weir Levy 50 20 70 0.5/);
  expect(text("CapBud Summary")).not.toMatch(/Budget for|Grant 2027/);

  expect(await keepChange(session, workbook, changing(session, "Levy 2027", 80))).toEqual(DONE);
  expect([excel.cell("Plan!B9").value, npvOf(session)]).toEqual([80, 160]);
  await keepChange(session, workbook, { forced: [{ project: 3, funded: true }], budgets: [] });
  expect(text("CapBud Funding")).toMatch(/belonged to an earlier solve\. The latest has nothing/);
  expect(text("CapBud Summary")).toMatch(/they may not pay for all of Hall, and there is no budget/);
});

test("for a file, funds' amounts are kept as answers, which add up and can be taken back", async () => {
  const session = await onFile(FUNDS_ONLY);
  expect(await keepChange(session, null, changing(session, "Levy 2027", 80))).toEqual(DONE);
  await keepChange(session, null, changing(session, "Road Fund 2028", 0));
  expect(npvOf(session)).toBe(110);
  expect(session.state.result.assumptions).toContain("Levy 2027 is taken as 80, in place of 60.");
  await session.choose({ roles: [{ what: "amount of Levy 2027", role: "" }] });
  await session.solve();
  expect(npvOf(session)).toBe(90);
});

test("a budget can be kept beside funds that had none", async () => {
  const session = await onFile(FUNDS_ONLY);
  expect(await keepChange(session, null, changing(session, "2027", 20))).toEqual(DONE);
  expect(npvOf(session)).toBe(160);
});

test("the cell functions take interest off the value, and show a debt as slack below 0", async () => {
  const { model, solution } = (await onFile(BORROWING)).state.result;
  const { EXPECTEDVALUE, SPEND } = CELL_FUNCTIONS;
  expect(EXPECTEDVALUE.evaluate(model, solution.portfolio)).toBeCloseTo(172.727, 3);
  expect(SPEND.evaluate(model, Uint8Array.of(1, 0))[1]).toEqual(["2027", 100, 200, -100, true]);
  expect(SPEND.evaluate(model, Uint8Array.of(1, 1))[1]).toEqual(["2027", 100, 350, -250, false]);
});
