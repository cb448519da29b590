import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { areaAddress, parseArea } from "../../../src/sheet/address";
import { bootExcel } from "../../host/bootInNode";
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
