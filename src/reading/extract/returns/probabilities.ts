import { countOf } from "../../../sheet/phrases";
import { BINARY_ROUNDING } from "../numbers";
import { singleAxis } from "../ranges/axis";
import type { Axis } from "../ranges/axis";
import { openBlock, readNumbers } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { layOut } from "../ranges/layout";
import { isMisfit } from "../ranges/lines";
import { Source } from "../source";

/** How many probabilities there are, as evidence of how the scenarios lie. */
export function probabilityCount(source: Source, scenarios: Axis): number | null {
  const grid = source.grid("Probabilities");
  const layout = grid && layOut(grid, singleAxis(), scenarios);
  return layout && !isMisfit(layout) ? layout.columns.rows.length : null;
}

export function readProbabilities(source: Source, scenarios: Axis): Float64Array | null {
  const { notes } = source;
  const grid = source.grid("Probabilities");
  if (!grid) {
    notes.assumptions.push("All scenarios are equally likely.");
    return scenarios.count === null ? null : new Float64Array(scenarios.count).fill(1 / scenarios.count);
  }
  const table = openBlock(notes, grid, singleAxis(), scenarios);
  if (!table) return null;
  const check = (value: number) =>
    value < 0 ? `a probability cannot be negative, and this is ${value}. Type 0 or more.` : null;
  const values = readNumbers(source, table, "needed", check);
  notes.shapes.set("Probabilities", countOf(values.length, "scenario"));
  if (notes.faults.has("Probabilities")) return null;

  const remedy = "Mend the probabilities, or delete the name to make all scenarios equally likely.";
  return summingToOne(source, grid, values, `${grid.name} adds`, remedy);
}

/** Chances as they were typed, with percentages and rounding allowed for. `subject` goes before "up to". */
export function summingToOne(
  source: Source,
  grid: Grid,
  values: Float64Array,
  subject: string,
  remedy: string,
): Float64Array | null {
  const { notes } = source;
  const sum = values.reduce((total, value) => total + value, 0);
  const addsUp = `${subject} up to ${Number(sum.toPrecision(10))}`;
  if (Math.abs(sum - 100) <= 100 * BINARY_ROUNDING) {
    notes.warn(`${addsUp}, so it was read as percentages.`, grid.address);
  } else if (Math.abs(sum - 1) > roundingAllowance(values)) {
    source.refuse(grid.input, `${addsUp}, not 1. ${remedy}`);
    return null;
  } else if (Math.abs(sum - 1) > BINARY_ROUNDING) {
    notes.warn(`${addsUp}. That was taken for rounding, and scaled to 1.`, grid.address);
  }
  return values.map((value) => value / sum);
}

/** What rounding could have added or lost, up to one per cent. Unequal whole percentages are taken as exact. */
function roundingAllowance(values: Float64Array): number {
  const hasDecimals = (decimals: number) => values.every((value) => Number(value.toFixed(decimals)) === value);
  if (hasDecimals(2) && values.some((value) => value !== values[0])) return BINARY_ROUNDING;
  const decimals = [2, 3, 4, 5, 6, 7].find(hasDecimals);
  const allowance = decimals ? (values.length * 10 ** -decimals) / 2 : 0;
  return Math.min(0.01, Math.max(allowance, 1e-5)) + BINARY_ROUNDING;
}
