import { quote } from "../../sheet/phrases";
import { Labels, isWord, labelText } from "../cells/labels";
import type { InputName } from "../inputs/inputs";
import { isFigure } from "./cellKinds";
import type { Frame } from "./frame";
import type { Structure } from "./structure";
import { classifyRows } from "./rows";
import type { Row } from "./rows";
import { covers } from "./strips";
import type { Strip } from "./strips";
import { numbersAt } from "./sums";

/** How many rows before and after its ranges a table is looked at. */
export const ROWS_AROUND = 12;
const SAYS_NO_CANDIDATE =
  /\b(?:reject|cancel|withdraw|exclud|declin|dropp|shelv|defer|complete|closed|on hold|not (?:approv|proceed|select|fund))/i;
const SAYS_COMPARISON = /^(?:e\.g\.|example\b|(?:last|prior|previous) year|(?:current|existing) (?:plan|portfolio)|%)/i;

type NameOf = (input: InputName) => string;

/** Tells of each row that was left out on a guess, or that has two readings. */
export function reportRows({ sheet, key, projectRows, warnings, problems }: Structure, rows: Row[]): void {
  const projects = new Set(projectRows);
  const headsProjects = (row: number) => projects.has(row + 1) && !projects.has(row - 1);
  for (const { row, kind, guess, doubt } of rows) {
    const address = sheet.address(row, key.label);
    const name = quote(labelText(sheet.cell(row, key.label)));
    if (doubt) problems.push({ input: "Projects", message: doubt, address });
    else if (guess) warnings.push({ message: guess, address });
    else if (
      kind === "bare" &&
      !projects.has(row) &&
      !headsProjects(row) &&
      (projects.has(row - 1) || projects.has(row + 1))
    ) {
      warnings.push({ message: `${name} has no figures, and was left out.`, address });
    }
  }
  for (const { row } of rows.filter((each) => each.kind === "bare" && projects.has(each.row + 1))) {
    const heading = labelText(sheet.cell(row, key.label));
    if (projects.has(row) || !SAYS_NO_CANDIDATE.test(heading)) continue;
    const message = `The ${sheet.rowWord}s under ${quote(heading)} were read as projects like the others. Move them away if they are not to be chosen.`;
    warnings.push({ message, address: sheet.address(row, key.label) });
  }
  const isUnnamed = ({ row, guess }: Row) => guess !== undefined && sheet.cell(row, key.label) === null;
  const emptied = rows.find(({ row, kind }) => kind === "bare" && projects.has(row));
  const unnamed = rows.find(isUnnamed);
  if (emptied && unnamed) {
    const name = quote(labelText(sheet.cell(emptied.row, key.label)));
    const cause = `${name} has no figures, and another ${sheet.rowWord} has figures but no name`;
    const message = `The projects and their figures do not line up: ${cause}. Put each project's figures beside it.`;
    problems.push({ input: "Projects", message, address: sheet.address(unnamed.row, key.label) });
  }
  const beyond = rows.find(({ kind }) => kind === "beyond");
  if (!beyond) return;
  const name = quote(labelText(sheet.cell(beyond.row, key.label)));
  const remedy = "Give it the same headers if it is a project, or end the ranges before it.";
  const message = `${name} stands under other headers than the projects before it. ${remedy}`;
  problems.push({ input: "Projects", message, address: sheet.address(beyond.row, key.label) });
}

export function reportShortRanges(structure: Structure, strips: Strip[], nameOf: NameOf): void {
  const { sheet, key, projectRows, problems } = structure;
  for (const strip of strips) {
    const missed = projectRows.find((row) => !covers(strip, row));
    if (missed === undefined) continue;
    const project = quote(labelText(sheet.cell(missed, key.label)));
    const other = strips.find((each) => covers(each, missed))?.input ?? "Projects";
    const message = `${nameOf(strip.input)} leaves out the ${sheet.rowWord} of ${project}, which ${nameOf(other)} takes in. Make them cover the same projects.`;
    problems.push({ input: strip.input, message, address: sheet.address(missed, strip.columns[0]) });
  }
}

