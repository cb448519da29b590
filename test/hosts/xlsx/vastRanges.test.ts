import { columnLetters } from "../../../src/sheet/address";
import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { xlsxFile } from "./rawFiles";

// A smaller limit keeps the files small. The head of a sheet is some 700 of these rows.
jest.mock("../../../src/sheet/limits", () => ({
  LIMITS: { ...jest.requireActual("../../../src/sheet/limits").LIMITS, cellsPerName: 150_000 },
}));

const COLUMNS = Array.from({ length: 100 }, (_, c) => columnLetters(c));

function opened(filledRows, { blankRows = 0, dimension = "", name = "CapBud_Scenarios", range = "$A:$CV" } = {}) {
  const rows = Array.from({ length: filledRows + blankRows }, (_, r) => {
    const cells = COLUMNS.map((c) => `<c r="${c}${r + 1}"${r < filledRows ? "><v>1.25</v></c>" : ' s="1"/>'}`);
    return `<row r="${r + 1}">${cells.join("")}</row>`;
  });
  const xml = `<worksheet>${dimension && `<dimension ref="${dimension}"/>`}<sheetData>${rows.join("")}</sheetData></worksheet>`;
  const names = [
    [name, `S!${range}`],
    ["CapBud_Projects", "S!$A$1:$B$1"],
  ];
  let shareRead = 0;
  const file = xlsxFile({ S: [] }, names, { parts: { "xl/worksheets/s0.xml": xml }, level: 0 });
  const workbook = openFileWorkbook(file, { onProgress: (share) => (shareRead = share) });
  return workbook
    .readNames()
    .then(([vast, small]) => ({ kind: vast.target.kind, small: small.target["cells"], shareRead }));
}

test.each(["A1:CV1530", "A1", ""])(
  "a range past the limit is refused from the head of a sheet that declares %j",
  async (dimension) => {
    const { kind, small, shareRead } = await opened(1530, { dimension });
    expect([kind, small]).toEqual(["too large", [[1.25, 1.25]]]);
    expect(shareRead).toBeLessThan(0.5);
  },
);

test.each([
  ["at the limit", 1500, {}],
  ["with formatted blanks below it", 1480, { blankRows: 40, dimension: "A1:CV1520" }],
  ["within a longer sheet", 1600, { range: "$A$101:$CV$9000" }],
])("a range %s is read", async (_, rows, options) => {
  expect(await opened(rows, options)).toMatchObject({ kind: "range", shareRead: 1 });
});

test("a vast range that is no input leaves the inputs to a full reading", async () => {
  expect(await opened(1530, { name: "CapBud_Scrap" })).toMatchObject({ kind: "too large", shareRead: 1 });
});
