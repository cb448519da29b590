import { areaAddress } from "../../sheet/address";
import { countOf, listOf, quote } from "../../sheet/phrases";
import { labelKey, labelText, roughNumber } from "../cells/labels";
import type { Sheet } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { plainWords } from "../inputs/suggest";
import { isAtMost, isSign, totalWord } from "../structure/cellKinds";
import { figuresOf, joinCells, suggestedByCaption } from "./captions";
import type { Caption, Figure } from "./captions";
import { addsUp, numbersOf } from "./columns";
import type { Column, ProjectTable } from "./columns";
import type { Answer, Findings } from "./findings";
import type { LimitRow } from "./foot";
import { inTimeOrder, periodOf } from "./periods";
import { differ, unitOfColumn, unitOfFigures } from "./units";

const BUDGET_INPUTS: InputName[] = ["Budgets", "PeriodBudget", "TotalBudget"];
const MAY_BE_BUDGET = /\b(?:budget|funding|funds|allocation|allowance|envelope|limit|pot)$/;

/** Some cells that may be the budget. */
interface Candidate {
  caption: string;
  /** What its caption or its place says that it is. */
  input: InputName;
  figures: Figure[];
}

interface Search {
  table: ProjectTable;
  findings: Findings;
  /** The columns that are spent from, in order of time. None where they lie off the table. */
  spending: Column[];
  sheets: Sheet[];
}

/** Finds the budgets: in the foot of the table, or by a caption anywhere. */
export function findBudgets(
  table: ProjectTable,
  findings: Findings,
  limitRows: LimitRow[],
  captions: Caption[],
  sheets: Sheet[],
): void {
  const input = findings.has("Outlays") ? "Outlays" : "CashFlows";
  const spending = spendingOf(table, findings);
  const search = { table, findings, spending, sheets };
  const isOnePeriod = input === "Outlays" && spending.length === 1;
  if (findings.has("Budgets", "PeriodBudget", "TotalBudget") && isOnePeriod) return;

  const inFoot = limitRows.flatMap((row) => fromFoot(search, row));
  const taken = new Set(inFoot.flatMap(({ figures }) => figures.map(({ area }) => areaAddress(area))));
  const isNew = ({ figures }: Candidate) => !figures.some(({ area }) => taken.has(areaAddress(area)));
  const all = [...inFoot, ...fromCaptions(search, captions).filter(isNew), ...fromColumns(search)];
  const near = all.filter(({ figures }) => figures[0].area.sheet === table.sheet.name);
  const candidates = withoutEchoes(near.length > 0 ? near : all).map((each) =>
    isOnePeriod ? { ...each, input: "Budgets" as const } : each,
  );

  const asked = findings.questions.length;
  if (!findings.has(...BUDGET_INPUTS)) warnOfOtherBudgets(findings, candidates, all);
  const totals = candidates.filter((each) => each.input === "TotalBudget");
  const caps = candidates.filter((each) => each.input !== "TotalBudget");
  const isSettled = findings.has("Budgets", "PeriodBudget") || findings.absent.has("Budgets");
  const isAnswered = caps.every(({ figures }) => figures.length === 1) && findings.has("TotalBudget");
  if (!isSettled && !(isAnswered && caps.every((each) => each.input === "Budgets")))
    settle(search, caps, input === "CashFlows");
  if (findings.seeks("TotalBudget")) settle(search, totals, false);
  if (findings.has(...BUDGET_INPUTS) || findings.questions.length > asked) return;
  const several = input === "Outlays" && spending.length > 1;
  const text = several
    ? `What is the budget for each of the ${countOf(spending.length, "period")}, or for all together?`
    : "What is the budget?";
  findings.ask(
    `No budget was found. ${text}`,
    null,
    [...byOtherCaptions(table, captions), ...inSentences(captions)],
    several ? BUDGET_INPUTS : ["Budgets"],
    "AMOUNT",
  );
}

/** The columns that are spent from, in order of time. */
export function spendingOf(table: ProjectTable, findings: Findings): Column[] {
  const input = findings.has("Outlays") ? "Outlays" : "CashFlows";
  const place = findings.found.get(input)?.place;
  return place && "columns" in place ? place.columns : findings.columnsOf(input, table);
}

