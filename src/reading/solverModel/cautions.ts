import { areaAddress } from "../../sheet/address";
import { SIMULATED_INPUT } from "../../formulas/builtIn";
import { listOf } from "../../sheet/phrases";
import { ROLES, giving } from "../choices";
import type { Roles } from "../propose/roles";
import { questionOf } from "../question";
import type { LinearModel } from "./linearModel";
import { problemAt } from "./refusal";
import type { SolverReading } from "./solverReading";

const DRAWN = [
  { what: "random numbers", functions: /^RAND(BETWEEN|ARRAY)?$/ },
  { what: "distributions", functions: SIMULATED_INPUT },
];

/** Where the reading is of the sheet as it stands, and Solver itself might see it otherwise. */
export function cautionsOf({ saved, traced }: LinearModel, roles: Roles) {
  const found: Pick<SolverReading, "warnings" | "assumptions" | "questions"> = {
    warnings: [],
    assumptions: [],
    questions: [],
  };
  for (const { what, functions } of DRAWN) {
    const areas = [...traced.formulas.values()]
      .filter(({ precedents }) => [...precedents.functions].some((name) => functions.test(name)))
      .map(({ area }) => area);
    if (areas.length === 0) continue;
    const subject = `The ${what} in ${listOf(
      areas.map((area) => areaAddress(area)),
      3,
    )}`;
    if (roles.of([what]) !== undefined || roles.setsAsideTheRest) {
      found.assumptions.push(`${subject} are taken as sure, at the values that they show.`);
      continue;
    }
    const text = `${subject} show one value each, and other values could give another answer. Type in the figures to plan on, or take those shown.`;
    const aside = { label: "Take the values shown as sure", choices: giving(what, ROLES.asItStands) };
    found.questions.push(questionOf({ text, area: areas[0], aside }));
  }
  if (saved.ignoresWholeNumbers) {
    const message = "Solver is set to ignore integer constraints. CapBud keeps them: each decision is 0 or 1.";
    found.warnings.push(problemAt(saved.decisions[0], message));
  }
  return found;
}
