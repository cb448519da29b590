import type { Monomial } from "./model";
import type { Reach } from "./reach";

export interface RiskAttitude {
  /** −u′/u″ at the centre, in money per period. Positive; `Infinity` is risk-neutral. */
  tolerance: number;
  /** Per period, above −1: 0.08 is 8%. The first period is not discounted. */
  discountRate: number;
}

/** The coefficients of W, W² and W³. */
export type Curve = [number, number, number];

/** U = Σ D_t·u(W_t) with one curve u, scaled so that the coefficient of W_t is the discount factor D_t. */
export interface FittedUtility {
  utility: Monomial[];
  curve: Curve;
  /** The outcomes within reach in any period, and the typical one, at which the tolerance applies. */
  low: number;
  high: number;
  centre: number;
  /** The tolerance of the curve. */
  tolerance: number;
  /** The tolerance asked for was too small for any cubic to rise and stay concave as far as `high`. */
  toleranceRaised: boolean;
  /** Below this outcome risk aversion grows with the return. Null where it falls throughout. */
  aversionGrowsBelow: number | null;
  /** From the centre, an even chance of these two is worth exactly nothing. */
  bet: { win: number; lose: number };
}

/** Keeps the points where an axiom gives way a little outside the outcomes within reach. */
const MARGIN = 1.05;
/** The furthest below the centre, in tolerances, that any cubic has decreasing risk aversion. */
const DEEPEST = Math.SQRT2 - 1;

/**
 * With x = W − centre and tolerance R, u = x − x²/(2R) + k·x³/(6R²). In z = x/R it is concave for kz < 1,
 * rises there if k ≥ ½, and has decreasing risk aversion for |kz − 1| < √(2k − 1). Those come in this order.
 */
export function fitUtility(reach: Reach[], attitude: RiskAttitude): FittedUtility {
  if (!(attitude.tolerance > 0)) throw new RangeError("The risk tolerance must be an amount above 0.");
  if (!(attitude.discountRate > -1 && Number.isFinite(attitude.discountRate))) {
    throw new RangeError("The discount rate must be a number above -100%.");
  }
  const { low, high, centre, below, above } = span(reach);
  const toleranceRaised = attitude.tolerance < above / 2;
  const tolerance = toleranceRaised ? roundUp(above / 2) : attitude.tolerance;
  const k = Math.min(bendToReach(below / tolerance), tolerance / above);

  const z = centre / tolerance;
  const slopeAtZero = 1 + z + (k * z * z) / 2;
  const curve: Curve = [1, -(1 + k * z) / (2 * tolerance * slopeAtZero), k / (6 * tolerance ** 2 * slopeAtZero)];
  const turn = centre + (tolerance * (1 - Math.sqrt(Math.max(2 * k - 1, 0)))) / k;
  return {
    utility: discountedUtility(curve, reach.length, attitude.discountRate),
    curve,
    low,
    high,
    centre,
    tolerance,
    toleranceRaised,
    aversionGrowsBelow: turn > low ? Math.min(turn, high) : null,
    bet: evenBet(curve, centre, roundDown(above / MARGIN)),
  };
}

/** The smallest round tolerance with which a cubic keeps every axiom over the outcomes within reach. */
export function suggestedTolerance(reach: Reach[]): number {
  const { below, above } = span(reach);
  const keepsAxioms = (tolerance: number) =>
    below / tolerance <= DEEPEST && bendToReach(below / tolerance) <= tolerance / above;
  return roundUp(firstThatHolds(keepsAxioms, 0, 4 * (below + above)));
}

export function riskNeutralUtility(periodCount: number, discountRate: number): Monomial[] {
  return discountedUtility([1, 0, 0], periodCount, discountRate);
}

export function curveAt([linear, square, cube]: Curve, outcome: number): number {
  return outcome * (linear + outcome * (square + outcome * cube));
}

function span(reach: Reach[]) {
  const low = Math.min(0, ...reach.map((period) => period.low));
  const high = Math.max(0, ...reach.map((period) => period.high));
  // Periods with more at stake count for more.
  const stakes = reach.reduce((sum, period) => sum + period.high - period.low, 0);
  const centre = reach.reduce((sum, period) => sum + (period.typical * (period.high - period.low)) / (stakes || 1), 0);
  const above = Math.max(high - centre, (high - low) / 10) || 1;
  return { low, high, centre, below: MARGIN * (centre - low), above: MARGIN * above };
}

/** The smallest k with decreasing risk aversion down to z = −depth, or the k that comes nearest. */
function bendToReach(depth: number): number {
  const a = Math.min(depth, DEEPEST);
  const root = (a + 2) / (1 + Math.sqrt(Math.max(1 - a * (a + 2), 0)));
  return (root * root + 1) / 2;
}

export function discountedUtility(curve: Curve, periodCount: number, discountRate: number): Monomial[] {
  return [...Array(periodCount).keys()]
    .flatMap((t) =>
      curve.map((coefficient, power) => ({
        periods: Array<number>(power + 1).fill(t),
        coefficient: coefficient / (1 + discountRate) ** t,
      })),
    )
    .filter(({ coefficient }) => coefficient !== 0);
}

function evenBet(curve: Curve, centre: number, win: number): FittedUtility["bet"] {
  const gain = curveAt(curve, centre + win) - curveAt(curve, centre);
  const outweighs = (loss: number) => curveAt(curve, centre) - curveAt(curve, centre - loss) >= gain;
  return { win, lose: firstThatHolds(outweighs, 0, win) };
}

function firstThatHolds(holds: (value: number) => boolean, from: number, to: number): number {
  for (let step = 0; step < 60; step++) {
    const middle = (from + to) / 2;
    if (holds(middle)) to = middle;
    else from = middle;
  }
  return to;
}

const roundUp = (value: number) => roundTo(2, Math.ceil, value);
const roundDown = (value: number) => roundTo(1, Math.floor, value);

function roundTo(digits: number, round: (value: number) => number, value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return Number((round(value / unit) * unit).toPrecision(digits + 1));
}
