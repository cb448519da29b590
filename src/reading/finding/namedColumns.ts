import { sequence } from "../cells/grid";
import type { Sheets } from "../cells/sheet";
import { definedName } from "../inputs/inputs";
import { readStructure } from "../structure/namedTable";
import type { Places } from "../structure/namedTable";
import { describeColumns } from "./columns";
import type { ProjectTable } from "./columns";

/** The table on which named inputs lie, with the columns beside them that have no name. */
export function tableOfNames(places: Places, sheets: Sheets): ProjectTable | null {
  const structure = readStructure(places, sheets, definedName);
  if (!structure) return null;
  const { sheet, key, headerRows, projectRows } = structure;
  const named = [key.label, ...[...structure.columns.values()].flat()];
  const isHeaded = (column: number) => headerRows.some((row) => sheet.cell(row, column) !== null);
  let [first, last] = [Math.min(...named), Math.max(...named)];
  while (first > 0 && isHeaded(first - 1)) first--;
  while (isHeaded(last + 1) || isHeaded(last + 2)) last++;
  const isUsed = (column: number) => isHeaded(column) || projectRows.some((row) => sheet.cell(row, column) !== null);
  const columns = describeColumns(sheet, sequence(last + 1 - first, first).filter(isUsed), headerRows, projectRows);
  const label = columns.find(({ index }) => index === key.label);
  return label
    ? { sheet, headerRows, label, columns, projectRows, lastRow: projectRows[projectRows.length - 1] }
    : null;
}
