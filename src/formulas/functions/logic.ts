import type { Cell } from "../../sheet/port";
import { COMPARISONS, compareCells, toBoolean, toNumber } from "../coercion";
import { each, entriesOf, isGrid, isScalar, single, toGrid } from "../grid";
import type { FunctionTable, Scope, SheetFunction, Value } from "../grid";
import { branch, isNumeric } from "../linear";
import { cellCount } from "../places";
import { NOT_FOUND, WRONG_TYPE, isErrorCell, isFixed, isLinear, isUnreadable, lift, unreadable } from "../scalar";
import type { Scalar } from "../scalar";
import { mapCells, numberOr } from "./sums";

/** Gives the option that `pick` numbers, or else what it gives instead. A fixed key keeps a reference whole. */
function choose(name: string, scope: Scope, key: Value | undefined, options: Value[], pick: (key: Cell) => Scalar) {
  const chosen = <T extends Value>(cell: Cell, from: T[]) => {
    const index = pick(cell);
    return typeof index === "number" ? (index in from ? from[index] : WRONG_TYPE) : index;
  };
  const only = single(scope, key);
  if (only !== undefined && isFixed(only)) return chosen(only, options);
  if (only !== undefined && !isUnreadable(only) && !areLikeValues(options, scope)) {
    return unreadable(
      `makes ${name} choose a range by the decisions. Put the ${name} outside, so that it chooses a number.`,
    );
  }
  return each(scope, [key, ...options], ([entry, ...rest]) => branch(name, entry, (cell) => chosen(cell, rest)));
}

/** Whether choosing entry by entry is the same as choosing one of these whole. In SUM(IF(D2, B2:B4, 5)) it is not. */
function areLikeValues(options: Value[], { isArray, takesValues }: Scope): boolean {
  if (options.some(Array.isArray)) return false;
  const grids = options.map(toGrid);
  if (grids.some((grid) => cellCount(grid) > 1))
    return takesValues && !isArray && grids.every((g) => g.area || cellCount(g) === 1);
  const isSummable = (value: Scalar) => value === null || isNumeric(value) || isUnreadable(value);
  return takesValues || options.filter(isGrid).every((grid) => isSummable(grid.at(0, 0)));
}

const ifThen: SheetFunction = (args, scope) => {
  const [test, then = 0, otherwise = args.length > 2 ? 0 : false] = args;
  return choose("IF", scope, test, [otherwise, then], (cell) => {
    const truth = toBoolean(cell);
    return isErrorCell(truth) ? truth : Number(truth);
  });
};

const firstTrue: SheetFunction = ([test, then, ...rest], scope) =>
  ifThen([test, then, rest.length > 0 ? firstTrue(rest, scope) : NOT_FOUND], scope);

const byNumber: SheetFunction = ([key, ...options], scope) =>
  choose(
    "CHOOSE",
    scope,
    key,
    options.map((option = 0) => option),
    (cell) => {
      const number = toNumber(cell);
      return typeof number === "number" ? Math.trunc(number) - 1 : number;
    },
  );

const byValue: SheetFunction = ([key, ...cases], scope) => {
  if (cases.length < 2) return cases[0] ?? NOT_FOUND;
  const isMatch = each(scope, [key, cases[0]], ([a, b]) => comparison("=", a, b));
  return ifThen([isMatch, cases[1], byValue([key, ...cases.slice(2)], scope)], scope);
};

export function comparison(operator: string, left: Scalar, right: Scalar): Scalar {
  return lift(`the test ${operator}`, [left, right], ([a, b]) => {
    if (isErrorCell(a)) return a;
    return isErrorCell(b) ? b : (COMPARISONS.get(operator)?.(compareCells(a, b)) ?? false);
  });
}

function catching(name: string, isCaught: (cell: Cell) => boolean): SheetFunction {
  return (args, scope) =>
    each(scope, args, ([value, instead]) =>
      isLinear(value) ? value : branch(name, value, (cell) => (isCaught(cell) ? instead : cell)),
    );
}

/** One fixed FALSE settles AND, and one fixed TRUE settles OR, whatever the decisions are. */
function junction(name: string, settling: boolean): SheetFunction {
  const truthInRange = (cell: Cell) => (cell === null || typeof cell === "string" ? null : toBoolean(cell));
  return (args) => {
    const truths = args.flatMap((arg = null) =>
      isScalar(arg)
        ? [lift(name, [arg], ([cell]) => toBoolean(cell))]
        : [arg].flat().flatMap((grid) => entriesOf(toGrid(grid)).map((x) => lift(name, [x], ([c]) => truthInRange(c)))),
    );
    const mayFail = (truth: Scalar) =>
      isUnreadable(truth) || lift(name, [truth], ([cell]) => isErrorCell(cell)) !== false;
    if (truths.includes(settling) && !truths.some(mayFail)) return settling;
    return lift(name, truths, (cells) => {
      if (cells.every((cell) => cell === null)) return WRONG_TYPE;
      return cells.find(isErrorCell) ?? (cells.includes(settling) ? settling : !settling);
    });
  };
}

function testing(test: (cell: Cell) => boolean): [number, SheetFunction] {
  return [1, ([arg], scope) => each(scope, [arg], ([value]) => mapCells(value, test, test(1)))];
}

const isMissing = (cell: Cell) => isErrorCell(cell) && cell.error === NOT_FOUND.error;

export const LOGIC: FunctionTable = {
  IF: [2, ifThen],
  IFS: [2, firstTrue],
  CHOOSE: [2, byNumber],
  SWITCH: [3, byValue],
  IFERROR: [2, catching("IFERROR", isErrorCell)],
  IFNA: [2, catching("IFNA", isMissing)],
  AND: [1, junction("AND", false)],
  OR: [1, junction("OR", true)],
  NOT: [1, ([test], scope) => ifThen([test, false, true], scope)],
  TRUE: [0, () => true],
  FALSE: [0, () => false],
  NA: [0, () => NOT_FOUND],
  N: [
    1,
    ([arg]) =>
      numberOr(
        0,
        mapCells(toGrid(arg).at(0, 0), (cell) => (cell === true ? 1 : cell)),
      ),
  ],
  ISNUMBER: testing((cell) => typeof cell === "number"),
  ISTEXT: testing((cell) => typeof cell === "string"),
  ISBLANK: testing((cell) => cell === null),
  ISERROR: testing(isErrorCell),
  ISNA: testing(isMissing),
};
