import { areaAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { sequence } from "../cells/grid";
import { isWord, labelText } from "../cells/labels";
import type { Sheet } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { plainWords } from "../inputs/suggest";
import type { Figure } from "./captions";
import type { Column, ProjectTable } from "./columns";
import { areaAround } from "./findings";
import type { Findings } from "./findings";

const CODE = "usd|eur|gbp|chf|cad|aud|inr|jpy";
const SCALES: [RegExp, number][] = [
  [/\b(?:bn|billions?)\b|\p{Sc}b\b/u, 1e9],
  [/\b(?:crores?|cr)\b/, 1e7],
  [new RegExp(`(?:^|[^\\p{L}&]|\\b(?:${CODE}))(?:m|mm|mn|mio)\\b|\\bm(?:${CODE})\\b|\\bmillions?\\b`, "u"), 1e6],
  [/\b(?:lakhs?|lacs?)\b/, 1e5],
  [
    new RegExp(
      `(?:^|[^\\p{L}]|\\b(?:${CODE}))k\\b|\\bk(?:${CODE})\\b|\\bthousands?\\b|(?:^|[^\\d,.])000s?\\b|\\b1,?000s\\b`,
      "u",
    ),
    1e3,
  ],
  [new RegExp(`(?:^|[([])\\s*(?:\\p{Sc}|${CODE})\\s*(?:$|[)\\]])`, "u"), 1],
];
const CURRENCY = new RegExp(`[$£€¥₹]|\\b[km]?(${CODE})(?=[km]?\\b)`);
const SYMBOLS: Partial<Record<string, string>> = {
  usd: "$",
  cad: "$",
  aud: "$",
  gbp: "£",
  eur: "€",
  jpy: "¥",
  inr: "₹",
};
/** Such as "All figures in £000" or "Capital plan ($m)", but not "Up to £5m". */
const UNIT_NOTE =
  /\b(?:figures|amounts|values|costs|money|units?|all)\b\D*(?:000s?)?\D*$|\((?:\D{1,14}|\D{1,4}000s?)\)$/i;
const NOTE_REACH = 8;
const OF_THE_NPV: InputName[] = ["NPV", "NPVLow", "NPVHigh", "StdDevs", "FailureNPV"];

/** What the sheet says of an amount's unit. Null where it does not say. */
export interface Unit {
  scale: number | null;
  currency: string | null;
}

export function unitIn(text: string): Unit {
  const words = text.toLowerCase().replaceAll("_", " ");
  const match = CURRENCY.exec(words);
  const currency = match && (match[1] ?? match[0]);
  return {
    scale: SCALES.find(([pattern]) => pattern.test(words))?.[1] ?? null,
    currency: currency && (SYMBOLS[currency] ?? currency),
  };
}

/** In the format `0.0,"m"` each comma after the digits shows a thousandth of the cell's number. */
function unitOfFormat(format: string | null): Unit {
  const [, commas = "", suffix = ""] = /[0#](,*) ?(?:\\ )?["\\] ?(\p{L}+)/u.exec(format ?? "") ?? [];
  const { scale } = unitIn(suffix);
  return { scale: scale && scale / 1000 ** commas.length, currency: null };
}

function firstSaid(units: Unit[]): Unit {
  return {
    scale: units.find(({ scale }) => scale)?.scale ?? null,
    currency: units.find(({ currency }) => currency)?.currency ?? null,
  };
}

/** A column's unit is in its header or its format, or else in a note over the table. */
export function unitOfColumn({ sheet, headerRows, projectRows }: ProjectTable, column: Column): Unit {
  const corner = sheet.area(headerRows.at(0) ?? projectRows[0], column.index);
  const upright = sheet.turned ? sheet.turn() : sheet;
  const notes = sequence(Math.min(corner.row, NOTE_REACH)).flatMap((row) => {
    const cells = sequence(NOTE_REACH).flatMap((c) => upright.cell(row, c) ?? []);
    return cells.every(isWord) ? cells.map(labelText).filter((text) => UNIT_NOTE.test(text)) : [];
  });
  const format = unitOfFormat(sheet.format(projectRows[0], column.index));
  return firstSaid([unitIn(column.header), format, ...notes.map(unitIn)]);
}

/** The unit of some figures is in their caption, in a cell at either end of them, or in their format. */
export function unitOfFigures(sheet: Sheet, caption: string, figures: Figure[]): Unit {
  const [first, last] = [figures[0].area, figures[figures.length - 1].area];
  const beside = [sheet.cell(first.row, first.column - 1), sheet.cell(last.row, last.column + 1)]
    .filter((cell) => isWord(cell) && plainWords(labelText(cell)) === "")
    .map(labelText);
  return firstSaid([...[caption, ...beside].map(unitIn), unitOfFormat(sheet.format(first.row, first.column))]);
}

export function differ<T>(a: T | null, b: T | null): boolean {
  return a !== null && b !== null && a !== b;
}

/** Columns that are added to each other must share a unit. An NPV need not share the costs', unless failure loses them. */
export function checkUnits(table: ProjectTable, findings: Findings): void {
  for (const input of ["RiskTolerance", "DownsideFloor"] as const) {
    const [caption, area, npv] = [
      findings.found.get(input)?.header,
      findings.areasOf(input).at(0),
      findings.columnsOf("NPV", table).at(0),
    ];
    if (caption && area && npv) checkUnitOf(caption, area, npv, table, findings);
  }
  const losesCost = findings.has("SuccessChance") && !findings.has("FailureNPV");
  const spent: InputName[] = ["Outlays", "Inflows", "CashFlows"];
  for (const inputs of losesCost ? [[...spent, ...OF_THE_NPV]] : [spent, OF_THE_NPV]) {
    const columns = inputs.flatMap((input) => findings.columnsOf(input, table));
    const scales = columns.map((column) => unitOfColumn(table, column).scale);
    const first = scales.findIndex((scale) => scale !== null);
    const other = scales.findIndex((scale) => first >= 0 && differ(scale, scales[first]));
    if (other < 0) continue;
    const [a, b] = [first, other].map((k) => quote(columns[k].header));
    const message = `${b} is in another unit than ${a}, and the two are added together. Put both in one unit, and head them so.`;
    // A workbook with names may have been solved before, so it is told and not stopped.
    const isNamed = inputs.every((input) => !findings.found.has(input));
    (isNamed ? findings.warnings : findings.problems).push({
      message,
      address: areaAddress(areaAround(table, [columns[other]])),
    });
  }
}

/** An amount that is compared with a column's sum must be in that column's unit. */
export function checkUnitOf(
  caption: string,
  area: Area,
  column: Column,
  table: ProjectTable,
  findings: Findings,
): void {
  if (!differ(unitIn(caption).scale, unitOfColumn(table, column).scale)) return;
  const message = `${quote(caption)} is in another unit than ${quote(column.header)}. Put both in one unit, and label them so.`;
  findings.problems.push({ message, address: areaAddress(area) });
}
