import { chosenProjects } from "../model";
import type { Estimates, Model, Npv } from "../model";
import { expectedNpv, npvMeans } from "../npv";
import { estimateVariance } from "./estimate";
import { convergedQuadrature, Quadrature } from "./quadrature";
import type { Holding } from "./quadrature";
import { factorsOf } from "./scores";
import type { Factors } from "./scores";
import { drawnTrials, totalOutcomes } from "./trials";
import { isNormal, npvVariance } from "./variance";

/** −R·ln E[exp(−NPV/R)] for the stakes of `stakesOf`: the sure amount that they are worth. */
export function certaintyEquivalent(model: Model, npv: Npv, tolerance: number, stakes: Float64Array): number {
  const mean = expectedNpv(npv, stakes);
  if (npv.kind === "sure" || tolerance === Infinity || stakes.every((stake) => stake === 0)) return mean;
  if (npv.kind === "scenarios") {
    const { totals, probabilities } = totalOutcomes(model, npv, stakes);
    return sureAmount(totals, probabilities, tolerance);
  }
  if (npv.kind === "normal" || isNormal(npv)) return mean - npvVariance(npv, stakes) / (2 * tolerance);
  const holdings = chosenProjects(stakes).map((project) => ({ project, discount: stakes[project] }));
  const working = workingTolerance(npv, tolerance);
  if (working === 0) return mean;
  const factors = factorsOf(npv);
  const value = factors
    ? checkedQuadrature(npv, factors, holdings, working, [new Float64Array(holdings.length).fill(1)]).values[0]
    : sampledValue(model, npv, holdings, working);
  return working === tolerance ? value : mean - (working / tolerance) * (mean - value);
}

/**
 * The tolerance at which estimates are worked out. Far above their spread, rounding would swamp the risk premium. But
 * there the premium is in proportion to 1/R, so it is taken at a smaller tolerance and scaled.
 */
export function workingTolerance(estimates: Estimates, tolerance: number): number {
  const spread = estimates.medians.reduce((sum, _, i) => sum + Math.sqrt(estimateVariance(estimates, i)), 0);
  return Math.min(tolerance, 1e4 * spread);
}

/** A quadrature that has converged at each of these plans, and its values there. */
export function checkedQuadrature(
  estimates: Estimates,
  factors: Factors,
  holdings: Holding[],
  tolerance: number,
  plans: Float64Array[],
): { quadrature: Quadrature; values: number[] } {
  const means = npvMeans(estimates);
  const sizes = holdings.map(
    ({ project, discount }) => discount * (Math.abs(means[project]) + Math.sqrt(estimateVariance(estimates, project))),
  );
  // Each logarithm's rounding is multiplied by the tolerance.
  const rounding = 1e-4 * tolerance * (2 + new Set(holdings.map(({ project }) => factors.groupOf[project])).size);
  return convergedQuadrature(
    (refinements) => new Quadrature(estimates, factors, holdings, tolerance, refinements),
    plans.map((y) => ({ y, size: sizes.reduce((sum, size, j) => sum + y[j] * size, rounding) })),
  );
}

function sampledValue(model: Model, estimates: Estimates, holdings: Holding[], tolerance: number): number {
  const trials = drawnTrials(model, estimates).tiltedFor(tolerance, model.trials?.aims);
  const totals = trials.offsets.slice();
  for (const { project, discount } of holdings) {
    const worth = trials.sureWorth(project, discount);
    for (let s = 0; s < totals.length; s++) totals[s] += worth[s];
  }
  return sureAmount(totals, trials.probabilities, tolerance);
}

/**
 * The certainty equivalent of outcomes, none of which has a probability of 0. `tilted`, if given, receives the
 * probabilities tilted by exp(−outcome/R), and may be `outcomes` itself.
 */
export function sureAmount(
  outcomes: Float64Array,
  probabilities: Float64Array,
  tolerance: number,
  tilted?: Float64Array,
): number {
  let [worst, best] = [Infinity, -Infinity];
  for (let s = 0; s < outcomes.length; s++) {
    if (outcomes[s] < worst) worst = outcomes[s];
    if (outcomes[s] > best) best = outcomes[s];
  }
  // Measuring from the worst outcome prevents overflow. Where all exponents are small, their distance from 1 is kept.
  const isMild = best - worst < 0.1 * tolerance;
  let sum = 0;
  for (let s = 0; s < outcomes.length; s++) {
    const exponent = (worst - outcomes[s]) / tolerance;
    const term = probabilities[s] * (isMild ? Math.expm1(exponent) : Math.exp(exponent));
    sum += term;
    if (tilted) tilted[s] = isMild ? term + probabilities[s] : term;
  }
  if (tilted) for (let s = 0; s < tilted.length; s++) tilted[s] /= isMild ? 1 + sum : sum;
  return worst - tolerance * (isMild ? Math.log1p(sum) : Math.log(sum));
}
