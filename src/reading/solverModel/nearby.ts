import type { Book } from "../../formulas/book";
import { placeKey, placesIn } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import type { Area, Cell } from "../../sheet/port";
import { isWord, labelKey, labelText } from "../../sheet/labels";
import type { LinearModel } from "./linearModel";

/** How far from a cell its labels are looked for. */
export const REACH = { left: 40, right: 12, up: 80, down: 6 };
const LONGEST_LABEL = 80;

export type Way = keyof typeof REACH;
const STEPS = { left: [0, -1], right: [0, 1], up: [-1, 0], down: [1, 0] };

/** Reads the cells around these areas, in one round trip. */
export async function loadAround(book: Book, areas: Area[]): Promise<void> {
  for (const area of areas) {
    const [row, column] = [Math.max(area.row - REACH.up, 0), Math.max(area.column - REACH.left, 0)];
    book.request({ ...area, row, rowCount: area.row + area.rowCount + REACH.down - row });
    book.request({ ...area, column, columnCount: area.column + area.columnCount + REACH.right - column });
  }
  await book.load();
}

export function moved({ sheet, row, column }: Place, way: Way, distance = 1): Place {
  return { sheet, row: row + distance * STEPS[way][0], column: column + distance * STEPS[way][1] };
}

/** The cells as labels are looked for among them. */
export interface Nearby {
  cell(place: Place): Cell;
  hasFormula(place: Place): boolean;
}

/** Labels must stay the same when an answer is written, so every cell that may change then shows one plain amount. */
export function nearbyCells(book: Book, { cells, traced }: LinearModel): Nearby {
  const changing = new Set([...cells, ...traced.dependents.flatMap(({ area }) => [...placesIn(area)])].map(placeKey));
  const formulaAt = (place: Place) => (book.isLoaded(place) ? book.formula(place)?.formula : undefined);
  return {
    cell(place) {
      if (changing.has(placeKey(place)) || /\b(IFS?|CHOOSE|SWITCH|REPT)\(/i.test(formulaAt(place) ?? "")) return 0.5;
      return book.isLoaded(place) ? book.value(place) : null;
    },
    hasFormula: (place) => formulaAt(place) !== undefined,
  };
}

/** A word, and not a sign such as <= between a total and its bound. */
export function isLabel(cell: Cell): boolean {
  return isWord(cell) && /[\p{L}\d]/u.test(labelText(cell));
}

export function tidyLabel(cell: Cell): string {
  const text = labelText(cell)
    .slice(0, 4 * LONGEST_LABEL)
    .replace(/\s+/g, " ")
    .replace(/[ :,=]+$/, "");
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text;
}

export function nearestLabel(nearby: Nearby, from: Place, way: Way, reach = REACH[way]): string | null {
  for (let distance = 1; distance <= reach; distance++) {
    const cell = nearby.cell(moved(from, way, distance));
    if (isLabel(cell)) return tidyLabel(cell);
  }
  return null;
}

/** Adds each one's address to the labels that several share. */
export function madeDistinct(labels: string[], addressOf: (k: number) => string): string[] {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(labelKey(label), (counts.get(labelKey(label)) ?? 0) + 1);
  return labels.map((label, k) => (counts.get(labelKey(label)) === 1 ? label : `${label} (${addressOf(k)})`));
}
