import type { Finding, Frontier, RiskComparison } from "../../analysis/results";
import { chosenProjects } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { differences } from "../story/changes";
import type { Differences } from "../story/changes";
import { isInUtility } from "./columns";

/** What else changes when one project's decision is reversed. */
export function swapsFor(project: number, chosen: Portfolio, flipped: Portfolio): Differences {
  const { entering, leaving, moving } = differences(chosen, flipped);
  return { entering: entering.filter((i) => i !== project), leaving: leaving.filter((i) => i !== project), moving };
}

/** The frontier by ascending budget, each level against the chosen portfolio. */
export function frontierSteps(
  { points }: Frontier,
  chosen: Portfolio,
): (Frontier["points"][number] & { changes: Differences | null })[] {
  return points
    .slice()
    .sort((a, b) => a.factor - b.factor)
    .map((point) => ({ ...point, changes: point.portfolio && differences(chosen, point.portfolio) }));
}

/** A model of NPVs with no risk tolerance has none to vary, so its sweep only repeats the answer. */
export function hasToleranceSweep(model: Model): boolean {
  return isInUtility(model) || model.riskTolerance !== undefined;
}

/** Projects in the chosen portfolio and in every portfolio of the sweep. None before the sweep has found one. */
export function chosenThroughout({ chosen, sweep }: RiskComparison): number[] {
  const portfolios = portfoliosOf(sweep);
  if (portfolios.length === 0) return [];
  return chosenProjects(chosen.portfolio ?? portfolios[0]).filter((i) => portfolios.every((portfolio) => portfolio[i]));
}

/** Projects on which some finding disagrees with the chosen portfolio. */
export function disputedProjects(chosen: Portfolio, findings: Finding[]): number[] {
  const portfolios = portfoliosOf(findings);
  return [...chosen.keys()].filter((i) => portfolios.some((portfolio) => portfolio[i] !== chosen[i]));
}

function portfoliosOf(findings: Finding[]): Portfolio[] {
  return findings.flatMap(({ portfolio }) => (portfolio ? [portfolio] : []));
}
