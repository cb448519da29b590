import { SHEET_COLUMNS, SHEET_ROWS, areaAddress, parseArea } from "../sheet/address";
import { WorkbookError } from "../sheet/port";
import type { Area, LiveWorkbook } from "../sheet/port";
import { describeInputIn, wordingOf } from "../reading/inputs/wording";
import type { Reading } from "../reading/reading";
import type { Session } from "./session";
import type { Outcome } from "./state";

const ENDS = ["NPVLow", "NPVHigh"] as const;
/** How many columns past the table are searched for room. */
const REACH = 40;

/** The projects' lines, seen as if they ran down the sheet. */
interface Strip {
  /** The last column in use, from the header to the last project. */
  edge: Area;
  /** How many of its rows lie above the first project. */
  headRows: number;
  /** Turns an area of this view into one of the sheet, and back. */
  turn: (area: Area) => Area;
  isAcross: boolean;
}

/**
 * Adds a column for each project's low and high NPV, in the first blank cells beside the table, and selects them.
 * Only their headers are written: the figures are the analyst's to give.
 */
export function addEstimates(session: Session, workbook: LiveWorkbook): Promise<Outcome> {
  return session.edit(async () => {
    const reading = await session.refresh();
    const strip = stripOf(reading);
    if (!strip) throw noRoom("CapBud could not tell where your table of projects ends");
    const { edge, headRows, turn, isAcross } = strip;
    const room = { ...edge, column: await firstBlankPair(workbook, strip), columnCount: ENDS.length };
    const headers = ENDS.map((input) => describeInputIn(wordingOf(reading.inputs), input).label);
    if (headRows > 0)
      await session.write(turn({ ...room, rowCount: 1 }), isAcross ? headers.map((h) => [h]) : [headers]);

    const cells = { ...room, row: room.row + headRows, rowCount: room.rowCount - headRows };
    const [low, high] = ENDS.map((_, k) => areaAddress(turn({ ...cells, column: cells.column + k, columnCount: 1 })));
    session.settle({ set: { NPVLow: low, NPVHigh: high } });
    await workbook.select(turn(cells));
  });
}

function stripOf({ table, solver }: Reading): Strip | null {
  const cells = table ? table.columns.at(-1)?.area : parseArea(solver?.decisions.address ?? "");
  if (!cells || Math.min(cells.rowCount, cells.columnCount) > 1) return null;
  const isAcross = table ? table.direction === "across" : cells.columnCount > 1;
  const turn = (area: Area): Area =>
    isAcross
      ? { ...area, row: area.column, column: area.row, rowCount: area.columnCount, columnCount: area.rowCount }
      : area;
  const line = turn(cells);
  const headRows = table ? line.row - turn(table.area).row : Math.min(line.row, 1);
  return { edge: { ...line, row: line.row - headRows, rowCount: line.rowCount + headRows }, headRows, turn, isAcross };
}

async function firstBlankPair(workbook: LiveWorkbook, { edge, turn, isAcross }: Strip): Promise<number> {
  const column = edge.column + 1;
  const columnCount = Math.min(REACH, (isAcross ? SHEET_ROWS : SHEET_COLUMNS) - column);
  const isFilled = new Array<boolean>(columnCount).fill(false);
  const blocks = columnCount > 0 ? await workbook.readBlocks([turn({ ...edge, column, columnCount })]) : [];
  // A formula that shows nothing is still the analyst's.
  for (const rows of blocks.flatMap(({ cells, formulas }) => [cells, formulas])) {
    rows.forEach((row, r) => row.forEach((cell, c) => (isFilled[isAcross ? r : c] ||= cell !== null)));
  }
  const offset = isFilled.findIndex((filled, k) => !filled && isFilled[k + 1] === false);
  if (offset < 0) throw noRoom("There is no blank room beside your table");
  return column + offset;
}

function noRoom(cause: string): WorkbookError {
  const remedy = "Add a low and a high for each project yourself, and choose them under “Use columns of my own”.";
  return new WorkbookError("failed", `${cause}, so nothing was added. ${remedy}`);
}
