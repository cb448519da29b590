import { Labels, isWord, labelKey, labelText } from "../../../sheet/labels";
import { LIMITS } from "../../../sheet/limits";
import { sequence } from "../../../sheet/sequence";
import { rowsOfProjects } from "../../cells/table";
import type { Table } from "../../cells/table";
import { Source } from "../source";
import { projectAxis, seriesAxis } from "./axis";
import type { Lines, ListedAxis } from "./axis";
import { Grid } from "./grid";
import type { Settled } from "./grid";
import { layOut } from "./layout";
import type { Layout } from "./layout";
import { isMisfit } from "./lines";
import { cellsOf, openList, readLabels, withoutFirst } from "./lists";
import { DEEPEST_MARGIN } from "./margins";
import { endsInTotal } from "./totals";

export function readProjects(source: Source): ListedAxis | null {
  const grid = source.require("Projects");
  const { table } = source.mapping;
  if (grid?.settled && table) return readFromTable(source, grid, grid.settled, table);
  const all = grid && openList(source, grid, "project", LIMITS.projects);
  if (!all) return null;
  // Any text can be a project's name, so only the outlays can show that a cell is a heading or a total.
  const outlays = source.grid("Outlays");
  const listHasTotal = outlays !== null && endsWithTotal(all, outlays);
  const entries = listHasTotal ? { ...all, rows: all.rows.slice(0, -1) } : all;
  const list = withoutFirst(entries, countHeadings(entries, outlays, listHasTotal));
  const labels = readLabels(source, list, "project", LIMITS.projects);
  return labels && { ...projectAxis(labels, list), listHasTotal };
}

function readFromTable(source: Source, grid: Grid, { isTurned, rows }: Settled, table: Table): ListedAxis | null {
  const list = { grid: isTurned ? grid.turn() : grid, rows };
  const labels = readLabels(source, list, "project", LIMITS.projects);
  const last = rowsOfProjects(table).last;
  const listHasTotal = table.rows.some(
    ({ row, role }) => role === "total" && row > last && table.sheet.cell(row, table.label.index) !== null,
  );
  return labels && { ...projectAxis(labels, list), listHasTotal };
}

function endsWithTotal(list: Lines, outlays: Grid): boolean {
  if (list.rows.length < 3 || !list.grid.means(cellsOf(list)[list.rows.length - 1], "total")) return false;
  const counts = sequence(DEEPEST_MARGIN, list.rows.length + 1 - DEEPEST_MARGIN).filter((count) => count >= 3);
  const addsUp = (grid: Grid) => counts.some((count) => endsInTotalRow({ grid, rows: grid.filledRows.slice(-count) }));
  return addsUp(outlays) || addsUp(outlays.turn());
}

function endsInTotalRow({ grid, rows }: Lines): boolean {
  return endsInTotal(rows.length, grid.filledColumns.length, (k, c) => grid.cell(rows[k], grid.filledColumns[c]));
}

function countHeadings(list: Lines, outlays: Grid | null, listHasTotal: boolean): number {
  const cells = cellsOf(list);
  if (cells.length < 2 || !isWord(cells[0])) return 0;
  const readsAsHeading = list.grid.means(cells[0], "heading");
  if (!outlays) return Number(readsAsHeading);

  function layOutWithout(count: number): Layout | null {
    const rest = withoutFirst(list, count);
    const axis = { ...projectAxis(new Labels(cellsOf(rest).map(labelText)), rest), listHasTotal };
    const layout = outlays && layOut(outlays, axis, seriesAxis("period"));
    return layout && !isMisfit(layout) ? layout : null;
  }
  const whole = layOutWithout(0);
  if (whole?.rows.blankCount === 0) {
    return Number(readsAsHeading && (layOutWithout(1) !== null || endsInTotalRow(whole.rows)));
  }
  const counts = sequence(Math.min(DEEPEST_MARGIN, cells.length - 1), 1);
  const borneOut = counts.find((count) => {
    const layout = layOutWithout(count);
    return layout && showsHeadings(list, count, layout);
  });
  return borneOut ?? Number(readsAsHeading);
}

/** Whether outlays that fit the rest of the list also show its first cells to be a title and a heading. */
function showsHeadings(list: Lines, count: number, { rows: { grid, labelled } }: Layout): boolean {
  const cells = cellsOf(list);
  const heading = cells[count - 1];
  const inCorner =
    labelled && grid.filledColumns.some((c) => labelKey(grid.cell(grid.filledRows[0], c)) === labelKey(heading));
  const overNumbers = count === 1 && cells.length > 3 && cells.slice(1).every((cell) => typeof cell === "number");
  return list.grid.means(heading, "heading") || inCorner || overNumbers;
}
