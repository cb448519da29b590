import type { Model } from "../model/model";

export interface Change {
  forced: { project: number; funded: boolean }[];
  /** `budget` is an index into the model's budgets. */
  budgets: { budget: number; limit: number }[];
}

export function withChange(model: Model, { forced, budgets }: Change): Model {
  return {
    ...model,
    budgets: model.budgets.map((budget, k) => ({
      ...budget,
      limit: budgets.find((changed) => changed.budget === k)?.limit ?? budget.limit,
    })),
    rules: model.rules.concat(
      forced.map(({ project, funded }) => ({
        kind: funded ? "include" : "exclude",
        count: null,
        projects: [project],
        label: `${model.projects[project]} is forced ${funded ? "in" : "out"}`,
      })),
    ),
  };
}
