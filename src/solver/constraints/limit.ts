// A limit of any source: Σ amount_j·y_j ≤, ≥ or = bound. A column's amount is its project's, shifted by its
// delay. With carry-over, a period's amounts and bound are those of all periods so far, with interest.

import { LIMIT_TOLERANCE } from "../../model/row";
import type { LimitRow } from "../../model/row";
import type { Column } from "../formulation/columns";
import { sparseRow } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import { ROUNDING, largestMagnitude, totalMagnitude } from "../linearAlgebra";

/** One row for each direction in which the limit binds. */
export function limitRows(row: LimitRow, columns: Column[]): Row[] {
  const { amount, size, direction, bound, boundSize } = row;
  if (!Number.isFinite(bound)) return [];
  return { "<=": [1], ">=": [-1], "=": [1, -1] }[direction].map((sign) => {
    const members: number[] = [];
    const amounts: number[] = [];
    let [totalSize, cancelling] = [0, 0];
    for (let j = 0; j < columns.length; j++) {
      const { project, delay } = columns[j];
      const ownSize = size(project, delay);
      if (ownSize === 0) continue;
      const use = sign * amount(project, delay);
      totalSize += ownSize;
      cancelling += ownSize - use;
      if (use === 0) continue;
      members.push(j);
      amounts.push(use);
    }
    const statedLimit = sign * bound + 0;
    // The tolerance grows with the chosen amounts' sizes. Where they fit, those pass the bound only by what cancels.
    const largestSum = Math.max(boundSize, Math.min(totalSize, Math.abs(bound) + cancelling));
    // The model's tolerance, and the most that summing in another order could change a total.
    const allowance = (LIMIT_TOLERANCE + 2 * columns.length * Number.EPSILON) * largestSum;
    const rounded = roundedDown(amounts, statedLimit + allowance);
    return { ...sparseRow(columns.length, members, new Float64Array(amounts), rounded), statedLimit };
  });
}

/** Outlays in tens cannot spend the last 5 of a budget, and an LP that does would never close its gap. */
function roundedDown(use: number[], limit: number): number {
  const total = totalMagnitude(use);
  const isExact = total <= Number.MAX_SAFE_INTEGER && use.every(Number.isInteger);
  const negligible = isExact ? 0 : 1e-9 * largestMagnitude(use);
  let step = 0;
  for (const amount of use) {
    for (let rest = Math.abs(amount); rest > negligible;) [step, rest] = [rest, step % rest];
  }
  if (step === 0) return limit;
  // However rough the step, this accounts for all that the amounts differ from its multiples.
  const error = use.reduce((sum, amount) => sum + Math.abs(amount - step * Math.round(amount / step)), 0);
  const margin = isExact ? 0 : error + ROUNDING * use.length * (total + Math.abs(limit));
  return Math.min(limit, step * Math.floor((limit + margin) / step) + margin);
}
