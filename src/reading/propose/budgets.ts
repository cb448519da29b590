import { areaAddress } from "../../sheet/address";
import { isNumber, labelKey, roughNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { formatNumber } from "../../sheet/numberFormats";
import { saysOnlyTime, withoutPeriod } from "../../sheet/periods";
import { countOf, listOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import type { Area } from "../../sheet/port";
import { groupBy, sumOf } from "../../sheet/sequence";
import { contains } from "../cells/areas";
import { amountOf } from "../cells/survey";
import type { Item } from "../cells/survey";
import { wordsOf } from "../cells/table";
import { BUDGET_INPUTS } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { statedIn } from "./amountUses";
import type { List } from "./fields";
import { groupsNamedIn } from "./groupLimits";
import { SOUNDS_LIKE_RESULT } from "./limitWords";
import { answerWith } from "./offer";
import { Proposal } from "./proposal";
import { isTotalColumn } from "./series";
import { inputsForCaption, inputsForHeader, saysResourceLimit, totalWord } from "./suggest";
import { inUnitOf } from "./units";

const MAY_BE_BUDGET = /budget|funding|funds|alloca|allowance|envelope|limit|\bpot\b|\bcap\b|ceiling|available/;
const NEUTRAL = /^(?:|value|amount|input|figure|money|cash|capital|funds|current|base(?: case)?)$/;
const MOST_OFFERED = 8;

/** Some figures that may be the budget. */
interface Candidate {
  item: Item;
  /** What its caption or its place says that it is. */
  input: InputName;
}

/** Which budget an item would be, if its words or its place say that it is one. */
export function budgetIn({ table, spending }: Proposal, item: Item): InputName | undefined {
  const { captions, label, figures, under } = item;
  if (item.isCompared || figures.some(({ direction }) => direction && direction !== "<=")) return undefined;
  if (under !== undefined) {
    const column = table!.columns.find(({ index }) => index === under)!;
    if (!spending.includes(column)) return isTotalColumn(column, spending) ? "TotalBudget" : undefined;
    if (figures.length > 1) return "Budgets";
    if (saysResourceLimit(label)) return undefined;
  }
  const inputOf = (text: string) => BUDGET_INPUTS.find((input) => inputsForCaption(text).includes(input));
  const isCost = (text: string) =>
    inputsForHeader(text).includes("Outlays") || spending.some(({ aliases }) => aliases.includes(labelKey(text)));
  const said = [label, ...captions].map(inputOf).find(Boolean);
  if (figures.length > 1) return said && "Budgets";
  if (!said)
    return under !== undefined || (figures[0].direction && (label === "" || isCost(captions[0]) || saysOnlyTime(label)))
      ? "Budgets"
      : undefined;
  if (inputOf(label) || captions.length < 2) return said;
  // Of "Engineers, Available" and "Budget, Total", the other caption says what the figure is of.
  const other = captions.find((text) => !inputOf(text)) ?? "";
  if (totalWord(other) === "alone") return "TotalBudget";
  const namesOther = table!.columns.some(
    (column) =>
      !spending.includes(column) &&
      (column.aliases.includes(labelKey(other)) || (!column.isNumeric && wordsOf(column).has(labelKey(other)))),
  );
  if (isCost(other) || NEUTRAL.test(withoutPeriod(other))) return said;
  // A title may stand before the caption, in the same row.
  const isTitled =
    item.trimmings.at(1)?.row === figures[0].area.row &&
    other.split(" ").length > 2 &&
    groupsNamedIn(table!, other).length === 0;
  return !namesOther && (inputOf(captions[0]) || isTitled) && !SOUNDS_LIKE_RESULT.test(plainWords(other))
    ? said
    : undefined;
}

/** Finds the budgets: in the foot of the table, or by a caption anywhere. `isOthers` tells another table's figures. */
export function findBudgets(proposal: Proposal, table: List, isOthers: (area: Area) => boolean): void {
  const isOnePeriod = proposal.has("Outlays") && proposal.spending.length === 1;
  const all = proposal.freeItems.flatMap((item) => {
    const input = isOthers(item.figures[0].area) ? undefined : budgetIn(proposal, item);
    return input ? [{ item, input: isOnePeriod ? "Budgets" : input }] : [];
  });
  const near = all.filter(({ item }) => item.figures[0].area.sheet === table.sheet.name);
  const candidates = withoutEchoes(proposal, near.length > 0 ? near : all);
  const [totals, caps] = [true, false].map((isTotal) =>
    candidates.filter(({ input }) => (input === "TotalBudget") === isTotal),
  );
  const isKnown = () => BUDGET_INPUTS.some((input) => proposal.has(input) || proposal.asked.has(input));
  const isSettled =
    proposal.has("Budgets", "PeriodBudget") || proposal.absent.has("Budgets") || proposal.asked.has("Budgets");
  // One figure that the analyst has called the total is no cap on each period besides.
  const isAnswered = isKnown() && caps.every(({ item, input }) => input === "Budgets" && item.figures.length === 1);
  if (!proposal.has("Outlays", "CashFlows")) {
    for (const { item } of candidates) proposal.claim(item, "asked", "Budget");
    if (candidates.length > 0) return;
  } else {
    if (isSettled || isAnswered)
      displace(
        proposal,
        "Budgets",
        caps.map(({ item }) => item),
      );
    else if (!proposal.isNamed) settle(proposal, caps);
    const typed = totals.filter(({ item }) => !isSumOfBudgets(proposal, item));
    if (!proposal.seeks("TotalBudget"))
      displace(
        proposal,
        "TotalBudget",
        typed.map(({ item }) => item),
      );
    else if (!proposal.isNamed && !proposal.asked.has("Budgets")) settle(proposal, typed);
    else if (proposal.asked.has("Budgets")) for (const { item } of typed) proposal.claim(item, "asked", "Total budget");
  }
  if (!proposal.isNamed && !proposal.has("Minimise", "Funds") && !proposal.asked.has("Funds") && !isKnown())
    askForBudget(proposal, table, isOthers);
}

/** The total of the budgets limits nothing further. */
function isSumOfBudgets(proposal: Proposal, total: Item): boolean {
  const value = roughNumber(total.figures[0].cell) ?? NaN;
  const areas = proposal.inputs.get("Budgets")?.areas ?? [];
  const series = proposal.survey.items.find(({ figures }) =>
    figures.some(({ area }) => areas.some((each) => contains(each, area))),
  );
  const sum = sumOf(series?.figures.map(({ cell }) => roughNumber(cell) ?? 0) ?? []);
  const isSum = series !== undefined && Math.abs(value - sum) <= 1e-9 * Math.abs(sum);
  if (isSum) proposal.claim(total, "read", "Adds up the budgets");
  return isSum;
}

/** What the sheet holds for an input that was given in another way is not used, unless it came after that answer. */
export function displace(proposal: Proposal, input: InputName, items: Item[]): void {
  const isGiven = [input, ...(BUDGET_INPUTS.includes(input) ? BUDGET_INPUTS : [])].some(
    (each) => proposal.choices.set?.[each] !== undefined,
  );
  if (isGiven && proposal.choices.areStanding) return;
  if (!isGiven && proposal.isNamed && input === "Budgets") {
    // Beside a named budget, another may be a later year's, the same one moved, or newer than one that was typed.
    const sheet = proposal.table!.sheet.name;
    const place = (proposal.inputs.get(input) ?? proposal.inputs.get("PeriodBudget"))?.place;
    const typed = place && "target" in place && place.target.kind === "constant" ? place.target.value : undefined;
    items = items.filter(
      ({ figures }) => figures[0].area.sheet !== sheet || figures.every(({ cell }) => cell === typed),
    );
  }
  for (const item of items) {
    proposal.claim(item, "aside", "Replaced");
    if (isGiven) proposal.displaced.push(item.what);
  }
}

/** The same amounts under two captions are one budget. */
function withoutEchoes(proposal: Proposal, candidates: Candidate[]): Candidate[] {
  const keyOf = ({ input, item }: Candidate) =>
    String([input === "TotalBudget", item.figures.map(({ cell }) => roughNumber(cell))]);
  const groups = [...groupBy(candidates, keyOf).values()];
  for (const { item } of groups.flatMap((same) => same.slice(1))) proposal.claim(item, "read", "Repeats the budget");
  return groups.map(([first]) => first);
}

function settle(proposal: Proposal, candidates: Candidate[]): void {
  if (candidates.length === 0) return;
  const [{ item, input }] = candidates;
  if (candidates.length === 1) return proposal.place(input, { figures: item.figures }, item.label, "guess");
  const places = candidates.map((each) => `${quote(each.item.label)} at ${areaAddress(each.item.figures[0].area)}`);
  const answers = candidates.map((each) => answerWith(each.input, each.item));
  proposal.ask({
    text: `Which is the budget? There are ${listOf(places)}.`,
    area: item.figures[0].area,
    answers,
    typed: [input],
  });
  for (const each of candidates) proposal.claim(each.item, "asked", "Budget");
}

/** Any other figure may be the budget, or a part of it, so it is offered and never taken. */
function askForBudget(proposal: Proposal, table: List, isOthers: (area: Area) => boolean): void {
  const { spending } = proposal;
  const several = proposal.has("Outlays") && spending.length > 1;
  const total = sumOf(spending.flatMap(({ numbers }) => numbers.map(Math.abs)));
  const isWorkedOut = ({ figures: [{ area }] }: Item) =>
    /[-+]/.test(proposal.sheets.get(area.sheet).formula(area.row, area.column) ?? "");
  // A figure with no unit of its own may be in any, so its size counts for it and never against it.
  const meritOf = (item: Item) => {
    const figures = inUnitOf(proposal, item, spending.at(0));
    const sum = sumOf(figures.map(amountOf));
    const isOfSize = spending.length === 0 ? sum > 1 : sum > total / 20 && sum < total;
    return (
      2 * Number(MAY_BE_BUDGET.test(plainWords(item.label))) +
      2 * Number(isOfSize) +
      2 * Number(isWorkedOut(item)) +
      2 * Number(figures[0].area.sheet === table.sheet.name) -
      Number(item.label === "") -
      Number(isOthers(figures[0].area))
    );
  };
  const inCells = proposal.freeItems
    .filter(({ figures }) => figures.length <= LIMITS.periods && figures.every(({ cell }) => isNumber(cell)))
    .map((item) => ({ thing: item, merit: meritOf(item), answer: answerWith("Budgets", item) }));
  const inNotes = proposal.survey.notes
    .filter((note) => note.area.sheet === table.sheet.name || MAY_BE_BUDGET.test(note.text.toLowerCase()))
    .filter((note) => !proposal.applied.has(note))
    .flatMap((note) =>
      statedIn(proposal, table, note)
        .filter(({ kind }) => kind !== "share")
        .map((item) => {
          const label = `${formatNumber(item.value, 12)}, from ${quote(note.text)}`;
          const answer = { label, choices: { set: { Budgets: String(item.value) } }, area: note.area };
          return { thing: note, merit: meritOf(item) - Number(item.kind === "number"), answer };
        }),
    );
  const offered = [...inCells, ...inNotes]
    .filter(({ merit }) => merit >= 2)
    .sort((a, b) => b.merit - a.merit)
    .slice(0, MOST_OFFERED);
  for (const { thing } of offered) proposal.claim(thing, "asked", "Budget");
  const answers = offered.map(({ answer }) => answer);
  const text = several
    ? `What is the budget for each of the ${countOf(spending.length, "period")}, or for all together?`
    : "What is the budget?";
  proposal.ask({ text: `No budget was found. ${text}`, answers, typed: several ? BUDGET_INPUTS : ["Budgets"] });
}
