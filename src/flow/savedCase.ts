import type { Change } from "../analysis/change";
import type { Model } from "../model/model";
import { labelKey } from "../sheet/labels";
import { listOf, quote } from "../sheet/phrases";
import { groupBy } from "../sheet/sequence";

/** A what-if that goes by names and labels, which outlast edits and sorting. */
export interface SavedCase {
  name: string;
  forced: [project: string, funded: boolean][];
  budgets: [label: string, limit: number][];
}

/** A case as a change to the model as it is now, or else why it no longer applies. */
export function changeIn(model: Model, saved: SavedCase): Change | string {
  const [project, budget] = [model.projects, model.budgets.map(({ label }) => label)].map(finderIn);
  const forced = saved.forced.map(([name, funded]) => ({ project: project(name), funded }));
  const budgets = saved.budgets.map(([label, limit]) => ({ budget: budget(label), limit }));
  const missing = [
    ...saved.forced.flatMap(([name], k) => (forced[k].project < 0 ? `the project ${quote(name)}` : [])),
    ...saved.budgets.flatMap(([label], k) => (budgets[k].budget < 0 ? `the budget ${quote(label)}` : [])),
  ];
  return missing.length === 0
    ? { forced, budgets }
    : `The plan no longer has ${listOf(missing)}, so this case does not apply.`;
}

export function byNames({ projects, budgets }: Model, change: Change): Omit<SavedCase, "name"> {
  return {
    forced: change.forced.map(({ project, funded }) => [projects[project], funded]),
    budgets: change.budgets.map(({ budget, limit }) => [budgets[budget].label, limit]),
  };
}

/** Letter case and spacing are forgiven where that leaves one match. */
function finderIn(labels: string[]): (label: string) => number {
  const alike = groupBy([...labels.keys()], (k) => labelKey(labels[k]));
  return (label) => {
    const places = alike.get(labelKey(label)) ?? [];
    return places.length === 1 ? places[0] : (places.find((k) => labels[k] === label) ?? -1);
  };
}
