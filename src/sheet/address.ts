import type { Area } from "./port";
import type { Region } from "./sheetPlan";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** `B2:F9`, or `$B$2:$F$9` when absolute. */
export function regionAddress({ row, column, rowCount, columnCount }: Region, absolute = false): string {
  const pin = absolute ? "$" : "";
  const corner = (r: number, c: number) => `${pin}${columnLetters(c)}${pin}${r + 1}`;
  const first = corner(row, column);
  return rowCount * columnCount > 1 ? `${first}:${corner(row + rowCount - 1, column + columnCount - 1)}` : first;
}

export function areaAddress(area: Area, absolute = false): string {
  const isPlain = /^[A-Za-z_][\w.]*$/.test(area.sheet) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*)$/i.test(area.sheet);
  const sheet = isPlain ? area.sheet : `'${area.sheet.replaceAll("'", "''")}'`;
  return `${sheet}!${regionAddress(area, absolute)}`;
}

/** Reads one area with its sheet, whole rows and columns included. Anything else gives null. */
export function parseArea(address: string): Area | null {
  const parts = /^(?:'((?:[^']|'')+)'|([^'!,;:()[\]]+))!([$A-Z\d]+)(?::([$A-Z\d]+))?$/i.exec(address);
  if (!parts) return null;
  const [, quoted, plain, from, to] = parts as (string | undefined)[];
  const first = parseCorner(from ?? "");
  const last = parseCorner(to ?? from ?? "");
  if (!first || !last) return null;
  const rows = parseSpan(first.row, last.row, SHEET_ROWS);
  const columns = parseSpan(first.column, last.column, SHEET_COLUMNS);
  if (!rows || !columns || (to === undefined && (first.row === null || first.column === null))) return null;
  const sheet = quoted?.replaceAll("''", "'") ?? plain ?? "";
  return { sheet, row: rows.start, column: columns.start, rowCount: rows.count, columnCount: columns.count };
}

function parseCorner(text: string): { row: number | null; column: number | null } | null {
  const parts = /^\$?([A-Z]{0,3})\$?(\d*)$/i.exec(text);
  if (!parts || !(parts[1] || parts[2])) return null;
  const column = [...parts[1].toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: parts[2] ? Number(parts[2]) - 1 : null, column: parts[1] ? column : null };
}

function parseSpan(from: number | null, to: number | null, size: number): { start: number; count: number } | null {
  if (from === null || to === null) return from === to ? { start: 0, count: size } : null;
  const start = Math.min(from, to);
  const end = Math.max(from, to);
  return start >= 0 && end < size ? { start, count: end - start + 1 } : null;
}
