import { rootsOf } from "./cubicRoots";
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
  return rootsOf([a, b, c], loss).at(0) ?? null;
}
