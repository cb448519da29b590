import type { Area, Cell } from "../sheet/port";
import { NotLoaded } from "./book";
import type { Book } from "./book";
import type { Formula, Traced } from "./dependents";
import { NOT_UNDERSTOOD, evaluate } from "./evaluate";
import { inLine, isGrid, stretchedAt, toGrid } from "./grid";
import type { Scope } from "./grid";
import { cellCount, placeAddress, placeKey, placesIn } from "./places";
import type { Place } from "./places";
import { isErrorCell, isUnreadable, unreadable } from "./scalar";
import type { Scalar, Unreadable } from "./scalar";
import { mapCells } from "./functions/sums";

const CIRCULAR = unreadable("is part of a circular reference through the decisions. Break the circle.");
const NOT_TRACED = unreadable("reaches cells in a way that CapBud cannot follow. Refer to them by a plain range.");
const NOT_CALCULATED = unreadable(
  "has no saved value, or one that may be out of date. Open the workbook in Excel, let it calculate automatically, and save it.",
);
const UNKNOWN_ARRAY = unreadable(
  "gives several values, and CapBud cannot tell which cells they fill. Give each cell a formula of its own.",
);

export type ScopeAt = (home: Place, isArray: boolean) => Scope;

/** Scopes in which cells are read in a given way. Blank decision cells may lie outside a sheet's used part. */
export function scopesFor(book: Book, decisions: Area[], read: Scope["read"]): ScopeAt {
  const extents = new Map<string, { rowCount: number; columnCount: number }>();
  for (const area of [...book.outline.sheets.flatMap(({ used }) => used ?? []), ...decisions]) {
    const { rowCount, columnCount } = extents.get(area.sheet) ?? { rowCount: 0, columnCount: 0 };
    extents.set(area.sheet, {
      rowCount: Math.max(rowCount, area.row + area.rowCount),
      columnCount: Math.max(columnCount, area.column + area.columnCount),
    });
  }
  const extent = (sheet: string) => extents.get(sheet) ?? { rowCount: 1, columnCount: 1 };
  return (home, isArray) => ({ book, home, isArray, read, extent, takesValues: true, names: [], depth: 0 });
}

/** What a cell held when it was saved. A formula that shows nothing gave empty text. */
export function savedValue(book: Book, place: Place): Cell | Unreadable {
  const value = book.value(place);
  if (isErrorCell(value) && !value.error.startsWith("#")) return { ...NOT_CALCULATED, address: placeAddress(place) };
  return value ?? (book.formula(place) ? "" : null);
}

/** Works out every formula that depends on the decisions. Any other cell is its saved value. */
export function calculate(
  book: Book,
  traced: Traced,
  decisions: Area[],
  valueOf: (decision: number) => Scalar,
): ScopeAt {
  const values = new Map<string, Scalar>();
  decisions.flatMap((area) => [...placesIn(area)]).forEach((place, i) => values.set(placeKey(place), valueOf(i)));
  const dependents = new Set(traced.dependents);

  const scopeAt = scopesFor(book, decisions, (place) => {
    const known = values.get(placeKey(place));
    if (known !== undefined) return known;
    try {
      const found = book.formula(place);
      if (!found) return book.value(place);
      const formula = traced.formulas.get(placeKey(found.area));
      return !formula ? NOT_TRACED : dependents.has(formula) ? CIRCULAR : savedValue(book, place);
    } catch (error) {
      if (error instanceof NotLoaded) return NOT_TRACED;
      throw error;
    }
  });

  for (const formula of traced.dependents) {
    const { area } = formula;
    book.spend(cellCount(area));
    const result = toGrid(resultOf(book, formula, scopeAt));
    for (const place of placesIn(area)) {
      const value = mapCells(
        stretchedAt(result, place.row - area.row, place.column - area.column),
        (cell) => cell ?? 0,
      );
      values.set(placeKey(place), isUnreadable(value) ? { address: placeAddress(place), ...value } : value);
    }
  }
  return scopeAt;
}

/**
 * A file marks its array formulas, and takes any other range in line with the formula's cell. Excel does not mark an
 * array formula in one cell, and shows @ where it takes a range in line. Where the usual way cannot be, the other is tried.
 */
function resultOf(book: Book, { area, isArray, expression }: Formula, scopeAt: ScopeAt) {
  if (!expression) return NOT_UNDERSTOOD;
  const asArray = () => evaluate(expression, scopeAt(area, true));
  const asOrdinary = () => evaluate(expression, scopeAt(area, false));
  if (isArray) return asArray();
  if (book.outline.activeSheet === null) {
    const value = inLine(asOrdinary(), area);
    return isErrorCell(value) && !isErrorCell(book.value(area)) ? (oneValue(asArray()) ?? value) : value;
  }
  const value = oneValue(asArray());
  if (value !== undefined) return value;
  const ordinary = asOrdinary();
  return isGrid(ordinary) && !ordinary.area && cellCount(ordinary) > 1 ? UNKNOWN_ARRAY : inLine(ordinary, area);
}

function oneValue(value: ReturnType<typeof evaluate>): Scalar | undefined {
  const grid = toGrid(value);
  return cellCount(grid) === 1 ? grid.at(0, 0) : undefined;
}
