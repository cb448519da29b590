import { LIMITS } from "../../../sheet/limits";
import type { Cell } from "../../../sheet/port";
import type { Sheet } from "../contents";
import { refusal } from "../refusals";
import { UNCALCULATED } from "../sheetCells";
import type { Archive } from "./archive";
import type { ValueContext } from "./savedValue";
import { SheetListener } from "./sheetListener";
import { xmlParser } from "./xml";

/** A cell with no formula, spelt as nearly every writer spells it: address, style, type, value. */
const PLAIN_CELL = /<c r="([A-Z]+\d+)"(?: s="(\d+)")?(?: t="([ns])")?(?:><v>([-+.\dEe]+)<\/v><\/c>| ?\/>)/y;
const CELL_END = "</c>";
/** The least that a cell with an address and a value takes in a large sheet. */
const BYTES_PER_CELL = 25;

export function readSheet(archive: Archive, path: string, context: ValueContext): Sheet {
  const listener = new SheetListener(context, (archive.sizeOf(path) ?? 0) / BYTES_PER_CELL);
  const parser = xmlParser(listener);
  for (const text of archive.text(path)) feed(text, parser, listener);
  parser.close();
  const { cells, formulas, hidden, blanks } = listener;
  const sheet = { cells, formulas, hidden, blanks };
  markUncalculatedArrays(sheet);
  archive.release(path);
  return sheet;
}

/**
 * The XML parser is slow over millions of numbers. So whenever it has just closed a cell, the plain cells that follow
 * go straight to the listener. The parser sees all the rest, which is sound XML without them.
 */
export function feed(text: string, parser: ReturnType<typeof xmlParser>, listener: SheetListener): void {
  let at = 0;
  for (let end = text.indexOf(CELL_END); end >= 0; end = text.indexOf(CELL_END, at)) {
    parser.write(text.slice(at, end));
    const { closedCells } = listener;
    parser.write(CELL_END);
    at = end + CELL_END.length;
    // Within a comment, the same characters close nothing.
    if (listener.closedCells === closedCells) continue;
    PLAIN_CELL.lastIndex = at;
    for (let cell = PLAIN_CELL.exec(text); cell; cell = PLAIN_CELL.exec(text)) {
      at = PLAIN_CELL.lastIndex;
      listener.addPlainCell(cell[1], cell[2], cell[3], cell[4]);
    }
  }
  parser.write(text.slice(at));
}

/** A library that calculates nothing saves only the first cell of an array. The others are not blank. */
export function markUncalculatedArrays({ cells, formulas }: Sheet, mark: Cell = UNCALCULATED): void {
  const regions = formulas.arrays
    .map(({ region }) => region)
    .filter(({ row, column }) => cells.get(row, column) === mark);
  const count = regions.reduce((sum, { rowCount, columnCount }) => sum + rowCount * columnCount, 0);
  if (count > LIMITS.cellsPerName) throw refusal("tooLarge");
  for (const { row, column, rowCount, columnCount } of regions) {
    for (let r = 0; r < rowCount; r++) {
      for (let c = r === 0 ? 1 : 0; c < columnCount; c++) cells.set(row + r, column + c, mark);
    }
  }
}
