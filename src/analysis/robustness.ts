import { expectedUtility } from "../model/expectedUtility";
import { moneyFigures } from "../model/figures";
import { chargesInterest } from "../model/financing/terms";
import type { Model, Portfolio } from "../model/model";
import type { Incumbent } from "../solver/formulation/formulation";
import { PortfolioSolver } from "../solver/portfolioSolver";
import { lowestFit, withBudgetsAt } from "./budgetSteps";
import { NOT_FOUND_YET } from "./context";
import type { AnalysisContext } from "./context";
import { isBetter } from "./findings";
import type { Robustness, SweepCase, SweepPoint } from "./results";
import { Reversals } from "./reversals";
import { budgetsOf, hasRiskAttitude, withTolerance } from "./variants";

const TOLERANCE_FACTORS = [0.25, 0.5, 2, 4];
const BUDGET_FACTORS = [0.8, 0.9, 1.1, 1.2];
/** Each is walked downwards. The nearest come first, so that whatever is covered is one range about today's budgets. */
const STRETCHES = [
  { top: 1, bottom: 0.9 },
  { top: 1.1, bottom: 1 },
  { top: 0.9, bottom: 0.8 },
  { top: 1.2, bottom: 1.1 },
];
const TODAY: SweepCase = { toleranceFactor: 1, budgetFactor: 1 };

interface Solved {
  best: Incumbent | undefined;
  proved: boolean;
}

/**
 * Finds the decisions that every best portfolio shares, at every budget in a range and at a few risk tolerances.
 * As the budgets fall, a best portfolio stays best until it stops fitting, so only those budgets need a solve.
 */
