import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";

/** Every sheet of a file by its name, as a block that starts at A1. */
export async function sheetsOf(bytes, options = {}) {
  const workbook = openFileWorkbook(bytes, options);
  const { sheets } = await workbook.readOutline();
  const areas = sheets.map(({ name, used }) => ({
    sheet: name,
    row: 0,
    column: 0,
    rowCount: used ? used.row + used.rowCount : 1,
    columnCount: used ? used.column + used.columnCount : 1,
  }));
  return Object.fromEntries((await workbook.readBlocks(areas)).map((block) => [block.area.sheet, block]));
}
