import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { parseArea } from "../../../src/sheet/address";
import { bootExcel } from "../../host/bootInNode";
import { column, sheetOf } from "./plans";

const workbook = new ExcelWorkbook();

describe("writing numbers", () => {
  const area = parseArea("Data!A1:A3");
  const write = () => workbook.writeCells(area, [[null], [1], [0]]);
  const boot = (last) => bootExcel({ sheets: { Data: [[{ formula: "=B1", value: "Chosen" }], [0], [last]] } });

  test("a null leaves its cell alone, and text that starts with = is no formula", async () => {
    const excel = await boot("=text");
    await write();
    expect(excel.values("Data!A1:A3")).toEqual([["Chosen"], [1], [0]]);
  });

  test("text stays text in its cell's own format, and an empty text clears", async () => {
    const excel = await bootExcel({ sheets: { Data: [[1], [2], [3], [4]] }, formats: { "Data!A1:A4": "0.0" } });
    await workbook.writeCells(parseArea("Data!A1:A4"), [["2027"], ["=A1"], ["'q"], [""]]);
    expect(excel.values("Data!A1:A4")).toEqual([["2027"], ["=A1"], ["'q"], [null]]);
    expect(excel.cell("Data!A1").format.numberFormat).toBe("0.0");
  });

  test("one formula refuses the whole, and names its cell", async () => {
    const excel = await boot({ formula: "=A2" });
    const before = excel.snapshot();
    await expect(write()).rejects.toMatchObject({ code: "formula", address: "Data!A3" });
    expect(excel.snapshot()).toEqual(before);
  });

  test("cells that a formula spills into are refused", async () => {
    await bootExcel({ sheets: { Data: [[1], [1], [1]] }, spills: { "Data!A1:A3": "=B1:B3" } });
    await expect(write()).rejects.toMatchObject({ code: "formula" });
  });

  test("a protected sheet refuses, unless the cells are unlocked", async () => {
    const excel = await boot(1);
    excel.sheet("Data").isProtected = true;
    await expect(write()).rejects.toMatchObject({ code: "protected", address: "Data!A1:A3" });
    for (const row of [1, 2, 3]) excel.cell(`Data!A${row}`).format.locked = false;
    await write();
    expect(excel.values("Data!A2:A3")).toEqual([[1], [0]]);
  });

  test("a number that Excel would drop is refused", async () => {
    await boot(1);
    await expect(workbook.writeCells(area, [[null], [NaN], [0]])).rejects.toMatchObject({ code: "failed" });
  });
});

describe("adding sheets", () => {
  const names = [{ name: "CapBud_Selection", region: column(0, 0, 1) }];
  const plans = [
    sheetOf("Plan", [[1]], { choices: ["0", "1"] }, { names }),
    sheetOf("Rules", [[{ formula: "=CapBud_Selection" }]], { choices: { name: "CapBud_Selection" } }),
  ];

  test("they come with their names, formulas and drop-downs, and are not result sheets", async () => {
    const excel = await bootExcel();
    await workbook.addSheets(plans);
    expect(await workbook.sheetNames()).toEqual(["Sheet1", "Plan", "Rules"]);
    expect(excel.names()).toEqual({ CapBud_Selection: "=Plan!$A$1" });
    expect(excel.rows("Rules")).toEqual([[1]]);
    expect(["Plan!A1", "Rules!A1"].map((at) => excel.cell(at).format.choices)).toEqual(["0,1", "=CapBud_Selection"]);
    expect(await workbook.writtenResults()).toEqual([]);
  });

  test.each([
    [{ sheets: { RULES: [] } }, /"RULES"/],
    [{ names: { capbud_selection: "=1" } }, /capbud_selection/],
    [{ tables: { CapBud_Selection: "Sheet1!A1:A2" } }, /table/],
  ])("a taken sheet or name refuses, changing nothing", async (spec, culprit) => {
    const excel = await bootExcel(spec);
    const before = excel.snapshot();
    const refusal = { code: "taken", message: expect.stringMatching(culprit) };
    await expect(workbook.addSheets(plans)).rejects.toMatchObject(refusal);
    expect(excel.snapshot()).toEqual(before);
  });

  test.each([{ member: "Add", after: 1 }, { member: "Formulas" }])("a failure at %j leaves no half", async (fault) => {
    const excel = await bootExcel();
    const before = excel.snapshot();
    excel.failAt(fault);
    await expect(workbook.addSheets(plans)).rejects.toMatchObject({ code: "failed" });
    expect(excel.snapshot()).toEqual(before);
  });
});

