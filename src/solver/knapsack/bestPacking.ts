import { ANY_COUNT, greedyFill } from "./choices";
import type { Choices } from "./choices";
import { Packing } from "./packing";

/** The best choice that beats the cutoff, or null if there is none. Unless `finished`, it is only the best found. */
interface BestPacking {
  chosen: Uint8Array | null;
  finished: boolean;
}

/** Maximises values·y under weights·y ≤ capacity. Any sign is allowed. */
export function bestPacking(
  values: Float64Array,
  weights: Float64Array,
  capacity: number,
  cutoff: number,
  mostWork: number,
): BestPacking {
  const choices = eachByItself(values, weights, capacity);
  const fill = greedyFill(choices, ANY_COUNT);
  const step = values.every(Number.isInteger) ? 0.999 : 0;
  let changes: number[] | null = null;
  const packing = new Packing(choices, fill, {
    wanted: 1,
    cutoff: () => cutoff,
    take: (options, value) => ([changes, cutoff] = [options, value + step]),
  });
  while (!packing.isFinished && !packing.isTooLarge && packing.work < mostWork) packing.advance();
  if (!changes) return { chosen: null, finished: packing.isFinished };
  const chosen = new Uint8Array(values.length);
  for (const options of [fill.options, changes])
    for (const option of options) chosen[option >> 1] = choices.counts[option];
  return { chosen, finished: packing.isFinished };
}

function eachByItself(values: Float64Array, weights: Float64Array, capacity: number): Choices {
  const n = values.length;
  const zeros = () => new Float64Array(2 * n);
  const choices = { starts: new Int32Array(n + 1), weights: zeros(), values: zeros(), counts: zeros(), capacity };
  for (let j = 0; j < n; j++) {
    const option = weights[j] < 0 ? 2 * j : 2 * j + 1;
    choices.starts[j + 1] = 2 * j + 2;
    choices.weights[option] = weights[j];
    choices.values[option] = values[j];
    choices.counts[option] = 1;
  }
  return choices;
}
