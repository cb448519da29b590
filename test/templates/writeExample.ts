// Writes the examples in assets/ afresh: npx tsx test/templates/writeExample.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exampleSheets } from "../../src/templates/example";
import { paperExampleSheets } from "../../src/templates/paperExample";
import { waterExampleSheets } from "../../src/templates/waterExample";
import { writeXlsx } from "../../src/hosts/xlsx/write/writeXlsx";

writeFileSync(join(__dirname, "../../assets/example.xlsx"), writeXlsx(exampleSheets([])));
writeFileSync(join(__dirname, "../../assets/water-example.xlsx"), writeXlsx(waterExampleSheets([])));
writeFileSync(join(__dirname, "../../assets/paper-example.xlsx"), writeXlsx(paperExampleSheets([])));
