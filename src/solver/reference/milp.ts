import type { PartCut } from "../cuts/cut";
import { ModelTooLargeError, RefusalError } from "../errors";
import type { Formulation } from "../formulation/formulation";
import type { Expansion } from "../formulation/objective";
import { rowOf, useByColumn } from "../formulation/rows";
import type { Row } from "../formulation/rows";
import type { Program, SparseRow } from "../highs";
import { largestMagnitude } from "../linearAlgebra";

/** Ten times HiGHS's tolerance on a scaled row. */
const NEAR_TOLERANCE = 1e-5;

/** The objective's expansion, if the whole formulation can be written as a MILP. `purpose` begins each refusal. */
export function linearisable(formulation: Formulation, mostProducts: number, purpose: string): Expansion {
  const { objective, convexConstraints, sets } = formulation;
  const nonlinear = [...(objective.curve && !objective.isPolynomial ? [objective.curve] : []), ...convexConstraints];
  const inputs = [...new Set(nonlinear.map(({ input = "RiskTolerance" }) => input))];
  if (inputs.length > 0) {
    throw new RefusalError(
      `${purpose} cannot express this model's ${inputs.join(" or ")}. ` +
        `Solve with the method "auto", or remove ${inputs.length > 1 ? "them" : "it"}.`,
    );
  }
  if (objective.productCount > mostProducts) {
    throw new ModelTooLargeError(
      `${purpose} would need ${objective.productCount.toLocaleString("en")} pairs and triples of projects, and takes at most ` +
        `${mostProducts.toLocaleString("en")}. Solve with the method "auto", which does not list them, or use fewer projects.`,
    );
  }
  return objective.expand(sets);
}

/** The rows, each scaled to a largest coefficient of 1. */
export function scaledRows(rows: Row[]): SparseRow[] {
  return rows.map(({ amounts, limit, members }) => {
    const scale = largestMagnitude(amounts) || Math.abs(limit) || 1;
    // A limit far beyond what all projects together use could pass for infinity.
    const reach = members.length + 1;
    return {
      columns: members,
      values: Array.from(amounts, (amount) => amount / scale),
      limit: Math.max(-reach, Math.min(reach, limit / scale)),
    };
  });
}

/**
 * HiGHS has ruled out feasible points where an amount, or the room that a point leaves, came near its tolerance. So tiny
 * amounts are left out and the limit is raised a little. The caller must cut off the candidates that this lets through.
 */
export function loosened(row: Row): Row {
  if (row.shape !== "general") return row;
  const use = useByColumn(row);
  const tiny = NEAR_TOLERANCE * largestMagnitude(use);
  const relief = use.reduce((sum, amount) => (amount < 0 && amount > -tiny ? sum - amount : sum), 0);
  return rowOf(
    use.map((amount) => (Math.abs(amount) >= tiny ? amount : 0)),
    row.limit + relief + tiny,
  );
}

/** The row −figures·y ≤ constant, divided by the unit. */
export function cutRow({ figures, constant }: Pick<PartCut, "figures" | "constant">, unit = 1): SparseRow {
  const columns = [...figures.keys()].filter((i) => figures[i] !== 0);
  return { columns, values: columns.map((i) => -figures[i] / unit), limit: constant / unit };
}

/**
 * Equation 10 with triples: a column x in [0, 1] for each product, with the objective in the given unit and without its constant.
 * Of the rows of equation 9, each x gets those that its sign can make binding.
 */
export function linearisedProgram(rows: SparseRow[], { linear, products }: Expansion, unit: number): Program {
  const links = products.flatMap(({ columns, value }, k): SparseRow[] => {
    const x = linear.length + k;
    if (value > 0) return columns.map((i) => ({ columns: [i, x], values: [-1, 1], limit: 0 }));
    return [{ columns: [...columns, x], values: [...columns.map(() => 1), -1], limit: columns.length - 1 }];
  });
  return {
    objective: [...linear, ...products.map(({ value }) => value)].map((value) => value / unit),
    binaryCount: linear.length,
    otherRange: [0, 1],
    rows: rows.concat(links),
  };
}
