import { isNumber, isWord } from "../../../sheet/labels";
import { LIMITS } from "../../../sheet/limits";
import { soundsLikePeriod } from "../../../sheet/periods";
import { countOf } from "../../../sheet/phrases";
import type { Axis } from "./axis";
import { Grid } from "./grid";
import type { Settled } from "./grid";
import { fitLines, isMisfit } from "./lines";
import type { FittedLines, Misfit } from "./lines";
import { splitMargins } from "./margins";
import type { Side } from "./margins";

/** Where a range's numbers are. `rows.grid` is turned if the range was. */
export interface Layout {
  rows: FittedLines;
  columns: FittedLines;
  hasMargins: boolean;
  couldBeTurned: boolean;
}

/** Works out how a range lies, changing nothing, so that callers can try several shapes. */
export function layOut(grid: Grid, rowAxis: Axis, columnAxis: Axis): Layout | Misfit {
  if (grid.settled) return layOutSettled(grid, grid.settled, rowAxis, columnAxis);
  // Of three numbers in a column, the first two are not headers of the last, though 2000 looks like a year.
  const isColumnOfNumbers =
    grid.filledColumns.length === 1 &&
    grid.filledRows.length > 2 &&
    grid.filledRows.every((row) => isNumber(grid.cell(row, grid.filledColumns[0])));
  if (rowAxis.count === 1 && columnAxis.count !== 1 && isColumnOfNumbers)
    return layOutAsItLies(grid.turn(), rowAxis, columnAxis);
  const straight = layOutAsItLies(grid, rowAxis, columnAxis);
  if (rowAxis === columnAxis) return straight;
  const turned = layOutAsItLies(grid.turn(), rowAxis, columnAxis);

  if (isMisfit(turned)) return isMisfit(straight) && turned.matched > straight.matched ? turned : straight;
  if (isMisfit(straight)) {
    // Turning must not explain away labels that disagree, nor fill a short range with blanks.
    const explains =
      straight.cause === "size" ? straight.matched === 0 : turned.columns.headers?.every(soundsLikePeriod);
    const isFull = blankCount(turned) < turned.rows.rows.length / 2;
    return labelledSides(turned) > 0 || (explains && isFull) ? turned : straight;
  }
  const preference = labelledSides(straight) - labelledSides(turned) || blankCount(turned) - blankCount(straight);
  const followsContract = !straight.hasMargins && blankCount(straight) === 0;
  if (preference < 0 && !followsContract) return turned;
  return { ...straight, couldBeTurned: preference <= 0 && !straight.hasMargins && !isSymmetric(straight) };
}

/** The mapping has settled the rows, so only the columns are left to match. */
function layOutSettled(lying: Grid, settled: Settled, rowAxis: Axis, columnAxis: Axis): Layout | Misfit {
  const grid = lying.turned === settled.isTurned ? lying : lying.turn();
  const { rows: projectRows, headerRows } = settled;
  // An output may be wholly blank.
  const filled = grid.filledColumns.length > 0 ? grid.filledColumns : [0];
  const columns = fitLines(
    { grid: grid.turn(), axis: columnAxis, margins: [], body: filled },
    { grid, axis: rowAxis, margins: headerRows, body: projectRows },
  );
  if (isMisfit(columns)) return columns;
  const isFilled = new Set(grid.filledRows);
  const blankCount = projectRows.filter((row) => !isFilled.has(row)).length;
  const rows = {
    grid,
    rows: projectRows,
    headers: null,
    labelled: true,
    reordered: false,
    blankCount,
    total: null,
    slipped: false,
  };
  return { rows, columns, hasMargins: false, couldBeTurned: false };
}

/** The first layout that fits, else the misfit of the first or last attempt. */
export function firstFit(attempts: (() => Layout | Misfit)[], report: "first" | "last" = "first"): Layout | Misfit {
  const misfits: Misfit[] = [];
  for (const attempt of attempts) {
    const layout = attempt();
    if (!isMisfit(layout)) return layout;
    misfits.push(layout);
  }
  return misfits[report === "first" ? 0 : misfits.length - 1];
}

