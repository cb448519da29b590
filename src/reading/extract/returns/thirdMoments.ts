import type { ThirdMoment } from "../../../model/model";
import type { Axis, ListedAxis } from "../ranges/axis";
import { openBlock, readNumbers } from "../ranges/block";
import { openRecords, readEntry, valueRecords } from "../records";
import { Source } from "../source";

const AGREEMENT = 1e-6;

/** Skewness and co-moments together, each triple once and no zeros. `deviations` is null if it could not be read. */
export function readThirdMoments(
  source: Source,
  projects: ListedAxis,
  periods: Axis,
  deviations: Float64Array | null,
): ThirdMoment[] {
  const moments = new Map(
    readSkewness(source, projects, periods, deviations).map((moment) => [moment.returns.join(), moment]),
  );
  addCoMoments(source, projects, periods, moments);
  if (!source.has("Skewness") && !source.has("ThirdMoments") && deviations?.some((deviation) => deviation > 0)) {
    source.notes.assumptions.push("Returns are symmetric: no skewness was given.");
  }
  return [...moments.values()].filter(({ value }) => value !== 0);
}

function readSkewness(source: Source, projects: Axis, periods: Axis, deviations: Float64Array | null): ThirdMoment[] {
  const lying = source.grid("Skewness");
  const table = lying && openBlock(source.notes, lying, projects, periods);
  if (!table) return [];
  const skewness = readNumbers(source, table, "zero");
  const { grid, rows, columns } = table;
  return [...(deviations ?? [])].flatMap((deviation, a): ThirdMoment[] => {
    // A blank leaves the moment to CapBud_ThirdMoments.
    const isGiven = grid.cell(rows[Math.floor(a / columns.length)], columns[a % columns.length]) !== null;
    return isGiven ? [{ returns: [a, a, a], value: skewness[a] * deviation ** 3 }] : [];
  });
}

function addCoMoments(source: Source, projects: ListedAxis, periods: Axis, moments: Map<string, ThirdMoment>): void {
  const { notes, numbers } = source;
  const T = periods.count;
  const lying = source.grid("ThirdMoments");
  const format = valueRecords(7, (cell) => projects.labels.find(cell) !== undefined);
  const records = lying && T !== null && openRecords(notes, lying, format);
  if (!records) return;

  const { grid, rows, first } = records;
  const rowOf = new Map<string, number>();
  for (const row of rows) {
    const readReturn = (column: number) =>
      (readEntry(notes, grid, row, column, projects) ?? NaN) * T +
      (readEntry(notes, grid, row, column + 1, periods) ?? NaN);
    const returns: ThirdMoment["returns"] = [readReturn(first), readReturn(first + 2), readReturn(first + 4)];
    const value = numbers.read(grid, row, first + 6, "needed");
    if (returns.some(Number.isNaN)) continue;

    const key = returns.sort((a, b) => a - b).join();
    const earlier = moments.get(key);
    if (!earlier) {
      moments.set(key, { returns, value });
      rowOf.set(key, row);
    } else if (Math.abs(earlier.value - value) > AGREEMENT * Math.abs(value)) {
      const earlierRow = rowOf.get(key);
      const place = earlierRow === undefined ? "CapBud_Skewness" : grid.describe(earlierRow, first + 6);
      notes.refuseCell(
        grid,
        row,
        first + 6,
        () => `${place} gives this moment as ${earlier.value}, not ${value}. Give each triple once.`,
      );
    } else {
      notes.warnCell(grid, row, first + 6, "a moment given twice with the same value was counted once");
    }
  }
}
