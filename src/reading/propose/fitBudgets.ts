import { parseArea } from "../../sheet/address";
import { isNumber, roughNumber } from "../../sheet/labels";
import { inTimeOrder, isSeries, periodKey } from "../../sheet/periods";
import type { Period } from "../../sheet/periods";
import { countOf, listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { sumOf } from "../../sheet/sequence";
import { contains, overlap, sizeOf } from "../cells/areas";
import { Sheet } from "../cells/sheet";
import { amountOf, areaOfFigures, glimpseOfFigures } from "../cells/survey";
import type { Figure, Item } from "../cells/survey";
import { areaAround, glimpseOf, headerOfAll } from "../cells/table";
import type { Row } from "../cells/table";
import { ROLES, giving, mergeAll } from "../choices";
import { BUDGET_INPUTS } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { Placement } from "../mapping";
import type { Answer } from "../question";
import { askWhich } from "./askForColumn";
import { budgetIn } from "./budgets";
import { holding } from "./fields";
import type { Field, List } from "./fields";
import { nameOfFigure } from "./given";
import { answerWith } from "./offer";
import { Proposal } from "./proposal";
import { settleUnit } from "./units";

/** A budget this many times the cost of every project is likelier to be in a smaller unit. */
const FAR_TOO_LARGE = 50;
const SUMS_A_CHOICE = /\bSUM(?:PRODUCT|IFS?)\(/i;

/** Matches the budgets to the periods by their labels, and asks wherever they may not be what they seem. */
export function fitBudgets(proposal: Proposal, table: List): void {
  for (const input of BUDGET_INPUTS) {
    const placement = proposal.inputs.get(input);
    const item = placement && itemAt(proposal, placement);
    if (input === "Budgets" && placement?.basis === "user") askIfTypedForAll(proposal, placement);
    if (!item || proposal.spending.length === 0) continue;
    const { basis, header, place } = placement;
    const isRange = place !== null && "target" in place;
    // The cells of a range that gives no periods are matched by their order, like typed numbers.
    if (isRange && (input !== "Budgets" || item.figures.some(({ period }) => !period))) continue;
    const converted = isRange ? item.figures : settleUnit(proposal, input, item, proposal.spending[0]);
    const figures =
      converted && (input === "Budgets" ? fitToPeriods(proposal, { ...item, figures: converted }, isRange) : converted);
    if (figures) {
      proposal.place(input, { figures }, header, basis);
      for (const { area, period } of converted.filter((figure) => !figures.includes(figure))) {
        proposal.claims.push({ area, state: "aside", label: `${item.label} ${period?.label ?? ""}`.trim() });
      }
    } else if (proposal.asked.has(input)) {
      proposal.inputs.delete(input);
      if (!proposal.applied.has(item)) proposal.claim(item, "asked", "Budget");
    }
    if (figures && !isRange) checkAmount(proposal, input, item, figures);
  }
  checkNamedBudget(proposal, table);
  checkLaterOutlays(proposal, table);
}

/** The figures that an input lies in, if they are all of one item. */
export function itemAt({ survey }: Proposal, { place, areas }: Placement): Item | undefined {
  const isIn = ({ area }: Figure) => areas.some((each) => contains(each, area));
  const items = survey.items.filter(({ figures }) => figures.some(isIn));
  if (items.length !== 1) return undefined;
  const figures = items[0].figures.filter(isIn);
  if (place && "target" in place && figures.length !== sumOf(areas.map(sizeOf))) return undefined;
  return figures.length === items[0].figures.length ? items[0] : { ...items[0], figures };
}

/** The budget of each period that is spent in. Null where it has been asked for, or is left to be read by its order. */
function fitToPeriods(proposal: Proposal, item: Item, isRange: boolean): Figure[] | null {
  const { spending } = proposal;
  const areFlows = !proposal.has("Outlays");
  const figures = inTimeOrder(withoutSum(item.figures, spending.length));
  const [own, wanted] = [figures[0].period, spending[0].period];
  const mayRunOn = proposal.canMove || proposal.has("CarryOver", "BorrowingRate");
  const area = areaOfFigures(figures);
  const isYears = (period: Period) => period.kind === "year" || period.kind === "split year";
  const byKey = new Map(figures.map((figure) => [figure.period?.key, figure]));
  const isComparable =
    own &&
    wanted &&
    spending.every(({ period }) => period) &&
    (own.kind === wanted.kind || byKey.has(wanted.key) || (isYears(own) && isYears(wanted)));
  const isTotalOverAll = figures.length === 1 && spending.length > 1 && !areFlows;

  if (
    isComparable &&
    byKey.size === figures.length &&
    !(isTotalOverAll && item.under !== undefined && proposal.inputs.get("Budgets")?.basis !== "name")
  ) {
    const matched = spending.map(({ period }) => byKey.get(period!.key));
    const count = areFlows ? matched.findLastIndex(Boolean) + 1 : matched.length;
    const bare = spending.slice(0, Math.max(1, count)).filter((_, t) => !matched[t]);
    // FY28 may be the year that starts in 2027, or the one that starts in 2028.
    const isUnsure = isYears(own) && own.kind !== wanted.kind && figures.length > spending.length && !areFlows;
    if (bare.length === 0 && !isUnsure) {
      const later = figures.slice(figures.indexOf(matched[count - 1]!) + 1);
      return [
        ...(matched.slice(0, count) as Figure[]),
        ...(mayRunOn && isSeries([spending[count - 1], ...later]) ? later : []),
      ];
    }
    if (proposal.roleOf(item) === IN_ORDER) return figures.slice(0, mayRunOn ? undefined : spending.length);
    const periods = listOf(figures.map(({ period }) => period?.label ?? period?.key ?? ""));
    const text =
      isUnsure && bare.length === 0
        ? `${quote(item.label)} is for ${periods}, and the costs name their years in another way. What is the budget for each?`
        : `No budget covers ${listOf(bare.map(({ header }) => quote(header)))}: ${quote(item.label)} is for ${periods}. What is the budget for each of the ${countOf(spending.length, "period")}?`;
    const answers = [
      ...(figures.length >= spending.length
        ? [{ label: "Take them in their order", choices: giving(item.what, IN_ORDER) }]
        : []),
      ...(bare.length > 0 && bare.length < spending.length && !areFlows && proposal.isGuessed("Outlays")
        ? [
            {
              label: `Leave out the costs of ${headerOfAll(bare)}`,
              choices: mergeAll(bare.map(({ what }) => giving(what, ROLES.unused))),
            },
          ]
        : []),
    ];
    proposal.ask({ text, area, answers, typed: ["Budgets"] });
    return null;
  }
  if (isRange) return null;
  if (isTotalOverAll) {
    askEachOrAll(proposal, `${quote(item.label)} (${glimpseOfFigures(figures)})`, item.what, area);
    return null;
  }
  if (figures.length === spending.length || (figures.length < spending.length ? areFlows : mayRunOn)) {
    return askIfOfOnePeriod(proposal, item) ? null : figures;
  }
  const byYear = spreadByYear(proposal, item, figures);
  if (byYear === true) return figures;
  const each =
    spending.length === 1
      ? item.figures.map((figure, k) =>
          answerWith("Budgets", { ...item, what: nameOfFigure(item, k), figures: [figure] }, nameOfFigure(item, k)),
        )
      : [];
  const text = `The figures of ${quote(item.label)} (${glimpseOfFigures(figures)}) do not match the ${countOf(spending.length, "period")} of the costs. What is the budget for each?`;
  proposal.ask({ text, area, answers: [...byYear, ...each], typed: ["Budgets"] });
  return null;
}

function askEachOrAll(proposal: Proposal, subject: string, what: string, area: Area | null): void {
  const answer = (input: InputName, label: string) => ({
    label,
    choices: { set: { [input]: what, Budgets: undefined } },
    area,
  });
  proposal.ask({
    text: `Is ${subject} the budget for each of the ${countOf(proposal.spending.length, "period")}, or for all together?`,
    area,
    answers: [answer("PeriodBudget", "For each period"), answer("TotalBudget", "For all periods together")],
    typed: ["Budgets"],
  });
}

function askIfTypedForAll(proposal: Proposal, { place }: Placement): void {
  if (place && "numbers" in place && place.numbers.length === 1 && proposal.columnsOf("Outlays").length > 1)
    askEachOrAll(proposal, glimpseOf(place.numbers), String(place.numbers[0]), null);
}

const IN_ORDER = "in order";
const YEAR_OF_COST = "year of the cost";

/** A list may have one cost for each project, and a column that says in which year it falls. Gives true once that is done. */
function spreadByYear(proposal: Proposal, item: Item, figures: Figure[]): true | Answer[] {
  const keys = figures.map(({ period }) => period?.key);
  const years = proposal.freeColumns.filter(({ cells }) => cells.every((cell) => keys.includes(periodKey(cell))));
  const year = years.find((column) => proposal.roleOf(column) === YEAR_OF_COST);
  const [cost] = proposal.spending;
  if (proposal.spending.length > 1) return [];
  if (!year)
    return years.map(({ what, header }) => ({
      label: `Each cost falls in the period under ${quote(header)}`,
      choices: giving(what, YEAR_OF_COST),
    }));
  const columns = figures.map(({ period }) => ({
    ...cost,
    ...holding(cost.cells.map((cell, k) => (periodKey(year.cells[k]) === period?.key ? cell : 0))),
    header: `${cost.header} ${period?.label}`,
    period,
  }));
  proposal.inputs.set("Outlays", { ...proposal.inputs.get("Outlays")!, place: { columns } });
  proposal.claim(year, "read", `Says which ${quote(item.label)} a cost falls under`);
  return true;
}

/** "Budget 2027" beside a total cost and a column for 2027 may limit either. */
function askIfOfOnePeriod(proposal: Proposal, { label, figures: [{ period }] }: Item): boolean {
  const { spending } = proposal;
  const isUndated = spending.length === 1 && !spending[0].period && proposal.isGuessed("Outlays");
  const isOfPeriod = (field: Field) =>
    field.isNumeric && field.period?.key === period?.key && field.suggests.every((each) => each === "Outlays");
  const dated = isUndated && period ? proposal.freeColumns.find(isOfPeriod) : undefined;
  if (dated) askWhich(proposal, "Outlays", `the cost that ${quote(label)} limits`, [[dated], spending]);
  return dated !== undefined;
}

/** A run of budgets may end in their sum. */
function withoutSum(figures: Figure[], count: number): Figure[] {
  const numbers = figures.map(({ cell }) => roughNumber(cell) ?? NaN);
  const sum = sumOf(numbers.slice(0, -1));
  const endsInSum =
    figures.length > count &&
    count > 1 &&
    !figures.at(-1)?.period &&
    Math.abs(sum - numbers.at(-1)!) <= 1e-9 * Math.abs(sum);
  return endsInSum ? figures.slice(0, -1) : figures;
}

/** Asks about a budget that was found, and whose amount or formula suggests that it is something else. */
function checkAmount(proposal: Proposal, input: InputName, item: Item, figures: Figure[]): void {
  const costs = proposal.columnsOf("Outlays").flatMap(({ numbers }) => numbers.filter(Boolean).map(Math.abs));
  if (costs.length < 2 || proposal.roleOf(item) === ROLES.asItStands || !figures.every(({ cell }) => isNumber(cell)))
    return;
  const [budget, total] = [sumOf(figures.map(amountOf)), sumOf(costs)];
  const unit = `Is it in the same unit as ${quote(proposal.spending[0].header)}?`;
  const most = "Is it the most that may be spent?";
  const doubts: [boolean, string][] = [
    [budget > FAR_TOO_LARGE * total, `is far more than all the projects cost. ${unit}`],
    [
      costs.every((cost) => cost > budget * (proposal.has("Funds") ? FAR_TOO_LARGE : 1)),
      `is less than any project costs. ${unit}`,
    ],
    [Math.abs(budget - total) <= 1e-9 * total, `is just what all the projects cost, and so limits nothing. ${most}`],
    [
      figures.length === 1 && /^20[23][1-9]$/.test(String(budget)) && budget > total,
      `is ${budget}, which may be a year. ${most}`,
    ],
    [
      isLeftOver(proposal.sheets.get(figures[0].area.sheet), figures[0].area),
      `seems to be what a selection leaves over. ${most}`,
    ],
  ];
  // The analyst who picks a figure knows what it is, but may not have seen its unit.
  const doubt = doubts.slice(0, proposal.isGuessed(input) ? undefined : 2).find(([holds]) => holds)?.[1];
  const answers = [{ label: "Yes, take it as it stands", choices: giving(item.what, ROLES.asItStands) }];
  if (doubt) proposal.ask({ text: `${quote(item.label)} ${doubt}`, area: figures[0].area, answers, typed: [input] });
}

/** Whether a cell's formula takes away the sum of some chosen projects, as "Available" may under "Allocated". */
function isLeftOver(sheet: Sheet, { row, column }: Area): boolean {
  const taken = /-(.*)$/.exec(sheet.formula(row, column) ?? "")?.[1] ?? "";
  const cell = parseArea(`here!${taken}`);
  return SUMS_A_CHOICE.test(cell ? (sheet.formula(cell.row, cell.column) ?? "") : taken);
}

/** A name stays on its cell when a project is typed over it. */
function checkNamedBudget(proposal: Proposal, table: List): void {
  const rows = table.rows.filter(({ role }) => role === "project" || role === "unsure");
  for (const input of BUDGET_INPUTS) {
    const { areas = [], basis } = proposal.inputs.get(input) ?? {};
    const costs = (row: Row) => proposal.spending.map(({ index }) => table.sheet.area(row.row, index + row.shift));
    const row =
      basis === "name"
        ? rows.find((each) => costs(each).some((cell) => areas.some((area) => overlap(area, cell))))
        : undefined;
    if (!row) continue;
    const answers = proposal.freeItems
      .filter((item) => budgetIn(proposal, item))
      .map((item) => answerWith(input, item));
    proposal.ask({
      text: `The budget is read from the cost of ${quote(row.label)}. What is the budget?`,
      area: areas[0],
      answers,
      typed: [input],
    });
  }
}

/** Net flows may turn negative again after the last budget. */
function checkLaterOutlays(proposal: Proposal, table: List): void {
  if (!proposal.inputs.get("Budgets")?.place || proposal.has("Outlays")) return;
  const count = proposal.numbersOf("Budgets").length;
  const isSettled = (field: Field) => proposal.roleOf(field) === ROLES.asItStands;
  const bare = proposal.spending
    .slice(count)
    .filter((field) => field.numbers.some((value) => value < 0) && !isSettled(field));
  if (bare.length === 0 || proposal.has("TotalBudget") || proposal.roles.setsAsideTheRest) return;
  const aside = {
    label: "Let them count against no budget",
    choices: mergeAll(bare.map(({ what }) => giving(what, ROLES.asItStands))),
  };
  const text = `Some flows of ${listOf(bare.map(({ header }) => quote(header)))} are negative, and no budget covers them. What is the budget for each period?`;
  proposal.ask({ text, area: areaAround(table, bare), aside, typed: ["Budgets"] }, []);
}
