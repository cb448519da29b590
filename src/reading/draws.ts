import { SIMULATED_INPUT } from "../formulas/builtIn";
import type { Traced } from "../formulas/dependents";
import { areaAddress } from "../sheet/address";
import { labelKey } from "../sheet/labels";
import { listOf } from "../sheet/phrases";
import type { Area } from "../sheet/port";
import { ROLES, giving } from "./choices";
import type { GivenRole } from "./choices";
import type { Roles } from "./propose/roles";
import { questionOf } from "./question";
import type { Question } from "./question";

const DRAWN = [
  { what: "random numbers", functions: /^RAND(BETWEEN|ARRAY)?$/ },
  { what: "distributions", functions: SIMULATED_INPUT },
];

const UNFOLLOWED = "formulas not followed";

export function isAboutDraws({ what }: GivenRole): boolean {
  return [UNFOLLOWED, ...DRAWN.map((kind) => kind.what)].includes(labelKey(what));
}

/**
 * A question for each kind of random draw among these formulas, or once it is answered, an assumption. Null stands for
 * formulas that could not all be followed, and so may hide one.
 */
export function askAboutDraws(traced: Traced | null, roles: Roles): { questions: Question[]; assumptions: string[] } {
  const found = { questions: [] as Question[], assumptions: [] as string[] };
  const ask = (what: string, subject: string, doubt: string, area?: Area) => {
    const aside = { label: "Take the values shown as sure", choices: giving(what, ROLES.asItStands) };
    const text = `${subject} ${doubt}. Type in the figures to plan on, or take those shown.`;
    if (roles.of([what]) === undefined && !roles.setsAsideTheRest)
      found.questions.push(questionOf({ text, area, aside }));
    else found.assumptions.push(`${subject} are taken as sure, at the values that they show.`);
  };
  if (!traced)
    ask(
      UNFOLLOWED,
      "The formulas behind the inputs",
      "could not all be followed, so a random draw among them would go unseen",
    );
  for (const { what, functions } of DRAWN) {
    const areas = [...(traced?.formulas.values() ?? [])]
      .filter(({ precedents }) => [...precedents.functions].some((name) => functions.test(name)))
      .map(({ area }) => area);
    const subject = `The ${what} in ${listOf(
      areas.map((area) => areaAddress(area)),
      3,
    )}`;
    if (areas.length > 0)
      ask(what, subject, "show one value each, and other values could give another answer", areas[0]);
  }
  return found;
}
