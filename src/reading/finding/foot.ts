import type { Cell } from "../../sheet/port";
import { sequence } from "../cells/grid";
import { isWord, labelKey, labelText } from "../cells/labels";
import { isFigure, isSign, saysLimit, saysStatistic } from "../structure/cellKinds";
import { headsLabels } from "../structure/headers";
import { isOwnHeading, suggestedByCaption } from "./captions";
import { areWholePeriods, periodOf } from "./periods";
import type { Column, ProjectTable } from "./columns";

/** How many rows before and after a table may hold its limits. */
const FOOT_REACH = 12;

/** A row before or after the projects that holds limits, each in the column that it limits. */
export interface LimitRow {
  row: number;
  caption: string;
  /** Whether signs such as <= stand in the row before it. */
  hasSigns: boolean;
  columns: Column[];
}

export function findLimitRows(table: ProjectTable, spending: Column[]): LimitRow[] {
  const { sheet, headerRows, projectRows, lastRow, label } = table;
  const projects = new Set(projectRows);
  const first = Math.max(0, headerRows[0] - FOOT_REACH);
  const rows = sequence(lastRow + FOOT_REACH + 1 - first, first).filter(
    (row) => !projects.has(row) && !headerRows.includes(row),
  );
  return rows.flatMap((row) => {
    const columns = table.columns.filter(
      (column) =>
        column !== label &&
        column.isNumeric !== column.cells.every((cell) => cell === null) &&
        isFigure(sheet.cell(row, column.index)),
    );
    // A sign after a figure compares it with the next one, whatever columns they stand under.
    if (columns.length === 0 || columns.some(({ index }) => isSign(sheet.cell(row, index + 1)))) return [];
    const before = [
      ...(label.index > columns[0].index ? [label.index] : []),
      ...sequence(columns[0].index).reverse(),
    ].filter((c) => isWord(sheet.cell(row, c)) && !isSign(sheet.cell(row, c)));
    const textAt = (c: number) => labelText(sheet.cell(row, c));
    // In a table that lies across, a caption may be in two cells, as "Capital" over "Available" is.
    const wholeText = before.slice(0, 2).reverse().map(textAt).join(" ");
    const saysMost = (text: string) =>
      (saysLimit(text) && !/^min/i.test(text)) ||
      suggestedByCaption(text).some((input) => /Budget(s|$)|Limits$/.test(input));
    const caption = [wholeText, ...before.slice(0, 2).map(textAt)].find(saysMost);
    const hasSigns = columns.some(({ index }) => isSign(sheet.cell(row - 1, index)));
    if (caption === undefined && !hasSigns) return [];
    // A "Max" with a figure under every column, the value's too, is a statistic.
    if (saysStatistic(caption ?? null) && columns.some(({ suggests }) => suggests.includes("NPV"))) return [];
    if (!hasSigns && standsByCaption(table, row, before[0], spending)) return [];
    return [{ row, caption: caption ?? wholeText, hasSigns, columns }];
  });
}

/** In "Budget, 20700" the amounts follow their caption, and which columns they stand under is chance. */
function standsByCaption(table: ProjectTable, row: number, caption: number, spending: Column[]): boolean {
  const { sheet, columns } = table;
  if (suggestedByCaption(labelText(sheet.cell(row, caption))).length === 0) return false;
  let count = 0;
  while (isFigure(sheet.cell(row, caption + count + 1))) count++;
  const run = sequence(count, caption + 1);
  if (count > 1 && hasOwnHeaders(table, row, caption, run)) return true;
  // In "Budget, 800, 1000, 1200" the amounts run on under columns that nothing could limit.
  const next = (spending.at(0)?.index ?? 0) + 1;
  const limitsNothing = columns.find(({ index }) => index === next)?.suggests.includes("NPV") ?? true;
  if (spending.length === 1 && run.includes(next - 1) && run.includes(next) && limitsNothing) return true;
  const isUnderSpending = spending.every(({ index }) => isFigure(sheet.cell(row, index)));
  const goesOn = spending.some(({ index }) => index > caption + count && isFigure(sheet.cell(row, index)));
  return !isUnderSpending && !goesOn && (count === 1 || count === spending.length);
}

/** Whether the row before some figures heads them with other periods or words than the table's columns have. */
function hasOwnHeaders(table: ProjectTable, row: number, caption: number, run: number[]): boolean {
  const { sheet, headerRows, projectRows, columns } = table;
  if (headerRows.includes(row - 1) || projectRows.includes(row - 1)) return false;
  const above = run.map((column) => sheet.cell(row - 1, column));
  const under = run.map((index) => columns.find((column) => column.index === index));
  const isSame = (cell: Cell, k: number) => {
    const period = periodOf(labelText(cell));
    return under[k]?.aliases.includes(labelKey(cell)) || (period !== null && period.key === under[k]?.period?.key);
  };
  if (above.every(isSame)) return false;
  const corner = sheet.cell(row - 1, caption);
  if (above.every(isOwnHeading)) return under.every((column) => column?.period);
  return (corner === null || headsLabels(corner)) && areWholePeriods(above);
}
