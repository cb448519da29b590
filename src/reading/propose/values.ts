import { inTimeOrder, isSeries } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { groupBy } from "../../sheet/sequence";
import { referencesIn } from "../account/sums";
import { overlap } from "../cells/areas";
import { areaAround, areasOf, headerOfAll } from "../cells/table";
import { giving } from "../choices";
import type { InputName } from "../inputs/inputs";
import { SCORES, VALUE_COLUMNS } from "../inputs/value";
import { askForColumn, askWhich, mayBeValue } from "./askForColumn";
import { findHeadedCosts, findUnheadedCosts, rivals } from "./costs";
import { followsFrom, holdsShares, saysNpv } from "./fields";
import type { Field, List } from "./fields";
import { Proposal } from "./proposal";
import { areNetFlows, barePeriods, firstSeries, headedAs, startsWithOutlay } from "./series";
import { askIfTimesChoice } from "./timesChoice";

export const VALUE_SOURCES: InputName[] = [...VALUE_COLUMNS, "CashFlows", "Inflows", "Means", "Scenarios"];
/** The role of a column of values from which the cost is still to be taken. */
export const BEFORE_COST = "before cost";

const PRESENT_VALUE =
  /^(?:total |gross )?(?:pv|present value)(?: of)?(?: (?:future|net|cash))*(?: (?:inflows?|benefits?|returns?|savings|flows?))?$|^(?:discounted|npv(?: of)?) (?:cash )?(?:inflows|benefits|savings)$|^pvb$/;
/** Such a score sums up the criteria beside it. */
const OVERALL = /weighted|total|overall|final|composite|combined/;
const OF_INFLOWS = /inflow|benefit|return|savings|flow|gross|pvb/;

/**
 * Finds what the projects cost and what they are worth. Each helps to tell the other: periods beside a cost are
 * inflows, and periods beside an NPV are outlays. `siblings` are other tables of the same projects.
 */
export function findMoney(proposal: Proposal, table: List, siblings: List[]): void {
  const lacksCost = () => proposal.seeks("Outlays") && !proposal.has("CashFlows");
  const lacksValue = () => !proposal.has(...VALUE_SOURCES) && !VALUE_SOURCES.some((input) => proposal.asked.has(input));
  const line = table.sheet.columnWord;
  if (proposal.seeks("Outlays")) findHeadedCosts(proposal, table);
  if (lacksValue()) findValues(proposal, table);
  if (lacksValue()) takeValueBeside(proposal, siblings);
  if (lacksValue()) findScore(proposal, table);
  // What is minimised is often the cost itself.
  const minimised = headedAs("Outlays", proposal.columnsOf("Minimise"));
  if (lacksCost() && minimised.length > 0) proposal.take("Outlays", { columns: minimised });
  if (lacksCost()) findUnheadedCosts(proposal, table);
  if (lacksCost()) askForColumn(proposal, "Outlays", `Which ${line} holds what each project costs? No header says so.`);
  if (!lacksValue()) return;
  // The column that is meant may be the one that was taken for the cost.
  const cost = proposal.isGuessed("Outlays")
    ? `, and ${quote(headerOfAll(proposal.spending))} is taken for the cost`
    : "";
  const text = `Which ${line} holds each project's NPV, or whatever else is to be maximised? No header says so${cost}.`;
  askForColumn(proposal, "NPV", text);
}

function findValues(proposal: Proposal, table: List): void {
  const free = proposal.freeColumns;
  const values = headedAs("NPV", free).filter((field) => !holdsShares(field));
  const means = inTimeOrder(headedAs("Means", free));
  const flows = firstSeries([headedAs("CashFlows", free), headedAs("Inflows", free), barePeriods(free)]);
  const present = free.filter(({ header, isNumeric }) => isNumeric && PRESENT_VALUE.test(plainWords(header)));
  if (values.length > 0 && proposal.seeks("NPV")) takeNpv(proposal, table, values);
  else if (means.length === 1 || (means.length > 1 && isSeries(means))) proposal.take("Means", { columns: means });
  else if (present.length === 1 && proposal.seeks("NPV")) takePresentValue(proposal, table, present[0]);
  else if (flows.length > 0) takeFlows(proposal, flows);
}

/** A table with no NPV may rank by a score. Where another column could be what counts, that is asked. */
function findScore(proposal: Proposal, table: List): void {
  const free = proposal.freeColumns;
  const input = SCORES.findLast((each) => proposal.seeks(each) && headedAs(each, free).length > 0);
  if (!input) return;
  const headed = headedAs(input, free);
  const overall = headed.filter(({ header }) => OVERALL.test(plainWords(header)));
  const scores = overall.length > 0 ? overall : headed;
  const others = free.filter((field) => !headed.includes(field) && mayBeValue(table, field, overall.length > 0));
  if (scores.length === 1 && others.length === 0) {
    proposal.take(input, { columns: scores });
    const aim = input === "Score" ? "large" : "small";
    proposal.assumptions.push(`The total of ${quote(scores[0].header)} is made as ${aim} as the limits allow.`);
  } else if (input === "Score") {
    const options = [...scores, ...others].map((field) => [field]);
    askWhich(proposal, "NPV", "what is to be maximised", options);
  } else
    askWhich(
      proposal,
      input,
      "what is to be minimised",
      scores.map((field) => [field]),
    );
}

