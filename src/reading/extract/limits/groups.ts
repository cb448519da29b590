import { seriesAxis } from "../ranges/axis";
import { once } from "../context";
import { openColumns } from "../projectCells";
import { readSets } from "../readDeclared";
import type { LabelledSet } from "../readDeclared";

/** The groups of each column of `CapBud_Groups`, by their labels' keys. Null if it is absent or has problems. */
export const groupsOf = once(({ source, projects }): Map<string, LabelledSet>[] | null => {
  const table = openColumns(source, "Groups", projects, seriesAxis("grouping"));
  const groupings = table?.columns.map((column) => readSets(source, table, column));
  return groupings && !source.notes.faults.has("Groups") ? groupings : null;
});
