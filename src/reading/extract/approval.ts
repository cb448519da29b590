import { chosenProjects } from "../../model/model";
import type { Approved, Model, Portfolio } from "../../model/model";
import { startOf, typedPeriods } from "../../model/starts";
import { labelKey } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import type { KeptApproval } from "../choices";
import { fingerprint } from "../fingerprint";
import { once } from "./context";
import type { Context } from "./context";
import { budgetsOf } from "./limits/budgets";
import { readMarks } from "./readDeclared";
import { placeOfPeriod } from "./time/periodHeaders";
import { readEnds } from "./time/windows";

/** The plan in force: one that was approved for a file, until the file's own cells change, or else theirs. */
export function readApproved(context: Context, model: Model): Approved | null {
  const { mapping, notes } = context.source;
  const [own, kept] = [approvedInCells(context), mapping.choices.approval];
  const isKept = kept?.over === digestOfCells(context);
  if (kept && !isKept)
    notes.warn(
      "The file's own approved plan has changed, and counts in place of the one that was approved here.",
      null,
    );
  const approved = kept && isKept ? fromKept(context, model, kept) : own;
  if (approved)
    notes.assumptions.push("The answer is set against the approved plan. Being approved forces no project in.");
  return approved;
}

export function keptApproval(context: Context, model: Model, portfolio: Portfolio): KeptApproval {
  const periods = periodsOf(context);
  const projects = chosenProjects(portfolio).map((i): KeptApproval["projects"][number] =>
    model.delays ? [model.projects[i], periods[startOf(model, portfolio, i)]] : [model.projects[i]],
  );
  return { projects, over: digestOfCells(context) };
}

const approvedInCells = once((context): Approved | null => {
  const { source, projects } = context;
  const hasMarks = source.has("Approved") || source.mapping.marks.some(({ input }) => input === "Approved");
  const marked = hasMarks ? readMarks(context, "Approved") : null;
  const starts = readEnds(context, "ApprovedStarts");
  if (!marked && !starts) return null;
  const isApproved = projects.labels.texts.map((project, i) => {
    const start = starts?.[i];
    if (marked && starts && marked.has(i) !== Boolean(start)) {
      const [mark, has] = start ? ["not marked as approved", "has an"] : ["marked as approved", "has no"];
      const message = `${quote(project)} is ${mark}, but ${has} approved start. Make the two columns agree, or keep one.`;
      source.notes.refuse("ApprovedStarts", message, start?.address ?? marked.get(i) ?? null);
    }
    return marked?.has(i) ?? Boolean(start);
  });
  // What began before the first budget period goes on in it.
  return { isApproved, ...(starts && { starts: starts.map((start) => Math.max(start?.period ?? 0, 0)) }) };
});

/** It stays the same when rows are sorted, or projects that are not approved come and go. */
function digestOfCells(context: Context): string {
  const { isApproved = [], starts } = approvedInCells(context) ?? {};
  const periods = periodsOf(context);
  const entries = context.projects.labels.texts.flatMap((name, i) =>
    isApproved[i] ? `${labelKey(name)} ${starts ? periods[starts[i]] : ""}` : [],
  );
  return fingerprint(entries.sort());
}

function fromKept(context: Context, model: Model, { projects }: KeptApproval): Approved {
  const entries = new Map(projects.map((entry) => [labelKey(entry[0]), entry]));
  const present = new Set(model.projects.map(labelKey));
  const gone = projects.flatMap(([name]) => (present.has(labelKey(name)) ? [] : quote(name)));
  if (gone.length > 0) {
    const message = `The approved plan also holds ${listOf(gone)}, which the sheet no longer lists. That is not counted as a change.`;
    context.source.notes.warn(message, null);
  }
  const own = model.projects.map((name) => entries.get(labelKey(name)));
  const isApproved = own.map(Boolean);
  if (projects.every(([, start]) => start === undefined)) return { isApproved };
  const periods = periodsOf(context);
  const starts = own.map((entry, i) => {
    const period = entry?.[1] === undefined ? 0 : placeOfPeriod(periods, entry[1]);
    return typeof period === "number" ? Math.max(period, 0) : typedPeriods(model).first[i];
  });
  return { isApproved, starts };
}

function periodsOf(context: Context): string[] {
  return budgetsOf(context).outlays.map(({ label }) => label);
}
