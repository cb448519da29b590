import { Labels, isError, isWord, labelKey, labelText } from "../../../sheet/labels";
import { countOf, listOf, quote } from "../../../sheet/phrases";
import { sequence } from "../../../sheet/sequence";
import { explainError } from "../numbers";
import type { Axis, ListedAxis } from "../ranges/axis";
import { acceptLayout, readNumbers } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { fitLines, isMisfit } from "../ranges/lines";
import { checkPeriodCount } from "../ranges/lists";
import { readEntry } from "../records";
import { Source } from "../source";

/** Rows of scenario, project and a return for each period. */
interface LongTable {
  grid: Grid;
  headers: number[];
  rows: number[];
  /** False when the projects are numbers and no header confirms them. */
  isCertain: boolean;
}

export function findLongTable(grid: Grid, { labels, count }: ListedAxis): LongTable | null {
  if (grid.filledColumns.length < 3) return null;
  const [scenarioColumn, projectColumn] = grid.filledColumns;
  const isHeader = (row: number) => {
    const [scenario, project] = [grid.cell(row, scenarioColumn), grid.cell(row, projectColumn)];
    if (labels.find(project) !== undefined) return false;
    return (
      grid.means(project, "heading") ||
      grid.means(scenario, "heading") ||
      grid.filledColumns.slice(2).every((column) => grid.cell(row, column) === null || isWord(grid.cell(row, column)))
    );
  };
  const start = grid.filledRows.findIndex((row, k) => k === 3 || !isHeader(row));
  if (start < 0) return null;
  const [headers, rows] = [grid.filledRows.slice(0, start), grid.filledRows.slice(start)];

  const named = rows.filter((row) => labels.find(grid.cell(row, projectColumn)) !== undefined);
  const isHeaded = headers.some((row) =>
    (["Projects", "heading"] as const).every((meaning) => grid.means(grid.cell(row, projectColumn), meaning)),
  );
  if (isHeaded) return { grid, headers, rows, isCertain: true };
  if (named.length <= rows.length / 2) return null;
  // A wide table under two rows of headers, seen turned, has each project once per period and then numbers.
  const scenarios = new Set(rows.map((row) => grid.cell(row, scenarioColumn)));
  if (named.some((row) => isWord(grid.cell(row, projectColumn))))
    return grid.turned && scenarios.size > rows.length / count + 1 ? null : { grid, headers, rows, isCertain: true };
  const pairs = new Set(
    rows.map((row) => `${labelText(grid.cell(row, scenarioColumn))}|${labelText(grid.cell(row, projectColumn))}`),
  );
  const isRegular =
    scenarios.size <= rows.length / count + 1 && (scenarios.has(null) || pairs.size >= 0.9 * rows.length);
  return isRegular && rows.length >= count ? { grid, headers, rows, isCertain: false } : null;
}

export function readLongTable(
  source: Source,
  long: LongTable,
  projects: ListedAxis,
  periods: Axis,
  scenarios: Axis,
): Float64Array | null {
  const { notes } = source;
  const { grid, headers, rows } = long;
  const rowSide = { grid, axis: scenarios, margins: headers, body: rows };
  const columnSide = {
    grid: grid.turn(),
    axis: periods,
    margins: grid.filledColumns.slice(0, 2),
    body: grid.filledColumns.slice(2),
  };
  const columns = fitLines(columnSide, rowSide);
  const byScenario = groupRows(source, long, projects);
  const ordered = {
    grid,
    rows: [...byScenario.values()].flatMap(({ rowOf }) =>
      rowOf.size < projects.count ? [] : sequence(projects.count).map((i) => rowOf.get(i) ?? 0),
    ),
  };
  const plain = { headers: null, labelled: false, reordered: false, blankCount: 0, total: null, slipped: false };
  const layout = isMisfit(columns)
    ? columns
    : { rows: { ...ordered, ...plain }, columns, hasMargins: headers.length > 0, couldBeTurned: false };
  const table = acceptLayout(notes, grid, layout, { ...projects, noun: "scenario and project", uses: [] }, periods);
  if (!table || !checkPeriodCount(source, "Scenarios", table.columns.length)) return null;

  scenarios.labels = new Labels([...byScenario.values()].map(({ label }) => label));
  scenarios.count = byScenario.size;
  scenarios.countedBy = scenarios.labelledBy = grid.name;
  notes.shapes.set("Scenarios", `${countOf(byScenario.size, "scenario")} × ${countOf(table.columns.length, "period")}`);
  return readNumbers(source, table, "zero");
}

interface ScenarioRows {
  label: string;
  firstRow: number;
  rowOf: Map<number, number>;
}

/** Scenarios keep the order in which they first appear. */
function groupRows({ notes }: Source, { grid, rows }: LongTable, projects: ListedAxis): Map<string, ScenarioRows> {
  const [scenarioColumn, projectColumn] = grid.filledColumns;
  const byScenario = new Map<string, ScenarioRows>();
  let current: ScenarioRows | undefined;
  for (const row of rows) {
    const cell = grid.cell(row, scenarioColumn);
    if (isError(cell) || (cell === null && !current)) {
      notes.refuseCell(grid, row, scenarioColumn, () =>
        cell ? explainError(cell) : "it is blank. Name a scenario here.",
      );
    } else if (cell === null) {
      notes.warnCell(grid, row, scenarioColumn, "a blank scenario label was read as the one before it");
    } else {
      current = byScenario.get(labelKey(cell)) ?? {
        label: labelText(cell),
        firstRow: row,
        rowOf: new Map<number, number>(),
      };
      byScenario.set(labelKey(cell), current);
    }
    const project = readEntry(notes, grid, row, projectColumn, projects);
    if (project === undefined || !current) continue;
    const { label, rowOf } = current;
    if (rowOf.has(project)) {
      notes.refuseCell(
        grid,
        row,
        projectColumn,
        () => `scenario ${quote(label)} lists ${quote(projects.labels.texts[project])} twice. Keep one row.`,
      );
    }
    rowOf.set(project, row);
  }
  if (notes.faults.has(grid.input)) return byScenario;

  for (const { label, firstRow, rowOf } of byScenario.values()) {
    if (rowOf.size === projects.count) continue;
    notes.refuseCell(grid, firstRow, scenarioColumn, () => {
      const missing = projects.labels.texts.filter((_, i) => !rowOf.has(i)).map(quote);
      return `scenario ${quote(label)} has no row for ${listOf(missing)}. Give every project a row, with zeros if it returns nothing.`;
    });
  }
  return byScenario;
}
