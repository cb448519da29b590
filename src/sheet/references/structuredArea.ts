import type { Area, ExcelTable } from "../port";

const folded = (text: string) => text.trim().toLowerCase();

/** The cells of `Plan`, `Plan[Cost]`, `Plan[[2027]:[2029]]` or `Plan[[#All],[Cost]]`. Anything else gives null. */
export function structuredArea(reference: string, tables: ExcelTable[]): Area | null {
  const [, name = "", inner = ""] = /^([^[\]]+)(?:\[(.*)\])?$/s.exec(reference) ?? [];
  const table = tables.find((candidate) => folded(candidate.name) === folded(name));
  if (!table) return null;

  const item = /\[((?:'.|[^'[\]])*)\]/gs;
  const bracketed = inner === "" || inner.trim().startsWith("[") ? inner : `[${inner}]`;
  if (!/^[\s,]*:?\s*$/.test(bracketed.replace(item, ""))) return null;
  const items = [...bracketed.matchAll(item)].map(([, text]) => folded(text));
  const bands = items.filter((text) => text.startsWith("#"));
  const columns = items
    .filter((text) => !text.startsWith("#"))
    .map((text) => table.columns.map(folded).indexOf(text.replace(/'(.)/g, "$1")));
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
function bandRows({ area: { rowCount }, hasHeaders, hasTotals }: ExcelTable, bands: string[]): [number, number] | null {
  const [dataStart, dataEnd] = [Number(hasHeaders), rowCount - Number(hasTotals)];
  const edges: Partial<Record<string, number[]>> = {
    "#all": [0, rowCount],
    "#headers": [0, dataStart],
    "#data": [dataStart, dataEnd],
    "#totals": [dataEnd, rowCount],
  };
  const rows = bands.flatMap((band) => edges[band] ?? NaN);
  const [first, end] = [Math.min(...rows), Math.max(...rows)];
  return end > first ? [first, end] : null;
}
