import { areaAddress } from "../../workbook/address";
import { LIMITS } from "../../workbook/limits";
import { WorkbookError } from "../../workbook/port";
import type { Area, Cell } from "../../workbook/port";
import type { Region } from "../../workbook/sheetPlan";
import { cellCount, loadUsedRegion, rangeAt } from "../ranges";
import { officeCode } from "../refusals";

/** Numbers and their types take up to 33 bytes a cell, and Excel on the web answers with at most 5 MB. */
const CELLS_PER_BATCH = 100_000;
const CELLS_READ_WHOLE = 10_000;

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

/** Reads bounded areas in as few batches as the payload limit allows. */
export async function readCells(context: Excel.RequestContext, areas: Area[]): Promise<Cell[][][]> {
  const grids = areas.map((): Cell[][] => []);
  let cellsPerBatch = CELLS_PER_BATCH;
  for (;;) {
    const pieces = nextPieces(areas, grids, cellsPerBatch);
    if (pieces.length === 0) return grids;
    const ranges = pieces.map(({ area }) => rangeAt(context, area).load("values,valueTypes"));
    try {
      await context.sync();
    } catch (error) {
      // Long text takes more room than numbers do.
      if (officeCode(error) !== "ResponsePayloadSizeLimitExceeded" || cellsPerBatch < 1) throw error;
      cellsPerBatch /= 4;
      continue;
    }
    for (const [k, { values, valueTypes }] of ranges.entries()) {
      values.forEach((row, r) => pieces[k].grid.push(row.map((value, c) => toCell(value, valueTypes[r][c]))));
    }
  }
}

/** The next whole rows that the grids lack. */
function nextPieces(areas: Area[], grids: Cell[][][], room: number): { area: Area; grid: Cell[][] }[] {
  const pieces = [];
  for (const [k, area] of areas.entries()) {
    const done = grids[k].length;
    if (room <= 0 || done === area.rowCount) continue;
    const rowCount = Math.min(area.rowCount - done, Math.ceil(room / area.columnCount));
    pieces.push({ area: { ...area, row: area.row + done, rowCount }, grid: grids[k] });
    room -= rowCount * area.columnCount;
  }
  return pieces;
}

/** Only its type tells an error from text that looks like one. Pictures and linked data read as errors too. */
function toCell(value: unknown, type: string): Cell {
  if (type === "Error" || type === "RichValue") return { error: String(value) };
  return value === "" ? null : (value as Cell);
}
