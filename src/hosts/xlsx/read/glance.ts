import { SHEET_ROWS, parseArea } from "../../../sheet/address";
import { LIMITS } from "../../../sheet/limits";
import type { Glance } from "../contents";
import type { Archive } from "./archive";
import { feed } from "./readSheet";
import type { ValueContext } from "./savedValue";
import { SheetListener } from "./sheetListener";
import { xmlParser } from "./xml";

/** The first stretch may hold titles and a model's small inputs, so only the second is measured. */
const STRETCH_LENGTH = 1_000_000;
/** No cell with a value takes less than `<c><v>1</v></c>`. */
const LEAST_CELL_BYTES = 15;
const MARGIN = 0.99;

/** Reads the head of a sheet that could hold a range past the cell limit, and judges its length from its size. */
export function glanceAt(archive: Archive, path: string, context: ValueContext): Glance | null {
  const size = archive.sizeOf(path) ?? 0;
  if (size < LEAST_CELL_BYTES * LIMITS.cellsPerName) return null;
  const listener = new SheetListener(context, 0);
  const parser = xmlParser(listener);
  const marks: { length: number; row: number; addresses: number }[] = [];
  let [length, addresses] = [0, 0];
  for (const text of archive.text(path)) {
    feed(text, parser, listener);
    length += text.length;
    addresses += text.split(' r="').length - 1;
    if (length > STRETCH_LENGTH * (marks.length + 1)) marks.push({ length, row: listener.row, addresses });
    if (marks.length === 2) break;
  }
  if (marks.length < 2) return null;

  const [from, to] = marks;
  const rows = to.row - from.row;
  const { cells } = listener;
  const used = cells.used();
  // A sheet that is long only in formatted blanks, or that leaves rows out, has to be read.
  if (rows < 2 || !used) return null;
  const stretch = cells.values({
    ...used,
    row: from.row,
    rowCount: Math.min(rows, STRETCH_LENGTH / used.columnCount) | 0,
  });
  if (stretch.length < rows || stretch.some((row) => row.every((cell) => cell === null))) return null;

  // Each digit that a row's number gains lengthens every address in the row.
  const perRow = (row: number) =>
    (to.length - from.length + (to.addresses - from.addresses) * (digits(row) - digits(from.row))) / rows;
  let last = to.row;
  for (let left = MARGIN * size - to.length; left > 0 && last < SHEET_ROWS; last++) left -= perRow(last);
  const declared = parseArea(`Sheet!${listener.dimension}`);
  const isDeclared = declared && declared.row + declared.rowCount > to.row;
  return { cells, rowsRead: to.row, leastRows: isDeclared ? Math.min(last, declared.row + declared.rowCount) : last };
}

function digits(row: number): number {
  return String(row + 1).length;
}
