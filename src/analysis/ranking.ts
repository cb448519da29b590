import { obeysRule } from "../model/feasibility";
import { keepsLimit } from "../model/limits";
import { isMinimised, outlaysOf, portfolioOf } from "../model/model";
import type { Model, Portfolio, Rule } from "../model/model";
import { withMostChanges } from "../model/replan";
import { soonestDelays } from "../model/starts";
import { Draft, entriesOf, rulesByProject, worthAlone, worthPerOutlay } from "./draft";

/**
 * What a planner gets with no optimiser: the mandatory projects, and then, down the list by expected NPV per unit of
 * outlay, each project at the first start at which it fits and still pays. Null where the model has no such list.
 */
export function rankedPortfolio(model: Model): Portfolio | null {
  if (outlaysOf(model).length === 0 || isMinimised(model)) return null;
  const ceilings = withCeilingsOnly(model);
  const [worth, soonest, rulesOf] = [worthAlone(model), soonestDelays(model), rulesByProject(ceilings)];
  const ratios = worthPerOutlay(model, worth);
  const ranked = [...ratios.keys()].sort((i, j) => ratios[j] - ratios[i]);
  const mandatory = new Set(model.rules.flatMap(({ kind, projects }) => (kind === "include" ? projects : [])));
  const draft = new Draft(ceilings, portfolioOf(ranked.length, []));

  function fits(project: number, entry: number): boolean {
    if (draft.passedBy(project, entry)) return false;
    const { portfolio } = draft;
    portfolio[project] = entry;
    // The draft's rows do not say all about who pays, or about overruns.
    const isPaidFor = () => model.budgets.every((budget) => keepsLimit(model, budget, portfolio));
    const holds =
      rulesOf[project].every((rule) => obeysRule(model, rule, portfolio)) &&
      (!(model.financing ?? model.overruns) || isPaidFor());
    portfolio[project] = 0;
    return holds;
  }
  const firstFit = (project: number) =>
    entriesOf(model, project, soonest).find(
      (entry) => (mandatory.has(project) || worth(project, entry - 1) > 0) && fits(project, entry),
    );

  for (const project of mandatory) draft.set(project, firstFit(project) ?? 1 + soonest[project]);
  for (const project of ranked) if (!mandatory.has(project)) draft.set(project, firstFit(project) ?? 0);
  return draft.portfolio;
}

/** A half-made list cannot meet a minimum yet, so only the maxima decide whether a project fits. */
function withCeilingsOnly(model: Model): Model {
  const rules = model.rules.flatMap((rule): Rule[] => {
    if (rule.kind === "at least" || rule.kind === "include") return [];
    return [rule.kind === "exactly" ? { ...rule, kind: "at most" } : rule];
  });
  return { ...withMostChanges(model, null), rules };
}
