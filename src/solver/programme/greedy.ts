import type { Neighbour } from "./chains";
import { addAmounts, costOf } from "./options";
import type { Programme } from "./options";

/** A set can be barred until one that it needs has been chosen, so the list is gone through more than once. */
const PASSES = 3;

/** Set by set in this order, takes the most valuable option that fits beside the others. It changes `chosen`. */
export function fill(
  { options, table, values }: Programme,
  neighbours: Neighbour[][],
  chosen: Int32Array,
  order: number[],
): Int32Array {
  const { start, rows, amounts } = table;
  const room = table.limits.slice();
  for (const option of chosen) addAmounts(table, option, -1, room);
  function fits(set: number, option: number): boolean {
    for (let entry = start[option]; entry < start[option + 1]; entry++)
      if (amounts[entry] > Math.max(room[rows[entry]], 0)) return false;
    return neighbours[set].every(
      (link) => link.allows[option * link.step + chosen[link.set] * link.otherStep + link.offset],
    );
  }
  for (let pass = 0; pass < PASSES; pass++) {
    for (const set of order) {
      addAmounts(table, chosen[set], 1, room);
      for (let option = options.first[set]; option < options.first[set + 1]; option++)
        if (values[option] > values[chosen[set]] && fits(set, option)) chosen[set] = option;
      addAmounts(table, chosen[set], -1, room);
    }
  }
  return chosen;
}

/** The sets by their value for the share of the limits that they take, the best first. */
export function byValueForMoney({ options: { first }, table, values }: Programme): number[] {
  const shares = table.limits.map((limit) => 1 / Math.max(limit, 1));
  const ratios = Array.from(
    first.subarray(0, -1),
    (option) => values[option] / Math.max(costOf(table, option, shares), 1e-12),
  );
  return [...ratios.keys()].sort((a, b) => ratios[b] - ratios[a]);
}
