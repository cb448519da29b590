import type { Formulation, Incumbent } from "../formulation/formulation";
import { slack } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import { Incumbents, anyOtherChoice, isSameChoice } from "./incumbents";

/**
 * Fills `kept` by one search for each rank, with the earlier choices of sets ruled out. Where a set has several columns,
 * a single tree would go through every way of taking columns from the best sets. True if every search finished.
 */
export function oneByOne(
  formulation: Formulation,
  kept: Incumbents,
  search: (rest: Formulation, found: Incumbents) => boolean,
): boolean {
  const ranked: Incumbent[] = [];
  for (let rest = formulation; ranked.length < kept.wanted;) {
    const found = new Incumbents();
    found.offer(kept.list.find((known) => !ranked.some((done) => isSameChoice(known, done))) ?? null);
    const isFinished = search(rest, found);
    kept.offer(found.best);
    if (!isFinished) return false;
    if (!found.best || found.best.value <= kept.threshold) break;
    ranked.push(found.best);
    rest = withRow(rest, anyOtherChoice(formulation.sets, found.best));
  }
  return true;
}

export function withRow(formulation: Formulation, row: Row): Formulation {
  return {
    ...formulation,
    rows: [...formulation.rows, row],
    assess: (y) => (slack(row, y) >= 0 ? formulation.assess(y) : null),
  };
}