describe("binding a name", () => {
  const target = parseArea("'My data'!B2:C3");

  test.each([
    {},
    { CapBud_Means: "=#REF!" },
    { "My data!CapBud_Means": "=1" },
    { CapBud_Means: "=2", "My data!capbud_means": "=1" },
  ])("replaces %j at every scope, and null removes it", async (names) => {
    const excel = await bootExcel({ sheets: { "My data": [] }, names: { ...names, Other: "=5" } });
    await workbook.bindName("CapBud_Means", target);
    expect(excel.names()).toEqual({ CapBud_Means: "='My data'!$B$2:$C$3", Other: "=5" });
    await workbook.bindName("CapBud_Means", null);
    expect(excel.names()).toEqual({ Other: "=5" });
  });

  test.each([
    [[target, parseArea("Data!A1")], "='My data'!$B$2:$C$3,Data!$A$1", "areas"],
    [{ constant: 0.5 }, "=0.5", "constant"],
    [{ constant: 'a "b"' }, '="a ""b"""', "constant"],
    [{ formula: "=Plan[NPV]" }, "=Plan[NPV]", "range"],
  ])("takes %j, new or again", async (binding, formula, kind) => {
    const excel = await bootExcel({ sheets: { "My data": [], Data: [["NPV"], [1]] }, tables: { Plan: "Data!A1:A2" } });
    for (let time = 0; time < 2; time++) {
      await workbook.bindName("CapBud_NPV", binding);
      expect(excel.names()).toEqual({ CapBud_NPV: formula });
      expect((await workbook.readNames())[0].target.kind).toBe(kind);
    }
  });
});

describe("the selection", () => {
  test("is moved, found and read, blanks included", async () => {
    await bootExcel({ sheets: { First: [], Data: [[1], ["x"]] } });
    await workbook.select(parseArea("Data!A1:A3"));
    expect(await workbook.readArea(await workbook.selectedArea())).toEqual([[1], ["x"], [null]]);
    expect(await workbook.readArea(parseArea("Data!A:A"))).toEqual([[1], ["x"]]);
  });

  test("of several areas, or on a hidden sheet, gives a remedy", async () => {
    const excel = await bootExcel();
    excel.select("Sheet1!A1,Sheet1!C1");
    await expect(workbook.selectedArea()).rejects.toThrow("Select one rectangle");
    excel.sheet("Sheet1").visibility = "Hidden";
    await expect(workbook.select(parseArea("Sheet1!A1"))).rejects.toThrow("Unhide");
  });
});

test("a setting comes back as it was saved", async () => {
  await bootExcel();
  expect(await workbook.readSetting("key")).toBeUndefined();
  await workbook.writeSetting("key", { version: 1, limit: null, method: "auto" });
  expect(await workbook.readSetting("key")).toEqual({ version: 1, limit: null, method: "auto" });
});

test("a listener hears of edits, inserted rows and deleted sheets, until it stops", async () => {
  const excel = await bootExcel({ sheets: { Data: [], Spare: [] } });
  const listener = jest.fn();
  const stop = await workbook.onChanged(listener);
  await excel.edit("Data!A1", 1);
  await excel.insertRows("Data", 1);
  excel.deleteSheet("Spare");
  await workbook.sheetNames();
  expect(listener).toHaveBeenCalledTimes(3);
  stop();
  await workbook.sheetNames();
  expect([...excel.subscriptions]).toEqual([]);
});
