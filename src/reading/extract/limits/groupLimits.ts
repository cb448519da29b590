import type { GroupMeasure, Limit, Outlay } from "../../../model/model";
import { isBlankOrDash, isError, isWord, labelKey, labelText, nearMiss } from "../../../sheet/labels";
import { listOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import type { Context } from "../context";
import { explainError } from "../numbers";
import { namesOf } from "../phrasing";
import type { LabelledSet } from "../readDeclared";
import { openRecords } from "../records";
import type { RecordFormat, Records } from "../records";
import { Source } from "../source";
import { findBudgetPeriod } from "../time/periodHeaders";
import { budgetsOf, totalSpend } from "./budgets";
import { groupsOf } from "./groups";

type Measure = GroupMeasure["measure"];

const MEASURES: [Measure, RegExp][] = [
  ["projects", /^(projects?|count|number( of projects)?)$/],
  ["spend", /^(total )?(spend(ing)?|cost|outlays?|capex)$/],
  ["share", /^share( of (the )?spend(ing)?)?$/],
];

function findMeasure(source: Source, outlays: Outlay[], cell: Cell): Measure | { problem: string } | undefined {
  const named = MEASURES.find(([, words]) => words.test(labelKey(cell)))?.[0];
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
  const limitAt = ({ bound, address }: NonNullable<typeof least>): Limit => ({
    ...limitOnGroup(group.label, { members: group.members, measure, bound }, outlays, context.projects.count),
    address,
  });
  return [...(least ? [{ ...limitAt(least), direction: ">=" as const }] : []), ...(most ? [limitAt(most)] : [])];
}

function checkBound(measure: Measure | null, bound: number): string | null {
  if (measure === "share" && (bound < 0 || bound > 1)) return "Type a share from 0 to 1, such as 25% or 0.25.";
  return measure === "projects" && (bound < 0 || bound % 1 > 0) ? "Type a whole number of projects, 0 or more." : null;
}

function describeMeasure(measure: Measure, outlays: Outlay[]): string {
  if (typeof measure !== "number") return measure === "share" ? "share of spend" : measure;
  const { label } = outlays[measure];
  return `spend in ${/^\d{1,3}$/.test(label) ? `period ${label}` : label}`;
}

export function limitOnGroup(name: string, group: GroupMeasure, outlays: Outlay[], projectCount: number): Limit {
  const { measure, bound } = group;
  const members = new Set(group.members);
  const amounts =
    measure === "projects"
      ? new Float64Array(projectCount).fill(1)
      : typeof measure === "number"
        ? outlays[measure].use
        : totalSpend(outlays, projectCount);
  const share = measure === "share" ? bound : 0;
  const use = amounts.map((amount, i) => (Number(members.has(i)) - share) * amount || 0);
  return { label: `${name}: ${describeMeasure(measure, outlays)}`, use, limit: measure === "share" ? 0 : bound, group };
}

function readMeasure({ source }: Context, { grid, first }: Records, row: number, outlays: Outlay[]): Measure | null {
  const cell = grid.cell(row, first + 1);
  const measure = findMeasure(source, outlays, cell);
  if (measure !== undefined && typeof measure !== "object") {
    if (measure === "projects" || outlays.length > 0) return measure;
    if (!source.notes.faults.has("Outlays")) source.require("Outlays", "a limit on a group's spend needs it");
    return null;
  }
  source.notes.refuseCell(grid, row, first + 1, () => {
    if (isError(cell)) return explainError(cell);
    const periods = listOf(outlays.map(({ label }) => label));
    const found = cell === null ? "a blank" : quote(labelText(cell));
    return (
      measure?.problem ?? `${found} is not a measure. Type projects, spend or share, or a budget period (${periods}).`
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
