import type { Cell } from "../../sheet/port";
import { toNumber } from "../coercion";
import { areasOf, arrayOf, entriesOf, firstUnreadable, isScalar, single, toGrid } from "../grid";
import type { FunctionTable, Scope, SheetFunction, Value } from "../grid";
import { divide, isNumeric, multiply, sum } from "../linear";
import { placesIn } from "../places";
import { WRONG_TYPE, isErrorCell, isLinear, lift, unreadable } from "../scalar";
import type { Scalar } from "../scalar";

/** Changes the values that are not a sum of several decisions, and so need not be numbers. */
export function mapCells(value: Scalar, apply: (cell: Cell) => Cell, forSum: Scalar = value): Scalar {
  return isLinear(value) ? forSum : lift("a function", [value], ([cell]) => apply(cell));
}

/** Text and truth values in a range are passed over. */
export function numberOr(other: 0 | null, value: Scalar): Scalar {
  return mapCells(value, (cell) => (typeof cell === "number" || isErrorCell(cell) ? cell : other));
}

function allEntries(arg: Value | undefined): Scalar[] {
  return (Array.isArray(arg) ? arg : [toGrid(arg)]).flatMap(entriesOf);
}

/** The numbers that SUM and its like see, with null for what they pass over. */
export function numbersIn(args: (Value | undefined)[]): Scalar[] {
  return args.flatMap((arg = 0) =>
    isScalar(arg)
      ? [isLinear(arg) ? arg : lift("a function", [arg], ([cell]) => (cell === null ? null : toNumber(cell)))]
      : allEntries(arg).map((entry) => numberOr(null, entry)),
  );
}

function countWhere(values: Scalar[], test: (cell: Cell) => boolean): Scalar {
  return sum(values.map((value) => mapCells(value, (cell) => Number(test(cell)), Number(test(1)))));
}

function count(args: (Value | undefined)[]): Scalar {
  return countWhere(numbersIn(args), (cell) => typeof cell === "number");
}

function folding(name: string, fold: (a: number, b: number) => number): SheetFunction {
  return (args) =>
    lift(name, numbersIn(args), (cells) => {
      const numbers = cells.filter((cell) => typeof cell === "number");
      return cells.find(isErrorCell) ?? (numbers.length > 0 ? numbers.reduce((a, b) => fold(a, b)) : 0);
    });
}

function product(args: (Value | undefined)[], scope: Scope): Value {
  const factors = numbersIn(args).filter((factor) => factor !== null);
  if (factors.every(isNumeric)) return factors.length > 0 ? factors.reduce<Scalar>(multiply, 1) : 0;
  return folding("PRODUCT", (a, b) => a * b)(args, scope);
}

function sumProduct(args: (Value | undefined)[]): Value {
  const grids = args.map(toGrid);
  const [first, ...others] = grids;
  if (others.some(({ rowCount, columnCount }) => rowCount !== first.rowCount || columnCount !== first.columnCount)) {
    return firstUnreadable(args) ?? WRONG_TYPE;
  }
  const lists = grids.map((grid) => entriesOf(grid).map((entry) => numberOr(0, entry)));
  return sum(lists[0].map((_, k) => productOf(lists.map((list) => list[k]))));
}

/** A zero goes first, so that it keeps two decisions from being multiplied together. */
function productOf(factors: Scalar[]): Scalar {
  return factors.sort((a, b) => Number(b === 0) - Number(a === 0)).reduce(multiply);
}

function matrixProduct(args: (Value | undefined)[], scope: Scope): Value {
  const [left, right] = args.map(toGrid);
  if (left.columnCount !== right.rowCount) return firstUnreadable(args) ?? WRONG_TYPE;
  const strict = (value: Scalar) => mapCells(value, (cell) => (typeof cell === "number" ? cell : WRONG_TYPE));
  return arrayOf(scope, left.rowCount, right.columnCount, (r, c) =>
    sum(Array.from({ length: left.columnCount }, (_, k) => multiply(strict(left.at(r, k)), strict(right.at(k, c))))),
  );
}

/** It passes over other subtotals. A row out of sight may or may not be meant to count, so it is refused. */
function subtotal([code, ...ranges]: (Value | undefined)[], scope: Scope): Value {
  const kind = single(scope, code);
  if ((kind !== 9 && kind !== 109) || !ranges.every(areasOf)) {
    return unreadable("uses a SUBTOTAL that is not a sum of ranges. Use SUM or SUMPRODUCT in its place.");
  }
  const entries: Scalar[] = [];
  for (const grid of ranges.flatMap((range) => (Array.isArray(range) ? range : [toGrid(range)]))) {
    const area = { ...grid.area!, rowCount: grid.rowCount, columnCount: grid.columnCount };
    for (const place of placesIn(area)) {
      const entry = grid.at(place.row - area.row, place.column - area.column);
      if (/\b(SUBTOTAL|AGGREGATE)\(/i.test(scope.book.formula(place)?.formula ?? "")) continue;
      const amount = numberOr(0, entry);
      if (amount !== 0 && scope.book.isRowHidden(place)) {
        return unreadable(
          `uses SUBTOTAL over row ${place.row + 1}, which is hidden or filtered out. ` +
            "To count that row, show it or use SUM. To leave it out, take it out of the range.",
        );
      }
      entries.push(amount);
    }
  }
  return sum(entries);
}

export const SUMS: FunctionTable = {
  SUM: [1, (args) => sum(numbersIn(args))],
  SUMPRODUCT: [1, sumProduct],
  SUMSQ: [1, (args) => sum(numbersIn(args).map((value) => multiply(value, value)))],
  SUBTOTAL: [2, subtotal],
  PRODUCT: [1, product],
  AVERAGE: [1, (args) => divide(sum(numbersIn(args)), count(args))],
  COUNT: [1, count],
  COUNTA: [1, (args) => countWhere(args.flatMap(allEntries), (cell) => cell !== null)],
  MIN: [1, folding("MIN", Math.min)],
  MAX: [1, folding("MAX", Math.max)],
  MMULT: [2, matrixProduct],
  TRANSPOSE: [
    1,
    ([arg], scope) => {
      const grid = toGrid(arg);
      return firstUnreadable([arg]) ?? arrayOf(scope, grid.columnCount, grid.rowCount, (r, c) => grid.at(c, r));
    },
  ],
};
