import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Estimates } from "../model";
import { hasRange, valueOnSuccess } from "./estimate";
import { loadingsOf } from "./loadings";
import { factorsOf, ownVariance } from "./scores";

/** So many trials of every project fit in the processor's cache together. */
const TRIALS_IN_CACHE = 128;

/** Gives numbers from 0 up to, but not including, 1. */
export type Uniform = () => number;

/** Streams of one seed never overlap. */
export function uniformStream(seed: number, stream: number): Uniform {
  const generator = xoroshiro128plus(seed);
  for (let jumps = 0; jumps <= stream; jumps++) generator.jump();
  return () => uniformFloat64(generator);
}

/** The part of a project's score that it shares with others, in each trial, and the deviation of the rest. */
export interface SharedScores {
  shared: Float64Array;
  ownDeviation: number;
}

/** For each project. `order` lists the projects in the order in which they draw. */
export function drawSharedScores(
  estimates: Estimates,
  order: number[],
  count: number,
  uniform: Uniform,
): SharedScores[] {
  const n = order.length;
  const factors = factorsOf(estimates);
  if (factors) {
    const scores = new Array<SharedScores>(n);
    const common = drawNormals(count, uniform).map((x) => Math.sqrt(factors.overall) * x);
    const byGroup = new Map([[-1, common]]);
    const groupWeight = Math.sqrt(factors.inGroup - factors.overall);
    for (const i of order) {
      const group = factors.groupOf[i];
      const shared = byGroup.get(group) ?? drawNormals(count, uniform).map((g, s) => common[s] + groupWeight * g);
      byGroup.set(group, shared);
      scores[i] = { shared, ownDeviation: Math.sqrt(ownVariance(factors, i)) };
    }
    return scores;
  }
  const loadings = loadingsOf(estimates, order);
  const sources = order.map(() => drawNormals(count, uniform));
  const shared = order.map(() => new Float64Array(count));
  const half = Math.ceil(count / 2);
  for (let from = 0; from < half; from += TRIALS_IN_CACHE) {
    for (let i = 0; i < n; i++)
      addMixture(shared[i], loadings.weights[i], sources, from, Math.min(from + TRIALS_IN_CACHE, half));
  }
  return shared.map((values) => ({ shared: mirrored(values), ownDeviation: Math.sqrt(loadings.ownVariance) }));
}

/** Four sources at a time share each load and store of the target. */
function addMixture(
  target: Float64Array,
  weights: Float64Array,
  sources: Float64Array[],
  from: number,
  to: number,
): void {
  let k = 0;
  for (; k + 3 < weights.length; k += 4) {
    const a = sources[k];
    const b = sources[k + 1];
    const c = sources[k + 2];
    const d = sources[k + 3];
    const p = weights[k];
    const q = weights[k + 1];
    const r = weights[k + 2];
    const t = weights[k + 3];
    for (let s = from; s < to; s++) target[s] += p * a[s] + q * b[s] + r * c[s] + t * d[s];
  }
  for (; k < weights.length; k++) for (let s = from; s < to; s++) target[s] += weights[k] * sources[k][s];
}

/** One project's NPV in each trial, if it succeeds. */
export function drawSuccesses(estimates: Estimates, i: number, scores: SharedScores, uniform: Uniform): Float64Array {
  const { shared, ownDeviation } = scores;
  const outcomes = hasRange(estimates, i) ? drawNormals(shared.length, uniform) : new Float64Array(shared.length);
  for (let s = 0; s < outcomes.length; s++) {
    outcomes[s] = valueOnSuccess(estimates, i, shared[s] + ownDeviation * outcomes[s]);
  }
  return outcomes;
}

/** So many of `count` trials, picked at random. */
export function pickTrials(wanted: number, count: number, uniform: Uniform): number[] {
  const picked: number[] = [];
  for (let s = 0; s < count && picked.length < wanted; s++) {
    if (uniform() * (count - s) < wanted - picked.length) picked.push(s);
  }
  return picked;
}

/**
 * One project's NPV in each trial. It fails in exactly its share of them, and in one of those only in part. So a failure
 * that is rarer than one trial still takes its due from the mean of the worst.
 */
export function drawOutcomes(estimates: Estimates, i: number, scores: SharedScores, uniform: Uniform): Float64Array {
  const outcomes = drawSuccesses(estimates, i, scores, uniform);
  const due = (1 - estimates.successChances[i]) * outcomes.length;
  const failures = Math.ceil(due * (1 - 1e-12));
  const partial = Math.floor(failures * uniform());
  pickTrials(failures, outcomes.length, uniform).forEach((s, k) => {
    const escaped = k === partial ? Math.max(failures - due, 0) : 0;
    outcomes[s] = escaped * outcomes[s] + (1 - escaped) * estimates.failureValues[i];
  });
  return outcomes;
}

/** Standard normal numbers by Marsaglia's polar method. The second half mirrors the first, so that the mean is 0. */
function drawNormals(count: number, uniform: Uniform): Float64Array {
  const normals = new Float64Array(count);
  for (let s = 0; s < count / 2;) {
    const [u, v] = [2 * uniform() - 1, 2 * uniform() - 1];
    const square = u * u + v * v;
    if (square >= 1 || square === 0) continue;
    const scale = Math.sqrt((-2 * Math.log(square)) / square);
    normals[s++] = u * scale;
    if (s < count / 2) normals[s++] = v * scale;
  }
  return mirrored(normals);
}

function mirrored(values: Float64Array): Float64Array {
  const half = Math.ceil(values.length / 2);
  for (let s = half; s < values.length; s++) values[s] = -values[s - half];
  return values;
}
