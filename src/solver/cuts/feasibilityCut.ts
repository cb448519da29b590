import { slack, useByColumn } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import type { PartCut } from "./cut";

/**
 * For a candidate of zeros and ones that passed a solver's tolerance but breaks a row:
 * a feasible point must reverse one of the decisions that add to that row.
 */
export function feasibilityCut(rows: Row[], candidate: ArrayLike<number>): PartCut | null {
  const broken = rows.find((row) => slack(row, candidate) < 0);
  if (!broken) return null;
  const figures = useByColumn(broken).map((use, j) =>
    use > 0 && candidate[j] ? -1 : use < 0 && !candidate[j] ? 1 : 0,
  );
  const chosen = figures.reduce((count, figure) => count + Number(figure < 0), 0);
  return { kind: "feasibility", part: null, constant: chosen - 1, figures };
}
