import type { PartCut } from "../cuts/cut";
import { FREE, rowOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { largestMagnitude } from "../linearAlgebra";

/** θ of the cut's part + use·y ≤ limit, over the master's columns, in the user's units. */
export interface MasterRow {
  /** A cut, or the index of one of the search's rows. */
  source: PartCut | number;
  /** A cut on a constraint, as a row over all columns. */
  asRow?: Row;
  part: number | null;
  columns: number[];
  use: number[];
  limit: number;
  /** The total size of the numbers that were summed into `limit`, which bounds their rounding. */
  size: number;
  /** What HiGHS's copy of the row is divided by. */
  scale: number;
  /** The number of solves since it last had a price. */
  idle: number;
}

export function plainRow(whole: Row, index: number, settled: Decisions): MasterRow {
  const row = restrict(settled, whole);
  return { ...row, source: index, part: null, scale: largestMagnitude(row.use) || 1, idle: 0 };
}

/** `unit` is that in which HiGHS sees the objective. */
export function cutRow(cut: PartCut, unit: number, settled: Decisions): MasterRow {
  const asRow = rowOf(
    cut.figures.map((figure) => -figure),
    cut.constant,
  );
  const row = { ...restrict(settled, asRow), source: cut, part: cut.part, idle: 0 };
  if (cut.part !== null) return { ...row, scale: unit };
  return { ...row, scale: largestMagnitude(row.use) || 1, asRow };
}

/** The row with the settled columns taken out. */
function restrict(settled: Decisions, { members, amounts, limit }: Row) {
  const columns: number[] = [];
  const use: number[] = [];
  let size = Math.abs(limit);
  for (let k = 0; k < members.length; k++) {
    const i = members[k];
    if (settled[i] === 0) continue;
    if (settled[i] === FREE) {
      columns.push(i);
      use.push(amounts[k]);
    } else {
      limit -= amounts[k];
      size += Math.abs(amounts[k]);
    }
  }
  return { columns, use, limit, size };
}

/** The median size of a column's figures over all parts: the unit in which HiGHS sees the objective. */
export function typicalFigure(cuts: PartCut[], columns: number[]): number {
  const onObjective = cuts.filter(({ part }) => part !== null);
  const sizes = columns
    .map((i) => onObjective.reduce((largest, { figures }) => Math.max(largest, Math.abs(figures[i])), 0))
    .filter((size) => size > 0);
  sizes.sort((a, b) => a - b);
  // Most columns may be worth next to nothing, and a few may be worth absurdly much.
  return Math.max(sizes.at(sizes.length / 2) ?? 1, 1e-6 * (sizes.at(0.8 * (sizes.length - 1)) ?? 1));
}
