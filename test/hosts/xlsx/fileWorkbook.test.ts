import { areaAddress, parseArea } from "../../../src/sheet/address";
import { readModel } from "../../../src/reading/readModel";
import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { PLAIN, read } from "../../reading/books";
import { sheetsOf } from "./readBack";
import { modelFile, relationships, settingsPart, sheetXml, xlsxFile } from "./rawFiles";

const ROWS = [
  ["Project", "Cost [£]", "2027", "2028"],
  ["Dam", 40, 5, 21],
  ["Zürich & 東京", 25, -2, 18],
  ["Total", 65, 3, 39],
];
const TABLE = {
  "xl/worksheets/_rels/s0.xml.rels": relationships([["table", "../tables/t.xml"]]),
  "xl/tables/t.xml": `<table displayName="Plan" ref="A1:D4" totalsRowCount="1"><tableColumns>${ROWS[0].map((name) => `<tableColumn name="${name}"/>`).join("")}</tableColumns></table>`,
};

async function targetOf(formula, rows: unknown[][] = ROWS, options = {}) {
  const names = [
    ["CapBud_X", formula],
    ["Costs", "'It''s data'!$B$2:$B$3"],
    ["Loop", "Loop"],
  ];
  const [{ target }] = await openFileWorkbook(
    xlsxFile({ "It's data": rows }, names, { parts: TABLE, ...options }),
  ).readNames();
  return target;
}

test("a file gives the same model as its cells", async () => {
  const names = await openFileWorkbook(modelFile(PLAIN)).readNames();
  expect(readModel(names).model).toEqual(read().model);
});

test("only CapBud's names are read, with their scope, from a file with shared strings", async () => {
  const row = [{ raw: ' t="s"><v>1</v>' }, { raw: ' t="s"><v>0</v>' }, true];
  const names = [
    ["Other", "First!$A$1"],
    ["capbud_projects", "Second!$A$1:$C$1", 1],
  ];
  const parts = { "xl/sharedStrings.xml": "<sst><si><t>007</t></si><si><t>Second</t></si></sst>" };
  expect(await openFileWorkbook(xlsxFile({ First: [[1]], Second: [row] }, names, { parts })).readNames()).toEqual([
    {
      name: "capbud_projects",
      scope: "Second",
      target: { kind: "range", area: parseArea("Second!A1:C1"), cells: [["Second", "007", true]] },
    },
  ]);
});

test("a whole column is read as far as it is used", async () => {
  expect(await targetOf("'IT''S DATA'!$A:$A")).toEqual({
    kind: "range",
    area: parseArea("'It''s data'!A:A"),
    cells: [["Project"], ["Dam"], ["Zürich & 東京"], ["Total"]],
  });
});

test.each([
  ["Plan[Project]", "A2:A3"],
  ["plan[Cost '[£']]", "B2:B3"],
  ["Plan[[2027]:[2028]]", "C2:D3"],
  ["Plan[[#All],[2027]]", "C1:C4"],
  ["Plan[[#Headers],[#Data],[2027]:[2028]]", "C1:D3"],
  ["Plan[#Totals]", "A4:D4"],
  ["Plan[]", "A2:D3"],
  ["Costs", "B2:B3"],
])("%s is %s", async (formula, cells) => {
  expect(areaAddress((await targetOf(formula))["area"])).toBe(`'It''s data'!${cells}`);
});

test.each([
  ["0.3", 0.3],
  ["-5E-2", -0.05],
  ["25%", 0.25],
  ['"a ""b"""', 'a "b"'],
])("%s is a constant", async (formula, value) => {
  expect(await targetOf(formula)).toEqual({ kind: "constant", value });
});

test.each([
  "#REF!",
  "Gone!$A$1",
  "Costs,Costs",
  "Plan[Missing]",
  "Plan[[#This Row],[2027]]",
  "Plan[2027]*Plan[2028]",
  "[1]Plan!$A$1",
  "Loop",
])("%s is unreadable", async (formula) =>
  expect(await targetOf(formula)).toEqual({ kind: "unreadable", formula: `=${formula}` }),
);

