import type { Estimates } from "../model";
import { npvMeans } from "../npv";
import { logDisutility, meanGiven } from "./estimate";
import { sharedCovariances } from "./loadings";
import type { SharedScores } from "./sampling";
import { findTilt } from "./tilt";
import type { Tilt } from "./tilt";

/** Half of the trials that have no aim are moved toward bad times, by this many distances in turn. */
const DISTANCES = 25;
/** In deviations. Further steps would leave wide spaces between them. */
const FURTHEST = 20;
/** A trial that is less likely than this keeps the rest of its weight in its offset. */
const LEAST_LOG_PROBABILITY = -500;

/** A multiple of one of the tilts, and the number of trials that it moves. */
interface Move {
  tilt: number;
  distance: number;
  count: number;
}

/**
 * Trials for the certainty equivalent. A few bad trials decide it, and plain sampling has too few of them. So some are
 * moved in the direction that harms all projects together, and their probabilities are lowered to match. Where there
 * are aims, half of the trials are moved to the worst outcomes of those portfolios instead.
 */
export class TiltedTrials {
  readonly probabilities: Float64Array;
  /** What each trial's total starts from. It stands for a probability that would underflow, and is 0 otherwise. */
  readonly offsets: Float64Array;
  private readonly tilts: Tilt[];
  private readonly moveOf: Move[];
  private readonly known = new Map<string, Float64Array>();

  constructor(
    private readonly estimates: Estimates,
    private readonly scores: SharedScores[],
    readonly tolerance: number,
    readonly aims?: Float64Array[],
  ) {
    const { tilt, deviation } = harmToAll(estimates);
    const step = deviation < Infinity ? Math.min(deviation / tolerance, FURTHEST) / DISTANCES : 0;
    const ownDeviations = scores.map(({ ownDeviation }) => ownDeviation);
    const aversions = (aims ?? []).map((stakes) => stakes.map((stake) => stake / tolerance));
    this.tilts = [tilt, ...aversions.map((each) => findTilt(estimates, each, ownDeviations))];
    const general = Array.from({ length: DISTANCES + 1 }, (_, k) => ({ tilt: 0, distance: k * step, count: 0 }));
    const aimed = aversions.map((_, k) => ({ tilt: k + 1, distance: 1, count: 0 }));
    const { length } = scores[0].shared;
    this.moveOf = Array.from({ length }, (_, s) => {
      // A trial and its mirror image share their aim.
      const pair = s % Math.ceil(length / 2);
      const isAimed = aimed.length > 0 && pair % 2 === 1;
      const steps = Math.max(((aimed.length > 0 ? pair >> 1 : s) % (2 * DISTANCES)) + 1 - DISTANCES, 0);
      const move = isAimed ? aimed[(pair >> 1) % aimed.length] : general[steps];
      move.count++;
      return move;
    });

    const logWeights = this.logWeights([...general, ...aimed].filter(({ count }) => count > 0));
    const logTotal = logSumExp(logWeights);
    const logs = logWeights.map((logWeight) => logWeight - logTotal);
    this.probabilities = logs.map((log) => Math.exp(Math.max(log, LEAST_LOG_PROBABILITY)));
    this.offsets = logs.map((log) => tolerance * Math.max(LEAST_LOG_PROBABILITY - log, 0));
  }

  /** A trial's weight is its true density over that of all the moves together, whichever of them made it. */
  private logWeights(moves: Move[]): Float64Array {
    const { tilts, scores, moveOf } = this;
    const along = tilts.map(({ slopes }) => {
      const sums = new Float64Array(moveOf.length);
      scores.forEach(({ shared }, i) => {
        for (let s = 0; slopes[i] !== 0 && s < sums.length; s++) sums[s] += slopes[i] * shared[s];
      });
      return sums;
    });
    const links = tilts.map(({ slopes }) =>
      tilts.map(({ shifts }) => shifts.reduce((sum, shift, i) => sum + shift * slopes[i], 0)),
    );
    const logCounts = moves.map(({ count }) => Math.log(count));
    const logRatios = new Float64Array(moves.length);
    return Float64Array.from(moveOf, (own, s) => {
      moves.forEach(({ tilt, distance }, k) => {
        const score = along[tilt][s] + own.distance * links[tilt][own.tilt];
        logRatios[k] = logCounts[k] + distance * (score - (distance * links[tilt][tilt]) / 2);
      });
      return -logSumExp(logRatios);
    });
  }

  /**
   * A stake's certainty equivalent in each trial, given the shared scores. A project's own noise and its failure have a
   * closed form, so they add no sampling error. Nor does the mean: the trials are shifted so that theirs is exact.
   */
  sureWorth(project: number, stake: number): Float64Array {
    const key = `${project} ${stake}`;
    const known = this.known.get(key);
    if (known) return known;
    const { estimates, tolerance, probabilities, tilts, moveOf } = this;
    const { shared, ownDeviation } = this.scores[project];
    const worth = new Float64Array(shared.length);
    let drawnMean = 0;
    for (let s = 0; s < worth.length; s++) {
      const mean = shared[s] + moveOf[s].distance * tilts[moveOf[s].tilt].shifts[project];
      drawnMean += probabilities[s] * meanGiven(estimates, project, mean, ownDeviation);
      worth[s] = -tolerance * logDisutility(estimates, project, stake / tolerance, mean, ownDeviation);
    }
    const shift = stake * (npvMeans(estimates)[project] - drawnMean);
    for (let s = 0; s < worth.length; s++) worth[s] += shift;
    this.known.set(key, worth);
    return worth;
  }
}

/** One deviation downward of all projects together. Where their risks cancel there is no such direction, and no move. */
function harmToAll(estimates: Estimates): { tilt: Tilt; deviation: number } {
  const slopes = estimates.slopesBelow;
  const covariances = sharedCovariances(estimates, slopes);
  const variance = covariances.reduce((sum, covariance, i) => sum + covariance * slopes[i], 0);
  const steepest = slopes.reduce((most, slope) => Math.max(most, slope), 0);
  const deviation = variance > 1e-9 * steepest ** 2 ? Math.sqrt(variance) : Infinity;
  const downward = (value: number) => -value / deviation;
  return { tilt: { slopes: slopes.map(downward), shifts: covariances.map(downward) }, deviation };
}

function logSumExp(logs: Float64Array): number {
  let [largest, sum] = [-Infinity, 0];
  for (const log of logs) if (log > largest) largest = log;
  for (const log of logs) sum += Math.exp(log - largest);
  return largest + Math.log(sum);
}
