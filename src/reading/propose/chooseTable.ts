import { labelKey, labelText } from "../../sheet/labels";
import { periodOf, saysOnlyTime, withoutPeriod } from "../../sheet/periods";
import { overlap } from "../cells/areas";
import { Sheet } from "../cells/sheet";
import { isText } from "../cells/signs";
import { areaAround, wordsOf } from "../cells/table";
import type { Choices } from "../choices";
import type { InputName } from "../inputs/inputs";
import { isNumbering } from "./fields";
import type { Field, List } from "./fields";
import { findTables } from "./findTables";
import type { Found } from "./findTables";
import { groupSeries } from "./series";
import { KEY_INPUTS, inputsForHeader, isCaption, saysBudget, saysFunds, totalWord } from "./suggest";

/** A table that has both costs and values scores at least this. */
const WHOLE = 20;
const SAMPLED_LABELS = 50;

export interface Ranked extends Found {
  score: number;
  isWhole: boolean;
}

/** How much a table looks like one of projects. `given` are the headers that the analyst gave for a cost or a value. */
function scoreOf(list: List, given: string[]): number {
  const { sheet, columns, label, projects } = list;
  const numeric = columns.filter((column) => column !== label && column.isNumeric);
  const periods = numeric.filter(({ isBarePeriod, suggests }) => isBarePeriod || suggests.includes("CashFlows"));
  const hasSeries = periods.length > 1 || groupSeries(numeric).some(({ length }) => length > 1);
  const suggests = (test: (input: InputName) => boolean) => numeric.some((column) => column.suggests.some(test));
  const hasCost = suggests((input) => input === "Outlays");
  const hasValue = suggests((input) => input !== "Outlays" && KEY_INPUTS.includes(input));
  const areFlows = periods.length > 1 && periods[0].numbers.some((value) => value < 0);
  const named = given.filter((what) =>
    numeric.some(
      ({ aliases, suggests }) => aliases.includes(what) && !suggests.some((input) => KEY_INPUTS.includes(input)),
    ),
  );
  const parts = Math.min(
    2,
    named.length + Number(hasCost) + Number(hasValue) + (areFlows ? 2 : Number(periods.length > 1)),
  );
  // Labels that are headers, captions or periods show a table that lies the other way, or one of something else.
  const texts = label.cells.slice(0, SAMPLED_LABELS).map(labelText);
  const isHeader = (text: string) =>
    given.includes(labelKey(text)) ||
    (inputsForHeader(text).some((input) => KEY_INPUTS.includes(input)) &&
      !/^(?:investment|capex|capital) ?\d+$/i.test(text));
  const isPeriod = (text: string) =>
    /\p{L}{2}|^20\d\d/u.test(text) && periodOf(text) !== null && withoutPeriod(text) === "";
  if (texts.filter((text) => isHeader(text) || isPeriod(text) || saysBudget(text)).length >= texts.length / 2) return 0;
  if (parts === 0 && numeric.filter(({ isDense }) => isDense).length < 2) return 0;
  const isTurnedRound = texts.some((text) => inputsForHeader(text).includes("NPV") && /npv|net present/i.test(text));
  const size = Math.min(projects.length, 100) / 100;
  // Periods with one more amount are likelier to be projects than periods alone, whatever their headers.
  const shape = hasSeries && parts < 2 ? 10 * (1 - parts) + Number(numeric.some(isAmount)) : 0;
  const score =
    10 * parts +
    shape +
    Number(hasCost) +
    Number(hasValue) +
    2 * Number(label.suggests.includes("Projects")) +
    Number(!label.isNumeric) +
    size -
    1.5 * Number(sheet.turned) -
    5 * Number(isTurnedRound);
  return parts < 2 && (holdsSettings(list) || liesAcross(list)) ? score / 1000 : score;
}

const isAmount = (field: Field) =>
  field.isNumeric && field.isDense && !field.period && !totalWord(field.header) && !isNumbering(field);
const SAYS_SETTINGS = /^(?:(?:key|general|model) )?(?:assumptions?|parameters?|inputs?|settings?|sources?)\b/i;

/** Whether a table's name, its first header or one of its labels shows a block of assumptions or of budgets. */
function holdsSettings({ sheet, label, columns }: List): boolean {
  const isSaid = (text: string) => SAYS_SETTINGS.test(text) || saysBudget(text) || saysFunds(text);
  const hasRate = label.cells
    .slice(0, SAMPLED_LABELS)
    .some((cell) => /^(?:inflation|tax|\w+ rate)$/.test(labelKey(cell)));
  const mayBeProjects = label.suggests.includes("Projects") && columns.some(isAmount);
  return !mayBeProjects && (isSaid(label.header) || isSaid(sheet.name) || hasRate);
}

