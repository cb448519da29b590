import { isNumber, labelKey, roughNumber } from "../../sheet/labels";
import { isDateFormat } from "../../sheet/periods";
import type { Area } from "../../sheet/port";
import { sequence, sumOf } from "../../sheet/sequence";
import { around, contains, overlap } from "../cells/areas";
import { markOf } from "../cells/marks";
import type { Figure, Item, Note, Survey } from "../cells/survey";
import { areaAround, wordsOf } from "../cells/table";
import type { Column, Table } from "../cells/table";
import { BUDGET_INPUTS } from "../inputs/inputs";
import type { Mapping } from "../mapping";
import { Precedents } from "./formulas";
import type { Account, Loose } from "./loose";

/** How many rows after the last project, and before the headers, may hold the table's limits. */
export const FOOT_REACH = 12;
/** A sum of the table that stands away from its column is told from a limit only by having so many digits. */
const LEAST_TELLING_SUM = 100;
/** In words. More are a sentence, wherever they stand. */
const LONGEST_CAPTION = 4;
const HEADING_REACH = 3;

interface Known {
  isRead: (area: Area) => boolean;
  /** The cells of the inputs that are no columns of the table. */
  cells: Area[];
  precedents: Precedents;
}

/** Whether a cell lies in line with the table's columns, not far under its last project or among its rows. */
export function isInFoot(table: Table, area: Area): boolean {
  const { sheet, columns, rows, projects } = table;
  const [row, column] = [sheet.rowsOf(area).first, sheet.columnsOf(area).first];
  const last = rows.findLast(({ role }) => role === "total" || role === "project")?.row ?? projects[0].row;
  const isInLine = column >= columns[0].index && column <= columns[columns.length - 1].index;
  return (
    area.sheet === sheet.name &&
    isInLine &&
    row > (table.headerRows.at(-1) ?? projects[0].row) &&
    row <= last + FOOT_REACH
  );
}

/** Sorts the figures and notes around the table, and in each block that an input is read from. */
export function accountForFigures(mapping: Mapping, table: Table, { isRead, cells, precedents }: Known): Account {
  const { items, notes } = mapping.survey;
  const budgets = BUDGET_INPUTS.flatMap((input) => mapping.inputs.get(input)?.areas ?? []);
  const pending = mapping.claims.filter(({ state }) => state === "asked").map(({ area }) => area);
  const [isInBudgetBlock, isInInputBlock] = [
    [...budgets, ...(mapping.inputs.get("Funds")?.areas ?? []), ...pending],
    cells,
  ].map((seeds) => blockAround(seeds, mapping.survey));
  const isNear = (area: Area) => area.sheet === table.sheet.name || isInInputBlock(area);
  const isExplained = explainer(table, items, budgets, precedents);

  const unread = items.flatMap((item) => {
    const figures = item.figures.filter((figure) => isNear(figure.area) && !isRead(figure.area));
    const isSigned = item.figures.some(({ direction }) => direction);
    const left =
      item.isCompared || item.repeats !== undefined
        ? []
        : isSigned
          ? figures
          : figures.filter((figure) => !isExplained(item, figure));
    return left.length > 0 ? [left.length < item.figures.length ? { ...item, figures: left } : item] : [];
  });
  const isAsked = ({ label, figures }: Item) =>
    figures.some(({ area, cell, direction }) => {
      const isDate = area.sheet === table.sheet.name && isDateFormat(table.sheet.upright.format(area.row, area.column));
      const isAmount = isNumber(cell) && !isDate && (label !== "" || direction !== null);
      return isAmount && (direction !== null || isInFoot(table, area) || isInBudgetBlock(area));
    });
  const captions = items.filter(({ figures }) => isRead(figures[0].area)).flatMap(({ trimmings }) => trimmings);
  const inputs = [...mapping.inputs.values()].flatMap(({ areas }) => areas);
  const isTitle = titleFinder(table, notes, inputs, captions);
  return {
    asked: unread.filter(isAsked).map((item) => ({ kind: "figure", item })),
    idle: [
      ...unread.filter((item) => !isAsked(item)).map((item): Loose => ({ kind: "figure", item })),
      ...notes
        .filter((note) => isNear(note.area) && !isRead(note.area) && !isTitle(note))
        .map((note): Loose => ({ kind: "note", note })),
    ],
    far: [
      ...items
        .filter(({ figures: [{ area }] }) => !isNear(area) && !isRead(area))
        .map((item): Loose => ({ kind: "figure", item })),
      ...notes
        .filter((note) => (!isNear(note.area) || isTitle(note)) && !isRead(note.area))
        .map((note): Loose => ({ kind: "note", note })),
    ],
  };
}

