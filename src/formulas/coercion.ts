import { quote } from "../sheet/phrases";
import type { Cell } from "../sheet/port";
import { WRONG_TYPE, isErrorCell, unreadable } from "./scalar";
import type { ErrorCell, Unreadable } from "./scalar";

const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const TYPE_ORDER = ["number", "string", "boolean"];
const alphabet = new Intl.Collator("en", { sensitivity: "accent" });

/** Null for any text but digits with a decimal point. */
export function plainNumber(text: string): number | null {
  return PLAIN_NUMBER.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : null;
}

/** Excel may take such text as "1,5", "$3" or "1 May 2030" for a number, depending on the computer's region. */
export function mayBeNumber(text: string): boolean {
  const withoutMonths = text.replace(/\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/gi, "");
  return /\d/.test(text) && !/\p{L}/u.test(withoutMonths);
}

export function regionalText(text: string): Unreadable {
  return unreadable(`uses the text ${quote(text)} as a number, which regions read differently. Type it as a number.`);
}

export function toNumber(cell: Cell): number | ErrorCell | Unreadable {
  if (isErrorCell(cell)) return cell;
  if (typeof cell !== "string") return Number(cell);
  return plainNumber(cell) ?? (mayBeNumber(cell) ? regionalText(cell) : WRONG_TYPE);
}

export function toText(cell: Exclude<Cell, ErrorCell>): string {
  if (typeof cell === "string") return cell;
  return cell === null ? "" : String(typeof cell === "number" ? toShownDigits(cell) : cell).toUpperCase();
}

export function toBoolean(cell: Cell): boolean | ErrorCell {
  if (isErrorCell(cell)) return cell;
  if (typeof cell !== "string") return Boolean(cell);
  return /^(true|false)$/i.test(cell) ? cell.toLowerCase() === "true" : WRONG_TYPE;
}

export function finite(result: number): number | ErrorCell {
  return Number.isFinite(result) ? result + 0 : { error: "#NUM!" };
}

/** Excel compares and rounds numbers at 15 significant digits. */
export function toShownDigits(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** Excel's order: numbers, then text in any letter case, then FALSE and TRUE. A blank is the other side's nothing. */
export function compareCells(left: Exclude<Cell, ErrorCell>, right: Exclude<Cell, ErrorCell>): number {
  const nothingLike = (other: Cell) => (typeof other === "string" ? "" : typeof other === "boolean" ? false : 0);
  const [a, b] = [left ?? nothingLike(right), right ?? nothingLike(left)];
  if (typeof a !== typeof b) return TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b);
  if (typeof a !== "string" || typeof b !== "string") return toShownDigits(Number(a)) - toShownDigits(Number(b));
  return a.toLowerCase() === b.toLowerCase() ? 0 : alphabet.compare(a, b) || (a < b ? -1 : 1);
}

export const COMPARISONS = new Map<string, (order: number) => boolean>([
  ["=", (order) => order === 0],
  ["<>", (order) => order !== 0],
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

/** Matches text with the wildcards * and ?, which ~ escapes. A regular expression could take exponential time. */
export function matchesPattern(pattern: string, text: string): boolean {
  const letters = text.toLowerCase();
  if (!/[*?~]/.test(pattern)) return pattern.toLowerCase() === letters;
  const parts = pattern.toLowerCase().match(/~[*?~]|[^]/g) ?? [];
  let [part, letter, star, resume] = [0, 0, -1, 0];
  while (letter < letters.length) {
    if (parts[part] === "*") [star, resume] = [part++, letter];
    else if (parts[part] === "?" || parts[part]?.at(-1) === letters[letter]) [part, letter] = [part + 1, letter + 1];
    else if (star >= 0) [part, letter] = [star + 1, ++resume];
    else return false;
  }
  return parts.slice(part).every((rest) => rest === "*");
}
