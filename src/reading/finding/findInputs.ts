import { LIMITS } from "../../sheet/limits";
import { countOf } from "../../sheet/phrases";
import type { Outline } from "../../sheet/port";
import { isWithin } from "../cells/sheet";
import type { Sheet } from "../cells/sheet";
import type { Choices } from "../choices";
import { checkBudget } from "./budgetChecks";
import { findBudgets, spendingOf } from "./budgets";
import { findCaptions } from "./captions";
import { addCautions } from "./cautions";
import { chooseTable, rankTables, tableAround } from "./chooseTable";
import { describeColumns } from "./columns";
import type { ProjectTable } from "./columns";
import type { Findings } from "./findings";
import { checkFlowPeriods } from "./flowChecks";
import { findLimitRows } from "./foot";
import { parseRanges, takeGiven } from "./given";
import { explainNoTable } from "./noTable";
import { findMoney } from "./money";
import { findOptionSets } from "./optionSets";
import { findOtherColumns } from "./otherColumns";
import { findResources } from "./resources";
import { findSettings } from "./settings";
import { siblingsOf, withCosts } from "./siblings";
import { listUnusedColumns } from "./unreadColumns";

/** Finds the table of projects, and on it and around it every input that is neither named nor given. */
export function findInputs(
  sheets: Sheet[],
  outline: Outline,
  choices: Choices,
  findings: Findings,
): ProjectTable | null {
  const all = outline.sheets.map(({ name }) => name);
  const searched = sheets.filter(({ name }) => choices.sheet === undefined || name === choices.sheet);
  const tables = rankTables(searched, outline);
  const table = findTable(tables, outline, choices, findings);
  const home = table?.sheet.name ?? choices.sheet ?? outline.activeSheet ?? sheets.at(0)?.name ?? null;
  if (table && table.projectRows.length > LIMITS.projects) {
    const message = `The table has more than ${countOf(LIMITS.projects, "project")}, which is the limit. Use fewer, or check where it ends.`;
    findings.problems.push({
      message,
      address: table.sheet.address(table.projectRows[LIMITS.projects], table.label.index),
    });
  }
  if (findings.questions.length + findings.problems.length > 0) return null;
  takeGiven(choices, table, { all, home }, findings);
  if (!table && !findings.has("Projects")) findings.problems.push(...explainNoTable(searched));
  if (!table) return null;

  const given = findings.columnsOf("Projects", table);
  const labelled = given.length === 1 ? { ...table, label: given[0] } : table;
  findings.take("Projects", { columns: [labelled.label] });
  findMoney(labelled, siblingsOf(table, tables), findings);
  findOptionSets(labelled, findings);
  findOtherColumns(labelled, findings);
  const captions = findCaptions(sheets, labelled);
  findSettings(labelled, findings, captions);
  // A setting may give a column its use, as limits by group do for the groups.
  findOtherColumns(labelled, findings);
  const limitRows = findLimitRows(labelled, spendingOf(labelled, findings));
  if (findings.has("Outlays", "CashFlows")) {
    findBudgets(labelled, findings, limitRows, captions, sheets);
    findResources(labelled, findings, limitRows, captions);
    checkBudget(labelled, findings, sheets);
    checkFlowPeriods(labelled, findings);
    if (findings.questions.length === 0) addCautions(labelled, findings, captions);
  }
  listUnusedColumns(labelled, findings);
  return labelled;
}

function findTable(
  tables: ProjectTable[],
  outline: Outline,
  choices: Choices,
  findings: Findings,
): ProjectTable | null {
  const home = choices.sheet ?? tables.at(0)?.sheet.name ?? null;
  const text = choices.set?.Projects ?? "";
  const isHeader = tables.some(({ columns }) => columns.some(({ header }) => header === text));
  const areas = isHeader ? null : parseRanges(text, { all: outline.sheets.map(({ name }) => name), home });
  if (!areas) {
    const chosen = chooseTable(tables, outline.activeSheet);
    if (chosen && "refusal" in chosen) findings.questions.push(chosen);
    return chosen && "refusal" in chosen ? null : chosen && withCosts(chosen, tables);
  }

  // The analyst's own range says which rows are projects.
  const around = areas.length === 1 ? tableAround(areas[0], tables) : null;
  if (!around) return null;
  const { sheet, headerRows, projectRows, columns: whole } = around.table;
  const span = sheet.rowsOf(areas[0]);
  const rows = projectRows.filter((row) => isWithin(row, span));
  if (rows.length === projectRows.length && span.last <= around.table.lastRow) return around.table;
  const columns = describeColumns(
    sheet,
    whole.map(({ index }) => index),
    headerRows,
    rows,
  );
  const lastRow = Math.min(span.last, sheet.extent.rowCount - 1);
  return {
    sheet,
    headerRows,
    columns,
    label: columns[whole.indexOf(around.label)],
    projectRows: rows,
    lastRow,
    firstRow: rows[0] === projectRows[0] ? undefined : rows[0],
  };
}
