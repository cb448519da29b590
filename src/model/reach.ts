import { limitRow, limitsOf } from "./limits";
import { portfolioOf } from "./model";
import type { Model, Moments, Scenarios } from "./model";
import { scenarioMeans } from "./npv";
import { LIMIT_TOLERANCE } from "./row";

/** The returns W_t of one period that portfolios within the budgets can bring. It always holds 0: doing nothing. */
export interface Reach {
  low: number;
  high: number;
  /** The expected return of a portfolio that spends the budgets well. */
  typical: number;
}

/** Moments give no worst or best case, so outcomes count as far as this many standard deviations from the mean. */
const DEVIATIONS = 2;
const REFINEMENTS = 3;

/** A portfolio's most extreme outcome in one direction, times that direction, and what each project adds to it. */
type Extreme = (chosen: number[], direction: number) => { outcome: number; slopes: number[] };

/** An estimate from greedy portfolios, quick enough for the pane's own thread. Of the rules, only `exclude` counts. */
export function outcomesWithinReach(model: Model): Reach[] {
  const { returns, projects, periods } = model;
  if (!returns) return [];
  const T = periods.length;
  const fill = greedyFill(model);
  const means = returns.kind === "moments" ? returns.means : scenarioMeans(returns);
  const good = fill(projects.map((_, i) => means.subarray(i * T, (i + 1) * T).reduce((sum, mean) => sum + mean, 0)));

  return periods.map((_, t) => {
    const extreme =
      returns.kind === "moments"
        ? momentExtreme(returns, projects.length, T, t)
        : scenarioExtreme(returns, projects.length, T, t);
    const furthest = (direction: number) => {
      let best = 0;
      for (let chosen of [good, fill(projects.map((_, i) => direction * means[i * T + t]))]) {
        for (let round = 0; round < REFINEMENTS; round++) {
          const { outcome, slopes } = extreme(chosen, direction);
          if (round > 0 && outcome === best) break;
          best = Math.max(best, outcome);
          chosen = fill(slopes);
        }
      }
      return best;
    };
    return { low: 0 - furthest(-1), high: furthest(1), typical: good.reduce((sum, i) => sum + means[i * T + t], 0) };
  });
}

/** Takes projects of positive value while they fit, by value for money or by value, whichever gives more. */
function greedyFill(model: Model): (values: number[]) => number[] {
  const { projects, rules } = model;
  const limits = limitsOf(model)
    .map((limit) => limitRow(model, limit))
    .filter(({ direction }) => direction !== ">=")
    .map(({ amount, bound }) => ({ use: projects.map((_, i) => amount(i, 0)), limit: bound }));
  const excluded = new Set(rules.flatMap((rule) => (rule.kind === "exclude" ? rule.projects : [])));
  const costs = projects.map((_, i) =>
    limits.reduce((sum, { use, limit }) => (use[i] > 0 && limit > 0 ? sum + use[i] / limit : sum), 1e-9),
  );
  function takeInOrder(order: number[]): number[] {
    const room = limits.map(({ limit }) => limit + LIMIT_TOLERANCE * Math.abs(limit));
    return order.filter((i) => {
      if (limits.some(({ use }, k) => use[i] > Math.max(room[k], 0))) return false;
      limits.forEach(({ use }, k) => (room[k] -= use[i]));
      return true;
    });
  }
  return (values) => {
    const wanted = [...projects.keys()].filter((i) => values[i] > 0 && !excluded.has(i));
    const thrifty = takeInOrder(wanted.sort((i, j) => values[j] / costs[j] - values[i] / costs[i]));
    const bold = takeInOrder(wanted.sort((i, j) => values[j] - values[i]));
    const total = (chosen: number[]) => chosen.reduce((sum, i) => sum + values[i], 0);
    return total(bold) > total(thrifty) ? bold : thrifty;
  };
}

function scenarioExtreme({ outcomes, probabilities }: Scenarios, n: number, T: number, t: number): Extreme {
  const everything = [...Array(n).keys()];
  return (chosen, direction) => {
    const gain = (s: number, i: number) => direction * outcomes[(s * n + i) * T + t];
    let furthest = { scenario: 0, total: -Infinity };
    probabilities.forEach((probability, scenario) => {
      let total = 0;
      // Every scenario is alike for the empty portfolio, so look for the one with most to offer.
      if (chosen.length === 0) for (const i of everything) total += Math.max(gain(scenario, i), 0);
      else for (const i of chosen) total += gain(scenario, i);
      if (probability > 0 && total > furthest.total) furthest = { scenario, total };
    });
    return { outcome: chosen.length && furthest.total, slopes: everything.map((i) => gain(furthest.scenario, i)) };
  };
}

function momentExtreme({ means, covariance }: Moments, n: number, T: number, t: number): Extreme {
  const { variances, sharedWith } = covarianceWithin(covariance, n, T, t);
  const deviation = (variance: number) => Math.sqrt(Math.max(variance, 0));
  return (chosen, direction) => {
    const withPortfolio = sharedWith(chosen);
    const portfolio = portfolioOf(n, chosen);
    const variance = chosen.reduce((sum, i) => sum + withPortfolio[i], 0);
    const slopes = variances.map((own, i) => {
      const step = portfolio[i] ? -1 : 1;
      const change = deviation(variance + 2 * step * withPortfolio[i] + own) - deviation(variance);
      return direction * means[i * T + t] + DEVIATIONS * step * change;
    });
    const mean = chosen.reduce((sum, i) => sum + means[i * T + t], 0);
    return { outcome: direction * mean + DEVIATIONS * deviation(variance), slopes };
  };
}

/** In period t: each project's variance, and its covariance with a portfolio. */
function covarianceWithin(covariance: Moments["covariance"], n: number, T: number, t: number) {
  const each = (figure: (i: number) => number) => Array.from({ length: n }, (_, i) => figure(i));
  if (covariance.kind === "full") {
    const between = (i: number, j: number) => covariance.matrix[(i * T + t) * n * T + j * T + t];
    return {
      variances: each((i) => between(i, i)),
      sharedWith: (chosen: number[]) => each((i) => chosen.reduce((sum, j) => sum + between(i, j), 0)),
    };
  }
  const deviations = each((i) => covariance.deviations[i * T + t]);
  return {
    variances: deviations.map((deviation) => deviation ** 2),
    sharedWith: (chosen: number[]) =>
      correlatedSums(covariance.correlation, deviations, chosen).map((sum, i) => sum * deviations[i]),
  };
}

/** For each project i, Σ correlation[i, j]·deviations[j] over the chosen j. */
function correlatedSums(correlation: Float64Array | number, deviations: number[], chosen: number[]): Float64Array {
  const n = deviations.length;
  const sums = new Float64Array(n);
  if (typeof correlation === "number") {
    sums.fill(correlation * chosen.reduce((sum, j) => sum + deviations[j], 0));
    for (const j of chosen) sums[j] += (1 - correlation) * deviations[j];
  } else {
    for (const j of chosen) {
      const [row, deviation] = [correlation.subarray(j * n, (j + 1) * n), deviations[j]];
      for (let i = 0; i < n; i++) sums[i] += row[i] * deviation;
    }
  }
  return sums;
}
