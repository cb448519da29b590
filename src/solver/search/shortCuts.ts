import type { Formulation } from "../formulation/formulation";

/** Enumeration needs the objective's expansion, which grows as n³. */
const MOST_COLUMNS_TO_ENUMERATE = 48;

/** In columns and rows together. */
const LARGEST_QUICK_LP = 5000;

function isLinear({ objective, convexConstraints }: Formulation): boolean {
  return objective.isLinear && convexConstraints.length === 0;
}

/** Each short cut, with what it needs of a formulation. The search is exact with any of them on or off. */
const NEEDS = {
  /** Solves a formulation of a special shape outright. Each specialist checks the shape for itself. */
  specialists: () => true,
  /** Prices the rows that tie sets together, and searches by sets. A tangent bounds only what is concave as it stands. */
  programme: ({ objective, rows, sets }: Formulation) => {
    return (
      (objective.n > sets.length || objective.n + rows.length > LARGEST_QUICK_LP) &&
      !objective.curve?.curvature &&
      objective.polynomial.products.length === 0
    );
  },
  /** Orders identical sets of columns. It asks the objective and every convex constraint whether they are identical. */
  symmetry: () => true,
  /** Raises the cutoff to the next value that can be attained. Only coefficients can show what those values are. */
  cutoffRounding: ({ objective }: Formulation) => objective.curve === null,
  /** Decides columns by their reduced costs. It rests on the master's bound alone, which holds for every kind. */
  fixing: () => true,
  /** Lists the points that a node's combined cut leaves. It rests on that bound too, and each point is then checked. */
  scan: () => true,
  /** Takes tangents between the candidates. They are valid anywhere, since such a curve is concave everywhere. */
  stabilising: ({ objective }: Formulation) => !objective.isPolynomial && objective.polynomial.products.length === 0,
  /** Cuts off fractions that overspend a row when made whole. Other formulations lose far more to their other cuts. */
  covers: isLinear,
  /** Goes through a small node. It prunes by the objective's expansion and by rows, and sees no convex constraint. */
  enumeration: ({ objective, convexConstraints }: Formulation) =>
    objective.isPolynomial && objective.n <= MOST_COLUMNS_TO_ENUMERATE && convexConstraints.length === 0,
  /** Bounds how many columns are chosen, where a stalled tree's LP shows that one side of a count holds nothing. */
  countRows: isLinear,
  /** Lets HiGHS's own search finish a tree whose bound is held up by ties. */
  handOver: isLinear,
  /** Looks for good points. Each is checked, and nothing is concluded from them. */
  heuristics: () => true,
  /** Looks for good points across many short rows, which it can price only if they and the objective are linear. */
  oscillation: isLinear,
} satisfies Record<string, (formulation: Formulation) => boolean>;

export type ShortCut = keyof typeof NEEDS;
export const SHORT_CUTS = Object.keys(NEEDS) as ShortCut[];

/** Those of the wanted short cuts that the formulation allows. */
export function allowedShortCuts(formulation: Formulation, wanted: readonly ShortCut[]): Set<ShortCut> {
  return new Set(wanted.filter((shortCut) => NEEDS[shortCut](formulation)));
}
