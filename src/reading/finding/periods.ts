import type { Cell } from "../../sheet/port";
import { isWord, labelText } from "../cells/labels";
import { remembered } from "../cells/remembered";
import { plainWords } from "../inputs/suggest";
import { arePeriods } from "../structure/cellKinds";

const MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
const MONTH_NAME = new RegExp(`\\b(?:${MONTH})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\b`);
const NOW = /\b(?:now|today)\b/;
const PERIOD_WORDS = /^(?:(?:end|start|of|fiscal|year|yr|period|time|fy|cy|[tyqh]|st|nd|rd|th|now|today) ?)*$/;
const SPELT = ["zero", "one|first", "two|second", "three|third", "four|fourth", "five|fifth", "six|sixth"].map(
  (spelt) => new RegExp(`\\b(?:year (?:${spelt})|(?:${spelt}) year)\\b`),
);
/** Rates, percentiles, thousands and footnote marks are no periods. */
const OTHER_NUMBERS = /[\d.,]+ ?%|\bp ?[159]0\b|\b[159]0th\b|(?:^|\D)(?:1[,.']?)?000(?:[,.']?000)?s?\b|\[\d\]|co2/g;

/** The period that a header or caption speaks of. */
export interface Period {
  /** "FY27" and "Capex 2027" share a key. */
  key: string;
  /** Its place in time, where one number gives that. */
  index: number | null;
}

function withDigits(text: string): string {
  return SPELT.reduce(
    (words, spelt, k) => words.replace(spelt, `year ${k}`),
    text.normalize("NFKC").toLowerCase().replaceAll("_", " "),
  );
}

export const periodOf = remembered((text): Period | null => {
  const words = withDigits(text).replace(OTHER_NUMBERS, " ");
  const numbers = (words.match(/\d+/g) ?? []).map((digits) =>
    Number(/^20\d\d$/.test(digits) ? digits.slice(2) : digits),
  );
  const month = MONTH_NAME.exec(words)?.[0];
  if (month && (numbers.length > 0 || month !== "may" || words.trim() === month)) {
    return { key: `${month.slice(0, 3)} ${numbers.join(" ")}`, index: null };
  }
  if (numbers.length === 0) return NOW.test(words) ? { key: "0", index: 0 } : null;
  const isSplitYear = numbers.length === 2 && numbers[1] === numbers[0] + 1 && /\d\d ?[/–-] ?\d\d/.test(words);
  if (numbers.length === 1 || isSplitYear) return { key: String(numbers[0]), index: numbers[0] };
  return { key: numbers.join(" "), index: null };
});

/** A header without its period, such as "Capex" of "Capex Jan 2027". */
export function withoutPeriod(text: string): string {
  if (!periodOf(text)) return text;
  // Textbooks head the flow of year 1 "C1".
  if (/^c ?\d\d?$/i.test(text.normalize("NFKC"))) return "";
  const words = withDigits(text)
    .replace(MONTH_NAME, " ")
    .replace(NOW, " ")
    .replace(/(\d)(?:st|nd|rd|th) year/, "$1");
  return PERIOD_WORDS.test(plainWords(words)) ? "" : words;
}

/** Such as "Year 1" or "FY27", with no other word. */
export function isPeriodText(cell: Cell): boolean {
  return isWord(cell) && periodOf(labelText(cell)) !== null && withoutPeriod(labelText(cell)) === "";
}

/** Whether cells are periods and no more: words such as "Year 1", or several successive numbers. */
export function areWholePeriods(cells: Cell[]): boolean {
  return cells.length > 0 && (cells.every(isPeriodText) || (cells.length > 1 && arePeriods(cells)));
}

/** In order of time, where every period has its place. Otherwise the order of the sheet stands. */
export function inTimeOrder<T extends { period: Period | null }>(items: T[]): T[] {
  if (items.some(({ period }) => period?.index === null)) return items;
  return [...items].sort((a, b) => (a.period?.index ?? -1) - (b.period?.index ?? -1));
}

/** Whether the items make one series: each of a period of its own, and none skipped. */
export function isSeries(items: { period: Period | null }[]): boolean {
  const periods = inTimeOrder(items).map(({ period }) => period);
  if (periods.includes(null) || new Set(periods.map((period) => period?.key)).size < periods.length) return false;
  const indices = periods.map((period) => period?.index ?? null);
  return indices.includes(null) || indices.every((index, k) => index === (indices[0] ?? 0) + k);
}