/** Seen the wrong way round, a table has the projects' names among its figures, or their numbers for periods. */
function liesAcross({ sheet, rows, columns, headerRows, label }: List): boolean {
  const figures = columns.filter((column) => column !== label && column.isNumeric);
  const isWordy = (row: number) => figures.every(({ index }) => isText(sheet.cell(row, index)));
  const areNumbered = figures.every(({ header }) => /^\p{L}?\d{1,3}\.?(?: |$)/u.test(header));
  return (
    sheet.turned &&
    !saysOnlyTime(label.header) &&
    (areNumbered || headerRows.length > 1 || rows.some(({ row }) => isWordy(row)))
  );
}

/** The tables of a sheet, the likeliest first. Of two readings of the same cells, only the likelier is kept. */
export function rankTables(sheet: Sheet, { set = {} }: Choices): Ranked[] {
  const given = KEY_INPUTS.flatMap((input) => set[input]?.split(",", 1).concat(set[input]).map(labelKey) ?? []);
  const rank = (view: Sheet) =>
    findTables(view).map((found) => {
      const score = scoreOf(found.list, [...new Set(given)]);
      return { ...found, score, isWhole: score >= WHOLE };
    });
  const down = rank(sheet);
  // A long list that has costs and values is not worth looking at sideways.
  const isSettled = down.some(({ isWhole, list }) => isWhole && list.projects.length > SAMPLED_LABELS);
  const scored = [...down, ...(isSettled ? [] : rank(sheet.turn()))]
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const kept: Ranked[] = [];
  for (const each of scored)
    if (!kept.some(({ list }) => overlap(areaAround(list), areaAround(each.list)))) kept.push(each);
  return kept;
}

/** Whether two tables list the very same projects, in any order. */
export function areSiblings(a: List, b: List): boolean {
  const keyOf = ({ label }: List) => String(label.cells.map(labelKey).sort());
  return a !== b && a.projects.length === b.projects.length && keyOf(a) === keyOf(b);
}

/** A ranking or a summary may repeat a table's projects and some of their figures, and then says nothing new. */
function isCopyOf(copy: List, original: List): boolean {
  const factsOf = ({ label, columns }: List) =>
    columns
      .filter(
        (column) =>
          column !== label &&
          column.isNumeric &&
          (column.isBarePeriod || column.suggests.some((input) => KEY_INPUTS.includes(input))),
      )
      .flatMap(({ numbers, header }) =>
        numbers.map((value, k) => `${labelKey(label.cells[k])} ${labelKey(header)} ${value}`),
      );
  if (!areSiblings(copy, original)) return false;
  const [own, known] = [factsOf(copy), new Set(factsOf(original))];
  return own.length > 0 && own.every((fact) => known.has(fact));
}

/** Whether another table could hold the projects in place of the chosen one, or as well. */
export function isRival(other: Ranked, chosen: Ranked): boolean {
  const [own, its] = [chosen, other].map(({ list }) => list.columns.filter(({ isNumeric }) => isNumeric));
  const words = new Set(
    chosen.list.columns.flatMap((column) => (column === chosen.list.label ? [] : [...wordsOf(column).keys()])),
  );
  // A summary by division has the table's headers too.
  if (
    other.list.label.cells.every((cell) => isText(cell) && words.has(labelKey(cell))) ||
    isCopyOf(other.list, chosen.list)
  )
    return false;
  const shared = its.filter(
    ({ header }) => header !== "" && own.some((column) => labelKey(column.header) === labelKey(header)),
  );
  const isInLine = other.frame.sheet === chosen.frame.sheet && other.frame.label === chosen.frame.label;
  const fillsKey = chosen.frame.figures.flat().every((index) => its.some((column) => column.index === index));
  const holdsCaptions = other.list.label.cells.some(
    (cell) => isCaption(cell) || totalWord(cell) === "alone" || inputsForHeader(labelText(cell)).includes("Outlays"),
  );
  if (areSiblings(other.list, chosen.list) && !other.isWhole) return shared.length > 1;
  // Funds by source share the years of the costs, but not the value.
  const isFunds = other.list.sheet.name !== chosen.list.sheet.name && own.some(isAmount) && !its.some(isAmount);
  return (
    other.isWhole ||
    (!holdsCaptions &&
      !holdsSettings(other.list) &&
      !isFunds &&
      (shared.length > 1 ||
        (isInLine && fillsKey && its.length > 1) ||
        (!chosen.isWhole && other.score >= chosen.score - 1)))
  );
}

/** What names a whole table in a choice. */
export function nameOfList({ projects }: List): string {
  return `list of ${projects[0].label}`;
}
