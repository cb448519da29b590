import type { Model, Monomial, Portfolio, Term } from "./model";
import { portfolioMoments } from "./portfolioMoments";
import type { PortfolioMoments } from "./portfolioMoments";

/** E(U) of any portfolio, feasible or not (equation 5). Every reported value comes from here. */
export function expectedUtility(model: Model, portfolio: Portfolio): number {
  return expectedCubic(model.utility, portfolioMoments(model, portfolio)) + termsValue(model.terms, portfolio);
}

/** A cubic's expectation is fixed by the first three moments of its arguments. */
export function expectedCubic(utility: Monomial[], { means, covariance, thirdMoment }: PortfolioMoments): number {
  let total = 0;
  for (const { periods, coefficient } of utility) {
    if (coefficient === 0) continue;
    const [r, s, t] = periods;
    let moment = periods.reduce((product, period) => product * means[period], 1);
    if (periods.length === 2) moment += covariance(r, s);
    if (periods.length === 3) {
      moment += means[r] * covariance(s, t) + means[s] * covariance(r, t) + means[t] * covariance(r, s);
      moment += thirdMoment(r, s, t);
    }
    total += coefficient * moment;
  }
  return total;
}

/** U of sure returns, one for each period. */
export function utilityAt(utility: Monomial[], returns: ArrayLike<number>): number {
  return utility.reduce(
    (total, { periods, coefficient }) => total + periods.reduce((product, t) => product * returns[t], coefficient),
    0,
  );
}

function termsValue(terms: Term[], portfolio: Portfolio): number {
  return terms.reduce((total, { projects, value }) => (projects.every((i) => portfolio[i]) ? total + value : total), 0);
}
