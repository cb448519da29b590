import { closest } from "fastest-levenshtein";
import type { Change } from "../analysis/change";
import type { Model } from "../model/model";
import { listOf } from "../sheet/phrases";
import { UsageError } from "./terminal";

/** A what-if as it was typed. Its names can be checked only once the model has been read. */
export interface TypedChange {
  funded: string[];
  unfunded: string[];
  /** `limitFrom` gives the new limit from the present one. A share with no label is of every budget, and with a fund's name of all its periods. */
  budgets: { label: string | null; isShare: boolean; limitFrom: (present: number) => number }[];
}

export function changeOf(model: Model, { funded, unfunded, budgets }: TypedChange): Change {
  const forced = [
    ...funded.map((label) => ({ project: projectCalled(model, "--if-in", label), funded: true })),
    ...unfunded.map((label) => ({ project: projectCalled(model, "--if-out", label), funded: false })),
  ];
  const both = forced.find((a) => forced.some((b) => a.project === b.project && a.funded !== b.funded));
  if (both) throw new UsageError(`--if-in and --if-out both name "${model.projects[both.project]}". Keep one.`);

  const changed = budgets.flatMap(({ label, isShare, limitFrom }) => {
    const meant = (isShare && sharedBy(model, label)) || [budgetCalled(model, label)];
    return meant.map((budget) => ({ budget, limit: limitFrom(model.budgets[budget].limit) }));
  });
  const twice = changed.find((a) => changed.some((b) => a.budget === b.budget && a.limit !== b.limit));
  if (twice) throw new UsageError(`--if-budget changes "${model.budgets[twice.budget].label}" twice. Keep one.`);
  return { forced, budgets: changed };
}

function sharedBy({ budgets, financing }: Model, label: string | null): number[] | null {
  const fund = label === null ? null : indexOfLabel(financing?.funds.map((each) => each.label) ?? [], label);
  if (fund === -1 || budgets.length === 0) return null;
  const meant = [...budgets.keys()].filter((k) => fund === null || budgets[k].fund === fund);
  return meant.some((k) => budgets[k].limit !== 0) ? meant.filter((k) => budgets[k].limit !== 0) : meant;
}

function projectCalled({ projects }: Model, flag: string, label: string): number {
  const project = indexOfLabel(projects, label);
  if (project >= 0) return project;
  throw new UsageError(`${flag} names no project: "${label}". The nearest is "${closest(label, projects)}".`);
}

function budgetCalled({ budgets, financing }: Model, label: string | null): number {
  const labels = budgets.map((budget) => budget.label);
  if (labels.length === 0) throw new UsageError("--if-budget needs a model with a budget, and this one has none.");
  const budget = label === null ? (labels.length === 1 ? 0 : -1) : indexOfLabel(labels, label);
  if (budget >= 0) return budget;
  throw new UsageError(
    `--if-budget must say which budget, as in "${labels[0]}=1000". The budgets are ${listOf(labels, 12)}.${financing?.funds.length ? ` A share such as "${financing.funds[0].label}=-10%" changes a fund in every period.` : ""}`,
  );
}

/** Letter case is forgiven only where that leaves one match. */
function indexOfLabel(labels: string[], typed: string): number {
  if (labels.includes(typed)) return labels.indexOf(typed);
  const alike = [...labels.keys()].filter((k) => labels[k].toLowerCase() === typed.trim().toLowerCase());
  return alike.length === 1 ? alike[0] : -1;
}
