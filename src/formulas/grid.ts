import { SHEET_COLUMNS, SHEET_ROWS } from "../sheet/address";
import type { Area } from "../sheet/port";
import type { Book } from "./book";
import { cellCount } from "./places";
import type { Place } from "./places";
import { NOT_FOUND, WRONG_TYPE, isUnreadable, weightOf } from "./scalar";
import type { Scalar } from "./scalar";

/** What a part of a formula gives. A list is a reference to several areas. */
export type Value = Scalar | Grid | Grid[];

/** An array, or a reference to cells. */
export interface Grid {
  rowCount: number;
  columnCount: number;
  at(row: number, column: number): Scalar;
  /** Where it is a reference. Of whole rows and columns, the counts above cover only the part that is in use. */
  area?: Area;
}

/** Where and how a formula is worked out. */
export interface Scope {
  book: Book;
  home: Place;
  read(place: Place): Scalar;
  /** If not, a range that stands where one value is wanted gives its cell in the formula's own row or column. */
  isArray: boolean;
  /** The result goes to a cell or an operator, which cannot tell a reference from its values as SUM can. */
  takesValues: boolean;
  /** How far whole columns and rows are looked at. */
  extent(sheet: string): { rowCount: number; columnCount: number };
  /** The variables of LET. */
  locals?: Map<string, Value>;
  /** The defined names whose formulas led here, the innermost last. */
  names: string[];
  depth: number;
}

/** An argument that was left out is undefined. */
export type SheetFunction = (args: (Value | undefined)[], scope: Scope) => Value;

export function isGrid(value: Value | undefined): value is Grid {
  return typeof value === "object" && value !== null && "at" in value && !Array.isArray(value);
}

export function isScalar(value: Value): value is Scalar {
  return !isGrid(value) && !Array.isArray(value);
}

/** Null unless the value is a reference. */
export function areasOf(value: Value | undefined): Area[] | null {
  const grids = Array.isArray(value) ? value : isGrid(value) ? [value] : [];
  const areas = grids.flatMap(({ area }) => area ?? []);
  return areas.length > 0 ? areas : null;
}

export function referenceTo(scope: Scope, area: Area): Grid {
  const { sheet, row, column, rowCount, columnCount } = area;
  const extent = scope.extent(sheet);
  return {
    area,
    rowCount: row + rowCount < SHEET_ROWS ? rowCount : Math.max(extent.rowCount - row, 1),
    columnCount: column + columnCount < SHEET_COLUMNS ? columnCount : Math.max(extent.columnCount - column, 1),
    at(r, c) {
      const value = scope.read({ sheet, row: row + r, column: column + c });
      scope.book.spend(weightOf(value));
      return value;
    },
  };
}

export function arrayOf(scope: Scope, rowCount: number, columnCount: number, entry: Grid["at"]): Grid {
  scope.book.spend(rowCount * columnCount);
  const entries = Array.from({ length: rowCount * columnCount }, (_, k) =>
    entry(Math.floor(k / columnCount), k % columnCount),
  );
  return {
    rowCount,
    columnCount,
    at(r, c) {
      const value = r < rowCount && c < columnCount ? entries[r * columnCount + c] : NOT_FOUND;
      scope.book.spend(weightOf(value));
      return value;
    },
  };
}

export function toGrid(value: Value | undefined): Grid {
  if (isGrid(value)) return value;
  return { rowCount: 1, columnCount: 1, at: () => (Array.isArray(value) ? WRONG_TYPE : (value ?? null)) };
}

/** Row by row. */
export function entriesOf(grid: Grid): Scalar[] {
  const entries: Scalar[] = [];
  for (let r = 0; r < grid.rowCount; r++) for (let c = 0; c < grid.columnCount; c++) entries.push(grid.at(r, c));
  return entries;
}

/** A single row or column repeats to fill a larger shape. */
export function stretchedAt(grid: Grid, row: number, column: number): Scalar {
  const { rowCount, columnCount } = grid.area ?? grid;
  const [r, c] = [rowCount === 1 ? 0 : row, columnCount === 1 ? 0 : column];
  return r < rowCount && c < columnCount ? grid.at(r, c) : NOT_FOUND;
}

/** Excel's implicit intersection: the cell of a range that is in line with the formula's own. */
export function inLine(value: Value | undefined, { row, column }: Place): Scalar {
  const grid = toGrid(value);
  if (!grid.area) return grid.at(0, 0);
  const { rowCount, columnCount } = grid.area;
  const [r, c] = [rowCount === 1 ? 0 : row - grid.area.row, columnCount === 1 ? 0 : column - grid.area.column];
  return r >= 0 && r < rowCount && c >= 0 && c < columnCount ? grid.at(r, c) : WRONG_TYPE;
}

/** Applies a function of single values, entry by entry where some of the arguments are arrays. */
export function each(scope: Scope, args: (Value | undefined)[], apply: (values: Scalar[]) => Scalar): Value {
  const grids = args.map((arg) => toGrid(!scope.isArray && areasOf(arg) ? inLine(arg, scope.home) : arg));
  const entry = (r: number, c: number) => {
    const result = apply(grids.map((grid) => stretchedAt(grid, r, c)));
    scope.book.spend(weightOf(result) + grids.length);
    return result;
  };
  if (grids.every((grid) => cellCount(grid) === 1)) return entry(0, 0);
  const most = (count: "rowCount" | "columnCount") => Math.max(...grids.map((grid) => grid[count]));
  return arrayOf(scope, most("rowCount"), most("columnCount"), entry);
}

/** The one value of an argument, or undefined where it is an array. */
export function single(scope: Scope, arg: Value | undefined): Scalar | undefined {
  if (isGrid(arg) && cellCount(arg) > 1 && (scope.isArray || !arg.area)) return undefined;
  return inLine(arg, scope.home);
}

/** An argument that could not be read has no shape, so nothing can be said of a function that needs its shape. */
export function firstUnreadable(args: (Value | undefined)[]) {
  return args.find((arg) => arg !== undefined && isScalar(arg) && isUnreadable(arg));
}

/** Each function by its name, with the fewest arguments that it takes. */
export type FunctionTable = Record<string, [fewest: number, apply: SheetFunction]>;
