import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { CELL_STYLES, SERIES_COLOURS } from "../../../src/sheet/cellStyles";
import { bootExcel } from "../../host/bootInNode";
import { refuse } from "../../host/platforms";
import { column, edition, sheetOf } from "./plans";

const workbook = new ExcelWorkbook();
const RESULT = "CapBud Result";
const CUTS = "CapBud Cuts";
const both = (label: string, rowCount?: number) => [RESULT, CUTS].map((name) => edition(name, label, rowCount));

describe("what is written", () => {
  test("text stays text, whatever it looks like", async () => {
    const excel = await bootExcel();
    const labels = ["=SUM(A1:A9)", "007", "1-2", "+44", "-x", "<b>", "TRUE", "#N/A", "'s-Hertogenbosch", "50%", " 1 "];
    await workbook.writeResults([sheetOf(RESULT, [[...labels, 7]], { numberFormat: "0.00" })]);
    expect(excel.rows(RESULT)).toEqual([[...labels, 7]]);
    expect(excel.cell(`'${RESULT}'!L1`).format.numberFormat).toBe("0.00");
  });

  test("styles, prose, widths and frozen panes follow the plan", async () => {
    const excel = await bootExcel();
    const plan = sheetOf(RESULT, [["Prose"]], { style: "good", span: { columns: 3, lines: 2 } });
    plan.blocks.push({ row: 1, column: 0, cells: [[1], [2]], style: "figure" });
    await workbook.writeResults([{ ...plan, columnWidths: [9, 9, 29], freeze: { rows: 1, columns: 2 } }]);
    const { bold, color, fill } = CELL_STYLES.good;
    expect(excel.cell(`'${RESULT}'!A1`).format).toMatchObject({ bold, color, fill, wrapText: true });
    expect(excel.cell(`'${RESULT}'!A2`).format).toMatchObject({
      horizontalAlignment: "Right",
      "InsideHorizontal.color": CELL_STYLES.figure.ruled,
    });
    expect(excel.sheet(RESULT)).toMatchObject({
      merges: [{ row: 0, column: 0, rowCount: 1, columnCount: 3 }],
      rowHeights: [30],
      columnWidths: [51, 51, 156],
      frozen: { rows: 1, columns: 2 },
      showGridlines: false,
    });
  });

  test("the print settings follow the plan", async () => {
    const excel = await bootExcel();
    const print = {
      orientation: "landscape",
      area: column(0, 0, 9),
      pages: { wide: 1, tall: 2 },
      headingRows: { row: 2, rowCount: 2 },
    };
    await workbook.writeResults([sheetOf(RESULT, [[1]], {}, { print })]);
    expect(excel.sheet(RESULT).print).toEqual({
      orientation: "Landscape",
      area: "A1:A9",
      margins: { left: 36, right: 36, top: 36, bottom: 46 },
      footer: "Page &P of &N",
      zoom: { horizontalFitToPages: 1, verticalFitToPages: 2 },
      titleRows: "$3:$4",
    });
  });

  test.each([
    ["line", "LineMarkers", 5],
    ["column", "ColumnClustered", 5],
    ["bar", "BarClustered", null],
    ["scatter", "XYScatterLines", null],
  ])("a %s chart has the planned series and none of Excel's guessing", async (type, native, first) => {
    const excel = await bootExcel();
    const series = [
      { name: "Lower", values: column(0, 1, 1) },
      { name: "Upper", values: column(0, 2, 1), xValues: column(0, 3, 1) },
    ];
    const chart = { ...edition(RESULT, "Bounds").charts[0], type, categories: column(0, 0, 1), series };
    await workbook.writeResults([sheetOf(RESULT, [[1, first, 9, 2]], {}, { charts: [chart] })]);
    expect(excel.sheet(RESULT).charts).toMatchObject([
      {
        type: native,
        "title.text": "Bounds",
        "legend.visible": true,
        position: "D2:G11",
        series: [
          { name: "Lower", values: `'${RESULT}'!B1`, categories: `'${RESULT}'!A1` },
          { name: "Upper", values: `'${RESULT}'!C1`, categories: `'${RESULT}'!D1` },
        ],
      },
    ]);
    expect(Object.values(excel.sheet(RESULT).charts[0].series[1])).toContain(SERIES_COLOURS[1]);
  });

  test("many cells, long foreign text and many blocks all stay under the payload limit", async () => {
    const excel = await bootExcel();
    const numbers = Array.from({ length: 300 }, (_, r) => Array.from({ length: 1000 }, (_, c) => -(r + 1) / (c + 7)));
    const text = Array.from({ length: 100 }, () => ['事"'.repeat(15_000)]);
    const blocks = Array.from({ length: 2000 }, (_, row) => ({ row, column: 0, cells: [["a"]], style: "markedLabel" }));
    await workbook.writeResults([
      sheetOf(CUTS, numbers, { numberFormat: "#,##0.00" }),
      sheetOf("Text", text),
      sheetOf(RESULT, [], {}, { blocks }),
    ]);
    expect(JSON.stringify(excel.rows(CUTS))).toBe(JSON.stringify(numbers));
    expect(excel.rows("Text")).toEqual(text);
    expect(excel.rows(RESULT)).toHaveLength(2000);
  });
});

