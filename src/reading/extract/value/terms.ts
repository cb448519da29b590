import type { Term } from "../../../model/model";
import { sequence } from "../../../sheet/sequence";
import type { Context } from "../context";
import { openRecords, readEntries, valueRecords } from "../records";

export function readTerms({ source, projects }: Context): Term[] {
  const { notes, numbers } = source;
  const lying = source.grid("Terms");
  const format = valueRecords(4, (cell) => projects.labels.find(cell) !== undefined);
  const records = lying && openRecords(notes, lying, format);
  if (!records) return [];

  const { grid, rows, first } = records;
  const projectColumns = sequence(3, first);
  return rows.flatMap((row) => {
    const named = readEntries(notes, grid, row, projectColumns, projects);
    const value = numbers.read(grid, row, first + 3, "needed");
    if (!named) return [];
    const distinct = [...new Set(named)].sort((a, b) => a - b);
    if (distinct.length < named.length)
      notes.warnCell(grid, row, first, "a project named twice in a row was counted once");
    return [{ projects: distinct, value }];
  });
}
