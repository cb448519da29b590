import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { registerFunctions } from "../../../src/functions/register";
import { parseArea } from "../../../src/sheet/address";
import { bootExcel } from "../../host/bootInNode";
import { PLATFORMS, refuse } from "../../host/platforms";
import { answers, smallModel } from "../../host/smallModel";
import { edition } from "./plans";

const RESULT = "CapBud Result";
const Data = [["Cost"], [4], [7], [9], [2]];
const inFront = { message: expect.stringMatching(/Another workbook is in front/) };

describe("with another workbook in front", () => {
  test("on Windows, names of every plain kind are read as before", async () => {
    const names = { CapBud_Outlays: "=Plan[Cost]", CapBud_NPV: "=Data!$A$2", "Data!CapBud_Correlation": "=0.3" };
    const excel = await bootExcel({ sheets: { Data }, tables: { Plan: "Data!A1:A5" }, names });
    const before = await new ExcelWorkbook().readNames();
    excel.isBehind = true;
    expect(await new ExcelWorkbook().readNames()).toEqual(before);
  });

  test.each([
    ["windows", "=Data!$A$2*2"],
    ["mac", "=Data!$A$2"],
  ])("on %s, a name that Excel will not give is not blamed", async (platform, formula) => {
    const excel = await bootExcel({ platform, sheets: { Data }, names: { CapBud_Budgets: formula } });
    excel.isBehind = true;
    await expect(new ExcelWorkbook().readNames()).rejects.toMatchObject(inFront);
  });

  test.each(["windows", "mac"])("on %s, the functions keep their answers", async (platform) => {
    const excel = await bootExcel({ ...smallModel(), platform });
    registerFunctions();
    const { best, expectedUtility } = answers();
    const call = () => excel.callFunction("CAPBUD.EXPECTEDUTILITY", [best]);
    await call();
    excel.isBehind = true;
    expect(await call()).toBeCloseTo(expectedUtility(best), 9);
  });

  test("new values arrive on sheets that exist, and the looks only warn", async () => {
    const excel = await bootExcel();
    const [workbook, warn] = [new ExcelWorkbook(), jest.fn()];
    await workbook.writeResults([edition(RESULT, "old", 4)]);
    excel.isBehind = true;
    await workbook.writeResults([edition(RESULT, "new", 1)], warn);
    expect(excel.rows(RESULT)).toEqual([["new title", null], ["new 0", 0]]); // prettier-ignore
    expect(excel.sheet(RESULT).charts).toEqual([]);
    expect(warn.mock.calls).toEqual([[expect.objectContaining(inFront)]]);
  });

  test("a sheet that cannot be added costs no old result, and the cause is named", async () => {
    const excel = await bootExcel();
    const workbook = new ExcelWorkbook();
    await workbook.writeResults([edition(RESULT, "old")]);
    const before = excel.snapshot();
    excel.isBehind = true;
    const writing = workbook.writeResults([edition(RESULT, "new"), edition("CapBud Cuts", "new")]);
    await expect(writing).rejects.toMatchObject(inFront);
    expect(excel.snapshot()).toEqual(before);
  });
});

describe("the user's own cells", () => {
  const write = (cells) => new ExcelWorkbook().writeCells(parseArea("Data!A1:A5"), cells);

  test("each value reaches its own row under a filter", async () => {
    const excel = await bootExcel({ sheets: { Data } });
    excel.filterOut("Data", [3]);
    await write([[null], [1], [0], ["2031"], [""]]);
    expect(excel.values("Data!A1:A5")).toEqual([["Cost"], [1], [0], ["2031"], [null]]);
  });

  test("values that land astray for a cause unknown are read back and put right", async () => {
    const excel = await bootExcel({ sheets: { Data } });
    excel.twists["Range.Values="] = (grid) => grid.toReversed();
    await write([[null], [1], [0], [0], [0]]);
    expect(excel.values("Data!A1:A5").flat()).toEqual(["Cost", 1, 0, 0, 0]);
  });

  test("a cell that will not take its value is named, and all are put back", async () => {
    const excel = await bootExcel({ sheets: { Data: [["007"], [4], [7], [null], [true]] } });
    excel.sheet("Data").merges.push(parseArea("Data!A3:A4"));
    await expect(write([[1], [1], [0], [1], [0]])).rejects.toMatchObject({ address: "Data!A4" });
    expect(excel.values("Data!A1:A5").flat()).toEqual(["007", 4, 7, null, true]);
  });
});

describe.each(PLATFORMS)("names on %s", (platform) => {
  test("one that is bound again is kept, and read once", async () => {
    const excel = await bootExcel({ platform, sheets: { Data, Other: [] }, names: { CapBud_NPV: "=Data!$A$2" } });
    const workbook = new ExcelWorkbook();
    await workbook.bindName("CapBud_NPV", parseArea("Data!A3"));
    expect(excel.names()).toEqual({ CapBud_NPV: "=Data!$A$3" });
    expect(await workbook.readNames()).toMatchObject([{ scope: null, target: { cells: [[7]] } }]);
  });

  const growing = { CapBud_NPV: "=OFFSET(Data!$A$1,1,0,COUNTA(Data!$A$2:$A$99),1)" };

  test("one that is defined by OFFSET gives its cells", async () => {
    await bootExcel({ platform, sheets: { Other: [], Data }, names: growing });
    const [{ target }] = await new ExcelWorkbook().readNames();
    expect(target).toEqual({ kind: "range", area: parseArea("Data!A2:A5"), cells: Data.slice(1) });
  });

  test("where Excel gives its cells in no way, it is unreadable", async () => {
    const excel = await bootExcel({ platform, sheets: { Data }, names: growing });
    excel.twists = {
      "Worksheet.GetRange": refuse("InvalidArgument"),
      "NamedItem.GetRange": refuse("InvalidOperation"),
    };
    const [{ target }] = await new ExcelWorkbook().readNames();
    expect(target).toEqual({ kind: "unreadable", formula: growing.CapBud_NPV });
  });
});

test("where Excel will not say which sheet is in front, as on a chart sheet, the last one counts", async () => {
  const excel = await bootExcel({ sheets: { First: [], Data }, active: "Data" });
  const workbook = new ExcelWorkbook();
  await workbook.readOutline();
  excel.twists["WorksheetCollection.GetActiveWorksheet"] = refuse("ItemNotFound");
  expect((await workbook.readOutline()).activeSheet).toBe("Data");
});
