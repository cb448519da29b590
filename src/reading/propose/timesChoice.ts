import { quote } from "../../sheet/phrases";
import { markOf } from "../cells/marks";
import { headerOfAll, wordsOf } from "../cells/table";
import { ROLES, giving } from "../choices";
import type { InputName } from "../inputs/inputs";
import { askForColumn } from "./askForColumn";
import type { Field, List } from "./fields";
import { Proposal } from "./proposal";

/** A column of "NPV × chosen" shows 0 for every project that an earlier choice left out. Says whether it asked. */
export function askIfTimesChoice(proposal: Proposal, table: List, input: InputName, fields: Field[]): boolean {
  const isZero = (project: number) => fields.every(({ numbers }) => numbers[project] === 0);
  const follows = (field: Field) =>
    !fields.includes(field) &&
    !field.suggests.includes("Mandatory") &&
    field.cells.every((cell, project) => markOf(cell) === !isZero(project));
  const zeros = table.projects.filter((_, project) => isZero(project)).length;
  const marks =
    zeros > 0 && zeros < table.projects.length
      ? table.columns.find((field) => follows(field) && wordsOf(field).size <= 3)
      : undefined;
  if (!marks || proposal.roleOf(fields[0]) === ROLES.asItStands || proposal.roleOf(marks) === ROLES.unused)
    return false;

  const own = proposal.answerOf(input, fields, `${quote(headerOfAll(fields))} as it stands`);
  const isSource = (field: Field) =>
    field.isNumeric &&
    !fields.includes(field) &&
    fields[0].numbers.every((value, k) => isZero(k) || value === field.numbers[k]);
  const answers = [
    ...proposal.freeColumns.filter(isSource).map((field) => proposal.answerOf(input, [field])),
    { ...own, choices: { ...(proposal.has(input) ? {} : own.choices), ...giving(fields[0].what, ROLES.asItStands) } },
  ];
  const cause = `${quote(headerOfAll(fields))} is 0 wherever ${quote(marks.header)} is no, so it may count only the projects that were chosen`;
  askForColumn(
    proposal,
    input,
    `${cause}. Which holds each project's own ${input === "Outlays" ? "cost" : "value"}?`,
    [],
    answers,
  );
  return true;
}
