import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { LIMITS } from "../../../src/sheet/limits";
import { bootExcel } from "../../host/bootInNode";

const workbook = new ExcelWorkbook();
const Data = [
  ["Dam", 4],
  ["Mill", 7],
];
const area = (row, column, rowCount, columnCount) => ({ sheet: "Data", row, column, rowCount, columnCount });
const grid = (rows, columns, cell) =>
  Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => cell(r, c)));

async function targetOf(formula: string, spec = {}) {
  await bootExcel({ sheets: { Data }, names: { CapBud_Outlays: formula }, ...spec });
  return (await workbook.readNames())[0].target;
}

test("our names are found at both scopes and in any letter case, and others are never evaluated", async () => {
  await bootExcel({
    sheets: { Data, "Bob's plan, 2": [[9]] },
    names: {
      capbud_BUDGETS: "=Data!$B$1",
      "Bob's plan, 2!CapBud_Budgets": "='Bob''s plan, 2'!$A$1",
      Legacy: "=GET.CELL(1)",
    },
  });
  expect(await workbook.readNames()).toEqual([
    { name: "capbud_BUDGETS", scope: null, target: { kind: "range", area: area(0, 1, 1, 1), cells: [[4]] } },
    {
      name: "CapBud_Budgets",
      scope: "Bob's plan, 2",
      target: { kind: "range", area: { ...area(0, 0, 1, 1), sheet: "Bob's plan, 2" }, cells: [[9]] },
    },
  ]);
});

test("blanks, errors, text that looks like an error, and results of formulas keep their kinds", async () => {
  const row = [
    null,
    { error: "#N/A" },
    "#N/A",
    "007",
    false,
    0,
    { formula: '=IF(1,"")', value: "" },
    { formula: "=F1" },
  ];
  const { cells } = await targetOf("=Data!$A$1:$H$1", { sheets: { Data: [row] } });
  expect(cells).toEqual([[null, { error: "#N/A" }, "#N/A", "007", false, 0, null, 0]]);
});

test.each([
  ["=0.3", 0.3],
  ["=2", 2],
  ["=Data!$B$1*2", 8],
  ['="0,3"', "0,3"],
  ["=TRUE", true],
])("%s is a constant", async (formula, value) => {
  expect(await targetOf(formula)).toEqual({ kind: "constant", value });
});

test.each(["=Data!#REF!", "=#REF!$A$1", "={1,2}", "=[Other.xlsx]Data!$A$1"])(
  "%s is unreadable, and the other names are still read",
  async (formula) => {
    await bootExcel({ sheets: { Data }, names: { CapBud_Outlays: formula, CapBud_Projects: "=Data!$A$1" } });
    const [broken, sound] = await workbook.readNames();
    expect(broken.target).toEqual({ kind: "unreadable", formula });
    expect(sound.target.cells).toEqual([["Dam"]]);
  },
);

test("a name may point at table columns", async () => {
  const target = await targetOf("=Plan[[#Data],[Cost]]", {
    sheets: { Data: [["Project", "Cost"], ...Data, ["Total", 11]] },
    tables: { Plan: { address: "Data!A1:B4", hasTotals: true } },
  });
  expect(target).toEqual({ kind: "range", area: area(1, 1, 2, 1), cells: [[4], [7]] });
});

test("a name of several areas gives each, in the order written", async () => {
  const parts = [
    { area: area(0, 1, 2, 1), cells: [[4], [7]] },
    { area: area(0, 0, 1, 1), cells: [["Dam"]] },
  ];
  expect(await targetOf("=Data!$B$1:$B$2,Data!$A$1")).toEqual({ kind: "areas", parts });
});

test("a table with one of our names counts as that name, as it does in a file", async () => {
  await bootExcel({ sheets: { Data }, tables: { CapBud_Rules: "Data!A1:B2", Other: "Data!D1:D2" } });
  const target = { kind: "range", area: area(1, 0, 1, 2), cells: [["Mill", 7]] };
  expect(await workbook.readNames()).toEqual([{ name: "CapBud_Rules", scope: null, target }]);
  await expect(workbook.bindName("CapBud_Rules", null)).rejects.toThrow("Table Design");
});

