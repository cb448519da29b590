import { expectedUtility } from "../model/expectedUtility";
import { isAllowed } from "../model/trialCheck";
import type { Model, Portfolio } from "../model/model";
import { moneyValues, periodWeights } from "../model/moneyValues";
import { weightedOutcome } from "../model/outcomes";
import { npvVariance } from "../model/risk/variance";
import { riskPremium } from "../model/riskPremium";
import { stakesOf } from "../model/starts";
import { valueSpread } from "../model/valueSpread";
import { PortfolioSolver } from "../solver/portfolioSolver";
import type { SearchResult } from "../solver/portfolioSolver";
import type { AnalysisContext } from "./context";
import type { RiskComparison, RiskFigures, RiskFinding } from "./results";
import { riskNeutral, withToleranceTimes } from "./riskAversion";

const TOLERANCE_FACTORS = [0.25, 0.5, 1, 2, 4, 8];

export function riskComparison(context: AnalysisContext, markedPortfolio: Portfolio | null): RiskComparison {
  const { solver, model, chosen, gap, clock } = context;
  const { weights } = periodWeights(model);

  function describe(portfolio: Portfolio | null, proved: boolean): RiskFinding {
    if (!portfolio) return { portfolio, expectedUtility: null, proved, figures: null };
    const figures = riskFigures(model, portfolio, weights);
    return { portfolio, expectedUtility: expectedUtility(model, portfolio), proved, figures };
  }

  const marked = markedPortfolio && {
    ...describe(markedPortfolio, true),
    feasible: isAllowed(model, markedPortfolio),
  };
  const unknown = describe(null, false);
  let chosenFinding = describe(chosen, false);
  /** By tolerance factor; risk-neutral is an infinite tolerance. */
  const findings = new Map<number, RiskFinding>();
  const snapshot = (): RiskComparison => ({
    kind: "risk",
    weights,
    chosen: chosenFinding,
    riskNeutral: findings.get(Infinity) ?? unknown,
    marked,
    sweep: TOLERANCE_FACTORS.map((toleranceFactor) => ({
      ...(findings.get(toleranceFactor) ?? unknown),
      toleranceFactor,
    })),
    done: [...findings.values()].filter(({ proved }) => proved).length,
    total: TOLERANCE_FACTORS.length + 1,
    seconds: clock.seconds,
  });

  /** Cuts bound one objective only, so under another just the portfolios carry over. The chosen one wins ties. */
  function solveAt(factor: number, variant: Model): SearchResult {
    const record = ({ portfolios, proved }: SearchResult) => {
      findings.set(factor, describe(portfolios.at(0)?.portfolio ?? null, proved));
      context.report(snapshot);
    };
    const warmStarts = [
      ...context.warmStarts,
      ...[...findings.values()].flatMap(({ portfolio }) => (portfolio ? [portfolio] : [])),
    ];
    const variantSolver = variant === model ? solver : new PortfolioSolver(solver.engine, variant);
    const answer = variantSolver.answer({ gap, clock, warmStarts, onProgress: record });
    record(answer);
    return answer;
  }

  const { portfolios, proved } = solveAt(1, model);
  const value = chosenFinding.expectedUtility ?? -Infinity;
  chosenFinding = {
    ...chosenFinding,
    proved: proved && (portfolios.at(0)?.value ?? Infinity) - value <= gap * Math.abs(value),
  };
  const asItIs = findings.get(1) ?? unknown;
  const hasTolerance = model.returns !== null || model.riskTolerance !== undefined;
  if (hasTolerance || model.floor) solveAt(Infinity, riskNeutral(model));
  else findings.set(Infinity, asItIs);
  for (const factor of TOLERANCE_FACTORS.slice().reverse()) {
    if (hasTolerance && factor !== 1) solveAt(factor, withToleranceTimes(model, chosen, factor));
    else findings.set(factor, asItIs);
  }
  return snapshot();
}

function riskFigures(model: Model, portfolio: Portfolio, weights: number[]): RiskFigures {
  const { returns, npv } = model;
  if (returns || !npv) {
    const { mean, deviation, skewness } = weightedOutcome(model, portfolio, weights);
    return { expectedReturn: mean, deviation, skewness, riskPremium: riskPremium(model, portfolio) };
  }
  const { expectedValue, certaintyEquivalent } = moneyValues(model, portfolio);
  // The spread of estimates would draw trials, and their deviation needs none.
  const deviation =
    npv.kind === "estimates"
      ? Math.sqrt(Math.max(npvVariance(npv, stakesOf(model, portfolio)), 0))
      : valueSpread(model, portfolio).deviation;
  const premium = certaintyEquivalent === null ? null : expectedValue - certaintyEquivalent;
  return { expectedReturn: expectedValue, deviation, skewness: null, riskPremium: premium };
}
