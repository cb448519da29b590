import { areaAddress } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import type { Area, Outline } from "../../sheet/port";
import { labelKey, labelText } from "../cells/labels";
import { isWithin } from "../cells/sheet";
import type { Sheet } from "../cells/sheet";
import type { Question } from "../choices";
import { inputsForHeader } from "../inputs/suggest";
import { KEY_INPUTS } from "../structure/namedTable";
import { numbersOf } from "./columns";
import type { Column, ProjectTable } from "./columns";
import { areaAround, flagFor } from "./findings";
import { periodOf, withoutPeriod } from "./periods";
import { findTables } from "./tables";

/** A table that has both costs and values scores at least this. */
const WHOLE = 20;

/** How much a table looks like one of projects. */
function scoreOf({ columns, label, projectRows }: ProjectTable): number {
  const numeric = columns.filter((column) => column !== label && column.isNumeric);
  const periods = numeric.filter(({ isBarePeriod, suggests }) => isBarePeriod || suggests.includes("CashFlows"));
  const suggests = (test: (input: string) => boolean) => numeric.some((column) => column.suggests.some(test));
  const hasCost = suggests((input) => input === "Outlays");
  const hasValue = suggests((input) => input !== "Outlays" && (KEY_INPUTS as string[]).includes(input));
  const areFlows = periods.length > 1 && numbersOf(periods[0]).some((value) => value < 0);
  const parts = Math.min(2, Number(hasCost) + Number(hasValue) + (areFlows ? 2 : Number(periods.length > 1)));
  // Labels that are headers or periods show a table that lies the other way, or one of something else.
  const texts = label.cells.slice(0, 50).map(labelText);
  const isHeader = (text: string) =>
    inputsForHeader(withoutPeriod(text)).some(
      (input) => KEY_INPUTS.includes(input) && !/^(?:investment|capex|capital) ?\d+$/i.test(text),
    );
  const isPeriod = (text: string) =>
    /\p{L}{2}|^20\d\d$/u.test(text) && periodOf(text) !== null && withoutPeriod(text) === "";
  if (texts.filter((text) => isHeader(text) || isPeriod(text)).length >= texts.length / 2) return 0;
  if (parts === 0 && numeric.filter(({ isDense }) => isDense).length < 2) return 0;
  const size = Math.min(projectRows.length, 100) / 100;
  return (
    10 * parts +
    Number(hasCost) +
    Number(hasValue) +
    2 * Number(label.suggests.includes("Projects")) +
    Number(!label.isNumeric) +
    size -
    5 * Number(label.cells.some((cell) => /^(?:npv|net present value)\b/.test(labelKey(cell))))
  );
}

function overlap(a: Area, b: Area): boolean {
  const shareRows = a.row < b.row + b.rowCount && b.row < a.row + a.rowCount;
  return a.sheet === b.sheet && shareRows && a.column < b.column + b.columnCount && b.column < a.column + a.columnCount;
}

const extentOf = (table: ProjectTable) =>
  areaAround(
    table,
    table.columns.filter(({ isDense }) => isDense),
  );

/** The tables of some sheets, the likeliest first. Of two readings of the same cells, only the likelier is kept. */
export function rankTables(sheets: Sheet[], outline: Outline): ProjectTable[] {
  const scored = sheets
    .flatMap((sheet) => [...findTables(sheet, outline.tables), ...findTables(sheet.turn(), [])])
    .map((table) => ({ table, score: scoreOf(table) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const kept: ProjectTable[] = [];
  for (const { table } of scored)
    if (!kept.some((other) => overlap(extentOf(other), extentOf(table)))) kept.push(table);
  return kept;
}

/** The table whose labels lie in an area, cut down to the rows of that area. */
export function tableAround(area: Area, tables: ProjectTable[]): { table: ProjectTable; label: Column } | null {
  for (const table of tables) {
    const [rows, columns] = [table.sheet.rowsOf(area), table.sheet.columnsOf(area)];
    const label = table.columns.find(({ index }) => index === columns.first && index === columns.last);
    const isHere = table.sheet.name === area.sheet && table.projectRows.some((row) => isWithin(row, rows));
    if (label && isHere) return { table, label };
  }
  return null;
}

/** The one table of projects, or the question of which it is. The sheet in front comes first. */
export function chooseTable(tables: ProjectTable[], activeSheet: string | null): ProjectTable | Question | null {
  const whole = tables.filter((table) => scoreOf(table) >= WHOLE);
  const pool = whole.length > 0 ? whole : tables;
  const inFront = pool.filter(({ sheet }) => sheet.name === activeSheet);
  const rivals = withoutCopies(inFront.length > 0 ? inFront : pool);
  if (whole.length === 0 || rivals.length < 2) return rivals.at(0) ?? null;

  const isBySheet = new Set(rivals.map(({ sheet }) => sheet.name)).size === rivals.length;
  const answers = rivals.map((table) => {
    const area = extentOf(table);
    const labels = areaAddress(areaAround(table, [table.label]));
    return {
      label: areaAddress(area),
      area,
      choices: isBySheet ? { sheet: area.sheet } : { sheet: area.sheet, set: { Projects: labels } },
    };
  });
  const flags = answers.map(({ choices }) =>
    choices.set ? flagFor("Projects", choices.set.Projects) : `--sheet ${quote(choices.sheet)}`,
  );
  const text = `Which table holds the projects? There are ${listOf(answers.map(({ label }) => label))}.`;
  return {
    text,
    refusal: `${text} Settle it with ${flags.slice(0, 4).join(" or ")}.`,
    address: answers[0].label,
    answers,
    typed: [],
  };
}

/** A ranking or a summary may repeat all the table's projects and some of its figures, and then says nothing new. */
function withoutCopies(tables: ProjectTable[]): ProjectTable[] {
  const factsOf = ({ label, columns }: ProjectTable) =>
    columns
      .filter(
        (column) =>
          column !== label &&
          column.isNumeric &&
          (column.isBarePeriod || column.suggests.some((input) => KEY_INPUTS.includes(input))),
      )
      .flatMap((column) =>
        numbersOf(column).map((value, k) => `${labelKey(label.cells[k])} ${labelKey(column.header)} ${value}`),
      );
  const facts = tables.map((table) => new Set(factsOf(table)));
  const isPartOf = (k: number, other: number) =>
    tables[k].projectRows.length === tables[other].projectRows.length &&
    (facts[k].size < facts[other].size || other < k) &&
    [...facts[k]].every((fact) => facts[other].has(fact));
  return tables.filter((_, k) => !tables.some((__, other) => other !== k && isPartOf(k, other)));
}
