import type { Portfolio } from "../../model/model";
import type { SolverView } from "./solverReading";

/** Solver's default precision: it leaves such values as 0.9999999 in binary cells. */
const SOLVER_PRECISION = 1e-6;

/** What the decision cells held, with a blank for 0. Null if any held something else. */
export function savedPortfolio(saved: SolverView["saved"]): Portfolio | null {
  const numbers = saved
    .flatMap(({ cells }) => cells.flat())
    .map((cell) => (typeof cell === "number" ? cell : cell === null ? 0 : NaN));
  const isMark = (number: number) => Math.min(Math.abs(number), Math.abs(number - 1)) <= SOLVER_PRECISION;
  return numbers.every(isMark) ? Uint8Array.from(numbers, Math.round) : null;
}
