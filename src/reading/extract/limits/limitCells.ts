import { countOf } from "../../../sheet/phrases";
import { singleAxis } from "../ranges/axis";
import type { Axis } from "../ranges/axis";
import { readNumbers } from "../ranges/block";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { firstFit, layOut } from "../ranges/layout";
import type { Layout } from "../ranges/layout";
import { isMisfit } from "../ranges/lines";
import type { Misfit } from "../ranges/lines";
import { Source } from "../source";

/** A limit as it was typed. */
export interface Cap {
  limit: number;
  address?: string;
}

/** The uses show whether a year among the limits is a header, and whether a blank is spare or a missing limit. */
export function layOutLimits(limitGrid: Grid, useGrid: Grid | null, projects: Axis, axis: Axis): Layout | Misfit {
  const withCount = (count: number | null) => layOut(limitGrid, singleAxis(), { ...axis, count });
  const filled = withCount(null);
  if (!useGrid || isMisfit(filled)) return filled;
  const fitsUses = ({ columns }: Layout) =>
    !isMisfit(layOut(useGrid, projects, { ...axis, count: columns.rows.length, list: columns }));

  const count = filled.columns.rows.length;
  const headed = count === 2 ? withCount(1) : null;
  if (headed && !isMisfit(headed) && fitsUses(headed)) return headed;
  if (fitsUses(filled)) return filled;
  const uses = layOut(useGrid, projects, axis);
  if (isMisfit(uses) || uses.columns.rows.length <= count) return filled;
  return firstFit([() => withCount(uses.columns.rows.length), () => filled]);
}

export function readCaps(source: Source, table: Block, noun: string): Cap[] {
  const { grid, rows, columns } = table;
  const limits = readNumbers(source, table, "limit");
  source.notes.shapes.set(grid.input, countOf(limits.length, noun));
  return columns.map((column, k) => ({ limit: limits[k], address: grid.addressOf(rows[0], column) ?? undefined }));
}

/** What every project uses, for each column of a table. */
export function readUses(source: Source, table: Block): Float64Array[] {
  const { rows, columns } = table;
  const uses = readNumbers(source, table, "zero");
  return columns.map((_, k) => Float64Array.from(rows, (_, i) => uses[i * columns.length + k]));
}
