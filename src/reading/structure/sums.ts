import { tokenize } from "@borgar/fx";
import { parseArea } from "../../sheet/address";
import { roughNumber } from "../cells/labels";
import { isWithin } from "../cells/sheet";
import type { Sheet, Span } from "../cells/sheet";

const SUMMARY = /^(SUM|SUMPRODUCT|SUBTOTAL|AGGREGATE|SUMIFS?|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|STDEV.*|MMULT)$/i;
const OF_WHOLE_COLUMNS = /^(SUMPRODUCT|SUBTOTAL)$/i;

/** Values that agree by this many binary digits do not agree by chance. */
export const TELLING_BITS = 16;

/**
 * Whether a cell's formula sums up the table's other rows. `rows` are those of the table, and `isTotal` tells which of
 * the rows above are totals, since a formula on those alone is one too.
 */
export function sumsUp(
  sheet: Sheet,
  row: number,
  column: number,
  table: { rows: Span; columns: number[]; isTotal: (row: number) => boolean },
): boolean {
  const formula = sheet.formula(row, column);
  if (formula === null) return false;
  const tokens = tokenize(formula);
  const calls = (pattern: RegExp) => tokens.some(({ type, value }) => type === "func" && pattern.test(value));
  const references = tokens.filter(({ type }) => type === "range");
  if (references.length === 0) {
    const isOfThisRow = /\[@|#This Row/i.test(formula);
    return calls(OF_WHOLE_COLUMNS) && !isOfThisRow && tokens.some(({ type }) => /structured|named/.test(type));
  }

  const places = references.flatMap(({ value }) => {
    const area = parseArea(value.includes("!") ? value : `here!${value}`);
    const isHere = area && (!value.includes("!") || area.sheet.toLowerCase() === sheet.name.toLowerCase());
    return isHere ? [{ rows: sheet.rowsOf(area), columns: sheet.columnsOf(area) }] : [];
  });
  const onTable = places.filter(({ columns }) => table.columns.some((c) => isWithin(c, columns)));
  const isOtherRows = ({ first, last }: Span) =>
    (first >= table.rows.first - 1 && last < row) || (first > row && first <= row + 2 && last > first);
  if (calls(SUMMARY) && onTable.some(({ rows }) => isOtherRows(rows))) return true;
  return onTable.length > 0 && onTable.every(({ rows }) => rows.first === rows.last && table.isTotal(rows.first));
}

/** A row's numbers in some columns, with NaN where there is none. */
export function numbersAt(sheet: Sheet, row: number, columns: number[]): number[] {
  return columns.map((column) => roughNumber(sheet.cell(row, column)) ?? NaN);
}

/** The running sums of some rows, column by column. */
export class Tally {
  count = 0;
  private readonly sums: number[] = [];
  private readonly addends: number[] = [];
  private readonly largest: number[] = [];

  add(numbers: number[]): void {
    this.count++;
    numbers.forEach((value, k) => {
      if (!value) return;
      this.sums[k] = (this.sums[k] ?? 0) + value;
      this.addends[k] = (this.addends[k] ?? 0) + 1;
      this.largest[k] = Math.max(this.largest[k] ?? 0, Math.abs(value));
    });
  }

  /** By how many binary digits a row's numbers agree with the sums; null if any differs. */
  matchOfSums(numbers: number[]): number | null {
    return this.match(numbers, (sum) => sum, 1e-9);
  }

  /** Figures that were pasted as shown may miss their total by half a unit each. That costs some of the digits. */
  matchOfRoundedSums(numbers: number[]): number | null {
    let bits = 0;
    for (const [k, value] of numbers.entries()) {
      if (Number.isNaN(value) || (value === 0 && !this.sums[k])) continue;
      const unit = 10 ** -(String(value).split(".")[1]?.length ?? 0);
      const slack = ((this.addends[k] ?? 0) + 1) / 2;
      if (Math.abs((this.sums[k] ?? 0) - value) > slack * unit) return null;
      bits += Math.max(0, significantBits(value) - Math.log2(2 * slack));
    }
    return this.count > 2 && this.isExceededBy(numbers) ? bits : null;
  }

  /** Means are often shown rounded. */
  matchOfMeans(numbers: number[]): number | null {
    return this.count < 3 ? null : this.match(numbers, (sum) => sum / this.count, 1e-5);
  }

  /** Whether each of a row's numbers is 0, or larger than any of its column, as the sum of a selection is. */
  isDwarfedBy(numbers: number[], factor = 1): boolean {
    return numbers.every((value, k) => !value || Math.abs(value) > factor * (this.largest[k] ?? 0));
  }

  isExceededBy(numbers: number[]): boolean {
    return numbers.some((value, k) => Math.abs(value) > (this.largest[k] ?? 0));
  }

  private match(numbers: number[], expected: (sum: number) => number, tolerance: number): number | null {
    let bits = 0;
    for (const [k, value] of numbers.entries()) {
      if (Number.isNaN(value)) continue;
      if (Math.abs(expected(this.sums[k] ?? 0) - value) > tolerance * Math.max(Math.abs(value), 1e-3)) return null;
      const isLikeAll = Math.abs(value) === this.largest[k];
      if (this.addends[k] > 1 && !isLikeAll) bits += significantBits(value) + Math.log2(this.addends[k] - 1);
    }
    return this.count > 0 ? bits : null;
  }
}

/** 37,649 has five significant digits, and 40,000 has one. */
function significantBits(value: number): number {
  const digits = Math.abs(value)
    .toPrecision(9)
    .replace(/e.*|\./g, "")
    .replace(/^0+|0+$/g, "");
  return Math.log2(Number(digits) + 1);
}
