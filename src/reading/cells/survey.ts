import { isFigure, isNumber, isWord, labelText, roughNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import {
  arePeriods,
  isCalendar,
  isDateFormat,
  isPeriodText,
  periodLabel,
  periodOf,
  saysOnlyTime,
  withoutPeriod,
} from "../../sheet/periods";
import type { Period } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import type { Area, Cell } from "../../sheet/port";
import { groupBy, sequence } from "../../sheet/sequence";
import { around, isWithin } from "./areas";
import type { Span } from "./areas";
import { Sheet } from "./sheet";
import { isSign, splitSign } from "./signs";
import type { Direction } from "./signs";
import { glimpseOf } from "./table";

/** So many blank cells may stand between a caption and its figure, except in a table's foot. */
const WIDEST_GAP = 3;

/** A number outside the table's projects. */
export interface Figure {
  area: Area;
  cell: Cell;
  format?: string | null;
  /** Of the year or other period that stands by it. */
  period: Period | null;
  /** Of a sign that stands before it or over it. */
  direction: Direction | null;
  /** Turns it into the unit of what it is compared with. */
  factor?: number;
}

/** Figures that share a caption: one number, or one for each period. */
export interface Item {
  /** Empty where it has no caption. */
  label: string;
  /** What names it in a choice. */
  what: string;
  /** The words before it, and then any heading that is its own. */
  captions: string[];
  /** Words such as "£m" that stand beside or over it. */
  units: string[];
  figures: Figure[];
  /** The cells of its captions, periods, units and signs. */
  trimmings: Area[];
  /** It stands before a sign, so it is what is compared with a limit. */
  isCompared?: boolean;
  /** The table's column that it stands under as a limit: the first of several, for budgets. */
  under?: number;
  /** The table's column that holds it on every row. */
  repeats?: number;
}

/** Words outside the table that caption no figure. */
export interface Note {
  text: string;
  area: Area;
}

export interface Survey {
  items: Item[];
  notes: Note[];
}

/** Where a table leaves off, in the view in which the sheet is surveyed. */
export interface Outskirts {
  isInside(row: number, column: number): boolean;
  /** Whether the words after this caption are its value, as "Yes" or "FY29" may be. */
  takesWords(caption: string): boolean;
  /** A caption reaches across these columns, however wide the gap. */
  columns: Span;
}

interface Token {
  kind: "text" | "unit" | "period" | "sign" | "figure";
  row: number;
  column: number;
  text: string;
  /** The last words before it in its row, and the words or period over it. */
  before: Token[];
  above?: Token;
  /** The period before it, and the sign before or over it. */
  period?: Token;
  sign?: Token;
}

/** Sorts the cells outside a table into labelled figures and notes, by their shapes alone. */
export function surveySheet(sheet: Sheet, outskirts: Outskirts): Survey {
  const tokens = tokenise(sheet, outskirts);
  const used = new Set<Token>();
  const figures = tokens.filter(({ kind }) => kind === "figure");
  const lines = [
    ...groupBy(figures, ({ before, row, sign }) => `${row} ${before.at(-1)?.column} ${sign?.row === row}`),
  ];
  const headed = lines.flatMap(([, line]) =>
    line[0].before.length > 0 && !line[0].period ? splitByHeading(line) : [],
  );
  const rest = lines.flatMap(([, line]) => (line[0].before.length > 0 && !line[0].period ? [] : line));
  const after = new Map(tokens.map((token, k) => [token, tokens.at(k + 1)]));

  function itemOf(line: Token[], captions: Token[]): Item {
    const next = after.get(line[line.length - 1]);
    const isNext = next?.row === line[line.length - 1].row;
    // In a table that runs from right to left, the caption follows its figures.
    if (captions.length === 0 && isNext && next.kind === "text" && isWithin(next.column, outskirts.columns))
      captions = [next];
    const over = line.flatMap(({ above }) => (above && above.kind !== "text" ? [above] : []));
    const beside = [
      ...line[0].before.filter(({ kind }) => kind === "unit"),
      ...(isNext && next.kind === "unit" ? [next] : []),
    ];
    const marks = line.flatMap(({ period, sign }) => [period ?? [], sign ?? []].flat());
    const trimmings = [...captions, ...over, ...beside, ...marks];
    for (const token of trimmings) used.add(token);
    // "Year" over or before periods, and "Amount" over a list of figures, are headers of what is read.
    const corners = [...over, ...marks].flatMap(({ before, above }) => [...before, above ?? []].flat());
    const headers = [...corners.filter(({ text }) => saysOnlyTime(text)), ...headersOver(line[0])];
    for (const token of headers) used.add(token);
    const label = captions.map(({ text }) => text).join(" ");
    const periodOfFigure = ({ period, above }: Token) =>
      periodOf((period ?? (above?.kind === "period" ? above : undefined))?.text ?? "");
    const own = line.length === 1 && periodLabel(label) !== null ? periodOf(label) : null;
    return {
      label,
      what: label,
      captions: captions.map(({ text }) => text),
      units: [...beside, ...over.filter(({ kind }) => kind === "unit")].map(({ text }) => text),
      figures: line.map((token) => {
        const signed = splitSign(sheet.cell(token.row, token.column));
        return {
          area: sheet.area(token.row, token.column),
          cell: signed?.rest ?? sheet.cell(token.row, token.column),
          format: sheet.format(token.row, token.column),
          period: periodOfFigure(token) ?? own,
          direction: (signed ?? splitSign(token.sign?.text ?? null))?.direction ?? null,
        };
      }),
      trimmings: [...trimmings, ...headers].map(({ row, column }) => sheet.area(row, column)),
      isCompared: isNext && next.kind === "sign" && after.get(next)?.sign === next,
    };
  }

  const items = [
    ...headed.map(({ line, heading }) => itemOf(line, [...textsOf(line[0].before), ...heading])),
    ...[...groupBy(rest, (token) => captionFromAbove(token) ?? token.row)].map(([caption, line]) =>
      itemOf(line, typeof caption === "number" ? textsOf(line[0].before) : [caption]),
    ),
  ];
  const notes = tokens.filter((token) => token.kind !== "figure" && !used.has(token));
  return {
    items: joinSeries(items).sort((a, b) => a.figures[0].area.row - b.figures[0].area.row),
    notes: notes.map(({ text, row, column }) => ({ text, area: sheet.area(row, column) })),
  };
}

export const amountOf = ({ cell, factor = 1 }: Figure): number => (roughNumber(cell) ?? 0) * factor;
export const areaOfFigures = (figures: Figure[]): Area => around(figures.map(({ area }) => area));

export function glimpseOfFigures(figures: Figure[]): string {
  return glimpseOf(
    figures.map(({ cell }) => cell),
    figures[0].format,
  );
}

const textsOf = (tokens: Token[]) => tokens.filter(({ kind }) => kind === "text").slice(-2);

/** A pair of headers such as "Item" and "Value", over a caption and its figure. */
function headersOver({ above, before }: Token): Token[] {
  const corner = above?.kind === "text" ? above.before.at(-1) : undefined;
  return above &&
    corner &&
    corner.column === before.at(0)?.column &&
    !(corner.above?.row === corner.row - 1 && above.above?.row === above.row - 1)
    ? [corner, above]
    : [];
}

/** Figures in one row are a series, but each that has words of its own over it, such as "Total" or "Low", stands alone. */
function splitByHeading(line: Token[]): { line: Token[]; heading: Token[] }[] {
  const isHeaded = ({ above }: Token) => above?.kind === "text";
  const areAllHeaded = line.every(({ above }) => above && above.kind !== "unit" && above.row === line[0].above?.row);
  const [{ above, before }] = line;
  const namesIt = line.length > 1 || (above?.before.length ?? 0) > 0 || before.every(({ kind }) => kind !== "text");
  if (!areAllHeaded || !namesIt) return [{ line, heading: [] }];
  const series = line.filter((token) => !isHeaded(token));
  const alone = line.filter(isHeaded).map((token) => ({ line: [token], heading: [token.above!] }));
  return [...(series.length > 0 ? [{ line: series, heading: [] }] : []), ...alone];
}

/** The caption of a figure that has none before it: over it, or over or before the period that stands by it. */
function captionFromAbove({ above, period }: Token): Token | undefined {
  const isCaption = (token?: Token) => token?.kind === "text" && !saysOnlyTime(token.text);
  return [above, above?.before.at(-1), above?.above, period?.above, period?.before.at(-1)].find(isCaption);
}

/** "Budget 2027" and "Budget 2028" are one series. */
function joinSeries(items: Item[]): Item[] {
  const isDated = ({ figures, label }: Item) => figures.length === 1 && periodLabel(label) !== null;
  return [...groupBy(items, (item) => (isDated(item) ? withoutPeriod(item.label) : item))].flatMap(([stem, some]) => {
    const figures = some.flatMap((item) => item.figures);
    if (
      typeof stem !== "string" ||
      some.length < 2 ||
      new Set(figures.map(({ period }) => period?.key)).size < some.length
    )
      return some;
    const label = `${some[0].label} to ${some[some.length - 1].label}`;
    return [{ ...some[0], label, what: stem || label, figures, trimmings: some.flatMap((item) => item.trimmings) }];
  });
}

function tokenise(sheet: Sheet, outskirts: Outskirts): Token[] {
  const { searched, extent } = sheet;
  if (searched.length === 0) return [];
  const [rows, columns] = [sheet.rowsOf(around(searched)), sheet.columnsOf(around(searched))];
  const tokens: Token[] = [];
  const lastIn = new Map<number, Token>();
  for (let row = rows.first; row <= Math.min(rows.last, extent.rowCount - 1); row++) {
    const spans = searched.filter((area) => isWithin(row, sheet.rowsOf(area))).map((area) => sheet.columnsOf(area));
    let previous: Token | undefined;
    for (
      let column = columns.first;
      spans.length > 0 && column <= Math.min(columns.last, extent.columnCount - 1);
      column++
    ) {
      if (sheet.cell(row, column) === null || !spans.some((span) => isWithin(column, span))) continue;
      if (outskirts.isInside(row, column)) {
        previous = undefined;
        lastIn.delete(column);
        continue;
      }
      const isInFoot = previous && previous.column <= outskirts.columns.last && isWithin(column, outskirts.columns);
      if (previous && column - previous.column > WIDEST_GAP + 1 && !isInFoot) previous = undefined;
      const isValue =
        previous?.kind === "text" &&
        outskirts.takesWords(previous.text) &&
        !outskirts.takesWords(sheet.text(row, column));
      const token: Token = {
        kind: isValue ? "figure" : kindOf(sheet, row, column),
        row,
        column,
        text: sheet.text(row, column),
        before: [],
      };
      link(token, previous, lastIn.get(column));
      tokens.push(token);
      lastIn.set(column, (previous = token));
    }
  }
  return tokens;
}

/** Passes on what stands before and over the neighbours of a cell. */
function link(token: Token, left: Token | undefined, up: Token | undefined): void {
  const startsAfresh = token.kind === "text" && (left?.kind === "figure" || left?.kind === "period");
  if (left && !startsAfresh) {
    token.before = left.kind === "text" || left.kind === "unit" ? [...left.before.slice(-2), left] : left.before;
    if (token.kind !== "period") token.period = left.kind === "period" ? left : left.period;
    if (left.kind === "sign") token.sign = left;
  }
  if (!up || token.row - up.row > (up.kind === "figure" ? 1 : 2)) return;
  if (up.kind === "sign" && token.row === up.row + 1) token.sign ??= up;
  const isLike = up.kind === "figure" || up.kind === "sign" || (up.kind === "period" && token.kind === "period");
  token.above = isLike ? up.above : up;
}

function kindOf(sheet: Sheet, row: number, column: number): Token["kind"] {
  const cell = sheet.cell(row, column);
  if (splitSign(cell)) return isSign(cell) ? "sign" : "figure";
  if (isPeriodText(cell) || headsFigure(sheet, row, column) || headsFigure(sheet.turn(), column, row)) return "period";
  if (isFigure(cell)) return "figure";
  return plainWords(labelText(cell)) === "" && labelText(cell).length < 16 ? "unit" : "text";
}

/** Whether a number is one of a row of years, dates or ordinals that has figures under it. */
function headsFigure(sheet: Sheet, row: number, column: number): boolean {
  const value = roughNumber(sheet.cell(row, column));
  if (value === undefined || !Number.isInteger(value) || !isFigure(sheet.cell(row + 1, column))) return false;
  if (value > LIMITS.periods && !isCalendar([value]) && !isDateFormat(sheet.format(row, column))) return false;
  let [first, last] = [column, column];
  while (column - first < LIMITS.periods && isNumber(sheet.cell(row, first - 1))) first--;
  while (last - column < LIMITS.periods && isNumber(sheet.cell(row, last + 1))) last++;
  const run = sequence(last + 1 - first, first).map((c) => sheet.cell(row, c));
  const corner = sheet.cell(row, first - 1);
  const isCalled = isWord(corner) && plainWords(labelText(corner)) !== "" && saysOnlyTime(labelText(corner));
  if (run.length === 1)
    return (
      value > LIMITS.periods &&
      (corner === null ? isWord(sheet.cell(row + 1, first - 1)) : isCalled && !isWord(sheet.cell(row + 1, first - 1)))
    );
  return arePeriods(run) && (value > LIMITS.periods || isCalled || (corner === null && run.length > 2));
}