function takeNpv(proposal: Proposal, table: List, values: Field[]): void {
  const isOwn = (field: Field) =>
    !/total/i.test(field.header) ||
    !values.some((other) => followsFrom(field, other) || (other.isDense && !field.isDense));
  const sure = values.filter((field) => saysNpv(field) && isOwn(field));
  const headed = [...groupBy(sure.length > 0 ? sure : values, ({ numbers }) => String(numbers)).values()].map(
    ([first]) => first,
  );
  const others = proposal.freeColumns.filter(
    (field) => saysNpv(field) && rivals(table, field, headed, sure.length > 0 ? undefined : /./),
  );
  const all = [...headed, ...others];
  if (all.length === 1)
    return sure.length > 0 ? proposal.take("NPV", { columns: all }) : takeIfNet(proposal, table, all[0]);
  if (sure.length > 0 || !isSeries(all))
    return askWhich(
      proposal,
      "NPV",
      "the NPV to maximise",
      all.map((field) => [field]),
    );
  const text = `No ${table.sheet.columnWord} gives an NPV. Does ${quote(headerOfAll(all))} hold what each project brings in?`;
  askForColumn(proposal, "NPV", text, [], [proposal.answerOf("Inflows", inTimeOrder(all), "Yes, they are inflows")]);
}

/** A "Benefit" or a "Value" may be what comes in before the cost, unless the sheet shows that it is not. */
function takeIfNet(proposal: Proposal, table: List, field: Field): void {
  if (askIfTimesChoice(proposal, table, "NPV", [field])) return;
  const costs = proposal.columnsOf("Outlays");
  const words = plainWords(field.header);
  const formula = table.sheet.formula(table.projects[0].row, field.index) ?? "";
  const usesCost = referencesIn(formula, table.sheet.name).some((area) =>
    costs.some((cost) => overlap(area, areaAround(table, [cost]))),
  );
  const mayBeGross = /value|benefit|return|payoff|^pv/.test(words) && !/\bnet\b/.test(words);
  const hasMoneyCost =
    costs.length > 0 || proposal.asked.has("Outlays") || barePeriods(proposal.freeColumns).length > 0;
  if (!mayBeGross || !hasMoneyCost || field.numbers.some((value) => value < 0) || (usesCost && formula.includes("-"))) {
    proposal.take("NPV", { columns: [field] });
    proposal.assumptions.push(`${quote(field.header)} is each project's NPV, with its cost already deducted.`);
    return;
  }
  const net = proposal.answerOf("NPV", [field], "Maximise it as it stands");
  const gross = {
    ...net,
    label: "Take the cost off it first",
    choices: { ...net.choices, ...giving(field.what, BEFORE_COST) },
  };
  askForColumn(
    proposal,
    "NPV",
    `Is each project's cost still to be taken off ${quote(field.header)}?`,
    [],
    [net, gross],
  );
  proposal.claim(field, "asked", "NPV");
}

/** A present value of inflows is before the cost, and needs no discounting. */
function takePresentValue(proposal: Proposal, table: List, field: Field): void {
  const words = plainWords(field.header);
  const isOfInflows = OF_INFLOWS.test(words) && !/npv|net (?:benefit|return)/.test(words);
  if (!isOfInflows || proposal.columnsOf("Outlays").length !== 1) return takeIfNet(proposal, table, field);
  proposal.take("NPV", { columns: [field] });
  deductCost(proposal, field);
}

export function deductCost(proposal: Proposal, { header }: Field): void {
  const costs = proposal.columnsOf("Outlays");
  const sign = costs.some(({ numbers }) => numbers.some((value) => value > 0)) ? -1 : 1;
  for (const input of ["NPV", "NPVLow", "NPVHigh"] as const) {
    for (const cost of costs)
      proposal.adjustments.push({ input, position: 0, by: { columns: [cost] }, sign, how: "add" });
  }
  proposal.assumptions.push(
    `NPV is ${quote(header)} less the cost${costs.length > 1 ? " of all periods, undiscounted" : ""}.`,
  );
}

function takeFlows(proposal: Proposal, flows: Field[]): void {
  if (!proposal.has("Outlays")) {
    if (areNetFlows(flows)) proposal.take("CashFlows", { columns: flows });
    return;
  }
  const [start, spent] = [flows, inTimeOrder(proposal.columnsOf("Outlays"))].map(
    (fields) => fields.at(0)?.period?.index ?? null,
  );
  const isNext = spent === null ? start === null || start === 1 || start > 9 : start === spent + 1;
  if (startsWithOutlay(flows) && (start === 0 || start === spent))
    return proposal.take("CashFlows", { columns: flows });
  if (isNext && !startsWithOutlay(flows)) return proposal.take("Inflows", { columns: flows });
  const text = `Does ${quote(headerOfAll(flows))} hold inflows that start one period after the first outlay, or net cash flows that start now?`;
  askForColumn(
    proposal,
    "NPV",
    text,
    [],
    [
      proposal.answerOf("Inflows", flows, "Inflows, from one period after the first outlay"),
      proposal.answerOf("CashFlows", flows, "Net cash flows with the outlays deducted, the first now"),
    ],
  );
}

/** Takes the one NPV that another table gives, with its labels, by which its rows are matched. */
function takeValueBeside(proposal: Proposal, siblings: List[]): void {
  const found = siblings.flatMap((table) =>
    headedAs("NPV", table.columns)
      .filter(saysNpv)
      .map((field) => ({ table, field })),
  );
  if (found.length !== 1) return;
  const [{ table, field }] = found;
  proposal.take("NPV", proposal.rangeOf(areasOf(table, [table.label, field])), field.header);
}
