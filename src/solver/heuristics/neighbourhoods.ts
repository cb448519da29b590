import { FREE, freeColumns } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import type { Relaxation } from "../search/master";

/** Smaller trees are proved before a better point would help. */
const FIRST_NODE = 100;
/** The tree takes this many nodes for each one of a neighbourhood that held nothing better. */
const PATIENCE = 8;
/** The search of a neighbourhood is given up after this many nodes. */
export const MOST_NODES_IN_NEIGHBOURHOOD = 10;

/**
 * Small parts of the problem in which a better point is likely, as in relaxation induced neighbourhood search.
 * Columns stay free where the best point and a node's optimum differ, and so do some that cost little.
 */
export class Neighbourhoods {
  private nextNode = FIRST_NODE;
  /** How many cheap columns are left free. It follows what can be searched in the nodes allowed. */
  private extra = 0;

  isDue(nodes: number): boolean {
    return nodes >= this.nextNode;
  }

  /** The decisions that make a neighbourhood, each as 2·column + value. */
  around(best: Float64Array, { optimum, reducedCosts }: Relaxation, node: Decisions, settled: Decisions): number[] {
    const cost = (j: number) => (node[j] === FREE ? Math.abs(reducedCosts[j]) : Number.MAX_VALUE);
    return freeColumns(settled)
      .filter((j) => best[j] === optimum?.y[j])
      .sort((i, j) => cost(i) - cost(j))
      .slice(this.extra)
      .map((j) => 2 * j + best[j]);
  }

  /** `nodes` counts all nodes so far, and `spent` those of the neighbourhood. */
  learn(nodes: number, spent: number, hasImproved: boolean): void {
    this.extra = spent < MOST_NODES_IN_NEIGHBOURHOOD ? this.extra + 2 : Math.floor(0.7 * this.extra);
    this.nextNode = nodes + PATIENCE * (hasImproved ? 1 : 1 + spent);
  }
}
