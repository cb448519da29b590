import { expectedUtility } from "../model/expectedUtility";
import type { Model, Portfolio } from "../model/model";
import { soonestDelays } from "../model/starts";
import { isAllowed, withCheckedValue } from "../model/trialCheck";
import { PortfolioSolver } from "../solver/portfolioSolver";
import { NOT_FOUND_YET, bestOf, findingOf } from "./context";
import type { AnalysisContext } from "./context";
import { rankedPortfolio } from "./ranking";
import type { Baseline, BaselineKind, Comparison } from "./results";
import { hasRiskAttitude, ignoringRisk } from "./variants";

const RUNNERS_UP = 5;

export function comparison(context: AnalysisContext, inSheet: Portfolio | null): Comparison {
  const { solver, model, chosen, warmStarts, gap, clock } = context;
  const baselines: Baseline[] = [];
  let closestCalls: Comparison["closestCalls"] = [];
  let done = 0;
  const variants = variantsToSolve(model);
  const snapshot = (): Comparison => ({
    kind: "comparison",
    baselines: [...baselines],
    closestCalls,
    done,
    total: variants.length + 1,
    seconds: clock.seconds,
  });
  function add(kind: BaselineKind, portfolio: Portfolio | null, proved: boolean): void {
    const finding = portfolio
      ? { portfolio, expectedUtility: expectedUtility(withCheckedValue(model, portfolio), portfolio), proved }
      : null;
    const { moneyCost, ...found } = context.costed(finding ?? { ...NOT_FOUND_YET, proved });
    baselines.push({ kind, ...found, feasible: portfolio !== null && isAllowed(model, portfolio), gain: moneyCost });
  }

  const ranked = rankedPortfolio(model);
  if (ranked) add("ranking", ranked, true);
  if (inSheet) add("sheet", inSheet, true);
  context.report(snapshot);

  for (const { kind, variant } of variants) {
    const { portfolio, proved } = bestOf(
      new PortfolioSolver(solver.engine, variant).answer({ gap, clock, warmStarts }),
    );
    add(kind, portfolio, proved);
    done += Number(proved);
    context.report(snapshot);
  }

  const keep = { count: RUNNERS_UP + 1, extraTies: 0 };
  const { portfolios, proved } = solver.answer({ gap, clock, warmStarts, keep });
  const reversed = new Set<number>();
  closestCalls = portfolios.flatMap((found) => {
    const differs = (i: number) => !found.portfolio[i] !== !chosen[i] && !reversed.has(i);
    const projects = [...chosen.keys()].filter(differs);
    for (const project of projects) reversed.add(project);
    return projects.length > 0 ? [{ ...context.costed(findingOf(found, proved)), projects }] : [];
  });
  done += Number(proved);
  return snapshot();
}

function variantsToSolve(model: Model): { kind: BaselineKind; variant: Model }[] {
  const variants: ReturnType<typeof variantsToSolve> = [];
  if (hasRiskAttitude(model) || model.floor || model.overruns) {
    variants.push({ kind: "riskBlind", variant: ignoringRisk(model) });
  }
  const soonest = soonestDelays(model);
  if (model.delays?.most.some((most, i) => most > soonest[i])) {
    variants.push({ kind: "noDelay", variant: { ...model, delays: { ...model.delays, most: soonest } } });
  }
  return variants;
}
