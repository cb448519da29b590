import type { PrintPlan, Region, SheetPlan } from "./sheetPlan";

/** In points: the width of A4 and the height of Letter, so that a page fits both. */
export const SMALLEST_PAPER = { width: 595, height: 792 };
export const MARGINS = { side: 36, top: 36, bottom: 46 };
/** The printed width of a digit of 11-point Calibri, which is the unit of a column's width. */
export const DIGIT_POINTS = 5.6;
/** In digits. */
export const COLUMN_PADDING = 0.71;
export const PAGE_FOOTER = "Page &P of &N";

/** In characters: a wider sheet would print too small if it were fitted to one page. */
const WIDEST_PORTRAIT = 140;
const WIDEST_LANDSCAPE = 210;
/** A table of more rows than this is likely to run onto another page. */
const LONG_TABLE = 30;

/** Prints all of a sheet, fitted to the page's width. Later pages repeat a long table's headers, or else the title. */
export function printPlan(sheet: SheetPlan, longestTable: { headerRow: number; rowCount: number }): PrintPlan {
  const area = extentOf(sheet);
  const width = sheet.columnWidths.slice(0, area.columnCount).reduce((sum, each) => sum + each, 0);
  return {
    orientation: width > WIDEST_PORTRAIT ? "landscape" : "portrait",
    area,
    pages: { wide: Math.ceil(width / WIDEST_LANDSCAPE) },
    headingRows: { row: longestTable.rowCount > LONG_TABLE ? longestTable.headerRow : 0, rowCount: 1 },
  };
}

function extentOf({ blocks, charts }: SheetPlan): Region {
  const regions = [
    ...blocks.map(({ row, column, cells, span }) => ({
      row,
      column,
      rowCount: cells.length,
      columnCount: span?.columns ?? cells[0].length,
    })),
    ...charts.map(({ position }) => position),
  ];
  return {
    row: 0,
    column: 0,
    rowCount: regions.reduce((most, { row, rowCount }) => Math.max(most, row + rowCount), 1),
    columnCount: regions.reduce((most, { column, columnCount }) => Math.max(most, column + columnCount), 1),
  };
}
