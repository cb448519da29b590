import { areaAddress } from "../../src/sheet/address";
import type { Look, SheetSource } from "../../src/sheet/port";
import type { Book } from "./book";
import type { Platform } from "./platforms";
import { mapRegion } from "./sheet";

export interface BookSpec {
  /**
   * Rows from A1. A cell is a value, null, `{ error }` or `{ formula, value? }`. Strings stay text.
   * A formula without a value is calculated, as far as `formulas.ts` can, and follows its cells.
   */
  sheets?: Record<string, unknown[][]>;
  /** Formulas by name, such as `CapBud_Budgets: "=Model!$B$9:$C$9"`. The key `Model!solver_adj` has sheet scope. */
  names?: Record<string, string>;
  /** Each table's address, its header row included. */
  tables?: Record<string, string | { address: string; hasHeaders?: boolean; hasTotals?: boolean }>;
  /** Number formats by address. */
  formats?: Record<string, string>;
  /** Such as `{ fill: "#FFFF00" }` or `{ strikethrough: true }`, by address. */
  looks?: Record<string, Partial<Look>>;
  /** By address: a note's text, or the entries of a thread. */
  comments?: Record<string, string | { thread: string[]; isResolved?: boolean }>;
  /** Formulas entered with Ctrl+Shift+Enter, and formulas that spill, by address. Their values come from `sheets`. */
  arrays?: Record<string, string>;
  spills?: Record<string, string>;
  /** The sheet in front, which is otherwise the first. */
  active?: string;
  hidden?: string[];
  /** Hidden rows and columns by sheet, counted from 0. */
  hiddenLines?: Record<string, { rows: number[]; columns: number[] }>;
  dates1904?: boolean;
  settings?: Record<string, unknown>;
  dark?: boolean;
  /** A later ExcelApi than the manifest asks for. Only its undo groups and notes are modelled, and only in Node. */
  excelApi?: "1.20";
  /** Which Excel's reported faults the stand-in has. office.js always runs its build for Windows. */
  platform?: Platform;
}

export function fillBook(book: Book, spec: BookSpec) {
  const {
    sheets = { Sheet1: [] },
    names = {},
    tables = {},
    formats = {},
    arrays = {},
    spills = {},
    hidden = [],
  } = spec;
  for (const [name, rows] of Object.entries(sheets)) fillCells(book.addSheet(name), 0, 0, rows);
  for (const [key, formula] of Object.entries(names)) {
    const [name, scope] = key.split("!").reverse();
    book.names.push({ name, scope: scope ? book.findSheet(scope) : null, formula });
  }
  for (const [name, table] of Object.entries(tables)) {
    book.tables.push({
      name,
      hasHeaders: true,
      hasTotals: false,
      ...(typeof table === "string" ? { address: table } : table),
    });
  }
  for (const [address, numberFormat] of Object.entries(formats)) {
    const range = book.locate(address);
    mapRegion(range, (row, column) => (range.sheet.cell(row, column).format.numberFormat = numberFormat));
  }
  for (const [address, formula] of Object.entries({ ...arrays, ...spills })) {
    const { sheet, ...region } = book.locate(address);
    sheet.arrays.push({ ...region, spills: address in spills });
    mapRegion(region, (row, column, r, c) => {
      sheet.cell(row, column).formula = address in spills && r + c > 0 ? undefined : formula;
    });
  }
  for (const [address, look] of Object.entries(spec.looks ?? {})) {
    const range = book.locate(address);
    mapRegion(range, (row, column) => Object.assign(range.sheet.cell(row, column).format, look));
  }
  for (const [address, comment] of Object.entries(spec.comments ?? {})) {
    const { sheet, row, column } = book.locate(address);
    sheet.cell(row, column).comment = comment;
  }
  for (const name of hidden) book.findSheet(name).visibility = "Hidden";
  for (const [name, { rows, columns }] of Object.entries(spec.hiddenLines ?? {})) {
    Object.assign(book.findSheet(name), { foldedRows: rows, foldedColumns: columns });
  }
  book.dates1904 = spec.dates1904 ?? false;
  book.settings = new Map(Object.entries(spec.settings ?? {}));
  book.selection = areaAddress({
    sheet: spec.active ?? book.sheets[0].name,
    row: 0,
    column: 0,
    rowCount: 1,
    columnCount: 1,
  });
}

export function fillCells(sheet, top: number, left: number, rows) {
  for (const [r, row] of rows.entries()) {
    for (const [c, content] of row.entries()) {
      const parts = content?.formula ? content : { value: content ?? undefined };
      Object.assign(sheet.cell(top + r, left + c), { value: undefined, formula: undefined, isBare: undefined }, parts);
    }
  }
}

/** What a file holds, to open it in the stand-in. Its formulas keep their saved values, and our functions in it are unknown. */
export async function specOf(source: SheetSource): Promise<BookSpec> {
  const outline = await source.readOutline();
  const spec = {
    sheets: {},
    names: {},
    tables: {},
    formats: {},
    arrays: {},
    hidden: [],
    hiddenLines: {},
    dates1904: false,
  };
  for (const { name, used, isHidden } of outline.sheets) {
    spec.sheets[name] = [];
    if (isHidden) spec.hidden.push(name);
    if (!used) continue;
    const [rowCount, columnCount] = [used.row + used.rowCount, used.column + used.columnCount];
    const [block] = await source.readBlocks([{ sheet: name, row: 0, column: 0, rowCount, columnCount }]);
    spec.sheets[name] = mapRegion(block.area, (row, column) => {
      const [value = null, formula, format] = [block.cells, block.formulas, block.formats].map(
        (grid) => grid[row]?.[column],
      );
      if (format) spec.formats[areaAddress({ sheet: name, row, column, rowCount: 1, columnCount: 1 })] = format;
      return formula ? { formula, value: value ?? "", isBare: true } : value;
    });
    spec.hiddenLines[name] = block.hidden;
    spec.dates1904 ||= block.dates1904;
    for (const { area, formula } of block.arrays) spec.arrays[areaAddress(area)] = formula;
  }
  for (const { name, scope, formula } of outline.names) spec.names[scope ? `${scope}!${name}` : name] = formula;
  for (const { name, area, hasHeaders, hasTotals } of outline.tables) {
    spec.tables[name] = { address: areaAddress(area), hasHeaders, hasTotals };
  }
  return spec;
}
