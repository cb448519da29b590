import type { Model, Portfolio } from "../../model/model";
import { periodWeights } from "../../model/moneyValues";
import { npvMeans, scenarioMeans } from "../../model/npv";
import { delayCost, delayFactor } from "../../model/starts";

/**
 * What each project is expected to add by itself, as the solve maximises it: at its start in the portfolio, or
 * as typed if it is left out. Returns of several periods are weighted as in `moneyValues`.
 */
export function projectWorths(model: Model, portfolio: Portfolio | null): number[] {
  const { projects, returns, npv, terms } = model;
  const delay = (i: number) => (portfolio?.[i] ?? 0) - 1;
  const factor = (i: number) => delayFactor(model, delay(i));
  if (returns) {
    const { weights } = periodWeights(model);
    const means = returns.kind === "moments" ? returns.means : scenarioMeans(returns);
    const weighted = (i: number) => weights.reduce((sum, weight, t) => sum + weight * means[i * weights.length + t], 0);
    return projects.map((_, i) => factor(i) * weighted(i));
  }
  if (npv) return Array.from(npvMeans(npv), (mean, i) => factor(i) * mean - delayCost(model, i, delay(i)));
  const worths = projects.map(() => 0);
  for (const term of terms) if (term.projects.length === 1) worths[term.projects[0]] += term.value;
  return worths;
}
