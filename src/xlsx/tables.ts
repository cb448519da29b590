import { parseArea } from "../workbook/address";
import type { Area } from "../workbook/port";
import type { Archive } from "./archive";
import { elements, relatedParts } from "./parts";

export interface ExcelTable {
  name: string;
  /** With its header and totals. */
  area: Area;
  headerRows: number;
  totalRows: number;
  columns: string[];
}

export function readTables(archive: Archive, sheet: string, sheetPath: string): ExcelTable[] {
  return relatedParts(archive, sheetPath).flatMap(({ type, path }) => {
    const xml = type === "table" ? archive.text(path) : null;
    const { displayName, ref, headerRowCount = "1", totalsRowCount = "0" } = elements(xml, "table").at(0) ?? {};
    const area = parseArea(`Sheet!${ref}`);
    if (!area || !displayName) return [];
    const columns = elements(xml, "tableColumn").map(({ name = "" }) => name.trim().toLowerCase());
    return {
      name: displayName,
      area: { ...area, sheet },
      headerRows: Number(headerRowCount),
      totalRows: Number(totalsRowCount),
      columns,
    };
  });
}

/** The cells of `Plan`, `Plan[Cost]`, `Plan[[2027]:[2029]]` or `Plan[[#All],[Cost]]`. Anything else gives null. */
export function structuredArea(formula: string, tables: ExcelTable[]): Area | null {
  const [, name = "", inner = ""] = /^([^[\]]+)(?:\[(.*)\])?$/s.exec(formula) ?? [];
  const table = tables.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (!table) return null;

  const item = /\[((?:'.|[^'[\]])*)\]/gs;
  const bracketed = inner === "" || inner.trim().startsWith("[") ? inner : `[${inner}]`;
  if (!/^[\s,]*:?\s*$/.test(bracketed.replace(item, ""))) return null;
  const items = [...bracketed.matchAll(item)].map(([, text]) => text.trim().toLowerCase());
  const bands = items.filter((text) => text.startsWith("#"));
  const columns = items
    .filter((text) => !text.startsWith("#"))
    .map((text) => table.columns.indexOf(text.replace(/'(.)/g, "$1")));
  const rows = bandRows(table, bands.length > 0 ? bands : ["#data"]);
  const isSpan = /\]\s*:\s*\[/.test(bracketed);
  if (!rows || columns.includes(-1) || columns.length > (isSpan ? 2 : 1)) return null;

  const { area } = table;
  const [left, right] = columns.length > 0 ? [Math.min(...columns), Math.max(...columns)] : [0, area.columnCount - 1];
  return {
    ...area,
    row: area.row + rows[0],
    rowCount: rows[1] - rows[0],
    column: area.column + left,
    columnCount: right + 1 - left,
  };
}

/** The first row of some bands of a table, and the row after their last. */
function bandRows({ area: { rowCount }, headerRows, totalRows }: ExcelTable, bands: string[]): [number, number] | null {
  const edges: Partial<Record<string, number[]>> = {
    "#all": [0, rowCount],
    "#headers": [0, headerRows],
    "#data": [headerRows, rowCount - totalRows],
    "#totals": [rowCount - totalRows, rowCount],
  };
  const rows = bands.flatMap((band) => edges[band] ?? NaN);
  const [first, end] = [Math.min(...rows), Math.max(...rows)];
  return end > first ? [first, end] : null;
}
