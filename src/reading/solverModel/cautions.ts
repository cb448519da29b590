import { areaAddress } from "../../sheet/address";
import { SIMULATED_INPUT } from "../../formulas/builtIn";
import { listOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import type { LinearModel } from "./linearModel";
import { problemAt } from "./refusal";

const AS_THEY_STAND: [RegExp, (where: string) => string][] = [
  [/^RAND(BETWEEN|ARRAY)?$/, (where) => `The random numbers in ${where} are taken as they stand now.`],
  [SIMULATED_INPUT, (where) => `The distributions in ${where} are taken at the values that they show.`],
];

/** Where the reading is of the sheet as it stands, and Solver itself might see it otherwise. */
export function cautionsOf({ saved, traced }: LinearModel): Problem[] {
  const warnings = AS_THEY_STAND.flatMap(([functions, say]) => {
    const areas = [...traced.formulas.values()]
      .filter(({ precedents }) => [...precedents.functions].some((name) => functions.test(name)))
      .map(({ area }) => area);
    const where = listOf(
      areas.map((area) => areaAddress(area)),
      3,
    );
    return areas.length > 0 ? [problemAt(areas[0], say(where))] : [];
  });
  if (saved.ignoresWholeNumbers) {
    const message = "Solver is set to ignore integer constraints. CapBud keeps them: each decision is 0 or 1.";
    warnings.push(problemAt(saved.decisions[0], message));
  }
  return warnings;
}
