import { askAboutDraws } from "../draws";
import type { Roles } from "../propose/roles";
import type { LinearModel } from "./linearModel";
import { problemAt } from "./refusal";

const NOT_WHOLE = "Solver is set to ignore integer constraints. CapBud keeps them: each decision is 0 or 1.";

/** Where the reading is of the sheet as it stands, and Solver itself might see it otherwise. */
export function cautionsOf({ saved, traced }: LinearModel, roles: Roles) {
  const warnings = saved.ignoresWholeNumbers ? [problemAt(saved.decisions[0], NOT_WHOLE)] : [];
  return { ...askAboutDraws(traced, roles), warnings };
}
