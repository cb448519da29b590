import { keepsLimit } from "../../../model/limits";
import type { Model } from "../../../model/model";
import type { Notes } from "../notes";
import { quote } from "../../../sheet/phrases";

/** Nobody means a limit that is this small a share of the smallest amount. */
const RESIDUE = 1e-9;

/**
 * A formula that should give 0 may leave −3E-11, which the sheet shows as 0. The allowance for rounding grows with the
 * amounts that are chosen, so it forgives nothing where none is.
 */
export function warnOfResidues(model: Model, notes: Notes): void {
  const nothing = new Uint8Array(model.projects.length);
  for (const limit of [...model.budgets, ...model.resources]) {
    const size = Math.abs(limit.limit);
    const isResidue = size > 0 && limit.use.some(Boolean) && limit.use.every((a) => !a || size < RESIDUE * Math.abs(a));
    if (!isResidue || keepsLimit(model, limit, nothing)) continue;
    notes.warn(
      `The limit on ${quote(limit.label)} is ${limit.limit.toPrecision(2).toUpperCase()} and not 0, so using none ` +
        "of it breaks the limit. If 0 is meant, put ROUND around the cell's formula.",
      limit.address ?? null,
    );
  }
}
