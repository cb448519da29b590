import type { Cell } from "../../sheet/port";
import { labelKey, labelText } from "../cells/labels";
import type { Sheet, Span } from "../cells/sheet";
import { inputsForCaption, inputsForHeader } from "../inputs/suggest";
import { isFigure, saysLimit, saysStatistic, totalWord } from "./cellKinds";
import { headerRowsAbove, headsLabels, isFirstProject, isHeaderRow } from "./headers";
import type { KeyColumns } from "./headers";
import { Tally, numbersAt } from "./sums";

/** How far to the left of its labels a table may have further words, such as "Total" under a column of codes. */
const WORDS_TO_THE_LEFT = 3;
/** The most projects under a subtotal that stands above them. */
const LONGEST_BLOCK = 200;

/** Where a table lies, seen with a row for each project. */
export interface Frame extends KeyColumns {
  sheet: Sheet;
  rows: Span;
  /** Whether another input, such as the budget, has a cell among the row's figures. */
  isTaken(row: number): boolean;
}

/** What can be told of a table's rows from their cells alone, before it is known which are projects. */
export class FrameCells {
  protected readonly sheet: Sheet;
  protected readonly columns: number[];

  constructor(protected readonly frame: Frame) {
    this.sheet = frame.sheet;
    this.columns = frame.figures.flat();
  }

  /** The last row of headers before the first project, or the row before the frame if it holds none. */
  protected lastHeaderRow(): number {
    const { first, last } = this.frame.rows;
    let header = first - 1;
    for (let row = first; row <= last; row++) {
      if (isHeaderRow(this.sheet, row, this.frame)) {
        if (isFirstProject(this.sheet, row, this.frame)) break;
        header = row;
      } else if (this.looksLikeProject(row) && (header >= first || !this.isAboveHeader(row))) break;
    }
    return header;
  }

  /** A line such as "Plan year, 2027, 3" may stand over the table, inside ranges that are whole columns. */
  private isAboveHeader(row: number): boolean {
    if (headerRowsAbove(this.sheet, row, this.frame).length > 0) return false;
    const isFullHeader = (r: number) => headsLabels(this.label(r)) && isHeaderRow(this.sheet, r, this.frame);
    return [2, 3, 4].some(
      (down) => row + down < this.frame.rows.last && this.isBlank(row + down - 1) && isFullHeader(row + down),
    );
  }

  protected label(row: number): Cell {
    return this.sheet.cell(row, this.frame.label);
  }

  protected wordsOf(row: number): Cell[] {
    const near = Array.from({ length: WORDS_TO_THE_LEFT + 1 }, (_, k) => this.sheet.cell(row, this.frame.label - k));
    // A project may belong to a group called "Total", so words further left count only where there is no label.
    return this.label(row) === null ? near.filter((cell) => cell !== null) : [near[0]];
  }

  protected figures(row: number): Cell[] {
    return this.columns.map((column) => this.sheet.cell(row, column)).filter((cell) => cell !== null);
  }

  protected numbers(row: number): number[] {
    return numbersAt(this.sheet, row, this.columns);
  }

  private isBlank(row: number): boolean {
    return this.label(row) === null && this.figures(row).length === 0;
  }

  /** Whether the row has a figure for each input, as a project has and most lines of a foot have not. */
  protected isComplete(row: number): boolean {
    const filled = (columns: number[]) => columns.filter((column) => this.sheet.cell(row, column) !== null).length;
    const counts = this.frame.figures.map(filled);
    return counts.every((count) => count > 0) && filled(this.columns) >= Math.min(2, this.columns.length);
  }

  protected looksLikeProject(row: number): boolean {
    const label = this.label(row);
    if (label === null || !this.isComplete(row) || !this.figures(row).some(isFigure)) return false;
    return !this.frame.isTaken(row) && totalWord(label) !== "alone" && !saysStatistic(label) && !isBudgetCaption(label);
  }

  /** Whether a row of words heads something else, rather than being a project with words for figures. */
  protected opensTable(row: number): boolean {
    const isHeader = (cell: Cell) => isCaption(cell) || inputsForHeader(labelText(cell)).length > 0;
    return headsLabels(this.label(row)) || this.figures(row).every(isHeader);
  }

  /** How many of the next rows add up to this one, if at least `fewest` do, by so many binary digits. Otherwise 0. */
  protected countSummedBy(row: number, fewest: number, bits: number): number {
    const numbers = this.numbers(row);
    const first = numbers.findIndex(Boolean);
    const following = new Tally();
    for (let next = row + 1, sum = 0; first >= 0 && next <= row + LONGEST_BLOCK && this.isComplete(next); next++) {
      const addend = this.numbers(next);
      following.add(addend);
      if (following.count >= fewest && (following.matchOfSums(numbers) ?? -1) >= bits) return following.count;
      sum += addend[first] || 0;
      if (Math.abs(sum) > Math.abs(numbers[first]) * 2) break;
    }
    return 0;
  }

  protected repeats(row: number, header: number): boolean {
    return this.columns.every((c) => labelKey(this.sheet.cell(row, c)) === labelKey(this.sheet.cell(header, c)));
  }
}

export function isCaption(cell: Cell): boolean {
  return saysLimit(cell) || (typeof cell === "string" && inputsForCaption(cell).length > 0);
}

export function isBudgetCaption(cell: Cell): boolean {
  return typeof cell === "string" && inputsForCaption(cell).some((input) => /Budget(s|$)/.test(input));
}
