import { expectedUtility } from "../model/expectedUtility";
import { moneyFigures } from "../model/figures";
import type { Portfolio } from "../model/model";
import { PortfolioSolver } from "../solver/portfolioSolver";
import { NOT_FOUND_YET } from "./context";
import type { AnalysisContext } from "./context";
import type { Robustness, SweepPoint } from "./studies";
import { hasRiskAttitude, withTolerance } from "./variants";

const TOLERANCE_FACTORS = [0.25, 0.5, 2, 4];
const BUDGET_FACTORS = [0.8, 0.9, 1.1, 1.2];

/** Solves again with the risk tolerance, and then the budgets, moved either way, and counts who stays in. */
export function robustness(context: AnalysisContext): Robustness {
  const { solver, model, chosen, gap, clock } = context;
  const points: SweepPoint[] = [
    { toleranceFactor: 1, budgetFactor: 1 },
    ...(hasRiskAttitude(model) ? TOLERANCE_FACTORS : []).map((toleranceFactor) => ({
      toleranceFactor,
      budgetFactor: 1,
    })),
    ...(model.budgets.length > 0 ? BUDGET_FACTORS : []).map((budgetFactor) => ({ toleranceFactor: 1, budgetFactor })),
  ].map((factors) => ({ ...factors, ...NOT_FOUND_YET, figures: null }));
  const snapshot = (): Robustness => ({
    kind: "robustness",
    points: [...points],
    ...verdicts(points, chosen),
    done: points.filter(({ proved }) => proved).length,
    total: points.length,
    seconds: clock.seconds,
  });

  const known = new Map<string, SweepPoint["figures"]>();
  function figuresOf(portfolio: Portfolio): SweepPoint["figures"] {
    const key = portfolio.join();
    if (!known.has(key)) {
      const { expectedValue, deviation, outcomes } = moneyFigures(model, portfolio);
      known.set(key, {
        expectedValue,
        deviation,
        low: deviation === 0 ? expectedValue : (outcomes?.low.value ?? null),
      });
    }
    return known.get(key) ?? null;
  }

  for (const [k, { toleranceFactor, budgetFactor }] of points.entries()) {
    const variant =
      toleranceFactor === 1
        ? solver
        : new PortfolioSolver(solver.engine, withTolerance(model, chosen, toleranceFactor));
    const { portfolios, proved } = variant.answer({
      gap,
      clock,
      // The chosen portfolio goes first, so that it wins a tie.
      warmStarts: [...context.warmStarts, ...points.flatMap(({ portfolio }) => (portfolio ? [portfolio] : []))],
      budgetLimits: model.budgets.map(({ limit }) => limit * budgetFactor),
    });
    const portfolio = portfolios.at(0)?.portfolio ?? null;
    const value = portfolio && expectedUtility(model, portfolio);
    points[k] = {
      toleranceFactor,
      budgetFactor,
      portfolio,
      expectedUtility: value,
      proved,
      figures: portfolio && figuresOf(portfolio),
    };
    context.report(snapshot);
  }
  return snapshot();
}

/** Only proved portfolios count. While there is none, every project is in doubt. */
function verdicts(points: SweepPoint[], chosen: Portfolio): Pick<Robustness, "projects" | "portfolioCount"> {
  const portfolios = points.flatMap(({ portfolio, proved }) => (portfolio && proved ? [portfolio] : []));
  const projects = Array.from(chosen, (_, i): Robustness["projects"][number] => {
    const timesFunded = portfolios.filter((portfolio) => portfolio[i]).length;
    const isSettled = portfolios.length > 0 && (timesFunded === 0 || timesFunded === portfolios.length);
    return { timesFunded, verdict: !isSettled ? "borderline" : timesFunded > 0 ? "always" : "never" };
  });
  return { projects, portfolioCount: portfolios.length };
}
