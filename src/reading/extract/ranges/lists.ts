import { Labels, isError, labelKey, labelText } from "../../../sheet/labels";
import { LIMITS } from "../../../sheet/limits";
import { isCalendar } from "../../../sheet/periods";
import { countOf, quote } from "../../../sheet/phrases";
import { definedName } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import { Notes } from "../notes";
import { explainError } from "../numbers";
import { Source } from "../source";
import { seriesAxis } from "./axis";
import type { Axis, Lines } from "./axis";
import { Grid } from "./grid";
import { DEEPEST_MARGIN } from "./margins";

/** Without `CapBud_Periods`, the returns settle how many there are. */
export function readPeriods(source: Source): Axis {
  const grid = source.grid("Periods");
  const all = grid && openList(source, grid, "period", LIMITS.periods);
  const list = all && all.rows.length > 1 && all.grid.means(cellsOf(all)[0], "heading") ? withoutFirst(all) : all;
  const labels = list && readLabels(source, list, "period", LIMITS.periods);
  if (!labels) return seriesAxis("period", { keepsBlanks: true });
  return seriesAxis("period", {
    count: labels.texts.length,
    labels,
    list,
    countedBy: list.grid.name,
    labelledBy: list.grid.name,
  });
}

/** Whether the periods that a range implies are within the limit. */
export function checkPeriodCount(source: Source, input: InputName, count: number): boolean {
  if (count <= LIMITS.periods) return true;
  const sizes = `${countOf(count, "period")}, and the limit is ${LIMITS.periods}`;
  source.refuse(input, `${definedName(input)} has ${sizes}. Use longer periods, or check where the range ends.`);
  return false;
}

export function cellsOf({ grid, rows }: Lines) {
  return rows.map((row) => grid.cell(row, grid.filledColumns[0]));
}

export function withoutFirst({ grid, rows }: Lines, count = 1): Lines {
  return { grid, rows: rows.slice(count) };
}

function refuseLength(source: Source, { grid, rows }: Lines, noun: string, most: number): null {
  const sizes = `${countOf(rows.length, noun)}, and the limit is ${countOf(most, noun)}`;
  source.refuse(grid.input, `${grid.name} lists ${sizes}. Use fewer, or check where the range ends.`);
  return null;
}

export function openList(source: Source, lying: Grid, noun: string, most: number): Lines | null {
  const grid = lying.filledColumns.length > 1 ? lying.turn() : lying;
  if (grid.filledColumns.length > 1) {
    const size = `${lying.filledRows.length} rows and ${lying.filledColumns.length} columns`;
    source.refuse(grid.input, `${grid.name} fills ${size}. Point it at the one row or column of ${noun} labels.`);
    return null;
  }
  const list = { grid, rows: grid.filledRows };
  // Headings and a total may still come off.
  return list.rows.length > most + DEEPEST_MARGIN + 1 ? refuseLength(source, list, noun, most) : list;
}

export function readLabels(source: Source, list: Lines, noun: string, most: number): Labels | null {
  const { notes } = source;
  const { grid, rows } = list;
  if (rows.length > most) return refuseLength(source, list, noun, most);
  const column = grid.filledColumns[0];
  const cells = cellsOf(list);
  const labels = new Labels(cells.map(labelText));
  const seen = new Set<string>();
  cells.forEach((cell, k) => {
    const refuse = (cause: string) => notes.refuseCell(grid, rows[k], column, () => cause);
    if (isError(cell)) refuse(explainError(cell));
    else if (seen.has(labelKey(cell)))
      refuse(`${quote(labelText(cell))} is listed twice. Give each ${noun} its own label.`);
    else if (typeof cell === "string" && cell !== labelText(cell)) {
      notes.warnCell(grid, rows[k], column, "spaces around labels were dropped");
    }
    seen.add(labelKey(cell));
  });
  if (!grid.settled) warnOfSkipped(notes, list);
  notes.shapes.set(grid.input, countOf(rows.length, noun));
  return labels;
}

function warnOfSkipped(notes: Notes, { grid, rows }: Lines): void {
  const kept = new Set(rows);
  const skipped = cellsOf({ grid, rows: grid.filledRows.filter((row) => !kept.has(row)) });
  const changes = skipped.map((cell) => `${quote(labelText(cell))} was taken for a heading or total and left out`);
  if (grid.rowCount > grid.filledRows.length) changes.push("spare blank cells were skipped");
  if (changes.length > 0) notes.warn(`${grid.name}: ${changes.join("; ")}.`, grid.address);
}

/** The first labels of the periods, running on past the last: by years where they are years, else by number. */
export function periodLabels(declared: string[], count: number): string[] {
  const last = Number(declared.at(-1));
  const areYears = declared.length > 0 && isCalendar([declared[0]]) && isCalendar(declared);
  return Array.from(
    { length: count },
    (_, t) => declared[t] ?? String(areYears ? last + t + 1 - declared.length : t + 1),
  );
}
