import { listOf, quote } from "../../sheet/phrases";
import type { Axis } from "./axis";
import type { Grid } from "../cells/grid";
import { Labels, labelText } from "../cells/labels";
import { layOut } from "./layout";
import type { Layout } from "./layout";
import { isMisfit } from "./lines";
import type { FittedLines, Misfit } from "./lines";
import type { Notes } from "../cells/notes";
import type { BlankPolicy } from "../cells/numbers";
import type { Source } from "../cells/source";

/** A range's numbers without its labels, in the order of its axes. */
export interface Table {
  grid: Grid;
  rows: number[];
  columns: number[];
  /** One for each column, and empty where it has none. On the table of projects they may lie outside the range. */
  headers: string[];
  /** A last column that is headed "Total", which `columns` leaves out. */
  totalColumn: number | null;
}

export function openTable(notes: Notes, grid: Grid, rowAxis: Axis, columnAxis: Axis): Table | null {
  return acceptLayout(notes, grid, layOut(grid, rowAxis, columnAxis), rowAxis, columnAxis);
}

/** Reports a misfit or whatever a layout reinterprets, and settles the axes by it. */
export function acceptLayout(
  notes: Notes,
  grid: Grid,
  layout: Layout | Misfit,
  rowAxis: Axis,
  columnAxis: Axis,
): Table | null {
  if (isMisfit(layout)) {
    notes.refuse(grid.input, layout.message, layout.address);
    return null;
  }
  const { rows, columns, hasMargins, couldBeTurned } = layout;
  const changes = new Set([...describeChanges(rows, rowAxis), ...describeChanges(columns, columnAxis)]);
  if (hasMargins && !grid.isFramed) changes.add("headers and labels inside the range were set aside");
  if (rows.grid.turned && rowAxis.count !== 1 && !grid.onTable)
    changes.add(`it was read turned, with a column per ${rowAxis.noun}`);
  if (changes.size > 0) notes.warn(`${grid.name}: ${[...changes].join("; ")}.`, grid.address);

  settle(rowAxis, rows, couldBeTurned);
  settle(columnAxis, columns, false);
  notes.shapes.set(grid.input, `${rows.rows.length} × ${columns.rows.length}`);
  const headers = columns.rows.map(
    (column, k) => grid.onTable?.headers[column] ?? labelText(columns.headers?.[k] ?? null),
  );
  return { grid: rows.grid, rows: rows.rows, columns: columns.rows, headers, totalColumn: columns.total };
}

function describeChanges({ grid, rows, reordered, blankCount, total, slipped }: FittedLines, axis: Axis): string[] {
  const changes: string[] = [];
  const filled = new Set(grid.filledRows);
  if (grid.rowCount > filled.size + blankCount && !grid.onTable)
    changes.push(`spare blank ${grid.rowWord}s were skipped`);
  if (total !== null) changes.push(`the ${grid.rowWord} of totals was left out`);
  if (reordered) changes.push(`its ${grid.rowWord}s are in another order, and were matched to ${axis.noun}s by label`);
  if (slipped) changes.push(`it is not level with ${axis.countedBy} beside it, and was read from its own first row`);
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
  { notes, numbers }: Source,
  { grid, rows, columns }: Table,
  blanks: BlankPolicy,
  check?: (value: number) => string | null,
): Float64Array {
  const values = roomFor(rows.length * columns.length);
  let index = 0;
  for (const row of rows) {
    for (const column of columns) {
      const value = (values[index++] = numbers.read(grid, row, column, blanks));
      const fault = check?.(value);
      if (fault) notes.refuseCell(grid, row, column, () => fault);
    }
  }
  return values;
}
