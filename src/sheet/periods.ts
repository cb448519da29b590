import { isWord, labelKey, labelText, roughNumber } from "./labels";
import { plainWords } from "./plainWords";
import type { Cell } from "./port";
import { remembered } from "./remembered";

/** The serial numbers of 1 January 2000 and of the last day of 2099. */
const [FIRST_DATE, LAST_DATE] = [36_526, 73_050];
const SERIAL_OF_1970 = 25_569;
/** What a serial number lacks in a workbook that counts its dates from 1904. */
export const DAYS_TO_1904 = 1_462;
/** Days between the ends of months, quarters, half-years and years. */
const DATE_STEPS = [
  [28, 31],
  [89, 92],
  [181, 184],
  [365, 366],
];

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTH = new RegExp(`\\b(${MONTHS.join("|")})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\b`, "i");
const YEAR = "(?:19|20|21)\\d\\d(?:[/–-]\\d\\d(?:\\d\\d)?)?";
/** The longer forms come first, since most of them hold a year. */
const PHRASE = new RegExp(
  `\\b(?:${[
    "\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{4}",
    `[qh][1-4] ?(?:fy ?)?${YEAR}|${YEAR} ?[qh][1-4]`,
    `(?:${MONTHS.join("|")})[ -]${YEAR}`,
    "(?:fy|cy) ?\\d+(?:[/–-]\\d+)?",
    YEAR,
    "(?:year|yr|period|quarter|month|[yqht]) ?\\d+",
  ].join("|")})\\b`,
  "i",
);
const NOW = /\b(?:now|today)\b/;
const ONLY_TIME =
  /^(?:(?:end|start|of|fiscal|financial|years?|yr|periods?|time|fy|cy|[tyqh]|st|nd|rd|th|now|today|jahr|année|año|jaar|år|rok|anno) ?)*$/;
const SPELT = ["zero", "one|first", "two|second", "three|third", "four|fourth", "five|fifth", "six|sixth"].map(
  (spelt) => new RegExp(`\\b(?:year (?:${spelt})|(?:${spelt}) year)\\b`),
);
/** Rates, percentiles, thousands and footnote marks are no periods. */
const OTHER_NUMBERS = /[\d.,]+ ?%|\bp ?[159]0\b|\b[159]0th\b|(?:^|\D)(?:1[,.']?)?000(?:[,.']?000)?s?\b|\[\d\]|co2/g;

/** The period that a header, a caption or a cell speaks of. */
export interface Period {
  /** As typed: "2027" of "Capex 2027 (£000)". Null where a bare number only suggests a period, as in "Inflow 3". */
  label: string | null;
  /** "FY27", "2027/28" and "Capex 2027" share a key. */
  key: string;
  /** Its place in time, rising by 1 a period. Null where the text does not give that. */
  index: number | null;
  /** Only periods of one kind can be compared: "Year 1" may or may not be 2027. */
  kind: "year" | "split year" | "ordinal" | "other";
  /** How many such periods make a year, where the text says that it is more than one. */
  perYear: number;
}

function withDigits(text: string): string {
  const words = text.normalize("NFKC").toLowerCase().replaceAll("_", " ");
  return SPELT.reduce((sofar, spelt, k) => sofar.replace(spelt, `year ${k}`), words);
}

export const periodOf = remembered((text): Period | null => {
  if (isDateSerial(text)) return { label: text, key: isoDate(Number(text)), index: null, kind: "other", perYear: 1 };
  const label = /^\d{1,3}$/.test(text) ? text : (PHRASE.exec(text.replaceAll("_", " "))?.[0] ?? null);
  const words = withDigits(text).replace(OTHER_NUMBERS, " ");
  const digits = words.match(/\d+/g) ?? [];
  const numbers = digits.map((each) => Number(/^20\d\d$/.test(each) ? each.slice(2) : each));
  const other = (key: string, perYear = 1): Period => ({ label, key, index: null, kind: "other", perYear });

  const month = MONTH.exec(words)?.[1];
  if (month && (numbers.length > 0 || month !== "may" || words.trim() === month)) {
    return other([month, ...numbers].join(" "), 12);
  }
  if (numbers.length === 0) return NOW.test(words) ? { ...other("0"), index: 0, kind: "ordinal" } : null;
  if (label && /^\d{4}-\d\d-\d\d$/.test(label)) return other(label);
  const part = /(?:\b|\d)(q|h|quarter) ?([1-4])\b/.exec(words);
  if (part) {
    const year = numbers.filter((number) => number > 4);
    return other([part[2], ...year].join(" "), part[1] === "h" ? 2 : 4);
  }
  const isSplit = numbers.length === 2 && numbers[1] === numbers[0] + 1 && /\d\d ?[/–-] ?\d\d/.test(words);
  if (numbers.length > 1 && !isSplit) return other(numbers.join(" "));
  const isYear = digits[0]?.length === 4 || /[fc]y ?\d\d/.test(words);
  const kind = isSplit ? "split year" : isYear ? "year" : "ordinal";
  return { label, key: String(numbers[0]), index: numbers[0], kind, perYear: /month/.test(words) ? 12 : 1 };
});

