import type { Scenarios } from "../../../model/model";
import { countOf } from "../../../sheet/phrases";
import { seriesAxis } from "../ranges/axis";
import type { Axis, ListedAxis } from "../ranges/axis";
import { acceptLayout, readNumbers } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { firstFit, layOut } from "../ranges/layout";
import { isMisfit } from "../ranges/lines";
import { checkPeriodCount } from "../ranges/lists";
import { splitMargins } from "../ranges/margins";
import { checkOrder } from "../ranges/neighbours";
import { Source } from "../source";
import { findLongTable, readLongTable } from "./longScenarios";
import { probabilityCount, readProbabilities } from "./probabilities";
import { returnAxis } from "./returnAxis";
import { utilityPeriodCount } from "./utility";

export function readScenarios(source: Source, projects: ListedAxis, periods: Axis): Scenarios | null {
  const grid = source.grid("Scenarios");
  const scenarios = seriesAxis("scenario");
  const outcomes = grid && checkFrame(source, grid) ? readOutcomes(source, grid, projects, periods, scenarios) : null;
  const probabilities = readProbabilities(source, scenarios);
  checkOrder(source.notes, scenarios);
  return outcomes && probabilities && { kind: "scenarios", outcomes, probabilities };
}

/** A template names its scenarios in advance, so one that was never filled in must not count as returning nothing. */
function checkFrame({ notes }: Source, grid: Grid): boolean {
  if (!grid.isFramed) return true;
  const [rows, columns] = [grid.filledRows.slice(1), grid.filledColumns.slice(1)];
  if (rows.every((row) => grid.cell(row, 0) === null)) {
    notes.refuseCell(grid, rows[0], 0, () => "this column has no labels. Name the scenarios here.");
  }
  for (const row of rows.filter((each) => columns.every((column) => grid.cell(each, column) === null))) {
    notes.refuseCell(grid, row, 0, () => "this row has no returns. Fill it in, with zeros if need be, or delete it.");
  }
  return !notes.faults.has(grid.input);
}

function readOutcomes(
  source: Source,
  grid: Grid,
  projects: ListedAxis,
  periods: Axis,
  scenarios: Axis,
): Float64Array | null {
  const n = projects.count;
  const expectedPeriods = periods.count ?? utilityPeriodCount(source);
  const expectedScenarios = probabilityCount(source, scenarios);
  const readWide = () => readWideTable(source, grid, projects, periods, scenarios, expectedPeriods, expectedScenarios);
  const long = findLongTable(grid, projects) ?? findLongTable(grid.turn(), projects);
  if (!long) return readWide();

  // Numbered projects in the second column could be returns that happen to be whole numbers.
  const [height, width] = [long.rows.length, long.grid.filledColumns.length];
  const fits = (S: number, T: number) =>
    Number.isInteger(T) && (expectedPeriods ?? T) === T && (expectedScenarios ?? S) === S;
  if (!long.isCertain && fits(height, width / n)) {
    if (!fits(height / n, width - 2)) return readWide();
    const remedy =
      'Include a header row that starts "Scenario", "Project" if it is the second, or define CapBud_Probabilities.';
    source.refuse(
      "Scenarios",
      `${grid.name} is ambiguous: it could have a row per scenario, or a row per scenario and project. ${remedy}`,
    );
    return null;
  }
  return readLongTable(source, long, projects, periods, scenarios);
}

function readWideTable(
  source: Source,
  grid: Grid,
  projects: ListedAxis,
  periods: Axis,
  scenarios: Axis,
  expectedPeriods: number | null,
  expectedScenarios: number | null,
): Float64Array | null {
  const n = projects.count;
  const { rows, columns } = splitMargins(grid, scenarios, seriesAxis("return"));
  const width = columns.body.length;
  // The width may be off by a column of scenario numbers, or by blank columns.
  const byWidth = [Math.floor(width / n), Math.ceil(width / n)].filter((T) => T > 0);
  const counts = periods.count === null ? [...new Set([expectedPeriods ?? byWidth[0], ...byWidth])] : [periods.count];
  const attempt = (T: number, count: number | null) => () => {
    const layout = layOut(grid, { ...scenarios, count }, returnAxis(projects, periods, T));
    // Almost any table fits turned for some number of periods, so that needs other evidence.
    const isGuess =
      !isMisfit(layout) &&
      layout.rows.grid.turned &&
      T !== expectedPeriods &&
      !layout.columns.labelled &&
      layout.rows.rows.length !== expectedScenarios;
    return isGuess ? layOut(grid, { ...scenarios, count: rows.body.length }, returnAxis(projects, periods, T)) : layout;
  };
  const turnedCount = Math.floor(rows.body.length / n);
  const allCounts = periods.count === null && turnedCount > 0 ? [...counts, turnedCount] : counts;
  const layout = firstFit(
    [...new Set([expectedScenarios, null])].flatMap((count) => allCounts.map((T) => attempt(T, count))),
  );

  const T = isMisfit(layout) ? 0 : layout.columns.rows.length / n;
  if (!checkPeriodCount(source, "Scenarios", T)) return null;
  const table = acceptLayout(source.notes, grid, layout, scenarios, returnAxis(projects, periods, T));
  if (!table) return null;
  periods.count = T;
  periods.countedBy ??= grid.name;
  source.notes.shapes.set("Scenarios", `${countOf(table.rows.length, "scenario")} × ${countOf(T, "period")}`);
  return readNumbers(source, table, "zero");
}
