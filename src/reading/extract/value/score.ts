import type { Model, Npv } from "../../../model/model";
import { REFUSED_BESIDE } from "../../inputs/value";
import { nameOfScore } from "../../inputs/wording";
import type { ScoreInput } from "../../inputs/wording";
import type { Context } from "../context";
import { given, namesOf, refuseInput } from "../phrasing";
import { readAttitude } from "../risk/attitude";
import { readEstimates } from "../risk/estimates";
import { centralValuesOf } from "./centralValues";
import { readTerms } from "./terms";

/** An objective that is no NPV. It is read as one, and turned round if it is to be minimised. */
export function readScore(
  context: Context,
  input: ScoreInput,
): Pick<Model, "npv" | "terms" | "score" | "riskTolerance" | "floor"> {
  const { source } = context;
  const minimises = input === "Minimise";
  const refused = given(source, REFUSED_BESIDE[input]);
  for (const other of refused) {
    const kind = minimises ? "minimised" : "maximised";
    refuseInput(source, other, `cannot go with ${namesOf(source, [input])}, which is ${kind}. Keep only one of them.`);
  }
  const central = centralValuesOf(context);
  const npv = central && refused.length === 0 ? readEstimates(context, central) : null;
  return {
    ...(npv && { npv: minimises ? negated(npv) : npv }),
    ...readAttitude(source, npv),
    terms: readTerms(context).map((term) => (minimises ? { ...term, value: 0 - term.value } : term)),
    score: { label: nameOfScore(input, source.headerOf(input)), minimises },
  };
}

function negated(npv: Extract<Npv, { kind: "sure" | "estimates" }>): Npv {
  const turn = (values: Float64Array) => values.map((value) => 0 - value);
  if (npv.kind === "sure") return { ...npv, values: turn(npv.values) };
  return { ...npv, medians: turn(npv.medians), slopesBelow: npv.slopesAbove, slopesAbove: npv.slopesBelow };
}
