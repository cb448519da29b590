import { isBlankOrDash } from "../../../sheet/labels";
import { BINARY_ROUNDING } from "../numbers";
import type { Axis } from "../ranges/axis";
import { openBlock } from "../ranges/block";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { Source } from "../source";

/** Halves that differ by no more than rounding to two decimals of a correlation are averaged. */
const ROUNDING = 0.005 + 1e-12;

export interface SymmetricMatrix {
  table: Block;
  /** By rows. */
  values: Float64Array;
}

/** Reads a whole matrix or either half of it. Null if it has problems. */
export function readSymmetric(
  source: Source,
  grid: Grid,
  axis: Axis,
  kind: "correlation" | "covariance",
): SymmetricMatrix | null {
  const { notes, numbers } = source;
  const table = openBlock(notes, grid, axis, axis);
  if (!table) return null;
  const { rows, columns } = table;
  const size = rows.length;
  const values = new Float64Array(size * size);
  const read = (i: number, j: number) =>
    isBlankOrDash(grid.cell(rows[i], columns[j])) ? null : numbers.read(grid, rows[i], columns[j], "needed");
  const refuse = (i: number, j: number, cause: () => string) => notes.refuseCell(grid, rows[i], columns[j], cause);
  const warn = (i: number, j: number, how: string) => notes.warnCell(grid, rows[i], columns[j], how);

  function readDiagonal(i: number): number {
    const value = read(i, i);
    if (kind === "covariance") {
      if (value === null) warn(i, i, "blanks were read as 0");
      else if (value < 0) refuse(i, i, () => `a variance cannot be negative, and this is ${value}. Type 0 or more.`);
      return value ?? 0;
    }
    if (value === null || Math.abs(value - 1) <= ROUNDING) {
      if (value === null || Math.abs(value - 1) > BINARY_ROUNDING) warn(i, i, "the diagonal was read as 1");
    } else if (!Number.isNaN(value)) {
      refuse(i, i, () => `a ${axis.noun}'s correlation with itself is 1, not ${value}. Type 1 here.`);
    }
    return 1;
  }

  function readEntry(i: number, j: number, largest: number): number | null {
    const value = read(i, j);
    if (kind === "covariance" || value === null || !(Math.abs(value) > largest)) return value;
    if (Math.abs(value) <= largest + BINARY_ROUNDING) return Math.sign(value);
    refuse(i, j, () => outOfRange(value));
    return NaN;
  }

  function readPair(i: number, j: number): number {
    const largest = Math.sqrt(values[i * size + i]) * Math.sqrt(values[j * size + j]);
    const [lower, upper] = [readEntry(i, j, largest), readEntry(j, i, largest)];
    if (lower === null && upper === null) {
      warn(i, j, "pairs left blank in both halves were read as 0");
    } else if (lower === null || upper === null) {
      if (lower === null) warn(i, j, "blanks were filled from the other half of the matrix");
      else warn(j, i, "blanks were filled from the other half of the matrix");
    } else {
      const difference = Math.abs(lower - upper);
      if (difference > ROUNDING * largest) {
        const mirror = () => grid.addressOf(rows[j], columns[i]);
        refuse(
          i,
          j,
          () =>
            `the halves of the matrix disagree: this is ${lower}, and ${mirror()} is ${upper}. Make them equal, or clear one half.`,
        );
      } else if (difference > BINARY_ROUNDING * largest) {
        warn(i, j, "halves that differ by rounding were averaged");
      }
      return (lower + upper) / 2;
    }
    return lower ?? upper ?? 0;
  }

  for (let i = 0; i < size; i++) values[i * size + i] = readDiagonal(i);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) values[i * size + j] = values[j * size + i] = readPair(i, j);
  return notes.faults.has(grid.input) ? null : { table, values };
}

export function outOfRange(correlation: number): string {
  return `a correlation lies between -1 and 1, and this is ${correlation}. Type it as a fraction, such as 0.3.`;
}
