import { expectedCubic, utilityAt } from "./expectedUtility";
import type { Model, Monomial, Portfolio } from "./model";
import { portfolioMoments } from "./portfolioMoments";
import type { PortfolioMoments } from "./portfolioMoments";

/** Pratt's: the sure amount which, taken off every period's mean, leaves U equal to E(U). Null if there is none. */
export function riskPremium(model: Model, portfolio: Portfolio): number | null {
  const moments = portfolioMoments(model, portfolio);
  const loss = utilityAt(model.utility, moments.means) - expectedCubic(model.utility, moments);
  return deductionThatCosts(model.utility, { ...moments, covariance: () => 0 }, loss);
}

/**
 * The sure amount which, taken off every period's return of the portfolio, lowers its E(U) by `loss`.
 * Without returns, utility is taken to be money. Null if there is no such amount.
 */
export function moneyCost(model: Model, portfolio: Portfolio, loss: number): number | null {
  return model.returns ? deductionThatCosts(model.utility, portfolioMoments(model, portfolio), loss) : loss;
}

/** Taking x off every period costs a·x + b·x² + c·x³ of E(U). */
function deductionThatCosts(utility: Monomial[], { means, covariance }: PortfolioMoments, loss: number): number | null {
  let [a, b, c] = [0, 0, 0];
  for (const { periods, coefficient } of utility) {
    const [r, s, t] = periods;
    if (periods.length === 1) a += coefficient;
    else if (periods.length === 2) {
      a += coefficient * (means[r] + means[s]);
      b -= coefficient;
    } else {
      const product = (p: number, q: number) => means[p] * means[q] + covariance(p, q);
      a += coefficient * (product(r, s) + product(r, t) + product(s, t));
      b -= coefficient * (means[r] + means[s] + means[t]);
      c += coefficient;
    }
  }
  return rootNearestZero(a, b, c, loss);
}

/** Of a·x + b·x² + c·x³ = target. The cubic is monotone between its turning points, so each stretch is bisected. */
function rootNearestZero(a: number, b: number, c: number, target: number): number | null {
  if (target === 0) return 0;
  const sign = (x: number) => Math.sign(((c * x + b) * x + a) * x - target);
  const half = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 3 * a * c));
  const turns = [half / (3 * c), a / half].filter(Number.isFinite);
  const ends = [-1e90, 0, 1e90, ...turns].sort((p, q) => p - q);
  let nearest: number | null = null;
  for (let k = 1; k < ends.length; k++) {
    let [low, high] = [ends[k - 1], ends[k]];
    const signAtLow = sign(low);
    if (signAtLow === sign(high)) continue;
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (sign(middle) === signAtLow) low = middle;
      else high = middle;
    }
    if (nearest === null || Math.abs(high) < Math.abs(nearest)) nearest = high;
  }
  return nearest;
}