export function robustness(context: AnalysisContext): Robustness {
  const { solver, model, chosen, clock } = context;
  const hasBudgets = model.budgets.length > 0;
  const tolerances = hasRiskAttitude(model) ? TOLERANCE_FACTORS : [];
  const stretches = hasBudgets ? STRETCHES : [];
  const cases = [
    TODAY,
    ...tolerances.map((toleranceFactor) => ({ ...TODAY, toleranceFactor })),
    ...(hasBudgets ? BUDGET_FACTORS : []).map((budgetFactor) => ({ ...TODAY, budgetFactor })),
  ];
  const points = cases.map((one): SweepPoint => ({ ...one, ...NOT_FOUND_YET, figures: null }));
  const reversals = new Reversals(chosen);
  const covered: Robustness["covered"] = { budgets: null, tolerances: [] };
  let impossibleBelow: number | null = null;
  let done = 0;
  const snapshot = (): Robustness => ({
    kind: "robustness",
    points: [...points],
    ...verdicts(points, reversals, chosen),
    covered: { ...covered },
    impossibleBelow,
    done,
    total: cases.length + 1 + tolerances.length + stretches.length,
    seconds: clock.seconds,
  });
  function finishPart(): void {
    done++;
    context.report(snapshot);
  }

  const modelAt = ({ toleranceFactor, budgetFactor }: SweepCase) =>
    withBudgetsAt(toleranceFactor === 1 ? model : withTolerance(model, chosen, toleranceFactor), budgetFactor);
  function search(searcher: PortfolioSolver, budgetLimits?: number[]): Solved {
    const warmStarts = [...context.warmStarts, ...points.flatMap(({ portfolio }) => portfolio ?? [])];
    // Any gap would blur the steps and hide ties, so it is taken only where a search proves hard.
    const { portfolios, proved } = searcher.answer({ gap: 0, gapIfHard: context.gap, clock, warmStarts, budgetLimits });
    return { best: portfolios.at(0), proved };
  }
  function solveAt(one: SweepCase): Solved {
    const variant = modelAt(one);
    if (one.toleranceFactor !== 1) return search(new PortfolioSolver(solver.engine, variant));
    const limits = variant.budgets.map(({ limit }) => limit);
    return search(solver, limits);
  }
  /** Where a portfolio that is best in this case comes nearest to today's budgets. */
  function note(portfolio: Portfolio, { toleranceFactor, budgetFactor: top }: SweepCase, isTie: boolean): void {
    const budgetFactor =
      top > 1 && !chargesInterest(model) ? Math.min(Math.max(lowestFit(model, portfolio, top).fitsFrom, 1), top) : top;
    reversals.note(portfolio, { toleranceFactor, budgetFactor, isTie: isTie || toleranceFactor * budgetFactor === 1 });
  }

  /**
   * Notes the portfolios that tie with the best and reverse a decision that has held so far. Gives the most that any
   * further reversal is worth in this case, and so at any lower budgets; or null if time ran out.
   */
  function bestRival(best: Incumbent, one: SweepCase): number | null {
    while (!reversals.areAllKnown) {
      const rival = search(new PortfolioSolver(solver.engine, reversals.demandingAnother(modelAt(one))));
      if (!rival.proved) return null;
      if (!rival.best || isBetter(best.value, rival.best.value)) return rival.best?.value ?? -Infinity;
      note(rival.best.portfolio, one, true);
    }
    return -Infinity;
  }

  const figuresOf = rememberedFigures(model);
  const solved: Solved[] = [];
  for (const [k, one] of cases.entries()) {
    const { best, proved } = (solved[k] = solveAt(one));
    const portfolio = best?.portfolio ?? null;
    const value = portfolio && expectedUtility(withBudgetsAt(model, one.budgetFactor), portfolio);
    const figures = portfolio && figuresOf(portfolio, one.budgetFactor);
    points[k] = { ...one, portfolio, expectedUtility: value, proved, figures };
    points[k] = context.explained(points[k], budgetsOf(modelAt(one)));
    // The verdicts are about the chosen portfolio, so a better one must take its place first.
    if (k === 0 && proved && isBetter(value ?? -Infinity, context.chosenValue)) return snapshot();
    if (portfolio && proved) note(portfolio, one, false);
    if (proved) finishPart();
  }

  for (const [k, one] of cases.slice(0, 1 + tolerances.length).entries()) {
    const { best, proved } = solved[k];
    if (!proved || (best && bestRival(best, one) === null)) return snapshot();
    if (k > 0) covered.tolerances = [...covered.tolerances, one.toleranceFactor];
    else covered.budgets = { from: 1, to: 1 };
    finishPart();
  }

  const cover = (factor: number) => {
    const { from = 1, to = 1 } = covered.budgets ?? {};
    covered.budgets = { from: Math.min(from, factor), to: Math.max(to, factor) };
  };
  for (const { top, bottom } of stretches) {
    const [atTop, atBottom] = [top, bottom].map((end) => solved[cases.findIndex((one) => one.budgetFactor === end)]);
    let one = { ...TODAY, budgetFactor: top };
    let { best, proved } = atTop;
    let rival: number | null = Infinity;
    while (!reversals.areAllKnown) {
      if (!proved) return snapshot();
      if (!best) break;
      note(best.portfolio, one, false);
      if (!isBetter(best.value, rival)) rival = bestRival(best, one);
      if (rival === null) return snapshot();
      const { fitsFrom, failsAt } = lowestFit(model, best.portfolio, one.budgetFactor, rival);
      if (failsAt < bottom || (atBottom.best && isBetter(atBottom.best.value, rival))) break;
      if (top <= 1) cover(Math.min(fitsFrom, 1));
      context.report(snapshot);
      one = { ...TODAY, budgetFactor: failsAt };
      ({ best, proved } = solveAt(one));
      if (!best && proved) impossibleBelow = fitsFrom;
    }
    cover(top > 1 ? top : bottom);
    finishPart();
  }
  return snapshot();
}

function rememberedFigures(model: Model): (portfolio: Portfolio, budgetFactor: number) => SweepPoint["figures"] {
  const known = new Map<string, SweepPoint["figures"]>();
  return (portfolio, budgetFactor) => {
    const key = `${portfolio.join()} ${chargesInterest(model) && budgetFactor}`;
    if (!known.has(key)) {
      const { expectedValue, deviation, outcomes } = moneyFigures(withBudgetsAt(model, budgetFactor), portfolio);
      const low = deviation === 0 ? expectedValue : (outcomes?.low.value ?? null);
      known.set(key, { expectedValue, deviation, low });
    }
    return known.get(key) ?? null;
  };
}

/** Only proved portfolios count. While there is none, every project is in doubt. */
function verdicts(points: SweepPoint[], reversals: Reversals, chosen: Portfolio) {
  const portfolios = points.flatMap(({ portfolio, proved }) => (portfolio && proved ? [portfolio] : []));
  const projects = reversals.list.map((reversal, i): Robustness["projects"][number] => {
    const timesFunded = portfolios.filter((portfolio) => portfolio[i]).length;
    const isSettled = !reversal && portfolios.length > 0 && timesFunded === (chosen[i] ? portfolios.length : 0);
    return { timesFunded, verdict: !isSettled ? "borderline" : chosen[i] ? "always" : "never", reversal };
  });
  return { projects, portfolioCount: portfolios.length };
}
