import { areaAddress } from "../../sheet/address";
import { cellCount, placeAddress, placeKey, placesIn } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import type { Scalar } from "../../formulas/scalar";
import { countOf } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { Refusal, problemAt } from "./refusal";
import type { Row } from "./rows";
import type { SavedModel } from "./savedModel";

/**
 * Refuses unless Solver itself would keep every decision at 0 or 1. Formulas are followed on that assumption, so only
 * a fixed bound on the decision cell itself counts as evidence.
 */
export function checkZeroOrOne(saved: SavedModel, cells: Place[], rows: Row<Scalar>[]): void {
  const decisions = new Map(
    cells.map((place) => [placeKey(place), { place, isWhole: false, least: -Infinity, most: Infinity }]),
  );
  const decisionsIn = (area: Area) => {
    const found = cellCount(area) <= cells.length ? [...placesIn(area)].map((p) => decisions.get(placeKey(p))) : null;
    if (found?.every((decision) => decision !== undefined)) return found;
    const cause = `${areaAddress(area)} must be whole or binary, but not all of it is among the decision cells.`;
    throw new Refusal(problemAt(area, `${cause} Change that constraint, or the variable cells, in Data > Solver.`));
  };
  for (const decision of saved.whole.flatMap(decisionsIn)) decision.isWhole = true;
  for (const decision of saved.binary.flatMap(decisionsIn))
    Object.assign(decision, { isWhole: true, least: 0, most: 1 });

  for (const { left, direction, right } of rows) {
    for (const [side, other, capping] of [
      [left, right, "<="],
      [right, left, ">="],
    ] as const) {
      const [decision, bound] = [side.place && decisions.get(placeKey(side.place)), other.value ?? 0];
      if (!decision || typeof bound !== "number") continue;
      if (direction === "=" || direction === capping) decision.most = Math.min(decision.most, bound);
      if (direction !== capping) decision.least = Math.max(decision.least, bound);
    }
  }

  const faults = [...decisions.values()].flatMap(({ place, isWhole, least, most }) => {
    // Solver's "non-negative" option covers only the cells that have no lower bound of their own.
    const floor = least === -Infinity && saved.isNonNegative ? 0 : least;
    if (floor === most && (most === 0 || most === 1)) return [];
    const may = !isWhole ? "be a fraction" : most >= 2 ? "be more than 1" : floor <= -1 ? "be negative" : null;
    return may ? [{ place, may }] : [];
  });
  if (faults.length === 0) return;
  const [{ place, may }] = faults;
  const others = faults.length > 1 ? ` (nor ${countOf(faults.length - 1, "other")})` : "";
  throw new Refusal(
    problemAt(
      place,
      `Solver does not keep the decision in ${placeAddress(place)} at 0 or 1${others}: it may ${may}. CapBud funds ` +
        'a project whole or not at all. If that is what you mean, add a "bin" constraint on the decisions in Data > Solver.',
    ),
  );
}