/** The key of a label's period or numbers, so that "Outlay 2027" and 2027 agree. Empty when it has none. */
export function periodKey(cell: Cell): string {
  return periodOf(labelText(cell))?.key ?? "";
}

/** The period that a header names in so many words. */
export function periodLabel(cell: Cell): string | null {
  return periodOf(labelText(cell))?.label ?? null;
}

/** The periods that headers name, if each names a different one. */
export function periodLabelsOf(headers: string[]): string[] | null {
  const labels = headers.flatMap((header) => periodLabel(header) ?? []);
  return new Set(labels.map(labelKey)).size === headers.length ? labels : null;
}

/** The plain words of a header without its period: "capex" of "Capex Jan 2027", and none of "Year 1". */
export const withoutPeriod = remembered((text): string => {
  if (!periodOf(text)) return plainWords(text);
  // Textbooks head the flow of year 1 "C1".
  if (/^c ?\d\d?$/i.test(text.normalize("NFKC"))) return "";
  const spelt = withDigits(text) === text.toLowerCase() ? text : withDigits(text);
  const words = plainWords(spelt.replace(MONTH, " ").replace(/(\d)(?:st|nd|rd|th) year/i, "$1")).replace(NOW, "");
  return ONLY_TIME.test(words) ? "" : words.trim();
});

/** Such as "Year" or "Financial year": what stands over or beside periods. Units alone pass too. */
export function saysOnlyTime(text: string): boolean {
  return ONLY_TIME.test(withoutPeriod(text));
}

/** Such as "Year 1" or "FY27", with no other word. */
export function isPeriodText(cell: Cell): boolean {
  return isWord(cell) && periodOf(labelText(cell)) !== null && withoutPeriod(labelText(cell)) === "";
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

function wholeNumbers(cells: Cell[]): number[] | null {
  const values: number[] = [];
  for (const cell of cells) {
    const value = roughNumber(cell);
    if (value === undefined || !Number.isInteger(value)) return null;
    values.push(value);
  }
  return values;
}

function stepsBetween(values: number[], least: number, most: number): boolean {
  return values.every((value, k) => k === 0 || (value - values[k - 1] >= least && value - values[k - 1] <= most));
}

/** 1, 2, 3, … or 0, 1, 2, … */
export function isCounting(cells: Cell[]): boolean {
  const values = wholeNumbers(cells);
  return values !== null && (values[0] === 0 || values[0] === 1) && stepsBetween(values, 1, 1);
}

/** Successive years in any order, or evenly spaced dates, which arrive as serial numbers. */
export function isCalendar(cells: Cell[]): boolean {
  const values = wholeNumbers(cells)?.sort((a, b) => a - b);
  if (!values) return false;
  if (values[0] >= 1950 && values[0] <= 2150) return stepsBetween(values, 1, 1);
  const isDate = values.length > 2 && values[0] >= FIRST_DATE && values[0] <= LAST_DATE;
  return isDate && DATE_STEPS.some(([least, most]) => stepsBetween(values, least, most));
}

/** Successive years, ordinals or dates, in any order: the numbers that may head columns. */
export function arePeriods(cells: Cell[]): boolean {
  const values = cells.map((cell) => roughNumber(cell) ?? NaN).sort((a, b) => a - b);
  if (values.length === 0 || isCalendar(values) || isCounting(values)) return values.length > 0;
  const [first, second] = values;
  const isDatePair = values.length === 2 && first >= FIRST_DATE && second <= LAST_DATE;
  return isDatePair && isCalendar([first, second, 2 * second - first]);
}

export function isDateSerial(label: string): boolean {
  return /^\d{5}$/.test(label) && Number(label) >= FIRST_DATE && Number(label) <= LAST_DATE;
}

export function isDateFormat(format: string | null): boolean {
  return format !== null && /yy|mmm|d.m|m.d/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
}

const dateOf = (serial: number) => new Date((serial - SERIAL_OF_1970) * 86_400_000);

/** 2027-12-31. */
export function isoDate(serial: number): string {
  return dateOf(serial).toISOString().slice(0, 10);
}

/** Excel keeps a date as a serial number, which nobody would recognise as a period. */
export function readableLabel(label: string): string {
  return readableIn(label, false);
}

export function readableIn(label: string, dates1904: boolean): string {
  const serial = /^\d{5}$/.test(label) ? Number(label) + (dates1904 ? DAYS_TO_1904 : 0) : NaN;
  if (!isDateSerial(String(serial))) return label;
  const date = dateOf(serial);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** Whether a label speaks of time at all. */
export function soundsLikePeriod(cell: Cell): boolean {
  return (
    (periodLabel(cell) !== null && !/^\d{1,3}$/.test(labelText(cell))) ||
    /\b(years?|yr|periods?|quarter|month)\b/.test(labelKey(cell))
  );
}

/** A period that is only numbered reads "period 2" in a sentence, and a year reads "2027". */
export function periodName(label: string): string {
  return /^\d{1,3}$/.test(label) ? `period ${label}` : label;
}
