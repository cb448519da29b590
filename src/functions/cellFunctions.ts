import { expectedUtility } from "../model/expectedUtility";
import { spend, withinLimit } from "../model/feasibility";
import type { Model, Portfolio } from "../model/model";
import { periodOutcomes } from "../model/outcomes";
import { riskPremium } from "../model/riskPremium";

export type CellResult = number | (string | number | boolean)[][];

export interface CellFunction {
  needsUtility: boolean;
  /** Gives the reason where the model has no such figure. */
  evaluate: (model: Model, portfolio: Portfolio) => CellResult | { notAvailable: string };
}

const NO_RETURNS = { notAvailable: "This model has no returns. Define CapBud_Means or CapBud_Scenarios." };
const NO_PREMIUM = { notAvailable: "No sure amount is as good as this portfolio's risk under this utility." };

/** By their ids in functions.json. Workbooks store the ids, so none may ever change. */
export const CELL_FUNCTIONS: Record<string, CellFunction> = {
  // CAPBUD.EU: Microsoft asks for ids of three characters or more.
  "EXPECTEDUTILITY.SHORT": { needsUtility: true, evaluate: expectedUtility },
  EXPECTEDUTILITY: { needsUtility: true, evaluate: expectedUtility },
  RISKPREMIUM: {
    needsUtility: true,
    evaluate: (model, portfolio) => (model.returns ? (riskPremium(model, portfolio) ?? NO_PREMIUM) : NO_RETURNS),
  },
  MOMENTS: {
    needsUtility: false,
    evaluate: (model, portfolio) => (model.returns ? momentsTable(model, portfolio) : NO_RETURNS),
  },
  SPEND: { needsUtility: false, evaluate: spendTable },
};

function momentsTable(model: Model, portfolio: Portfolio): CellResult {
  const rows = periodOutcomes(model, portfolio).map(({ mean, deviation, skewness }, t) => [
    model.periods[t],
    mean,
    deviation,
    skewness ?? "",
  ]);
  return [["Period", "Mean", "Standard deviation", "Skewness"], ...rows];
}

function spendTable({ budgets, resources }: Model, portfolio: Portfolio): CellResult {
  const rows = [...budgets, ...resources].map((limit) => {
    const spent = spend(limit, portfolio);
    const isWithin = withinLimit(limit, portfolio);
    // Binary rounding must not show as an overspend.
    const slack = isWithin ? Math.max(limit.limit - spent, 0) : limit.limit - spent;
    return [limit.label, limit.limit, spent, slack, isWithin];
  });
  return [["Budget", "Limit", "Spend", "Slack", "Within limit"], ...rows];
}
