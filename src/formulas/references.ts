import { parseA1Ref, parseStructRef } from "@borgar/fx";
import type { RangeA1, ReferenceIdentifier } from "@borgar/fx";
import { SHEET_COLUMNS, SHEET_ROWS } from "../sheet/address";
import type { Area, ExcelTable } from "../sheet/port";
import type { Book } from "./book";
import type { Expression } from "./parse";
import { contains } from "./places";
import type { Place } from "./places";
import { BAD_REFERENCE, WRONG_TYPE, unreadable } from "./scalar";
import type { ErrorCell, Unreadable } from "./scalar";

/** What a reference in a formula stands for. */
export type Target =
  | { areas: Area[] }
  | { definition: Expression; name: string }
  /** Another workbook, which cannot depend on this one's decisions while Solver runs. */
  | { isExternal: true }
  | { fault: ErrorCell | Unreadable };

/** `insideName` is the defined name whose formula holds the reference, if any. */
export function resolve(book: Book, reference: ReferenceIdentifier, home: Place, insideName?: string): Target {
  const unknown = { fault: unreadable(`refers to ${reference.value}, which CapBud cannot find. Use a plain range.`) };
  if (reference.kind === "table") {
    const parts = parseStructRef(reference.value);
    if (parts?.context?.length && !book.sheet(parts.context[0])) return { isExternal: true };
    const table = parts && findTable(book, parts.table ?? "", home);
    return (table && tablePart(table, parts.columns ?? [], parts.sections ?? [], home)) ?? unknown;
  }
  const parts = parseA1Ref(reference.value);
  if (!parts) return unknown;
  const context = parts.context ?? [];
  const sheets = context.length > 1 ? [] : sheetsOf(book, context[0] ?? home.sheet);
  if (sheets.length === 0) return context.length > 1 || /\.xl\w+$/i.test(context[0]) ? { isExternal: true } : unknown;
  if ("range" in parts) {
    if (parts.range.trim) return unknown;
    if (insideName === undefined || isPinned(parts.range)) return { areas: sheets.map((s) => areaOf(s, parts.range)) };
    const cause = `uses the name ${insideName}, which moves with the cell that uses it. Put $ signs in its definition.`;
    return { fault: unreadable(cause) };
  }
  const defined = book.name(parts.name, sheets[0]);
  const definition = defined && book.parse(defined.formula);
  if (definition) return { definition, name: defined.name };
  const table = findTable(book, parts.name, home);
  return (table && tablePart(table, [], [], home)) ?? unknown;
}

/** One sheet, or all from one to another, as in Jan:Mar!B2. */
function sheetsOf(book: Book, prefix: string): string[] {
  const ends = prefix.split(":").map((name) => book.sheet(name));
  if (ends.length === 1) return ends[0] ? [ends[0].name] : [];
  const { sheets } = book.outline;
  const tabs = ends.map((sheet) => (sheet ? sheets.indexOf(sheet) : -1));
  return tabs.includes(-1) ? [] : sheets.slice(Math.min(...tabs), Math.max(...tabs) + 1).map(({ name }) => name);
}

function isPinned({ top, left, $top, $bottom, $left, $right }: RangeA1): boolean {
  return Boolean((top === null || ($top && $bottom)) && (left === null || ($left && $right)));
}

function areaOf(sheet: string, { top, left, bottom, right }: RangeA1): Area {
  const [row, column] = [top ?? 0, left ?? 0];
  const [lastRow, lastColumn] = [bottom ?? SHEET_ROWS - 1, right ?? SHEET_COLUMNS - 1];
  return { sheet, row, column, rowCount: lastRow + 1 - row, columnCount: lastColumn + 1 - column };
}

function findTable({ outline }: Book, name: string, home: Place): ExcelTable | undefined {
  return outline.tables.find((table) =>
    name
      ? table.name.toLowerCase() === name.toLowerCase()
      : table.area.sheet === home.sheet && contains(table.area, home),
  );
}

function tablePart(table: ExcelTable, columns: string[], sections: string[], home: Place): Target | undefined {
  const { area, hasHeaders, hasTotals } = table;
  const keyOf = (header: string) => header.replace(/\s+/g, " ").trim().toLowerCase();
  const indices = columns.map((column) => {
    const exact = table.columns.indexOf(column);
    return exact >= 0 ? exact : table.columns.findIndex((header) => keyOf(header) === keyOf(column));
  });
  if (indices.includes(-1)) return undefined;
  const [left, right] = indices.length > 0 ? [Math.min(...indices), Math.max(...indices)] : [0, area.columnCount - 1];

  const end = area.row + area.rowCount;
  const [dataStart, dataEnd] = [area.row + Number(hasHeaders), end - Number(hasTotals)];
  const spans: Record<string, number[]> = {
    all: [area.row, end],
    headers: [area.row, dataStart],
    data: [dataStart, dataEnd],
    totals: [dataEnd, end],
    "this row": [home.row, home.row + 1],
  };
  if (sections.includes("this row") && (home.row < dataStart || home.row >= dataEnd)) return { fault: WRONG_TYPE };
  const edges = (sections.length > 0 ? sections : ["data"]).flatMap((section) => spans[section]);
  const [row, rowCount] = [Math.min(...edges), Math.max(...edges) - Math.min(...edges)];
  if (!(rowCount > 0)) return { fault: BAD_REFERENCE };
  return { areas: [{ sheet: area.sheet, row, rowCount, column: area.column + left, columnCount: right + 1 - left }] };
}
