import { listOf, quote } from "../../../sheet/phrases";
import { describeInput } from "../../inputs/inputs";
import type { Axis } from "./axis";
import type { Grid } from "./grid";
import { Labels, labelText } from "../../../sheet/labels";
import { layOut } from "./layout";
import type { Layout } from "./layout";
import { isMisfit } from "./lines";
import type { FittedLines, Misfit } from "./lines";
import type { Notes } from "../notes";
import type { BlankPolicy } from "../numbers";
import type { Source } from "../source";

/** A range's numbers without its labels, in the order of its axes. */
export interface Block {
  grid: Grid;
  rows: number[];
  columns: number[];
  /** One for each column, and empty where it has none. On the table of projects they may lie outside the range. */
  headers: string[];
  /** A last column that is headed "Total", which `columns` leaves out. */
  totalColumn: number | null;
}

export function openBlock(notes: Notes, grid: Grid, rowAxis: Axis, columnAxis: Axis): Block | null {
  return acceptLayout(notes, grid, layOut(grid, rowAxis, columnAxis), rowAxis, columnAxis);
}

/** Reports a misfit or whatever a layout reinterprets, and settles the axes by it. */
export function acceptLayout(
  notes: Notes,
  grid: Grid,
  layout: Layout | Misfit,
  rowAxis: Axis,
  columnAxis: Axis,
): Block | null {
  if (isMisfit(layout)) {
    notes.refuse(grid.input, layout.message, layout.address);
    return null;
  }
  const { rows, columns, hasMargins, couldBeTurned } = layout;
  const changes = new Set([...describeChanges(rows, rowAxis), ...describeChanges(columns, columnAxis)]);
  // Records are asked for with their labels.
  if (hasMargins && !grid.isFramed && describeInput(grid.input).form !== "records")
    changes.add("headers and labels inside the range were set aside");
  if (rows.grid.turned && rowAxis.count !== 1 && !grid.settled)
    changes.add(`it was read turned, with a column per ${rowAxis.noun}`);
  if (changes.size > 0) notes.warn(`${grid.name}: ${[...changes].join("; ")}.`, grid.address);

  if (rows.slipped) {
    const text = `${grid.name} is not level with ${rowAxis.countedBy} beside it. Is its first ${rows.grid.rowWord} the first ${rowAxis.noun}'s?`;
    notes.doubt(grid.input, text, grid.area);
  }
  settle(rowAxis, rows, couldBeTurned);
  settle(columnAxis, columns, false);
  notes.shapes.set(grid.input, `${rows.rows.length} × ${columns.rows.length}`);
  const headers = columns.rows.map(
    (column, k) => grid.settled?.headers[column] ?? labelText(columns.headers?.[k] ?? null),
  );
  return { grid: rows.grid, rows: rows.rows, columns: columns.rows, headers, totalColumn: columns.total };
}

function describeChanges({ grid, rows, reordered, blankCount, total }: FittedLines, axis: Axis): string[] {
  const changes: string[] = [];
  const filled = new Set(grid.filledRows);
  if (grid.rowCount > filled.size + blankCount && !grid.settled)
    changes.push(`spare blank ${grid.rowWord}s were skipped`);
  if (total !== null) changes.push(`the ${grid.rowWord} of totals was left out`);
  if (reordered) changes.push(`its ${grid.rowWord}s are in another order, and were matched to ${axis.noun}s by label`);
  if (blankCount > 0 && grid.filledColumns.length > 1) {
    const blank = rows.flatMap((row, k) => (filled.has(row) ? [] : [quote(axis.labels?.texts[k] ?? String(k + 1))]));
    changes.push(`the ${grid.rowWord} is wholly blank for ${axis.noun} ${listOf(blank)}`);
  }
  return changes;
}

function settle(axis: Axis, { grid, rows, headers, labelled, reordered }: FittedLines, couldBeTurned: boolean): void {
  if (axis.count === null) {
    axis.count = rows.length;
    axis.countedBy = grid.name;
    axis.list ??= reordered ? null : { grid, rows };
  }
  if (!axis.labels && headers?.every((header) => header !== null)) {
    axis.labels = new Labels(headers.map(labelText));
    axis.labelledBy = grid.name;
  }
  axis.uses.push({ grid, rows, labelled, reordered, couldBeTurned });
}

/** Where memory can be shared, a table of this many numbers reaches the solver's thread without being copied twice. */
const WORTH_SHARING = 1 << 20;

function roomFor(count: number): Float64Array {
  if (count < WORTH_SHARING || typeof SharedArrayBuffer === "undefined") return new Float64Array(count);
  return new Float64Array(new SharedArrayBuffer(count * Float64Array.BYTES_PER_ELEMENT));
}

/** The table's numbers by rows. `check` explains what is wrong with a number, if anything is. */
export function readNumbers(
  source: Source,
  { grid, rows, columns }: Block,
  blanks: BlankPolicy,
  check?: (value: number) => string | null,
): Float64Array {
  const values = roomFor(rows.length * columns.length);
  const { notes, numbers } = source;
  const adjust = source.adjusterOf(grid.input);
  let index = 0;
  for (const row of rows) {
    for (const column of columns) {
      const typed = numbers.read(grid, row, column, blanks);
      const value = adjust ? adjust(typed, Math.floor(index / columns.length), index % columns.length) : typed;
      values[index++] = value;
      const fault = check?.(value);
      if (fault) notes.refuseCell(grid, row, column, () => fault);
    }
  }
  return values;
}
