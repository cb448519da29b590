import type { Choices, GreedyFill } from "./choices";

/** Changing one group's option from that of the greedy fill. The figures are what it adds. */
export interface Change {
  option: number;
  group: number;
  weight: number;
  value: number;
  count: number;
  /** What it takes off the bound. */
  loss: number;
}

/** What further changes can do: the most that added weight earns, the least that shed weight costs, and the least loss. */
export interface Outlook {
  gainRate: number;
  lossRate: number;
  leastLoss: number;
}

/** One group's changes, cheapest first, and the outlook once they have been tried. */
export interface Stage {
  changes: Change[];
  after: Outlook;
}

/** The changes that lose less than `room`, by group. Groups that add weight and groups that shed it take turns. */
export function stagesOf({ starts, weights, values, counts }: Choices, fill: GreedyFill, room: number): Stage[] {
  const { options, price, multiplier } = fill;
  const [adding, shedding]: Change[][][] = [[], []];
  for (let group = 0; group < options.length; group++) {
    const held = options[group];
    const changes: Change[] = [];
    for (let option = starts[group]; option < starts[group + 1]; option++) {
      const weight = weights[option] - weights[held];
      const value = values[option] - values[held];
      const count = counts[option] - counts[held];
      const loss = Math.max(price * weight - value + multiplier * count, 0);
      if (option !== held && loss < room) changes.push({ option, group, weight, value, count, loss });
    }
    if (changes.length > 1) changes.sort((a, b) => a.loss - b.loss);
    if (changes.length > 0) (changes[0].weight > 0 ? adding : shedding).push(changes);
  }
  const lossPerWeight = ([{ loss, weight }]: Change[]) => loss / (Math.abs(weight) || Number.MIN_VALUE);
  for (const list of [adding, shedding]) list.sort((a, b) => lossPerWeight(a) - lossPerWeight(b) || 0);

  const stages: Stage[] = [];
  let after: Outlook = { gainRate: 0, lossRate: Infinity, leastLoss: Infinity };
  for (let k = Math.max(adding.length, shedding.length) - 1; k >= 0; k--) {
    for (const changes of [shedding.at(k), adding.at(k)]) {
      if (!changes) continue;
      stages.push({ changes, after });
      after = { ...after, leastLoss: Math.min(after.leastLoss, changes[0].loss) };
      for (const { weight, loss } of changes) {
        if (weight > 0) after.gainRate = Math.max(after.gainRate, price - loss / weight);
        if (weight < 0) after.lossRate = Math.min(after.lossRate, price - loss / weight);
      }
    }
  }
  return stages.reverse();
}
