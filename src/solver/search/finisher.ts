import { freeColumns } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { enumerate } from "./enumeration";
import type { Relaxation } from "./master";
import type { Preparation } from "./preparation";
import type { PrimalBound } from "./primalBound";
import type { SearchRequest } from "./request";
import { Scan } from "./scan/scan";

/**
 * The size of scan that is tried in place of branching, in table look-ups. It starts small, so that easy models pay
 * little. It grows while scans cost what was planned, and falls while they overrun, as they do where the cuts are loose.
 */
const SCAN_SIZE = { first: 15_000, largest: 100_000, leastAllowed: 4_000 };

/** A node with up to this many free columns is enumerated, which takes about as long as solving one or two nodes. */
const FREE_PER_NODE = 23;
/** With more free columns, an LP's chance of ending the node is worth its cost. */
const MOST_FREE = 26;

/** Ends a node without branching, where that is quicker. Both of its ways are exact. */
export class Finisher {
  private scanLimit = SCAN_SIZE.first;

  constructor(
    private readonly preparation: Preparation,
    private readonly request: SearchRequest,
    private readonly primal: PrimalBound,
    private readonly rows: Row[],
  ) {}

  /** With `prospect`, partial scans come first: a better point makes the whole scan far smaller. */
  byScan(decisions: Decisions, relaxation: Relaxation, prospect: boolean): boolean {
    if (!this.request.shortCuts.has("scan")) return false;
    const scan = new Scan(decisions, relaxation, this.primal);
    if (prospect) scan.prospect(this.scanLimit);
    const plan = scan.wholePlan();
    if (plan.work > this.scanLimit) return false;
    const work = scan.run(plan, Math.max(this.scanLimit, SCAN_SIZE.leastAllowed));
    if (work === Infinity) this.scanLimit = Math.max(8, plan.work / 2);
    else if (work <= 2 * plan.work) this.scanLimit = Math.min(SCAN_SIZE.largest, 1.5 * this.scanLimit);
    else if (this.scanLimit < SCAN_SIZE.first) this.scanLimit *= 1.1;
    return work < Infinity;
  }

  /** Once the tree has cost an eighth of what enumerating everything would, enumeration takes over. */
  byEnumeration(decisions: Decisions, settled: Decisions, nodes: number): boolean {
    if (!this.request.shortCuts.has("enumeration")) return false;
    const free = freeColumns(decisions).length;
    const treeIsLosing = 8 * nodes >= 2 ** (freeColumns(settled).length - FREE_PER_NODE);
    if (free > (treeIsLosing ? MOST_FREE : FREE_PER_NODE)) return false;
    enumerate(this.preparation.expansion, this.rows, decisions, this.primal, this.request.clock);
    return !this.request.clock.expired;
  }
}
