import type { Reading } from "../reading/reading";
import { SHEET_COLUMNS, SHEET_ROWS, parseArea } from "../sheet/address";
import type { Area, LiveWorkbook, WrittenCell } from "../sheet/port";
import { sequence } from "../sheet/sequence";

/** How many columns past the table are searched for room. */
const REACH = 40;

/** Blank columns beside the projects, seen as if those ran down the sheet. */
export interface Room {
  /** The first of them, from the header to the last project. */
  first: Area;
  /** How many of its rows lie above the first project. */
  headRows: number;
  /** Each project's row, counted from the top of the room. */
  rows: number[];
  /** Turns an area of this view into one of the sheet, and back. */
  turn: (area: Area) => Area;
  /** The same for its cells. */
  turnCells: (cells: WrittenCell[][]) => WrittenCell[][];
}

/**
 * The first `count` blank columns beside the table, or else why there are none.
 * With `isApart` they touch nothing but the table, so that filling them joins no other block to it.
 */
export async function roomBeside(
  workbook: LiveWorkbook,
  reading: Reading,
  count: number,
  { isApart = false } = {},
): Promise<Room | string> {
  const { table, solver, inputs } = reading;
  const listed = solver?.decisions.address ?? inputs.find(({ name }) => name === "Projects")?.address;
  const cells = table ? table.columns.at(-1)?.area : parseArea(listed ?? "");
  if (!cells || Math.min(cells.rowCount, cells.columnCount) > 1)
    return "CapBud could not tell where your table of projects ends";
  const isAcross = table ? table.direction === "across" : cells.columnCount > 1;
  const turn = (area: Area): Area =>
    isAcross
      ? { ...area, row: area.column, column: area.row, rowCount: area.columnCount, columnCount: area.rowCount }
      : area;
  const line = turn(cells);
  const headRows = table ? line.row - turn(table.area).row : Math.min(line.row, 1);
  const next = { ...line, row: line.row - headRows, rowCount: line.rowCount + headRows, column: line.column + 1 };

  const columnCount = Math.min(REACH, (isAcross ? SHEET_ROWS : SHEET_COLUMNS) - next.column);
  const isFilled = new Array<boolean>(columnCount).fill(false);
  const blocks = columnCount > 0 ? await workbook.readBlocks([turn({ ...next, columnCount })]) : [];
  // A formula that shows nothing is still the analyst's.
  for (const rows of blocks.flatMap(({ cells, formulas }) => [cells, formulas])) {
    rows.forEach((row, r) => row.forEach((cell, c) => (isFilled[isAcross ? r : c] ||= cell !== null)));
  }
  const margin = Number(isApart);
  const offset = isFilled.findIndex(
    (_, k) => k + count <= columnCount && !isFilled.slice(Math.max(k - margin, 0), k + count + margin).includes(true),
  );
  if (offset < 0) return "There is no blank room beside your table";
  return {
    first: { ...next, column: next.column + offset },
    headRows,
    rows: table?.projects.map((cell) => turn(cell).row - next.row) ?? sequence(line.rowCount).map((k) => headRows + k),
    turn,
    turnCells: (rows) => (isAcross ? rows[0].map((_, c) => rows.map((row) => row[c])) : rows),
  };
}

/** The cells of one of a room's columns that lie beside the projects. */
export function columnOf({ first, headRows, turn }: Room, offset = 0, columnCount = 1): Area {
  const column = first.column + offset;
  return turn({ ...first, row: first.row + headRows, rowCount: first.rowCount - headRows, column, columnCount });
}
