import { areaAddress } from "../sheet/address";
import type { Area } from "../sheet/port";

/** A cell's place, counted from 0. */
export type Place = Pick<Area, "sheet" | "row" | "column">;

export function placeKey({ sheet, row, column }: Place): string {
  return `${row}:${column}:${sheet}`;
}

export function cellArea({ sheet, row, column }: Place): Area {
  return { sheet, row, column, rowCount: 1, columnCount: 1 };
}

/** Rows and columns only: the sheets are taken to be the same. */
export function contains(area: Area, { row, column }: Place): boolean {
  return (
    row >= area.row &&
    row < area.row + area.rowCount &&
    column >= area.column &&
    column < area.column + area.columnCount
  );
}

export function overlap(a: Area, b: Area): Area | null {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rowCount = Math.min(a.row + a.rowCount, b.row + b.rowCount) - row;
  const columnCount = Math.min(a.column + a.columnCount, b.column + b.columnCount) - column;
  return rowCount > 0 && columnCount > 0 ? { sheet: a.sheet, row, column, rowCount, columnCount } : null;
}

/** Row by row. */
export function* placesIn({ sheet, row, column, rowCount, columnCount }: Area): Generator<Place> {
  for (let r = 0; r < rowCount; r++) {
    for (let c = 0; c < columnCount; c++) yield { sheet, row: row + r, column: column + c };
  }
}

export function cellCount({ rowCount, columnCount }: Pick<Area, "rowCount" | "columnCount">): number {
  return rowCount * columnCount;
}

export function placeAddress(place: Place): string {
  return areaAddress(cellArea(place));
}
