import { analyse } from "../../src/analysis/analyse";
import { formulate } from "../../src/solver/formulation/formulate";
import { undecided } from "../../src/solver/formulation/rows";
import { Clock, History, relativeGap } from "../../src/solver/history";
import { dot, largestMagnitude } from "../../src/solver/linearAlgebra";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { scaledRows } from "../../src/solver/reference/milp";
import { enumerate } from "../../src/solver/search/enumeration";
import { Incumbents } from "../../src/solver/search/incumbents";
import { PrimalBound } from "../../src/solver/search/primalBound";
import { METHODS } from "../../src/solver/solution";
import { highsAlone } from "./highsAlone";
import { byScip } from "./scip";

/** A run that is cut off also gives its gap at these times. */
const EARLY_SECONDS = [2, 10];

/** `compare` finds the closest calls and baselines, which a user also waits for. */
function byMethod(method, engine, model, options) {
  const solver = new PortfolioSolver(engine, model);
  const early = EARLY_SECONDS.filter((seconds) => seconds < options.timeLimitSeconds).map((by) => ({ by, gap: null }));
  function onProgress({ seconds, gap }) {
    for (const moment of early) if (seconds <= moment.by) moment.gap = gap;
  }
  const { status, portfolio, expectedUtility: value, gap } = solver.solve({ ...options, method }, onProgress);
  function compare() {
    const { done, total } = analyse(solver, portfolio, { kind: "comparison", inSheet: null }, options);
    return { proved: done === total };
  }
  return {
    proved: status !== "stopped",
    value,
    gap,
    early,
    ...(method === "auto" && status === "optimal" && { compare }),
  };
}

/** What users of Solver do: HiGHS's MILP solver on the slope of E(U) at the empty portfolio, under the same constraints. */
function riskBlind(engine, model, { gap, timeLimitSeconds }) {
  const formulation = formulate(model);
  if (formulation.objective.isLinear) return null;
  const slopes = new Float64Array(formulation.objective.n);
  formulation.objective.evaluate(slopes.slice(), slopes);
  const unit = largestMagnitude(slopes) || 1;
  const objective = slopes.map((slope) => slope / unit);
  const program = {
    objective: [...objective],
    binaryCount: slopes.length,
    otherRange: [0, 0],
    rows: scaledRows(formulation.rows),
  };
  const { status, values, upperBound, nodes } = engine.solveMilp(program, { gap, seconds: timeLimitSeconds });
  return { proved: status !== "stopped", gap: values && relativeGap(dot(objective, values), upperBound), nodes };
}

function enumeration(_, model) {
  if (model.projects.length > 31) throw new Error("too many projects");
  const [clock, incumbents, formulation] = [new Clock(null), new Incumbents(), formulate(model)];
  const { objective, rows, sets } = formulation;
  const history = new History("auto", clock);
  const primal = new PrimalBound({ formulation, incumbents, gap: 0, clock, history, shortCuts: new Set() });
  enumerate(objective.expand(sets), rows, undecided(objective.n), primal, clock);
  return { proved: true, value: incumbents.best?.value, gap: 0 };
}

export const CONTENDERS = {
  ...Object.fromEntries(METHODS.map((method) => [method, byMethod.bind(null, method)])),
  highs: highsAlone,
  scip: (_, model, options) => byScip(model, options),
  "risk-blind": riskBlind,
  enumeration,
};
