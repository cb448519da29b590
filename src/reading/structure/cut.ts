import { Grid, sequence } from "../cells/grid";
import { isWithin } from "../cells/sheet";
import type { Area } from "../../sheet/port";
import { headerLine, headerOf } from "./headers";
import type { Structure } from "./structure";

/** An input's cells on the table: those of the projects, and the headers that its range takes in. All else is blank. */
export function cutFromTable(structure: Structure, whole: Grid, areas: Area[], columns: number[]): Grid {
  const { sheet, key, projectRows } = structure;
  const headerRows = structure.headerRows.filter((row) => areas.some((area) => isWithin(row, sheet.rowsOf(area))));
  const first = headerRows.at(0) ?? projectRows[0];
  const rows = sequence(projectRows[projectRows.length - 1] + 1 - first, first);
  const kept = new Set([...headerRows, ...projectRows]);
  const cellAt = (row: number, column: number) => (kept.has(row) ? sheet.cell(row, column) : null);
  const [down, across] = sheet.turned ? [columns, rows] : [rows, columns];
  const cells = down.map((r) => across.map((c) => (sheet.turned ? cellAt(c, r) : cellAt(r, c))));
  return Grid.picked(whole.input, { sheet: sheet.name, rows: down, columns: across }, cells, whole.name, {
    isTurned: sheet.turned,
    projectRows: projectRows.map((row) => row - first),
    headerRows: headerRows.map((row) => row - first),
    headers: columns.map((column) => headerLine(headerOf(sheet, structure.headerRows, column, key.label))),
  });
}
