// Simulated annealing on the augmented Lagrangian. The rows' springs start so soft that even the largest sets move
// freely, and stiffen stage by stage. So the large sets settle first, and ever smaller ones make up for what they leave
// over or short, while the prices follow the rows' excess. At the end, walls rise on the rows that are still overspent.
// It proves nothing.

import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Clock } from "../history";
import { largestMagnitude } from "../linearAlgebra";
import type { Neighbour } from "./chains";
import { costOf } from "./options";
import type { Options, Programme } from "./options";
import { Pricing } from "./pricing";
import { Walk } from "./walk";

const STAGES = { cooling: 40, closing: 12, lastResort: 30, stepsEach: 20 };
/** A stage has a width: about how far, in value, each row swings. The last is this share of a small set's size. */
const FINEST = 0.5;
/** As a share of the width. It falls to `closed` of that while the walls rise. */
const TEMPERATURE = { ofWidth: 0.04, closed: 0.3 };
const SPRING = 0.024;
/** Every set loses about one temperature. So with more sets than this for each priced row, both end lower in proportion. */
const SETS_FOR_EACH_ROW = 12;
/** How much of its spring's pull a price takes over at each step. */
const PRICE_STEP = 0.1;
/** Only options that lose no more than this many temperatures are tried. */
const REACH = 16;
/** At each step, an overspent row's wall grows by a factor and by a share of the row's worth, and any other sinks. */
const WALL = { growth: 1.05, lastGrowth: 1.2, rise: 0.02, sinking: 0.97 };

/** Options, with the prices at which they lie near their best. */
export interface Settling {
  chosen: Int32Array;
  prices: Float64Array;
}

export interface Anneal {
  start: Settling;
  /** The share of the sets, from the smallest, that move freely at first. */
  mobile: number;
  moves: number;
  seed: number;
}

export function anneal(
  programme: Programme,
  neighbours: Neighbour[][],
  pricing: Pricing,
  { start, mobile, moves, seed }: Anneal,
  clock: Clock,
): Settling | null {
  const random = xoroshiro128plus(seed);
  const draw = () => ((random.next() >>> 0) + 0.5) / 2 ** 32;
  const units = unitsOf(programme, pricing.prices);
  const walk = new Walk(programme, neighbours, start.chosen.slice(), start.prices.slice(), draw);
  const { chosen, excess, prices, springs, walls } = walk;
  let losses = pricing.lossesAt(prices);
  if (!walk.mendLinks(losses)) return null;
  const sizes = sizesOf(programme, units, losses);
  const widest = sizes[Math.floor(mobile * (sizes.length - 1))];
  const finest = sizes[Math.floor(0.2 * (sizes.length - 1))] * FINEST;
  const coldest = Math.min((SETS_FOR_EACH_ROW * Math.max(prices.filter(Boolean).length, 1)) / sizes.length, 1);
  const best = { value: -Infinity, chosen: chosen.slice(), prices };
  const keepIfBest = () => {
    if (walk.value <= best.value || excess.some((amount) => amount > 0)) return;
    best.value = walk.value;
    best.chosen.set(chosen);
  };

  const { cooling, closing, lastResort, stepsEach } = STAGES;
  keepIfBest();
  for (let stage = 0; stage < cooling + closing + (best.value > -Infinity ? 0 : lastResort); stage++) {
    const late = Math.max((stage + 1 - cooling) / closing, 0);
    const width = widest * (finest / widest) ** Math.min(stage / cooling, 1);
    const chill = coldest ** Math.min(stage / cooling, 1);
    const temperature = chill * TEMPERATURE.ofWidth * width * TEMPERATURE.closed ** Math.min(late, 1);
    units.forEach((unit, row) => (springs[row] = (chill * SPRING * unit * unit) / width));
    if (stage % 2 === 1 && late === 0) losses = pricing.lossesAt(prices);
    const open =
      late > 1
        ? optionsToMend(programme, chosen, excess)
        : openOptions(programme.options, chosen, losses, REACH * temperature * (1 + 5 * late));
    for (let step = 0; step < stepsEach; step++) {
      for (let move = moves / (cooling + closing) / stepsEach; move > 0 && open.length > 0; move--) {
        const option = open[Math.floor(draw() * open.length)];
        if (walk.attempt(option, -temperature * Math.log(draw()), losses) && late > 0) keepIfBest();
      }
      for (let row = 0; row < units.length; row++) {
        if (late === 0) prices[row] = Math.max(prices[row] + PRICE_STEP * springs[row] * excess[row], 0);
        else
          walls[row] =
            excess[row] > 0
              ? walls[row] * (late > 1 ? WALL.lastGrowth : WALL.growth) + WALL.rise * units[row]
              : WALL.sinking * walls[row];
      }
    }
    if (clock.expired) break;
  }
  return best.value > -Infinity ? best : null;
}

/** What a unit of each row is worth: its price, or where that is low, half of what its options yield for one. */
function unitsOf({ table, values }: Programme, prices: Float64Array): Float64Array {
  const { start, rows, amounts } = table;
  const [worth, bulk] = [prices.map(() => 0), prices.map(() => 0)];
  values.forEach((value, option) => {
    for (let entry = start[option]; entry < start[option + 1]; entry++) {
      worth[rows[entry]] += Math.abs(value) / (start[option + 1] - start[option]);
      bulk[rows[entry]] += Math.abs(amounts[entry]);
    }
  });
  const typical = largestMagnitude(values) || 1;
  return prices.map((price, row) => Math.max(price, (0.5 * worth[row]) / bulk[row] || 0) || typical);
}

/** In ascending order, how much each set's best option weighs on the rows, by what they are worth. */
function sizesOf({ options, table }: Programme, units: Float64Array, losses: Float64Array): number[] {
  const { first } = options;
  const { start, rows, amounts } = table;
  const sizes: number[] = [];
  for (let set = 0; set + 1 < first.length; set++) {
    let best = -1;
    for (let option = first[set]; option < first[set + 1]; option++)
      if (start[option + 1] > start[option] && (best < 0 || losses[option] < losses[best])) best = option;
    let squares = 0;
    for (let entry = start[best]; entry < start[best + 1]; entry++)
      squares += (units[rows[entry]] * amounts[entry]) ** 2;
    if (squares > 0) sizes.push(Math.sqrt(squares));
  }
  return sizes.length > 0 ? sizes.sort((a, b) => a - b) : [1];
}

/** The options that lose little more than the one that their set has, in sets that have more than one such. */
function openOptions({ setOf }: Options, chosen: Int32Array, losses: Float64Array, reach: number): number[] {
  const near: number[] = [];
  for (let option = 0; option < losses.length; option++)
    if (losses[option] <= losses[chosen[setOf[option]]] + reach) near.push(option);
  return near.filter((option, k) => setOf[near[k - 1]] === setOf[option] || setOf[near[k + 1]] === setOf[option]);
}

/** All options of the sets that could ease an overspent row. */
function optionsToMend({ options: { first }, table }: Programme, chosen: Int32Array, excess: Float64Array): number[] {
  const overspent = excess.map((amount) => Number(amount > 0));
  return Array.from(chosen).flatMap((taken, set) => {
    const own = Array.from({ length: first[set + 1] - first[set] }, (_, k) => first[set] + k);
    const present = costOf(table, taken, overspent);
    return own.some((option) => costOf(table, option, overspent) < present) ? own : [];
  });
}
