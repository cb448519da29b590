import { areaAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import { plainWords } from "../inputs/suggest";
import { holdsShares, numbersOf, saysNpv } from "./columns";
import type { Column, ProjectTable } from "./columns";
import { answerOf, areaAround } from "./findings";
import type { Answer, Findings } from "./findings";
import { inTimeOrder, isSeries } from "./periods";
import { rivalValues } from "./rivals";
import { areNetFlows, barePeriods, firstSeries, headedAs, startsWithOutlay } from "./series";

const PRESENT_VALUE =
  /^(?:total |gross )?(?:pv|present value)(?: of)?(?: (?:future|net|cash))*(?: (?:inflows?|benefits?|returns?|savings|flows?))?$|^(?:discounted|npv(?: of)?) (?:cash )?(?:inflows|benefits|savings)$|^pvb$/;
const TINY_BESIDE_COST = 20;
const OF_INFLOWS = /inflow|benefit|return|savings|flow|gross|pvb/;

/** Takes the columns that give what each project is worth: its NPV, its mean return or its flows. */
export function findValues(table: ProjectTable, findings: Findings): void {
  const free = findings.freeColumns(table);
  const values = headedAs("NPV", free).filter((column) => !holdsShares(table, column));
  const means = inTimeOrder(headedAs("Means", free));
  const flows = firstSeries([headedAs("CashFlows", free), headedAs("Inflows", free), barePeriods(free)]);
  const present = free.filter(({ header, isNumeric }) => isNumeric && PRESENT_VALUE.test(plainWords(header)));
  if (values.length > 0 && findings.seeks("NPV")) takeNpv(table, findings, values);
  else if (means.length === 1 || (means.length > 1 && isSeries(means))) findings.take("Means", { columns: means });
  else if (present.length === 1 && findings.seeks("NPV")) takePresentValue(table, findings, present[0]);
  else if (flows.length > 0) takeFlows(table, findings, flows);
}

function takeNpv(table: ProjectTable, findings: Findings, values: Column[]): void {
  const sure = values.filter(saysNpv);
  const isFirstOfItsKind = (column: Column, k: number, all: Column[]) =>
    all.findIndex((other) => String(numbersOf(other)) === String(numbersOf(column))) === k;
  const headed = (sure.length > 0 ? sure : values).filter(isFirstOfItsKind);
  const rivals = [...headed, ...rivalValues(table, findings.freeColumns(table), headed)];
  if (rivals.length === 1) {
    findings.take("NPV", { columns: rivals });
    if (sure.length === 0) assumeNet(findings, rivals[0]);
    if (sure.length === 0) warnIfNotNet(table, findings, rivals[0]);
  } else if (sure.length === 0 && isSeries(rivals)) {
    const inflows = answerOf("Inflows", table, inTimeOrder(rivals));
    const text = `No ${table.sheet.columnWord} gives an NPV. Does ${quote(inflows.label)} hold what each project brings in?`;
    ask(table, findings, rivals, text, [{ ...inflows, label: "Yes, they are inflows" }]);
  } else {
    const options = rivals.map((column) => [column]);
    findings.askWhich("NPV", "the NPV to maximise", table, options);
  }
}

function assumeNet(findings: Findings, { header }: Column): void {
  findings.assumptions.push(`${quote(header)} is each project's NPV, with its cost already deducted.`);
}

function countBelowCost(table: ProjectTable, findings: Findings, column: Column): number {
  const costs = findings.columnsOf("Outlays", table).map(numbersOf);
  const costOf = (k: number) => Math.abs(costs.reduce((sum, numbers) => sum + numbers[k], 0));
  return numbersOf(column).filter((value, k) => value < costOf(k)).length;
}

/** A "Benefit" that nearly always exceeds the cost may be what comes in before it, and a tiny "Return" a ratio. */
function warnIfNotNet(table: ProjectTable, findings: Findings, column: Column): void {
  const words = plainWords(column.header);
  const costs = findings.columnsOf("Outlays", table).flatMap(numbersOf);
  if (!/value|benefit|return|payoff/.test(words) || /\bnet\b/.test(words) || costs.length === 0) return;
  const [mostValue, mostCost] = [numbersOf(column), costs].map((numbers) =>
    numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );
  const isGross = countBelowCost(table, findings, column) <= column.cells.length / 5;
  if (!isGross && mostValue * TINY_BESIDE_COST > mostCost) return;
  const says = isGross
    ? 'was maximised as it stands, with no cost taken off. Head it "PV of benefits" if the cost is still to be deducted, or "NPV" if it is not.'
    : 'was added up as money, though it is tiny beside the costs. If it is a ratio or a rate, give each NPV under the header "NPV".';
  findings.warnings.push({
    message: `${quote(column.header)} ${says}`,
    address: areaAddress(areaAround(table, [column])),
  });
}

/** A present value may be before the cost or after it. One that is before it is an inflow that needs no discounting. */
function takePresentValue(table: ProjectTable, findings: Findings, column: Column): void {
  const costs = findings.columnsOf("Outlays", table);
  const belowCost = countBelowCost(table, findings, column);
  const isOfInflows =
    OF_INFLOWS.test(plainWords(column.header)) && !/npv|net (?:benefit|return)/.test(plainWords(column.header));
  const canDeduct = costs.length === 1 && findings.seeks("DiscountRate");
  if (isOfInflows && canDeduct && !table.columns.some(({ suggests }) => suggests.includes("Delays"))) {
    findings.take("Inflows", { columns: [column] });
    findings.take("DiscountRate", { numbers: [0] }, column.header);
    findings.assumptions.push(`${quote(column.header)} is discounted already, so NPV is that less the cost.`);
  } else if (!isOfInflows && belowCost >= column.cells.length / 2) {
    findings.take("NPV", { columns: [column] });
    assumeNet(findings, column);
  } else {
    const [net, gross] = [answerOf("NPV", table, [column]), answerOf("Inflows", table, [column])];
    const deduct = { ...gross, label: "No, deduct the cost", set: { ...gross.set, DiscountRate: "0" } };
    const answers = [{ ...net, label: "Yes, it is the NPV" }, ...(canDeduct ? [deduct] : [])];
    ask(table, findings, [column], `Is each project's cost already deducted from ${quote(column.header)}?`, answers);
  }
}

function takeFlows(table: ProjectTable, findings: Findings, flows: Column[]): void {
  if (!findings.has("Outlays")) {
    if (areNetFlows(flows)) findings.take("CashFlows", { columns: flows });
    return;
  }
  const outlays = inTimeOrder(findings.columnsOf("Outlays", table));
  const [start, spent] = [flows, outlays].map((columns) => columns.at(0)?.period?.index ?? null);
  const isNext = spent === null ? start === null || start === 1 || start > 9 : start === spent + 1;
  if (startsWithOutlay(flows) && (start === 0 || start === spent)) findings.take("CashFlows", { columns: flows });
  else if (isNext && !startsWithOutlay(flows)) findings.take("Inflows", { columns: flows });
  else {
    const [inflows, net] = [answerOf("Inflows", table, flows), answerOf("CashFlows", table, flows)];
    const text = `Does ${quote(net.label)} hold inflows that start one period after the first outlay, or net cash flows that start now?`;
    ask(table, findings, flows, text, [
      { ...inflows, label: "Inflows, from one period after the first outlay" },
      { ...net, label: "Net cash flows with the outlays deducted, the first now" },
    ]);
  }
}

function ask(table: ProjectTable, findings: Findings, columns: Column[], text: string, answers: Answer[]): void {
  findings.ask(text, areaAddress(areaAround(table, columns)), answers, ["NPV"], "HEADER");
}