function labelledSides({ rows, columns }: Layout): number {
  return Number(rows.labelled) + Number(columns.labelled);
}

function blankCount({ rows, columns }: Layout): number {
  return rows.blankCount + columns.blankCount;
}

function isSymmetric({ rows: { grid, rows }, columns: { rows: columns } }: Layout): boolean {
  if (rows.length !== columns.length) return false;
  return rows.every((row, i) =>
    columns.every((column, j) => grid.cell(row, column) === grid.cell(rows[j], columns[i])),
  );
}

function layOutAsItLies(grid: Grid, rowAxis: Axis, columnAxis: Axis): Layout | Misfit {
  const { rows, columns, doubtful } = splitMargins(grid, rowAxis, columnAxis);
  const layout = fitSides(rows, columns);
  if (isMisfit(layout)) {
    if (layout.cause === "labels" && layout.matched > 0) return layout;
    return withBadCells(rows, columns) ?? withBadCells(columns, rows, true) ?? layout;
  }
  if (!doubtful) return layout;
  const remedy = `Leave it out of the range if it is labels; if it is data, include a line of labels before it.`;
  const message = `The first ${doubtful.grid.rowWord} of ${grid.name} is ambiguous: its numbers could be labels or data. ${remedy}`;
  return { cause: "labels", message, address: grid.address, matched: layout.rows.rows.length };
}

/** Words that were taken for labels may be bad cells in a range of the right size, which is the clearer report. */
function withBadCells(side: Side, other: Side, swapped = false): Layout | null {
  const line = side.margins.at(-1);
  if (line === undefined || side.axis.count !== side.body.length + 1) return null;
  const cells = other.body.map((column) => side.grid.cell(line, column));
  const isLabel = (cell: (typeof cells)[number]) => other.axis.labels?.find(cell) !== undefined;
  if (!cells.some(isWord) || (cells.length > 1 && cells.some((cell) => isLabel(cell) || soundsLikePeriod(cell))))
    return null;
  const unpeeled = { ...side, margins: side.margins.slice(0, -1), body: [line, ...side.body] };
  const layout = swapped ? fitSides(other, unpeeled) : fitSides(unpeeled, other);
  return isMisfit(layout) ? null : layout;
}

function fitSides(rowSide: Side, columnSide: Side): Layout | Misfit {
  const { grid } = rowSide;
  const rows = fitLines(rowSide, columnSide);
  const columns = fitLines(columnSide, rowSide);
  if (isMisfit(rows) || isMisfit(columns)) {
    const misfits = [rows, columns].filter(isMisfit);
    const misfit = misfits.find(({ cause, matched }) => cause === "size" && matched === 0) ?? misfits[0];
    const matched = [rows, columns].reduce(
      (sum, side) => sum + (isMisfit(side) ? side.matched : side.labelled ? side.rows.length : 0),
      0,
    );
    return { ...misfit, matched };
  }
  if (rows.rows.length * columns.rows.length > LIMITS.cellsPerName) {
    const message = `${grid.name} is too large: the limit is ${countOf(LIMITS.cellsPerName, "cell")}. Use a smaller model.`;
    return { cause: "size", message, address: grid.address, matched: 0 };
  }
  const hasMargins = rowSide.margins.length + columnSide.margins.length > 0;
  const layout = { rows, columns, hasMargins, couldBeTurned: false };
  if (rowSide.axis !== columnSide.axis || rows.labelled === columns.labelled) return layout;
  return rows.labelled
    ? { ...layout, columns: inOrderOf(rows, columns) }
    : { ...layout, rows: inOrderOf(columns, rows) };
}

/** Labels along one side of a symmetric matrix hold for the other side too. */
function inOrderOf(labelled: FittedLines, other: FittedLines): FittedLines {
  const rank = new Map(
    labelled.rows
      .slice()
      .sort((a, b) => a - b)
      .map((row, k) => [row, k]),
  );
  const rows = labelled.rows.map((row) => other.rows[rank.get(row) ?? 0]);
  return { ...other, rows, labelled: true, reordered: labelled.reordered };
}