function fromFoot({ table, findings, spending }: Search, { row, caption, columns }: LimitRow): Candidate[] {
  const { sheet } = table;
  const figureAt = ({ index, period }: Column) => ({
    area: sheet.area(row, index),
    cell: sheet.cell(row, index),
    period: (spending.length === 1 && periodOf(caption)) || period,
  });
  const isCap = ({ index }: Column) => !isSign(sheet.cell(row - 1, index)) || isAtMost(sheet.cell(row - 1, index));
  if (String(suggestedByCaption(caption)) === "ResourceLimits" && columns.length === 1) return [];

  const filled = spending.filter((column) => columns.includes(column) && isCap(column));
  const count = findings.has("Outlays") ? spending.length : spending.indexOf(filled[filled.length - 1]) + 1;
  const isTotal = (column: Column) => !findings.inputIn(column, table) && isTotalColumn(column, spending);
  const totals = columns.filter((column) => isTotal(column) && isCap(column)).map(figureAt);
  const figures = spending.slice(0, count).map(figureAt);
  // The total of the budgets limits nothing further, and would go stale if it were stored.
  const sum = figures.reduce((all, { cell }) => all + (roughNumber(cell) ?? 0), 0);
  const caps = totals.filter(
    ({ cell }) => filled.length === 0 || Math.abs((roughNumber(cell) ?? 0) - sum) > 1e-9 * Math.abs(sum),
  );
  return [
    ...(filled.length > 0 ? [{ caption, input: "Budgets" as const, figures }] : []),
    ...caps.map((figure) => ({ caption, input: "TotalBudget" as const, figures: [figure] })),
  ];
}

export function isTotalColumn(column: Column, spending: Column[]): boolean {
  const saysTotal =
    totalWord(column.header) === "alone" || (totalWord(column.header) !== null && column.suggests.includes("Outlays"));
  return spending.length > 1 && (addsUp(column, spending) || saysTotal);
}

function fromCaptions({ table, spending }: Search, captions: Caption[]): Candidate[] {
  // The budget on a project's own sheet is that project's.
  const projects = new Set(table.label.cells.map(labelKey));
  const isShared = ({ sheet }: Caption) => sheet.name === table.sheet.name || !projects.has(labelKey(sheet.name));
  const found = captions.filter(isShared).flatMap((caption) => {
    const input = BUDGET_INPUTS.find((each) => caption.suggests.includes(each));
    const figures = input ? figuresOf(caption, table) : [];
    return input && figures.length > 0
      ? [{ caption: caption.text, input: figures.length > 1 ? "Budgets" : input, figures }]
      : [];
  });
  // "Budget 2027" and "Budget 2028" are one series.
  const dated = found.filter(({ figures }) => figures.length === 1 && figures[0].period);
  const isSeries =
    dated.length > 1 && new Set(dated.map(({ figures }) => figures[0].period?.key)).size === dated.length;
  const series = {
    caption: listOf(dated.map(({ caption }) => caption)),
    input: "Budgets" as const,
    figures: dated.flatMap(({ figures }) => figures),
  };
  const candidates = isSeries ? [series, ...found.filter((each) => !dated.includes(each))] : found;
  return candidates.map((each) => ({ ...each, figures: withoutSum(inTimeOrder(each.figures), spending.length) }));
}

/** A run of budgets may end in their sum. */
function withoutSum(figures: Figure[], count: number): Figure[] {
  const numbers = figures.map(({ cell }) => roughNumber(cell) ?? NaN);
  const sum = numbers.slice(0, -1).reduce((all, value) => all + value, 0);
  const endsInSum = figures.length === count + 1 && count > 1 && Math.abs(sum - numbers[count]) <= 1e-9 * Math.abs(sum);
  return endsInSum ? figures.slice(0, -1) : figures;
}

