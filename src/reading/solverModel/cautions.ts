import { areaAddress } from "../../sheet/address";
import { SIMULATED_INPUT } from "../../formulas/builtIn";
import { listOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import type { LinearModel } from "./linearModel";
import { problemAt } from "./refusal";

/** Where the reading is of the sheet as it stands, and Solver itself might see it otherwise. */
export function cautionsOf({ saved, traced }: LinearModel): Problem[] {
  const warnings: Problem[] = [];
  const warn = (
    formulas: Iterable<(typeof traced.dependents)[number]>,
    functions: RegExp,
    say: (where: string) => string,
  ) => {
    const found = [...formulas].filter(({ precedents }) =>
      [...precedents.functions].some((name) => functions.test(name)),
    );
    if (found.length > 0)
      warnings.push(
        problemAt(
          found[0].area,
          say(
            listOf(
              found.map(({ area }) => areaAddress(area)),
              3,
            ),
          ),
        ),
      );
  };
  warn(
    traced.dependents,
    /^SUBTOTAL$/,
    (where) => `SUBTOTAL in ${where} is read as though no row were hidden or filtered out.`,
  );
  warn(
    traced.formulas.values(),
    /^RAND(BETWEEN|ARRAY)?$/,
    (where) => `The random numbers in ${where} are taken as they stand now.`,
  );
  warn(
    traced.formulas.values(),
    SIMULATED_INPUT,
    (where) => `The distributions in ${where} are taken at the values that they show.`,
  );
  if (saved.ignoresWholeNumbers) {
    const message = "Solver is set to ignore integer constraints. CapBud keeps them: each decision is 0 or 1.";
    warnings.push(problemAt(saved.decisions[0], message));
  }
  return warnings;
}
