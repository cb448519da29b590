import { isBlankOrDash, isError, isWord, labelText, nearMiss, roughNumber } from "../../sheet/labels";
import { countOf, quote } from "../../sheet/phrases";
import type { Cell } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { describeInput } from "../inputs/inputs";
import { Notes } from "./notes";
import { explainError } from "./numbers";
import type { Axis } from "./ranges/axis";
import { Grid } from "./ranges/grid";
import { DEEPEST_MARGIN } from "./ranges/margins";

/** A range with a record in each row, and a field in each column from `first` on. */
export interface Records {
  grid: Grid;
  rows: number[];
  first: number;
}

type Fields = (field: number) => Cell;

export interface RecordFormat {
  /** Null for records of any length. */
  width: number | null;
  /** How many more fields may follow. */
  optional?: number;
  /** A quick test, to tell which way round the range lies. */
  isRecord(fields: Fields): boolean;
  isHeader(fields: Fields, grid: Grid): boolean;
}

/** Records that name projects or periods, and end in a number. */
export function valueRecords(width: number, names: (cell: Cell) => boolean): RecordFormat {
  return {
    width,
    isRecord: (fields) => names(fields(0)) && roughNumber(fields(width - 1)) !== undefined,
    isHeader(fields, grid) {
      const isHeading = (field: number) => isWord(fields(field)) && !names(fields(field));
      return isHeading(0) && isHeading(width - 1) && (isHeading(1) || grid.means(fields(0), "field"));
    },
  };
}

export function openRecords(notes: Notes, lying: Grid, format: RecordFormat): Records | null {
  const straight = findRecords(lying, format);
  const turned = straight.isSound ? null : findRecords(lying.turn(), format);
  const { grid, rows, first, fits } = turned?.isSound && turned.rows.length > 0 ? turned : straight;
  if (!fits) {
    const found = countOf((grid.filledColumns.at(-1) ?? 0) + 1 - first, "column");
    const message = `${grid.name} has ${found}, but needs ${format.width}${format.optional ? ` to ${(format.width ?? 0) + format.optional}` : ""}: ${describeInput(grid.input).shape}. Point it at those columns.`;
    notes.refuse(grid.input, message, grid.address);
    return null;
  }
  const changes = [
    grid.turned && "it was read turned, with a column for each row",
    rows.length < grid.filledRows.length && "its header was set aside",
  ].filter(Boolean);
  if (changes.length > 0 && rows.length > 0) notes.warn(`${grid.name}: ${changes.join("; ")}.`, grid.address);
  notes.shapes.set(grid.input, countOf(rows.length, grid.rowWord));
  return { grid, rows, first };
}

function findRecords(grid: Grid, format: RecordFormat) {
  const { width, optional = 0 } = format;
  const last = grid.filledColumns[grid.filledColumns.length - 1];
  const latest = Math.max(0, Math.min(grid.filledColumns[0], grid.columnCount - (width ?? 0)));
  // With optional fields at the end, the width no longer shows whether a blank first column is a field.
  const opensAt = (start: number) =>
    grid.filledRows.some((row) => format.isRecord((field) => grid.cell(row, start + field)));
  const first = optional > 0 && latest > 0 && opensAt(latest - 1) ? latest - 1 : latest;
  const fields = (row: number) => (field: number) => grid.cell(row, first + field);
  // A lone word is a title only above a header: anywhere else it may be an unfinished record.
  const isTitle = (row: Fields) => isWord(row(0)) && sequence(6, 1).every((field) => row(field) === null);
  const leading = grid.filledRows.slice(0, DEEPEST_MARGIN).map(fields);
  const firstRecord = leading.findIndex((row) => format.isRecord(row) || !(format.isHeader(row, grid) || isTitle(row)));
  const header = leading
    .slice(0, firstRecord < 0 ? undefined : firstRecord)
    .findLastIndex((row) => format.isHeader(row, grid));
  const rows = grid.filledRows.slice(header + 1);
  const fits = width === null || (last < first + width + optional && first + width <= grid.columnCount);
  return { grid, rows, first, fits, isSound: fits && rows.every((row) => format.isRecord(fields(row))) };
}

/** A dash is an empty field, unless something is called "-". */
function isEmptyField(cell: Cell, { labels }: Axis): boolean {
  return isBlankOrDash(cell) && labels?.find(cell) === undefined;
}

/** A period is its label, else its number from 1. */
export function findPeriod({ labels, count }: Axis, cell: Cell): number | undefined {
  const number = roughNumber(cell) ?? NaN;
  const byNumber = Number.isInteger(number) && number >= 1 && number <= (count ?? 0) ? number - 1 : undefined;
  return labels?.find(cell) ?? byNumber;
}

/** Looks up the project or period that a cell names, and reports a stranger. */
export function readEntry(notes: Notes, grid: Grid, row: number, column: number, axis: Axis): number | undefined {
  const cell = grid.cell(row, column);
  const { labels, noun } = axis;
  const entry = noun === "period" ? findPeriod(axis, cell) : labels?.find(cell);
  if (entry === undefined) {
    notes.refuseCell(grid, row, column, () => explainStranger(cell, axis));
  } else if (
    labels?.find(cell) === entry &&
    labels.texts[entry] !== (typeof cell === "string" ? cell : labelText(cell))
  ) {
    notes.warnCell(grid, row, column, `${noun} labels were matched despite letter case, spaces or leading zeros`);
  }
  return entry;
}

function explainStranger(cell: Cell, { labels, noun, count }: Axis): string {
  if (isError(cell)) return explainError(cell);
  if (cell === null) return `it is blank. Name a ${noun} here.`;
  const text = labelText(cell);
  if (noun === "period")
    return `${quote(text)} is not a period. Use a label of CapBud_Periods, or a number from 1 to ${count}.`;
  const meant = nearMiss(text, labels?.texts ?? []);
  const remedy = meant ? `Did you mean ${quote(meant)}?` : "Use one of its labels, one project a cell.";
  return `${quote(text)} is not in CapBud_Projects. ${remedy}`;
}

/** The entries named in some columns of a row, without the empty ones. Null if one is a stranger. */
export function readEntries(notes: Notes, grid: Grid, row: number, columns: number[], axis: Axis): number[] | null {
  const filled = columns.filter((column) => !isEmptyField(grid.cell(row, column), axis));
  const entries = (filled.length > 0 ? filled : columns.slice(0, 1)).map((column) =>
    readEntry(notes, grid, row, column, axis),
  );
  return entries.every((entry) => entry !== undefined) ? entries : null;
}