/** An export may repeat the budget on every row. */
function fromColumns({ table, findings }: Search): Candidate[] {
  return table.columns.flatMap((column) => {
    const input = BUDGET_INPUTS.find((each) => suggestedByCaption(column.header).includes(each));
    const isConstant =
      column.isDense && column.isNumeric && column.cells.length > 2 && new Set(numbersOf(column)).size === 1;
    if (!input || !isConstant || findings.inputIn(column, table)) return [];
    const figure = {
      area: table.sheet.area(table.projectRows[0], column.index),
      cell: column.cells[0],
      period: column.period,
    };
    return [{ caption: column.header, input, figures: [figure] }];
  });
}

/** The same amounts under two captions are one budget, and a typed cell is likelier to be its source. */
function withoutEchoes(candidates: Candidate[]): Candidate[] {
  const keyOf = ({ input, figures }: Candidate) =>
    String([input === "TotalBudget", figures.map(({ cell }) => roughNumber(cell))]);
  return candidates.filter((each, k) => candidates.findIndex((other) => keyOf(other) === keyOf(each)) === k);
}

function addressOf({ figures }: Candidate): string {
  return joinCells(figures.map(({ area }) => area))
    .map((area) => areaAddress(area))
    .join(",");
}

function answerFor(candidate: Candidate, input: InputName, label: string): Answer {
  return { label, set: { [input]: addressOf(candidate) }, area: candidate.figures[0].area };
}

function settle(search: Search, candidates: Candidate[], areFlows: boolean): void {
  const { table, findings, spending } = search;
  if (candidates.length === 0) return;
  const [candidate] = candidates;
  const { caption, input, figures } = candidate;
  const address = areaAddress(figures[0].area);
  const amounts = (each: Candidate) => each.figures.map(({ cell }) => labelText(cell)).join(", ");
  if (candidates.length > 1) {
    const answers = candidates.map((each) => answerFor(each, each.input, `${each.caption}: ${amounts(each)}`));
    const places = candidates.map((each) => `${quote(each.caption)} at ${addressOf(each)}`);
    return findings.ask(`Which is the budget? There are ${listOf(places)}.`, address, answers, [input]);
  }
  if (input === "Budgets" && figures.length === 1 && spending.length > 1 && !areFlows) {
    const answers = [
      answerFor(candidate, "PeriodBudget", "For each period"),
      answerFor(candidate, "TotalBudget", "For all periods together"),
    ];
    const text = `Is ${quote(caption)} (${amounts(candidate)}) the budget for each of the ${countOf(spending.length, "period")}, or for all together?`;
    return findings.ask(text, address, answers, ["Budgets"], "AMOUNTS");
  }
  const fitted =
    input === "Budgets" ? fitToPeriods(figures, spending, areFlows, findings.has("Delays", "CarryOver")) : figures;
  if (!fitted) {
    const answers =
      spending.length === 1
        ? figures.map((figure) => answerFor({ ...candidate, figures: [figure] }, "Budgets", labelText(figure.cell)))
        : [];
    const text = `The figures of ${quote(caption)} (${amounts(candidate)}) do not match the ${countOf(spending.length, "period")} of the costs. What is the budget for each?`;
    return findings.ask(text, address, answers, ["Budgets"], "AMOUNTS");
  }
  const headings = [...new Set(fitted.map(({ heading }) => heading))];
  if (fitted.length > 1 && headings.length === fitted.length && !headings.includes(undefined)) {
    const text = `The figures of ${quote(caption)} are headed ${listOf(headings.map((each) => quote(each ?? "")))}. What is the budget for each period?`;
    const answers = [answerFor(candidate, "Budgets", `${amounts(candidate)}, in that order`)];
    return findings.ask(text, address, answers, BUDGET_INPUTS, "AMOUNT");
  }
  // "Budget 2027" beside a total cost and a column for 2027 may limit either.
  const isUndated = spending.length === 1 && !spending[0].period && findings.found.get("Outlays")?.how === "found";
  const { period } = fitted[0];
  const ofPeriod = findings
    .freeColumns(table)
    .find(
      (column) =>
        period &&
        column.isNumeric &&
        column.period?.key === period.key &&
        column.suggests.every((each) => each === "Outlays"),
    );
  if (isUndated && ofPeriod)
    return findings.askWhich("Outlays", `the cost that ${quote(caption)} limits`, table, [[ofPeriod], spending]);
  takeInCostUnit(search, { ...candidate, figures: fitted });
}

