import { parseArea } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { labelKey, nearMiss } from "../cells/labels";
import { parseNumberText } from "../../sheet/numberText";
import type { Choices } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { plainWords } from "../inputs/suggest";
import type { Column, ProjectTable } from "./columns";
import { headerOfAll } from "./findings";
import type { Findings, Place } from "./findings";
import { inTimeOrder, isSeries, withoutPeriod } from "./periods";

/** The sheets that a typed range may name, and the one that it means where it names none. */
export interface SheetNames {
  all: string[];
  home: string | null;
}

export function givenInputs({ set = {} }: Choices): [InputName, string][] {
  return Object.entries(set).flatMap(([input, text]) =>
    text === undefined ? [] : [[input as InputName, text.trim()]],
  );
}

/** One range or several, such as `D2:D10` or `'My plan'!B2:B9,'My plan'!D2:D9`. Null for anything else. */
export function parseRanges(text: string, { all, home }: SheetNames): Area[] | null {
  const areas = (text.replace(/^=/, "").match(/(?:'[^']*'|[^,'])+/g) ?? []).map((part) => {
    const isLocal = !part.includes("!");
    const area = parseArea(isLocal ? `here!${part.trim()}` : part.trim());
    const sheet = isLocal ? home : all.find((name) => name.toLowerCase() === area?.sheet.toLowerCase());
    return area && sheet && /[a-z]/i.test(part) ? { ...area, sheet } : null;
  });
  return areas.length > 0 && areas.every((area) => area !== null) ? areas : null;
}

/** Reads what the analyst gave for each input: a header, numbers or a range. An empty text means that there is none. */
export function takeGiven(choices: Choices, table: ProjectTable | null, sheets: SheetNames, findings: Findings): void {
  for (const [input, text] of givenInputs(choices)) {
    if (text === "") {
      findings.absent.add(input);
      continue;
    }
    const place = placeOf(input, text, table, sheets);
    if (typeof place === "string")
      findings.problems.push({ message: `${input} was given as ${quote(text)}, ${place}`, address: null });
    else
      findings.found.set(input, { place, how: "set", header: "columns" in place ? headerOfAll(place.columns) : null });
  }
}

/** The place, or why there is none. */
function placeOf(input: InputName, text: string, table: ProjectTable | null, sheets: SheetNames): Place | string {
  const { form, orOneNumber } = describeInput(input);
  const isColumn = form.startsWith("column");
  const numbers = parseNumbers(text, form === "number" || Boolean(orOneNumber));
  const columns = table && isColumn && !(orOneNumber && numbers) ? columnsHeaded(text, table) : null;
  if (columns && typeof columns !== "string") return { columns };
  if (columns) return columns;
  if (numbers) return { numbers };
  const areas = parseRanges(text, sheets);
  if (areas) {
    const whole = table && isColumn ? wholeColumns(areas, table) : null;
    return whole ? { columns: whole } : { areas };
  }
  if (!isColumn)
    return "which is neither a number nor a range of this workbook. Give a number such as 20700 or 8%, numbers separated by commas, or a range such as B12:D12.";
  const headers = table?.columns.map(({ header }) => header).filter(Boolean) ?? [];
  const meant = nearMiss(text, headers);
  const remedy = meant
    ? `Did you mean ${quote(meant)}?`
    : headers.length > 0
      ? `The headers are ${listOf(headers.map(quote), 20)}.`
      : "Give a range such as D2:D10.";
  return `which is neither a header of the table nor a range of this workbook. ${remedy}`;
}

/** A comma parts numbers, unless only one is wanted or a space or semicolon does the parting. */
function parseNumbers(text: string, isOne: boolean): number[] | null {
  const isGrouped = /^[1-9]\d{0,2}(?:,\d{3})+$/.test(text) && /,0/.test(text);
  const parts = /;|, /.test(text) ? text.split(/;|, /) : isOne || isGrouped ? [text] : text.split(",");
  const numbers = parts.map((part) => {
    const values = parseNumberText(part)?.values;
    return values?.["."] ?? values?.[","] ?? NaN;
  });
  return numbers.every(Number.isFinite) ? numbers : null;
}

/** "20,700" is one budget and not two, unless there are as many periods as it has parts. */
export function rejoinThousands(choices: Choices, findings: Findings, periodCount: number): void {
  const text = choices.set?.Budgets?.trim() ?? "";
  const place = findings.found.get("Budgets")?.place;
  if (!place || !("numbers" in place) || !/^\D?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)) return;
  const hasLeadingZero = /,0/.test(text);
  if (hasLeadingZero || (periodCount > 0 && place.numbers.length !== periodCount))
    place.numbers = parseNumbers(text, true) ?? place.numbers;
}

/** The columns that one header names, or several headers separated by commas, or the stem of a series such as "Capex". */
function columnsHeaded(text: string, table: ProjectTable): Column[] | string | null {
  const headed = (name: string) => {
    const exact = table.columns.filter(({ header }) => labelKey(header) === labelKey(name));
    return exact.length > 0 ? exact : table.columns.filter(({ aliases }) => aliases.includes(labelKey(name)));
  };
  const matches = headed(text).length > 0 ? [headed(text)] : text.split(",").map(headed);
  if (matches.every(({ length }) => length === 1)) return matches.flat();
  const series = table.columns.filter(
    ({ header, period }) => period && plainWords(withoutPeriod(header)) === labelKey(text),
  );
  if (series.length > 0 && isSeries(series)) return inTimeOrder(series);
  return matches.every(({ length }) => length > 0)
    ? `which heads more than one ${table.sheet.columnWord}. Give its range instead, such as D2:D10.`
    : null;
}

/** The table's columns, if the areas take in every project of each and lie on nothing else. */
function wholeColumns(areas: Area[], { sheet, columns, projectRows, label }: ProjectTable): Column[] | null {
  const found = areas.flatMap((area) => {
    const [rows, span] = [sheet.rowsOf(area), sheet.columnsOf(area)];
    const isWhole =
      area.sheet === sheet.name && rows.first <= projectRows[0] && rows.last >= projectRows[projectRows.length - 1];
    const inside = columns.filter(({ index }) => index >= span.first && index <= span.last);
    if (!isWhole || inside.length !== span.last + 1 - span.first) return [null];
    return inside.length > 1 ? inside.filter((column) => column !== label) : inside;
  });
  return found.every((column) => column !== null) ? found : null;
}
