import { isWord } from "../../../sheet/labels";
import { isCalendar, isCounting } from "../../../sheet/periods";
import type { Cell } from "../../../sheet/port";
import type { Axis } from "./axis";
import { Grid } from "./grid";

/** The most lines of titles, headers and units that a range may start with. */
export const DEEPEST_MARGIN = 5;

/** One direction of a range: its leading rows of labels, and the filled rows after them. */
export interface Side {
  grid: Grid;
  axis: Axis;
  margins: number[];
  body: number[];
}

interface Sides {
  rows: Side;
  columns: Side;
  /** A side whose first line might be labels or data, with nothing to say which. */
  doubtful: Side | null;
}

/** Separates the headers and labels caught inside a range from its numbers. */
export function splitMargins(grid: Grid, rowAxis: Axis, columnAxis: Axis): Sides {
  const rows: Side = { grid, axis: rowAxis, margins: [], body: grid.filledRows };
  const columns: Side = { grid: grid.turn(), axis: columnAxis, margins: [], body: grid.filledColumns };
  const peel = (side: Side, other: Side, isMargin: (side: Side, other: Side) => boolean) => {
    if (side.body.length < 2 || side.margins.length === DEEPEST_MARGIN || isEntry(side, other)) return false;
    if (!isMargin(side, other)) return false;
    side.margins.push(side.body[0]);
    side.body = side.body.slice(1);
    return true;
  };
  // The surest evidence goes first, because each margin removed changes what the next line holds.
  while (
    peel(rows, columns, isAllWords) ||
    peel(columns, rows, isAllWords) ||
    peel(columns, rows, isWordsAndLabels) ||
    peel(rows, columns, isWordsAndLabels) ||
    peel(columns, rows, isNumberedLabels) ||
    peel(rows, columns, isNumberedLabels)
  );
  dropTitleLines(rows, columns);
  dropTitleLines(columns, rows);
  const inDoubt = (side: Side, other: Side) =>
    side.axis.count === null && side.body.length > 1 && other.axis.resemblance(firstLine(side, other)) === "likely";
  return { rows, columns, doubtful: inDoubt(columns, rows) ? columns : inDoubt(rows, columns) ? rows : null };
}

function firstLine({ grid, body }: Side, other: Side): Cell[] {
  return other.body.map((column) => grid.cell(body[0], column));
}

function captions({ grid, body }: Side, other: Side): Cell[] {
  return other.margins.map((column) => grid.cell(body[0], column));
}

/** A line that carries the label of a project or period is that entry's data, whatever else it holds. */
function isEntry(side: Side, other: Side): boolean {
  const [first, ...rest] = firstLine(side, other);
  const labelAlone = rest.length > 0 && typeof first === "string" && rest.every((cell) => cell === null) ? [first] : [];
  return [...captions(side, other), ...labelAlone].some((cell) => side.axis.labels?.find(cell) !== undefined);
}

function isAllWords(side: Side, other: Side): boolean {
  const cells = firstLine(side, other).filter((cell) => cell !== null);
  return cells.length > 0 && cells.every(isWord);
}

/** Labels such as "Plant", 007 and TRUE together, or a heading and then years. */
function isWordsAndLabels(side: Side, other: Side): boolean {
  const cells = firstLine(side, other).filter((cell) => cell !== null);
  const rest = cells.filter((cell) => !isWord(cell));
  if (rest.length === cells.length) return false;
  if (rest.every((cell) => other.axis.labels?.find(cell) !== undefined)) return true;
  return side.grid.means(cells[0], "heading") && (isCalendar(rest) || isCounting(rest));
}

function isNumberedLabels(side: Side, other: Side): boolean {
  const cells = firstLine(side, other);
  // A blank corner belongs to the other side's labels.
  const hasCorner = cells[0] === null && cells.length > 2;
  const resemblance = other.axis.resemblance(hasCorner ? cells.slice(1) : cells);
  if (resemblance === "none" || resemblance === "certain") return resemblance === "certain";
  const { count } = side.axis;
  if (captions(side, other).some((cell) => side.grid.means(cell, "heading")) || isTheList(side, other)) return true;
  if (hasCorner && cells.length - 1 === other.axis.count) return true;
  if (count === null || side.body.length <= count) return false;
  return resemblance === "likely" || hasCorner || other.margins.length > 0 || liesAboveList(side);
}

function isTheList({ grid, body }: Side, other: Side): boolean {
  const list = other.axis.list;
  if (!list || list.grid.input === grid.input || list.grid.filledColumns.length > 1) return false;
  const listed = list.grid.areaOf(list.rows[0], list.grid.filledColumns[0]);
  return listed !== null && JSON.stringify(listed) === JSON.stringify(grid.areaOf(body[0], other.body[0]));
}

function liesAboveList({ grid, axis: { list }, body }: Side): boolean {
  return list !== null && runsAlongside(grid, list.grid) && grid.origin + body[1] === list.grid.origin + list.rows[0];
}

export function runsAlongside(grid: Grid, other: Grid): boolean {
  const isOnSameSheet = grid.area !== null && grid.area.sheet === other.area?.sheet;
  return isOnSameSheet && grid.turned === other.turned && grid.isUnbroken && other.isUnbroken;
}

/** A title in a corner can leave a line that has neither a label nor data. */
function dropTitleLines(side: Side, other: Side): void {
  if (other.margins.length === 0) return;
  const columns = [...other.margins.slice(-1), ...other.body];
  side.body = side.body.filter((row) => columns.some((column) => side.grid.cell(row, column) !== null));
}
