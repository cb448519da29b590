import { nearMiss } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import type { DefinedName } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { addressOfTarget, describeTarget } from "../cells/sheet";
import { ROLES, giving } from "../choices";
import { INPUTS, NAME_PREFIX, definedName, inputNamed } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { settingAside } from "../question";
import { likelyFirst } from "./offer";
import { Proposal } from "./proposal";

const INPUT_NAMES = INPUTS.map(({ name }) => name);

/** Places each input that has a defined name, and asks about any other name with CapBud's prefix. */
export function takeNames(proposal: Proposal, names: DefinedName[]): void {
  const definitions = groupBy(names, ({ name }) => inputNamed(name));
  for (const [input, same] of definitions) {
    if (!input || proposal.choices.set?.[input] !== undefined) continue;
    proposal.place(input, { target: same[0].target }, null, "name");
    if (same.length > 1 && !checkScopes(proposal, input, same)) proposal.inputs.get(input)!.place = null;
  }
  for (const stranger of definitions.get(undefined) ?? []) settleStranger(proposal, stranger);
}

function checkScopes(proposal: Proposal, input: InputName, definitions: DefinedName[]): boolean {
  const agreed = new Set(definitions.map(({ target }) => describeTarget(target))).size === 1;
  const scopes = definitions.map(
    ({ scope, target }) => `${scope === null ? "the workbook" : `sheet ${quote(scope)}`} (${describeTarget(target)})`,
  );
  const twice = `${definedName(input)} is defined at more than one scope: for ${listOf(scopes)}.`;
  const address = addressOfTarget(definitions[definitions.length - 1].target);
  if (agreed) proposal.warnings.push({ message: `${twice} They agree, so it was read once.`, address });
  else proposal.problems.push({ message: `${twice} Delete all but one in Formulas > Name Manager.`, address });
  return agreed;
}

/** A slip in an optional name would drop that input from the model. */
function settleStranger(proposal: Proposal, { name, target }: DefinedName): void {
  const stem = name.slice(NAME_PREFIX.length).replace(/[_.]/g, "").toLowerCase();
  const free = INPUT_NAMES.filter((input) => proposal.seeks(input));
  const meant = nearMiss(stem, free) ?? free.find((input) => stem.length >= 3 && input.toLowerCase().startsWith(stem));
  const role = proposal.roles.of([name]);
  const area = "area" in target ? target.area : null;
  const input = free.find((each) => each === role);
  if (input) proposal.place(input, { target }, name, "name");
  else if (role === ROLES.unused) proposal.notUsed.push({ label: name, address: addressOfTarget(target) ?? name });
  else {
    const answers = free.map((each) => ({
      label: `Read it as ${definedName(each)}`,
      choices: giving(name, each),
      isUnlikely: each !== meant,
    }));
    const text = `${name} is not a name that CapBud reads.${meant ? ` Did you mean ${definedName(meant)}?` : ""}`;
    const leave = settingAside(name, "Leave it out");
    proposal.ask({ text, area, answers: likelyFirst([...answers, leave]) });
  }
}
