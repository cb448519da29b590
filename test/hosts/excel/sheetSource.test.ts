import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { areaAddress, parseArea } from "../../../src/sheet/address";
import { bootExcel } from "../../host/bootInNode";
import { NOTATIONS } from "../../host/notation";
import { sheetOf } from "./plans";

const workbook = new ExcelWorkbook();
const Plan = [
  ["Project", "Cost", "Fund"],
  ["Dam", 4, 1],
  ["=Mill", 7, 0],
  ["Total", { formula: "=SUMPRODUCT(B2:B3,C2:C3)" }],
];
const grid = (rows, columns, cell) => Array.from({ length: rows }, () => Array(columns).fill(cell));

test("the outline gives sheets, tables and every name, and changes nothing", async () => {
  const excel = await bootExcel({
    sheets: { Empty: [], Plan, Old: [[], [null, 1]] },
    names: { "Plan!solver_adj": "=Plan!$C$2,Plan!$C$3", Legacy: "=GET.CELL(1)" },
    tables: { Projects: { address: "Plan!A1:C4", hasTotals: true } },
    formats: { "Empty!B2": "0%" },
    active: "Plan",
    hidden: ["Old"],
  });
  await workbook.writeResults([sheetOf("CapBud Result", [[1]])]);
  excel.book.readOnly = true;
  expect(await workbook.readOutline()).toEqual({
    sheets: [
      { name: "Empty", used: null, isHidden: false, isResult: false },
      { name: "Plan", used: parseArea("Plan!A1:C4"), isHidden: false, isResult: false },
      { name: "Old", used: parseArea("Old!B2"), isHidden: true, isResult: false },
      { name: "CapBud Result", used: parseArea("'CapBud Result'!A1"), isHidden: false, isResult: true },
    ],
    activeSheet: "Plan",
    decimalMark: ".",
    tables: [{ name: "Projects", area: parseArea("Plan!A1:C4"), columns: Plan[0], hasHeaders: true, hasTotals: true }],
    names: [
      { name: "Legacy", scope: null, formula: "=GET.CELL(1)" },
      { name: "solver_adj", scope: "Plan", formula: "=Plan!$C$2,Plan!$C$3" },
    ],
  });
});

test("a block gives values, formulas and formats, and text that starts with = is no formula", async () => {
  await bootExcel({ sheets: { Plan }, formats: { "Plan!B2:B3": "#,##0" } });
  const [block, column] = await workbook.readBlocks(["Plan!A3:B4", "Plan!B:B"].map(parseArea));
  expect(block).toEqual({
    area: parseArea("Plan!A3:B4"),
    cells: [["=Mill", 7], ["Total", 4]],
    formulas: [[null, null], [null, "=SUMPRODUCT(B2:B3,C2:C3)"]],
    formats: [[null, "#,##0"], [null, null]],
    arrays: [],
    hidden: { rows: [], columns: [] },
    dates1904: false,
  }); // prettier-ignore
  expect(column.cells).toEqual([["Cost"], [4], [7], [4]]);
});

test("arrays and spills are found, also where they start outside the block", async () => {
  const arrays = { "Data!B3:C20": "=X1:Y18*2", "Data!D30": "=SUM(X1:X9*Y1:Y9)" };
  const spills = { "Data!E1:E6": "=X1:X6", "Data!A25:C26": "=X1:Z2", "Data!E10:F12": "=X1:Y3" };
  await bootExcel({ sheets: { Data: grid(40, 6, 1) }, arrays, spills: { ...spills, "Data!A1:A2": "=X1:X2" } });
  const [block] = await workbook.readBlocks([parseArea("Data!B2:F40")]);
  const found = block.arrays.map(({ area, formula }) => [areaAddress(area), formula]);
  expect(found.sort()).toEqual(Object.entries({ ...arrays, ...spills }).sort());
});

test("long formulas are read in pieces that Excel can answer", async () => {
  const formula = `=${"1+".repeat(4000)}1`;
  await bootExcel({ sheets: { Data: grid(700, 1, { formula, value: 4001 }) } });
  const [{ formulas }] = await workbook.readBlocks([parseArea("Data!A1:A700")]);
  expect(formulas).toEqual(grid(700, 1, formula));
});

test("the outline gives the decimal mark that Excel is set to", async () => {
  (await bootExcel()).notation = NOTATIONS.German;
  expect((await workbook.readOutline()).decimalMark).toBe(",");
});

test("hidden and filtered rows and columns are listed, and cost no batch where there are none", async () => {
  const excel = await bootExcel({ sheets: { Data: grid(900, 40, 1) } });
  const area = parseArea("Data!B2:AN900");
  await workbook.readBlocks([area]);
  expect(excel.batches.flatMap(({ actions }) => actions).length).toBeLessThan(10);
  expect(excel.batches).toHaveLength(3);

  const run = Array.from({ length: 300 }, (_, k) => 550 + k);
  excel.hide("Data", { rows: [1, 2, 77, 900], columns: ["A", "C", "AN"] });
  excel.filterOut("Data", run);
  const [block, row] = await workbook.readBlocks([area, parseArea("Data!D77:E77")]);
  expect(block.hidden).toEqual({ rows: [2, 77, ...run, 900].map((number) => number - 1), columns: [2, 39] });
  expect(row.hidden).toEqual({ rows: [76], columns: [] });
});

describe.each([false, true])("where dates count from 1904 is %s", (dates1904) => {
  test.each(["m/d/yyyy", "mmm-yy", '"FY"yy', "d-mmm", "yyyy"])("%s tells so, in a read-only workbook", async (code) => {
    const sheets = { Plan: [[46_387, 45_000, 46_387]] };
    const excel = await bootExcel({ sheets, formats: { "Plan!A1": code, "Plan!B1": "#,##0" }, dates1904 });
    excel.book.readOnly = true;
    const blocks = await workbook.readBlocks(["Plan!A1:B1", "Plan!C1"].map(parseArea));
    expect(blocks.map((block) => block.dates1904)).toEqual([dates1904, dates1904]);
  });
});