test.each([
  ["=Data!$B:$B", area(0, 1, 1_048_576, 1), [[4], [7]]],
  ["=Data!$2:$2", area(1, 0, 1, 16_384), [["Mill", 7]]],
  ["=Data!$F:$G", area(0, 5, 1_048_576, 2), []],
])("%s is read as far as the sheet is used", async (formula, whole, cells) => {
  expect(await targetOf(formula)).toEqual({ kind: "range", area: whole, cells });
});

test("a range too large for one response arrives whole and in order", async () => {
  const numbers = grid(1500, 200, (r, c) => -(r + 1) / (c + 7));
  const excel = await bootExcel({ sheets: { Data: numbers }, names: { CapBud_Scenarios: "=Data!$A$1:$GR$1500" } });
  const [{ target }] = await workbook.readNames();
  expect(JSON.stringify(target.cells)).toBe(JSON.stringify(numbers));
  expect(excel.reads).toHaveLength(3);
});

test("ours is found among more names than one response can list", async () => {
  const junk = Array.from({ length: 3000 }, (_, k) => [`Old${k}`, `="${"x".repeat(1700)}"`]);
  await bootExcel({ sheets: { Data }, names: { ...Object.fromEntries(junk), CapBud_Budgets: "=5" } });
  expect(await workbook.readNames()).toMatchObject([{ name: "CapBud_Budgets", target: { value: 5 } }]);
});

test("long text is read in smaller pieces", async () => {
  const text = grid(400, 1, (r) => `${r}`.padEnd(30_000, "x"));
  expect((await targetOf("=Data!$A$1:$A$400", { sheets: { Data: text } })).cells).toEqual(text);
});

test("a range past the size limit is refused without reading it", async () => {
  const excel = await bootExcel({
    sheets: { Data },
    names: { CapBud_Scenarios: "=Data!$A:$J", CapBud_Budgets: "=Data!$B$1" },
  });
  await excel.edit(`Data!J${LIMITS.cellsPerName / 10 + 1}`, 1);
  expect((await workbook.readNames()).map(({ target }) => target.kind)).toEqual(["too large", "range"]);
  expect(excel.reads).toEqual(["Data!B1"]);
});

test("a row inserted before any batch of a read never shifts the cells", async () => {
  for (let batch = 1; batch <= 7; batch++) {
    const excel = await bootExcel({ sheets: { Data }, names: { CapBud_Outlays: "=Data!$B$1:$B$2" } });
    excel.beforeBatch = () => excel.batches.length === batch && excel.insertRows("Data", 1);
    const [{ target }] = await workbook.readNames();
    expect(target).toEqual({ kind: "range", area: area(1, 1, 2, 1), cells: [[4], [7]] });
  }
});

test("ranges that never stop moving are refused", async () => {
  const excel = await bootExcel({ sheets: { Data }, names: { CapBud_Outlays: "=Data!$B$1:$B$2" } });
  excel.beforeBatch = () => excel.insertRows("Data", 1);
  await expect(workbook.readNames()).rejects.toThrow("kept moving");
});

test("a cell in edit mode gives the remedy, and the next read works", async () => {
  const excel = await bootExcel({ sheets: { Data }, names: { CapBud_Outlays: "=Data!$B$1" } });
  excel.startEditing();
  await expect(workbook.readNames()).rejects.toMatchObject({
    code: "editing",
    message: expect.stringMatching(/Enter/),
  });
  excel.stopEditing();
  expect(await workbook.readNames()).toHaveLength(1);
});

test("a passing fault is not mistaken for a broken name", async () => {
  const excel = await bootExcel({ sheets: { Data }, names: { CapBud_Outlays: "=Data!$B$1*2" } });
  excel.failAt({ after: 12 });
  await expect(workbook.readNames()).rejects.toMatchObject({ name: "WorkbookError", code: "failed" });
});
