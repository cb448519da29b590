import { chosenProjects } from "../model";
import type { Estimates, Model } from "../model";
import { expectedNpv } from "../npv";
import { sureAmount, workingTolerance } from "./certaintyEquivalent";
import { listedDistribution } from "./distribution";
import type { Distribution } from "./distribution";
import { logDisutility, meanGiven, meanOnSuccess } from "./estimate";
import { drawSharedScores, drawSuccesses, pickTrials, uniformStream } from "./sampling";
import { estimatesOf } from "./scores";
import { findTilt } from "./tilt";
import type { Tilt } from "./tilt";
import { STREAMS, trialsOf } from "./trials";

// Trials of one portfolio that had no part in choosing it. They come in independent batches, whose spread gives the error.

const BATCHES = 20;

/** Batches that differ by no more than this share of their figure differ only by rounding. */
const ROUNDING = 1e-12;

/** A standard error, from one figure for each batch. */
export function batchError(figures: number[]): number {
  const mean = figures.reduce((sum, figure) => sum + figure, 0) / figures.length;
  const squares = figures.reduce((sum, figure) => sum + (figure - mean) ** 2, 0);
  const error = Math.sqrt(squares / (figures.length - 1) / figures.length);
  return error <= ROUNDING * Math.abs(mean) ? 0 : error;
}

/** Of all batches together. Large portfolios get fewer, so that the figures are never long in coming. */
export function freshCount(stakes: Float64Array): number {
  const chosen = chosenProjects(stakes).length;
  return chosen <= 20 ? 100_000 : chosen <= 50 ? 40_000 : chosen <= 200 ? 20_000 : 10_000;
}

/** The chosen projects alone, in the order of their names. */
function chosenPart({ projects }: Model, estimates: Estimates, stakes: Float64Array) {
  const chosen = chosenProjects(stakes).sort(
    (i, j) => Number(projects[i] > projects[j]) - Number(projects[i] < projects[j]),
  );
  return {
    part: estimatesOf(estimates, chosen),
    held: Float64Array.from(chosen, (i) => stakes[i]),
    order: [...chosen.keys()],
  };
}

/** The portfolio's NPV with a sure amount added: in all the trials, and in each batch. */
export function freshOutcomes(
  model: Model,
  estimates: Estimates,
  stakes: Float64Array,
  extras: number,
): { whole: Distribution; batches: Distribution[] } {
  const { part, held, order } = chosenPart(model, estimates, stakes);
  const uniform = uniformStream(trialsOf(model).seed, STREAMS.freshOutcomes);
  const size = freshCount(stakes) / BATCHES;
  const batches = Array.from({ length: BATCHES }, () => {
    const totals = new Float64Array(size).fill(extras);
    const missed = drawSharedScores(part, order, size, uniform).map((scores, i) => {
      const outcomes = drawSuccesses(part, i, scores, uniform);
      const due = (1 - part.successChances[i]) * size;
      const failures = pickTrials(Math.floor(due + uniform()), size, uniform);
      for (const s of failures) outcomes[s] = part.failureValues[i];
      for (let s = 0; s < size; s++) totals[s] += held[i] * outcomes[s];
      return (due - failures.length) / size;
    });
    return { totals, missed };
  });

  const all = new Float64Array(size * BATCHES);
  batches.forEach(({ totals }, k) => all.set(totals, k * size));
  const whole = listedDistribution(all);
  const losses = order.map((i) => held[i] * (meanOnSuccess(part, i) - part.failureValues[i]));
  // A batch holds a whole number of failures, so it may miss a rare one. What that would have cost is made good.
  const tails = new Map<number, number[]>();
  function tailCosts(share: number): number[] {
    const [edge, { totals }] = [whole.percentile(share), batches[0]];
    const costOf = (loss: number) =>
      totals.reduce((sum, total) => sum + Math.max(edge - total + loss, 0) - Math.max(edge - total, 0), 0);
    return losses.map((loss, i) => (part.successChances[i] < 1 ? costOf(loss) / size / share : 0));
  }
  const madeGood = (drawn: Distribution, missed: number[]): Distribution => ({
    ...drawn,
    meanOfWorst(share) {
      const costs = tails.get(share) ?? tailCosts(share);
      tails.set(share, costs);
      return costs.reduce((mean, cost, i) => mean - missed[i] * cost, drawn.meanOfWorst(share));
    },
  });
  return {
    whole: madeGood(
      whole,
      order.map((i) => batches.reduce((sum, { missed }) => sum + missed[i] / BATCHES, 0)),
    ),
    batches: batches.map(({ totals, missed }) => madeGood(listedDistribution(totals), missed)),
  };
}

/**
 * A few bad trials decide a certainty equivalent, and plain sampling misses them. So the scores are drawn around the
 * values that matter most, and each trial is weighted back (importance sampling).
 */
export function freshCertaintyEquivalent(
  model: Model,
  estimates: Estimates,
  stakes: Float64Array,
  riskTolerance: number,
): { value: number; error: number } {
  const { part, held, order } = chosenPart(model, estimates, stakes);
  const mean = expectedNpv(part, held);
  const tolerance = workingTolerance(part, riskTolerance);
  if (tolerance === 0) return { value: mean, error: 0 };
  const uniform = uniformStream(trialsOf(model).seed, STREAMS.freshScores);
  const size = freshCount(stakes) / BATCHES;
  const equal = (count: number) => new Float64Array(count).fill(1 / count);
  const aversions = held.map((stake) => stake / tolerance);
  let tilt: Tilt | undefined;
  const batches = Array.from({ length: BATCHES }, () => {
    const scores = drawSharedScores(part, order, size, uniform);
    const { slopes, shifts } = (tilt ??= findTilt(
      part,
      aversions,
      scores.map(({ ownDeviation }) => ownDeviation),
    ));
    const totals = new Float64Array(size);
    scores.forEach(({ shared, ownDeviation }, i) => {
      for (let s = 0; s < size; s++) {
        const exponent = logDisutility(part, i, aversions[i], shared[s] + shifts[i], ownDeviation);
        totals[s] -= tolerance * (exponent - slopes[i] * (shared[s] + shifts[i] / 2));
      }
    });
    const value = sureAmount(totals, equal(size), tolerance);
    if (tolerance === riskTolerance) return value;
    // Only the premium is scaled, so the error in the trials' mean must be taken out of it first.
    const drawnMean = scores.reduce(
      (sum, { shared, ownDeviation }, i) =>
        shared.reduce((total, score) => total + (held[i] * meanGiven(part, i, score, ownDeviation)) / size, sum),
      0,
    );
    return mean - (tolerance / riskTolerance) * (drawnMean - value);
  });
  return { value: sureAmount(Float64Array.from(batches), equal(BATCHES), riskTolerance), error: batchError(batches) };
}
