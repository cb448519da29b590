import { isFigure, isNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { isCalendar, isPeriodText } from "../../sheet/periods";
import type { Area } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { contains, overlap } from "../cells/areas";
import { Sheet } from "../cells/sheet";
import { isText } from "../cells/signs";
import type { Item, Survey } from "../cells/survey";
import { extentOf } from "./findTables";
import { Proposal } from "./proposal";
import { inputsForCaption, saysFunds } from "./suggest";

/** A longer list is data, and neither funds nor limits. */
const MOST_ROWS = 200;
const MOST_SEEDS = 2_000;

/** A small table outside that of the projects, seen with a row for each thing that it lists. */
export interface SideTable {
  sheet: Sheet;
  header: number;
  /** The column of names, and those after it. */
  label: number;
  columns: number[];
  rows: number[];
  area: Area;
  /** The words over its headers. */
  title: string;
}

const known = new WeakMap<Survey, SideTable[]>();

/** The figures around the projects, wherever they stand in rows under headers. Each may be seen both ways round. */
export function sideTables(proposal: Proposal): SideTable[] {
  const { survey, sheets, table } = proposal;
  if (known.has(survey)) return known.get(survey)!;
  const [found, own]: [SideTable[], Area] = [[], extentOf(table!)];
  for (const {
    figures: [{ area }],
  } of survey.items.slice(0, MOST_SEEDS)) {
    for (const sheet of [sheets.get(area.sheet), sheets.get(area.sheet).turn()]) {
      if (found.some((each) => each.sheet === sheet && contains(each.area, area))) continue;
      const side = tableAround(sheet, sheet.rowsOf(area).first, sheet.columnsOf(area).first, own);
      if (side) found.push(side);
    }
  }
  return known.set(survey, found).get(survey)!;
}

function tableAround(sheet: Sheet, row: number, column: number, own: Area): SideTable | null {
  const at = (r: number, c: number) => (r < 0 || contains(own, sheet.area(r, c)) ? null : sheet.cell(r, c));
  const isName = (r: number, c: number) => isText(at(r, c)) && !isPeriodText(at(r, c));
  let label = sequence(Math.min(column, LIMITS.periods))
    .map((k) => column - 1 - k)
    .find((c) => isName(row, c));
  if (label === undefined) return null;
  while (label > 0 && isName(row, label - 1)) label--;
  const columnsIn = (r: number) => {
    let width = 0;
    while (width < 2 * LIMITS.periods && at(r, label + 1 + width) !== null) width++;
    return sequence(width, label + 1);
  };
  const isHeader = (r: number) => {
    const cells = columnsIn(r).map((c) => at(r, c));
    const numbers = cells.filter(isFigure);
    const arePeriods =
      numbers.length === 0 || (isCalendar(numbers) && (numbers.length > 1 || cells.length === 1 || isNumber(cells[0])));
    return cells.length >= column - label && arePeriods;
  };
  let header = row - 1;
  while (row - header < MOST_ROWS && !isHeader(header) && isName(header, label)) header--;
  if (!isHeader(header)) return null;
  let last = row;
  while (last - header < MOST_ROWS && isName(last + 1, label) && !isHeader(last + 1)) last++;
  const columns = columnsIn(header);
  const area = sheet.area(header, label, last + 1 - header, columns.length + 1);
  const { upright } = sheet;
  const over = [1, 2].map((up) =>
    sequence(area.columnCount, area.column).filter((c) => area.row >= up && upright.cell(area.row - up, c) !== null),
  );
  const up = over.findIndex(({ length }) => length > 0);
  const title = up >= 0 && over[up].length === 1 ? upright.text(area.row - 1 - up, over[up][0]) : "";
  return overlap(area, own)
    ? null
    : { sheet, header, label, columns, rows: sequence(last - header, header + 1), area, title };
}

/** Some of its cells as one item, whose words give their unit. */
export function itemIn(
  { sheet, header, label, title }: SideTable,
  what: string,
  rows: number[],
  columns: number[],
): Item {
  const figures = rows.flatMap((row) =>
    columns.flatMap((column) => {
      const cell = sheet.cell(row, column);
      return cell === null
        ? []
        : [{ area: sheet.area(row, column), cell, format: sheet.format(row, column), period: null, direction: null }];
    }),
  );
  const units = [sheet.text(header, columns[0]), sheet.text(header, label), title];
  return { label: what, what, captions: [], units, figures, trimmings: [] };
}

/** Words over a table that only say what it is need no mention. Any others may state a condition. */
export function claimTitle(proposal: Proposal, { title, area }: SideTable): void {
  const note = proposal.survey.notes.find((each) => each.text === title && each.area.sheet === area.sheet);
  if (note && (saysFunds(title) || inputsForCaption(title).includes("GroupLimits")))
    proposal.claim(note, "read", "Title");
}

/** Notes that the figures and words in some cells have their role. */
export function claimWithin(
  proposal: Proposal,
  area: Area,
  state: "read" | "asked" | "aside",
  role: string,
  label = role,
): void {
  const { items, notes } = proposal.survey;
  for (const item of items)
    if (item.figures.every((figure) => contains(area, figure.area))) proposal.applied.set(item, role);
  for (const note of notes) if (contains(area, note.area)) proposal.applied.set(note, role);
  proposal.claims.push({ area, state, label });
}

/** The cells of the figures in a table that the analyst has given a role one by one, and which keep it. */
export function cellsWithRoles(proposal: Proposal, { area }: SideTable): Area[] {
  const items = proposal.survey.items.filter(
    (item) => contains(area, item.figures[0].area) && proposal.roleOf(item) !== undefined,
  );
  return items.flatMap(({ figures }) => figures.map((figure) => figure.area));
}
