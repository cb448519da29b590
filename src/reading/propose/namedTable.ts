import { isFigure, labelKey } from "../../sheet/labels";
import type { Area } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { FOOT_REACH } from "../account/figures";
import { contains, sizeOf } from "../cells/areas";
import { Sheet, Sheets } from "../cells/sheet";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { Frame } from "./frame";
import { headerRowsAbove, isFirstProject, isHeaderRow } from "./headers";
import type { KeyColumns } from "./headers";
import { covers, findList, hasNumber, holdsFigures, stripOf } from "./strips";
import type { LabelStrip, Strip } from "./strips";
import { KEY_INPUTS, headsLabels, isCaption, saysBudget, totalWord } from "./suggest";

/** Inputs that have a row or a column for each project, though they are no columns of the table. */
const COUNTING_PROJECTS: InputName[] = ["Correlation", "Covariance", "Scenarios"];
const NAMING_PROJECTS: InputName[] = ["Rules", "Terms", "ThirdMoments"];

/** Where each named or given input's cells are, in the order in which its areas were written. */
export type Places = Map<InputName, Area[]>;

export function liesByProject(input: InputName): boolean {
  return input !== "Projects" && describeInput(input).form.startsWith("column");
}

/** The ranges that lie beside a list of projects. One that is blank beside projects that it misses is a block of its own. */
export function stripsBeside(list: LabelStrip, places: Places): Strip[] {
  const { sheet } = list;
  const strips = [...places].flatMap(([input, areas]) =>
    liesByProject(input) ? (stripOf(input, areas, list) ?? []) : [],
  );
  const keys = strips.filter(({ input }) => KEY_INPUTS.includes(input));
  const figured = list.filled.filter((row) =>
    keys.some((strip) => covers(strip, row) && hasNumber(sheet, row, strip.columns)),
  );
  const isApart = (strip: Strip) => {
    const adjoins = (row: number) =>
      keys.length === 1 &&
      (covers(strip, row - 1) || covers(strip, row + 1)) &&
      !headsLabels(sheet.cell(row, list.columns[0]));
    const missed = [...figured, ...list.filled.filter(adjoins)].filter(
      (row) =>
        !covers(strip, row) &&
        !isHeaderRow(sheet, row, { label: list.columns[0], figures: keys.map(({ columns }) => columns) }),
    );
    const isBlank = (row: number) => !strip.columns.some((column) => isFigure(sheet.cell(row, column)));
    return (
      holdsFigures(strip.input) &&
      missed.length > 0 &&
      missed.every(isBlank) &&
      !missed.every((row) => isCaption(sheet.cell(row, list.columns[0])) || totalWord(sheet.cell(row, list.columns[0])))
    );
  };
  return strips.filter((strip) => !isApart(strip));
}

/** The table on which ranges lie. Null unless the projects are one row or column, with a cost or a value beside them. */
export function frameOfRanges(places: Places, sheets: Sheets): { frame: Frame; strips: Strip[] } | null {
  const list = findList(places.get("Projects") ?? [], sheets);
  if (!list) return null;
  const { sheet } = list;
  const strips = stripsBeside(list, places);
  const keyStrips = KEY_INPUTS.flatMap((input) =>
    strips.filter((strip) => strip.input === input && list.filled.some((row) => hasNumber(sheet, row, strip.columns))),
  );
  if (keyStrips.length === 0) return null;

  const key = { label: list.columns[0], figures: keyStrips.map(({ columns }) => columns) };
  const isTaken = takenCells(places, strips, sheet);
  const first = firstRowOf(list, key, isTaken);
  const headerRows = headerRowsAbove(sheet, first, key);
  const named = [key.label, ...strips.flatMap(({ columns }) => columns)].sort((a, b) => a - b);
  const isHeaded = (column: number) =>
    headerRows.some((row) => sheet.cell(row, column) !== null && !isTaken(row, column));
  const isColumn = (column: number) =>
    isHeaded(column) &&
    !isTaken(first, column) &&
    !headerRows.some((row) => isCaption(sheet.cell(row, column)) && isTaken(row, column + 1));
  let [left, right] = [named[0], named[named.length - 1]];
  const repeatsLabels = (column: number) =>
    headerRows.some((row) => sheet.text(row, column) !== "" && sheet.text(row, column) === sheet.text(row, key.label));
  while (left > 0 && isColumn(left - 1)) left--;
  while (
    isColumn(right + 1)
      ? !repeatsLabels(right + 1)
      : isColumn(right + 2) &&
        !headsLabels(sheet.cell(headerRows[0], right + 2)) &&
        !isCaption(sheet.cell(headerRows[0], right + 2))
  )
    right++;
  const frame: Frame = {
    ...key,
    sheet,
    headerRows,
    indices: sequence(right + 1 - left, left).filter((column) => named.includes(column) || !isTaken(first, column)),
    rows: {
      first: headerRows.length > 0 ? headerRows[headerRows.length - 1] + 1 : first,
      last: sheet.extent.rowCount - 1,
    },
    ranges: [list, ...strips.filter(({ input }) => describeInput(input).topic !== "outputs")].map(({ rows }) => rows),
    named,
    isTaken,
    isBareProject: bareProjects(list, places, strips, sheets),
    allowsNoCost:
      keyStrips[0].input !== "Outlays" || !keyStrips.some(({ input }) => ["NPV", "Score", "Inflows"].includes(input)),
  };
  return { frame, strips };
}

