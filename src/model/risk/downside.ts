import type { DownsideFloor, Model, Npv, Portfolio } from "../model";
import { normalDensity, normalScore } from "../normal";
import { expectedNpv, npvMeans, sureExtras } from "../npv";
import { LIMIT_TOLERANCE } from "../row";
import { stakesOf } from "../starts";
import { estimateVariance } from "./estimate";
import { normalSpread } from "./normalSpread";
import { totalOutcomes } from "./trials";
import { isNormal } from "./variance";
import { meanOfWorst } from "./worstShare";

export const DEFAULT_DOWNSIDE_SHARE = 0.1;

/** By how many deviations the mean of the worst share of a normal outcome falls short of its mean. */
export function normalShortfall(share: number): number {
  return share < 1 ? normalDensity(normalScore(share)) / share : 0;
}

/** What is added to every outcome of NPV. Beside the paper's cubic, terms are utility and not money. */
function moneyExtras(model: Model, portfolio: Portfolio): number {
  return model.returns ? 0 : sureExtras(model, portfolio);
}

/** The mean of the worst share of the portfolio's NPV, as the floor judges it: over the model's trials, if it needs any. */
export function downsideOf(
  model: Model,
  portfolio: Portfolio,
  share = model.floor?.share ?? DEFAULT_DOWNSIDE_SHARE,
): number {
  const { npv } = model;
  const extras = moneyExtras(model, portfolio);
  if (!npv) return extras;
  const stakes = stakesOf(model, portfolio);
  if (npv.kind === "sure") return expectedNpv(npv, stakes) + extras;
  if (npv.kind === "normal" || (npv.kind === "estimates" && isNormal(npv))) {
    const { own, shared } = normalSpread(npv);
    const variance = shared(stakes).reduce((sum, value, i) => sum + stakes[i] * (value + own[i] * stakes[i]), 0);
    return expectedNpv(npv, stakes) - normalShortfall(share) * Math.sqrt(Math.max(variance, 0)) + extras;
  }
  const { totals, probabilities } = totalOutcomes(model, npv, stakes);
  return meanOfWorst(totals, probabilities, share) + extras;
}

export function keepsFloor(model: Model, portfolio: Portfolio): boolean {
  const { floor } = model;
  return !floor || downsideOf(model, portfolio) >= floor.least - floorRounding(model, floor, portfolio);
}

/** As with any limit, rounding is forgiven: a share of the floor's own size, or of the chosen projects' if larger. */
export function floorRounding({ npv }: Model, floor: DownsideFloor, portfolio: Portfolio): number {
  const size = npv ? outcomeSizes(npv).reduce((sum, size, i) => (portfolio[i] ? sum + size : sum), 0) : 0;
  return LIMIT_TOLERANCE * Math.max(Math.abs(floor.least), size);
}

const knownSizes = new WeakMap<Npv, Float64Array>();

/** About how large each project's outcomes are. */
export function outcomeSizes(npv: Npv): Float64Array {
  const known = knownSizes.get(npv);
  if (known) return known;
  const sizes = npvMeans(npv).map(Math.abs);
  const n = sizes.length;
  if (npv.kind === "scenarios") {
    npv.probabilities.forEach((probability, s) => {
      for (let i = 0; i < n; i++) sizes[i] += probability * Math.abs(npv.outcomes[s * n + i]);
    });
  } else if (npv.kind !== "sure") {
    for (let i = 0; i < n; i++) {
      sizes[i] += Math.sqrt(npv.kind === "normal" ? npv.covariance[i * n + i] : estimateVariance(npv, i));
    }
  }
  knownSizes.set(npv, sizes);
  return sizes;
}
