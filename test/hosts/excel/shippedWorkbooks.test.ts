import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { registerFunctions } from "../../../src/functions/register";
import { exampleSheets } from "../../../src/templates/example";
import { newModelSheets } from "../../../src/templates/newModel";
import { paperExampleSheets } from "../../../src/templates/paperExample";
import { waterExampleSheets } from "../../../src/templates/waterExample";
import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { writeXlsx } from "../../../src/hosts/xlsx/write/writeXlsx";
import { specOf } from "../../host/bookSpec";
import { bootExcel } from "../../host/bootInNode";

const blank = (returns) => newModelSheets({ projects: 3, budgetPeriods: 1, returnPeriods: 1, returns }, []);
const TEMPLATES = [
  ["the example", exampleSheets([])],
  ["the six-year plan", waterExampleSheets([])],
  ["the paper's example", paperExampleSheets([])],
  ...["npv", "estimates", "moments", "scenarios"].map((kind) => [`a blank for ${kind}`, blank(kind)]),
];
const withFunction = (plans) => [
  {
    ...plans[0],
    blocks: [...plans[0].blocks, { row: 99, column: 0, cells: [[{ formula: "=CAPBUD.EU(A1:A3)" }]], style: "body" }],
  },
  ...plans.slice(1),
];

async function stuckCells(excel) {
  await excel.calculated();
  await excel.recalculate();
  return excel
    .sheetNames()
    .flatMap((name) => excel.rows(name).flat())
    .filter((value) => /#NAME|#BUSY/.test(value?.error));
}

async function opened(bytes) {
  const excel = await bootExcel(await specOf(openFileWorkbook(bytes)));
  registerFunctions();
  return excel;
}

async function insertedOnTheWeb(plans) {
  const excel = await bootExcel({ platform: "web" });
  registerFunctions();
  await new ExcelWorkbook().addSheets(plans);
  return excel;
}

test("a function of ours would be #NAME? in a file, and would stick at #BUSY! in a blank template on the web", async () => {
  const plans = withFunction(blank("npv"));
  expect(await stuckCells(await opened(writeXlsx(plans)))).toEqual([{ error: "#NAME?" }]);
  expect(await stuckCells(await insertedOnTheWeb(plans))).toEqual([{ error: "#BUSY!" }]);
});

test.each(TEMPLATES)("%s has no such cell, downloaded or inserted", async (_, plans) => {
  expect(await stuckCells(await opened(writeXlsx(plans)))).toEqual([]);
  expect(await stuckCells(await insertedOnTheWeb(plans))).toEqual([]);
});

test.each(["example.xlsx", "water-example.xlsx", "paper-example.xlsx"])(
  "nor has %s, as it is shipped",
  async (file) => {
    expect(await stuckCells(await opened(readFileSync(join(__dirname, "../../../assets", file))))).toEqual([]);
  },
);
