import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { posix } from "node:path";
import type { SheetPlan } from "../../../../src/sheet/sheetPlan";
import { openFileWorkbook } from "../../../../src/hosts/xlsx/fileWorkbook";
import { Archive } from "../../../../src/hosts/xlsx/read/archive";
import { readElements } from "../../../../src/hosts/xlsx/read/xml";
import { writeXlsx } from "../../../../src/hosts/xlsx/write/writeXlsx";
import { sheetsOf } from "../readBack";

const column = (index) => ({ row: 1, column: index, rowCount: 3, columnCount: 1 });

const SHEET: SheetPlan = {
  name: "Bob's R&D",
  columnWidths: [30, 12],
  blocks: [
    { row: 0, column: 0, cells: [["A note"]], style: "note", span: { columns: 3, lines: 2 } },
    { row: 1, column: 0, cells: [["a"], ["b"], ["c"]], style: "inputLabel", choices: ["a", "b", "c & d"] },
    { row: 1, column: 1, cells: [[1.5], [null], [-2e-7]], style: "input", numberFormat: "#,##0.00" },
    {
      row: 5,
      column: 0,
      cells: [[{ formula: '=IF(B2<2,"x","y")', value: "x" }]],
      style: "body",
      choices: { name: "Labels" },
    },
  ],
  charts: (["line", "column", "bar", "scatter"] as const).map((type, k) => ({
    type,
    title: "P&L <2030>",
    categoryTitle: "x",
    valueTitle: "y",
    categories: column(type === "scatter" ? 1 : 0),
    series: [{ name: "One", values: column(1) }],
    position: { row: 10 * k, column: 4, rowCount: 9, columnCount: 6 },
  })),
  freeze: { rows: 1, columns: 0 },
  names: [{ name: "Labels", region: column(0) }],
};

const sheetOf = (cells): SheetPlan => ({
  name: "Plain",
  columnWidths: [],
  blocks: [{ row: 0, column: 0, cells, style: "label" }],
  charts: [],
});
const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, data]) => [path, strFromU8(data)]));
const PARTS = partsOf(writeXlsx([sheetOf([["first"]]), SHEET]));

test("the values, formats, merges, widths and names are all in the file", async () => {
  const bytes = writeXlsx([sheetOf([["first"]]), SHEET]);
  const sheets = await sheetsOf(bytes);
  const { cells, formats, formulas } = sheets[SHEET.name];
  expect(Object.keys(sheets)).toEqual(["Plain", SHEET.name]);
  expect([cells[1][1], formats[1][1], cells[2][1], cells[3][1]]).toEqual([1.5, "#,##0.00", null, -2e-7]);
  expect([formulas[5][0], cells[5][0]]).toEqual(['=IF(B2<2,"x","y")', "x"]);
  expect((await openFileWorkbook(bytes).readOutline()).names).toEqual([
    { name: "Labels", scope: null, formula: "='Bob''s R&D'!$A$2:$A$4" },
  ]);

  const archive = new Archive(bytes);
  const all = (name, path = "xl/worksheets/sheet2.xml") =>
    readElements(archive, path, [name]).map(({ attributes }) => attributes);
  expect(all("mergeCell").map(({ ref }) => ref)).toEqual(["A1:C1"]);
  expect(Number(all("row")[0].ht)).toBe(30);
  expect(all("col").map(({ width }) => Math.floor(Number(width)))).toEqual([30, 12]);
  const styles = readElements(archive, "xl/styles.xml", ["xf"]).filter(({ parent }) => parent === "cellXfs");
  const { fillId } = styles[Number(all("c").find(({ r }) => r === "B2").s)].attributes;
  expect(PARTS["xl/styles.xml"].split("<fill>")[Number(fillId) + 1]).toContain('FFF8DC"');
});

test.each([
  "=SUM(A1:A9)",
  "007",
  "<b>",
  "1-2",
  "  padded ",
  'a & "b"',
  "&amp;",
  "two\nlines",
  "bell\u0007",
  "Zürich 東京 🙂",
])("%j stays the same text", async (text) => {
  const { cells, formulas } = (await sheetsOf(writeXlsx([sheetOf([[text]])]))).Plain;
  expect([cells, formulas]).toEqual([[[text]], [[]]]);
});

test("characters that XML cannot hold, and text that looks like their escapes, are escaped", () => {
  const xml = partsOf(writeXlsx([sheetOf([["\u0000\uD800\uFFFF\r_x0041_"]])]))["xl/worksheets/sheet1.xml"];
  expect(xml).toContain(">_x0000__xD800__xFFFF__x000D__x005F_x0041_<");
});

test("numbers come back to the last bit", async () => {
  const numbers = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 200 });
  const { Plain } = await sheetsOf(writeXlsx([sheetOf(numbers.map((value) => [value]))]));
  expect(Plain.cells.flat()).toEqual(numbers.map((value) => value + 0));
});

test("what a workbook cannot hold is refused", () => {
  expect(() => writeXlsx([sheetOf([[1, NaN]])])).toThrow("B1");
  expect(() => writeXlsx([])).toThrow("at least one sheet");
});

test("the bytes do not depend on the clock", () => {
  const first = writeXlsx([SHEET]);
  jest.useFakeTimers({ now: new Date(2040, 5, 5) });
  const second = writeXlsx([SHEET]);
  jest.useRealTimers();
  expect(second).toEqual(first);
});

test("every part has a content type and is the target of just one relationship", () => {
  const paths = Object.keys(PARTS);
  const contents = paths.filter((path) => path.startsWith("xl/") && path.endsWith(".xml")).sort();
  const targets = paths.flatMap((path) =>
    [...PARTS[path].matchAll(/Target="([^"]+)"/g)].map(([, target]) => posix.join(path, "../..", target)),
  );
  const typed = [...PARTS["[Content_Types].xml"].matchAll(/PartName="\/([^"]+)"/g)].map(([, path]) => path);
  expect(targets.sort()).toEqual(contents);
  expect(typed.sort()).toEqual(contents);
});

test("a sheet has its frozen rows, drop-downs and drawing, in the order that Excel insists on", () => {
  expect(PARTS["xl/worksheets/sheet2.xml"]).toMatch(
    new RegExp(
      [
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>',
        "<cols>",
        "<sheetData>",
        "<mergeCells",
        'sqref="A2:A4"><formula1>&quot;a,b,c &amp; d&quot;<',
        'sqref="A6"><formula1>Labels<',
        "<pageMargins",
        "<drawing ",
      ].join(".*"),
    ),
  );
});

test.each([
  [1, "<c:lineChart>"],
  [2, '<c:barDir val="col"/>'],
  [3, '<c:barDir val="bar"/>'],
  [4, "<c:scatterChart>"],
])("chart %i is native and linked to its cells, with a gap for a blank", (number, kind) => {
  const xml = PARTS[`xl/charts/chart2_${number}.xml`];
  expect(xml).toContain(kind);
  expect(xml).toContain("P&amp;L &lt;2030&gt;");
  expect(xml).toContain("<c:f>'Bob''s R&amp;D'!$B$2:$B$4</c:f>");
  expect(xml).toContain('<c:pt idx="0"><c:v>1.5</c:v></c:pt><c:pt idx="2"><c:v>-2e-7</c:v></c:pt>');
});
