import { isWord, labelKey, labelText } from "../../sheet/labels";
import { countOf, quote } from "../../sheet/phrases";
import { sequence } from "../../sheet/sequence";
import { markOf } from "../cells/marks";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { refuseInput } from "./phrasing";
import type { Axis, ListedAxis } from "./ranges/axis";
import { openBlock } from "./ranges/block";
import type { Block } from "./ranges/block";
import { Grid } from "./ranges/grid";
import { runsAlongside } from "./ranges/margins";
import { Source } from "./source";

/** The cells of an input that has a row for each project. Null if it is absent, or does not fit, which is reported. */
export function openColumns(source: Source, input: InputName, projects: ListedAxis, axis: Axis): Block | null {
  const { holds, topic } = describeInput(input);
  const grid = topic === "outputs" ? source.names.get(input)?.grid : source.grid(input);
  if (!grid) return null;
  if (grid.settled || !["labels", "periods", "marks"].includes(holds))
    return openBlock(source.notes, grid, projects, axis);

  const views =
    grid.columnCount > grid.rowCount && grid.rowCount !== projects.count ? [grid.turn(), grid] : [grid, grid.turn()];
  const fits = (table: Block | null) => table && (axis.count ?? table.columns.length) === table.columns.length;
  const table =
    views.map((view) => byLabel(view, projects)).find(fits) ??
    views.map((view) => byPosition(view, projects)).find(fits);
  if (table) {
    source.notes.shapes.set(input, countOf(table.rows.length * table.columns.length, "cell"));
    return table;
  }
  const wanted = `one row or column with a cell for each of the ${countOf(projects.count, "project")}`;
  const isUnsure = views[0].rowCount > projects.count && startsWithHeading(views[0], projects.count) === undefined;
  const cause = isUnsure
    ? `is ambiguous: ${quote(labelText(grid.cell(0, 0)))} could be a heading or a label`
    : "does not match CapBud_Projects";
  return refuseInput(source, input, `${cause}. Point it at ${wanted}.`);
}

/** A column of project labels, and the cells beside it. */
function byLabel(grid: Grid, { labels, count }: ListedAxis): Block | null {
  if (grid.columnCount < 2) return null;
  const labelled = grid.filledRows.filter((row) => labels.find(grid.cell(row, 0)) !== undefined);
  const rowOf = new Map(labelled.map((row) => [labels.find(grid.cell(row, 0)), row]));
  if (labelled.length !== count || rowOf.size !== count) return null;
  return unheaded(
    grid,
    sequence(count).map((i) => rowOf.get(i) ?? 0),
    sequence(grid.columnCount - 1, 1),
  );
}

/** Cells may be blank, so the range's size and position count here, and not only what is filled. */
function byPosition(grid: Grid, { list, count }: ListedAxis): Block | null {
  const listed = list?.rows ?? sequence(count);
  const heading = startsWithHeading(grid, count);
  const start = Number(heading === true);
  const candidates = [
    list && runsAlongside(grid, list.grid) && listed.map((row) => list.grid.origin + row - grid.origin),
    grid.rowCount - start === count && sequence(count, start),
    grid.rowCount === list?.grid.rowCount && listed,
    heading !== undefined && listed.map((row) => start + row - listed[0]),
  ];
  const isOutput = describeInput(grid.input).topic === "outputs";
  const leavesNothingOut = (rows: number[]) => grid.filledRows.every((row) => row < rows[0] || rows.includes(row));
  const rows = candidates.find(
    (lines) => lines && lines[0] >= start && lines[count - 1] < grid.rowCount && (isOutput || leavesNothingOut(lines)),
  );
  return rows ? unheaded(grid, rows, sequence(grid.columnCount)) : null;
}

/** Undefined where the first cell could as well be the first project's label. */
function startsWithHeading(grid: Grid, count: number): boolean | undefined {
  const cell = grid.cell(0, 0);
  const { holds, topic } = describeInput(grid.input);
  if (!isWord(cell)) return false;
  if (holds === "marks") return markOf(cell) === undefined && labelKey(cell).length > 1;
  const text = labelText(cell);
  // What a solve wrote there last time is a period's label.
  if (topic === "outputs") return grid.means(cell, "Starts") && !/\d/.test(text);
  if (
    grid.rowCount <= count ||
    grid.filledRows.some((row) => row > 0 && labelKey(grid.cell(row, 0)) === labelKey(cell))
  )
    return false;
  const isHeading = grid.means(cell, grid.input) && !/\d/.test(text);
  return isHeading || grid.filledRows.at(-1) === count || undefined;
}

function unheaded(grid: Grid, rows: number[], columns: number[]): Block {
  return { grid, rows, columns, headers: columns.map(() => ""), totalColumn: null };
}
