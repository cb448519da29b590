// A search favours the portfolio that was lucky in its own trials. So whatever those decided is checked on fresh ones.

import { expectedUtility } from "./expectedUtility";
import { isFeasible } from "./feasibility";
import type { Model, Portfolio, Trials } from "./model";
import { expectedNpv, sureExtras } from "./npv";
import { downsideOf, floorRounding } from "./risk/downside";
import { freshCertaintyEquivalent, freshCount } from "./risk/freshTrials";
import { MOST_DRAWS, restsOnTrials, sampledParts, trialsOf } from "./risk/trials";
import { stakesOf } from "./starts";
import { figureOf, valueSpread } from "./valueSpread";
import type { ValueSpread } from "./valueSpread";

/** Fresh trials miss a floor when they fall short of it by this many of their standard errors. */
const ERRORS_UNDER_FLOOR = 2;
/** Two certainty equivalents agree within this many standard errors. */
const ERRORS_APART = 4;
/** They also agree within a share of the risk tolerance, which is kept between two shares of the risk premium. */
const CLOSE = { ofTolerance: 0.25, ofPremium: { least: 0.002, most: 0.05 } };
/** No more trials are drawn unasked. */
const MOST_TRIALS = 160_000;

/** The proof holds for `count` trials from `seed`. Each figure that rests on them is checked on fresh trials. */
export interface TrialCheck extends Pick<Trials, "count" | "seed"> {
  freshCount: number;
  certaintyEquivalent: Recheck | null;
  downside: Recheck | null;
}

export interface Recheck {
  inProof: number;
  fresh: number;
  /** The standard error of `fresh`. */
  error: number;
  /** Whether the two values agree or, for the downside, whether the floor is met. */
  holds: boolean;
}

/** Null unless trials decide the proof. `spread` is the portfolio's, where that has been drawn already. */
export function trialCheck(model: Model, portfolio: Portfolio, spread?: ValueSpread): TrialCheck | null {
  if (!restsOnTrials(model)) return null;
  const { count, seed } = trialsOf(model);
  return {
    count,
    seed,
    freshCount: freshCount(stakesOf(model, portfolio)),
    certaintyEquivalent: recheckValue(model, portfolio),
    downside: recheckFloor(model, portfolio, spread),
  };
}

/** What fresh trials do not bear out about a portfolio, if anything. It can take a few tenths of a second. */
export function doubtAbout(model: Model, portfolio: Portfolio): "floor" | "value" | null {
  if (recheckFloor(model, portfolio)?.holds === false) return "floor";
  return recheckValue(model, portfolio)?.holds === false ? "value" : null;
}

/** As `isFeasible`, with a floor on trials checked on fresh ones too. */
export function isAllowed(model: Model, portfolio: Portfolio): boolean {
  return isFeasible(model, portfolio) && recheckFloor(model, portfolio)?.holds !== false;
}

function recheckValue(model: Model, portfolio: Portfolio): Recheck | null {
  const { npv, riskTolerance } = model;
  if (npv?.kind !== "estimates" || riskTolerance === undefined || !sampledParts(model).value) return null;
  const stakes = stakesOf(model, portfolio);
  const { value, error } = freshCertaintyEquivalent(model, npv, stakes, riskTolerance);
  const [inProof, fresh] = [expectedUtility(model, portfolio), value + sureExtras(model, portfolio)];
  const premium = expectedNpv(npv, stakes) - value;
  const { least, most } = CLOSE.ofPremium;
  const close = Math.min(Math.max(CLOSE.ofTolerance * riskTolerance, least * premium), most * premium);
  const forgiven = Math.max(ERRORS_APART * error, close, 1e-9 * Math.abs(fresh), 1e-12 * riskTolerance);
  return { inProof, fresh, error, holds: Math.abs(inProof - fresh) <= forgiven };
}

function recheckFloor(model: Model, portfolio: Portfolio, spread?: ValueSpread): Recheck | null {
  const { floor, returns } = model;
  if (!floor || !sampledParts(model).floor) return null;
  // Beside the paper's cubic, the floor is on the NPV alone.
  const inMoney = returns ? { ...model, returns: null, terms: [], objectiveCell: undefined } : model;
  const { outcomes } = (!returns && spread) || valueSpread(inMoney, portfolio);
  const figure = figureOf(outcomes!, (distribution) => distribution.meanOfWorst(floor.share));
  const [fresh, error] = [figure.value, figure.error ?? 0];
  const forgiven = ERRORS_UNDER_FLOOR * error + floorRounding(model, floor, portfolio);
  return { inProof: downsideOf(model, portfolio), fresh, error, holds: fresh >= floor.least - forgiven };
}

/** The model with four times the trials, or as many as are allowed. Null if it has those already. */
export function withMoreTrials(model: Model): Model | null {
  const trials = trialsOf(model);
  const count = Math.min(4 * trials.count, MOST_TRIALS, 1000 * Math.floor(MOST_DRAWS / model.projects.length / 1000));
  return count > trials.count ? { ...model, trials: { ...trials, count } } : null;
}

/** The model with trials that value these portfolios better: aimed at them or, if they are already, more in number. */
export function withTrialsFor(model: Model, portfolios: Portfolio[]): Model | null {
  const trials = trialsOf(model);
  const { aims = [] } = trials;
  const added = portfolios
    .map((portfolio) => stakesOf(model, portfolio))
    .filter((stakes) => !aims.some((aim) => aim.every((stake, i) => stake === stakes[i])));
  return added.length > 0 ? { ...model, trials: { ...trials, aims: [...aims, ...added] } } : withMoreTrials(model);
}

/** The model with trials that value one portfolio as fresh ones do, for a figure that no solve has checked. */
export function withCheckedValue(model: Model, portfolio: Portfolio): Model {
  const better = recheckValue(model, portfolio)?.holds === false ? withTrialsFor(model, [portfolio]) : null;
  return better ? withCheckedValue(better, portfolio) : model;
}
