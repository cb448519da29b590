// A cover is a set of columns that would overspend a row together, so that one of them at least is left out.
// Lifting extends that inequality to the row's other columns, one at a time (Gu, Nemhauser and Savelsbergh, 1998).

import type { LinearFunction } from "../formulation/kinds";
import { FREE, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { ROUNDING } from "../linearAlgebra";

/** A candidate's entry this close to 0 or 1 counts as whole. */
const WHOLE = 1e-6;
/** Lifting takes time in proportion to the inequality's limit. */
const HIGHEST_LIMIT = 200;

/** A free column of a row. One that gives to the row stands here for its opposite, so every weight is positive. */
interface Item {
  column: number;
  weight: number;
  /** How much of it the candidate takes. */
  level: number;
}

/** The coefficients of the items that are taken add up to no more than the limit. */
interface Inequality {
  coefficients: Map<Item, number>;
  limit: number;
}

const COVER_ORDERS: ((a: Item, b: Item) => number)[] = [
  (a, b) => b.level - a.level || b.weight - a.weight,
  (a, b) => (1 - a.level) / a.weight - (1 - b.level) / b.weight,
  (a, b) => b.weight - a.weight,
];

/**
 * Cuts that y breaks by more than `leastDepth`, as a distance. Each is at least 0 at every point of zeros and ones that
 * meets the row and agrees with `settled`. Columns with small reduced costs are lifted first, and so count for most.
 */
export function coverCuts(
  row: Row,
  settled: Decisions,
  { y, reducedCosts }: { y: Float64Array; reducedCosts: Float64Array },
  leastDepth: number,
): LinearFunction[] {
  if (!row.members.some((j) => y[j] > WHOLE && y[j] < 1 - WHOLE)) return [];
  const { items, capacity } = knapsackOf(row, settled, y);
  if (items.reduce((sum, { weight, level }) => sum + (level > WHOLE ? weight : 0), 0) <= capacity) return [];
  items.sort((a, b) => Math.abs(reducedCosts[a.column]) - Math.abs(reducedCosts[b.column]));
  const isDeep = (inequality: Inequality) => depthOf(inequality) > leastDepth;
  const pairs = exclusivePairs(items, capacity).filter(isDeep);
  const lifted = liftedCovers(items, capacity).filter(isDeep);
  const deepest = lifted.sort((a, b) => depthOf(b) - depthOf(a)).slice(0, 1);
  return [...(pairs.length > 1 ? pairs : []), ...deepest].map((inequality) => overColumns(inequality, row));
}

/** The capacity errs on the high side by more than any sum's rounding, which can only weaken a cut. */
function knapsackOf({ amounts, limit, members }: Row, settled: Decisions, y: Float64Array) {
  const items: Item[] = [];
  let [capacity, size] = [limit, Math.abs(limit)];
  for (let k = 0; k < members.length; k++) {
    const [column, amount] = [members[k], amounts[k]];
    size += Math.abs(amount);
    if (settled[column] === 1 || (settled[column] === FREE && amount < 0)) capacity -= amount;
    if (settled[column] === FREE)
      items.push({ column, weight: Math.abs(amount), level: amount > 0 ? y[column] : 1 - y[column] });
  }
  return { items, capacity: capacity + ROUNDING * members.length * size };
}

/** The covers of two that hold the heaviest item taken, such as a customer and a depot that is closed. */
function exclusivePairs(items: Item[], capacity: number): Inequality[] {
  const taken = items.filter(({ level }) => level > WHOLE);
  if (taken.length === 0) return [];
  const heaviest = taken.reduce((most, item) => (item.weight > most.weight ? item : most));
  return taken
    .filter((item) => item !== heaviest && item.weight + heaviest.weight > capacity)
    .map((item) => ({ coefficients: new Map([heaviest, item].map((member) => [member, 1])), limit: 1 }));
}

/** The items that the candidate takes whole are first held to be taken, and a cover is sought among its fractions. */
function liftedCovers(items: Item[], capacity: number): Inequality[] {
  const held = items.filter(({ level }) => level >= 1 - WHOLE);
  const fractions = items.filter(({ level }) => level > WHOLE && level < 1 - WHOLE).sort(COVER_ORDERS[0]);
  const room = held.reduce((left, { weight }) => left - weight, capacity);
  const covers = new Map<string, Item[]>();
  for (const order of room < 0 ? [] : COVER_ORDERS) {
    const cover = minimalCover(fractions.slice().sort(order), room);
    if (cover) covers.set(cover.map(({ column }) => column).join(), cover);
  }
  return [...covers.values()].flatMap((cover) => {
    const lifting = new Lifting(cover, room);
    let waiting = fractions.filter((item) => !cover.includes(item) && !lifting.admit(item));
    for (const item of held) {
      if (!lifting.release(item)) return [];
      waiting = waiting.filter((other) => !lifting.admit(other));
    }
    if (depthOf(lifting) <= 0) return [];
    for (const item of items) if (item.level <= WHOLE) lifting.admit(item);
    return lifting;
  });
}

/** The first items that overspend the room together, less those that are not needed for it. */
function minimalCover(items: Item[], room: number): Item[] | null {
  let excess = -room;
  const last = items.findIndex(({ weight }) => (excess += weight) > 0);
  if (last < 0) return null;
  const cover: Item[] = [];
  for (const item of items.slice(0, last + 1).sort((a, b) => a.level - b.level || a.column - b.column)) {
    if (item.weight < excess) excess -= item.weight;
    else cover.push(item);
  }
  return cover;
}

/** An inequality that holds while the items not yet in it stay as they are held: taken, or left out. */
class Lifting implements Inequality {
  readonly coefficients = new Map<Item, number>();
  limit: number;
  /** For each total of coefficients, the least weight of items that reach it. */
  private readonly lightest = [0];

  constructor(
    cover: Item[],
    private room: number,
  ) {
    for (const item of cover) this.add(item, 1);
    this.limit = this.mostWithin(room);
  }

  /** Frees an item that was left out. False if it does not fit beside those that are held to be taken. */
  admit(item: Item): boolean {
    if (item.weight > this.room) return false;
    this.add(item, this.limit - this.mostWithin(this.room - item.weight));
    return true;
  }

  /** Frees an item that was held to be taken. False if the inequality has grown too large to go on with. */
  release(item: Item): boolean {
    this.room += item.weight;
    const gain = this.mostWithin(this.room) - this.limit;
    this.limit += gain;
    this.add(item, gain);
    return this.limit <= HIGHEST_LIMIT;
  }

  private mostWithin(room: number): number {
    let total = 0;
    while (total + 1 < this.lightest.length && this.lightest[total + 1] <= room) total++;
    return total;
  }

  private add(item: Item, coefficient: number): void {
    if (coefficient <= 0) return;
    const { lightest } = this;
    this.coefficients.set(item, coefficient);
    for (let more = 0; more < coefficient; more++) lightest.push(Infinity);
    for (let total = lightest.length - 1; total > 0; total--)
      lightest[total] = Math.min(lightest[total], lightest[Math.max(total - coefficient, 0)] + item.weight);
  }
}

/** How far the candidate lies beyond the inequality, among the items that it takes any of. */
function depthOf({ coefficients, limit }: Inequality): number {
  let [total, squares] = [0, 0];
  for (const [{ level }, coefficient] of coefficients) {
    total += coefficient * level;
    if (level > WHOLE) squares += coefficient ** 2;
  }
  return (total - limit) / Math.sqrt(squares);
}

function overColumns({ coefficients, limit }: Inequality, row: Row): LinearFunction {
  const figures = new Float64Array(row.columnCount);
  let constant = limit;
  for (const [{ column }, coefficient] of coefficients) {
    figures[column] = useOf(row, column) > 0 ? -coefficient : coefficient;
    if (useOf(row, column) < 0) constant -= coefficient;
  }
  return { constant, figures };
}
