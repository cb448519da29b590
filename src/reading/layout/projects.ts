import { columnLetters } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { listOf } from "../../sheet/phrases";
import type { Structure } from "../structure/structure";
import { projectAxis, seriesAxis } from "./axis";
import type { Lines, ListedAxis } from "./axis";
import { sequence } from "../cells/grid";
import type { Grid, OnTable } from "../cells/grid";
import { Labels, isListHeading, isWord, labelKey, labelText, saysTotal } from "../cells/labels";
import { layOut } from "./layout";
import type { Layout } from "./layout";
import { isMisfit } from "./lines";
import { cellsOf, openList, readLabels, withoutFirst } from "./lists";
import { DEEPEST_MARGIN } from "./margins";
import { endsInTotal } from "./series";
import type { Source } from "../cells/source";

export function readProjects(source: Source): ListedAxis | null {
  const grid = source.require("Projects");
  if (grid?.onTable && source.structure) return readFromTable(source, grid, grid.onTable, source.structure);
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

function readFromTable(source: Source, grid: Grid, onTable: OnTable, structure: Structure): ListedAxis | null {
  const { notes } = source;
  const { sheet, key, totalRows, projectRows } = structure;
  for (const { message, address } of structure.warnings) notes.warn(message, address);
  for (const { input, message, address } of structure.problems) notes.refuse(input, message, address);
  if (totalRows.length > 0) {
    const totals = listOf(totalRows.map((row) => (sheet.turned ? columnLetters(row) : String(row + 1))));
    const [plural, verb] = totalRows.length > 1 ? ["s", "are totals, not projects"] : ["", "is a total, not a project"];
    notes.assumptions.push(`The table's ${sheet.rowWord}${plural} ${totals} ${verb}.`);
  }
  const list = { grid: onTable.isTurned ? grid.turn() : grid, rows: onTable.projectRows };
  const labels = readLabels(source, list, "project", LIMITS.projects);
  const listHasTotal = totalRows.some(
    (row) => row > projectRows[projectRows.length - 1] && sheet.cell(row, key.label) !== null,
  );
  return labels && { ...projectAxis(labels, list), listHasTotal };
}

function endsWithTotal(list: Lines, outlays: Grid): boolean {
  if (list.rows.length < 3 || !saysTotal(cellsOf(list)[list.rows.length - 1])) return false;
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
  const readsAsHeading = isListHeading(cells[0]);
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
  return isListHeading(heading) || inCorner || overNumbers;
}
