import type { Finding } from "../analysis/results";
import type { Result } from "../flow/state";
import { chosenProjects } from "../model/model";
import type { Model, Portfolio } from "../model/model";
import type { SolveRun } from "./solve";
import { EXIT } from "./terminal";

export function selectedLabels({ projects }: Model, portfolio: Portfolio | null): string[] {
  return chosenProjects(portfolio ?? []).map((i) => projects[i]);
}

/** The object that `--json` prints. Scripts rely on these keys: add to them, and never change one. */
export function toJson({ exitStatus, result, problems, warnings }: SolveRun) {
  const solution = result?.solution;
  return {
    status: solution?.status ?? (exitStatus === EXIT.invalid ? "invalid" : "stopped"),
    selected: result ? selectedLabels(result.model, result.solution.portfolio) : [],
    expectedUtility: solution?.expectedUtility ?? null,
    upperBound: solution?.upperBound ?? null,
    gap: solution?.gap ?? null,
    method: solution?.method ?? null,
    projects: result?.model.projects ?? [],
    iterations: solution?.iterations.map(({ lowerBound, upperBound }) => ({ lowerBound, upperBound })) ?? [],
    cuts:
      solution?.cuts.map(({ iteration, kind, bounds, candidate, constant, figures }) => ({
        iteration,
        kind,
        bounds,
        candidate,
        constant,
        figures,
      })) ?? [],
    cutCount: solution?.cutCount ?? 0,
    seconds: solution?.seconds ?? 0,
    problems,
    warnings,
    assumptions: result?.assumptions ?? [],
    ...(result && analysesJson(result)),
  };
}

/** An analysis that was not asked for is undefined, and so has no key. */
function analysesJson({ model, analyses: { alternatives, flips, frontier } }: Result) {
  const findingJson = ({ portfolio, expectedUtility, proved }: Finding) => ({
    selected: selectedLabels(model, portfolio),
    expectedUtility,
    proved,
  });
  return {
    alternatives: alternatives?.portfolios.slice(0, alternatives.requested).map(findingJson),
    flips: flips?.flips.map((flip, i) => ({ project: model.projects[i], ...findingJson(flip) })),
    frontier: frontier?.points.map((point) => ({ factor: point.factor, ...findingJson(point) })),
  };
}
