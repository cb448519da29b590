import { strFromU8, unzipSync } from "fflate";
import { SheetBuilder } from "../../../../src/sheet/sheetBuilder";
import { writeXlsx } from "../../../../src/hosts/xlsx/write/writeXlsx";

function tableSheet(name, rowCount, columnCount) {
  const sheet = new SheetBuilder(name, []);
  sheet.title("Title");
  sheet.table(Array.from({ length: columnCount }, () => ({ header: "H", cells: Array(rowCount).fill("x") })));
  return sheet.finish();
}

test("a file holds each sheet's print area, its fit, and a long table's headers or else the title", () => {
  const short = tableSheet("It's short", 3, 2);
  const onePage = { ...short, print: { ...short.print, pages: { wide: 1, tall: 1 } } };
  const parts = unzipSync(writeXlsx([onePage, tableSheet("Long", 80, 20)]));
  const names = [...strFromU8(parts["xl/workbook.xml"]).matchAll(/name="_xlnm.(\w+)" localSheetId="(\d)">(.*?)</g)];
  expect(names.map((match) => match.slice(1).join(" "))).toEqual([
    "Print_Area 0 'It''s short'!$A$1:$B$5",
    "Print_Titles 0 'It''s short'!$1:$1",
    "Print_Area 1 Long!$A$1:$T$82",
    "Print_Titles 1 'Long'!$2:$2",
  ]);
  const [first, second] = [1, 2].map((k) => strFromU8(parts[`xl/worksheets/sheet${k}.xml`]));
  expect(first).toMatch(/fitToPage="1".*fitToWidth="1" fitToHeight="1" orientation="portrait"/);
  expect(second).toMatch(/fitToPage="1".*fitToWidth="2" fitToHeight="0" orientation="landscape"/);
});
