import { formulate } from "../../src/solver/formulation/formulate";
import { withoutPaying } from "../../src/solver/mps";
import { financingProgram } from "../../src/solver/mpsFinancing";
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
 * Rockafellar and Uryasev's form, and who pays takes that of `capbud export`. `cones` are the budgets with independent
 * overruns. Null for any other kind of model.
 */
export function plainMilp(model) {
  const whole = formulate(model);
  const needsPayments =
    Boolean(model.financing) && whole.convexConstraints.some(({ cutKind }) => cutKind === "funding");
  const formulation = needsPayments ? withoutPaying(model).formulation : whole;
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
  if (needsPayments) {
    const names = range(values.length).map(String);
    const paying = financingProgram(model, names);
    const places = new Map([...names, ...paying.columns.map(({ name }) => name)].map((name, k) => [name, k]));
    for (const { cost, most } of paying.columns) {
      if (most < Infinity) rows.push({ columns: [values.length], values: [1], limit: most });
      values.push(-cost);
    }
    for (const { entries, limit } of paying.rows)
      rows.push({
        columns: entries.map(([name]) => places.get(name)),
        values: entries.map(([, amount]) => amount),
        limit,
      });
  }
  return { program: { objective: values, binaryCount: n, otherRange: [0, Infinity], rows }, constant, cones };
}
