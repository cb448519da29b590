import type { Limit, Outlay } from "../../../model/model";
import { isBlankOrDash, isError, isWord, labelKey, labelText, nearMiss } from "../../../sheet/labels";
import { LIMITS } from "../../../sheet/limits";
import { periodName } from "../../../sheet/periods";
import { eitherOf, listOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import { measureInput, measureParts } from "../../inputs/measures";
import type { GroupScope } from "../../mapping";
import type { Context } from "../context";
import { explainError } from "../numbers";
import { namesOf } from "../phrasing";
import type { LabelledSet } from "../readDeclared";
import { openRecords } from "../records";
import type { RecordFormat, Records } from "../records";
import { Source } from "../source";
import { findBudgetPeriod, placeOfPeriod } from "../time/periodHeaders";
import { budgetsOf } from "./budgets";
import { groupsOf } from "./groups";
import { measuresOf, namedMeasuresOf } from "./measures";

type Measure = GroupScope["measure"];

const MEASURES: [Measure, RegExp][] = [
  ["projects", /^(projects?|count|number( of projects)?)$/],
  ["spend", /^(total )?(spend(ing)?|cost|outlays?|capex)$/],
  ["share", /^share( of (the )?spend(ing)?)?$/],
];

function findMeasure(source: Source, outlays: Outlay[], cell: Cell): Measure | { problem: string } | undefined {
  const typed = measureInput("Measure", labelText(cell));
  const isOwn = [...source.names.keys()].some((input) => input.toLowerCase() === typed.toLowerCase());
  const named = isOwn ? typed : MEASURES.find(([, words]) => words.test(labelKey(cell)))?.[0];
  const period = named
    ? undefined
    : findBudgetPeriod(
        outlays.map(({ label }) => label),
        cell,
        source.readable,
      );
  return typeof period === "string" ? { problem: period } : (named ?? period);
}

/** Each bound of each row is a limit of its own. */
export function readGroupLimits(context: Context): Limit[] {
  const { source, base } = context;
  const lying = source.grid("GroupLimits");
  if (!lying) return [];
  const { outlays } = budgetsOf(context);
  // Periods cannot be looked up in outlays that could not be read.
  if (outlays.length === 0 && !base) return [];
  const format: RecordFormat = {
    width: 4,
    optional: 2,
    isRecord: (fields) =>
      findMeasure(source, outlays, fields(1)) !== undefined && !isWord(fields(2)) && !isWord(fields(3)),
    isHeader: (fields) => findMeasure(source, outlays, fields(1)) === undefined && [1, 2, 3].map(fields).every(isWord),
  };
  const records = openRecords(source.notes, lying, format);
  return records?.rows.flatMap((row) => readRow(context, records, row, outlays)) ?? [];
}

function readRow(context: Context, records: Records, row: number, outlays: Outlay[]): Limit[] {
  const { notes, numbers } = context.source;
  const { grid, first } = records;
  const group = readGroup(context, records, row);
  const measure = readMeasure(context, records, row, outlays);
  const [least, most] = [first + 2, first + 3].map((column) => {
    if (isBlankOrDash(grid.cell(row, column))) return null;
    const bound = numbers.read(grid, row, column, "limit");
    const fault = checkBound(measure, bound);
    if (fault) notes.refuseCell(grid, row, column, () => `it is ${bound}. ${fault}`);
    return { bound, address: grid.addressOf(row, column) ?? undefined };
  });
  const [from, to] = [4, 5].map((field) => readPeriod(context, records, row, field, measure));
  if (!group || measure === null) return [];

  if (!least && !most) notes.warnCell(grid, row, first + 2, "a row with neither a least nor a most has no effect");
  if (least && most && least.bound > most.bound) {
    notes.refuseCell(
      grid,
      row,
      first + 2,
      () => `the least, ${least.bound}, is above the most, ${most.bound}. Swap them, or clear one.`,
    );
  }
  if (measure === "share" && isBlankOrDash(grid.cell(row, first))) {
    notes.refuseCell(grid, row, first, () => "the whole portfolio's share is always 100%. Name a group here.");
  }
  if (from !== undefined && to !== undefined && to < from)
    notes.refuseCell(grid, row, first + 5, () => "the last period is before the first. Swap them, or clear one.");
  return [least, most].flatMap((side) => {
    const limit = side && limitOnGroup(context, group.label, { members: group.members, measure, from, to }, side.bound);
    return limit ? [{ ...limit, address: side.address, ...(side === least && { direction: ">=" as const }) }] : [];
  });
}

function readPeriod(context: Context, { grid, first }: Records, row: number, field: number, measure: Measure | null) {
  const { source } = context;
  const cell = grid.cell(row, first + field);
  if (isBlankOrDash(cell)) return undefined;
  const labels = budgetsOf(context).outlays.map(({ label }) => label);
  const place = placeOfPeriod(labels, cell, source.readable);
  if (typeof place === "number" && place < 2 * LIMITS.periods && typeof measure !== "number") return place;
  source.notes.refuseCell(grid, row, first + field, () =>
    typeof measure === "number"
      ? "the measure is one period already. Type spend as the measure, or clear this cell."
      : typeof place === "string"
        ? place
        : `${quote(labelText(cell))} is not a period. Type one of ${listOf(labels)}, or its number from 1.`,
  );
  return undefined;
}

function checkBound(measure: Measure | null, bound: number): string | null {
  if (measure === "share" && (bound < 0 || bound > 1)) return "Type a share from 0 to 1, such as 25% or 0.25.";
  return measure === "projects" && (bound < 0 || bound % 1 > 0) ? "Type a whole number of projects, 0 or more." : null;
}

/** Null where the measure could not be read, which has been reported. */
export function limitOnGroup(context: Context, name: string, scope: GroupScope, bound: number): Limit | null {
  const measures = measuresOf(context);
  const { members, measure: typed } = scope;
  const isPeriod = typeof typed === "number";
  const last = measures.budgetCount - 1;
  const [from, to] = isPeriod
    ? [typed, typed]
    : [Math.max(scope.from ?? 0, 0), scope.to ?? Math.max(last, scope.from ?? 0)];
  const isWhole = !isPeriod && scope.from === undefined && scope.to === undefined;
  const key = isPeriod ? undefined : measureParts(typed)?.key;
  const own = namedMeasuresOf(context).find((each) => each.key === key);
  if (key && !own) return null;

  const measure = own ? "measure" : typed === "projects" || typed === "share" ? typed : "spend";
  const isMember = new Set(members);
  const weight = (i: number) =>
    (Number(isMember.has(i)) - (measure === "share" ? bound : 0)) * (own && "once" in own ? own.once[i] : 1);
  const of = own && "place" in own ? own.place : own || measure === "projects" ? "starts" : "outlays";
  const [opens, closes] = [from, Math.max(to, 0)].map((t) => measures.labelOf(t));
  const when = isWhole ? "" : from === to ? ` in ${periodName(opens)}` : ` from ${periodName(opens)} to ${closes}`;
  const what = own?.label ?? { share: "share of spend", spend: "spend", projects: "projects", measure: "" }[measure];
  return {
    label: `${name}: ${what}${of === "starts" && when ? " starting" : ""}${when}`,
    use: Float64Array.from({ length: context.projects.count }, (_, i) => weight(i) || 0),
    limit: measure === "share" ? 0 : bound,
    group: { members, measure, bound },
    ...(!(isWhole && of === "starts") && { span: { of, from, to } }),
  };
}

function readMeasure(context: Context, { grid, first }: Records, row: number, outlays: Outlay[]): Measure | null {
  const { source } = context;
  const cell = grid.cell(row, first + 1);
  const measure = findMeasure(source, outlays, cell);
  if (measure !== undefined && typeof measure !== "object") {
    if ((measure !== "spend" && measure !== "share") || outlays.length > 0) return measure;
    if (!source.notes.faults.has("Outlays")) source.require("Outlays", "a limit on a group's spend needs it");
    return null;
  }
  source.notes.refuseCell(grid, row, first + 1, () => {
    if (isError(cell)) return explainError(cell);
    const periods = listOf(outlays.map(({ label }) => label));
    const own = namedMeasuresOf(context).map(({ label }) => label);
    const found = cell === null ? "a blank" : quote(labelText(cell));
    return (
      measure?.problem ??
      `${found} is not a measure. Type ${eitherOf(["projects", "spend", "share", ...own])}, or a budget period (${periods}).`
    );
  });
  return null;
}

function readGroup(context: Context, { grid, first }: Records, row: number): LabelledSet | null {
  const { source, projects } = context;
  const cell = grid.cell(row, first);
  if (isBlankOrDash(cell)) return { label: "All projects", members: sequence(projects.count) };
  if (!source.notes.faults.has("Groups")) source.require("Groups", `${namesOf(source, ["GroupLimits"])} names a group`);
  const groupings = groupsOf(context);
  if (!groupings) return null;

  const found = groupings.flatMap((groups) => groups.get(labelKey(cell)) ?? []);
  if (new Set(found.map(({ members }) => members.join())).size === 1) return found[0];
  source.notes.refuseCell(grid, row, first, () => {
    if (isError(cell)) return explainError(cell);
    const [text, groups] = [quote(labelText(cell)), namesOf(source, ["Groups"])];
    if (found.length > 1) return `${text} is a group in more than one column of ${groups}. Give each its own label.`;
    const meant = nearMiss(
      labelText(cell),
      groupings.flatMap((sets) => [...sets.values()].map(({ label }) => label)),
    );
    const remedy = meant
      ? `Did you mean ${quote(meant)}?`
      : "Use one of its labels, or a blank for the whole portfolio.";
    return `no project is in the group ${text} in ${groups}. ${remedy}`;
  });
  return null;
}
