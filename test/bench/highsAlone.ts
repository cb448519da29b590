import { formulate } from "../../src/solver/formulation/formulate";
import { Clock, relativeGap } from "../../src/solver/history";
import { dot } from "../../src/solver/linearAlgebra";
import { cutRow } from "../../src/solver/reference/milp";
import { Preparation } from "../../src/solver/search/preparation";
import { plainMilp, statedRows } from "./plainMilp";

/** HiGHS's MILP solver on the plain MILP where there is one, and otherwise in a loop. */
export function highsAlone(engine, model, options) {
  const plain = plainMilp(model);
  if (!plain || plain.cones.length > 0) return loopOfMilps(engine, model, options);
  const { program, constant } = plain;
  const { status, values, upperBound } = engine.solveMilp(program, {
    gap: options.gap,
    seconds: options.timeLimitSeconds,
  });
  const value =
    values &&
    constant +
      dot(
        Float64Array.from(program.objective),
        values.map((x, j) => (j < program.binaryCount ? Math.round(x) : x)),
      );
  return { proved: status !== "stopped", value, gap: values && relativeGap(value, constant + upperBound) };
}

/** Solves a 0-1 master, adds the cuts that `auto` would make at its answer, and solves it again. */
function loopOfMilps(engine, model, { gap, timeLimitSeconds }) {
  const clock = new Clock(timeLimitSeconds);
  const formulation = formulate(model);
  const { n } = formulation.objective;
  const { decomposition, survey } = new Preparation(engine, formulation);
  const rows = statedRows(formulation);
  const objective = [...Array(n).fill(0), ...decomposition.parts.map(() => 1)];
  let [y, value, bound] = [survey.start, -Infinity, Infinity];
  const isProved = () => Number.isFinite(value + bound) && relativeGap(value, bound) <= gap;
  while (!isProved() && !clock.expired) {
    decomposition.parts.forEach((part, k) => {
      const cut = part.cutAt(y, survey.start);
      const row = cut && cutRow(cut);
      if (row) rows.push({ ...row, columns: [...row.columns, n + k], values: [...row.values, 1] });
    });
    rows.push(...formulation.convexConstraints.map((constraint) => cutRow(constraint.cutAt(y))));
    const program = { objective, binaryCount: n, otherRange: [-Infinity, Infinity], rows };
    const { values, upperBound } = engine.solveMilp(program, { gap: gap / 2, seconds: clock.secondsLeft });
    if (!values) break;
    y = values.slice(0, n).map(Math.round);
    bound = Math.min(bound, upperBound);
    value = Math.max(value, formulation.assess(y)?.value ?? -Infinity);
  }
  const isFound = value > -Infinity;
  return { proved: isProved(), value: isFound ? value : null, gap: isFound ? relativeGap(value, bound) : null };
}
