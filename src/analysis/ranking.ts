import { expectedUtility } from "../model/expectedUtility";
import { isFeasible } from "../model/feasibility";
import { isMinimised, outlaysOf, portfolioOf } from "../model/model";
import type { Limit, Model, Portfolio, Rule } from "../model/model";
import { soonestDelays } from "../model/starts";
import { ignoringRisk } from "./variants";

/**
 * What a planner gets with no optimiser: the mandatory projects, and then, down the list by expected NPV per unit of
 * outlay, each project of positive NPV that still fits. Each takes its earliest start. Null where the model has no such list.
 */
export function rankedPortfolio(model: Model): Portfolio | null {
  const outlays = outlaysOf(model);
  if (outlays.length === 0 || isMinimised(model)) return null;
  const costs = model.projects.map((_, i) => outlays.reduce((sum, { use }) => sum + use[i], 0));
  const ranked = expectedValues(model)
    .map((value, project) => ({ project, value, ratio: costs[project] > 0 ? value / costs[project] : Infinity }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => (a.ratio === b.ratio ? 0 : b.ratio - a.ratio));

  const mandatory = model.rules.flatMap(({ kind, projects }) => (kind === "include" ? projects : []));
  const delays = soonestDelays(model);
  const portfolio = portfolioOf(model.projects.length, mandatory).map((chosen, i) => chosen && 1 + delays[i]);
  const ceilings = withCeilingsOnly(model);
  for (const { project } of ranked) {
    if (portfolio[project]) continue;
    portfolio[project] = 1 + delays[project];
    if (!isFeasible(ceilings, portfolio)) portfolio[project] = 0;
  }
  return portfolio;
}

/** Of each project by itself. */
function expectedValues(model: Model): number[] {
  const alone = { ...ignoringRisk(model), terms: model.terms.filter(({ projects }) => projects.length === 1) };
  const valueOf = (chosen: number[]) => expectedUtility(alone, portfolioOf(model.projects.length, chosen));
  const ofNothing = valueOf([]);
  return model.projects.map((_, i) => valueOf([i]) - ofNothing);
}

/** A half-made list cannot meet a minimum yet, so only the maxima decide whether a project fits. */
function withCeilingsOnly(model: Model): Model {
  const resources = model.resources.flatMap((limit): Limit[] =>
    limit.direction === ">=" ? [] : [{ ...limit, direction: undefined }],
  );
  const rules = model.rules.flatMap((rule): Rule[] => {
    if (rule.kind === "at least") return [];
    return [rule.kind === "exactly" ? { ...rule, kind: "at most" } : rule];
  });
  return { ...model, resources, rules, floor: undefined };
}
