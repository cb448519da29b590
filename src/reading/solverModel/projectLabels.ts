import { cellArea, placeAddress, placesIn } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import { regionAddress } from "../../sheet/address";
import { labelKey } from "../../sheet/labels";
import type { Area, Cell } from "../../sheet/port";
import { isListHeading } from "../propose/suggest";
import { REACH, isLabel, madeDistinct, moved, nearestLabel, tidyLabel } from "./nearby";
import type { Nearby } from "./nearby";

const NAMING = /\b(name|title)\b|^(project|proposal|investment|initiative|item|option)s?$/;

/** A label for each decision cell, from the row or column beside them that names them best, or else its address. */
export function projectLabels(nearby: Nearby, areas: Area[]): string[] {
  const cells = areas.flatMap((area) => [...placesIn(area)]);
  const isOneSheet = cells.every(({ sheet }) => sheet === cells[0].sheet);
  const addressOf = (place: Place) => (isOneSheet ? regionAddress(cellArea(place)) : placeAddress(place));
  const isInLine = (side: "row" | "column") => isOneSheet && cells.every((cell) => cell[side] === cells[0][side]);
  const together = isInLine("column") ? listLabels(nearby, cells, "down") : null;
  const labels =
    together ??
    (isInLine("row") ? listLabels(nearby, cells, "across") : null) ??
    qualified(nearby, areas).map((label, k) => label ?? addressOf(cells[k]));
  return madeDistinct(labels, (k) => addressOf(cells[k]));
}

/** Areas side by side often share their rows' labels, and then each one's own heading tells them apart. */
function qualified(nearby: Nearby, areas: Area[]): (string | null)[] {
  const lists = areas.map((area) => areaLabels(nearby, area));
  const named = lists.flat().filter((label) => label !== null);
  if (new Set(named).size === named.length) return lists.flat();
  return areas.flatMap((area, k) => {
    const heading = nearestLabel(nearby, area, area.columnCount === 1 ? "up" : "left");
    return lists[k].map((label) => (label && heading && heading !== label ? `${label}: ${heading}` : label));
  });
}

function areaLabels(nearby: Nearby, area: Area): (string | null)[] {
  const down = () => listLabels(nearby, [...placesIn({ ...area, columnCount: 1 })], "down");
  const across = () => listLabels(nearby, [...placesIn({ ...area, rowCount: 1 })], "across");
  const places = [...placesIn(area)];
  if (area.columnCount === 1) return down() ?? (area.rowCount === 1 ? across() : null) ?? places.map(() => null);
  if (area.rowCount === 1) return across() ?? places.map(() => null);
  const [rows, columns] = [down(), across()];
  return places.map(({ row, column }) => {
    const parts = [rows?.[row - area.row], columns?.[column - area.column]].filter((part) => part !== undefined);
    return parts.length > 0 ? parts.join(": ") : null;
  });
}

/** Looks at each line parallel to the decisions, and takes the one that is most like a list of names. */
function listLabels(nearby: Nearby, cells: Place[], run: "down" | "across"): string[] | null {
  const [before, after, toHeading] =
    run === "down" ? (["left", "right", "up"] as const) : (["up", "down", "left"] as const);
  let best: { labels: string[]; score: number } | null = null;
  for (const way of [before, after]) {
    let gaps = 0;
    for (let distance = 1; distance <= REACH[way]; distance++) {
      const places = cells.map((cell) => moved(cell, way, distance));
      if (places[0].row < 0 || places[0].column < 0) break;
      const line = places.map((place) => nearby.cell(place));
      if (line.every((cell) => cell === null)) gaps++;
      const heading = nearby.cell(moved(places[0], toHeading));
      const words = line.filter(isLabel);
      const distinct = new Set(line.filter((cell) => cell !== null).map(labelKey)).size / line.length;
      const isNumbered = distinct === 1 && line.every(Number.isInteger) && (isListHeading(heading) || isCounting(line));
      // Beyond an empty line lies another table, whose words name the decisions only if they fit them one to one.
      const isList =
        gaps > 0 ? words.length === line.length && distinct === 1 : words.length > line.length / 2 && distinct > 0.5;
      if (!isNumbered && !isList) continue;

      const isNaming = NAMING.test(labelKey(heading));
      // Within one table names come first on the left, but directly above.
      const position = run === "down" && way === before ? distance / 1000 : -distance / 1000;
      const score =
        4 * distinct +
        (isNumbered ? -1.5 : 0) +
        (isNaming ? 0.9 : 0) +
        (way === after ? -1 : 0) -
        Math.min(gaps, 8) / 4 +
        position;
      if (best && score <= best.score) continue;
      const prefix = isNumbered ? `${numberedThing(heading)} ` : "";
      const labels = line.map((cell, k) =>
        tidyLabel(cell) ? prefix + tidyLabel(cell) : regionAddress(cellArea(cells[k])),
      );
      best = { labels, score };
    }
  }
  return best?.labels ?? null;
}

function isCounting(line: unknown[]): boolean {
  return line.length > 1 && line.every((cell, k) => cell === k + 1);
}

/** "Project" from a heading such as "Project no." over 1, 2, 3. */
function numberedThing(heading: Cell): string {
  const thing = isLabel(heading) ? tidyLabel(heading).replace(/\s*(\b(index|number|no|id)\b\.?|#)$/i, "") : "";
  return /\p{L}{3}/u.test(thing) ? thing : "Project";
}
