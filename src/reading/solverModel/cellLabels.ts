import { cellArea, overlap, placeKey } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import type { Area } from "../../sheet/port";
import { labelKey } from "../../sheet/labels";
import type { LinearModel } from "./linearModel";
import { REACH, isLabel, moved, nearestLabel, tidyLabel } from "./nearby";
import type { Nearby, Way } from "./nearby";

/** Words that stand beside a total without saying what it is a total of. */
const GENERIC =
  /^((grand |sub-?)?totals?|sums?|used?|usage|actual|selected|chosen|lhs|rhs|l\.h\.s\.?|limits?|available|constraints?|subject to|s\.?t\.?|objectives?( function)?( value)?|obj|max(imi[sz]e|imum)?|min(imi[sz]e|imum)?|z|results?|values?|sumproduct)$/;

export interface CellLabel {
  /** Null where nothing nearby names the cell. */
  text: string | null;
  /** All the words around it, as evidence of what it measures. */
  around: string[];
}

/** The ranges of amounts that a cell's formula adds up. */
export function amountRanges({ traced, saved }: LinearModel, place: Place): Area[] {
  const areas = traced.formulas.get(placeKey(place))?.precedents.areas ?? [];
  const isDecisions = (area: Area) => saved.decisions.some((own) => own.sheet === area.sheet && overlap(own, area));
  return areas.filter((area) => (area.rowCount === 1) !== (area.columnCount === 1) && !isDecisions(area)).slice(0, 4);
}

/**
 * Names a total by the words on its left, or by the heading of the column that it stands under.
 * `among` is the cells that the same constraint covers.
 */
export function cellLabel(nearby: Nearby, model: LinearModel, place: Place, among = cellArea(place)): CellLabel {
  const ranges = amountRanges(model, place);
  const summed = ranges.find(
    (area) => area.sheet === place.sheet && area.column === place.column && area.columnCount === 1,
  );
  const hasFormula = (way: Way) => nearby.hasFormula(moved(place, way));
  const isInRow =
    (among.rowCount === 1 && among.columnCount > 1) ||
    (among.rowCount === 1 &&
      (hasFormula("left") || (hasFormula("right") && summed !== undefined)) &&
      !hasFormula("up"));

  const left = rowLabel(nearby, place);
  const beside = numberedBy(nearby, place, "left") ?? left;
  const touching = among.rowCount === 1 ? nearestLabel(nearby, place, "up", 1) : null;
  const heading =
    (summed && headingOf(nearby, summed)) ?? numberedBy(nearby, place, "up") ?? nearestLabel(nearby, place, "up");
  const source = ranges.length === 1 ? headingOf(nearby, ranges[0]) : null;
  const isLeftTouching = nearestLabel(nearby, place, "left", 1) !== null;
  const choices = isInRow
    ? [touching, heading, source, beside]
    : isLeftTouching
      ? [beside, source, touching]
      : [touching, beside, source, beside === null ? heading : null];

  const found = choices.filter((text) => text !== null);
  const text = found.find((choice) => !GENERIC.test(labelKey(choice))) ?? source ?? found.at(0) ?? null;
  const overHeading = summed ? nearestLabel(nearby, moved(summed, "up"), "up", 1) : null;
  const over = summed || isInRow ? heading : nearestLabel(nearby, among, "up", 1);
  return { text, around: [text, left, source, over, overHeading].filter((word) => word !== null) };
}

/** Such as "Total NPV" from "Objective: maximise total NPV". */
export function objectiveLabel(nearby: Nearby, model: LinearModel): string {
  const label = (cellLabel(nearby, model, model.saved.objective).text ?? "")
    .replace(/\b(objectives?( function)?|(max|min)(imi[sz]e|imum)?( the)?)\b\.?/gi, "")
    .replace(/^[\s:=-]*\((.*)\)$/, "$1")
    .replace(/\(\s*\)/, "")
    .replace(/^[\s:=-]+|[\s:=-]+$/g, "");
  return label || "Objective";
}

/** The nearest words on the left. Those beyond a gap and then a number belong to another table. */
function rowLabel(nearby: Nearby, from: Place): string | null {
  let hasGap = false;
  for (let distance = 1; distance <= REACH.left; distance++) {
    const cell = nearby.cell(moved(from, "left", distance));
    if (isLabel(cell)) return tidyLabel(cell);
    if (hasGap && typeof cell === "number") return null;
    hasGap ||= cell === null;
  }
  return null;
}

/** What stands before a row or over a column. A heading may be a number, such as a year. */
function headingOf(nearby: Nearby, area: Area): string | null {
  const way = area.columnCount === 1 ? "up" : "left";
  const own = nearby.cell(area);
  if (isLabel(own) && area.row === 0) return tidyLabel(own);
  return numberedBy(nearby, area, way, 1) ?? nearestLabel(nearby, area, way, 2);
}

/** Finds a number that heads the cell's row or column: one of a run that counts up, such as 2030, 2031, 2032. */
function numberedBy(nearby: Nearby, from: Place, way: "left" | "up", reach = 40): string | null {
  const [back, on] = way === "up" ? (["left", "right"] as const) : (["up", "down"] as const);
  for (let distance = 1; distance <= reach; distance++) {
    const place = moved(from, way, distance);
    const cell = nearby.cell(place);
    if (isLabel(cell)) return null;
    if (typeof cell !== "number" || !Number.isInteger(cell) || cell < 0) continue;
    let [first, steps] = [place, 0];
    for (; nearby.cell(moved(first, back)) === cell - steps - 1; steps++) first = moved(first, back);
    if (steps === 0 && nearby.cell(moved(place, on)) !== cell + 1) continue;
    if (cell - steps >= 1900 && cell <= 2200) return String(cell);
    const titles = [moved(first, back), moved(first, way)].map((title) => labelKey(nearby.cell(title)));
    const unit = /\b(year|period|quarter|month|week)/.exec(titles.join(" "))?.[1];
    if (unit && cell - steps <= 1) return `${unit[0].toUpperCase()}${unit.slice(1)} ${cell}`;
  }
  return null;
}
