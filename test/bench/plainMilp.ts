import { formulate } from "../../src/solver/formulation/formulate";
import { range } from "../support/random";

/** The formulation's rows in the user's units. */
export const statedRows = ({ rows }) =>
  rows.map(({ amounts, members, limit, statedLimit }) => ({
    columns: members,
    values: Array.from(amounts),
    limit: statedLimit ?? limit,
  }));

/**
 * The MILP that a modeller would write: the projects' columns, and then columns from 0 up. A floor on scenarios takes
 * Rockafellar and Uryasev's form. `cones` are the budgets with independent overruns. Null for any other kind of model.
 */
export function plainMilp(model) {
  const formulation = formulate(model);
  const { objective, convexConstraints } = formulation;
  const cones = convexConstraints.flatMap(({ riskyRow }) => riskyRow ?? []);
  const hasFloor = Boolean(model.floor) && model.npv.kind === "scenarios" && !model.delays;
  if (!objective.isLinear || cones.length + Number(hasFloor) < convexConstraints.length) return null;
  const { n, constant } = objective;
  const [values, rows] = [[...objective.polynomial.linear], statedRows(formulation)];
  if (hasFloor) {
    const { outcomes, probabilities } = model.npv;
    // The edge of the worst share is column n less column n + 1, and each scenario has a column for its shortfall.
    const shortfalls = range(probabilities.length).map((s) => n + 2 + s);
    values.push(0, 0, ...shortfalls.map(() => 0));
    shortfalls.forEach((shortfall, s) => {
      const losses = range(n).map((j) => -outcomes[s * n + j]);
      rows.push({ columns: [...range(n + 2), shortfall], values: [...losses, 1, -1, -1], limit: constant });
    });
    const weights = Array.from(probabilities, (chance) => chance / model.floor.share);
    rows.push({ columns: [n, n + 1, ...shortfalls], values: [-1, 1, ...weights], limit: -model.floor.least });
  }
  return { program: { objective: values, binaryCount: n, otherRange: [0, Infinity], rows }, constant, cones };
}
