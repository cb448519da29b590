import { labelKey } from "../cells/labels";
import { saysNpv } from "./columns";
import type { Column, ProjectTable } from "./columns";
import { areasOf } from "./findings";
import type { Findings } from "./findings";
import { barePeriods, headedAs } from "./series";

/** The tables that list the very same projects as one does, in any order. */
export function siblingsOf(table: ProjectTable, tables: ProjectTable[]): ProjectTable[] {
  const keyOf = ({ label }: ProjectTable) => String(label.cells.map(labelKey).sort());
  return tables.filter((other) => other !== table && keyOf(other) === keyOf(table));
}

/** Where costs and NPVs are in two tables, the one with the costs is the table of projects, since it has the budgets. */
export function withCosts(table: ProjectTable, tables: ProjectTable[]): ProjectTable {
  const hasCosts = ({ columns }: ProjectTable) => headedAs("Outlays", columns).length + barePeriods(columns).length > 0;
  const others = siblingsOf(table, tables).filter(hasCosts);
  return !hasCosts(table) && others.length === 1 ? others[0] : table;
}

/** Takes the one NPV that another table gives, with its labels, by which its rows are matched. */
export function takeValueBeside(siblings: ProjectTable[], findings: Findings): void {
  const found = siblings.flatMap((table) =>
    headedAs("NPV", table.columns)
      .filter(saysNpv)
      .map((column): [ProjectTable, Column] => [table, column]),
  );
  if (found.length !== 1) return;
  const [[table, column]] = found;
  const areas = areasOf(table, [table.label, column], table.projectRows[0], table.lastRow);
  findings.take("NPV", { areas }, column.header);
}
