import { labelKey, roughNumber } from "../../sheet/labels";
import type { Area } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { FOOT_REACH, isInFoot } from "../account/figures";
import { isWithin } from "../cells/areas";
import { Sheet } from "../cells/sheet";
import { isSign, isText } from "../cells/signs";
import { surveySheet } from "../cells/survey";
import type { Figure, Item, Note, Survey } from "../cells/survey";
import { cellAt, glimpseOf } from "../cells/table";
import { describeInput } from "../inputs/inputs";
import type { Field, List } from "./fields";
import { extentOf } from "./findTables";
import { recordFinder } from "./records";
import { inClauses, notesWithin } from "./remarks";
import { isTotalColumn } from "./series";
import { inputsForCaption, saysBudget, saysLimit, saysResourceLimit } from "./suggest";

/** The table's column that a figure stands in line with, where it has no period or heading of its own. */
export function columnOver(table: List, { area, period }: Figure): Field | undefined {
  const { sheet, headerRows, projects, columns, label } = table;
  const [row, index] = [sheet.rowsOf(area).first, sheet.columnsOf(area).first];
  const top = headerRows.at(0) ?? projects[0].row;
  const isNear = isInFoot(table, area) || (area.sheet === sheet.name && row < top && row >= top - FOOT_REACH);
  const column = isNear ? columns.find((each) => each.index === index && each !== label) : undefined;
  return period && column && period.key !== column.period?.key && column.period ? undefined : column;
}

/** Whether figures in the table's foot are limits, each on the column that it stands under. */
export function isLimitRow(table: List, { captions, figures, label, isCompared }: Item): boolean {
  const saysMost = (text: string) =>
    (saysLimit(text) && !/^min/i.test(text)) ||
    inputsForCaption(text).some((input) => /Budget(s|$)|Limits$/.test(input));
  const [first] = figures;
  const isSignBeside =
    first.direction !== null &&
    isSign(table.sheet.cell(table.sheet.rowsOf(first.area).first, table.sheet.columnsOf(first.area).first - 1));
  const isOneRow = new Set(figures.map(({ area }) => table.sheet.rowsOf(area).first)).size === 1;
  const isSaid = [label, ...captions].some(saysMost) || figures.some(({ direction }) => direction);
  return !isCompared && isSaid && !isSignBeside && isOneRow && figures.some((figure) => columnOver(table, figure));
}

/** The figures and notes around the table and on the other sheets, but for those of `others`, which are tables too. */
export function surveyAround(table: List, others: List[], sheets: Sheet[], ranges: Area[], found: List[]): Survey {
  const { sheet, headerRows, columns, rows } = table;
  const indices = new Set(columns.map(({ index }) => index));
  const shiftsIn = groupBy(
    rows.filter(({ role }) => role !== "foot"),
    ({ row }) => row,
  );
  const shifts = [...new Set([0, ...rows.map(({ shift }) => shift)])];
  const elsewhere = [...others.map(extentOf), ...ranges];
  const isInOther = (view: Sheet, row: number, column: number) =>
    elsewhere.some(
      (area) => area.sheet === view.name && isWithin(row, view.rowsOf(area)) && isWithin(column, view.columnsOf(area)),
    );
  const own = surveySheet(sheet, {
    takesWords,
    columns: { first: columns[0].index, last: columns[columns.length - 1].index },
    isInside: (row, column) =>
      (headerRows.includes(row) ? shifts : (shiftsIn.get(row) ?? []).map(({ shift }) => shift)).some((shift) =>
        indices.has(column - shift),
      ) || isInOther(sheet, row, column),
  });
  const far = sheets
    .filter(({ name }) => name !== sheet.name)
    .map((other) => {
      const isRecord = recordFinder(found, other.name);
      const isInside = (row: number, column: number) => isRecord(row, column) || isInOther(other, row, column);
      return surveySheet(other, { columns: { first: 0, last: -1 }, isInside, takesWords });
    });
  const items = [...own.items, ...far.flatMap((each) => each.items)];
  const notes = [...notesWithin(table, own.items), ...[own, ...far].flatMap((each) => each.notes)];
  const settings = notes.map(settingIn);
  return {
    items: [...items, ...settings.filter((item) => item !== null)],
    notes: notes.flatMap((note, k) => (settings[k] ? [] : inClauses(table, note))),
  };
}

function takesWords(caption: string): boolean {
  return inputsForCaption(caption).some((input) => input === "Reinvest" || describeInput(input).holds === "periods");
}

