import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { parseArea } from "../../../src/sheet/address";
import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { forSeeds } from "../../support/enumerate";
import { randomSource } from "../../support/random";
import { relationships, sheetXml, xlsxFile } from "./rawFiles";
import { sheetsOf } from "./readBack";

const UNSAVED = { error: "a formula with no saved value" };
const SHEET = "xl/worksheets/s0.xml";
const raw = (xml) => ({ raw: xml });
const withRows = (rows, parts = {}, settings = "") =>
  xlsxFile({ S: [] }, [], {
    settings,
    parts: { [SHEET]: `<worksheet><sheetData>${rows}</sheetData></worksheet>`, ...parts },
  });
const blockOf = async (bytes) => (await sheetsOf(bytes)).S;

function rewritten(bytes, change) {
  const parts = Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strToU8(change(strFromU8(part), path))]);
  return zipSync(Object.fromEntries(parts));
}

const FULL = xlsxFile(
  {
    S: [
      ["Project", raw(' t="s"><v>0</v>'), "Twice"],
      ["Dam", raw(' s="1"><v>40</v>'), raw(' s="2"><f t="shared" si="3" ref="C2:C3">B2*2</f><v>80</v>')],
      ["Mill", 25, raw('><f t="shared" si="3"/><v>50</v>')],
    ],
    Notes: [[], [null, raw(' t="str"><f>""</f><v></v>')]],
    "CapBud Result 2": [],
  },
  [
    ["solver_adj", "S!$B$2,S!$B$3", 0],
    ["Costs", "Plan[Cost]"],
  ],
  {
    parts: {
      "xl/sharedStrings.xml": "<sst><si><t>Cost</t></si></sst>",
      "xl/styles.xml":
        '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="&quot;£&quot;#,##0"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>' +
        '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="10"/></cellXfs><dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs></styleSheet>',
      "xl/worksheets/_rels/s0.xml.rels": relationships([["table", "/xl/tables/t.xml"]]),
      "xl/tables/t.xml":
        '<table displayName="Plan" ref="A1:B3"><tableColumns><tableColumn name="The_x000a_project"/><tableColumn name="Cost"/></tableColumns></table>',
    },
  },
);

test("the outline has every sheet, table and name", async () => {
  const hidden = rewritten(FULL, (xml) =>
    xml.replace('name="Notes"', '$& state="veryHidden"').replace('name="solver_adj"', '$& hidden="1"'),
  );
  const workbook = openFileWorkbook(hidden);
  expect(await workbook.readOutline()).toEqual({
    sheets: [
      { name: "S", used: parseArea("S!A1:C3"), isHidden: false, isResult: false },
      { name: "Notes", used: parseArea("Notes!B2"), isHidden: true, isResult: false },
      { name: "CapBud Result 2", used: null, isHidden: false, isResult: true },
    ],
    activeSheet: null,
    tables: [
      {
        name: "Plan",
        area: parseArea("S!A1:B3"),
        columns: ["The\nproject", "Cost"],
        hasHeaders: true,
        hasTotals: false,
      },
    ],
    names: [
      { name: "solver_adj", scope: "S", formula: "=S!$B$2,S!$B$3" },
      { name: "Costs", scope: null, formula: "=Plan[Cost]" },
    ],
  });
  expect(await workbook.readOutline()).toBe(await workbook.readOutline());
});

test("a block has values, formulas and formats, from its own corner", async () => {
  const area = parseArea("S!B2:Z99");
  expect(await openFileWorkbook(FULL).readBlocks([area])).toEqual([
    {
      area,
      cells: [
        [40, 80],
        [25, 50],
      ],
      formulas: [
        [null, "=B2*2"],
        [null, "=B3*2"],
      ],
      formats: [['"£"#,##0', "0.00%"], []],
      arrays: [],
      hidden: { rows: [], columns: [] },
      dates1904: false,
    },
  ]);
});

