import { quote } from "../../../sheet/phrases";
import { saysTotal } from "../../cells/labels";
import type { Source } from "../../cells/source";

import type { Table } from "../../layout/table";
import { definedName, describeInput } from "../inputs";
import { inputsForHeader, plainWords } from "../suggest";
import { isDateSerial, periodIn, periodsIn } from "./periods";

export function isTotalHeader(header: string): boolean {
  return (
    saysTotal(header) ||
    (periodIn(header) === null && /^total\b|\btotal$|^all (years|periods)$/.test(plainWords(header)))
  );
}

/** Refuses a range of periods that has caught a column of something else, such as a low estimate or an IRR. */
export function checkColumnsArePeriods({ notes }: Source, table: Table): void {
  const { grid, columns } = table;
  const headers = table.headers;
  if (columns.length < 2) return;
  const othersArePeriods = headers.some((header) => periodIn(header) !== null);
  headers.forEach((header, k) => {
    if (periodIn(header) !== null) return;
    const meant = inputsForHeader(header).find(
      (input) => describeInput(input).topic === "risk" || (othersArePeriods && input === "NPV"),
    );
    if (meant === grid.input || (!meant && !/^(m?irr|roi|payback)\b/.test(plainWords(header)))) return;
    const remedy = meant
      ? `Leave it out of the range, and name it ${definedName(meant)}.`
      : "Leave it out of the range.";
    const message = `${grid.name} has a ${grid.turned ? "row" : "column"} for each period, but ${quote(header)} is not a period. ${remedy}`;
    notes.refuse(grid.input, message, grid.addressOf(table.rows[0], columns[k]));
  });
}

/** Discounting goes by position, so headers that run backwards or skip a period would be misread. */
export function checkPeriodsRunOn({ notes }: Source, table: Table): void {
  const periods = periodsIn(table.headers) ?? [];
  const numbers = periods.map((period) => Number(period.replace(/^\D+/, "")));
  const kinds = new Set(periods.map((period) => period.replace(/\d+/g, "").trim().toLowerCase()));
  if (kinds.size > 1 || numbers.some(Number.isNaN) || /^[qh]$/.test([...kinds][0] ?? "")) return;
  const follows = (k: number) =>
    isDateSerial(periods[k]) ? numbers[k] > numbers[k - 1] : numbers[k] === numbers[k - 1] + 1;
  const k = periods.findIndex((_, t) => t > 0 && !follows(t));
  if (k < 0) return;
  const { grid, rows, columns } = table;
  const message = `${grid.name} goes from ${quote(periods[k - 1])} to ${quote(periods[k])}. Give every period in order, with zeros where nothing flows.`;
  notes.refuse(grid.input, message, grid.addressOf(rows[0], columns[k]));
}
