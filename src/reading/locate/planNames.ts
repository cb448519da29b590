import { isBlank, labelKey } from "../../sheet/labels";
import { quote } from "../../sheet/phrases";
import type { DefinedName } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { partsOf } from "../cells/sheet";
import { ROLES, giving } from "../choices";
import { describeInput, inputNamed } from "../inputs/inputs";
import { Roles } from "../propose/roles";
import { questionOf } from "../question";
import type { Question } from "../question";

/** A plan whose projects have a name. */
export interface NamedPlan {
  /** Where its projects lie, or else the sheet that scopes their name. */
  sheet: string | null;
  scope: string | null;
}

const sheetsOf = (defined: DefinedName) =>
  "area" in defined.target ? [defined.target.area.sheet] : partsOf(defined).map(({ area }) => area.sheet);

/** Whether the workbook's own names have lost the sheet of their projects. Deleted cells alone keep their sheet's name. */
export function isPlanDeleted(names: { name: string; scope: string | null; formula: string }[]): boolean {
  const lost = names.filter(({ name, scope, formula }) => !scope && inputNamed(name) && formula.startsWith("=#REF!"));
  return lost.length > 1 && lost.some(({ name }) => inputNamed(name) === "Projects");
}

function hasDeletedPlan(names: DefinedName[]): boolean {
  return isPlanDeleted(names.flatMap(({ target, ...rest }) => ("formula" in target ? [{ ...rest, ...target }] : [])));
}

export function namedPlans(names: DefinedName[]): NamedPlan[] {
  const isDeleted = hasDeletedPlan(names);
  const lists = names.filter(({ name, scope }) => inputNamed(name) === "Projects" && !(isDeleted && scope === null));
  const plans = lists.map((defined) => ({ sheet: sheetsOf(defined).at(0) ?? defined.scope, scope: defined.scope }));
  return [...groupBy(plans, ({ sheet }) => sheet).values()].map(
    (same) => same.find(({ scope }) => scope === null) ?? same[0],
  );
}

/**
 * The names of the plan on a sheet. One at sheet scope belongs to that sheet's plan, and one at workbook scope to the
 * plan on whose sheet `Projects` lies. `isPlan` tells the other sheets that hold plans from those that hold only inputs.
 */
export function namesOfPlan(
  names: DefinedName[],
  sheet: string | null,
  isPlan: (sheet: string) => boolean,
): DefinedName[] {
  const plans = namedPlans(names);
  const [own, shared] = [plans.find((plan) => plan.sheet === sheet), plans.find(({ scope }) => scope === null)];
  const isOthers = (other: string) =>
    other !== sheet &&
    other !== own?.scope &&
    (plans.some((plan) => plan.sheet === other || plan.scope === other) || isPlan(other));
  const hasNamesake = ({ name }: DefinedName, scope: string | null) =>
    names.some((other) => other.scope === scope && other.name.toLowerCase() === name.toLowerCase());
  const isDeleted = hasDeletedPlan(names);
  const inputSheets = names.filter(({ scope }) => scope === null).flatMap(sheetsOf);
  return names.filter((defined) => {
    if (defined.scope === null) {
      if (isDeleted) return !hasNamesake(defined, sheet) && sheetsOf(defined).includes(sheet ?? "");
      return shared ? shared === own : !hasNamesake(defined, sheet) && !sheetsOf(defined).some(isOthers);
    }
    if (defined.scope === sheet || defined.scope === own?.scope) return true;
    // A copy of an input sheet gets names of its own, and is no input.
    const isCopy = (hasNamesake(defined, null) || hasNamesake(defined, sheet)) && !inputSheets.includes(defined.scope);
    return !isCopy && !isOthers(defined.scope) && (shared ? shared === own : true);
  });
}

export function sheetsOfOthers(all: DefinedName[], own: DefinedName[]): string[] {
  const ours = own.flatMap(sheetsOf);
  return all.flatMap(sheetsOf).filter((sheet) => !ours.includes(sheet));
}

/** The named plan that a sheet holds, or holds inputs of. */
export function planServedBy(
  names: DefinedName[],
  sheet: string,
  isPlan: (sheet: string) => boolean,
): NamedPlan | undefined {
  const plans = namedPlans(names);
  const serves = (plan: NamedPlan) =>
    namesOfPlan(names, plan.sheet, isPlan).some((defined) => sheetsOf(defined).includes(sheet));
  return plans.find((plan) => plan.sheet === sheet || plan.scope === sheet) ?? plans.find(serves);
}

const BORROWED = "shared";

/**
 * A copy of a sheet gets its own names only for the cells that lie on it. What the original has elsewhere, such as its
 * rules, is asked about and then shared or left.
 */
export function borrowNames(
  all: DefinedName[],
  own: DefinedName[],
  roles: Roles,
): { names: DefinedName[]; questions: Question[] } {
  const listOf = (names: DefinedName[]) =>
    names
      .filter(({ name }) => inputNamed(name) === "Projects")
      .flatMap(partsOf)
      .flatMap(({ cells }) => cells.flat())
      .filter((cell) => !isBlank(cell))
      .map(labelKey);
  const shared = all.filter((defined) => defined.scope === null && !own.includes(defined));
  const [labels, originals] = [listOf(own), new Set(listOf(shared))];
  const home = namedPlans(shared).at(0)?.sheet;
  if (labels.filter((label) => originals.has(label)).length <= labels.length / 2) return { names: own, questions: [] };
  const isLacked = ({ name }: DefinedName) => !own.some((each) => each.name.toLowerCase() === name.toLowerCase());
  const lacked = shared.filter(
    (defined) =>
      isLacked(defined) &&
      !sheetsOf(defined).some((sheet) => sheet === home) &&
      describeInput(inputNamed(defined.name) ?? "Selection").topic !== "outputs",
  );
  const role = lacked.length > 0 ? roles.of([`names of ${home}`]) : ROLES.unused;
  if (role !== undefined) return { names: role === BORROWED ? [...own, ...lacked] : own, questions: [] };
  const answers = [
    { label: "Yes, use them here too", choices: giving(`names of ${home}`, BORROWED) },
    { label: "No, do without them", choices: giving(`names of ${home}`, ROLES.unused) },
  ];
  const text = `The plan on ${home} also has ${lacked.map(({ name }) => quote(describeInput(inputNamed(name)!).label)).join(", ")}. Does this plan share them?`;
  return { names: [...own, ...lacked], questions: [questionOf({ text, answers })] };
}
