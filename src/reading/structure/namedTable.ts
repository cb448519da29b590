import type { Area } from "../../sheet/port";
import { labelKey } from "../cells/labels";
import { isWithin } from "../cells/sheet";
import type { Sheets } from "../cells/sheet";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { isFigure } from "./cellKinds";
import type { Frame } from "./frame";
import { headerRowsAbove, headsLabels } from "./headers";
import {
  ROWS_AROUND,
  reportMissingCosts,
  reportOddEnds,
  reportOtherOrder,
  reportOutsiders,
  reportRows,
  reportShortRanges,
} from "./reports";
import { classifyRows } from "./rows";
import type { Row } from "./rows";
import { covers, findList, hasNumber, holdsFigures, stripOf } from "./strips";
import type { List, Strip } from "./strips";
import type { Structure } from "./structure";

/** What every project has: a cost and a value. These tell projects from the other rows. */
export const KEY_INPUTS: InputName[] = ["Outlays", "NPV", "Means", "CashFlows", "Inflows"];
/** Inputs that have a row or a column for each project, though they are no columns of the table. */
const COUNTING_PROJECTS: InputName[] = ["Correlation", "Covariance", "Scenarios"];
const NAMING_PROJECTS: InputName[] = ["Rules", "Terms", "ThirdMoments"];

/** Where each input's cells are, in the order in which its areas were written. */
export type Places = Map<InputName, Area[]>;

export function liesByProject(input: InputName): boolean {
  return input !== "Projects" && describeInput(input).form.startsWith("column");
}

/** Null unless the projects are one row or column, with the figures of some input beside them. */
export function readStructure(places: Places, sheets: Sheets, nameOf: (input: InputName) => string): Structure | null {
  const list = findList(places.get("Projects") ?? [], sheets);
  if (!list) return null;
  const { sheet } = list;
  let strips = [...places].flatMap(([input, areas]) =>
    liesByProject(input) ? (stripOf(input, areas, list) ?? []) : [],
  );
  for (;;) {
    const hasNumbers = ({ columns }: Strip) => list.filled.some((row) => hasNumber(sheet, row, columns));
    const keyStrips = strips.filter((strip) => KEY_INPUTS.includes(strip.input) && hasNumbers(strip));
    if (keyStrips.length === 0) return null;
    const frame = frameOf(list, keyStrips, places, strips);
    const rows = classifyRows(frame);
    const isInside = ({ row }: Row) => [list, ...keyStrips].some((strip) => covers(strip, row));
    const isBareProject = bareProjects(rows, list, places, strips, sheets);
    const projectRows = rows
      .filter((row) => isInside(row) && (row.kind === "project" || isBareProject(row)))
      .map(({ row }) => row);

    // A range that is blank beside some projects and does not reach them is a block of its own.
    const isApart = (strip: Strip) =>
      projectRows.some((row) => !covers(strip, row)) &&
      projectRows.every((row) => covers(strip, row) || !strip.columns.some((c) => isFigure(sheet.cell(row, c)))) &&
      holdsFigures(strip.input);
    if (projectRows.length === 0) return null;
    if (strips.some(isApart)) {
      strips = strips.filter((strip) => !isApart(strip));
      continue;
    }
    const firstRow = rows.find(({ kind }) => !["blank", "title", "header"].includes(kind))?.row ?? projectRows[0];
    const structure: Structure = {
      sheet,
      key: frame,
      headerRows: headerRowsAbove(sheet, firstRow, frame),
      projectRows,
      columns: new Map(strips.map(({ input, columns }) => [input, columns])),
      totalRows: rows.filter((row) => row.kind === "total" && isInside(row)).map(({ row }) => row),
      warnings: [],
      problems: [],
    };
    reportRows(structure, rows.filter(isInside));
    reportShortRanges(structure, [list, ...strips], nameOf);
    reportOtherOrder(structure, nameOf);
    reportMissingCosts(structure);
    reportOddEnds(structure);
    reportOutsiders(
      structure,
      rows.filter((row) => !isInside(row)),
      frame,
      nameOf,
    );
    return structure;
  }
}

function frameOf(list: List, keyStrips: Strip[], places: Places, strips: Strip[]): Frame {
  const { sheet } = list;
  const spans = [list, ...keyStrips].flatMap(({ rows }) => rows);
  const last = Math.min(Math.max(...spans.map((span) => span.last)) + ROWS_AROUND, sheet.extent.rowCount - 1);
  const figures = keyStrips.map(({ columns }) => columns);
  const isOnTable = (input: InputName) => [list, ...strips].some((strip) => strip.input === input);
  const taken = [...places]
    .flatMap(([input, areas]) => (isOnTable(input) || input === "Periods" ? [] : areas))
    .filter((area) => area.sheet === sheet.name && figures.flat().some((c) => isWithin(c, sheet.columnsOf(area))))
    .map((area) => sheet.rowsOf(area));
  return {
    sheet,
    rows: { first: Math.min(...spans.map((span) => span.first)), last },
    label: list.columns[0],
    figures,
    isTaken: (row) => covers({ rows: taken }, row),
  };
}

/** A label with no figures is a project where something else counts on it, or where blank returns mean 0. */
function bareProjects(rows: Row[], list: List, places: Places, strips: Strip[], sheets: Sheets): (row: Row) => boolean {
  const { sheet } = list;
  const cellsOf = (input: InputName) =>
    (places.get(input) ?? []).flatMap((area) => sheets.get(area.sheet).cellsIn(area).flat());
  const isElsewhere = (input: InputName) =>
    (liesByProject(input) || COUNTING_PROJECTS.includes(input)) &&
    !strips.some((strip) => strip.input === input) &&
    (places.get(input) ?? []).some(({ rowCount, columnCount }) => rowCount * columnCount > 1);
  const isCounted = [...places.keys()].some(isElsewhere);
  const kinds = new Map(rows.map(({ row, kind }) => [row, kind]));
  const footRow = rows.find(({ kind }) => kind === "total" || kind === "foot")?.row ?? Infinity;
  let mentioned: Set<string> | undefined;
  return ({ row, kind }) => {
    const label = sheet.cell(row, list.columns[0]);
    if (kind !== "bare" || !covers(list, row) || (row === list.filled[0] && headsLabels(label))) return false;
    if (isCounted || strips.some(({ columns }) => columns.some((column) => sheet.cell(row, column) !== null)))
      return true;
    mentioned ??= new Set(NAMING_PROJECTS.flatMap(cellsOf).map(labelKey));
    if (mentioned.has(labelKey(label))) return true;
    // The first release read every such label as a project, and its results must not go out of date.
    if (places.has("Means") && places.has("Utility") && row < footRow) return true;
    let before = row - 1;
    while (kinds.get(before) === "bare") before--;
    return places.has("Means") && kinds.get(before) === "project";
  };
}