/** The first words over the table, and those directly over or before an input's cells. */
function titleFinder(table: Table, notes: Note[], inputs: Area[], captions: Area[]): (note: Note) => boolean {
  const top = around([
    areaAround(table),
    table.sheet.area(table.headerRows.at(0) ?? table.projects[0].row, table.label.index),
  ]).row;
  const title = notes
    .filter(({ area }) => area.sheet === table.sheet.name && area.row < top)
    .sort((a, b) => a.area.row - b.area.row)
    .at(0);
  const margins = [
    ...inputs.map((area) => ({ ...area, row: area.row - HEADING_REACH, rowCount: HEADING_REACH })),
    ...captions.map((area) => ({ ...area, row: area.row - 1, rowCount: 1 })),
    ...inputs.map((area) => ({ ...area, column: area.column - 1, columnCount: 1 })),
  ];
  return (note) =>
    note === title ||
    (note.text.split(" ").length <= LONGEST_CAPTION && margins.some((margin) => contains(margin, note.area)));
}

/** Tells the cells that hang together with some seeds, across at most one blank row downwards. */
function blockAround(seeds: Area[], { items, notes }: Survey): (area: Area) => boolean {
  const keyOf = ({ sheet, row, column }: Area) => `${row} ${column} ${sheet}`;
  const things = [
    ...items.map(({ figures, trimmings }) => [...figures.map(({ area }) => area), ...trimmings]),
    ...notes.map(({ area }) => [area]),
  ];
  const near = things.filter(([{ sheet }]) => seeds.some((seed) => seed.sheet === sheet));
  const thingAt = new Map(near.flatMap((thing) => thing.map((area) => [keyOf(area), thing] as const)));
  const reached = new Set(near.filter((thing) => thing.some((area) => seeds.some((seed) => overlap(seed, area)))));
  for (const thing of reached) {
    for (const area of thing) {
      for (const k of sequence(12)) {
        const other = thingAt.get(
          keyOf({ ...area, row: area.row - 1 + Math.floor(k / 3), column: area.column - 1 + (k % 3) }),
        );
        if (other) reached.add(other);
      }
    }
  }
  const keys = new Set([...reached].flat().map(keyOf));
  return (area) => keys.has(keyOf(area));
}

/** Tells the figures that follow from the table: by a formula, or as a sum that is typed. */
function explainer(table: Table, items: Item[], budgets: Area[], precedents: Precedents) {
  const projects = areaAround(table);
  const caps = items
    .flatMap(({ figures }) => figures)
    .filter(({ area }) => budgets.some((each) => contains(each, area)));
  const budget = sumOf(caps.map(({ cell }) => roughNumber(cell) ?? 0));
  const marks = table.columns.filter((column) => column.cells.every((cell) => markOf(cell) !== undefined));
  const groups = table.columns.filter((column) => !column.isNumeric && column !== table.label).map(wordsOf);
  const numeric = table.columns.filter(({ isNumeric }) => isNumeric);
  // A limit may equal what a selection uses, so each sum explains one figure and no more.
  const spent = new Set<string>();

  function sumsOf(column: Column, caption: string): number[] {
    const picked = (some: number[]) => sumOf(some.map((project) => column.numbers[project]));
    const all = [...column.cells.keys()];
    const selections = marks.map(({ cells }) => picked(all.filter((project) => markOf(cells[project]))));
    const cap =
      caps.find(({ area }) => table.sheet.columnsOf(area).first === column.index) ??
      (caps.length === 1 ? caps[0] : null);
    const sums = [picked(all), ...selections];
    const left = cap ? sums.flatMap((sum) => [1, -1].map((sign) => sign * (sum - (roughNumber(cap.cell) ?? 0)))) : [];
    return [
      ...sums,
      ...left,
      ...groups.flatMap((words) => (caption && words.has(caption) ? [picked(words.get(caption)!)] : [])),
    ];
  }

  const sums = new Map<string, number[]>();
  return ({ captions }: Item, { area, cell }: Figure): boolean => {
    if (precedents.of([area]).some((each) => overlap(each, projects))) return true;
    const value = roughNumber(cell);
    if (value === undefined || value === 0) return false;
    if (caps.length > 1 && Math.abs(value - budget) <= 1e-9 * Math.abs(budget)) return true;
    const caption = groups.some((words) => words.has(labelKey(captions.at(0) ?? "")))
      ? labelKey(captions.at(0) ?? "")
      : "";
    const isUnder = ({ index }: Column) => isInFoot(table, area) && table.sheet.columnsOf(area).first === index;
    return numeric.some((column) => {
      if (Math.abs(value) < LEAST_TELLING_SUM && !isUnder(column)) return false;
      const key = `${column.index} ${caption}`;
      if (!sums.has(key)) sums.set(key, sumsOf(column, caption));
      const isSum = sums.get(key)!.some((sum) => Math.abs(sum - value) <= 1e-6 * Math.abs(value));
      return isSum && spent.size < spent.add(`${key} ${value}`).size;
    });
  };
}
