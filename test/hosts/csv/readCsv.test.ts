import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { forSeeds } from "../../support/enumerate";
import { randomSource } from "../../support/random";
import { xlsxFile } from "../xlsx/rawFiles";
import { sheetsOf } from "../xlsx/readBack";

const blockOf = async (file, options = {}) =>
  (await sheetsOf(Buffer.from(file), { name: "plan.csv", ...options })).plan;
const cellsOf = async (file, options = {}) => (await blockOf(file, options)).cells;
/** The cells of one row that follow its label. */
const amountsOf = async (line, options = {}) => (await cellsOf(line, options))[0].slice(1);

const TABLE = [
  ["Project", "Cost, net"],
  ['Dam "A"; north\nbank', 40.5],
];

test.each([
  'Project,"Cost, net"\r\n"Dam ""A""; north\nbank",40.5\r\n',
  'Project;Cost, net\r"Dam ""A""; north\nbank";40,5',
  'Project\tCost, net\n"Dam ""A""; north\r\nbank"\t40,5\n\n',
  '\uFEFFsep=|\r\nProject|Cost, net\r\n"Dam ""A""; north\nbank"|40.5',
])("%j is one table", async (text) => expect(await cellsOf(text)).toEqual(TABLE));

test("titles and blank lines keep each row in its place", async () => {
  expect(await cellsOf("Plan, 2027\n\nProject;Cost, EUR\nDam;1,5\nMill;2,5")).toEqual([
    ["Plan, 2027", null],
    [null, null],
    ["Project", "Cost, EUR"],
    ["Dam", 1.5],
    ["Mill", 2.5],
  ]);
});

test.each([
  ["Project,Cost,Needs\n4,40,1;2;3\n5,25,2;3;4", [5, 25, "2;3;4"]],
  ["Project;Cost;Needs\n4;40;1,2,3\n5;25;2,3,4", [5, 25, "2,3,4"]],
  ["Project, Cost, NPV\nDam, 40, 50\nMill, 25, 30", ["Mill", 25, 30]],
])("%j is split at its own separator", async (text, last) => expect((await cellsOf(text))[2]).toEqual(last));

const ENCODERS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("’", "\x92"), "latin1"),
};
const LABELS = ["Malmö", "£ bridge", "Dam €", "École", "Bob’s", "Größe", "São João café", "Peña £5 €6"];

test.each(Object.keys(ENCODERS))("%s is decoded, in a short file and at the end of a long one", async (encoding) => {
  for (const label of LABELS) {
    for (const above of [0, 20, 12_000]) {
      const cells = await cellsOf(ENCODERS[encoding](`${"A plain project;1\r\n".repeat(above)}${label};5\r\n`));
      expect(cells.at(-1)).toEqual([label, 5]);
    }
  }
});

test("UTF-16 without a mark is decoded in either order", async () => {
  const bytes = () => Buffer.from("Project;Cost\r\nMalmö café;5 €\r\n", "utf16le");
  for (const file of [bytes(), bytes().swap16()]) expect((await cellsOf(file))[1]).toEqual(["Malmö café", 5]);
});

test("Shift-JIS is decoded", async () => {
  const cells = await cellsOf(Buffer.from("88c48c8f2c938a8e918a7a0d0a91718cc982cc89fc8f432c3235300d0a", "hex"));
  expect(cells[1]).toEqual(["倉庫の改修", 250]);
});

test("big-endian UTF-16 with a mark is refused, with the remedy", async () => {
  await expect(cellsOf(ENCODERS["UTF-16"]("Dam;5\r\n").swap16())).rejects.toThrow("CSV UTF-8");
});

test.each([
  ["Dam;7,5;1.234", undefined, ","],
  ["Dam;7.5", undefined, "."],
  ["Dam,7,5", undefined, "."],
  ["Dam;950 €", undefined, ","],
  ["Dam;7;5", undefined, undefined],
  ["Dam;7,5;2.5", undefined, undefined],
  ["Dam;1.234", ",", ","],
])("%j, opened with %s, has the decimal mark %s", async (text, decimal, mark) => {
  const workbook = openFileWorkbook(Buffer.from(text), { name: "plan.csv", decimal });
  expect((await workbook.readOutline()).decimalMark).toBe(mark);
});

test.each([
  ['Dam,"1,234",1.234,"$1,234.50","($2,000)",12.5%, $-   ,1.5E+06', [1234, 1.234, 1234.5, -2000, 0.125, 0, 1.5e6]],
  ["Dam;1.234;1,234;7,5;1.234.567,89 €;-12,5%; -   € ", [1234, 1.234, 7.5, 1234567.89, -0.125, 0]],
  ["Dam;1\u00A0234,5;1,234", [1234.5, 1.234]],
  ["Dam;1’234.50;1.234", [1234.5, 1.234]],
  ["Dam;1.234 €;950 €", [1234, 950]],
  ["Dam\t0.125\t1,234", [0.125, 1234]],
  ['Dam,"12,34,567",TRUE,#N/A', [1234567, true, { error: "#N/A" }]],
  [
    "Dam,007,12E3,=1+1,-,2027-01-31,1234567890123456789",
    ["007", "12E3", "=1+1", "-", "2027-01-31", "1234567890123456789"],
  ],
  ['Dam,2.5,3.5,"1,2"', [2.5, 3.5, "1,2"]],
  ["Dam,$5,€6", ["$5", "€6"]],
])("%j is read", async (line, values) => expect(await amountsOf(line)).toEqual(values));