describe("whose sheet it is", () => {
  test("our sheets are reused, with nothing of the old result left but the user's own chart", async () => {
    const excel = await bootExcel();
    await workbook.writeResults(both("old", 9));
    const sheet = excel.sheet(RESULT);
    sheet.charts.push({ id: "{theirs}", name: "My chart" });
    excel.filterOut(RESULT, [3, 4]);
    expect(await workbook.writeResults([sheetOf(RESULT, [[3]])])).toEqual([RESULT]);
    expect(excel.sheet(RESULT)).toBe(sheet);
    expect(sheet).toMatchObject({ merges: [], charts: [{ name: "My chart" }] });
    expect([sheet.rowHeights[0], excel.rows(RESULT)]).toEqual([undefined, [[3]]]);
    expect([...sheet.cells.values()].flatMap(({ format }) => Object.keys(format))).toEqual([]);
  });

  test("a user's sheet of that name is left alone, and our stand-by is reused", async () => {
    const excel = await bootExcel({ sheets: { Data: [], "capbud result": [["mine"]] } });
    expect(await workbook.writtenResults()).toEqual([]);
    expect(await workbook.writeResults([edition(RESULT, "old")])).toEqual(["CapBud Result 2"]);
    expect(excel.rows(RESULT)).toEqual([["mine"]]);
    excel.deleteSheet(RESULT);
    expect(await workbook.writeResults([edition(RESULT, "new")])).toEqual(["CapBud Result 2"]);
    expect(await workbook.writtenResults()).toEqual([RESULT]);
  });

  test.each(["March board", "CapBud Result (2)", "CapBud Result 2"])(
    "a result kept as %s is the user's",
    async (name) => {
      const excel = await bootExcel();
      await workbook.writeResults([edition(RESULT, "old")]);
      excel.sheet(RESULT).name = name;
      expect(await workbook.writeResults([edition(RESULT, "new")])).toEqual([RESULT]);
      expect(excel.rows(name)[0][0]).toBe("old title");
    },
  );
});

describe("when Excel refuses", () => {
  test.each([
    ["a cell in edit mode", (excel) => excel.startEditing(), "editing", /press Enter/],
    ["a protected sheet", (excel) => (excel.sheet(CUTS).isProtected = true), "protected", /"CapBud Cuts".*Unprotect/],
    ["a protected workbook", (excel) => (excel.book.structureProtected = true), "protected", /Protect Workbook/],
    ["a read-only workbook", (excel) => (excel.book.readOnly = true), "protected", /read-only/],
  ])("%s changes nothing, and gives its remedy", async (_, misbehave, code, remedy) => {
    const excel = await bootExcel();
    await workbook.writeResults(both("old"));
    misbehave(excel);
    const before = excel.snapshot();
    const writing = workbook.writeResults([...both("new"), edition("CapBud Bounds", "new")]);
    await expect(writing).rejects.toMatchObject({ code, message: expect.stringMatching(remedy) });
    expect(excel.snapshot()).toEqual(before);
  });

  test("a protected workbook whose result sheets exist is still written", async () => {
    const excel = await bootExcel();
    await workbook.writeResults(both("old"));
    excel.book.structureProtected = true;
    await workbook.writeResults(both("new"));
    expect(excel.rows(CUTS)[0][0]).toBe("new title");
  });

  test("an edit that starts half-way holds the writing up until it ends", async () => {
    const excel = await bootExcel();
    excel.beforeBatch = ({ actions }) => {
      if (!actions.includes("Merge")) return;
      excel.startEditing();
      setImmediate(() => excel.stopEditing());
    };
    await workbook.writeResults(both("new"));
    expect(excel.rows(CUTS)[0][0]).toBe("new title");
  });

  test("a sheet too large for one action is whole, or says that it is not after the small ones have arrived", async () => {
    const excel = await bootExcel();
    const large = (label, rowCount, columnCount) => sheetOf(CUTS, Array(rowCount).fill(Array(columnCount).fill(label)));
    await workbook.writeResults([large("old", 50, 50), edition(RESULT, "old")]);
    const saved = excel.saved();
    const seen = new Set();
    for (let after = 0; after < 5; after++) {
      excel.restore(saved);
      excel.failAt({ member: "Values", after, thereafter: true });
      await workbook.writeResults([large("new", 45, 40), edition(RESULT, "new")]).catch(() => undefined);
      const [title, ...rest] = excel.rows(CUTS).flat();
      seen.add(JSON.stringify([excel.rows(RESULT)[0][0], title.slice(0, 14), ...new Set(rest)]));
    }
    expect([...seen].map((state) => JSON.parse(state))).toEqual([
      ["old title", "old", "old"],
      ["new title", "old", "old"],
      ["new title", "CapBud has not", "new"],
      ["new title", "new", "new"],
    ]);
  });

  test("a sheet added just before a failure is still ours the next time", async () => {
    const excel = await bootExcel();
    excel.twists["WorksheetCustomPropertyCollection.Add"] = refuse("GeneralException");
    await expect(workbook.writeResults(both("new"))).rejects.toThrow();
    excel.twists = {};
    expect(await workbook.writeResults(both("new"))).toEqual([RESULT, CUTS]);
  });

  test.each([
    ["number formats", "Range.NumberFormat="],
    ["layout", "Range.Merge"],
    ["charts", "ChartCollection.Add"],
    ["frozen panes", "Worksheet.FreezePanes"],
    ["print settings", "PageLayout.Zoom="],
  ])("refusing the %s costs nothing else, and warns", async (part, member) => {
    const excel = await bootExcel();
    const plan = { ...edition(RESULT, "new"), freeze: { rows: 1, columns: 0 }, print: { orientation: "portrait" } };
    plan.blocks[1].numberFormat = "0.0";
    excel.twists[member] = refuse("GeneralException");
    const warn = jest.fn();
    await workbook.writeResults([plan], warn);
    expect(excel.rows(RESULT).flat().join()).toBe("new title,,new 0,0,new 1,1");
    expect(warn.mock.calls).toEqual([
      [{ message: expect.stringContaining(`refused the ${part} of ${RESULT}.`), address: null }],
    ]);
  });
});
