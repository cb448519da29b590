/** A flow network that may grow between calls of `fill`. Node 0 is the source, and node 1 the sink. */
export class Network {
  private readonly arcsOf: number[][] = [[], []];
  /** Arc a's reverse is a ^ 1. */
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  /** Each node's distance from the source along arcs with room, or −1. */
  private levels = new Int32Array(0);

  static readonly SOURCE = 0;
  static readonly SINK = 1;

  addNode(): number {
    return this.arcsOf.push([]) - 1;
  }

  addArc(from: number, to: number, capacity: number): number {
    const arc = this.heads.push(to, from) - 2;
    this.room.push(capacity, 0);
    this.arcsOf[from].push(arc);
    this.arcsOf[to].push(arc + 1);
    return arc;
  }

  flowOn(arc: number): number {
    return this.room[arc ^ 1];
  }

  /** After `fill`: whether more could still flow as far as this node. Those that it cannot lie beyond a smallest cut. */
  canReach(node: number): boolean {
    return this.levels[node] >= 0;
  }

  /** Raises the flow to its most, by Dinic's method. What an arc into the sink carries already never falls. */
  fill(): void {
    for (this.level(); this.canReach(Network.SINK); this.level()) {
      const tried = new Int32Array(this.arcsOf.length);
      while (this.push(Network.SOURCE, Infinity, tried) > 0);
    }
  }

  private level(): void {
    const levels = (this.levels = new Int32Array(this.arcsOf.length).fill(-1));
    const queue = [Network.SOURCE];
    levels[Network.SOURCE] = 0;
    for (const node of queue) {
      for (const arc of this.arcsOf[node]) {
        const next = this.heads[arc];
        if (levels[next] >= 0 || !(this.room[arc] > 0)) continue;
        levels[next] = levels[node] + 1;
        if (next !== Network.SINK) queue.push(next);
      }
    }
  }

  private push(node: number, most: number, tried: Int32Array): number {
    if (node === Network.SINK) return most;
    const { heads, room, levels } = this;
    for (const arcs = this.arcsOf[node]; tried[node] < arcs.length; tried[node]++) {
      const arc = arcs[tried[node]];
      if (levels[heads[arc]] !== levels[node] + 1 || !(room[arc] > 0)) continue;
      const sent = this.push(heads[arc], Math.min(most, room[arc]), tried);
      if (sent === 0) continue;
      room[arc] -= sent;
      room[arc ^ 1] += sent;
      return sent;
    }
    return 0;
  }
}
