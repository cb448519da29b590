import { SHEET_COLUMNS, SHEET_ROWS, areaAddress, parseArea } from "../../sheet/address";
import type { Area } from "../../sheet/port";

/** Rows or columns from `first` to `last`, both included. */
export interface Span {
  first: number;
  last: number;
}

export function isWithin(index: number, { first, last }: Span): boolean {
  return index >= first && index <= last;
}

export function sizeOf({ rowCount, columnCount }: Area): number {
  return rowCount * columnCount;
}

export function overlap(a: Area, b: Area): boolean {
  const shareRows = a.row < b.row + b.rowCount && b.row < a.row + a.rowCount;
  return a.sheet === b.sheet && shareRows && a.column < b.column + b.columnCount && b.column < a.column + a.columnCount;
}

/** The rectangle around some areas of one sheet. */
export function around(areas: Area[]): Area {
  return areas.reduce((a, b) => {
    const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
    const rowCount = Math.max(a.row + a.rowCount, b.row + b.rowCount) - row;
    const columnCount = Math.max(a.column + a.columnCount, b.column + b.columnCount) - column;
    return { sheet: a.sheet, row, column, rowCount, columnCount };
  });
}

export function contains(outer: Area, inner: Area): boolean {
  return outer.sheet === inner.sheet && sizeOf(around([outer, inner])) === sizeOf(outer);
}

export function widen(area: Area, margin: number): Area {
  const [row, column] = [Math.max(0, area.row - margin), Math.max(0, area.column - margin)];
  const rowCount = Math.min(SHEET_ROWS, area.row + area.rowCount + margin) - row;
  const columnCount = Math.min(SHEET_COLUMNS, area.column + area.columnCount + margin) - column;
  return { sheet: area.sheet, row, column, rowCount, columnCount };
}

/** Areas in their order, with each that goes on from the one before it joined to that. */
export function joinAreas(areas: Area[]): Area[] {
  const joined: Area[] = [];
  for (const area of areas) {
    const last = joined.at(-1);
    const both =
      last?.sheet === area.sheet && last.row <= area.row && last.column <= area.column && around([last, area]);
    if (both && sizeOf(both) === sizeOf(last) + sizeOf(area)) joined[joined.length - 1] = both;
    else joined.push(area);
  }
  return joined;
}

export function addressOfAll(areas: Area[]): string | null {
  return areas.map((area) => areaAddress(area)).join(",") || null;
}

/** The sheets that a typed range may name, and the one that it means where it names none. */
export interface SheetNames {
  all: string[];
  home: string | null;
}

/** One range or several, such as `D2:D10` or `'My plan'!B2:B9,'My plan'!D2:D9`. Null for anything else. */
export function parseRanges(text: string, { all, home }: SheetNames): Area[] | null {
  const areas = (text.replace(/^=/, "").match(/(?:'[^']*'|[^,'])+/g) ?? []).map((part) => {
    const isLocal = !part.includes("!");
    const area = parseArea(isLocal ? `here!${part.trim()}` : part.trim());
    const sheet = isLocal ? home : all.find((name) => name.toLowerCase() === area?.sheet.toLowerCase());
    return area && sheet && /[a-z:]/i.test(part) ? { ...area, sheet } : null;
  });
  return areas.length > 0 && areas.every((area) => area !== null) ? areas : null;
}
