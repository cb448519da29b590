import { SIMULATED_INPUT } from "../formulas/builtIn";
import type { Traced } from "../formulas/dependents";
import { areaAddress } from "../sheet/address";
import { labelKey } from "../sheet/labels";
import { listOf } from "../sheet/phrases";
import { ROLES, giving } from "./choices";
import type { GivenRole } from "./choices";
import type { Roles } from "./propose/roles";
import { questionOf } from "./question";
import type { Question } from "./question";

const DRAWN = [
  { what: "random numbers", functions: /^RAND(BETWEEN|ARRAY)?$/ },
  { what: "distributions", functions: SIMULATED_INPUT },
];

export function isAboutDraws({ what }: GivenRole): boolean {
  return DRAWN.some((kind) => kind.what === labelKey(what));
}

/** A question for each kind of random draw among these formulas, or once it is answered, an assumption. */
export function askAboutDraws({ formulas }: Traced, roles: Roles): { questions: Question[]; assumptions: string[] } {
  const found = { questions: [] as Question[], assumptions: [] as string[] };
  for (const { what, functions } of DRAWN) {
    const areas = [...formulas.values()]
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
  return found;
}
