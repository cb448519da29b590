import type { Decisions, Row } from "../formulation/rows";
import type { Engine } from "../highs";
import { relativeGap } from "../history";
import type { PrimalBound } from "./primalBound";
import type { SearchRequest } from "./request";
import { countRows } from "./countRows";
import { handOver } from "./handOver";

const FIRST_LOOK = 16;
/** A tree is handed over if doubling its nodes has left this share of its gap, */
const SLOW_CLOSING = 0.7;
/** and ties have let its bound fall by only this share. */
const TIE = 1e-12;

/** Looks in on the tree of a linear formulation each time that it has doubled, and helps it if it has stalled. */
export class Stalls {
  private nextLook: number;
  private nodesBetweenLooks = FIRST_LOOK;
  private last: { gap: number; bound: number } | null = null;
  private countedAt: number | null = null;
  private wasHandedOver = false;

  constructor(
    private readonly engine: Engine,
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly settled: Decisions,
  ) {
    this.nextLook = request.history.nodes + FIRST_LOOK;
  }

  /** The search is finished, or it should start again with these rows added, or with none it should go on. */
  relieve(rows: Row[], bound: number): "finished" | Row[] {
    const { engine, request, primal, settled } = this;
    const { formulation, history, shortCuts } = request;
    const { cutoff } = primal;
    if (history.nodes < this.nextLook) return [];
    const nodes = this.nodesBetweenLooks;
    this.nextLook = history.nodes + nodes;
    this.nodesBetweenLooks *= 2;

    if (shortCuts.has("countRows") && cutoff !== this.countedAt) {
      this.countedAt = cutoff;
      const added = countRows(engine, request, rows, settled, { cutoff, bound });
      if (added.length > 0) return added;
    }
    const { constant } = formulation.objective;
    const gap = cutoff > -Infinity ? relativeGap(cutoff - constant, bound - constant) : Infinity;
    const { last } = this;
    this.last = { gap, bound };
    if (!last || this.wasHandedOver || !shortCuts.has("handOver")) return [];
    // HiGHS takes a search for each answer that is wanted, so the tree is given that much longer.
    if (nodes < 4 * FIRST_LOOK * primal.wanted) return [];
    const isAmongTies = last.bound - bound <= TIE * Math.abs(bound);
    if (gap < SLOW_CLOSING * last.gap || !isAmongTies) return [];
    this.wasHandedOver = true;
    primal.useGap();
    return handOver(engine, request, primal, settled) ? "finished" : [];
  }
}
