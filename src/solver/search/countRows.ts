// Where values follow costs, the LP gains by a fraction of one more project, or of one fewer, and branching on one column
// only moves that fraction to the next. Every point lies to one side of a fractional count. If the LP shows that one side
// holds nothing above the cutoff, the other is a row.

import { linearCut } from "../cuts/cut";
import type { PartCut } from "../cuts/cut";
import { FREE, countingRow, freeColumns, useByColumn } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import type { Engine } from "../highs";
import type { Clock } from "../history";
import { Master } from "./master";
import type { SearchRequest } from "./request";

/** Each count that is tried takes two LPs. */
const MOST_COUNTS = 16;
/** The rows are worth a new start if they take this share off the room above the cutoff. */
const WORTHWHILE = 0.2;

/** Rows that hold at every point above the cutoff, for a linear objective. None, unless they lower `bound` by much. */
export function countRows(
  engine: Engine,
  { formulation, clock }: SearchRequest,
  rows: Row[],
  settled: Decisions,
  { cutoff, bound }: { cutoff: number; bound: number },
): Row[] {
  const { constant, polynomial } = formulation.objective;
  const master = new Master(engine, rows, [linearCut(polynomial.linear, constant)], 1, settled);
  try {
    const { found, relaxation } = rowsFrom(master, rows, settled, cutoff, clock);
    const room = Math.min(bound - cutoff, 0.01 * Math.abs(bound));
    return relaxation && relaxation.bound < bound - WORTHWHILE * room ? found : [];
  } finally {
    master.dispose();
  }
}

function rowsFrom(master: Master, rows: Row[], settled: Decisions, cutoff: number, clock: Clock) {
  const relax = () => master.solve(settled, -Infinity, clock.secondsLeft);
  function isEmpty(side: Row): boolean {
    const cut = asCut(side);
    master.addCuts([cut]);
    const bound = relax()?.bound ?? Infinity;
    master.dropCuts((other) => other === cut);
    return bound <= cutoff;
  }

  const n = settled.length;
  const found: Row[] = [];
  let relaxation = relax();
  const priced = rows.filter(({ shape }, k) => shape === "general" && relaxation?.prices[k]);
  const counted = [...priced.map(({ members }) => members.filter((j) => settled[j] === FREE)), freeColumns(settled)];
  const distinct = [...new Map(counted.map((columns) => [columns.join(), columns])).values()];
  for (const columns of distinct.slice(-MOST_COUNTS)) {
    const y = relaxation?.optimum?.y;
    if (!y || clock.expired) break;
    const count = columns.reduce((sum, j) => sum + y[j], 0);
    if (Math.abs(count - Math.round(count)) < 1e-6) continue;
    const sides = [countingRow(n, columns, [], Math.floor(count)), countingRow(n, [], columns, -Math.ceil(count))];
    const empty = sides.findIndex(isEmpty);
    if (empty < 0) continue;
    found.push(sides[1 - empty]);
    master.addCuts([asCut(sides[1 - empty])]);
    relaxation = relax();
  }
  return { found, relaxation };
}

function asCut(row: Row): PartCut {
  return { kind: "feasibility", part: null, constant: row.limit, figures: useByColumn(row).map((amount) => -amount) };
}
