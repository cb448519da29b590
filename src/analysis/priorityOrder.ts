import { limitRow } from "../model/limits";
import { chosenProjects } from "../model/model";
import type { Model } from "../model/model";
import { moneyAt } from "./budgetSteps";
import { rulesByProject, worthPerOutlay } from "./draft";
import type { Priority, PriorityLevel } from "./results";

/** The projects of one level stand by value for money. */
export function priorityOrder(model: Model, levels: PriorityLevel[]): Priority["order"] {
  const ratios = worthPerOutlay(model);
  const budgets = model.budgets.map((budget) => ({ row: limitRow(model, budget), total: 0 }));
  // No sum says what funds, loans or overruns need, so there a project comes in with its level.
  const isSummed = !model.financing && !model.overruns;
  const order = levels.flatMap(({ portfolio, factor: level }, k) => {
    if (!portfolio) return [];
    const entering = chosenProjects(portfolio).filter((i) => !levels[k - 1]?.portfolio?.[i]);
    entering.sort((i, j) => ratios[j] - ratios[i]);
    return neededFirst(model, entering).map((project) => {
      const needs = budgets.map((budget) => {
        const { amount, bound, boundSize } = budget.row;
        budget.total += amount(project, portfolio[project] - 1);
        return boundSize > 0 ? 1 + (budget.total - bound) / boundSize : budget.total > 0 ? level : 0;
      });
      return { project, factor: isSummed ? Math.min(Math.max(0, ...needs), level) : level };
    });
  });
  // A sale further down may be what pays for a project.
  for (let k = order.length - 2; k >= 0; k--) order[k].factor = Math.min(order[k].factor, order[k + 1].factor);
  return order.map((place) => ({ ...place, money: moneyAt(model, place.factor) }));
}

/** The same order, but with each project moved up before any of them that needs it. */
function neededFirst(model: Model, projects: number[]): number[] {
  const rulesOf = rulesByProject(model);
  const [unmet, ordered] = [new Set(projects), [] as number[]];
  for (const first of projects) {
    const path = unmet.delete(first) ? [first] : [];
    while (path.length > 0) {
      const project = path[path.length - 1];
      const next = rulesOf[project]
        .filter(
          ({ kind, projects }) => kind === "together" || (projects[0] === project && /^requires|after/.test(kind)),
        )
        .flatMap(({ projects }) => projects)
        .find((other) => unmet.delete(other));
      if (next === undefined) ordered.push(path.pop()!);
      else path.push(next);
    }
  }
  return ordered;
}
