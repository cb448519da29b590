import { areaAddress, regionAddress } from "../../sheet/address";
import { isNumber } from "../../sheet/labels";
import { quote } from "../../sheet/phrases";
import { around, contains } from "../cells/areas";
import { partsOf } from "../cells/sheet";
import { isSign, splitSign } from "../cells/signs";
import { areaAround, cellAt } from "../cells/table";
import { ROLES, giving } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { settingAside } from "../question";
import { askForColumn } from "./askForColumn";
import { FILLED_DOWN } from "./buildList";
import { listsInOtherOrder } from "./fields";
import type { Field, List } from "./fields";
import { Proposal } from "./proposal";
import { askIfTimesChoice } from "./timesChoice";

const COST_OR_VALUE: InputName[] = ["Outlays", "NPV", "Score", "Means", "Inflows"];
const LIMIT_INPUTS: InputName[] = ["Budgets", "PeriodBudget", "TotalBudget", "ResourceLimits"];

/** Asks about columns that were taken, and that the rest of the table shows may not be what they seem. */
export function checkColumns(proposal: Proposal, table: List): void {
  const [costs, value] = [proposal.columnsOf("Outlays"), COST_OR_VALUE.slice(1).find((input) => proposal.has(input))];
  const both = value && proposal.columnsOf(value).find((field) => costs.some(({ index }) => index === field.index));
  if (both && [value, "Outlays" as const].some((input) => proposal.inputs.get(input)?.basis === "user")) {
    const [input, noun] =
      proposal.inputs.get(value)?.basis === "user" ? [value, "value"] : ["Outlays" as const, "cost"];
    askForColumn(
      proposal,
      input,
      `${quote(both.header)} cannot be both the cost and the value. Which holds the ${noun}?`,
    );
  }
  checkOrder(proposal, table);
  for (const input of COST_OR_VALUE) askIfTimesChoice(proposal, table, input, proposal.columnsOf(input));
  for (const field of proposal.columnsOf("Groups")) askIfMerged(proposal, table, field);
}

/** A range may share its rows with the projects and yet belong to a second table, which lists them in another order. */
function checkOrder(proposal: Proposal, table: List): void {
  const other = table.columns.find((field) => listsInOtherOrder(field, table.label));
  for (const input of other ? proposal.inputs.keys() : []) {
    if (!proposal.columnsOf(input).some(({ index }) => index > other!.index)) continue;
    const message = `${quote(describeInput(input).label)} is ambiguous: the labels before it list the projects in another order. Include them in its range.`;
    proposal.problems.push({ message, address: areaAddress(areaAround(table, [other!])) });
  }
}

/** A group that is merged over its projects, or typed once above them, is in its first cell alone. */
function askIfMerged(proposal: Proposal, table: List, field: Field): void {
  const filled = field.cells.filter((cell) => cell !== null);
  if (field.cells[0] === null || filled.length === field.cells.length || new Set(filled).size < filled.length) return;
  if (proposal.roleOf(field) === ROLES.asItStands) return;
  const blank = field.cells.indexOf(null);
  const answers = [
    { label: "Yes, each blank is as the cell before it", choices: giving(field.what, FILLED_DOWN) },
    { label: "No, it is in no group", choices: giving(field.what, ROLES.asItStands) },
  ];
  const text = `${quote(table.projects[blank].label)} has a blank under ${quote(field.header)}. Is it in the group before it?`;
  proposal.ask({ text, area: cellAt(table, blank, field), answers });
}

/** A limit is the most allowed unless its range holds another sign, so one that stands just outside it is asked about. */
export function askAboutSigns(proposal: Proposal): void {
  const limits = LIMIT_INPUTS.flatMap((input) => proposal.inputs.get(input)?.areas ?? []);
  for (const input of LIMIT_INPUTS) {
    const { place, areas } = proposal.inputs.get(input) ?? {};
    if (!place || !areas || !("target" in place)) continue;
    const sheet = areas.length > 0 ? proposal.sheets.get(areas[0].sheet) : null;
    const numbers = partsOf(place).flatMap(({ area, cells }) =>
      cells.flatMap((line, r) => line.flatMap((cell, c) => (isNumber(cell) ? [[area.row + r, area.column + c]] : []))),
    );
    const beside = numbers
      .flatMap(([r, c]) => [
        [r - 1, c],
        [r, c - 1],
        [r + 1, c],
        [r, c + 1],
      ])
      .map(([r, c]) => sheet!.area(r, c));
    const signs = beside.filter((area) => {
      const cell = sheet!.cell(area.row, area.column);
      return isSign(cell) && splitSign(cell)?.direction !== "<=" && !limits.some((each) => contains(each, area));
    });
    const what = `sign beside ${input}`;
    const role = signs.length > 0 ? proposal.roles.of([what], (range) => contains(range, signs[0])) : ROLES.unused;
    if (role === "read")
      proposal.inputs.set(input, {
        ...proposal.inputs.get(input)!,
        place: proposal.rangeOf([around([...areas, ...signs])]),
      });
    if (role !== undefined || proposal.roles.setsAsideTheRest) {
      for (const area of signs)
        proposal.claims.push({
          area,
          state: role === "read" ? "read" : "aside",
          label: sheet!.text(area.row, area.column),
        });
      continue;
    }
    const text = `The sign ${quote(sheet!.text(signs[0].row, signs[0].column))} in ${regionAddress(signs[0])} lies just outside ${quote(describeInput(input).label)}. Does it set that limit's direction?`;
    const answers = input === "ResourceLimits" ? [{ label: "Yes, read it", choices: giving(what, "read") }] : [];
    proposal.ask({
      text,
      area: signs[0],
      answers,
      aside: settingAside(what, "No, the limit is the most allowed"),
    });
    for (const area of signs) proposal.claims.push({ area, state: "asked", label: "" });
  }
}
