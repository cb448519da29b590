import type { Book } from "../../formulas/book";
import { evaluate } from "../../formulas/evaluate";
import { areasOf } from "../../formulas/grid";
import type { Scope } from "../../formulas/grid";
import type { Expression } from "../../formulas/parse";
import { cellArea, cellCount, placeKey, placesIn } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import { areaAddress } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { countOf } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { Refusal, problemAt } from "./refusal";
import { solverNames } from "./savedModels";

export type Direction = "<=" | "=" | ">=";

/** What Solver's dialog shows for one sheet. */
export interface SavedModel {
  sheet: string;
  /** They do not overlap. */
  decisions: Area[];
  objective: Place;
  minimises: boolean;
  isNonNegative: boolean;
  ignoresWholeNumbers: boolean;
  constraints: { left: Area[]; direction: Direction; right: Expression; rightText: string }[];
  whole: Area[];
  binary: Area[];
}

const RELATIONS = [undefined, "<=", "=", ">=", "whole", "binary", "different"] as const;
const IN_SOLVER = "in Data > Solver";

/** Reads Solver's hidden names. `scope` gives the saved values, for a name that is defined by a formula. */
export function readSavedModel(book: Book, sheet: string, scope: Scope): SavedModel {
  const names = solverNames(book.outline, sheet);
  const expression = (name: string) => book.parse(names.get(name) ?? "");
  const number = (name: string) => Number(names.get(name)?.replace(/^=|"/g, "") || NaN);
  const areas = (name: string) => {
    const node = expression(name);
    return node && areasOf(evaluate(node, scope));
  };
  const refusal = (place: Place | null, cause: string) => new Refusal(problemAt(place, cause));
  const model = `The Solver model on ${sheet}`;

  // Solver's larger editions keep further decision cells in solver_adj1, solver_adj2 and so on.
  const changing = [...names.keys()].filter((name) => /^adj\d*$/.test(name)).sort((a, b) => +a.slice(3) - +b.slice(3));
  const decisions = changing.flatMap((name) => {
    const found = areas(name);
    if (found) return found;
    throw refusal(null, `${model} has decision cells that no longer exist. Choose them again ${IN_SOLVER}.`);
  });
  const count = decisions.reduce((total, area) => total + cellCount(area), 0);
  if (count > LIMITS.denseProjects) {
    const limit = countOf(LIMITS.denseProjects, "project");
    throw refusal(
      decisions[0],
      `${model} has ${countOf(count, "decision cell")}, and CapBud takes ${limit}. Choose fewer.`,
    );
  }

  const [objective, ...others] = areas("opt") ?? [];
  if (!objective || others.length > 0 || cellCount(objective) > 1) {
    throw refusal(decisions[0], `${model} has no objective cell. Choose one under Set Objective ${IN_SOLVER}.`);
  }
  const sense = names.has("typ") ? number("typ") : 1;
  if (sense !== 1 && sense !== 2) {
    throw refusal(
      objective,
      `${model} seeks a set value for ${areaAddress(objective)}. Choose Max or Min ${IN_SOLVER}.`,
    );
  }

  const saved: SavedModel = {
    sheet,
    decisions: withoutRepeats(decisions),
    objective,
    minimises: sense === 2,
    isNonNegative: number("neg") === 1,
    ignoresWholeNumbers: number("rlx") === 1,
    constraints: [],
    whole: [],
    binary: [],
  };
  // Solver keeps the names of deleted constraints, past the count of those that it shows.
  const live = names.has("num") || names.has("lhs1") ? number("num") : 0;
  if (!Number.isInteger(live) || live < 0) {
    throw refusal(
      objective,
      `${model} does not say how many constraints it has. Open it ${IN_SOLVER}, and close it again.`,
    );
  }
  for (let k = 1; k <= live; k++) {
    const [left, relation, right] = [areas(`lhs${k}`), RELATIONS[number(`rel${k}`)], expression(`rhs${k}`)];
    const isComparison = relation === "<=" || relation === "=" || relation === ">=";
    if (!left || !relation || (isComparison && (!right || right.type === "ErrorLiteral"))) {
      const cause = `${model} has a constraint (number ${k}) that is incomplete, or whose cells were deleted.`;
      throw refusal(left?.[0] ?? null, `${cause} Change or delete it ${IN_SOLVER}.`);
    }
    if (relation === "different") {
      const cause = `${model} wants ${areaAddress(left[0])} all different, and CapBud's decisions are 0 or 1.`;
      throw refusal(left[0], `${cause} Use a binary cell for each choice.`);
    }
    if (!isComparison) saved[relation].push(...left);
    else if (right) saved.constraints.push({ left, direction: relation, right, rightText: names.get(`rhs${k}`) ?? "" });
  }
  return saved;
}

/** A cell that is listed twice is one decision. */
function withoutRepeats(areas: Area[]): Area[] {
  const seen = new Set<string>();
  const isNew = (place: Place) => seen.size < seen.add(placeKey(place)).size;
  return areas.flatMap((area) => {
    const fresh = [...placesIn(area)].filter(isNew);
    return fresh.length < cellCount(area) ? fresh.map(cellArea) : [area];
  });
}
