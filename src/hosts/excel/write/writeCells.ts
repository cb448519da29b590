import { areaAddress } from "../../../sheet/address";
import { WorkbookError } from "../../../sheet/port";
import type { Area, Cell, WrittenCell } from "../../../sheet/port";
import { isSilence } from "../patience";
import { rangeAt, regionFrom } from "../ranges";
import { loadInPieces } from "../read/loadInPieces";
import { formulasOf } from "../read/readBlocks";
import { cellsOf, readCells } from "../read/readCells";
import { protectedSheet, requireWritable } from "../refusals";
import { PATIENTLY, runInExcel } from "../run";
import { Batcher, RANGE_BYTES } from "./batcher";
import { asEntry } from "./entries";

/** Formulas can be long, so they are read fewer at a time than values are. */
const CELLS_PER_BATCH = 20_000;
/** Excel may give a number back to 15 digits. */
const ROUNDING = 1e-14;

/** Writes into the user's own cells and reads them back. If they will not take the values, they get their old ones. */
export async function writeCells(corner: Area, cells: WrittenCell[][]): Promise<void> {
  if (!cells[0]?.length) return;
  const area = { ...corner, ...regionFrom(corner, cells) };
  // These would reach Excel as null, and leave the old number standing.
  if (cells.some((row) => row.some((cell) => typeof cell === "number" && !Number.isFinite(cell)))) {
    throw new WorkbookError("failed", "A number is too large for a cell. Use a larger money unit.", areaAddress(area));
  }
  const { before, isCalculated, hasHidden } = await runInExcel((context) => inspect(context, area, cells));
  // A cell that was to be left alone is checked too, unless a formula gives its value.
  const expected = (grid: (Cell | undefined)[][]) =>
    grid.map((row, r) => row.map((cell, c) => (isCalculated[r][c] ? undefined : cell)));
  const wanted = expected(cells.map((row, r) => row.map((cell, c) => (cell === "" ? null : (cell ?? before[r][c])))));

  // If this fails half-way, what it missed is found by reading back.
  await runInExcel((context) => writeAtOnce(context, area, cells, hasHidden), PATIENTLY).catch((error: Error) =>
    isSilence(error) ? Promise.reject(error) : undefined,
  );
  try {
    await runInExcel((context) => putRight(context, area, wanted), PATIENTLY);
  } catch (error) {
    if (isSilence(error)) throw error;
    await runInExcel((context) => putRight(context, area, expected(before)), PATIENTLY).catch(() => undefined);
    throw error;
  }
}

/** Refuses cells that must not be written, before anything is changed. */
async function inspect(context: Excel.RequestContext, area: Area, cells: WrittenCell[][]) {
  const sheet = context.workbook.worksheets.getItem(area.sheet).load("protection/protected");
  const whole = rangeAt(context, area).load("hasSpill,rowHidden,columnHidden,format/protection/locked");
  await requireWritable(context);
  if (sheet.protection.protected && whole.format.protection.locked !== false) {
    throw protectedSheet(area.sheet, areaAddress(area));
  }
  const before: Cell[][] = [];
  const isCalculated: boolean[][] = [];
  for await (const { range } of loadInPieces(context, [area], "values,valueTypes,formulas", CELLS_PER_BATCH)) {
    for (const row of cellsOf(range)) before.push(row);
    for (const row of formulasOf(range)) isCalculated.push(row.map((formula) => formula !== null));
  }
  const [formula] = cellsWhere(area, (r, c) => cells[r][c] !== null && isCalculated[r][c]);
  // Cells that a formula elsewhere spills into have none of their own. Null means that some cells are such.
  if (formula || whole.hasSpill !== false) {
    const message = "CapBud never writes over a formula. Replace it with its value, or point the name at plain cells.";
    throw new WorkbookError("formula", message, areaAddress(formula ?? area));
  }
  return { before, isCalculated, hasHidden: whole.rowHidden !== false || whole.columnHidden !== false };
}

/** Across rows that a filter hides, one write can land in the wrong cells, so there each row has its own. */
async function writeAtOnce(context: Excel.RequestContext, area: Area, cells: WrittenCell[][], byRow: boolean) {
  const batcher = new Batcher(context);
  const entries = cells.map((row) => row.map(asEntry));
  for (const [first, grid] of (byRow ? entries.map((row) => [row]) : [entries]).entries()) {
    await batcher.inPieces(grid, (rows, offset) => {
      rangeAt(context, { ...area, row: area.row + first + offset, rowCount: rows.length }).values = rows;
    });
  }
  await batcher.send();
}

/** Reads the cells back, and writes each that is wrong by itself. */
async function putRight(context: Excel.RequestContext, area: Area, wanted: (Cell | undefined)[][]): Promise<void> {
  const findWrong = async () => {
    const [held] = await readCells(context, [area]);
    return cellsWhere(area, (r, c) => wanted[r][c] !== undefined && !isAlike(held[r][c], wanted[r][c]));
  };
  const wrong = await findWrong();
  if (wrong.length === 0) return;
  const batcher = new Batcher(context);
  for (const place of wrong) {
    const cell = wanted[place.row - area.row][place.column - area.column] ?? "";
    await batcher.makeRoom(RANGE_BYTES);
    rangeAt(context, place).values = [[typeof cell === "object" ? cell.error : asEntry(cell)]];
  }
  await batcher.send();
  const [stubborn] = await findWrong();
  if (!stubborn) return;
  const message =
    "A cell did not keep what CapBud wrote in it. Unmerge the cells and clear any filter, then try again.";
  throw new WorkbookError("failed", message, areaAddress(stubborn));
}

function isAlike(held: Cell, wanted: Cell): boolean {
  if (typeof wanted !== "number") return JSON.stringify(held) === JSON.stringify(wanted);
  // A cell in a text format keeps a number as its digits.
  const number = typeof held === "number" || typeof held === "string" ? Number(held) : NaN;
  return Math.abs(number - wanted) <= ROUNDING * Math.abs(wanted);
}

function cellsWhere(area: Area, test: (r: number, c: number) => boolean): Area[] {
  const found = [];
  for (let r = 0; r < area.rowCount; r++) {
    for (let c = 0; c < area.columnCount; c++) {
      if (test(r, c)) found.push({ ...area, row: area.row + r, column: area.column + c, rowCount: 1, columnCount: 1 });
    }
  }
  return found;
}
