import { describeInputIn, wordingOf } from "../reading/inputs/wording";
import { areaAddress } from "../sheet/address";
import { WorkbookError } from "../sheet/port";
import type { LiveWorkbook } from "../sheet/port";
import { columnOf, roomBeside } from "./besideTable";
import type { Session } from "./session";
import type { Outcome } from "./state";

const ENDS = ["NPVLow", "NPVHigh"] as const;

/**
 * Adds a column for each project's low and high NPV, in the first blank cells beside the table, and selects them.
 * Only their headers are written: the figures are the analyst's to give.
 */
export function addEstimates(session: Session, workbook: LiveWorkbook): Promise<Outcome> {
  return session.edit(async () => {
    const reading = await session.refresh();
    const room = await roomBeside(workbook, reading, ENDS.length);
    if (typeof room === "string") throw noRoom(room);
    const { first, headRows, turn, turnCells } = room;
    const headers = ENDS.map((input) => describeInputIn(wordingOf(reading.inputs), input).label);
    if (headRows > 0)
      await session.write(turn({ ...first, rowCount: 1, columnCount: ENDS.length }), turnCells([headers]));

    const [low, high] = ENDS.map((_, k) => areaAddress(columnOf(room, k)));
    session.settle({ set: { NPVLow: low, NPVHigh: high } });
    await workbook.select(columnOf(room, 0, ENDS.length));
  });
}

function noRoom(cause: string): WorkbookError {
  const remedy = "Add a low and a high for each project yourself, and choose them under “Use columns of my own”.";
  return new WorkbookError("failed", `${cause}, so nothing was added. ${remedy}`);
}