function takeInCostUnit({ table, findings, spending, sheets }: Search, candidate: Candidate): void {
  const { caption, input, figures } = candidate;
  const [{ area }] = figures;
  const sheet = sheets.find(({ name }) => name === area.sheet);
  if (sheet && spending.length > 0) {
    const [own, wanted] = [unitOfFigures(sheet, caption, figures), unitOfColumn(table, spending[0])];
    const isForeign = differ(own.currency, wanted.currency);
    if (isForeign || differ(own.scale, wanted.scale)) {
      const factor = (own.scale ?? 1) / (wanted.scale ?? 1);
      const converted = figures.map(({ cell }) => labelText((roughNumber(cell) ?? 0) * factor)).join(", ");
      const answers = [
        ...(isForeign ? [] : [{ label: `Convert it to ${converted}`, set: { [input]: converted }, area }]),
        answerFor(candidate, input, "Take it as it stands"),
      ];
      const text = `${quote(caption)} is in another ${isForeign ? "currency" : "unit"} than ${quote(spending[0].header)}. What is it in the unit of the costs?`;
      return findings.ask(text, areaAddress(area), answers, [input], "AMOUNT");
    }
  }
  findings.take(input, { areas: joinCells(figures.map((figure) => figure.area)) }, caption);
}

/** The budget of each period that is spent in, or null where the two do not agree. */
function fitToPeriods(figures: Figure[], spending: Column[], areFlows: boolean, mayRunOn: boolean): Figure[] | null {
  if (spending.length === 0) return figures;
  const columns = areFlows ? spending.slice(0, figures.length) : spending;
  if (figures.length < columns.length || (figures.length > columns.length && !mayRunOn)) return null;
  const [own, wanted] = [figures, columns].map((items) => items.map(({ period }) => period?.index ?? null));
  // "Year 1" and "2027" may be one period, but 2027 and 2028 are not.
  const isAlike = own[0] !== null && wanted[0] !== null && own[0] > 9 === wanted[0] > 9;
  return !isAlike || wanted.every((index, k) => index === own[k]) ? figures : null;
}

/** The table's own sheet comes first, but an older budget may be the one that was left there. */
function warnOfOtherBudgets(findings: Findings, taken: Candidate[], all: Candidate[]): void {
  if (taken.length !== 1) return;
  const others = withoutEchoes([...taken, ...all.map((each) => ({ ...each, input: taken[0].input }))]).slice(
    taken.length,
  );
  if (others.length === 0) return;
  const message = `${quote(others[0].caption)} on another sheet differs from the budget at ${addressOf(taken[0])}, which was used. Check which one holds.`;
  findings.warnings.push({ message, address: addressOf(others[0]) });
}

/** "R&D budget" may be the budget or only a part of it, so it is offered and never taken. */
function byOtherCaptions(table: ProjectTable, captions: Caption[]): Answer[] {
  return captions
    .filter(({ text }) => MAY_BE_BUDGET.test(plainWords(text)))
    .map((caption) => ({ caption: caption.text, input: "Budgets" as const, figures: figuresOf(caption, table) }))
    .filter(({ figures }) => figures.length > 0)
    .slice(0, 4)
    .map((each) =>
      answerFor(each, "Budgets", `${each.caption}: ${each.figures.map(({ cell }) => labelText(cell)).join(", ")}`),
    );
}

/** An amount inside a sentence may have any unit, so it is offered and never taken. */
function inSentences(captions: Caption[]): Answer[] {
  return captions.flatMap(({ sheet, row, column, text }) => {
    const amount = /\bbudget\b\D{0,20}(\d[\d,.]*\d|\d)(?!\d|\/)/i.exec(text)?.[1];
    const value = amount && !/^20\d\d$/.test(amount) ? roughNumber(amount) : undefined;
    return value
      ? [{ label: `${amount}, from ${quote(text)}`, set: { Budgets: String(value) }, area: sheet.area(row, column) }]
      : [];
  });
}