export function takenCells(places: Places, strips: Strip[], sheet: Sheet): NonNullable<Frame["isTaken"]> {
  const isOnTable = (input: InputName) =>
    input === "Projects" || input === "Periods" || strips.some((strip) => strip.input === input);
  const areas = [...places].flatMap(([input, each]) => (isOnTable(input) ? [] : each));
  return (row, column) => areas.some((area) => contains(area, sheet.area(row, column)));
}

/** The first row under the headers. A range may take in titles and headers, or start a few projects down. */
function firstRowOf(
  { sheet, rows, filled }: LabelStrip,
  key: KeyColumns,
  isTaken: NonNullable<Frame["isTaken"]>,
): number {
  const columns = key.figures.flat();
  const isHeader = (row: number) => isHeaderRow(sheet, row, key) && !isFirstProject(sheet, row, key);
  const isBlank = (row: number) => [key.label, ...columns].every((column) => sheet.cell(row, column) === null);
  // A line such as "Plan year, 2027, 3" may stand over the table, inside ranges that are whole columns.
  const isAboveHeader = (row: number) =>
    headerRowsAbove(sheet, row, key).length === 0 &&
    [1, 2, 3, 4].some(
      (down) =>
        (down === 1 ? isCaption(sheet.cell(row, key.label)) : isBlank(row + down - 1)) &&
        covers({ rows }, row + down + 1) &&
        headsLabels(sheet.cell(row + down, key.label)) &&
        isHeaderRow(sheet, row + down, key),
    );
  const isFigured = (row: number) => !isHeader(row) && columns.some((column) => sheet.cell(row, column) !== null);
  const isProject = (row: number) =>
    isFigured(row) &&
    !isAboveHeader(row) &&
    !saysBudget(sheet.cell(row, key.label)) &&
    !isTaken(row, key.label) &&
    !columns.filter((column) => sheet.cell(row, column) !== null).every((column) => isTaken(row, column));
  let first = filled.find(isProject) ?? filled[0];
  const isInRange = (row: number) =>
    covers({ rows }, row) &&
    !isHeader(row) &&
    !isBlank(row) &&
    !headsLabels(sheet.cell(row, key.label)) &&
    !isFigured(row);
  const start = first;
  while (
    start - first < FOOT_REACH &&
    first > 0 &&
    ((isProject(first - 1) && sheet.cell(first - 1, key.label) !== null) || isInRange(first - 1))
  )
    first--;
  return first;
}

/** A label with no figures is a project where something else counts on it, or where blank returns mean 0. */
function bareProjects(list: LabelStrip, places: Places, strips: Strip[], sheets: Sheets): Frame["isBareProject"] {
  const { sheet } = list;
  const cellsOf = (input: InputName) =>
    (places.get(input) ?? []).flatMap((area) => sheets.get(area.sheet).cellsIn(area).flat());
  const isElsewhere = (input: InputName) =>
    (liesByProject(input) || COUNTING_PROJECTS.includes(input)) &&
    !strips.some((strip) => strip.input === input) &&
    (places.get(input) ?? []).some((area) => sizeOf(area) > 1);
  const isCounted = [...places.keys()].some(isElsewhere);
  let mentioned: Set<string> | undefined;
  return (row, followsProject) => {
    const label = sheet.cell(row, list.columns[0]);
    if (label === null || !covers(list, row)) return false;
    if (isCounted || strips.some(({ columns }) => columns.some((column) => sheet.cell(row, column) !== null)))
      return true;
    mentioned ??= new Set(NAMING_PROJECTS.flatMap(cellsOf).map(labelKey));
    return mentioned.has(labelKey(label)) || (places.has("Means") && followsProject);
  };
}
