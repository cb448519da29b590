import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { writeXlsx } from "../../src/hosts/xlsx/write/writeXlsx";
import { readWorkbook } from "../../src/reading/readWorkbook";
import { exampleSheets } from "../../src/templates/example";
import { paperExampleSheets } from "../../src/templates/paperExample";
import { waterExampleSheets } from "../../src/templates/waterExample";

const textsIn = (bytes) => Object.entries(unzipSync(bytes)).map(([part, data]) => [part, Buffer.from(data).toString()]);

test.each([
  ["example", exampleSheets],
  ["paper-example", paperExampleSheets],
  ["water-example", waterExampleSheets],
])("assets/%s.xlsx is as writeExample.ts writes it, and has nothing that is not used", async (name, sheetsOf) => {
  const shipped = readFileSync(join(__dirname, `../../assets/${name}.xlsx`));
  expect(textsIn(shipped)).toEqual(textsIn(writeXlsx(sheetsOf([]))));
  expect(await readWorkbook(openFileWorkbook(shipped))).toMatchObject({ problems: [], notUsed: [] });
});
