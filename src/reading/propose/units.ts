import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { differ, firstSaid, unitIn, unitOfFormat } from "../../sheet/units";
import type { Unit } from "../../sheet/units";
import { amountOf } from "../cells/survey";
import type { Figure, Item, Note, Survey } from "../cells/survey";
import { areaAround, glimpseOf } from "../cells/table";
import type { Column } from "../cells/table";
import { ROLES, giving } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { SCORES } from "../inputs/value";
import type { List } from "./fields";
import { headerOf } from "./headers";
import { Proposal } from "./proposal";
import { inputsForHeader } from "./suggest";

/** "All figures in £000" and "Capital plan 2027 ($m)" give a unit, and "Up to £5m" gives an amount. */
const YEARS_AND_THOUSANDS = /(?:19|20)\d\d(?:[/–-]\d\d)?|(?:\b1[.,]?)?000|fy ?\d\d/gi;
const SAYS_UNIT = /\b(?:figures|amounts|values|costs|money|units?|all|prices|in|en)\b|[()]|^\W*\w*\W*$/i;
/** "All figures in £000" does not speak of these. */
const NO_MONEY = /\b(?:points?|scores?|votes|rating|jobs|homes|hours|hrs|days|weeks|ftes?|staff|tonnes|count|number)\b/;
const LONGEST_UNIT_NOTE = 120;
/** Names the units of two things that are added together, in a choice. */
const UNITS = "units";
const OF_THE_NPV: InputName[] = ["NPV", ...SCORES, "NPVLow", "NPVHigh", "StdDevs", "FailureNPV"];

const unitNotes = new WeakMap<Survey, Note[]>();

/** The notes that give a unit to all the amounts of their sheet. */
export function notesOfUnit({ survey }: Proposal, sheet: string): Note[] {
  const isUnit = ({ text }: Note) =>
    text.length <= LONGEST_UNIT_NOTE &&
    SAYS_UNIT.test(text) &&
    !/\d/.test(text.replace(YEARS_AND_THOUSANDS, "")) &&
    Object.values(unitIn(text)).some(Boolean);
  if (!unitNotes.has(survey)) unitNotes.set(survey, survey.notes.filter(isUnit));
  return unitNotes.get(survey)!.filter(({ area }) => area.sheet === sheet);
}

/** A column's unit is in its header or its format, or else in a note on its sheet. */
export function unitOfColumn(proposal: Proposal, column: Column): Unit {
  const { sheet, headerRows } = proposal.table!;
  const format = unitOfFormat(column.format);
  const over = [column.header, headerOf(sheet, headerRows, column.index, proposal.table!.label.index).spanning];
  const isScore = SCORES.some((input) => proposal.columnsOf(input).some(({ index }) => index === column.index));
  const isCost = inputsForHeader(column.header).includes("Outlays");
  // In a score's header, "(m)" may as well be metres.
  if (isScore && !isCost && !over.some((text) => unitIn(text).currency)) return format;
  const notes = NO_MONEY.test(plainWords(column.header)) ? [] : notesOfUnit(proposal, sheet.name);
  return firstSaid([...over.map(unitIn), format, ...notes.map(({ text }) => unitIn(text))]);
}

/** The unit of some figures is in their caption, in a cell beside them or in their format, or else in a note on their sheet. */
export function unitOfItem(proposal: Proposal, { label, units, figures: [{ area }] }: Item): Unit {
  const format = unitOfFormat(proposal.sheets.get(area.sheet).format(area.row, area.column));
  return firstSaid([
    ...[label, ...units].map(unitIn),
    format,
    ...notesOfUnit(proposal, area.sheet).map(({ text }) => unitIn(text)),
  ]);
}

/** An item's figures in the unit of a column. */
export function inUnitOf(proposal: Proposal, item: Item, column: Column | undefined): Figure[] {
  if (item.figures[0].factor !== undefined) return item.figures;
  const [own, wanted] = [unitOfItem(proposal, item).scale, column ? unitOfColumn(proposal, column).scale : null];
  return own && wanted && own !== wanted
    ? item.figures.map((figure) => ({ ...figure, factor: own / wanted }))
    : item.figures;
}

const CONVERTED = "converted";

/** An amount that is compared with a column's sum must be in that column's unit. Null while that is being asked. */
export function settleUnit(
  proposal: Proposal,
  input: InputName,
  item: Item,
  column: Column | undefined,
): Figure[] | null {
  if (!column) return item.figures;
  const [own, wanted] = [unitOfItem(proposal, item), unitOfColumn(proposal, column)];
  const [role, isForeign] = [proposal.roleOf(item), differ(own.currency, wanted.currency)];
  if (role === ROLES.asItStands || !(isForeign || differ(own.scale, wanted.scale))) return item.figures;
  const figures = inUnitOf(proposal, item, column);
  if (role === CONVERTED && !isForeign) return figures;
  const converted = glimpseOf(figures.map(amountOf));
  const answers = [
    ...(isForeign ? [] : [{ label: `Convert it to ${converted}`, choices: giving(item.what, CONVERTED) }]),
    { label: "Take it as it stands", choices: giving(item.what, ROLES.asItStands) },
  ];
  const text = `${quote(item.label)} is in another ${isForeign ? "currency" : "unit"} than ${quote(column.header)}. What is it in the unit of that ${proposal.table!.sheet.columnWord}?`;
  proposal.ask({ text, area: item.figures[0].area, answers, typed: [input] });
  proposal.claim(item, "asked", describeInput(input).label);
  return null;
}

/** Columns that are added to each other must share a unit. An NPV need not share the costs', unless it loses or lacks them. */
export function checkUnits(proposal: Proposal, table: List): void {
  const losesCost =
    (proposal.has("SuccessChance") && !proposal.has("FailureNPV", ...SCORES)) ||
    (proposal.has("Spent") && !proposal.has(...SCORES)) ||
    proposal.adjustments.some(({ input }) => input === "NPV");
  const spent: InputName[] = ["Outlays", "Inflows", "CashFlows", "Spent"];
  for (const inputs of losesCost ? [[...spent, ...OF_THE_NPV]] : [spent, OF_THE_NPV]) {
    const columns = inputs.flatMap((input) =>
      proposal
        .columnsOf(input)
        .map((column, position) => ({ input, column, position, scale: unitOfColumn(proposal, column).scale })),
    );
    const first = columns.find(({ scale }) => scale !== null);
    const others = columns.filter(({ scale }) => first && differ(scale, first.scale));
    const role = others.length > 0 ? proposal.roles.of([UNITS]) : ROLES.asItStands;
    if (role === ROLES.asItStands) continue;
    if (role === CONVERTED) {
      for (const { input, column, position, scale } of others) {
        const figure = {
          area: areaAround(table, [column]),
          cell: scale! / first!.scale!,
          period: null,
          direction: null,
        };
        proposal.adjustments.unshift({ input, position, by: { figures: [figure] }, sign: 1, how: "times" });
      }
      continue;
    }
    const text = `${quote(others[0].column.header)} is in another unit than ${quote(first!.column.header)}, and the two are added together.`;
    const answers = [
      { label: `Convert it to the unit of ${quote(first!.column.header)}`, choices: giving(UNITS, CONVERTED) },
      { label: "Take both as they stand", choices: giving(UNITS, ROLES.asItStands) },
    ];
    proposal.ask({ text, area: areaAround(table, [others[0].column]), answers });
  }
}
