import { balancesOf } from "./financing/balances";
import { chargesInterest } from "./financing/terms";
import type { Model, Npv, Portfolio } from "./model";
import { costsOfDropping, strandedMoney } from "./replan";
import { meanOnSuccess } from "./risk/estimate";
import { delayCost } from "./starts";

const knownMeans = new WeakMap<Npv, Float64Array>();

/** Each project's expected NPV, undelayed. The array is shared: do not change it. */
export function npvMeans(npv: Npv): Float64Array {
  if (npv.kind === "sure") return npv.values;
  if (npv.kind === "normal") return npv.means;
  let means = knownMeans.get(npv);
  if (means) return means;
  if (npv.kind === "scenarios") means = scenarioMeans(npv);
  else {
    means = npv.successChances.map((chance, i) => chance * meanOnSuccess(npv, i) + (1 - chance) * npv.failureValues[i]);
  }
  knownMeans.set(npv, means);
  return means;
}

/** Of the stakes of `stakesOf`. */
export function expectedNpv(npv: Npv, stakes: Float64Array): number {
  const means = npvMeans(npv);
  return stakes.reduce((sum, stake, i) => sum + stake * means[i], 0);
}

/** The mean of each column of a table with one row for each scenario. */
export function scenarioMeans(scenarios: { outcomes: Float64Array; probabilities: Float64Array }): Float64Array {
  const { outcomes, probabilities } = scenarios;
  const means = new Float64Array(outcomes.length / probabilities.length);
  probabilities.forEach((probability, s) => {
    for (let k = 0; k < means.length; k++) means[k] += probability * outcomes[s * means.length + k];
  });
  return means;
}

/** What `Terms` and a Solver objective's constant add, less the cost of delays, of debt and of stranded money. */
export function sureExtras(model: Model, portfolio: Portfolio): number {
  const { terms, objectiveCell, delays } = model;
  const delayed = delays?.costs ? portfolio.reduce((sum, entry, i) => sum + delayCost(model, i, entry - 1), 0) : 0;
  const stranded = costsOfDropping(model) ? strandedMoney(model, portfolio) : 0;
  const interest = chargesInterest(model) ? balancesOf(model, portfolio).charge : 0;
  return terms.reduce(
    (total, { projects, value }) => (projects.every((i) => portfolio[i]) ? total + value : total),
    (objectiveCell?.constant ?? 0) - delayed - stranded - interest,
  );
}

/** The same without terms and debt: what holds with nothing funded, and what funding one project adds. */
export function linearExtras(model: Model): { constant: number; of: (project: number, delay: number) => number } {
  const saved = costsOfDropping(model);
  return {
    constant: (model.objectiveCell?.constant ?? 0) - (saved?.reduce((sum, amount) => sum + amount, 0) ?? 0),
    of: (project, delay) => (saved?.[project] ?? 0) - delayCost(model, project, delay),
  };
}
