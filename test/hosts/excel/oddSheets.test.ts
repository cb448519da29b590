import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { SHEET_COLUMNS } from "../../../src/sheet/address";
import { openSession } from "../../flow/openSession";
import { TABLE, withBudget, withSolverModel } from "../../flow/projectTable";
import { bootExcel } from "../../host/bootInNode";

test("rows that are filled to the sheet's last column are read, though Excel gives no whole row", async () => {
  const row = Array.from({ length: SHEET_COLUMNS }, (_, k) => k);
  await bootExcel({ sheets: { Wide: [row, [{ formula: "=1+1" }]] }, names: { CapBud_Periods: "=Wide!$1:$1" } });
  const workbook = new ExcelWorkbook();
  const [block] = await workbook.readBlocks([(await workbook.readOutline()).sheets[0].used]);
  expect([block.cells[0], block.formulas[1][0], block.formats[1].length]).toEqual([row, "=1+1", SHEET_COLUMNS]);
  expect((await workbook.readNames())[0].target.cells).toEqual([row]);
});

test.each([
  ["CapBud Summary", "CapBud Summary (2)"],
  ["CapBud Summary", "Board pack"],
])("a copy of %s called %s is not taken for the table of projects", async (sheet, copy) => {
  const { excel, session, reopen } = await openSession(withBudget);
  await session.solve();
  excel.copySheet(sheet, copy);
  excel.select(`'${copy}'!A1`);
  const { table, model, questions } = await reopen().refresh();
  expect([table?.area.sheet, model?.projects.length, questions]).toEqual(["Plan", TABLE.length - 1, []]);
});

test("a Solver model is refused where a protected sheet hides a formula, and only there", async () => {
  const { excel, session } = await openSession(withSolverModel);
  excel.sheet("Plan").isProtected = true;
  expect((await session.refresh()).model.budgets).toHaveLength(1);
  excel.cell("Plan!B12").format.formulaHidden = true;
  const { model, problems } = await session.refresh();
  expect([model, problems[0]?.message]).toEqual([null, expect.stringMatching(/hides its formulas.*Unprotect/)]);
});
