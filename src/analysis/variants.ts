import type { Model, Portfolio } from "../model/model";
import { portfolioMoments } from "../model/portfolioMoments";
import { riskNeutral, utilityWithTolerance } from "./riskAversion";
import type { Change } from "./change";

/** The model that maximises expected value within the planned budgets. */
export function ignoringRisk(model: Model): Model {
  return { ...riskNeutral(model), overruns: undefined };
}

/** Whether a view of risk bends the objective. */
export function hasRiskAttitude({ riskTolerance, utility }: Model): boolean {
  const bends = utility.some(({ periods, coefficient }) => periods.length > 1 && coefficient !== 0);
  return bends || riskTolerance !== undefined;
}

/** A cubic has no single tolerance, so there it is the one around the chosen portfolio that is multiplied. */
export function withTolerance(model: Model, chosen: Portfolio, factor: number): Model {
  if (model.riskTolerance !== undefined) return { ...model, riskTolerance: model.riskTolerance * factor };
  return { ...model, utility: utilityWithTolerance(model, portfolioMoments(model, chosen).means, factor) };
}

/** The change that gives a model the budgets of this one. */
export function budgetsOf({ budgets }: Model): Change {
  return { forced: [], budgets: budgets.map(({ limit }, budget) => ({ budget, limit })) };
}
