import type { Moments, Scenarios } from "../../../model/model";
import { countOf } from "../../../sheet/phrases";
import type { Source } from "../source";
import { seriesAxis } from "../ranges/axis";
import type { Axis } from "../ranges/axis";
import { checkOrder } from "../ranges/neighbours";
import { once } from "../context";
import type { Context } from "../context";
import type { InputName } from "../../inputs/inputs";
import { SCORES } from "../../inputs/value";
import { given, namesOf, refuseInput } from "../phrasing";
import { ESTIMATE_INPUTS } from "../risk/estimates";
import { NPV_INPUTS, centralValuesOf } from "../value/centralValues";
import { MOMENT_INPUTS, readMeans, readMoments } from "./moments";
import { readScenarios } from "./scenarios";

/** Inputs that only the paper's moments can hold. */
const HIGHER_MOMENTS: InputName[] = ["Skewness", "ThirdMoments", "Covariance"];

/** Returns by period, as the paper has them. */
export interface Returns {
  /** The input that gives their size. */
  input: InputName;
  periods: Axis;
  periodCount: number;
  /** Null if they have problems. */
  distribution: Moments | Scenarios | null;
  /** Set instead where the means are one NPV for each project, whose spread is given as estimates. */
  values?: Float64Array;
}

/** Null where the model's value is not given by period, and no utility needs it so. */
export const returnsOf = once((context): Returns | null => {
  const returns = readReturns(context);
  if (returns) checkOrder(context.source.notes, returns.periods);
  return returns && { ...returns, periodCount: returns.periods.count ?? 0 };
});

function readReturns(context: Context): Omit<Returns, "periodCount"> | null {
  const { source, projects, base } = context;
  if (given(source, SCORES).length > 0) return null;
  const periods = periodAxis(context);
  const npvs = given(source, NPV_INPUTS);
  if (source.has("Scenarios")) {
    const rivals = given(source, [...npvs, ...MOMENT_INPUTS, ...ESTIMATE_INPUTS]);
    const distribution =
      rivals.length > 0 ? refuseTwice(source, "Scenarios", rivals) : readScenarios(source, projects, periods);
    return { input: "Scenarios", periods, distribution };
  }
  if (source.has("Means") && npvs.length > 0)
    return { input: "Means", periods, distribution: refuseTwice(source, "Means", npvs) };
  if (source.has("Means")) return readAboutMeans(context, periods);
  if (npvs.length === 0 && !base) {
    if (given(source, MOMENT_INPUTS).length === 0) return null;
    return {
      input: "Means",
      periods,
      distribution: readMoments(source, projects, periods, readMeans(source, projects, periods)),
    };
  }
  if (given(source, ["Utility", ...HIGHER_MOMENTS]).length === 0) return null;
  const input = npvs.at(0) ?? "NPV";
  const one = seriesAxis("period", { count: 1, countedBy: "an NPV" });
  return { input, periods: one, distribution: readMoments(source, projects, one, centralValuesOf(context)) };
}

/** A utility speaks of every declared period. Without one, `CapBud_Periods` may be there for the budgets alone. */
function periodAxis({ source, periods }: Context): Axis {
  if (source.names.has("Utility") || periods.count === null) return { ...periods, uses: [] };
  return seriesAxis("period", { labels: periods.labels, labelledBy: periods.labelledBy, keepsBlanks: true });
}

function readAboutMeans({ source, projects }: Context, periods: Axis): Omit<Returns, "periodCount"> {
  const means = readMeans(source, projects, periods);
  const isPapers = given(source, ["Utility", ...HIGHER_MOMENTS]).length > 0;
  if (means && periods.count === 1 && !isPapers) return { input: "Means", periods, distribution: null, values: means };
  const [estimate] = given(source, ESTIMATE_INPUTS);
  if (estimate && !isPapers && means) {
    const cause = `describes one NPV for each project, but ${namesOf(source, ["Means"])} has ${countOf(periods.count ?? 0, "period")}`;
    refuseInput(source, estimate, `${cause}. Give CapBud_NPV in its place.`);
  }
  return { input: "Means", periods, distribution: readMoments(source, projects, periods, means) };
}

function refuseTwice(source: Source, input: InputName, rivals: InputName[]): null {
  const twice = `Returns are given twice: by ${namesOf(source, [input])}, and by ${namesOf(source, rivals)}.`;
  source.refuse(input, `${twice} Delete one kind in Formulas > Name Manager.`);
  return null;
}
