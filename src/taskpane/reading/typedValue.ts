import { parseNumberText } from "../../sheet/numberText";
import type { Bounds, Input } from "../../reading/inputs/declaration";

/** `value` is in the form of `Choices.set`. Both parts are null while nothing is typed. */
export interface TypedValue {
  value: string | null;
  problem: string | null;
}

const RANGE = /^(?:.+!)?\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?$/i;

/**
 * Reads what was typed for an input. People type "1,500" for one amount, so only a semicolon separates numbers,
 * and each is passed on in plain digits.
 */
export function typedValue(text: string, { form, holds, bounds, orOneNumber }: Input): TypedValue {
  const trimmed = text.trim();
  if (trimmed === "") return { value: null, problem: null };
  const numbers = trimmed.split(";").map((part) => parseNumberText(part)?.values["."] ?? NaN);
  const areNumbers = numbers.every(Number.isFinite);
  // "GBP500" is also the address of a cell, far from any table.
  if (!areNumbers && RANGE.test(trimmed)) return { value: trimmed, problem: null };

  const refuse = (wanted: string) => ({ value: null, problem: `Type ${wanted}.` });
  if (!takesNumbers({ form, holds, orOneNumber })) return refuse("a range, such as D2:D10");
  const wanted = bounds?.wanted ?? (holds === "money" ? "an amount, such as 1,500" : "a number");
  if (!areNumbers) return refuse(wanted + adviceOn(trimmed, form === "series"));
  if (numbers.length > 1 && form !== "series") return refuse("one number");
  if (!numbers.every((number) => isWithin(number, bounds))) return refuse(wanted);
  return { value: numbers.join(";"), problem: null };
}

export function takesNumbers({ form, holds, orOneNumber }: Pick<Input, "form" | "holds" | "orOneNumber">): boolean {
  return holds !== "labels" && (form === "number" || form === "series" || orOneNumber === true);
}

function adviceOn(text: string, takesSeveral: boolean): string {
  if (!text.includes(",")) return "";
  return `, with a point for decimals${takesSeveral ? " and a semicolon between amounts" : ""}`;
}

function isWithin(number: number, bounds: Bounds | undefined): boolean {
  const { least = -Infinity, above = -Infinity, most = Infinity, below = Infinity } = bounds ?? {};
  return number >= least && number > above && number <= most && number < below;
}
