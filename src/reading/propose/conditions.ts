import { labelKey } from "../../sheet/labels";
import { markOf } from "../cells/marks";
import { partsOf } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { Proposal } from "./proposal";

const MUST =
  /(non[- ]?|not )?\b(?:mandatory|compulsory|statutory|(?:already )?committed|contract(?:ed|s? (?:is |was )?(?:already )?(?:signed|let|awarded))|non-?discretionary|legally required|required by (?:law|the regulator)|^must$|must[- ](?:do|have|go ahead|proceed|be (?:done|funded|included|selected|undertaken))|pflicht\w*|obligatoire|obligatori[oa]s?|verplicht|obligatorisk|obowiązkow\w+)/g;
const RULED_OUT =
  /\b(?:cancell?ed|withdrawn|rejected|declined|abandoned|ineligible|shelved|dropped|on hold|do not fund|not (?:approved|proceeding|eligible|recommended)|^completed?$|^closed$|^deferred|^excluded|abgelehnt|storniert|zurückgezogen|annul[ée]|abandonné|cancelad[oa]|afgewezen|vervallen)/;

export function saysMust(text: string): boolean {
  return [...labelKey(text).matchAll(MUST)].some(([, negation]) => !negation);
}

export function saysNever(text: string): boolean {
  return RULED_OUT.test(labelKey(text));
}

/** The projects that have something in an input's columns, or that words mark for it. */
export function markedFor(proposal: Proposal, input: InputName): Set<number> {
  const inColumns = proposal
    .columnsOf(input)
    .flatMap(({ cells }) => [...cells.keys()].filter((k) => markOf(cells[k]) !== false));
  return new Set([...inColumns, ...proposal.marks.flatMap((mark) => (mark.input === input ? mark.project : []))]);
}

/** Whether every one of some projects is marked for an input already, or is in a rule. */
export function areCovered(proposal: Proposal, projects: number[], inputs: InputName[]): boolean {
  const table = proposal.table!;
  const columns = inputs.flatMap((input) => proposal.columnsOf(input));
  const rules = proposal.inputs.get("Rules")?.place;
  const inRules = new Set(
    rules && "target" in rules ? partsOf(rules).flatMap(({ cells }) => cells.flat().map(labelKey)) : [],
  );
  return projects.every(
    (project) =>
      inRules.has(labelKey(table.projects[project].label)) ||
      columns.some(({ cells }) => markOf(cells[project]) !== false) ||
      proposal.marks.some((mark) => mark.project === project && inputs.includes(mark.input)) ||
      (inputs.includes("Requires") && proposal.rules.some((rule) => rule.projects.includes(project))),
  );
}
