import type { Model, Npv } from "../../../model/model";
import { labelKey } from "../../../sheet/labels";
import { columnsIn } from "../../cells/table";
import { definedName, describeInput } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import type { SCORES } from "../../inputs/value";
import { NOUNS } from "../../inputs/wording";
import type { Context } from "../context";
import { given, namesOf, refuseInput } from "../phrasing";
import { readAttitude } from "../risk/attitude";
import { readEstimates } from "../risk/estimates";
import { centralValuesOf, valueColumnOf } from "./centralValues";
import { readTerms } from "./terms";

type ScoreInput = (typeof SCORES)[number];

const OF_RETURNS: InputName[] = [
  "Means",
  "Scenarios",
  "Utility",
  "UtilityCross",
  "Skewness",
  "ThirdMoments",
  "Covariance",
];
/** Failure would pass for a saving, and a floor would bound the wrong side. */
const ONLY_MAXIMISED: InputName[] = ["SuccessChance", "FailureNPV", "DownsideFloor"];

/** An objective that is no NPV. It is read as one, and turned round if it is to be minimised. */
export function readScore(
  context: Context,
  input: ScoreInput,
): Pick<Model, "npv" | "terms" | "score" | "riskTolerance" | "floor"> {
  const { source } = context;
  const minimises = input === "Minimise";
  const refused = given(source, [...OF_RETURNS, ...(minimises ? ONLY_MAXIMISED : [])]);
  for (const other of refused) {
    const kind = minimises ? "minimised" : "a score";
    refuseInput(source, other, `cannot go with ${namesOf(source, [input])}, which is ${kind}. Keep only one of them.`);
  }
  const central = centralValuesOf(context);
  const npv = central && refused.length === 0 ? readEstimates(context, central) : null;
  return {
    ...(npv && { npv: minimises ? negated(npv) : npv }),
    ...readAttitude(source, npv),
    terms: readTerms(context).map((term) => (minimises ? { ...term, value: 0 - term.value } : term)),
    score: { label: labelOf(context, input), minimises },
  };
}

function negated(npv: Extract<Npv, { kind: "sure" | "estimates" }>): Npv {
  const turn = (values: Float64Array) => values.map((value) => 0 - value);
  if (npv.kind === "sure") return { ...npv, values: turn(npv.values) };
  return { ...npv, medians: turn(npv.medians), slopesBelow: npv.slopesAbove, slopesAbove: npv.slopesBelow };
}

/** A header that only names the input is not the user's word for it. */
function labelOf(context: Context, input: ScoreInput): string {
  const column = columnsIn(context.source.mapping.inputs.get(input)?.place).at(0);
  const header = (column?.header || (valueColumnOf(context)?.table.headers[0] ?? "")).replace(/\s+/g, " ").trim();
  const names = ["", input, definedName(input), describeInput(input).label].map(labelKey);
  return names.includes(labelKey(header)) ? NOUNS[input] : header;
}
