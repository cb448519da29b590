import { areaAddress } from "../../../sheet/address";
import { LIMITS } from "../../../sheet/limits";
import { WorkbookError } from "../../../sheet/port";
import type { Area, Cell } from "../../../sheet/port";
import type { Region } from "../../../sheet/sheetPlan";
import { cellCount, loadUsedRegion } from "../ranges";
import { loadInPieces } from "./loadInPieces";

/** Numbers and their types take up to 33 bytes a cell, and Excel on the web answers with at most 5 MB. */
const CELLS_PER_BATCH = 100_000;
export const CELLS_READ_WHOLE = 1000;

/** A large area, such as a whole column, is read only as far as its sheet holds values. */
export function partToRead(area: Area, used: Region | null): Area {
  if (cellCount(area) <= CELLS_READ_WHOLE) return area;
  const rowCount = Math.min(area.rowCount, used ? used.row + used.rowCount - area.row : 0);
  const columnCount = Math.min(area.columnCount, used ? used.column + used.columnCount - area.column : 0);
  return rowCount > 0 && columnCount > 0 ? { ...area, rowCount, columnCount } : { ...area, rowCount: 0 };
}

export async function readArea(context: Excel.RequestContext, area: Area): Promise<Cell[][]> {
  const used = loadUsedRegion(context.workbook.worksheets.getItem(area.sheet));
  await context.sync();
  const part = partToRead(area, used());
  if (cellCount(part) > LIMITS.cellsPerName) {
    throw new WorkbookError("unreadable", "That is too many cells to read. Select fewer.", areaAddress(area));
  }
  return (await readCells(context, [part]))[0];
}

export async function readCells(context: Excel.RequestContext, areas: Area[]): Promise<Cell[][][]> {
  const grids = areas.map((): Cell[][] => []);
  for await (const { index, range } of loadInPieces(context, areas, "values,valueTypes", CELLS_PER_BATCH)) {
    for (const row of cellsOf(range)) grids[index].push(row);
  }
  return grids;
}

export function cellsOf({ values, valueTypes }: Excel.Range): Cell[][] {
  return values.map((row, r) => row.map((value, c) => toCell(value, valueTypes[r][c])));
}

/** Only its type tells an error from text that looks like one. Pictures and linked data read as errors too. */
function toCell(value: unknown, type: string): Cell {
  if (type === "Error" || type === "RichValue") return { error: String(value) };
  return value === "" ? null : (value as Cell);
}
