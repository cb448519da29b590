import { expectedUtility } from "../model/expectedUtility";
import { moneyFigures, moneyValues } from "../model/figures";
import type { Figure } from "../model/figures";
import { limitStatuses } from "../model/limitStatus";
import type { Model, Portfolio } from "../model/model";
import { periodOutcomes } from "../model/outcomes";
import { DEFAULT_DOWNSIDE_SHARE } from "../model/risk/downside";
import { riskPremium } from "../model/riskPremium";
import { withCheckedValue } from "../model/trialCheck";
import { valueSpread } from "../model/valueSpread";

type Table = (string | number | boolean)[][];
export type CellResult = number | Table;
/** Where the model has no such figure, the reason. */
export type Evaluation = CellResult | { notAvailable: string };

export interface CellFunction {
  needsUtility: boolean;
  evaluate: (model: Model, portfolio: Portfolio) => Evaluation;
}

const NO_RETURNS = {
  notAvailable: "This model has no returns. Define CapBud_NPV, CapBud_Means or CapBud_Scenarios.",
};
const NO_SURE_AMOUNT = { notAvailable: "No sure amount is as good as this portfolio's risk under this utility." };
const NO_OUTCOMES = {
  notAvailable: "Means and deviations alone do not give chances. Give scenarios, or a low and a high NPV.",
};

const NO_LOSS = { notAvailable: "An amount that is minimised has no chance of a loss. Use CAPBUD.OUTCOMES." };

/** A column that is minimised is held as its negative. */
function asTyped({ score }: Model, value: number): number {
  return score?.minimises ? 0 - value : value;
}

function expectedValueOf(model: Model, portfolio: Portfolio): number {
  return asTyped(model, moneyValues(model, portfolio).expectedValue);
}

/** A value that rests on trials is checked on fresh ones, as a solve's is. */
function checked(evaluate: (model: Model, portfolio: Portfolio) => Evaluation): CellFunction {
  return {
    needsUtility: true,
    evaluate: (model, portfolio) => evaluate(withCheckedValue(model, portfolio), portfolio),
  };
}

const eu = checked(expectedUtility);

/** By their ids in functions.json. Workbooks store the ids, so none may ever change. */
export const CELL_FUNCTIONS: Record<string, CellFunction> = {
  EXPECTEDUTILITY: eu,
  EXPECTEDVALUE: { needsUtility: true, evaluate: expectedValueOf },
  CERTAINTYEQUIVALENT: checked((model, portfolio) => {
    const { certaintyEquivalent } = moneyValues(model, portfolio);
    return certaintyEquivalent === null ? NO_SURE_AMOUNT : asTyped(model, certaintyEquivalent);
  }),
  RISKPREMIUM: checked(premium),
  CHANCEOFLOSS: {
    needsUtility: true,
    evaluate: (model, portfolio) =>
      model.score?.minimises ? NO_LOSS : (outcomesOf(model, portfolio)?.chanceOfLoss.value ?? NO_OUTCOMES),
  },
  OUTCOMES: { needsUtility: true, evaluate: outcomesTable },
  MOMENTS: { needsUtility: false, evaluate: momentsTable },
  SPEND: { needsUtility: false, evaluate: spendTable },
  // CAPBUD.EU: Microsoft asks for ids of three characters or more.
  "EXPECTEDUTILITY.SHORT": eu,
};

function premium(model: Model, portfolio: Portfolio): Evaluation {
  if (model.returns) return riskPremium(model, portfolio) ?? NO_SURE_AMOUNT;
  if (!model.npv) return NO_RETURNS;
  const { expectedValue, certaintyEquivalent } = moneyValues(model, portfolio);
  return certaintyEquivalent === null ? NO_SURE_AMOUNT : expectedValue - certaintyEquivalent;
}

/** A portfolio without risk has one outcome. Null where the inputs do not determine the outcomes. */
function outcomesOf(model: Model, portfolio: Portfolio) {
  const { outcomes, deviation, expectedValue } = moneyFigures(model, portfolio);
  if (outcomes || deviation > 0) return outcomes;
  const sure: Figure = { value: expectedValue, error: null };
  const chanceOfLoss: Figure = { value: Number(expectedValue < 0), error: null };
  return { low: sure, median: sure, high: sure, meanOfWorst: sure, chanceOfLoss };
}

function outcomesTable(model: Model, portfolio: Portfolio): Evaluation {
  const outcomes = outcomesOf(model, portfolio);
  if (!outcomes) return NO_OUTCOMES;
  const worstShare = Number((100 * (model.floor?.share ?? DEFAULT_DOWNSIDE_SHARE)).toPrecision(10));
  const [low, high] = model.score?.minimises ? [outcomes.high, outcomes.low] : [outcomes.low, outcomes.high];
  const figures = {
    "One-in-ten low": low,
    Median: outcomes.median,
    "One-in-ten high": high,
    [`Mean of the worst ${worstShare}%`]: outcomes.meanOfWorst,
    ...(!model.score && { "Chance of a loss": outcomes.chanceOfLoss }),
  };
  const rows = Object.entries(figures).map(([label, { value, error }]) => [label, asTyped(model, value), error ?? ""]);
  return [["Outcome", "Value", "Sampling error"], ...rows];
}

function momentsTable(model: Model, portfolio: Portfolio): Evaluation {
  const header = ["Period", "Mean", "Standard deviation", "Skewness"];
  if (model.returns) {
    const outcomes = periodOutcomes(model, portfolio);
    return [
      header,
      ...outcomes.map(({ mean, deviation, skewness }, t) => [model.periods[t], mean, deviation, skewness ?? ""]),
    ];
  }
  if (!model.npv) return NO_RETURNS;
  return [
    header,
    [model.score?.label ?? "NPV", expectedValueOf(model, portfolio), valueSpread(model, portfolio).deviation, ""],
  ];
}

function spendTable(model: Model, portfolio: Portfolio): Table {
  const rows = limitStatuses(model, portfolio).map(({ source, limit, spend, left, borrowed, holds }) => [
    source.label,
    limit,
    spend,
    left - borrowed,
    holds,
  ]);
  return [["Budget", "Limit", "Spend", "Slack", "Within limit"], ...rows];
}
