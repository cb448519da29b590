import { Session } from "../../src/flow/session";
import { registerFunctions } from "../../src/functions/register";
import { ANALYSIS_SHEET_NAMES, RESULT_SHEET } from "../../src/sheet/resultSheetNames";
import { SolverService } from "../../src/worker/service";
import { inProcess } from "../support/inProcess";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { xlsxOf } from "../browser/paneDriver";
import { sheetsOf } from "../hosts/xlsx/readBack";
import { openSession } from "./openSession";
import { plan } from "./plan";

async function solved(spec = plan().spec) {
  const opened = await openSession(spec);
  registerFunctions();
  await opened.session.solve();
  const outdated = () => opened.excel.sheetNames().filter((name) => opened.text(name).includes("Out of date"));
  return { ...opened, outdated };
}

test("every result sheet says when the inputs have changed, with no write to the workbook", async () => {
  const { excel, session, outdated } = await solved();
  for (const request of [{ kind: "flips" }, { kind: "outcomes" }, { kind: "risk", marked: null }]) {
    await session.analyse(request);
  }
  await excel.edit("CapBud_Selection", 0);
  await excel.insertRows("Plan", 1);
  expect(outdated()).toEqual([]);

  excel.batches.length = 0;
  const [[budget]] = excel.values("CapBud_Budgets");
  await excel.edit("CapBud_Budgets", budget + 1);
  expect(outdated()).toEqual(excel.sheetNames().slice(1));
  for (const name of outdated()) expect(excel.rows(name).slice(0, 4).join()).toContain("Out of date");
  await excel.edit("CapBud_Budgets", budget);
  expect(outdated()).toEqual([]);
  await excel.edit("CapBud_Budgets", "lots");
  expect(outdated()).toContain(ANALYSIS_SHEET_NAMES.flips);
  expect(excel.batches.filter(({ writes }) => writes)).toEqual([]);

  await excel.edit("CapBud_Budgets", budget + 1);
  await session.solve();
  await excel.recalculate();
  expect(outdated()).toEqual([]);
});

test("a result sheet says nothing in a workbook that has no inputs", async () => {
  const { excel, outdated } = await solved();
  excel.book.names.length = 0;
  excel.deleteSheet("Plan");
  await excel.recalculate();
  expect(outdated()).toEqual([]);
  expect(await excel.callFunction("CAPBUD.INPUTSCHANGED", [["any"]])).toMatchObject({ error: "#N/A" });
});

test("a very large model is not read at each recalculation, and its sheets say so", async () => {
  const { sheets, names } = plan().spec;
  const Terms = new Array(26_000).fill([plan().projects[0].label, null, null, 0]);
  const { excel, text } = await solved({
    sheets: { ...sheets, Terms },
    names: { ...names, CapBud_Terms: `=Terms!$A$1:$D$${Terms.length}` },
  });
  excel.reads.length = 0;
  await excel.edit("CapBud_Budgets", 1);
  expect(excel.reads).toEqual([]);
  expect(text(RESULT_SHEET)).toContain("too large to check");
});

test("a workbook of results holds no formulas", async () => {
  const workbook = openFileWorkbook(xlsxOf(plan().spec));
  await new Session(workbook, new SolverService(inProcess)).solve();
  const sheets = Object.values(await sheetsOf(workbook.resultBytes()));
  expect(sheets.flatMap(({ cells }) => cells.flat()).filter((cell) => cell === "Proved best")).toHaveLength(1);
  expect(sheets.flatMap(({ formulas }) => formulas.flat())).toEqual([]);
});
