import { isDateFormat } from "../../sheet/periods";
import { eitherOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import { sumOf } from "../../sheet/sequence";
import { unitIn } from "../../sheet/units";
import { areaAround, headerOfAll } from "../cells/table";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { Answer } from "../question";
import { followsFrom, holdsMarks, holdsShares, isNumbering, saysNpv } from "./fields";
import type { Field, List } from "./fields";
import { Proposal } from "./proposal";
import { groupSeries } from "./series";

const HINTS: Partial<Record<InputName, RegExp>> = {
  Outlays: /cost|cape?x|invest|outlay|spend|amount|request|sought|ask|bid|fund|budget|price|loan|grant|estimate|expend/,
  NPV: /npv|value|benefit|score|points|votes|rating|return|saving|profit|gain|impact|merit/,
};
const NO_AMOUNT = /\b(?:id|code|ref|no|number|zip|postcode|year|date|rank|phone|lat\w*|lon\w*|district|ward)\b/;

const OF_MONEY = /npv|value|return|saving|profit|gain|margin|revenue|income|worth|wert|cash/;

function isInCurrency({ header, format }: Field): boolean {
  return unitIn(`${header} ${format?.replace("[$-", "") ?? ""}`).currency !== null;
}

function holdsCodes(table: List, field: Field): boolean {
  const isNamedSo = NO_AMOUNT.test(plainWords(field.header)) && !field.suggests.includes("Score");
  return table.codes.includes(field) || isNumbering(field) || isNamedSo || isDateFormat(field.format);
}

/** A value that does not look like money is a score, which results call by its header. */
function valueInputOf(fields: Field[]): InputName {
  if (fields.length > 1) return "Inflows";
  const [field] = fields;
  const words = plainWords(field.header);
  const saysMoney = field.suggests.includes("NPV") || (OF_MONEY.test(words) && !/score|points|rating/.test(words));
  return saysMoney || saysNpv(field) || isInCurrency(field) ? "NPV" : "Score";
}

/** Whether a column could be what is maximised. Beside an overall score, one that is not money is taken for a criterion. */
export function mayBeValue(table: List, field: Field, isBesideOverall: boolean): boolean {
  if (!field.isNumeric || field.period || field.suggests.length > 0 || holdsCodes(table, field)) return false;
  if (HINTS.Outlays!.test(plainWords(field.header)) || holdsMarks(field)) return false;
  return !isBesideOverall || valueInputOf([field]) === "NPV";
}

/** How likely some columns are to hold an input: by their words, and by whether their cells look like amounts. */
function likelihoodOf(table: List, input: InputName, [field]: Field[]): number {
  const words = plainWords(field.header);
  const isOther =
    field.suggests.length > 0 && !field.suggests.includes(input === "NPV" ? valueInputOf([field]) : input);
  const size = Math.log10(1 + Math.abs(sumOf(field.numbers)) / field.numbers.length) / 10;
  const merits = [
    [field.suggests.includes(input), 8],
    [HINTS[input]?.test(words), 3],
    [isInCurrency(field), 1],
    [field.isDense, 2],
    [isOther, -2],
    [holdsCodes(table, field), -4],
    [holdsShares(field), -3],
    [table.columns.some((other) => followsFrom(field, other)), -4],
  ] as const;
  return size + sumOf(merits.map(([holds, weight]) => (holds ? weight : 0)));
}

/** Asks which column holds an input. It offers every one that could, with those that are `likely` first. */
export function askForColumn(
  proposal: Proposal,
  input: InputName,
  text: string,
  likely: Field[][] = [],
  first: Answer[] = [],
): void {
  const table = proposal.table!;
  const { holds, form, required } = describeInput(input);
  const fits = (field: Field) =>
    holds === "labels" || holds === "marks" ? !field.isNumeric || holdsMarks(field) : field.isNumeric;
  // What is minimised may be the cost too.
  const offered = [...proposal.freeColumns, ...(input === "Outlays" ? proposal.columnsOf("Minimise") : [])];
  const free = offered.filter((field) => field.cells.some((cell) => cell !== null) && fits(field));
  const series = groupSeries(free).filter((fields) => fields.length > 1 && (form === "columns" || input === "NPV"));
  const isListed = (fields: Field[]) => likely.some((each) => each.length === fields.length && each[0] === fields[0]);
  const others = [...series, ...free.map((field) => [field])]
    .filter((fields) => !isListed(fields))
    .map((fields) => ({
      fields,
      merit:
        likelihoodOf(table, input, fields) -
        (series.some((each) => each !== fields && each.includes(fields[0])) ? 1 : 0),
    }))
    .sort((a, b) => b.merit - a.merit);
  const answerOf = (fields: Field[]) => proposal.answerOf(input === "NPV" ? valueInputOf(fields) : input, fields);
  const isOpen = likely.length + first.length === 0;
  const none = required ? [] : [{ label: "None of them", choices: { set: { [input]: "" } } }];
  const answers = [
    ...first,
    ...likely.map(answerOf),
    ...none,
    ...others.map(({ fields }) => ({ ...answerOf(fields), isUnlikely: !isOpen })),
  ];
  proposal.ask({ text, area: areaAround(table, likely.at(0)), answers, typed: answers.length > 0 ? [] : [input] }, [
    input,
  ]);
  for (const field of likely.flat())
    proposal.claim(field, "asked", input === "NPV" ? "Value" : describeInput(input).label);
}

/** Asks which of several columns, or sets of columns, is the input. */
export function askWhich(proposal: Proposal, input: InputName, what: string, options: Field[][]): void {
  const headers = eitherOf(options.map((fields) => quote(headerOfAll(fields))));
  askForColumn(proposal, input, `Which ${proposal.table!.sheet.columnWord} holds ${what}: ${headers}?`, options);
}
