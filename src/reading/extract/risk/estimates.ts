import type { Estimates, SureNpv } from "../../../model/model";
import type { InputName } from "../../inputs/inputs";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { doubtInput, namesOf, percentText, warnAbout } from "../phrasing";
import { readColumn } from "../readDeclared";
import { presentValue, rateOf } from "../value/discounting";
import { readSlopes } from "./ranges";
import { readScoreCorrelation } from "./scoreCorrelation";

/** What only estimates of an NPV can use. Standard deviations and `Correlation` serve the paper's moments too. */
export const ESTIMATE_INPUTS: InputName[] = ["NPVLow", "NPVHigh", "SuccessChance", "FailureNPV", "GroupCorrelation"];

/** The distribution of NPVs about their central values. Null if it has problems. */
export function readEstimates(context: Context, medians: Float64Array): Estimates | SureNpv | null {
  const slopes = readSlopes(context, medians);
  const failure = readFailure(context, medians);
  const hasSpread = [slopes?.slopesBelow, slopes?.slopesAbove].some((side) => !side || side.some((slope) => slope > 0));
  const correlation = hasSpread ? readScoreCorrelation(context) : { correlation: 0 };
  if (!slopes || !failure || !correlation) return null;
  if (!hasSpread && failure.successChances.every((chance) => chance === 1)) return { kind: "sure", values: medians };
  return { kind: "estimates", medians, ...slopes, ...failure, ...correlation };
}

function readFailure(
  context: Context,
  medians: Float64Array,
): Pick<Estimates, "successChances" | "failureValues"> | null {
  const { source } = context;
  const failureValues = new Float64Array(medians.length);
  const chances = source.has("SuccessChance") ? readColumn(context, "SuccessChance") : { values: [] };
  if (!chances) return null;
  const successChances = medians.map((_, i) => chances.values.at(i) ?? 1);
  const risky = [...medians.keys()].filter((i) => successChances[i] < 1);
  const typed = source.has("SuccessChance") ? readColumn(context, "FailureNPV") : null;
  if (risky.length === 0) {
    if (typed) warnAbout(source, "FailureNPV", "has no effect: every project is sure to succeed.");
    return { successChances, failureValues };
  }

  source.notes.assumptions.push(
    source.say("Each project succeeds or fails independently of all else. Its NPV is that on success."),
  );
  const losesOutlays = risky.some((i) => (typed?.values[i] ?? null) === null);
  const lost = losesOutlays ? lostOutlays(context) : null;
  const gains = risky.some((i) => (typed?.values[i] ?? -Infinity) > Math.max(medians[i], 0));
  const losses = { role: "losses", label: "No, its positive numbers are losses" };
  const areLosses =
    gains &&
    doubtInput(source, "FailureNPV", source.say("is above the NPV on success. Is failure worth more?"), losses);
  for (const i of risky) {
    const value = typed?.values[i] ?? null;
    failureValues[i] = value === null ? -(lost?.[i] ?? 0) || 0 : areLosses ? -Math.abs(value) || 0 : value;
  }
  return { successChances, failureValues };
}

function lostOutlays(context: Context): number[] {
  const { source, projects, base } = context;
  const which = source.has("FailureNPV") ? "A failed project with no NPV on failure" : "A project that fails";
  if (source.has("Score")) {
    source.notes.assumptions.push(source.say(`${which} adds nothing to the portfolio's NPV.`));
    return [];
  }
  const { outlays } = budgetsOf(context);
  if (base && outlays.length === 0)
    source.require("Outlays", `${namesOf(source, ["SuccessChance"])} needs it, or every project's CapBud_FailureNPV`);
  const isSpread = outlays.slice(1).some(({ use }) => use.some((amount) => amount !== 0));
  const rate = isSpread ? rateOf(context) : null;
  const discounting = !isSpread ? "" : rate === null ? ", undiscounted" : `, discounted at ${percentText(rate)}`;
  source.notes.assumptions.push(`${which} loses its outlays${discounting}.`);
  return projects.labels.texts.map((_, i) =>
    presentValue(
      outlays.map(({ use }) => use[i]),
      rate ?? 0,
    ),
  );
}
