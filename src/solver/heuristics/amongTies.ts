import { FREE, freeColumns } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import type { Relaxation } from "../search/master";
import type { Collector } from "../search/primalBound";
import type { SearchRequest } from "../search/request";
import { LocalSearch } from "./localSearch";

/** A scan can go through this many tied columns by itself. The swaps take no more than about the second number. */
const FEW_TIES = 30;
const MOST_TIES = 150;
const TIE = 1e-9;
const PATIENCE = 12;

/**
 * Where many columns have no reduced cost, the bound says nothing about which to choose, and a point that reaches it only
 * has to fill the limits. Swapping those columns around the LP's optimum often finds one.
 */
export function swapAmongTies(
  { formulation, clock }: SearchRequest,
  { optimum, reducedCosts, rows }: Relaxation,
  decisions: Decisions,
  collector: Collector,
): void {
  const { linear } = formulation.objective.polynomial;
  const tied = freeColumns(decisions).filter((j) => Math.abs(reducedCosts[j]) <= TIE * Math.abs(linear[j]));
  if (!optimum || tied.length <= FEW_TIES) return;
  const { y } = optimum;
  const held = Int8Array.from(y, (value) => (Number.isInteger(value) ? value : FREE));
  for (const side of [0, 1]) {
    const columns = tied.filter((j) => y[j] === side);
    const stride = Math.max(1, (2 * columns.length) / MOST_TIES);
    for (let place = 0; place < columns.length; place += stride) held[columns[Math.floor(place)]] = FREE;
  }
  new LocalSearch(formulation, rows, clock).runFrom(y, held, PATIENCE, collector);
}
