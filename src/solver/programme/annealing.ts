// Simulated annealing on the augmented Lagrangian. The rows' springs start so soft that even the largest sets move
// freely, and stiffen stage by stage. So the large sets settle first, and ever smaller ones make up for what they leave
// over or short, while the prices follow the rows' excess. Then it closes: a wall rises on each row while it is overspent,
// and unused room earns ever less of its price, as in the true objective. It proves nothing.

import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Waste } from "../formulation/formulation";
import type { Clock } from "../history";
import { largestMagnitude } from "../linearAlgebra";
import type { Neighbour } from "./chains";
import { costOf } from "./options";
import type { Options, Programme } from "./options";
import { Swaps } from "./swaps";
import { Walk } from "./walk";

const STAGES = { cooling: 40, closing: 12, lastResort: 30, stepsEach: 20 };
/** The share of all moves that closing takes. */
const CLOSING_MOVES = 0.5;
/** A stage has a width: about how far, in value, each row swings. The last is this share of a small set's size. */
const FINEST = 0.42;
/** As a share of the width. It falls to `cooled` of that, and rises again by `closed` to keep the walk moving among walls. */
const TEMPERATURE = { ofWidth: 0.028, cooled: 0.43, closed: 1.4 };
const SPRING = 0.054;
/** Every set loses about one temperature. So with more sets than this for each priced row, both end lower in proportion. */
const SETS_FOR_EACH_ROW = 3.3;
/** How much of its spring's pull a price takes over at each step. */
const PRICE_STEP = 0.04;
/** Only options that lose no more than this many temperatures are tried, and `closed` times as many at the end. */
const REACH = { cooling: 50, closed: 6 };
/** At each step, an overspent row's wall grows by a factor and by a share of the row's worth, and any other sinks. */
const WALL = { growth: 1.12, lastGrowth: 1.2, rise: 0.025, sinking: 0.988 };
/** The share of each price that closing turns into a wall. */
const FADING = 0.5;
/** The share of moves that are swaps, once cool. */
const SWAPS = 0.8;
/** A unit of a row is worth at least this share of what its options yield for one. */
const LEAST_WORTH = 0.25;

/** Options, with the prices at which they lie near their best. */
export interface Settling {
  chosen: Int32Array;
  prices: Float64Array;
}

/** The prices of a bound, and how far below the bound at any prices each option lies. */
export interface Guide {
  prices: Float64Array;
  lossesAt(prices: Float64Array): Float64Array;
}

export interface Anneal {
  start: Settling;
  /** The share of the sets, from the smallest, that move freely at first. */
  mobile: number;
  moves: number;
  seed: number;
  /** It counts against the first rows. */
  waste?: Waste | null;
}

export function anneal(
  programme: Programme,
  neighbours: Neighbour[][],
  guide: Guide,
  { start, mobile, moves, seed, waste = null }: Anneal,
  clock: Clock,
): Settling | null {
  const random = xoroshiro128plus(seed);
  const draw = () => ((random.next() >>> 0) + 0.5) / 2 ** 32;
  const units = unitsOf(programme, guide.prices);
  const walk = new Walk(programme, neighbours, start.chosen.slice(), start.prices.slice(), draw, waste);
  const { chosen, excess, prices, springs, walls } = walk;
  let losses = guide.lossesAt(prices);
  if (!walk.mendLinks(losses)) return null;
  const sizes = sizesOf(programme, units, losses);
  const widest = sizes[Math.floor(mobile * (sizes.length - 1))];
  const finest = sizes[Math.floor(0.2 * (sizes.length - 1))] * FINEST;
  const coldest = Math.min((SETS_FOR_EACH_ROW * Math.max(prices.filter(Boolean).length, 1)) / sizes.length, 1);
  const best = { value: -Infinity, chosen: chosen.slice(), prices: prices.slice() };
  const swaps = new Swaps(programme, chosen);

  function keepIfBest(): void {
    if (walk.value <= best.value || excess.some((amount) => amount > 0)) return;
    best.value = walk.value;
    best.chosen.set(chosen);
  }
  function wander(open: number[], count: number, temperature: number, swapShare: number, isClosing: boolean): void {
    for (let move = 0; move < count && open.length > 0; move++) {
      const option = open[Math.floor(draw() * open.length)];
      const partner = draw() < swapShare ? swaps.partnerOf(option, draw()) : -1;
      if (walk.attempt(option, -temperature * Math.log(draw()), losses, partner) && isClosing) keepIfBest();
    }
  }
  function followExcess(): void {
    for (let row = 0; row < units.length; row++)
      best.prices[row] = prices[row] = Math.max(prices[row] + PRICE_STEP * springs[row] * excess[row], 0);
  }
  function moveWalls(late: number): void {
    for (let row = 0; row < units.length; row++) {
      const faded = best.prices[row] * FADING * Math.min(late, 1);
      const above = walls[row] - (best.prices[row] - prices[row]);
      const grown = (faded + above) * (late > 1 ? WALL.lastGrowth : WALL.growth) + WALL.rise * units[row];
      walls[row] = excess[row] > 0 ? grown : faded + WALL.sinking * above;
      prices[row] = best.prices[row] - faded;
    }
  }

  const { cooling, closing, lastResort, stepsEach } = STAGES;
  keepIfBest();
  for (let stage = 0; stage < cooling + closing + (best.value > -Infinity ? 0 : lastResort); stage++) {
    const [cool, late] = [Math.min(stage / cooling, 1), Math.max((stage + 1 - cooling) / closing, 0)];
    const [width, chill] = [widest * (finest / widest) ** cool, coldest ** cool];
    const temperature =
      chill * width * TEMPERATURE.ofWidth * TEMPERATURE.cooled ** cool * TEMPERATURE.closed ** Math.min(late, 1);
    units.forEach((unit, row) => (springs[row] = (chill * SPRING * unit * unit) / width));
    if (stage % 2 === 1 && late === 0) losses = guide.lossesAt(prices);
    const reach = temperature * REACH.cooling * (1 + (REACH.closed - 1) * late);
    const open =
      late > 1 ? optionsToMend(programme, chosen, excess) : openOptions(programme.options, chosen, losses, reach);
    swaps.among(open);
    const share = late > 0 ? CLOSING_MOVES / closing : (1 - CLOSING_MOVES) / cooling;
    for (let step = 0; step < stepsEach && !clock.expired; step++) {
      wander(open, (share * moves) / stepsEach, temperature, SWAPS * cool, late > 0);
      if (late > 0) moveWalls(late);
      else followExcess();
    }
    if (clock.expired) break;
  }
  return best.value > -Infinity ? best : null;
}

/** What a unit of each row is worth: its price, or where that is low, a share of what its options yield for one. */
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
  return prices.map((price, row) => Math.max(price, (LEAST_WORTH * worth[row]) / bulk[row] || 0) || typical);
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
