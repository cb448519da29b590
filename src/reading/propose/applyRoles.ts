import { areaAddress } from "../../sheet/address";
import { labelKey } from "../../sheet/labels";
import { quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import type { Item, Note } from "../cells/survey";
import { headerOfAll } from "../cells/table";
import { ROLES } from "../choices";
import { roleFlag } from "../question";
import { budgetIn, displace } from "./budgets";
import { offerForColumn, seriesWith } from "./columnUses";
import { WORDED, columnWords, holdsRemarks } from "./columnWords";
import { holding } from "./fields";
import type { Field, List } from "./fields";
import { offerForFigure } from "./figureUses";
import { mayBeLimit } from "./limitWords";
import { measureIn } from "./measures";
import { offerForNote, remarksIn } from "./noteUses";
import { answerWith } from "./offer";
import type { Use } from "./offer";
import { Proposal, areaOfThing } from "./proposal";
import { nameOfRemark } from "./remarks";
import type { Remark } from "./remarks";
import { BEFORE_COST, deductCost } from "./values";

export const SET_ASIDE = "Set aside";

/** Takes what the analyst has set aside out of the search, unless a name or a choice reads it. */
export function setAside(proposal: Proposal, things: (Field | Item | Note)[]): void {
  if (proposal.roles.isEmpty) return;
  for (const thing of things) {
    const roles =
      "figures" in thing || ("cells" in thing && thing.isNumeric) ? [proposal.roleOf(thing)] : proposal.rolesOf(thing);
    if (roles.length === 1 && roles[0] === ROLES.unused) proposal.claim(thing, "aside", SET_ASIDE);
  }
}

/** Applies each role that the analyst gave, and each limit that the sheet states plainly. */
export function applyRoles(proposal: Proposal, table: List, isOthers: (area: Area) => boolean): void {
  const applyTo = (thing: Field | Item | Remark, role: string | undefined, usesOf: () => Use[], maySure = false) => {
    const uses = role !== undefined || maySure ? usesOf() : [];
    const sure = uses.filter(({ isSure }) => isSure);
    const use =
      role === undefined
        ? sure.length === 1
          ? sure[0]
          : undefined
        : uses.find((each) => labelKey(each.role ?? "") === labelKey(role));
    const given = use?.fills?.find(
      (input) =>
        proposal.choices.set?.[input] !== undefined && (proposal.absent.has(input) || !input.startsWith("Measure")),
    );
    if (given && "figures" in thing) return displace(proposal, given, [thing]);
    use?.apply?.();
    if (use) proposal.claim(thing, "read", use.label);
  };

  /** Words may say several things, and each answer holds. One that does not fit is refused, or else asked again. */
  const applyAll = (thing: Field | Remark, what: string, given: string[], usesOf: () => Use[]) => {
    const roles = given.filter((role) => role !== ROLES.unused);
    const uses = roles.length > 0 ? usesOf() : [];
    for (const role of roles) {
      const use = uses.find((each) => labelKey(each.role ?? "") === labelKey(role));
      if (use && "cells" in thing && !thing.isNumeric) {
        use.apply?.();
        proposal.claimSome(thing, use.label);
      } else if (use) applyTo(thing, role, () => uses);
      else if (!proposal.choices.areStanding && (given.length > 1 || proposal.applied.has(thing))) {
        const message = `${roleFlag({ what, role })} is no way to apply ${quote(what)}. Leave it out, or give a role that is offered.`;
        proposal.problems.push({ message, address: areaAddress(areaOfThing(table, thing)) });
      }
    }
  };

  table.projects.forEach(({ mark }, project) => mark && proposal.mark(mark, [project], table.label));
  for (const field of proposal.columnsOf("NPV"))
    if (proposal.roleOf(field) === BEFORE_COST) deductCost(proposal, field);
  const worded = [...proposal.partlyRead];
  for (const field of proposal.roles.isEmpty ? [] : proposal.freeColumns) {
    const usesOf = () => offerForColumn(proposal, table, field).uses;
    if (field.isNumeric) applyTo(field, proposal.roleOf(field), usesOf);
    else applyAll(field, field.what, proposal.rolesOf(field), usesOf);
  }
  for (const field of worded)
    applyAll(field, field.what, proposal.rolesOf(field), () => offerForColumn(proposal, table, field).uses);
  if (!proposal.roles.isEmpty) for (const field of table.columns) applyWords(proposal, table, field);

  const isResourceGiven =
    proposal.has("ResourceLimits") || proposal.absent.has("ResourceUse") || proposal.absent.has("ResourceLimits");
  for (const item of proposal.freeItems) {
    const maySure =
      mayBeLimit(item) &&
      !item.isCompared &&
      !proposal.isNamed &&
      !isResourceGiven &&
      !table.columns.some((field) => field.index === item.under && seriesWith(proposal, field)) &&
      !isOthers(item.figures[0].area) &&
      !budgetIn(proposal, item);
    applyTo(item, proposal.roleOf(item), () => offerForFigure(proposal, table, item).uses, maySure);
  }
  const remarks: Remark[] = proposal.roles.isEmpty
    ? []
    : [...proposal.survey.notes, ...table.columns.flatMap((field) => remarksIn(table, field)), ...proposal.markup];
  for (const remark of remarks.filter((each) => !proposal.applied.has(each))) {
    const what = nameOfRemark(table, remark);
    const roles =
      remark.project === undefined || remark.markup ? proposal.rolesOf(remark) : proposal.roles.allOf([what]);
    applyAll(remark, what, roles, () => offerForNote(proposal, table, remark).uses);
  }
  settleResources(proposal);
}

/** Where the analyst has gone through a column's words, one that has come since is asked about. */
function applyWords(proposal: Proposal, table: List, field: Field): void {
  const words = field === table.label ? [] : columnWords(proposal, field);
  const given = words.filter(({ isGiven }) => isGiven);
  for (const { role, projects } of given) if (role !== ROLES.open) proposal.mark(role, projects, field);
  const input = proposal.inputIn(field);
  if (input && given.length > 0 && WORDED.includes(input)) {
    // The input still reads, or refuses, any word that has been given no meaning.
    const settled = new Set(given.flatMap(({ projects }) => projects));
    const columns = [
      { ...field, ...holding(field.cells.map((cell, project) => (settled.has(project) ? false : cell))) },
    ];
    proposal.inputs.set(input, { ...proposal.inputs.get(input)!, place: { columns } });
  }
  if (given.length === 0 || input) return;
  const [areRemarks, role] = [holdsRemarks(field), "Says what must or must not be funded"];
  if (!areRemarks && given.length < words.length && proposal.choices.areStanding) return;
  if (given.some((word) => word.role !== ROLES.open)) proposal.claimSome(field, role);
  else if (!areRemarks && !proposal.applied.has(field)) proposal.claim(field, "aside", role);
}

/** A resource's use and its limits are read as ranges only where the analyst gave the limits so. */
function settleResources(proposal: Proposal): void {
  const given = proposal.columnsOf("ResourceUse");
  const isLimited = (field: Field) => measureIn(proposal, field) !== undefined || proposal.isLimited(field);
  if (proposal.has("ResourceLimits")) {
    const headed = proposal.freeColumns.filter(
      ({ suggests, isNumeric }) => isNumeric && suggests.includes("ResourceUse"),
    );
    if (headed.length > 0 && !proposal.isNamed) proposal.take("ResourceUse", { columns: headed });
  } else if (given.length > 0 && given.every(isLimited)) proposal.inputs.delete("ResourceUse");
  else if (given.length > 0 && !proposal.isNamed) {
    const answers = proposal.freeItems
      .filter(({ figures }) => figures.length === given.length)
      .slice(0, 8)
      .map((item) => answerWith("ResourceLimits", item));
    proposal.ask({
      text: `What is the most that may be used of ${quote(headerOfAll(given))}?`,
      answers,
      typed: ["ResourceLimits"],
    });
  }
}
