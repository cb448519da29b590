import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { quote } from "../../sheet/phrases";
import type { Area, DefinedName, NameBinding, NameTarget } from "../../sheet/port";
import type { Sheets, Span } from "../cells/sheet";
import type { NameToStore } from "../choices";
import { definedName, describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { readStructure } from "../structure/namedTable";
import { ROWS_AROUND } from "../structure/reports";
import type { Places } from "../structure/namedTable";
import type { ProjectTable } from "./columns";
import { areasOf } from "./findings";
import type { Finding, Findings, Place } from "./findings";

/** From the headers to the last project. With the headers inside, a row inserted before the first project is too. */
export function rowsOfTable({ headerRows, projectRows, firstRow, lastRow }: ProjectTable): Span {
  return { first: firstRow ?? headerRows.at(0) ?? projectRows[0], last: lastRow };
}

function areasAt(place: Place, table: ProjectTable | null, rows: Span | null): Area[] {
  if ("areas" in place) return place.areas;
  return "columns" in place && table && rows ? areasOf(table, place.columns, rows.first, rows.last) : [];
}

/** What was found or given, as the names that it would have. So it is read just as it will be once they are stored. */
export function asNames(findings: Findings, table: ProjectTable | null, sheets: Sheets): DefinedName[] {
  const targetOf = (place: Place): NameTarget => {
    if ("numbers" in place) {
      const binding = numbersBinding(place.numbers);
      return "formula" in binding ? { kind: "unreadable", ...binding } : { kind: "constant", value: binding.constant };
    }
    const parts = areasAt(place, table, table && rowsOfTable(table)).map((area) => ({
      area,
      cells: sheets.get(area.sheet).cellsIn(area),
    }));
    return parts.length === 1 ? { kind: "range", ...parts[0] } : { kind: "areas", parts };
  };
  return [...findings.found].map(([input, { place }]) => ({
    name: definedName(input),
    scope: null,
    target: targetOf(place),
  }));
}

function numbersBinding(numbers: number[]): { constant: number } | { formula: string } {
  return numbers.length === 1 ? { constant: numbers[0] } : { formula: `={${numbers.join(",")}}` };
}

/** How messages name an input that has no defined name. */
export function titleOf(input: InputName, { place, header }: Finding, table: ProjectTable | null): string {
  if (!header) return quote(describeInput(input).label);
  if (!("columns" in place)) return quote(header);
  return `${table?.sheet.turned ? "Row" : "Column"}${place.columns.length > 1 ? "s" : ""} ${quote(header)}`;
}

/** The names that make a reading the workbook's own. An output that was merely found is never among them. */
export function namesToStore(findings: Findings, table: ProjectTable | null, sheets: Sheets): NameToStore[] {
  const rows =
    table &&
    (findings.found.has("Projects") ? rowsWithRoom(findings, table, sheets) : rowsLikeProjects(findings, table));
  const bindingOf = (place: Place): NameBinding => {
    if ("numbers" in place) return numbersBinding(place.numbers);
    const areas = areasAt(place, table, rows);
    return areas.length === 1 ? areas[0] : areas;
  };
  const stored = [...findings.found].filter(
    ([input, { how }]) => how === "set" || describeInput(input).topic !== "outputs",
  );
  const removed = [...findings.absent].filter((input) => findings.named.has(input));
  // With the projects last, a failure halfway leaves a workbook in which the rest is found again.
  stored.sort(([a], [b]) => Number(a === "Projects") - Number(b === "Projects"));
  return [
    ...removed.map((input) => ({ name: definedName(input), binding: null })),
    ...stored.map(([input, { place }]) => ({ name: definedName(input), binding: bindingOf(place) })),
  ];
}

/** A column that is added to a named table reaches as far as its projects' range does. */
function rowsLikeProjects({ named }: Findings, table: ProjectTable): Span {
  const spans = [rowsOfTable(table), ...(named.get("Projects") ?? []).map((area) => table.sheet.rowsOf(area))];
  return { first: spans[0].first, last: Math.max(...spans.map(({ last }) => last)) };
}

/**
 * Rows that will take in projects added later. They run on over the blank rows under the table and into the first
 * that is filled, because Excel stretches a name only over rows inserted inside it. That row is read as the foot.
 */
function rowsWithRoom(findings: Findings, table: ProjectTable, sheets: Sheets): Span {
  const tight = rowsOfTable(table);
  const { sheet } = table;
  const columns = [...findings.found.values()].flatMap(({ place }) => ("columns" in place ? place.columns : []));
  const furthest = Math.min(
    tight.last + LIMITS.projects,
    (sheet.turned ? SHEET_COLUMNS : SHEET_ROWS) - 1 - ROWS_AROUND,
  );
  let filled = tight.last + 1;
  while (filled < furthest && columns.every(({ index }) => sheet.cell(filled, index) === null)) filled++;

  const readingOf = (rows: Span) => {
    const places: Places = new Map([...findings.named].filter(([input]) => !findings.absent.has(input)));
    for (const [input, { place }] of findings.found) places.set(input, areasAt(place, table, rows));
    const structure = readStructure(places, sheets, definedName);
    return (
      structure &&
      JSON.stringify([structure.projectRows, [...structure.columns], structure.problems, structure.warnings.length])
    );
  };
  const expected = readingOf(tight);
  const roomy = [filled, filled - 1].map((last) => ({ first: tight.first, last }));
  return roomy.find((rows) => expected !== null && readingOf(rows) === expected) ?? tight;
}
