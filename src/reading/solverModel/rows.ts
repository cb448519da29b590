import { areaAddress } from "../../sheet/address";
import { evaluate } from "../../formulas/evaluate";
import { isGrid, toGrid } from "../../formulas/grid";
import type { Scope } from "../../formulas/grid";
import { cellCount, placesIn } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import type { Scalar } from "../../formulas/scalar";
import type { Area } from "../../sheet/port";
import { Refusal, problemAt } from "./refusal";
import type { Direction, SavedModel } from "./savedModel";

const MOST_ROWS = 50_000;

/** One side of a constraint, or the objective. */
export interface Side<T> {
  value: T;
  /** Null for a number or a formula that was typed into Solver's dialog. */
  place: Place | null;
}

/** One cell of a constraint against its bound. */
export interface Row<T> {
  left: Side<T> & { place: Place };
  direction: Direction;
  right: Side<T>;
  /** All the cells on the left of the same constraint. */
  area: Area;
  rightText: string;
}

/** Every constraint cell by cell, with its values as a scope reads them. */
export function rowsOf({ constraints }: SavedModel, scope: Scope): Row<Scalar>[] {
  let count = 0;
  return constraints.flatMap(({ left, direction, right, rightText }) => {
    const size = left.reduce((total, area) => total + cellCount(area), 0);
    const address = areaAddress(left[0]);
    if ((count += size) > MOST_ROWS) {
      const limit = MOST_ROWS.toLocaleString("en-GB");
      throw new Refusal(
        problemAt(left[0], `With ${address}, the constraints pass ${limit} cells. Constrain fewer cells.`),
      );
    }
    const value = evaluate(right, scope);
    const bounds = toGrid(value);
    const { rowCount, columnCount } = bounds.area ?? bounds;
    const isList = (shape: { rowCount: number; columnCount: number }) =>
      shape.rowCount === 1 || shape.columnCount === 1;
    const isAlike = rowCount === left[0].rowCount || (isList(bounds) && left.every(isList));
    if (rowCount * columnCount > 1 && !(rowCount * columnCount === size && isAlike)) {
      const cause = `The two sides of the constraint on ${address} differ in shape. Make them alike in Data > Solver.`;
      throw new Refusal(problemAt(left[0], cause));
    }
    const cells = left.flatMap((area) => [...placesIn(area)].map((place) => ({ area, place })));
    return cells.map(({ area, place }, k) => {
      const [r, c] = [Math.floor(k / columnCount) % rowCount, k % columnCount];
      const corner = isGrid(value) ? value.area : undefined;
      const boundPlace = corner ? { sheet: corner.sheet, row: corner.row + r, column: corner.column + c } : null;
      return {
        left: { value: scope.read(place), place },
        direction,
        right: { value: bounds.at(r, c), place: boundPlace },
        area,
        rightText,
      };
    });
  });
}
