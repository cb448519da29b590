import { obeysRule } from "../../model/feasibility";
import { keepsLimit, limitsOf } from "../../model/limits";
import type { Model, Portfolio } from "../../model/model";
import { keepsFloor } from "../../model/risk/downside";
import { columnsOf } from "../formulation/columns";
import { assemble } from "../formulation/formulate";
import type { Requirement } from "../formulation/formulate";
import type { Formulation, Incumbent } from "../formulation/formulation";
import { Objective } from "../formulation/objective";

/** Gives the best answer found, and whether the search finished before time ran out. */
export type Optimiser = (formulation: Formulation) => { best: Incumbent | null; proved: boolean };

/** A portfolio that meets these requirements. It is null if there is none, and undefined if time ran out. */
export function portfolioMeeting(
  model: Model,
  items: Requirement[],
  optimise: Optimiser,
): Portfolio | null | undefined {
  const nothing = Objective.linear(new Float64Array(columnsOf(model).length));
  const { best, proved } = optimise(
    assemble(model, nothing, items, (portfolio) => (brokenBy(model, items, portfolio).length === 0 ? 0 : null)),
  );
  return best?.portfolio ?? (proved ? null : undefined);
}

/** The model is the judge. A budget without its convex constraint has only to cover planned spending. */
export function brokenBy(model: Model, items: Requirement[], portfolio: Portfolio): Requirement[] {
  const asPlanned = { ...model, overruns: undefined };
  const limits = limitsOf(model);
  return items.filter(({ source: { list, index }, convex }) => {
    if (list === "floor") return !keepsFloor(model, portfolio);
    if (list === "rules") return !obeysRule(model, model.rules[index], portfolio);
    return !keepsLimit(convex ? model : asPlanned, limits[index], portfolio);
  });
}
