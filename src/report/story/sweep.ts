import type { Reversal, Robustness, SweepCase } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf, listOf } from "../../sheet/phrases";
import { capitalised } from "./voice";

export type Verdict = Robustness["projects"][number]["verdict"];

/** "Budgets at 90%", "Risk tolerance × 2" or "As it stands". */
export function sweepPointName({ toleranceFactor, budgetFactor }: SweepCase): string {
  if (toleranceFactor !== 1) return `Risk tolerance × ${formatNumber(toleranceFactor)}`;
  return budgetFactor === 1 ? "As it stands" : `Budgets at ${formatPercent(budgetFactor)}`;
}

export function isFinished({ done, total }: Robustness): boolean {
  return done >= total;
}

/** Only a sweep that ran to its end may say "always". */
export function verdictLabels(sweep: Robustness): Record<Verdict, string> {
  const [always, never] = isFinished(sweep) ? ["Always in", "Never in"] : ["In so far", "Out so far"];
  return { always, never, borderline: "Borderline" };
}

/** How sure the list is, and then exactly what was tested to find out. */
export function describeRobustness(sweep: Robustness): string[] {
  const { points, projects, covered, impossibleBelow } = sweep;
  if (!hasVerdicts(sweep)) return ["Too few portfolios were proved to say how sure the list is."];
  const count = (wanted: Verdict) => projects.filter(({ verdict }) => verdict === wanted).length;
  const labels = verdictLabels(sweep);
  const headline =
    `${countOf(count("always"), "project")} ${count("always") === 1 ? "is" : "are"} ${labels.always.toLowerCase()}, ` +
    `${formatNumber(count("never"))} ${labels.never.toLowerCase()}, and ${formatNumber(count("borderline"))} borderline.`;

  const { from, to } = covered.budgets ?? { from: Infinity, to: -Infinity };
  // A range that is shown must lie within the one that was covered.
  const [shownFrom, shownTo] = [percent(from, Math.ceil), percent(to, Math.floor)];
  const budgets = shownFrom === shownTo ? "today's budgets" : `every budget from ${shownFrom} to ${shownTo} of today's`;
  const tolerances = listOf(covered.tolerances.map((factor) => formatNumber(factor)));
  const isCovered = ({ toleranceFactor, budgetFactor }: SweepCase) =>
    toleranceFactor === 1 ? from <= budgetFactor && budgetFactor <= to : covered.tolerances.includes(toleranceFactor);
  const others = points.filter((point) => point.proved && !isCovered(point)).length;
  const scope = [
    !isFinished(sweep) && "The test was not finished.",
    covered.budgets && `That holds for ${budgets}, and counts portfolios that tie.`,
    tolerances && `The risk tolerance was tried at ${tolerances} times today's, and not between them.`,
    others > 0 &&
      `One best portfolio is counted for each of ${countOf(others, covered.budgets ? "other case" : "case")}, and nothing between them.`,
    impossibleBelow !== null && `With budgets under ${percent(impossibleBelow, Math.floor)}, no portfolio is possible.`,
  ];
  return [headline, scope.filter(Boolean).join(" ")];
}

export function hasVerdicts(sweep: Robustness): boolean {
  return sweep.portfolioCount > 1 || isFinished(sweep);
}

/** "Out with budgets just under 96.4%". Null for a project whose decision held. */
export function describeReversal(sweep: Robustness, chosen: Portfolio, project: number): string | null {
  const { reversal } = sweep.projects[project];
  if (!reversal) return null;
  const decision = chosen[project] ? "out" : "in";
  const opening = reversal.isTie ? `Just as good ${decision}` : capitalised(decision);
  return `${opening} ${describeCase(sweep, reversal)}`;
}

function describeCase({ points }: Robustness, { toleranceFactor, budgetFactor }: Reversal): string {
  if (toleranceFactor !== 1) return `at ${formatNumber(toleranceFactor)} times the risk tolerance`;
  if (budgetFactor === 1) return "as things stand";
  const isStep = budgetFactor < 1 && !points.some((point) => point.budgetFactor === budgetFactor);
  return `with budgets ${isStep ? "just under" : "at"} ${percent(budgetFactor, Math.ceil)}`;
}

/** To a hundredth of one per cent. */
function percent(factor: number, round: (value: number) => number): string {
  return `${formatNumber(round(Number((10_000 * factor).toPrecision(10))) / 100)}%`;
}
