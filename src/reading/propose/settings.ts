import { areaAddress } from "../../sheet/address";
import { isWord, labelText, roughNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { isCalendar } from "../../sheet/periods";
import { eitherOf, listOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import type { Area, Cell } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import type { Item, Note } from "../cells/survey";
import { areaAround } from "../cells/table";
import { ROLES, giving } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { SCORES, VALUE_COLUMNS } from "../inputs/value";
import { settingAside } from "../question";
import type { Answer } from "../question";
import { displace } from "./budgets";
import type { List } from "./fields";
import { itemAt } from "./fitBudgets";
import { nameOfFigure } from "./given";
import { isGroupTable } from "./groupTables";
import { answerWith } from "./offer";
import { Proposal } from "./proposal";
import { inputsForCaption } from "./suggest";
import { settleUnit, unitOfColumn, unitOfItem } from "./units";
import { CAPTIONS } from "./vocabulary";

/** The rate comes last, because whether it is needed depends on the others. */
const CAPTIONED = (Object.keys(CAPTIONS) as InputName[])
  .filter((input) => !/Budgets?$|ResourceLimits/.test(input))
  .sort((a, b) => Number(a === "DiscountRate") - Number(b === "DiscountRate"));
/** Such as "Years 3-10" or "Year 5+". "2027-28" is one financial year. */
const SEVERAL_YEARS =
  /\b(?:years|yrs|y(?:ea)?r?) ?\d\d? ?(?:(?:-|–|to) ?y?\d\d?\b|\+|onwards)|\b20\d\d ?(?:\+|onwards)/i;
const BASE_YEAR = /^(?:(?:base|price|start|first|plan|planning|current) )+year$|^price bas(?:e|is)$/;
const BACKGROUND_RATE = /^(?:corporat\w+ |income |general )?(?:tax|inflation|cpi)(?: rate)?$/;
const YEARLY = "yearly";
const WIDEST_GAP = 2;

export function suggestedBy({ label, captions }: Item): InputName[] {
  return [...new Set([label, ...captions].flatMap((text) => inputsForCaption(text)))];
}

export function isOfUse(proposal: Proposal, input: InputName): boolean {
  const isRateOfUse = needsRate(proposal) || proposal.canMove || proposal.has("SuccessChance", "CashFlows");
  return input === "DiscountRate" ? isRateOfUse : proposal.hasUseFor(input);
}

/** Finds the inputs that stand by a caption: single numbers such as the discount rate, and lists such as the rules. */
export function findSettings(proposal: Proposal, table: List, isOthers: (area: Area) => boolean): void {
  const captioned = proposal.freeItems
    .map((item) => ({ item, inputs: suggestedBy(item) }))
    .filter(({ inputs }) => inputs.length > 0);
  for (const input of CAPTIONED) {
    const { form, label } = describeInput(input);
    const all = captioned.flatMap(({ item, inputs }) =>
      inputs.includes(input) && form !== "records" && !(form === "matrix" && item.figures.length > 1) ? [item] : [],
    );
    const items = all.filter((item) => !isOthers(item.figures[0].area));
    if (!isOfUse(proposal, input)) for (const item of items) proposal.claim(item, "aside", `${label}, of no use here`);
    else if (!proposal.seeks(input)) displace(proposal, input, items);
    else if (proposal.isNamed) continue;
    else if (items.length > 0) takeNumber(proposal, table, input, items);
    else if (form === "records" || form === "matrix") takeBlock(proposal, input, isOthers);
    else if (input === "DiscountRate" && needsRate(proposal)) {
      const later = proposal.has(...SCORES) ? "a later start" : "later money";
      const text = `No discount rate was found. At what rate per period is ${later} discounted?`;
      askForRate(proposal, input, text, all);
    }
  }
  if (proposal.isGuessed("BorrowingLimit") && proposal.seeks("BorrowingRate")) {
    const { header } = proposal.inputs.get("BorrowingLimit")!;
    const aside = { label: "Nothing is borrowed", choices: { set: { BorrowingLimit: "" } } };
    askForRate(
      proposal,
      "BorrowingRate",
      `${quote(header ?? "")} has no rate beside it. At what interest per period is money borrowed?`,
      [],
      aside,
    );
  }
  for (const item of proposal.freeItems.filter((each) => isBackground(proposal, each)))
    proposal.claim(item, "aside", "Of no use here");
  checkFlowPeriods(proposal, table);
}

function askForRate(proposal: Proposal, input: InputName, text: string, captioned: Item[], aside?: Answer): void {
  const isRate = ({ figures: [{ cell }, ...more] }: Item) => more.length === 0 && Math.abs(roughNumber(cell) ?? 1) < 1;
  const offered = [...new Set([...captioned, ...proposal.freeItems.filter(isRate)])].slice(0, 8);
  for (const item of offered) proposal.claim(item, "asked", describeInput(input).label);
  proposal.ask({ text, answers: offered.map((item) => answerWith(input, item)), typed: [input], aside });
}

/** A base year limits nothing, and neither does a rate of tax or inflation once the values are given. */
function isBackground(proposal: Proposal, item: Item): boolean {
  const [caption, values] = [
    plainWords(item.captions[0] ?? ""),
    item.figures.map(({ cell }) => roughNumber(cell) ?? 0),
  ];
  const isYear = BASE_YEAR.test(caption) && values.length === 1 && isCalendar(values);
  const isRate = BACKGROUND_RATE.test(caption) && proposal.has(...VALUE_COLUMNS);
  const isHere = item.figures[0].area.sheet === proposal.table!.sheet.name;
  return (isYear || isRate) && isHere && proposal.roleOf(item) === undefined;
}

/** Beside an NPV, cash flows give only the outlays. */
function needsRate(proposal: Proposal): boolean {
  const hasDelayCost =
    proposal.has("DelayCost") || proposal.freeColumns.some(({ suggests }) => suggests.includes("DelayCost"));
  return (
    proposal.has("Inflows") ||
    (proposal.canMove && !hasDelayCost) ||
    (proposal.has("BorrowingRate") && proposal.has("NPV") && proposal.periods.length > 1) ||
    (proposal.has("CashFlows") && !proposal.has(...VALUE_COLUMNS))
  );
}

const PERCENT = "percent";

/** Beside a score, an amount that was typed for the table's NPV, or in a currency, is in the wrong unit. */
function mayBeMoney(proposal: Proposal, item: Item): boolean {
  const score = SCORES.flatMap((input) => proposal.columnsOf(input)).at(0);
  if (!score) return false;
  const hasNpv = proposal.table!.columns.some((field) => field.index !== score.index && field.suggests.includes("NPV"));
  return (
    hasNpv ||
    (proposal.has("Score") && unitOfItem(proposal, item).currency !== null && !unitOfColumn(proposal, score).currency)
  );
}

function takeNumber(proposal: Proposal, table: List, input: InputName, all: Item[]): void {
  const near = all.filter(({ figures }) => figures[0].area.sheet === table.sheet.name);
  const singles = (near.length > 0 ? near : all).flatMap((item) =>
    item.figures.map((figure, k) => ({ ...item, what: nameOfFigure(item, k), figures: [figure] })),
  );
  const distinct = [...groupBy(singles, ({ figures: [{ cell }] }) => roughNumber(cell) ?? cell).values()].map(
    ([first]) => first,
  );
  const [item] = distinct;
  const [figure] = item.figures;
  const { label, holds, topic } = describeInput(input);
  const columns = topic === "funding" ? proposal.spending : VALUE_COLUMNS.flatMap((each) => proposal.columnsOf(each));
  const value = roughNumber(figure.cell) ?? 0;
  const isPercent = holds === "share" && value > 1 && value <= 100;
  for (const each of near.length > 0 ? near : all) proposal.claim(each, distinct.length > 1 ? "asked" : "read", label);
  if (distinct.length > 1) {
    const places = listOf(
      distinct.map(({ figures: [{ cell, area }] }) => `${labelText(cell)} at ${areaAddress(area)}`),
    );
    const text = `Which is the ${label.toLowerCase()}? One number is needed, and there are ${places}.`;
    proposal.ask({
      text,
      area: figure.area,
      answers: distinct.map((each) => answerWith(input, each, each.what)),
      typed: [input],
    });
  } else if (
    holds === "money" &&
    topic !== "funding" &&
    mayBeMoney(proposal, item) &&
    proposal.roleOf(item) !== ROLES.asItStands
  ) {
    const score = quote(columns.at(0)?.header ?? "the score");
    proposal.ask({
      text: `${quote(item.label)} (${labelText(figure.cell)}) may be in another unit than ${score}, which the plan goes by. What is it in that unit?`,
      area: figure.area,
      answers: [{ label: `It is in the unit of ${score}`, choices: giving(item.what, ROLES.asItStands) }],
      aside: settingAside(item.what),
      typed: [input],
    });
  } else if (isPercent && proposal.roleOf(item) !== PERCENT && !/%/.test([item.label, ...item.units].join())) {
    const answers = [{ label: `${value}%`, choices: giving(item.what, PERCENT) }];
    proposal.ask({
      text: `${quote(item.label)} is ${value}, and a share is at most 1. Is it ${value}%?`,
      area: figure.area,
      answers,
      typed: [input],
    });
  } else {
    const figures = isPercent
      ? [{ ...figure, factor: 0.01 }]
      : holds === "money"
        ? settleUnit(proposal, input, item, columns.at(0))
        : [figure];
    if (figures) proposal.take(input, { figures }, item.label);
  }
}

/** The blocks of filled rows that stand under a caption for an input, such as a list of rules. */
export function blocksFor({ survey, sheets }: Proposal, input: InputName): { note: Note; area: Area }[] {
  const captions = [
    ...survey.notes,
    ...survey.items.flatMap(({ captions, trimmings }) => captions.map((text, k) => ({ text, area: trimmings[k] }))),
  ];
  return captions.flatMap((note) => {
    if (!note.area || !inputsForCaption(note.text).includes(input)) return [];
    const [sheet, { row, column }] = [sheets.get(note.area.sheet), note.area];
    const widthAt = (r: number) => {
      let width = 0;
      for (let c = 0; c <= width + WIDEST_GAP; c++) if (sheet.cell(r, column + c) !== null) width = c + 1;
      return width;
    };
    const first = widthAt(row + 1) > 0 ? row + 1 : row + 2;
    let [last, width] = [first - 1, 0];
    while (widthAt(last + 1) > 1) width = Math.max(width, widthAt(++last));
    // Limits by group that are all lower bounds leave their last column blank.
    return width > 1
      ? [{ note, area: sheet.area(first, column, last + 1 - first, Math.max(width, input === "GroupLimits" ? 4 : 2)) }]
      : [];
  });
}

/** Under "Budget scenarios" there may as well be amounts, or a budget and the settings below it. */
function holdsFactors({ sheets }: Proposal, area: Area): boolean {
  const [first, ...others] = sheets.get(area.sheet).cellsIn(area);
  const isLevel = ([factor, chance]: Cell[]) =>
    (roughNumber(factor) ?? Infinity) <= LIMITS.budgetFactor && roughNumber(chance) !== undefined;
  return (
    area.columnCount === 2 && others.length > 0 && others.every(isLevel) && (isLevel(first) || first.every(isWord))
  );
}

function takeBlock(proposal: Proposal, input: InputName, isOthers: (area: Area) => boolean): void {
  const isOwn = ({ note, area }: { note: Note; area: Area }) =>
    proposal.roleOf(note) !== ROLES.unused &&
    !isOthers(area) &&
    !isGroupTable(proposal, area) &&
    (input !== "BudgetLevels" || holdsFactors(proposal, area));
  const blocks = [
    ...new Map(
      blocksFor(proposal, input)
        .filter(isOwn)
        .map((block) => [areaAddress(block.area), block]),
    ).values(),
  ];
  if (blocks.length === 1) proposal.take(input, proposal.rangeOf([blocks[0].area]), blocks[0].note.text);
  if (blocks.length < 2) return;
  const answers = blocks.map(({ area }) => ({
    label: areaAddress(area),
    choices: { set: { [input]: areaAddress(area) } },
    area,
  }));
  const text = `Which cells hold ${quote(describeInput(input).label)}: ${eitherOf(answers.map(({ label }) => label))}?`;
  proposal.ask({ text, area: blocks[0].area, answers }, [input]);
}

/** Flows are discounted by their place in the series, so each must be of one period, and the rate of that period. */
function checkFlowPeriods(proposal: Proposal, table: List): void {
  const flows = proposal.has(...VALUE_COLUMNS)
    ? []
    : (["Inflows", "CashFlows"] as const).flatMap((input) => proposal.columnsOf(input));
  const lumped = flows.find(({ header }) => SEVERAL_YEARS.test(header));
  if (lumped) {
    const message = `${quote(lumped.header)} stands for several years, so its flows cannot be discounted. Give each year a ${table.sheet.columnWord}, or give each NPV under the header "NPV".`;
    proposal.problems.push({ message, address: areaAddress(areaAround(table, [lumped])) });
  }
  const short = [...flows, ...(proposal.canMove ? proposal.spending : [])].find(
    ({ period }) => period && period.perYear > 1,
  );
  const rate = proposal.inputs.get("DiscountRate");
  const item = rate && itemAt(proposal, rate);
  const isSaid =
    rate?.basis === "guess"
      ? !/quarter|month|half|period/i.test(item?.label ?? "")
      : /annual|year|p\.a/i.test(item?.label ?? "");
  if (!short || !item || !isSaid) return;
  const role = proposal.roleOf(item);
  if (role === YEARLY) rate.perYear = short.period?.perYear;
  if (role === YEARLY || role === ROLES.asItStands) return;
  const answers = [
    { label: "For a year: compound it down to one period", choices: giving(item.what, YEARLY) },
    { label: "For one period", choices: giving(item.what, ROLES.asItStands) },
  ];
  const text = `Is ${quote(item.label)} a rate for a year, or for one period such as ${quote(short.header)}?`;
  proposal.ask({ text, area: item.figures[0].area, answers, typed: ["DiscountRate"] }, []);
}
