import { outlaysOf } from "../../model/model";
import type { Model } from "../../model/model";
import type { Bounds, Input } from "../../reading/inputs/declaration";
import type { InputName } from "../../reading/inputs/inputs";
import { measureParts } from "../../reading/inputs/measures";
import { VALUE_COLUMNS } from "../../reading/inputs/value";
import { isWordFor } from "../../reading/propose/given";
import type { Reading } from "../../reading/reading";
import { formatOfInput } from "../../report/story/sources";
import { shownStep } from "../../sheet/money";
import { formatNumber } from "../../sheet/numberFormats";
import { listOf } from "../../sheet/phrases";
import { sumOf } from "../../sheet/sequence";
import { echoOf, typedAmount, typedNumber } from "../../sheet/typedAmount";
import type { AmountStyle } from "../../sheet/typedAmount";

/** `value` is in the form of `Choices.set`. Every part is null while nothing is typed. */
export interface TypedValue {
  value: string | null;
  /** The numbers as they were read. */
  echo: string | null;
  problem: string | null;
}

const RANGE = /^(?:.+!)?\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?$/i;
const MOST_SHOWN = 12;

const isSpent = ({ topic }: Input) => topic === "limits" || topic === "funding";

export function styleOf({ formats, decimalMark, model }: Reading, input: Input): AmountStyle {
  const isBudget = input.holds === "money" && isSpent(input);
  return { format: formatOfInput(formats, input), decimalMark, size: model && isBudget ? totalCost(model) : undefined };
}

export const AWAITS_UNIT =
  "An amount can be typed here once the projects' figures are chosen, since it is in their unit.";

/** Whether it is still being asked which of the table's columns an amount is set against. */
export function awaitsUnit({ table, inputs, questions }: Reading, input: Input): boolean {
  const sources: InputName[] = isSpent(input)
    ? ["Outlays", "CashFlows"]
    : [...VALUE_COLUMNS, "Means", "CashFlows", "Inflows"];
  const isKnown = inputs.some(({ name, state }) => sources.includes(name) && state !== "missing");
  const isAsked = questions.some(({ answers }) =>
    answers.some(({ choices }) => sources.some((name) => choices.set?.[name])),
  );
  return input.holds === "money" && table !== null && !isKnown && isAsked;
}

export function totalCost(model: Model): number {
  return sumOf(outlaysOf(model).map(({ use }) => sumOf([...use].map(Math.abs))));
}

/**
 * Reads what was typed for an input. People type "1,500" for one amount, so only a semicolon separates numbers,
 * and each is passed on in plain digits.
 */
export function typedValue(text: string, input: Input, style: AmountStyle): TypedValue {
  const { form, holds, bounds } = input;
  const trimmed = text.trim();
  if (trimmed === "") return { value: null, echo: null, problem: null };
  if (isWordFor(input.name as InputName, trimmed)) return { value: trimmed, echo: null, problem: null };
  const parts = trimmed
    .split(";")
    .map((part) => (holds === "money" ? typedAmount(part, style) : typedNumber(part, style.decimalMark)));
  const numbers = parts.flatMap(({ value }) => value ?? []);
  const areNumbers = numbers.length === parts.length;
  const doubt = parts.find(({ problem }) => problem !== null)?.problem;
  // "GBP500" is also the address of a cell, far from any table.
  if (!areNumbers && !doubt && RANGE.test(trimmed)) return { value: trimmed, echo: null, problem: null };

  const refuse = (wanted: string) => ({ value: null, echo: null, problem: `Type ${wanted}.` });
  if (!takesNumbers(input)) return refuse("a range, such as D2:D10");
  if (holds === "periods") return refuse("a period, such as 2029 or FY29, or its number from 1");
  if (doubt) return { value: null, echo: null, problem: doubt };
  const wanted = bounds?.wanted ?? (holds === "money" ? "an amount, such as 1500 or 2.7m" : "a number");
  if (!areNumbers) return refuse(wanted + (form === "series" ? ", with a semicolon between several" : ""));
  if (numbers.length > 1 && form !== "series") return refuse("one number");
  if (!numbers.every((number) => isWithin(number, bounds))) return refuse(wanted);
  const isAmple = style.size && numbers.every((number) => number > style.size!);
  const echo = `Read as ${numbersText(numbers, input, style)}${isAmple ? ", which is more than all the projects cost" : ""}.`;
  return { value: numbers.join(";"), echo, problem: null };
}

export function numbersText(numbers: number[], { holds }: Input, style: AmountStyle): string {
  const textOf = (number: number) => (holds === "share" ? `${formatNumber(100 * number, 12)}%` : echoOf(number, style));
  return listOf(numbers.map(textOf), MOST_SHOWN);
}

export function takesNumbers({ form, holds, orOneNumber }: Input): boolean {
  return holds !== "labels" && (form === "number" || form === "series" || orOneNumber === true);
}

function isWithin(number: number, bounds: Bounds | undefined): boolean {
  const { least = -Infinity, above = -Infinity, most = Infinity, below = Infinity } = bounds ?? {};
  return number >= least && number > above && number <= most && number < below;
}

/** What to say under an empty field: the unit that a bare number is taken in, and how to type several. */
export function hintFor(reading: Reading, input: Input): string | undefined {
  if (input.holds === "share") return "Such as 8%.";
  if (measureParts(input.name)) return "One number for every period, or one for each, such as 30; 30; 25.";
  const style = styleOf(reading, input);
  const example = echoOf(500 * shownStep(style.format), style);
  const unit = /\p{L}/u.test(example) ? [`500 is read as ${example}.`] : [];
  const costs = reading.table?.columns.filter((column) => column.input === "Outlays" || column.input === "CashFlows");
  const isSeries = input.form === "series" && (input.name !== "Budgets" || !costs || costs.length > 1);
  return [...(isSeries ? ["One for each, such as 500; 600; 550."] : []), ...unit].join(" ") || undefined;
}
