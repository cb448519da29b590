import { withinLimit } from "../../model/feasibility";
import type { Model, Portfolio } from "../../model/model";
import type { PartCut } from "./cut";

/**
 * For a candidate that passed a solver's tolerance but overspends in the user's units:
 * a feasible portfolio must reverse one of the decisions that add to that limit.
 */
export function feasibilityCut({ budgets, resources }: Model, candidate: Portfolio): PartCut | null {
  const broken = [...budgets, ...resources].find((limit) => !withinLimit(limit, candidate));
  if (!broken) return null;
  const figures = broken.use.map((use, i) => (use > 0 && candidate[i] ? -1 : use < 0 && !candidate[i] ? 1 : 0));
  const chosen = figures.reduce((count, figure) => count + Number(figure < 0), 0);
  return { kind: "feasibility", part: null, constant: chosen - 1, figures };
}
