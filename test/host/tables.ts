import { parseStructRef } from "@borgar/fx";
import { parseArea } from "../../src/sheet/address";

export function columnNames(book, { address, hasHeaders }): string[] {
  const [firstRow] = book.values({ ...book.locate(address), rowCount: 1 });
  return firstRow.map((header, k) => (hasHeaders && header !== null ? String(header) : `Column${k + 1}`));
}

/** The area of a table's name or of a reference such as `Plan[[#All],[Cost]]`, else null. */
export function tableArea(book, reference: string) {
  const { table: name = reference, columns = [], sections = [] } = parseStructRef(reference) ?? {};
  const table = book.tables.find((other) => other.name.toLowerCase() === name.toLowerCase());
  if (!table) return null;
  const area = parseArea(table.address);
  const names = columnNames(book, table).map((header) => header.toLowerCase());
  const places =
    columns.length > 0 ? columns.map((header) => names.indexOf(header.toLowerCase())) : [0, names.length - 1];
  const last = area.rowCount - 1;
  const [head, foot] = [Number(table.hasHeaders), Number(table.hasTotals)];
  const bands = { all: [0, last], headers: [0], data: [head, last - foot], totals: [last] };
  const rows = (sections.length > 0 ? sections : ["data"]).flatMap((section) => bands[section]);
  if (places.includes(-1) || rows.includes(undefined)) return null;
  const [top, left] = [Math.min(...rows), Math.min(...places)];
  const [rowCount, columnCount] = [Math.max(...rows) - top + 1, Math.max(...places) - left + 1];
  return { sheet: area.sheet, row: area.row + top, column: area.column + left, rowCount, columnCount };
}
