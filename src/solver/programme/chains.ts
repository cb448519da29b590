// Rows on two sets, such as "starts after that one ends", tie sets into chains. A chain is mostly a tree, and the best
// options of a tree take one dynamic programme. A link that closes a circle is left to be priced like a shared row.

import type { Row } from "../formulation/rows";
import type { Options } from "./options";

/** Which options of two sets can be taken together. */
export interface Link {
  sets: [number, number];
  /** By the first set's option and then the second's, each counted within its set. */
  allows: Uint8Array;
  rows: Row[];
}

export function linksOf({ first, setOf, optionOf, pairRows }: Options): Link[] {
  const links = new Map<number, Link>();
  const setCount = first.length - 1;
  const use = new Float64Array(setOf.length);
  for (const { row, sets } of pairRows) {
    const [a, b] = sets;
    const width = first[b + 1] - first[b];
    const link = links.get(a * setCount + b) ?? {
      sets,
      allows: new Uint8Array((first[a + 1] - first[a]) * width).fill(1),
      rows: [],
    };
    links.set(a * setCount + b, link);
    link.rows.push(row);
    row.members.forEach((j, k) => optionOf[j] >= 0 && (use[optionOf[j]] = row.amounts[k]));
    for (let p = first[a], at = 0; p < first[a + 1]; p++)
      for (let q = first[b]; q < first[b + 1]; q++, at++) if (use[p] + use[q] > row.limit) link.allows[at] = 0;
    for (const set of sets) use.fill(0, first[set], first[set + 1]);
  }
  return [...links.values()];
}

/** One end of a link. The other set's option q, beside this one's p, is allowed at p·step + q·otherStep + offset. */
export interface Neighbour {
  set: number;
  allows: Uint8Array;
  step: number;
  otherStep: number;
  offset: number;
}

export function neighboursOf({ first }: Options, links: Link[]): Neighbour[][] {
  const lists = Array.from({ length: first.length - 1 }, (): Neighbour[] => []);
  for (const {
    sets: [a, b],
    allows,
  } of links) {
    const width = first[b + 1] - first[b];
    const offset = -first[a] * width - first[b];
    lists[a].push({ set: b, allows, step: width, otherStep: 1, offset });
    lists[b].push({ set: a, allows, step: 1, otherStep: width, offset });
  }
  return lists;
}

/** The sets as a forest. */
export class Chains {
  /** The rows of the links that are no part of it. */
  readonly looseRows: Row[] = [];
  /** Each set comes after its parent. */
  private readonly order: number[] = [];
  private readonly parents: (Neighbour | null)[];
  private readonly ranked: Int32Array;
  /** For each option, the best that its set and those below can score with it. */
  private readonly totals: Float64Array;

  constructor(
    private readonly options: Options,
    links: Link[],
  ) {
    const leaders = Array.from({ length: options.first.length - 1 }, (_, set) => set);
    const leaderOf = (set: number) => {
      while (leaders[set] !== set) set = leaders[set] = leaders[leaders[set]];
      return set;
    };
    // The links of fewest rows are the cheapest to price, so they are the ones left over.
    const forest = [...links]
      .sort((a, b) => b.rows.length - a.rows.length)
      .filter(({ sets, rows }) => {
        const [a, b] = sets.map(leaderOf);
        if (a === b) this.looseRows.push(...rows);
        leaders[a] = b;
        return a !== b;
      });
    const neighbours = neighboursOf(options, forest);
    this.parents = leaders.map(() => null);
    for (const root of leaders.keys()) {
      if (leaderOf(root) !== root) continue;
      for (let next = this.order.push(root) - 1; next < this.order.length; next++) {
        const set = this.order[next];
        for (const { set: child } of neighbours[set].filter((other) => other.set !== this.parents[set]?.set)) {
          this.parents[child] = neighbours[child].find((other) => other.set === set) ?? null;
          this.order.push(child);
        }
      }
    }
    [this.ranked, this.totals] = [
      new Int32Array(options.setOf.length).map((_, option) => option),
      new Float64Array(options.setOf.length),
    ];
  }

  /** The highest total of scores over the options that the forest allows together. They are written to `chosen`. */
  best(scores: Float64Array, chosen: Int32Array): number {
    const { order, parents, totals } = this;
    const { first } = this.options;
    totals.set(scores);
    for (let k = order.length - 1; k >= 0; k--) {
      const [set, parent] = [order[k], parents[order[k]]];
      if (!parent) continue;
      this.rank(set);
      for (let above = first[parent.set]; above < first[parent.set + 1]; above++) {
        const option = this.bestBeside(set, parent, above);
        totals[above] += option < 0 ? -Infinity : totals[option];
      }
    }
    let total = 0;
    for (const set of order) {
      const parent = parents[set];
      if (parent) chosen[set] = Math.max(this.bestBeside(set, parent, chosen[parent.set]), first[set]);
      else {
        chosen[set] = first[set];
        for (let option = first[set] + 1; option < first[set + 1]; option++)
          if (totals[option] > totals[chosen[set]]) chosen[set] = option;
        total += totals[chosen[set]];
      }
    }
    return total;
  }

  /** After `best`: how far the best total falls if each option has to be taken. */
  losses(): Float64Array {
    const { order, parents, totals } = this;
    const { first } = this.options;
    const losses = new Float64Array(totals.length).fill(Infinity);
    for (const set of order) {
      const parent = parents[set];
      if (!parent) {
        const best = Math.max(...totals.subarray(first[set], first[set + 1]));
        for (let option = first[set]; option < first[set + 1]; option++) losses[option] = best - totals[option];
        continue;
      }
      for (let above = first[parent.set]; above < first[parent.set + 1]; above++) {
        if (losses[above] === Infinity) continue;
        const best = totals[this.bestBeside(set, parent, above)];
        for (let option = first[set]; option < first[set + 1]; option++) {
          if (parent.allows[option * parent.step + above * parent.otherStep + parent.offset])
            losses[option] = Math.min(losses[option], losses[above] + best - totals[option]);
        }
      }
    }
    return losses;
  }

  /** By insertion, since the order changes little from one call to the next. */
  private rank(set: number): void {
    const { ranked, totals } = this;
    const { first } = this.options;
    for (let k = first[set] + 1; k < first[set + 1]; k++) {
      const option = ranked[k];
      let at = k;
      for (; at > first[set] && totals[ranked[at - 1]] < totals[option]; at--) ranked[at] = ranked[at - 1];
      ranked[at] = option;
    }
  }

  private bestBeside(set: number, { allows, step, otherStep, offset }: Neighbour, above: number): number {
    const { ranked } = this;
    const base = above * otherStep + offset;
    for (let k = this.options.first[set], end = this.options.first[set + 1]; k < end; k++)
      if (allows[ranked[k] * step + base]) return ranked[k];
    return -1;
  }
}
