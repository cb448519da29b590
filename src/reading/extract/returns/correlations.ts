import { checkCommonCorrelation, checkSemidefinite } from "../../../model/correlationCheck";
import { listOf, quote } from "../../../sheet/phrases";
import { singleAxis } from "../ranges/axis";
import type { Axis } from "../ranges/axis";
import type { Grid } from "../ranges/grid";
import { layOut } from "../ranges/layout";
import { isMisfit } from "../ranges/lines";
import type { CorrelationRepair } from "../../modelReading";
import { MOST_REPAIRED_ROWS, repairMatrix } from "./repair";
import type { Source } from "../source";
import { readSymmetric } from "./symmetric";
import type { SymmetricMatrix } from "./symmetric";
import { readNumber } from "../readDeclared";

type MatrixInput = CorrelationRepair["input"];

/** A matrix by rows, or the one number that every pair shares. Null if it is missing or has problems. */
export function readCorrelation(
  source: Source,
  input: "Correlation" | "PeriodCorrelation",
  axis: Axis,
): Float64Array | number | null {
  const grid = source.grid(input);
  const { count } = axis;
  if (!grid || count === null) return null;
  if (isOneNumber(grid, count)) {
    const value = readNumber(source, input) ?? NaN;
    return Number.isNaN(value) ? null : acceptCommon(source, grid, value, count, axis.noun);
  }
  const matrix = readSymmetric(source, grid, axis, "correlation");
  return matrix && acceptPossible(source, input, matrix, (k) => axis.labels?.texts[k] ?? String(k + 1));
}

/** One filled cell of a range that has room for the matrix is one pair, not all of them. */
export function isOneNumber(grid: Grid, count: number): boolean {
  const holdsMatrix = count > 1 && grid.rowCount >= count && grid.columnCount >= count;
  return !holdsMatrix && !isMisfit(layOut(grid, singleAxis(), singleAxis()));
}

/** `axis` runs over every period of every project, and `label` names such a return. */
export function readCovariance(source: Source, axis: Axis, label: (index: number) => string): Float64Array | null {
  const grid = source.grid("Covariance");
  const matrix = grid && readSymmetric(source, grid, axis, "covariance");
  return matrix && acceptPossible(source, "Covariance", matrix, label);
}

function warnOfRounding({ notes }: Source, grid: Grid): void {
  const message = `${grid.name} is impossible by no more than the rounding of its entries, and was used as typed.`;
  notes.warn(message, grid.address);
}

/** One correlation that `count` things all share. Null if they cannot, which is reported. */
export function acceptCommon(source: Source, grid: Grid, value: number, count: number, noun: string): number | null {
  const verdict = checkCommonCorrelation(value, count);
  if (verdict === "rounded") warnOfRounding(source, grid);
  if (verdict !== "impossible") return value;
  const least = Math.ceil(-1e4 / (count - 1)) / 1e4;
  source.refuse(
    grid.input,
    `${grid.name} is ${value}, but ${count} ${noun}s cannot all move against each other that strongly. Use ${least} or more.`,
  );
  return null;
}

function acceptPossible(
  source: Source,
  input: MatrixInput,
  matrix: SymmetricMatrix,
  label: (index: number) => string,
): Float64Array | null {
  const { grid, rows, columns } = matrix.table;
  const { verdict, involved } = checkSemidefinite(matrix.values);
  if (verdict === "rounded") warnOfRounding(source, grid);
  if (verdict !== "impossible") return matrix.values;

  const labels = involved.map(label);
  const canRepair = rows.length <= MOST_REPAIRED_ROWS;
  if (canRepair) source.repairs.push(() => ({ ...repairMatrix(matrix, label), input, involved: labels }));
  const entries = `${input === "Covariance" ? "covariances" : "correlations"} among ${input === "PeriodCorrelation" ? "periods " : ""}`;
  const remedy = canRepair ? "Weaken them, or apply the nearest valid matrix from the CapBud pane." : "Weaken them.";
  const message = `${grid.name}: the ${entries}${listOf(labels.map(quote), 12)} are impossible together, because some mix of these would have a negative variance. ${remedy}`;
  const [j, i] = involved.slice(-2);
  const address =
    grid.cell(rows[i], columns[j]) === null ? grid.addressOf(rows[j], columns[i]) : grid.addressOf(rows[i], columns[j]);
  source.notes.refuse(input, message, address);
  return null;
}
