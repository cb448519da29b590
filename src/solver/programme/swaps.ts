import type { Programme } from "./options";

/** The search for a partner gives up after so many options. */
const MOST_TRIES = 24;

/**
 * Where the rows are full, a set can seldom move unless another moves the opposite way. An option's slot is its first
 * row, which for a project is the budget of the period in which it starts. In a swap, two sets exchange slots.
 */
export class Swaps {
  private readonly slots: Int32Array;
  private readonly bySlot: number[][];

  /** The caller goes on changing `chosen`. */
  constructor(
    private readonly programme: Programme,
    private readonly chosen: Int32Array,
  ) {
    const { start, rows, limits } = programme.table;
    this.slots = programme.options.setOf.map((_, option) =>
      start[option] < start[option + 1] ? rows[start[option]] : limits.length,
    );
    this.bySlot = Array.from({ length: limits.length + 1 }, () => []);
  }

  /** From now on, partners are among these options. */
  among(open: number[]): void {
    for (const list of this.bySlot) list.length = 0;
    for (const option of open) this.bySlot[this.slots[option]].push(option);
  }

  /** An option of another set that makes a swap with this one, or −1. `where` is a draw between 0 and 1. */
  partnerOf(option: number, where: number): number {
    const { slots, chosen } = this;
    const { setOf } = this.programme.options;
    const set = setOf[option];
    if (chosen[set] === option) return -1;
    const list = this.bySlot[slots[chosen[set]]];
    for (let tries = Math.min(list.length, MOST_TRIES), at = Math.floor(where * list.length); tries > 0; tries--) {
      const other = setOf[list[at]];
      if (slots[chosen[other]] === slots[option] && other !== set && chosen[other] !== list[at]) return list[at];
      at = at + 1 === list.length ? 0 : at + 1;
    }
    return -1;
  }
}
