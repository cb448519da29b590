import type { Cell } from "../../sheet/port";
import { labelKey, roughNumber } from "../cells/labels";

/** Days between the ends of months, quarters, half-years and years. */
const DATE_STEPS = [
  [28, 31],
  [89, 92],
  [181, 184],
  [365, 366],
];

function wholeNumbers(cells: Cell[]): number[] | null {
  const values: number[] = [];
  for (const cell of cells) {
    const value = roughNumber(cell);
    if (value === undefined || !Number.isInteger(value)) return null;
    values.push(value);
  }
  return values;
}

function stepsBetween(values: number[], least: number, most: number): boolean {
  return values.every((value, k) => k === 0 || (value - values[k - 1] >= least && value - values[k - 1] <= most));
}

/** 1, 2, 3, … or 0, 1, 2, … */
export function isCounting(cells: Cell[]): boolean {
  const values = wholeNumbers(cells);
  return values !== null && (values[0] === 0 || values[0] === 1) && stepsBetween(values, 1, 1);
}

/** Successive years in any order, or evenly spaced dates, which arrive as serial numbers. */
export function isCalendar(cells: Cell[]): boolean {
  const values = wholeNumbers(cells)?.sort((a, b) => a - b);
  if (!values) return false;
  if (values[0] >= 1950 && values[0] <= 2150) return stepsBetween(values, 1, 1);
  const isDate = values.length > 2 && values[0] >= 36_526 && values[0] <= 73_050;
  return isDate && DATE_STEPS.some(([least, most]) => stepsBetween(values, least, most));
}

/** The numbers in a label, so that "FY27", "Outlay 2027" and 2027 agree. Empty when it has none. */
export function numbersIn(cell: Cell): string {
  const numbers = labelKey(cell).match(/\d+/g) ?? [];
  return numbers.map((digits) => Number(/^20\d\d$/.test(digits) ? digits.slice(2) : digits)).join(" ");
}

export function soundsLikePeriod(cell: Cell): boolean {
  return /\b(years?|yr|periods?|quarter|month)\b|\b(fy|cy|[yqht]|yr|year) ?\d|(19|20)\d\d/.test(labelKey(cell));
}

/** Whether the last line adds up the lines before it, of which there are enough to rule out chance. */
export function endsInTotal(lineCount: number, length: number, at: (line: number, k: number) => Cell): boolean {
  let telling = 0;
  for (let k = 0; k < length; k++) {
    const total = roughNumber(at(lineCount - 1, k));
    if (total === undefined) continue;
    let [sum, addends] = [0, 0];
    for (let line = 0; line < lineCount - 1; line++) {
      const value = roughNumber(at(line, k)) ?? 0;
      sum += value;
      if (value !== 0) addends++;
    }
    if (Math.abs(sum - total) > 1e-9 * Math.abs(total)) return false;
    if (addends > 1) telling += addends;
  }
  return telling >= 3;
}
