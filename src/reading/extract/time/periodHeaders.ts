import { Labels, labelText, roughNumber } from "../../../sheet/labels";
import {
  isDateSerial,
  isSeries,
  periodKey,
  periodLabel,
  periodLabelsOf,
  periodOf,
  readableLabel,
} from "../../../sheet/periods";
import { quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { INPUTS, definedName } from "../../inputs/inputs";
import type { Block } from "../ranges/block";
import { Source } from "../source";

/** Refuses a range of periods that has caught a column of something else, such as a low estimate or an IRR. */
export function checkColumnsArePeriods({ notes }: Source, table: Block): void {
  const { grid, columns } = table;
  const headers = table.headers;
  if (columns.length < 2) return;
  const othersArePeriods = headers.some((header) => periodLabel(header) !== null);
  headers.forEach((header, k) => {
    if (periodLabel(header) !== null) return;
    const meant = INPUTS.find(
      ({ name, topic }) => grid.means(header, name) && (topic === "risk" || (othersArePeriods && name === "NPV")),
    )?.name;
    if (meant === grid.input || (!meant && !grid.means(header, "ratio"))) return;
    const remedy = meant
      ? `Leave it out of the range, and name it ${definedName(meant)}.`
      : "Leave it out of the range.";
    const message = `${grid.name} has a ${grid.turned ? "row" : "column"} for each period, but ${quote(header)} is not a period. ${remedy}`;
    notes.refuse(grid.input, message, grid.addressOf(table.rows[0], columns[k]));
  });
}

/** Discounting goes by position, so headers that run backwards or skip a period would be misread. */
export function checkPeriodsRunOn({ notes }: Source, table: Block): void {
  const periods = periodLabelsOf(table.headers) ?? [];
  const parsed = periods.map((label) => periodOf(label)!);
  const follows = (k: number) =>
    isDateSerial(periods[k])
      ? Number(periods[k]) > Number(periods[k - 1])
      : parsed[k].index === null || parsed[k].index - 1 === parsed[k - 1].index;
  const k = new Set(parsed.map(({ kind }) => kind)).size > 1 ? -1 : periods.findIndex((_, t) => t > 0 && !follows(t));
  if (k < 0) return;
  const { grid, rows, columns } = table;
  const message = `${grid.name} goes from ${quote(periods[k - 1])} to ${quote(periods[k])}. Give every period in order, with zeros where nothing flows.`;
  notes.refuse(grid.input, message, grid.addressOf(rows[0], columns[k]));
}

/** The budget period that a cell names: by its label, else by its number from 1. A text says why there is none. */
export function findBudgetPeriod(labels: string[], cell: Cell, readable = readableLabel): number | string | undefined {
  const exact = new Labels(labels).find(readable(labelText(cell)));
  if (exact !== undefined) return exact;
  const period = periodLabel(cell) === null ? null : periodOf(labelText(cell));
  const alike = labels.flatMap((label, t) => (period && periodKey(label) === period.key ? [t] : []));
  const ordinal = roughNumber(cell) ?? (period?.kind === "ordinal" ? (period.index ?? NaN) : NaN);
  const counted = Number.isInteger(ordinal) && ordinal >= 1 && ordinal <= labels.length ? ordinal - 1 : undefined;
  if (alike.length !== 1) return counted;
  if (counted === undefined || counted === alike[0]) return alike[0];
  return `${quote(labelText(cell))} could be ${quote(labels[counted])}, counting from 1, or ${quote(labels[alike[0]])}. Type the period's whole label.`;
}

/** Like `findBudgetPeriod`, but the period may lie before the first budget, at a place below 0, or after the last. */
export function placeOfPeriod(labels: string[], cell: Cell, readable = readableLabel): number | string | undefined {
  const within = findBudgetPeriod(labels, cell, readable);
  if (within !== undefined || labels.length === 0) return within;
  const text = labelText(cell);
  const periods = labels.map((label) => ({ period: periodOf(label) }));
  const first = isSeries(periods) ? periods[0].period : null;
  // Only a calendar year holds a date beyond doubt: a financial year may be named after either end.
  const year = /^\d{4}$/.test(labels[0]) && /^(?:\d\d? \w+ (\d{4})|(\d{4})-\d\d-\d\d.*)$/.exec(readable(text));
  const period = periodOf(year ? (year[1] ?? year[2]) : text);
  if (period?.index == null || period.label === null) return undefined;
  if (period.kind !== "ordinal")
    return first?.index != null && first.kind !== "ordinal" ? period.index - first.index : undefined;
  const start = first?.kind === "ordinal" && !/^\d+$/.test(text) ? (first.index ?? 1) : 1;
  return period.index >= start ? period.index - start : undefined;
}

/** The label of a period, which may lie after the last budget. */
export function labelOfPeriod(labels: string[], place: number): string {
  if (place < labels.length) return labels[place];
  const last = labels.at(-1) ?? "";
  const runsOn = isSeries(labels.map((label) => ({ period: periodOf(label) }))) && periodOf(last)?.index != null;
  const later = (digits: string) => String(Number(digits) + place + 1 - labels.length).padStart(digits.length, "0");
  return runsOn ? last.replace(/\d+/g, later) : String(place + 1);
}