describe("formulas", () => {
  const UNSAVED = { error: "a formula with no saved value" };
  const cellsOf = async (raws, options = {}) =>
    (await targetOf("'It''s data'!$1:$1", [raws.map((raw) => ({ raw }))], options))["cells"][0];

  test("give their saved values and errors", async () => {
    const raws = [
      "><f>1-1</f><v>0</v>",
      ' t="str"><f>""</f><v></v>',
      ' t="e"><f>1/0</f><v>#DIV/0!</v>',
      "><f>2</f><v>2</v>",
    ];
    expect(await cellsOf(raws)).toEqual([0, null, { error: "#DIV/0!" }, 2]);
  });

  test("without a saved value are not zeros", async () => {
    const raws = [
      "><f>B9</f>",
      "><f>B9</f><v/>",
      ' t="n"><f>B9</f><v></v>',
      '><f t="shared" si="0"/>',
      ' t="str"><f>B9</f>',
    ];
    expect(await cellsOf(raws)).toEqual(raws.map(() => UNSAVED));
    const names = await openFileWorkbook(modelFile({ ...PLAIN, Budgets: [[75, { raw: raws[0] }]] })).readNames();
    expect(readModel(names).problems).toEqual([
      { message: expect.stringMatching(/no saved value.*calculate/), address: "Budgets!B1" },
    ]);
  });

  test("that are all 0 in a file that awaits calculation have no value either", async () => {
    const settings = '<calcPr fullCalcOnLoad="1"/>';
    expect(await cellsOf(["><f>B9</f><v>0</v>", "><v>0</v>"], { settings })).toEqual([UNSAVED, 0]);
    expect(await cellsOf(["><f>B9</f><v>0</v>", "><f>B8</f><v>3</v>"], { settings })).toEqual([0, 3]);
  });
});

test("a far-flung range is too large, and a vast hyperlink costs nothing", async () => {
  const far = sheetXml([[1]], '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>').replace(
    "</sheetData>",
    '<row r="900000"><c r="ZZ900000"><v>1</v></c></row></sheetData>',
  );
  const parts = { "xl/worksheets/s0.xml": far };
  expect(await targetOf("'It''s data'!$A:$ZZ", [], { parts })).toMatchObject({ kind: "too large" });
  expect(await targetOf("'It''s data'!$A:$B", [], { parts })).toMatchObject({ cells: [[1]] });
});

test("a sheet that is unpacked in many pieces keeps every cell in its place", async () => {
  const rows = Array.from({ length: 20_000 }, (_, r) => [r, `Row ${r}`]);
  expect(sheetXml(rows).length).toBeGreaterThan(2_000_000);
  expect((await targetOf("'It''s data'!$A:$B", rows))["cells"]).toEqual(rows);
});

test("saved settings are read", async () => {
  const saved = { version: 1, method: "paper", note: '<"&' };
  const workbook = openFileWorkbook(modelFile(PLAIN, { parts: settingsPart("CapBud.settings", saved) }));
  expect([await workbook.readSetting("CapBud.settings"), await workbook.readSetting("Other")]).toEqual([saved, null]);
});

test("numbers are written in memory, and never over a formula", async () => {
  const workbook = openFileWorkbook(modelFile({ Budgets: [[1, 2, { raw: "><f>A1</f><v>1</v>" }]] }));
  const [before, area] = [await workbook.readNames(), parseArea("Budgets!A1:C1")];
  await expect(workbook.writeCells(area, [[7, 8, 9]])).rejects.toMatchObject({
    code: "formula",
    address: "Budgets!C1",
  });
  expect(await workbook.readNames()).toBe(before);
  await workbook.writeCells(area, [[null, 8, null]]);
  expect((await workbook.readNames())[0].target["cells"]).toEqual([[1, 8, 1]]);
});

test("written text stays text, an empty text clears its cell, and an array is never overwritten", async () => {
  const spill = [{ raw: '><f t="array" ref="A2:B2">A1:B1</f><v>1</v>' }, 2];
  const workbook = openFileWorkbook(modelFile({ Starts: [[1, 2, null, 4], spill] }));
  await workbook.writeCells(parseArea("Starts!A1:C1"), [["=1+1", "", "2027"]]);
  const [{ cells, formulas }] = await workbook.readBlocks([parseArea("Starts!A1:D1")]);
  expect([cells, formulas]).toEqual([[["=1+1", null, "2027", 4]], [[]]]);
  await expect(workbook.writeCells(parseArea("Starts!B2"), [[0]])).rejects.toMatchObject({ code: "formula" });
});

test("a name of several areas gives each with its cells", async () => {
  expect(await targetOf("'It''s data'!$B$2,Plan[[2027]:[2028]]")).toMatchObject({
    kind: "areas",
    parts: [
      { cells: [[40]] },
      {
        cells: [
          [5, 21],
          [-2, 18],
        ],
      },
    ],
  });
});

test("results go to a new workbook, the latest of each sheet", async () => {
  const workbook = openFileWorkbook(modelFile(PLAIN));
  for (const text of ["old", "new"]) {
    await workbook.writeResults([
      { name: "Result", columnWidths: [], charts: [], blocks: [{ row: 0, column: 0, cells: [[text]], style: "body" }] },
    ]);
  }
  const sheets = await sheetsOf(workbook.resultBytes());
  expect([await workbook.writtenResults(), Object.keys(sheets), sheets.Result.cells[0][0]]).toEqual([
    ["Result"],
    ["Result"],
    "new",
  ]);
});
