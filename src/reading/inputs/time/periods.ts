import { quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { Labels, labelKey, labelText, roughNumber } from "../../cells/labels";
import { numbersIn } from "../../layout/series";

/** The serial numbers of 1 January 2000 and of the last day of 2099. */
const [FIRST_DATE, LAST_DATE] = [36_526, 73_050];
const SERIAL_OF_1970 = 25_569;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const YEAR = "(?:19|20|21)\\d\\d(?:[/–-]\\d\\d(?:\\d\\d)?)?";
/** The longer forms come first, since most of them hold a year. */
const PERIOD_FORMS = [
  "\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{4}",
  `[qh][1-4] ?(?:fy ?)?${YEAR}|${YEAR} ?[qh][1-4]`,
  `(?:${MONTHS.join("|")})[ -]${YEAR}`,
  "(?:fy|cy) ?\\d+(?:[/–-]\\d+)?",
  YEAR,
  "(?:year|yr|period|quarter|month|[yqht]) ?\\d+",
];
const PERIOD_PHRASE = new RegExp(`\\b(?:${PERIOD_FORMS.join("|")})\\b`, "i");

export function isDateSerial(label: string): boolean {
  return /^\d{5}$/.test(label) && Number(label) >= FIRST_DATE && Number(label) <= LAST_DATE;
}

/** Excel keeps a date as a serial number, which nobody would recognise as a period. */
export function readableLabel(label: string): string {
  if (!isDateSerial(label)) return label;
  const date = new Date((Number(label) - SERIAL_OF_1970) * 86_400_000);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** The period that a header speaks of: "2027" for "Capex 2027 (£000)". Null if it names none. */
export function periodIn(header: string): string | null {
  if (isDateSerial(header) || /^\d{1,3}$/.test(header)) return header;
  return PERIOD_PHRASE.exec(header.replaceAll("_", " "))?.[0] ?? null;
}

/** The periods that headers speak of, if each names a different one. */
export function periodsIn(headers: string[]): string[] | null {
  const periods = headers.flatMap((header) => periodIn(header) ?? []);
  return new Set(periods.map(labelKey)).size === headers.length ? periods : null;
}

/** The budget period that a cell names: by its label, else by its number from 1. A text says why there is none. */
export function findBudgetPeriod(labels: string[], cell: Cell): number | string | undefined {
  const exact = new Labels(labels).find(readableLabel(labelText(cell)));
  if (exact !== undefined) return exact;
  const number = roughNumber(cell);
  const phrase = periodIn(labelText(cell));
  const digits = numbersIn(phrase);
  const alike = labels.flatMap((label, t) => (digits !== "" && numbersIn(label) === digits ? [t] : []));
  const ordinal = number ?? Number(/^(?:year|yr|period|[yt]) ?(\d+)$/i.exec(phrase ?? "")?.[1]);
  const counted = Number.isInteger(ordinal) && ordinal >= 1 && ordinal <= labels.length ? ordinal - 1 : undefined;
  if (alike.length !== 1) return counted;
  if (counted === undefined || counted === alike[0]) return alike[0];
  return `${quote(labelText(cell))} could be ${quote(labels[counted])}, counting from 1, or ${quote(labels[alike[0]])}. Type the period's whole label.`;
}
