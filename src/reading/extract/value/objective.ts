import type { Model, Npv } from "../../../model/model";
import type { InputName } from "../../inputs/inputs";
import { SCORES } from "../../inputs/value";
import type { Context } from "../context";
import { given, namesOf, percentText, refuseInput } from "../phrasing";
import { periodLabels } from "../ranges/lists";
import { returnsOf } from "../returns/returns";
import type { Returns } from "../returns/returns";
import { readUtility } from "../returns/utility";
import { readAttitude } from "../risk/attitude";
import { ESTIMATE_INPUTS, readEstimates } from "../risk/estimates";
import { sumReturns } from "../risk/summedReturns";
import { Source } from "../source";
import { NPV_INPUTS, centralValuesOf } from "./centralValues";
import { requireRate } from "./discounting";
import { readScore } from "./score";
import { readTerms } from "./terms";

type Value = Pick<Model, "periods" | "returns" | "utility" | "npv" | "riskTolerance" | "floor">;

const VALUE_INPUTS: InputName[] = [...NPV_INPUTS, "Means", "Scenarios"];
const MONEY_ATTITUDES: InputName[] = ["RiskTolerance", "DownsideFloor"];
const SKEW_INPUTS: InputName[] = ["Skewness", "ThirdMoments"];
const IN_MONEY = { periods: [], returns: null, utility: [] };

/** What is maximised: the paper's cubic for those who give a utility, and otherwise money or a score. */
export function readObjective(context: Context): Value & Pick<Model, "terms" | "objectiveCell" | "score"> {
  const { source, base } = context;
  if (base && given(source, VALUE_INPUTS).length > 0)
    source.notes.assumptions.push(
      `The objective is ${namesOf(source, given(source, VALUE_INPUTS))}, in place of the one saved by Solver.`,
    );
  const score = SCORES.find((input) => source.has(input));
  if (score) return { ...IN_MONEY, ...readScore(context, score) };
  const byPeriod = returnsOf(context);
  const value =
    byPeriod && needsUtility(source, byPeriod) ? readCubic(context, byPeriod) : readMoney(context, byPeriod);
  const terms = readTerms(context);
  if (base && given(source, VALUE_INPUTS).length === 0) {
    return { ...value, terms: [...(base.terms ?? []), ...terms], objectiveCell: base.objectiveCell };
  }
  // Terms that could not be read have been reported already.
  if (!base && !byPeriod && terms.length === 0 && !source.notes.faults.has("Terms")) requireValue(source);
  return { ...value, terms };
}

/** Asks for the kind of value that the analyst has begun to give. */
export function requireValue(source: Source): void {
  if (given(source, VALUE_INPUTS).length > 0) return;
  const begun =
    VALUE_INPUTS.find((input) => source.names.has(input)) ?? (source.names.has("Utility") ? "Means" : "NPV");
  source.require(
    begun,
    "the model needs values (CapBud_NPV or CapBud_CashFlows) or returns (CapBud_Means or CapBud_Scenarios)",
  );
}

/** Returns are valued in money only where the analyst has said enough for that. */
function needsUtility(source: Source, { periodCount, values }: Returns): boolean {
  if (source.has("Utility")) return true;
  if (values || given(source, MONEY_ATTITUDES).length > 0) return false;
  const awaitsUtility = source.names.has("Utility") || given(source, ["UtilityCross", ...SKEW_INPUTS]).length > 0;
  return awaitsUtility || (periodCount > 1 && !source.has("DiscountRate"));
}

function readCubic(context: Context, byPeriod: Returns): Value {
  const { source, periods } = context;
  const { distribution, periodCount } = byPeriod;
  const [estimate] = given(source, ESTIMATE_INPUTS);
  if (estimate && source.has("Utility")) {
    const remedy =
      "Give CapBud_RiskTolerance in place of the utility, or describe the risk by CapBud_StdDevs and CapBud_Skewness.";
    refuseInput(source, estimate, `is an estimate, which ${namesOf(source, ["Utility"])} cannot value. ${remedy}`);
  }
  if (source.has("RiskTolerance")) {
    refuseInput(
      source,
      "RiskTolerance",
      `is an attitude to risk, and so is ${namesOf(source, ["Utility"])}. Keep only one of them.`,
    );
  }
  const utility = readUtility(source, byPeriod.periods);
  const isOneNpv = byPeriod.input !== "Means" && byPeriod.input !== "Scenarios";
  const labels = distribution ? periodLabels(isOneNpv ? [] : (periods.labels?.texts ?? []), periodCount) : [];
  const value = { periods: labels.map(source.readable), returns: distribution, utility };
  if (!source.has("DownsideFloor")) return value;
  const npv = sumToNpv(context, byPeriod);
  return { ...value, ...(npv && { npv }), ...readAttitude(source, npv) };
}

function readMoney(context: Context, byPeriod: Returns | null): Value {
  const { source, projects } = context;
  const central = byPeriod ? byPeriod.values : centralValuesOf(context);
  let npv = central ? readEstimates(context, central) : byPeriod && sumToNpv(context, byPeriod);
  const hasOnlyTerms = !byPeriod && !context.base && given(source, NPV_INPUTS).length === 0;
  if (hasOnlyTerms && given(source, MONEY_ATTITUDES).length > 0)
    npv = { kind: "sure", values: new Float64Array(projects.count) };
  return { ...IN_MONEY, ...(npv && { npv }), ...readAttitude(source, npv) };
}

function sumToNpv(context: Context, { input, distribution, periodCount }: Returns): Npv | null {
  const { source } = context;
  const [attitude] = given(source, MONEY_ATTITUDES);
  if (!distribution) return null;
  if (distribution.kind === "moments" && distribution.thirdMoments.length > 0) {
    const remedy = "Remove it, or describe a lopsided NPV by CapBud_NPVLow and CapBud_NPVHigh, or by CapBud_Scenarios.";
    const cause = `cannot go with ${namesOf(source, [attitude])}, which takes means and deviations as normal`;
    return refuseInput(source, given(source, SKEW_INPUTS)[0], `${cause}. ${remedy}`);
  }
  const [estimate] = given(source, ESTIMATE_INPUTS);
  if (estimate && !source.has("Utility") && !source.notes.faults.has(estimate)) {
    const rivals = namesOf(source, given(source, ["Covariance", ...SKEW_INPUTS]));
    return refuseInput(source, estimate, `cannot go with ${rivals}. Keep only one kind.`);
  }
  const rate = periodCount > 1 ? requireRate(context, attitude ?? input) : 0;
  if (periodCount > 1) {
    source.notes.assumptions.push(
      `NPV is the returns discounted at ${percentText(rate)} a period, the first undiscounted.`,
    );
  }
  const npv = sumReturns(distribution, periodCount, rate);
  if (npv.kind === "normal") source.notes.assumptions.push("NPVs are normally distributed.");
  return npv;
}