/** A caption and its value may share a cell, as in "Reinvest returns: Yes". */
function settingIn({ text, area }: Note): Item | null {
  const [, label = "", cell = ""] = /^([^:]+): *(\S+)$/.exec(text) ?? [];
  const isSetting = takesWords(label) || inputsForCaption(label).includes("BorrowingRate");
  const figures = [{ area, cell, period: null, direction: null }];
  return isSetting ? { label, what: label, captions: [label], units: [], figures, trimmings: [] } : null;
}

/** Parts a row of limits by the columns that they limit, and gives each item a name that no other has. */
export function itemsByColumn(table: List, spending: Field[], items: Item[]): Item[] {
  const parted = items.flatMap((item) => {
    if (!isLimitRow(table, item) || !standsByColumn(table, spending, item)) return [item];
    const groups = groupBy(item.figures, (figure) => {
      const column = columnOver(table, figure);
      return column && spending.includes(column) ? null : (column ?? figure);
    });
    return [...groups].map(([column, figures]): Item => {
      const dated = figures.map((figure) => ({
        ...figure,
        period: figure.period ?? (column ? null : (columnOver(table, figure)?.period ?? null)),
      }));
      const header = column && "header" in column && (groups.size > 1 || item.label === "") ? column.header : "";
      const label = `${item.label} ${header}`.trim();
      return {
        ...item,
        label,
        what: label,
        figures: dated,
        under: column && !("header" in column) ? undefined : (column?.index ?? spending[0].index),
      };
    });
  });
  const seen = new Map<string, number>();
  return [...parted, ...repeatedFigures(table)].map((item) => {
    const { sheet } = item.figures[0].area;
    const name =
      (sheet === table.sheet.name ? "" : `${sheet}!`) + (item.what || glimpseOf(item.figures.map(({ cell }) => cell)));
    const count = (seen.get(labelKey(name)) ?? 0) + 1;
    seen.set(labelKey(name), count);
    return { ...item, what: count > 1 ? `${name} #${count}` : name };
  });
}

/** In "Budget, 20700" the amounts follow their caption, and which columns they stand under is chance. */
function standsByColumn(table: List, spending: Field[], { figures, trimmings, captions, label }: Item): boolean {
  const { sheet } = table;
  const under = figures.map((figure) => columnOver(table, figure));
  const [first, caption] = [figures[0].area, trimmings.at(Math.max(0, captions.length - 1)) ?? figures[0].area].map(
    (area) => sheet.columnsOf(area).first,
  );
  const isRun =
    first === caption + 1 && sheet.columnsOf(figures[figures.length - 1].area).first === caption + figures.length;
  const isUnderCosts = spending.length > 0 && spending.every((column) => under.includes(column));
  const hasOwnHeading = trimmings.some(
    (area) =>
      sheet.rowsOf(area).first < sheet.rowsOf(figures[0].area).first &&
      isText(sheet.upright.cell(area.row, area.column)) &&
      sheet.columnsOf(area).first === first &&
      !under[0]?.aliases.includes(labelKey(sheet.upright.cell(area.row, area.column))),
  );
  const isUnderSpend = under[0] && (spending.includes(under[0]) || isTotalColumn(under[0], spending));
  const isUnderValue = figures.some(({ cell }, k) => roughNumber(cell) && under[k]?.suggests.includes("NPV"));
  const isStray =
    figures.length > 1
      ? isRun && isUnderValue
      : saysBudget(label)
        ? !isUnderSpend
        : isRun && isUnderSpend && saysResourceLimit(label);
  if (spending.length === 0 || ((hasOwnHeading || isStray) && figures.every(({ direction }) => !direction)))
    return false;
  return (
    isUnderCosts ||
    figures.some(({ direction }) => direction) ||
    !isRun ||
    (figures.length > 1 && figures.length !== spending.length)
  );
}

/** An export may repeat a budget or a rate on every row, and a caption over one figure may pass for a column. */
function repeatedFigures(table: List): Item[] {
  return table.columns.flatMap((column): Item[] => {
    const filled = column.cells.flatMap((cell, k) => (cell === null ? [] : [k]));
    const isOne =
      column.isNumeric && new Set(filled.map((k) => column.numbers[k])).size === 1 && column.cells.length > 2;
    const isCaptioned = inputsForCaption(column.header).length > 0 || String(filled) === "0";
    if (!isOne || column.suggests.length > 0 || !isCaptioned) return [];
    const figure = {
      area: cellAt(table, filled[0], column),
      cell: column.cells[filled[0]],
      period: column.period,
      direction: null,
    };
    return [
      {
        label: column.header,
        what: column.header,
        captions: [column.header],
        units: [],
        figures: [figure],
        trimmings: [],
        repeats: column.index,
      },
    ];
  });
}
