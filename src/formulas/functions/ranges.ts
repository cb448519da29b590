import { SHEET_COLUMNS, SHEET_ROWS, areaAddress, regionAddress } from "../../sheet/address";
import type { Area } from "../../sheet/port";
import { toNumber } from "../coercion";
import { areasOf, arrayOf, each, firstUnreadable, inLine, isGrid, referenceTo, single, toGrid } from "../grid";
import type { FunctionTable, Grid, Scope, SheetFunction, Value } from "../grid";
import { branch } from "../linear";
import { cellArea, cellCount } from "../places";
import { resolve } from "../references";
import { BAD_REFERENCE, isFixed, isUnreadable, unreadable } from "../scalar";

function movingRange(name: string) {
  return unreadable(`uses ${name} in a way that may reach different cells for different decisions. Use a plain range.`);
}

/** Whole numbers that no decision changes, or null. */
function fixedNumbers(scope: Scope, args: (Value | undefined)[]): number[] | null {
  const numbers = args.map((arg) => {
    const value = single(scope, arg);
    return value !== undefined && isFixed(value) ? toNumber(value) : null;
  });
  return numbers.every((number) => typeof number === "number") ? numbers.map(Math.trunc) : null;
}

/** A row and a column, counted from 1, where 0 stands for all. */
export function partOf(scope: Scope, grid: Grid, row: number, column: number): Value {
  const whole = grid.area ?? grid;
  if (row < 0 || column < 0 || row > whole.rowCount || column > whole.columnCount) return BAD_REFERENCE;
  const [top, left] = [Math.max(row - 1, 0), Math.max(column - 1, 0)];
  const [rowCount, columnCount] = [row > 0 ? 1 : whole.rowCount, column > 0 ? 1 : whole.columnCount];
  if (!grid.area) return arrayOf(scope, rowCount, columnCount, (r, c) => grid.at(top + r, left + c));
  const { sheet } = grid.area;
  return referenceTo(scope, {
    sheet,
    row: grid.area.row + top,
    column: grid.area.column + left,
    rowCount,
    columnCount,
  });
}

const index: SheetFunction = (args, scope) => {
  const [range, ...indices] = args;
  if (args.length > 3 || Array.isArray(range)) return movingRange("INDEX");
  const grid = toGrid(range);
  const isAlongRow = args.length === 2 && (grid.area ?? grid).rowCount === 1;
  const part = ([first, second = 0]: number[]) =>
    partOf(scope, grid, isAlongRow ? 0 : first, isAlongRow ? first : second);
  const fixed = fixedNumbers(scope, indices);
  if (fixed) return firstUnreadable([range]) ?? part(fixed);
  if (indices.some((arg) => single(scope, arg) === undefined)) return movingRange("INDEX");
  return each(scope, indices, ([a, b = 0]) =>
    branch("INDEX", a, (first) =>
      branch("INDEX", b, (second) => {
        const numbers = [first, second].map(toNumber);
        const fault = numbers.find((number) => typeof number !== "number");
        const found = toGrid(fault ?? part((numbers as number[]).map(Math.trunc)));
        return cellCount(found) === 1 ? found.at(0, 0) : movingRange("INDEX");
      }),
    ),
  );
};

function isOnSheet({ row, column, rowCount, columnCount }: Area): boolean {
  return row >= 0 && column >= 0 && row + rowCount <= SHEET_ROWS && column + columnCount <= SHEET_COLUMNS;
}

const offset: SheetFunction = (args, scope) => {
  const [base, down, across, height, width] = args;
  const from = isGrid(base) ? base.area : undefined;
  const numbers = from && fixedNumbers(scope, [down, across, height ?? from.rowCount, width ?? from.columnCount]);
  if (!numbers || numbers[2] < 0 || numbers[3] < 0) return firstUnreadable(args) ?? movingRange("OFFSET");
  const [rows, columns, rowCount, columnCount] = numbers;
  const area = { sheet: from.sheet, row: from.row + rows, column: from.column + columns, rowCount, columnCount };
  return cellCount(area) > 0 && isOnSheet(area) ? referenceTo(scope, area) : BAD_REFERENCE;
};

/** The text is only ever taken as an address or a name, never as a formula. */
const indirect: SheetFunction = (args, scope) => {
  const [text, style] = [single(scope, args[0]), args.length > 1 ? single(scope, args[1]) : true];
  if (text !== undefined && isUnreadable(text)) return text;
  const isA1 = style === true || style === 1;
  let node = typeof text === "string" && isA1 ? scope.book.parse(`=${text}`) : null;
  let insideName: string | undefined;
  for (let hops = 0; hops < 2 && node?.type === "ReferenceIdentifier"; hops++) {
    const target = resolve(scope.book, node, scope.home, insideName);
    if ("areas" in target && target.areas.length === 1) return referenceTo(scope, target.areas[0]);
    [node, insideName] = "definition" in target ? [target.definition, target.name] : [null, undefined];
  }
  return movingRange("INDIRECT");
};

const address: SheetFunction = ([row, column, pins = 1, style = true, sheetName], scope) => {
  const [numbers, sheet] = [fixedNumbers(scope, [row, column, pins, style]), single(scope, sheetName)];
  const area =
    numbers && cellArea({ sheet: typeof sheet === "string" ? sheet : "", row: numbers[0] - 1, column: numbers[1] - 1 });
  if (!area || !isOnSheet(area) || ![1, 4].includes(numbers[2]) || !numbers[3]) return movingRange("ADDRESS");
  if (sheet !== null && typeof sheet !== "string") return movingRange("ADDRESS");
  return (sheet === null ? regionAddress : areaAddress)(area, numbers[2] === 1);
};

/** All the cells that the array formula in a cell fills, which a formula writes as B2#. */
export const spillOf: SheetFunction = ([corner], scope) => {
  const area = areasOf(corner)?.[0];
  const formula = area && scope.book.formula(area);
  return formula ? referenceTo(scope, formula.area) : movingRange("a spilled range");
};

function numbering(side: "row" | "column"): SheetFunction {
  return ([range], scope) => {
    const grid = range === undefined ? referenceTo(scope, cellArea(scope.home)) : toGrid(range);
    const first = grid.area?.[side];
    if (first === undefined) return firstUnreadable([range]) ?? BAD_REFERENCE;
    if (!scope.isArray) return first + 1;
    const [rowCount, columnCount] = side === "row" ? [grid.rowCount, 1] : [1, grid.columnCount];
    return arrayOf(scope, rowCount, columnCount, (r, c) => first + r + c + 1);
  };
}

function counting(side: "rowCount" | "columnCount"): SheetFunction {
  return ([range]) => (isGrid(range) ? (range.area ?? range)[side] : movingRange("ROWS or COLUMNS"));
}

export const RANGES: FunctionTable = {
  INDEX: [2, index],
  OFFSET: [3, offset],
  INDIRECT: [1, indirect],
  ADDRESS: [2, address],
  ROW: [0, numbering("row")],
  COLUMN: [0, numbering("column")],
  ROWS: [1, counting("rowCount")],
  COLUMNS: [1, counting("columnCount")],
  ANCHORARRAY: [1, spillOf],
  SINGLE: [1, ([value], scope) => inLine(value, scope.home)],
};
