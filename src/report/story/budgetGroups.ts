import type { Model } from "../../model/model";
import { hasBudget } from "./funding";
import { fundName } from "./limits";

/** Budgets that a what-if may change together, by their places in the model. */
export interface BudgetGroup {
  /** Inside a sentence. */
  name: string;
  budgets: number[];
}

export function everyBudget(model: Model): string {
  if (!model.financing?.funds.length) return "every budget";
  return hasBudget(model) ? "every budget and fund" : "every fund";
}

/** All the money, and then each fund over its periods. An amount of 0 is in no group, since no share changes it. */
export function budgetGroups(model: Model): BudgetGroup[] {
  const funds = model.financing?.funds ?? [];
  const where = (isIn: (fund: number | undefined) => boolean) =>
    [...model.budgets.keys()].filter((k) => model.budgets[k].limit !== 0 && isIn(model.budgets[k].fund));
  const all = where(() => true);
  const groups = [
    { name: everyBudget(model), budgets: all },
    ...funds.map((_, k) => ({
      name: `the ${fundName(model, k)} in every period`,
      budgets: where((fund) => fund === k),
    })),
  ];
  return groups.filter(({ budgets }, k) => budgets.length > 1 && (k === 0 || budgets.length < all.length));
}