test.each([
  ["prefixes", (xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x=")],
  ["strict namespaces", (xml) => xml.replace(/schemas.openxmlformats.org\/(\w+)\/2006/g, "purl.oclc.org/ooxml/$1")],
  ["no addresses", (xml, path) => (path === SHEET ? xml.replace(/ r="\w+"/g, "") : xml)],
  ["indentation", (xml) => xml.replace(/><(?!\/v)/g, ">\r\n  <")],
  ["single quotes", (xml) => xml.replace(/="([^"]*)"/g, "='$1'")],
  ["comments", (xml) => xml.replaceAll("</c>", '</c><!-- </c><c r="B3"><v>9</v></c> -->')],
  ["rows out of order", (xml) => xml.replace(/(<row r="2">.*?<\/row>)(<row r="3">.*?<\/row>)/, "$2$1")],
  ["formulas in extensions", (xml) => xml.replace("</sheetData>", '$&<extLst><c r="B3"><xm:f>A1</xm:f></c></extLst>')],
])("a file with %s reads the same", async (_, change) => {
  expect(await sheetsOf(rewritten(FULL, change))).toEqual(await sheetsOf(FULL));
});

test("a shared formula moves its relative references, and nothing else", async () => {
  const formula = `SUM($A1:B$1,'A1 x'!A:A,2:$3)+LOG10(rate)&amp;"A1"&amp;Plan[[#This Row],[A1]]+_xlfn.XOR(C_1)`;
  const { formulas } = await blockOf(
    withRows(
      `<row><c r="C4"><f t="shared" si="0">${formula}</f></c></row><row><c r="D6"><f t="shared" si="0"/></c></row>`,
    ),
  );
  expect(formulas[5][3]).toBe(`=SUM($A3:C$1,'A1 x'!B:B,$3:4)+LOG10(rate)&"A1"&Plan[[#This Row],[A1]]+XOR(C_1)`);
});

test("arrays, spills and data tables are told to any block that they reach", async () => {
  const rows = [
    [
      raw(' cm="1"><f t="array" ref="A1:A2">_xlfn._xlws.SORT(D1:D2)</f><v>1</v>'),
      raw('><f t="dataTable" ref="B1:B2" r1="D1"/><v>3</v>'),
    ],
    [2, 4],
  ];
  const [block] = await openFileWorkbook(xlsxFile({ S: rows }, [])).readBlocks([parseArea("S!A2:B2")]);
  expect(block.cells).toEqual([[2, 4]]);
  expect(block.arrays).toEqual([
    { area: parseArea("S!A1:A2"), formula: "=SORT(D1:D2)" },
    { area: parseArea("S!B1:B2"), formula: "=TABLE(D1,)" },
  ]);
});

test("no cell of an array that was never calculated is blank or 0", async () => {
  const array = (value) => raw(`><f t="array" ref="A1:B1">D1:E1</f>${value}`);
  expect((await blockOf(xlsxFile({ S: [[array("<v/>")]] }, []))).cells).toEqual([[UNSAVED, UNSAVED]]);
  const zeros = xlsxFile({ S: [[array("<v>0</v>"), 0]] }, [], { settings: '<calcPr fullCalcOnLoad="1"/>' });
  expect((await blockOf(zeros)).cells).toEqual([[UNSAVED, UNSAVED]]);
});

test("rich text is joined, without its guide to pronunciation", async () => {
  const runs =
    '<r><rPr><b/></rPr><t xml:space="preserve">東京 </t></r><r><t><![CDATA[R&D]]>_x000D_\n2</t></r><rPh><t>トウ</t></rPh>';
  const cells = `<row><c t="s"><v>1</v></c><c t="inlineStr"><is>${runs}</is></c></row>`;
  const block = await blockOf(withRows(cells, { "xl/sharedStrings.xml": `<sst><si/><si>${runs}</si></sst>` }));
  expect(block.cells).toEqual([["東京 R&D\n2", "東京 R&D\n2"]]);
});

test("a date in ISO form becomes a serial number in the workbook's own system", async () => {
  const row = '<row><c t="d"><v>2027-01-01T12:00:00Z</v></c><c t="d"><v>06:00:00.00000000000000000002</v></c></row>';
  const old = withRows(row, {}, '<workbookPr date1904="true"/>');
  expect((await blockOf(withRows(row))).cells).toEqual([[46388.5, 0.25]]);
  expect((await blockOf(old)).cells).toEqual([[44926.5, 0.25]]);
});

test("a value that is no number is an error, and never its first digits", async () => {
  const { cells } = await blockOf(
    xlsxFile({ S: [[1, raw("><v>1,5</v>"), raw("><v>1.2.3</v>"), raw("><v>1e999</v>")]] }, []),
  );
  expect(cells).toEqual([[1, ...Array(3).fill({ error: "#NUM!" })]]);
});

test("a sheet is read only when it is needed, and a chart sheet never", async () => {
  const file = xlsxFile({ S: [[1]], Other: [] }, [["CapBud_X", "S!$A$1"]], {
    parts: { "xl/worksheets/s1.xml": "<worksheet>" },
  });
  const workbook = openFileWorkbook(file);
  expect(await workbook.readNames()).toMatchObject([{ target: { cells: [[1]] } }]);
  await expect(workbook.readOutline()).rejects.toThrow(/damaged/);
  const chart = rewritten(file, (xml) => xml.replace(/worksheet(" Target="worksheets\/s1)/, "chartsheet$1"));
  expect((await openFileWorkbook(chart).readOutline()).sheets[1].used).toBeNull();
});

test("progress rises to 1 through a large sheet", () => {
  const shares = [];
  const rows = Array.from({ length: 10_000 }, (_, r) => [r, r / 7]);
  openFileWorkbook(xlsxFile({ S: rows }, [["CapBud_X", "S!$A:$B"]]), { onProgress: (share) => shares.push(share) });
  expect(shares.length).toBeGreaterThan(2);
  expect([shares, shares.at(-1)]).toEqual([[...shares].sort((a, b) => a - b), 1]);
});

test("random sheets come back cell for cell, whether or not their cells are spelt plainly", async () => {
  const sheets = [];
  forSeeds(40, (seed) => {
    const random = randomSource(seed);
    const cell = () =>
      [null, random.integer(-9e8, 9e8) / 7e3, 1e-9 * random.integer(1, 9), `<é${seed}>`][random.integer(0, 3)];
    sheets.push(Array.from({ length: random.integer(1, 30) }, () => [...Array.from({ length: 30 }, cell), 1]));
  });
  for (const rows of sheets) {
    for (const xml of [sheetXml(rows), sheetXml(rows).replaceAll("<v>", "<v >")]) {
      expect((await blockOf(xlsxFile({ S: [] }, [], { parts: { [SHEET]: xml }, level: 0 }))).cells).toEqual(rows);
    }
  }
});

describe("damage", () => {
  const outcomeOf = (bytes) =>
    sheetsOf(bytes).catch((error) => {
      expect(error).toMatchObject({
        name: "WorkbookError",
        code: "unreadable",
        message: expect.stringMatching(/\. \w.*\.$/),
      });
      return null;
    });

  test("to the bytes is refused, or changes no cell, formula or format", async () => {
    const [sound, files] = [await sheetsOf(FULL), []];
    forSeeds(600, (seed) => {
      const random = randomSource(seed);
      const at = random.integer(0, FULL.length - 1);
      files.push(seed % 5 === 0 ? FULL.subarray(0, at) : FULL.with(at, random.integer(0, 255)));
    });
    const readings = (await Promise.all(files.map(outcomeOf))).filter(Boolean);
    expect(readings.length).toBeLessThan(300);
    for (const reading of readings) expect(reading).toEqual(sound);
  });

  test("to the XML gives a reading or a refusal with its remedy", async () => {
    const splinters = ["", "<", ">", '"', "&", "</c>", "<c>", "-1", "9999999999", "<f/>", "\0", "%"];
    const [paths, files] = [Object.keys(unzipSync(FULL)), []];
    forSeeds(400, (seed) => {
      const random = randomSource(seed);
      const victim = seed % 2 ? SHEET : paths[random.integer(0, paths.length - 1)];
      const damaged = (xml, at = random.integer(0, xml.length)) =>
        xml.slice(0, at) + splinters[random.integer(0, splinters.length - 1)] + xml.slice(at + random.integer(0, 3));
      files.push(rewritten(FULL, (xml, path) => (path === victim ? damaged(xml) : xml)));
    });
    const refused = (await Promise.all(files.map(outcomeOf))).filter((reading) => !reading);
    expect(refused.length).toBeGreaterThan(200);
  });
});

test("hidden, filtered, collapsed and flattened rows and columns are listed, as far as the block is used", async () => {
  const row = (r, attributes = "") => `<row r="${r}" ${attributes}><c r="F${r}"><v>1</v></c></row>`;
  const columns =
    '<cols><col min="1" max="2" hidden="1"/><col min="3" max="3" width="9"/><col min="4" max="4" width="0"/><col min="6" max="16384" hidden="true"/></cols>';
  const rows = [
    row(1),
    row(2, 'hidden="1" outlineLevel="1"'),
    row(3, 'collapsed="1" hidden="0"'),
    row(4, 'ht="0"'),
    row(6),
  ];
  const hiddenIn = async (head) => {
    const sheet = `<worksheet>${head}<sheetData>${rows.join("")}<row r="9" hidden="1"/></sheetData></worksheet>`;
    const workbook = openFileWorkbook(withRows("", { [SHEET]: sheet }));
    return (await workbook.readBlocks([parseArea("S!B:Z")]))[0].hidden;
  };
  expect(await hiddenIn(columns)).toEqual({ rows: [1, 3], columns: [1, 3, 5] });
  expect(await hiddenIn('<sheetFormatPr zeroHeight="1"/>')).toEqual({ rows: [1, 3, 4], columns: [] });
});

test.each([
  ['<workbookPr date1904="1"/>', true],
  ['<workbookPr date1904="false"/>', false],
])("%s says whether dates count from 1904", async (settings, dates1904) => {
  expect(await blockOf(xlsxFile({ S: [[1]] }, [], { settings }))).toMatchObject({ dates1904 });
});
