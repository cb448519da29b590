import { FREE, slack, useOf } from "../../formulation/rows";
import type { Decisions, Row } from "../../formulation/rows";
import type { Relaxation } from "../master";

/** Joining groups may try this many combinations of their states. */
const MOST_COMBINATIONS = 256;
/** A joined group may have this many times the moves of its parts. */
const MOST_GROWTH = 1.5;

/** Reversing these columns together loses this much of the bound. */
interface Reversal {
  columns: number[];
  loss: number;
}

export interface Move extends Reversal {
  /** At most one move of each group is made. Groups are counted from 0. */
  group: number;
}

/** Every point of the node that is worth more than the cutoff is `y` after some of the moves. */
export interface ScanMoves {
  y: Float64Array;
  /** The move that loses least comes first. */
  moves: Move[];
  /** The node's bound, less what the counting rows make every point lose. */
  bound: number;
  /** For each of the relaxation's rows, whether the moves keep it and have its price in their losses. */
  absorbed: Uint8Array;
}

/** Columns that rows tie together. Its states are the ways to reverse them that keep those rows, cheapest first. */
interface Group {
  columns: number[];
  states: Reversal[];
}

/**
 * A column is a move by itself, unless a counting row ties it to others. A priced row leaves one member with no reduced
 * cost, so that reversing it would look free. Its true moves, such as swapping it for an exclusive rival, are dearer.
 */
export function scanMoves(decisions: Decisions, relaxation: Relaxation, cutoff: number): ScanMoves {
  const { reducedCosts, rows, prices } = relaxation;
  const room = relaxation.bound - cutoff;
  const y = new Float64Array(decisions.length);
  for (let j = 0; j < y.length; j++) y[j] = decisions[j] === FREE ? Number(reducedCosts[j] > 0) : decisions[j];
  const canMove = (j: number) => decisions[j] === FREE && Math.abs(reducedCosts[j]) < room;
  const groupOf = new Array<Group | undefined>(y.length).fill(undefined);
  const absorbed = new Uint8Array(rows.length);
  function absorb(k: number, columns: number[], states: Reversal[]): boolean {
    const group = { columns, states: states.sort((a, b) => a.loss - b.loss) };
    for (const j of columns) groupOf[j] = group;
    absorbed[k] = 1;
    return states.length > 0;
  }
  const nothing = { y, moves: [], bound: -Infinity, absorbed };

  // Priced rows come first, because a column can be in only one of these groups.
  for (const isPriced of [true, false]) {
    for (let k = 0; k < rows.length; k++) {
      if (rows[k].shape !== "at most one" || prices[k] > 0 !== isPriced) continue;
      const columns = rows[k].members.filter(canMove);
      if (columns.some((j) => groupOf[j])) continue;
      if (!absorb(k, columns, statesOfChoice(rows[k], prices[k], columns, y, reducedCosts, room))) return nothing;
    }
  }
  for (let j = 0; j < y.length; j++) {
    if (groupOf[j] || !canMove(j)) continue;
    groupOf[j] = { columns: [j], states: [UNMOVED, { columns: [j], loss: Math.abs(reducedCosts[j]) }] };
  }
  const counting = [...rows.keys()].filter((k) => prices[k] > 0 && !absorbed[k] && rows[k].shape !== "general");
  counting.sort((k, l) => rows[k].members.length - rows[l].members.length || prices[l] - prices[k]);
  for (const k of counting) {
    const groups = [...new Set(rows[k].members.flatMap((j) => groupOf[j] ?? []))];
    const states = groups.length > 0 ? statesKeeping(rows[k], prices[k], groups, y, room) : null;
    if (
      states &&
      !absorb(
        k,
        groups.flatMap(({ columns }) => columns),
        states,
      )
    )
      return nothing;
  }
  return { y, absorbed, ...movesFromCheapest(groupOf, y, relaxation.bound) };
}

const UNMOVED: Reversal = { columns: [], loss: 0 };

/** Puts `y` in each group's cheapest state, from which its other states are then moves. */
function movesFromCheapest(groupOf: (Group | undefined)[], y: Float64Array, bound: number) {
  const moves: Move[] = [];
  let group = 0;
  groupOf.forEach((found, j) => {
    if (found?.columns[0] !== j) return;
    const [cheapest, ...others] = found.states;
    for (const i of cheapest.columns) y[i] = 1 - y[i];
    bound -= cheapest.loss;
    for (const { columns, loss } of others)
      moves.push({ columns: inOneOnly(columns, cheapest.columns), loss: loss - cheapest.loss, group });
    if (others.length > 0) group++;
  });
  return { moves: moves.sort((a, b) => a.loss - b.loss), bound };
}

/** The states of the movable `columns` of a row that allows one: none of them is chosen, or any one. */
function statesOfChoice(
  row: Row,
  price: number,
  columns: number[],
  y: Float64Array,
  reducedCosts: Float64Array,
  room: number,
): Reversal[] {
  const held = columns.filter((j) => y[j]);
  const left = slack(row, y) + held.length;
  const dropping = held.reduce((loss, j) => loss + reducedCosts[j], 0);
  const states = left >= 0 ? [{ columns: held, loss: dropping + price * left }] : [];
  for (const j of left > 0 ? columns : []) {
    const reversed = y[j] ? held.filter((other) => other !== j) : [...held, j];
    states.push({ columns: reversed, loss: Math.max(dropping - reducedCosts[j], 0) });
  }
  return states.filter(({ loss }) => loss < room);
}

/** The combined states of the groups that keep the row, or null if there are too many to be worth listing. */
function statesKeeping(row: Row, price: number, groups: Group[], y: Float64Array, room: number): Reversal[] | null {
  let combined = groups[0].states;
  for (const { states } of groups.slice(1)) {
    if (combined.length * states.length > MOST_COMBINATIONS) return null;
    combined = combined
      .flatMap((a) => states.map((b) => ({ columns: a.columns.concat(b.columns), loss: a.loss + b.loss })))
      .filter(({ loss }) => loss < room);
  }
  const unreversed = slack(row, y);
  const states = combined.flatMap(({ columns, loss }) => {
    const left = columns.reduce((left, j) => left + (y[j] ? 1 : -1) * useOf(row, j), unreversed);
    return left >= 0 && loss + price * left < room ? [{ columns, loss: loss + price * left }] : [];
  });
  const movesBefore = groups.reduce((count, { states }) => count + states.length - 1, 0);
  return states.length - 1 <= MOST_GROWTH * movesBefore ? states : null;
}

function inOneOnly(first: number[], second: number[]): number[] {
  if (second.length === 0) return first;
  return [...first.filter((j) => !second.includes(j)), ...second.filter((j) => !first.includes(j))];
}
