import { bootExcel } from "./bootInNode";

const inSheet = (work) => Excel.run(async (context) => work(context.workbook.worksheets.getItem("Sheet1"), context));

describe("the stand-in is as unkind as Excel", () => {
  test("text is read as if typed, unless its cell is formatted as text", async () => {
    const excel = await bootExcel();
    const typed = ["007", "1-2", "-x", "TRUE", "'quoted"];
    await inSheet((sheet) => {
      sheet.getRange("A2:E2").numberFormat = [typed.map(() => "@")];
      sheet.getRange("A1:E2").values = [typed, typed];
    });
    expect(excel.rows("Sheet1")).toEqual([
      [7, expect.any(Number), { error: "#NOT-MODELLED!" }, true, "quoted"],
      ["007", "1-2", "-x", "TRUE", "quoted"],
    ]);
  });

  test("null and NaN leave a cell as it was", async () => {
    const excel = await bootExcel({ sheets: { Sheet1: [[1, 2, 3]] } });
    await inSheet((sheet) => (sheet.getRange("A1:C1").values = [[null, NaN, ""]]));
    expect(excel.values("Sheet1!A1:C1")).toEqual([[1, 2, null]]);
  });

  test("a failed batch keeps its earlier actions", async () => {
    const excel = await bootExcel();
    excel.failAt({ member: "Values", after: 1 });
    const writing = inSheet((sheet) => ["A1", "B1", "C1"].forEach((cell) => (sheet.getRange(cell).values = [[1]])));
    await expect(writing).rejects.toMatchObject({ code: "GeneralException" });
    expect(excel.rows("Sheet1")).toEqual([[1]]);
  });

  test("a request over 5 MB fails", async () => {
    await bootExcel();
    const rows = Array.from({ length: 200 }, () => ["x".repeat(30_000)]);
    const writing = inSheet((sheet) => (sheet.getRange("A1:A200").values = rows));
    await expect(writing).rejects.toMatchObject({ code: "RequestPayloadSizeLimitExceeded" });
  });

  test("a whole column reads as null", async () => {
    await bootExcel({ sheets: { Sheet1: [[1]] } });
    const column = await inSheet((sheet) => sheet.getRange("A:A").load("values"));
    expect(column.values).toBeNull();
  });

  test("a call above the manifest's requirement set throws", async () => {
    await bootExcel();
    await expect(inSheet((sheet) => sheet.onProtectionChanged)).rejects.toMatchObject({ code: "ApiNotFound" });
  });

  test("what is not modelled fails the test, even if the error is swallowed", async () => {
    const excel = await bootExcel();
    await inSheet((sheet) => sheet.calculate(true)).catch(() => {});
    expect(() => excel.assertAllModelled()).toThrow("does not model Worksheet.Calculate");
    excel.gaps.length = 0;
  });
});
