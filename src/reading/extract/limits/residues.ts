import { keepsLimit, limitRow, limitsOf } from "../../../model/limits";
import type { Model } from "../../../model/model";
import { quote } from "../../../sheet/phrases";
import type { Notes } from "../notes";

/** Nobody means a limit that is this small a share of the smallest amount. */
const RESIDUE = 1e-9;

/**
 * A formula that should give 0 may leave −3E-11, which the sheet shows as 0. The allowance for rounding grows with the
 * amounts that are chosen, so it forgives nothing where none is.
 */
export function warnOfResidues(model: Model, notes: Notes): void {
  const nothing = new Uint8Array(model.projects.length);
  for (const limit of limitsOf(model)) {
    const size = Math.abs(limit.limit);
    if (keepsLimit(model, limit, nothing)) continue;
    const { amount } = limitRow(model, limit);
    const amounts = model.projects.map((_, i) => amount(i, 0)).filter(Boolean);
    if (size === 0 || amounts.length === 0 || amounts.some((each) => size >= RESIDUE * Math.abs(each))) continue;
    notes.warn(
      `The limit on ${quote(limit.label)} is ${limit.limit.toPrecision(2).toUpperCase()} and not 0, so using none ` +
        "of it breaks the limit. If 0 is meant, put ROUND around the cell's formula.",
      limit.address ?? null,
    );
  }
}