/** Projects just before, between or after the ranges are easily added and then missed. */
export function reportOutsiders(structure: Structure, after: Row[], frame: Frame, nameOf: NameOf): void {
  const { sheet, key, headerRows, warnings } = structure;
  const { first } = frame.rows;
  const isFilled = (row: number) =>
    [key.label, ...key.figures.flat()].some((column) => sheet.cell(row, column) !== null);
  let top = first;
  while (headerRows.length === 0 && top > Math.max(0, first - ROWS_AROUND) && isFilled(top - 1)) top--;
  const before = top < first ? classifyRows({ ...frame, rows: { first: top, last: first - 1 } }) : [];
  const isWhole = (row: number) => key.figures.every((columns) => columns.some((c) => isFigure(sheet.cell(row, c))));
  const gap = after.find(
    ({ row }) => row > (structure.projectRows.at(-1) ?? 0) && !isFilled(row) && !isFilled(row + 1),
  );
  for (const { row, kind } of [...before, ...after]) {
    if (kind !== "project" || !isWhole(row) || row > (gap?.row ?? Infinity)) continue;
    const name = quote(labelText(sheet.cell(row, key.label)));
    const message = `${name} looks like a project, but lies just outside ${nameOf("Projects")} and was left out. Extend the ranges if it is one.`;
    warnings.push({ message, address: sheet.address(row, key.label) });
  }
}

/** A range may share its rows with the projects and yet belong to a second table, which lists them in another order. */
export function reportOtherOrder({ sheet, key, projectRows, columns, problems }: Structure, nameOf: NameOf): void {
  const labels = new Labels(projectRows.map((row) => labelText(sheet.cell(row, key.label))));
  for (const [input, [first]] of columns) {
    let column = first - 1;
    while (column > key.label && projectRows.some((row) => isFigure(sheet.cell(row, column)))) column--;
    const cells = projectRows.map((row) => sheet.cell(row, column));
    const entries = new Set(cells.map((cell) => (isWord(cell) ? labels.find(cell) : undefined)));
    const moved = cells.findIndex((cell, k) => labels.find(cell) !== k);
    if (moved < 0 || entries.has(undefined) || entries.size < cells.length) continue;
    const message = `${nameOf(input)} is ambiguous: the labels before it list the projects in another order. Include them in the range.`;
    problems.push({ input, message, address: sheet.address(projectRows[moved], column) });
  }
}

/** A project whose cost was forgotten would be chosen for nothing. Beside mean returns, a blank outlay has always been 0. */
export function reportMissingCosts({ sheet, key, projectRows, columns, problems }: Structure): void {
  const [outlays, values] = [columns.get("Outlays"), columns.get("NPV") ?? columns.get("Inflows")];
  if (!outlays || !values || !key.figures.includes(outlays)) return;
  const isBlank = (row: number, some: number[]) => some.every((column) => sheet.cell(row, column) === null);
  for (const row of projectRows.filter((each) => isBlank(each, outlays) && !isBlank(each, values)).slice(0, 25)) {
    const message = `${quote(labelText(sheet.cell(row, key.label)))} has no cost. Type its cost, even if it is 0.`;
    problems.push({ input: "Outlays", message, address: sheet.address(row, outlays[0]) });
  }
}

/** A first or last row that is unlike the projects may be a line of weights, factors or comparisons. */
export function reportOddEnds({ sheet, key, projectRows, totalRows, warnings }: Structure): void {
  if (projectRows.length < 4) return;
  const sizeOf = (row: number) =>
    Math.max(...numbersAt(sheet, row, key.figures.flat()).map((value) => Math.abs(value) || 0));
  const least = Math.min(...projectRows.slice(1, -1).map(sizeOf));
  const last = projectRows[projectRows.length - 1];
  for (const row of [projectRows[0], last]) {
    const label = labelText(sheet.cell(row, key.label));
    const isTiny = sizeOf(row) > 0 && sizeOf(row) < least / 50;
    const isPastTotal = row === last && totalRows.includes(row - 1) && totalRows[0] > projectRows[0];
    if (!isTiny && !isPastTotal && !SAYS_COMPARISON.test(label)) continue;
    const message = `${quote(label)} is unlike the other projects, and was read as one. Move it away if it is none.`;
    warnings.push({ message, address: sheet.address(row, key.label) });
  }
}
