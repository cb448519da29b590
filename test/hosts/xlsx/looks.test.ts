import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { parseArea } from "../../../src/sheet/address";
import { colourName } from "../../../src/sheet/colours";
import { xlsxFile } from "./rawFiles";

const solid = (colour) => `<fill><patternFill patternType="solid"><fgColor ${colour}/></patternFill></fill>`;
const FILLS = [
  ['<fill><patternFill patternType="none"><fgColor rgb="FFFF0000"/></patternFill></fill>', "#FFFFFF"],
  [solid('rgb="00ffff00"'), "#FFFF00"],
  [solid('theme="0" tint="-0.14999847407452621"'), "#D9D9D9"],
  [solid('theme="4" tint="0.8"'), "#DAE3F3"],
  [solid('indexed="13"'), "#FFFF00"],
  [solid('indexed="2"'), "#FF0000"],
  [solid('indexed="65"'), "#FFFFFF"],
  ['<fill><gradientFill><stop position="0"><color rgb="FF00B050"/></stop></gradientFill></fill>', "#00B050"],
];

test("fills are read by value, from the theme and from the old palette, and conditional formats are left out", async () => {
  const fonts = '<font><color theme="1"/></font><font><strike/><b val="0"/><color rgb="FFFF0000"/></font>';
  const styles = FILLS.map((_, k) => `<xf fontId="${Number(k === 1)}" fillId="${k}"/>`);
  const parts = {
    "xl/styles.xml": `<styleSheet><fonts>${fonts}</fonts><fills>${FILLS.map(([xml]) => xml).join("")}</fills><cellStyleXfs><xf fillId="1"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs><dxfs><dxf><font><i/></font>${solid('rgb="FF0000FF"')}</dxf></dxfs></styleSheet>`,
    "xl/theme.xml":
      '<a:theme><a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1><a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:theme>',
  };
  const rows = FILLS.map((_, k) => [{ raw: ` s="${k}">${k % 2 ? "<v>1</v>" : ""}` }, 1]);
  const workbook = openFileWorkbook(xlsxFile({ S: rows }, [], { parts }));
  const { looks } = await workbook.readMarkup(["S!A1:A8", "S!B1:B8"].map(parseArea), ["S"]);
  expect([looks[0].map(({ fill }) => fill), looks[1]]).toEqual([FILLS.map(([, fill]) => fill), null]);
  expect(looks[0].slice(0, 2)).toMatchObject([
    { color: "#000000", strikethrough: false },
    { color: "#FF0000", strikethrough: true, bold: false, italic: false },
  ]);
});

test.each([
  ["red", "#FF0000 #C00000 #FFC7CE #9C0006"],
  ["orange", "#ED7D31 #FCE4D6 #FFA500"],
  ["yellow", "#FFFF00 #FFEB9C #FFF2CC"],
  ["green", "#00B050 #92D050 #C6EFCE #E2EFDA"],
  ["blue", "#0000FF #00B0F0 #DDEBF7 #002060"],
  ["purple", "#7030A0"],
  ["grey", "#F2F2F2 #808080 #D0CECE"],
])("Excel's shades of %s are called so", (name, shades) => {
  expect(new Set(shades.split(" ").map(colourName))).toEqual(new Set([name]));
});
