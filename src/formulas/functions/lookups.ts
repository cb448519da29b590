import type { Cell } from "../../sheet/port";
import { compareCells, matchesPattern, toBoolean, toNumber } from "../coercion";
import { each, entriesOf, firstUnreadable, single, toGrid } from "../grid";
import type { FunctionTable, Grid, SheetFunction } from "../grid";
import { branch } from "../linear";
import { cellCount } from "../places";
import { BAD_REFERENCE, NOT_FOUND, isErrorCell, isFixed, isUnreadable, notLinear, unreadable } from "../scalar";
import type { Scalar } from "../scalar";
import { partOf } from "./ranges";

type Search = "exact" | "pattern" | "ascending" | "descending";

/** The key's position in a list, from 0, or else why it has none. */
function position(name: string, key: Cell, length: number, at: (k: number) => Scalar, search: Search): Scalar {
  if (key === null || isErrorCell(key)) return key ?? NOT_FOUND;
  const direction = search === "descending" ? -1 : 1;
  let [found, previous]: [Scalar, typeof key | null] = [NOT_FOUND, null];
  for (let k = 0; k < length; k++) {
    const cell = at(k);
    if (!isFixed(cell))
      return isUnreadable(cell) ? cell : notLinear(`makes ${name} search cells that the decisions change`);
    if (cell === null || isErrorCell(cell) || typeof cell !== typeof key) continue;
    if (search === "pattern" && typeof key === "string") {
      if (matchesPattern(key, String(cell))) return k;
    } else if (search === "pattern" || search === "exact") {
      if (compareCells(cell, key) === 0) return k;
    } else {
      if (previous !== null && direction * compareCells(previous, cell) > 0) {
        return unreadable(`makes ${name} search an unsorted list for the nearest match. Ask for an exact match.`);
      }
      if (direction * compareCells(cell, key) <= 0) found = k;
      previous = cell;
    }
  }
  return found;
}

function positionIn(name: string, key: Cell, list: Grid, search: Search): Scalar {
  if (list.rowCount > 1 && list.columnCount > 1) return NOT_FOUND;
  return position(name, key, cellCount(list), (k) => (list.columnCount > 1 ? list.at(0, k) : list.at(k, 0)), search);
}

function tableLookup(name: "VLOOKUP" | "HLOOKUP"): SheetFunction {
  return (args, scope) => {
    const [key, range, line, nearest = args.length < 4] = args;
    const table = toGrid(range);
    const isDown = name === "VLOOKUP";
    const at = (k: number, across: number) => (isDown ? table.at(k, across) : table.at(across, k));
    const [length, width] = isDown
      ? [table.rowCount, (table.area ?? table).columnCount]
      : [table.columnCount, (table.area ?? table).rowCount];
    const find = (wanted: Cell, lineCell: Cell, nearestCell: Cell): Scalar => {
      const [across, isNearest] = [toNumber(lineCell), toBoolean(nearestCell)];
      if (typeof across !== "number") return across;
      if (isErrorCell(isNearest)) return isNearest;
      const k = position(name, wanted, length, (k) => at(k, 0), isNearest ? "ascending" : "pattern");
      if (typeof k !== "number") return k;
      return across >= 1 && across < width + 1 ? at(k, Math.trunc(across) - 1) : BAD_REFERENCE;
    };
    return (
      firstUnreadable([range]) ??
      each(scope, [key, line, nearest], ([a, b, c]) =>
        branch(name, a, (x) => branch(name, b, (y) => branch(name, c, (z) => find(x, y, z)))),
      )
    );
  };
}

const match: SheetFunction = (args, scope) => {
  const [key, list, type = args.length < 3 ? 1 : 0] = args;
  const find = (wanted: Cell, typeCell: Cell) => {
    const order = toNumber(typeCell);
    if (typeof order !== "number") return order;
    const k = positionIn("MATCH", wanted, toGrid(list), order > 0 ? "ascending" : order < 0 ? "descending" : "pattern");
    return typeof k === "number" ? k + 1 : k;
  };
  return each(scope, [key, type], ([a, b]) => branch("MATCH", a, (x) => branch("MATCH", b, (y) => find(x, y))));
};

const lookup: SheetFunction = ([key, list, results = list], scope) => {
  const [keys, values] = [toGrid(list), toGrid(results)];
  if (
    [keys, values].some((grid) => grid.rowCount > 1 && grid.columnCount > 1) ||
    cellCount(keys) !== cellCount(values)
  ) {
    return unreadable("uses LOOKUP on something other than two lists of one length. Use INDEX and MATCH.");
  }
  const entries = entriesOf(values);
  return each(scope, [key], ([wanted]) =>
    branch("LOOKUP", wanted, (cell) => {
      const k = positionIn("LOOKUP", cell, keys, "ascending");
      return typeof k === "number" ? entries[k] : k;
    }),
  );
};

const exactLookup: SheetFunction = ([key, list, results, instead = NOT_FOUND, mode = 0, order = 1], scope) => {
  const [keys, values] = [toGrid(list), toGrid(results)];
  const isDown = keys.columnCount === 1;
  const side = isDown ? "rowCount" : "columnCount";
  if (
    single(scope, mode) !== 0 ||
    single(scope, order) !== 1 ||
    (keys.area ?? keys)[side] !== (values.area ?? values)[side]
  ) {
    return unreadable("uses XLOOKUP for something other than the first exact match. Use INDEX and MATCH.");
  }
  const find = (cell: Cell, otherwise: typeof instead) => {
    const k = positionIn("XLOOKUP", cell, keys, "exact");
    if (typeof k === "number") return partOf(scope, values, isDown ? k + 1 : 0, isDown ? 0 : k + 1);
    return k === NOT_FOUND ? otherwise : k;
  };
  const only = single(scope, key);
  if (only !== undefined && isFixed(only)) return find(only, instead);
  if (values[isDown ? "columnCount" : "rowCount"] > 1) return notLinear("looks up whole rows by the decisions");
  return each(scope, [key, instead], ([wanted, otherwise]) =>
    branch("XLOOKUP", wanted, (cell) => toGrid(find(cell, otherwise)).at(0, 0)),
  );
};

export const LOOKUPS: FunctionTable = {
  VLOOKUP: [3, tableLookup("VLOOKUP")],
  HLOOKUP: [3, tableLookup("HLOOKUP")],
  MATCH: [2, match],
  LOOKUP: [2, lookup],
  XLOOKUP: [3, exactLookup],
};
