import type { Formulation, Incumbent } from "../formulation/formulation";
import { rowsOfColumns, slack, useOf } from "../formulation/rows";
import { Clock } from "../history";

/** Values this close, as a share of their size, differ by rounding alone. */
const TIE = 1e-13;

/** Moves each choice to an earlier column of its set wherever that loses nothing, until none can move. */
export function atEarliest(formulation: Formulation, best: Incumbent, clock: Clock): Incumbent {
  const { sets, rows, objective } = formulation;
  const late = [...sets.keys()].filter((k) => best.portfolio[k] > 1);
  if (late.length === 0) return best;
  const y = new Float64Array(objective.n);
  best.portfolio.forEach((entry, k) => entry && (y[sets[k][entry - 1]] = 1));
  const rowsOf = rowsOfColumns(rows, y.length);
  const slacks = rows.map((row) => slack(row, y));
  const least = best.value - TIE * Math.abs(best.value);

  function move(from: number, to: number): boolean {
    const touched = [...new Set([...rowsOf[from], ...rowsOf[to]])];
    const after = touched.map((r) => slacks[r] + useOf(rows[r], from) - useOf(rows[r], to));
    if (after.some((left) => left < 0)) return false;
    [y[from], y[to]] = [0, 1];
    const moved = formulation.assess(y);
    if (!moved || moved.value < least) {
      [y[from], y[to]] = [1, 0];
      return false;
    }
    touched.forEach((r, entry) => (slacks[r] = after[entry]));
    best = moved;
    return true;
  }
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const k of late) {
      if (clock.expired) return best;
      const place = best.portfolio[k] - 1;
      if (sets[k].slice(0, place).some((earlier) => move(sets[k][place], earlier))) hasMoved = true;
    }
  }
  return best;
}
