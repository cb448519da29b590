import type { Area } from "../../sheet/port";
import type { Region } from "../../sheet/sheetPlan";

export const REGION = "rowIndex,columnIndex,rowCount,columnCount";

/** For use in the current batch only: thousands of tracked ranges slow Excel down. */
export function rangeOn(sheet: Excel.Worksheet, { row, column, rowCount, columnCount }: Region): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rowCount, columnCount).untrack();
}

export function rangeAt(context: Excel.RequestContext, area: Area): Excel.Range {
  return rangeOn(context.workbook.worksheets.getItem(area.sheet), area);
}

/** Queues a load. The function that it gives answers after the next sync. */
export function loadArea(range: Excel.Range): () => Area {
  range.load(REGION);
  const sheet = range.worksheet.load("name");
  return () => ({ sheet: sheet.name, ...regionOf(range) });
}

/** As `loadArea`, for the part of a sheet that holds values: null if none does. */
export function loadUsedRegion(sheet: Excel.Worksheet): () => Region | null {
  const used = sheet.getUsedRangeOrNullObject(true).load(REGION);
  return () => (used.isNullObject ? null : regionOf(used));
}

export function cellCount({ rowCount, columnCount }: Region): number {
  return rowCount * columnCount;
}

/** The region that a grid covers from a corner. */
export function regionFrom({ row, column }: { row: number; column: number }, grid: unknown[][]): Region {
  return { row, column, rowCount: grid.length, columnCount: grid[0].length };
}

export function regionOf({ rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Region {
  return { row: rowIndex, column: columnIndex, rowCount, columnCount };
}
