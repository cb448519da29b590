import { areaAddress, parseArea, SHEET_COLUMNS } from "../../src/sheet/address";
import { notModelled } from "./errors";
import { mapFormulas, mapReferences, sheetOf } from "./references";
import { mapRegion } from "./sheet";
import { columnNames } from "./tables";

const AXES = {
  row: { count: "rowCount", edges: ["top", "bottom"], lists: ["hiddenRows", "foldedRows"], sizes: "rowHeights" },
  column: { count: "columnCount", edges: ["left", "right"], lists: ["foldedColumns"], sizes: "columnWidths" },
};

/**
 * Inserts whole rows or columns before `at`, or deletes them from there if `count` is negative. A range grows only by
 * lines inserted inside it, shrinks by those deleted, and becomes #REF! when it has none left.
 */
export function spliceLines(book, sheet, axis: keyof typeof AXES, at: number, count: number) {
  const { count: length, edges, lists, sizes } = AXES[axis];
  function span(first: number, last: number) {
    const from = first >= at ? Math.max(first + count, at) : first;
    const to = last >= at ? Math.max(last + count, at - 1) : last;
    return to < from ? null : [from, to];
  }
  const line = (index: number) => span(index, index)?.[0];
  function region(old) {
    const moved = span(old[axis], old[axis] + old[length] - 1);
    return moved ? [{ ...old, [axis]: moved[0], [length]: moved[1] + 1 - moved[0] }] : [];
  }
  const isCut = (old) => region(old).some((moved) => moved[length] !== old[length]);
  if (sheet.arrays.some(isCut)) notModelled("inserting or deleting lines inside an array");

  const tables = book.tables.filter(({ address }) => book.locate(address).sheet === sheet);
  const headersBefore = new Map(tables.map((table) => [table, columnNames(book, table)]));
  for (const { address, hasHeaders } of tables) {
    const area = parseArea(address);
    if (axis === "row" && hasHeaders && line(area.row) === undefined && region(area).length > 0) {
      notModelled("deleting a table's header row, which Excel refuses");
    }
  }

  sheet.cells = new Map(
    [...sheet.entries()].flatMap((entry) => {
      const { row, column, cell } = { ...entry, [axis]: line(entry[axis]) };
      return row === undefined || column === undefined ? [] : [[row * SHEET_COLUMNS + column, cell]];
    }),
  );
  for (const list of lists) sheet[list] = sheet[list].flatMap((index) => line(index) ?? []);
  sheet[sizes].splice(at, Math.max(-count, 0), ...new Array(Math.max(count, 0)));
  sheet.arrays = sheet.arrays.flatMap(region);
  sheet.merges = sheet.merges.flatMap(region);

  /** By a table's name in lower case, the columns that it has lost. Null if it is gone. */
  const lost = new Map();
  const grown = [];
  for (const table of tables) {
    const area = parseArea(table.address);
    const [moved] = region(area);
    const gone = headersBefore.get(table).filter((_, k) => axis === "column" && line(area.column + k) === undefined);
    lost.set(table.name.toLowerCase(), moved ? gone.map((header) => header.toLowerCase()) : null);
    if (!moved) book.tables = book.tables.filter((other) => other !== table);
    else table.address = areaAddress(moved);
    if (count > 0 && isCut(area)) grown.push(table);
  }

  mapFormulas(book, (formula, home) =>
    mapReferences(formula, {
      range(reference) {
        const { range } = reference;
        if (!range || range[edges[0]] === null || sheetOf(reference, home) !== sheet.name.toLowerCase()) return true;
        const moved = span(range[edges[0]], range[edges[1]]);
        if (moved) [range[edges[0]], range[edges[1]]] = moved;
        return moved !== null;
      },
      table({ table, columns = [] }) {
        const gone = lost.get(table?.toLowerCase() || (home === sheet && [...lost.keys()][0]));
        return gone !== null && !columns.some((header) => gone?.includes(header.toLowerCase()));
      },
    }),
  );
  for (const table of grown) fillNewLines(sheet, table, axis, at, count, headersBefore.get(table));
}

/** A table names a new column, and carries a column's formula into a new row if every other row has it. */
function fillNewLines(sheet, table, axis, at: number, count: number, headers: string[]) {
  const area = parseArea(table.address);
  if (axis === "column") {
    for (let column = at, number = 1; table.hasHeaders && column < at + count; number++) {
      if (!headers.includes(`Column${number}`)) sheet.cell(area.row, column++).value = `Column${number}`;
    }
    return;
  }
  const rows = Array.from({ length: area.rowCount }, (_, r) => area.row + r)
    .slice(Number(table.hasHeaders), area.rowCount - Number(table.hasTotals))
    .filter((row) => row < at || row >= at + count);
  for (let column = area.column; column < area.column + area.columnCount; column++) {
    const formulas = new Set(rows.map((row) => movedDown(sheet.peek(row, column)?.formula, at - row)));
    const [formula] = formulas;
    if (formulas.size > 1 || !formula) continue;
    for (let k = 0; k < count; k++) sheet.cell(at + k, column).formula = movedDown(formula, k);
  }
}

/** A formula as it is when copied so many rows down. With `ownSheetOnly`, references that name a sheet stay. */
function movedDown(formula: string | undefined, by: number, ownSheetOnly = false) {
  if (formula === undefined) return formula;
  return mapReferences(formula, {
    range({ context, range }) {
      if (!range || range.top === null || (ownSheetOnly && context?.length)) return true;
      if (!range.$top) range.top += by;
      if (!range.$bottom) range.bottom += by;
      return range.top >= 0;
    },
  });
}

/**
 * Sorts a range's rows by one of the sheet's columns. Nothing outside follows a sorted cell, and hidden rows stay put.
 * A formula moves as if copied, but keeps any reference that names a sheet.
 */
export function sortRows(book, { sheet, ...region }, keyColumn: number, descending: boolean) {
  const hidden = [...sheet.hiddenRows, ...sheet.foldedRows];
  const rows = mapRegion(region, (row, column) => ({ row, column, cell: sheet.peek(row, column) }))
    .filter(([{ row }]) => !hidden.includes(row))
    .map((cells) => ({ cells, row: cells[0].row, key: book.value(sheet, cells[0].row, keyColumn) }));
  const sorted = rows.toSorted(({ key: a }, { key: b }) =>
    a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b) * (descending ? -1 : 1),
  );
  sorted.forEach(({ cells }, k) => {
    for (const { row, column, cell } of cells) {
      const place = rows[k].row * SHEET_COLUMNS + column;
      if (cell?.formula) cell.formula = movedDown(cell.formula, rows[k].row - row, true);
      if (cell) sheet.cells.set(place, cell);
      else sheet.cells.delete(place);
    }
  });
}

/** Numbers, then text whatever its case, then FALSE and TRUE, then errors. Blanks always come last. */
function compare(a, b): number {
  const rank = (value) => ["number", "string", "boolean", "object"].indexOf(typeof value);
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  return typeof a === "string" ? a.localeCompare(b, "en", { sensitivity: "accent" }) : a - b || 0;
}