test("labels that look like amounts stay labels", async () => {
  expect(await cellsOf("CAD 2;5\n1.001;6")).toEqual([
    ["CAD 2", 5],
    ["1.001", 6],
  ]);
});

test("cells keep the format that their text shows", async () => {
  const { formats } = await blockOf("Dam;1.234,50 €;12,5%;(3);7;7,5;7,50;1.000;€ 950");
  expect(formats[0].slice(1)).toEqual(['#,##0.00" €"', "0.0%", "0;(0)", null, null, "0.00", "#,##0", '"€ "#,##0']);
});

test.each([
  ["nothing else has a mark", "Dam;1.234;950"],
  ["only labels have a mark", "1.1;1.234;950"],
  ["other columns disagree", "Dam;1.234;2.5;2,5"],
  ["a list is the only other comma", 'Dam,1.234,"1,2"'],
])("a number with two readings is refused where %s", async (_, line) => {
  await expect(amountsOf(line)).rejects.toMatchObject({
    message: expect.stringMatching(/"1.234" in plan!B1 could be 1.234 or 1234/),
    address: "plan!B1",
  });
  expect((await amountsOf(line, { decimal: "." }))[0]).toBe(1.234);
  expect((await amountsOf(line, { decimal: "," }))[0]).toBe(1234);
});

test.each([
  ["", /is empty/],
  ["\x89PNG\r\n\x1A\n\0\0\0", /neither text nor a workbook/],
  ['Project,Cost\n"Dam,40\nMill,25', /Row 2 has a quotation mark/],
  ["Project,Cost,NPV\nDam,7,083,5659", /Row 2 .* 7,083 could be one number or two/],
  ["Project,Cost\nDam,7,283", /7,283 could be one number or two/],
  [`a${",1".repeat(16_384)}`, /too large/],
])("file %# is refused", (text, cause) => expect(cellsOf(text)).rejects.toThrow(cause));

test("a row may be longer than those above it", async () => {
  expect((await cellsOf("Project,Cost,NPV\nDam,40,500,,Budget,100"))[1]).toEqual(["Dam", 40, 500, null, "Budget", 100]);
});

test("a workbook is a workbook, whatever its name ends in", async () => {
  expect(await cellsOf(xlsxFile({ plan: [["Dam", 4]] }, []))).toEqual([["Dam", 4]]);
});

test("the sheet is named after the file, as far as Excel allows", async () => {
  const { sheets } = await openFileWorkbook(Buffer.from("a,1"), { name: "Plan [2027].CSV" }).readOutline();
  expect(sheets.map(({ name }) => name)).toEqual(["Plan _2027_"]);
});

test("amounts written in any locale come back as they were, or are asked about", async () => {
  const locales = [
    ["en-US", ","],
    ["en-IN", ","],
    ["en-GB", "\t"],
    ["de-DE", ";"],
    ["de-DE", "\t"],
    ["fr-FR", ";"],
    ["de-CH", ";"],
    ["sv-SE", ";"],
    ["nl-NL", ";"],
    ["pt-BR", ";"],
  ];
  const draws = [];
  forSeeds(300, (seed) => {
    const random = randomSource(seed);
    const [locale, separator] = locales[seed % locales.length];
    const columns = [0, 1].map(() => {
      const digits = random.integer(0, 3);
      const money = random.integer(0, 1) ? { style: "currency", currency: "EUR", currencySign: "accounting" } : {};
      const options = {
        ...money,
        useGrouping: random.integer(0, 2) > 0,
        minimumFractionDigits: digits,
        maximumFractionDigits: digits,
      };
      const values = [0, 1, 2].map(() => random.integer(-9, 10 ** random.integer(2, 7)) / 10 ** digits);
      return { values, texts: values.map(new Intl.NumberFormat(locale, options as Intl.NumberFormatOptions).format) };
    });
    const field = (text) => (text.includes(separator) ? `"${text}"` : text);
    const lines = [0, 1, 2].map((r) => ["Dam", ...columns.map(({ texts }) => field(texts[r]))].join(separator));
    draws.push({
      text: "\n" + lines.join("\r\n"),
      rows: [0, 1, 2].map((r) => ["Dam", ...columns.map(({ values }) => values[r])]),
    });
  });
  let asked = 0;
  for (const { text, rows } of draws) {
    const cells = await cellsOf(text).catch((error) => (error.values ? null : Promise.reject(error)));
    if (cells) expect({ text, cells: cells.slice(1) }).toEqual({ text, cells: rows });
    else asked++;
  }
  expect(asked).toBeLessThan(15);
});

test("random text gives cells or a clear refusal", async () => {
  const pieces = [
    '"',
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "1",
    "234",
    ".",
    "-",
    "(",
    ")",
    "%",
    "\x80",
    "\xFF",
    "e",
    "sep=",
    " ",
  ];
  const files = [];
  forSeeds(500, (seed) => {
    const random = randomSource(seed);
    const text = Array.from({ length: random.integer(1, 30) }, () => pieces[random.integer(0, pieces.length - 1)]);
    files.push(Buffer.from(text.join(""), "latin1"));
  });
  for (const file of files) {
    await cellsOf(file).then(
      (cells) => expect(cells.flat().filter((cell) => typeof cell === "number" && !Number.isFinite(cell))).toEqual([]),
      ({ message }) => expect(message).toMatch(/quotation mark|could be|CSV UTF-8/),
    );
  }
});
