import { limitsOf } from "../model/limits";
import { chosenProjects, outlaysOf } from "../model/model";
import type { Model, Portfolio } from "../model/model";
import { npvMeans } from "../model/npv";
import { fingerprint } from "../reading/fingerprint";
import { formatNumber } from "../sheet/numberFormats";
import { listOf } from "../sheet/phrases";

const MOST_NAMED = 5;

/** Enough of a plan to tell what a later version has changed. A project's figures are kept only as digests. */
export interface PlanVersion {
  fingerprint: string;
  projects: [label: string, cost: string, value: string][];
  limits: [label: string, limit: number][];
  /** Absent until it has been solved. */
  funded?: string[];
}

export function versionOf(model: Model, inputs: string, portfolio?: Portfolio | null): PlanVersion {
  const [outlays, values] = [outlaysOf(model), model.npv && npvMeans(model.npv)];
  const digest = (data: unknown) => fingerprint(data).slice(-6);
  return {
    fingerprint: inputs,
    projects: model.projects.map((label, i) => [label, digest(outlays.map(({ use }) => use[i])), digest(values?.[i])]),
    limits: limitsOf(model).map(({ label, limit }) => [label, limit]),
    funded: portfolio ? chosenProjects(portfolio).map((i) => model.projects[i]) : undefined,
  };
}

/** Two files may share a name and nothing else. */
export function isSamePlan(before: PlanVersion, now: PlanVersion): boolean {
  const labels = new Set(before.projects.map(([label]) => label));
  return 2 * now.projects.filter(([label]) => labels.has(label)).length >= Math.min(labels.size, now.projects.length);
}

/** One sentence for each kind of change. None where the inputs are the same. */
export function describeChanges(before: PlanVersion, now: PlanVersion): string[] {
  if (before.fingerprint === now.fingerprint) return [];
  const [old, current] = [before, now].map(({ projects }) => new Map(projects.map((each) => [each[0], each])));
  const changed = (part: 1 | 2) =>
    now.projects.flatMap((each) => (old.has(each[0]) && old.get(each[0])![part] !== each[part] ? [each[0]] : []));
  const [oldLimits, limits] = [new Map(before.limits), new Map(now.limits)];
  const moved = now.limits
    .filter(([label, limit]) => oldLimits.has(label) && oldLimits.get(label) !== limit)
    .map(([label, limit]) => `${label} from ${formatNumber(oldLimits.get(label)!, 15)} to ${formatNumber(limit, 15)}`);
  const inputs = sentences({
    "New projects": only(current.keys(), old.keys()),
    "Projects removed": only(old.keys(), current.keys()),
    "Cost changed": changed(1),
    "Value changed": changed(2),
    "Limits changed": moved,
    "New limits": only(limits.keys(), oldLimits.keys()),
    "Limits removed": only(oldLimits.keys(), limits.keys()),
  });
  return [
    ...(inputs.length > 0 ? inputs : ["Other inputs, or the projects' order, have changed."]),
    ...outcome(before, now),
  ];
}

function outcome({ funded: before }: PlanVersion, { funded: now }: PlanVersion): string[] {
  if (!before || !now) return [];
  const moves = sentences({ "Now funded": only(now, before), "No longer funded": only(before, now) });
  return moves.length > 0 ? moves : ["The same projects are funded."];
}

function only(these: Iterable<string>, others: Iterable<string>): string[] {
  const known = new Set(others);
  return [...these].filter((each) => !known.has(each));
}

function sentences(lists: Record<string, string[]>): string[] {
  return Object.entries(lists).flatMap(([lead, list]) =>
    list.length > 0 ? `${lead}: ${listOf(list, MOST_NAMED)}.` : [],
  );
}
