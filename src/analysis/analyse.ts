import { moneyFigures } from "../model/figures";
import type { Portfolio } from "../model/model";
import { periodOutcomes } from "../model/outcomes";
import type { PortfolioSolver } from "../solver/portfolioSolver";
import type { SolveOptions } from "../solver/solution";
import { alternatives } from "./alternatives";
import { changes } from "./changes";
import { comparison } from "./comparison";
import { AnalysisContext } from "./context";
import { flips } from "./flips";
import { frontier } from "./frontier";
import { fundingEach } from "./fundingEach";
import { margins } from "./margins";
import { priority } from "./priority";
import type { Analysis, AnalysisRequest } from "./results";
import { riskComparison } from "./riskComparison";
import { robustness } from "./robustness";
import { whatIf } from "./whatIf";

/** Answers a question about the chosen portfolio, always by the method `auto`. Each partial result can be shown as it is. */
export function analyse(
  solver: PortfolioSolver,
  chosen: Portfolio,
  request: AnalysisRequest,
  options: SolveOptions,
  onProgress?: (partial: Analysis) => void,
  known: Portfolio[] = [],
): Analysis {
  const context = new AnalysisContext(solver, chosen, options, onProgress, known);
  switch (request.kind) {
    case "alternatives":
      return alternatives(context, request.count);
    case "flips":
      return flips(context);
    case "frontier":
      return frontier(context, request.factors);
    case "risk":
      return riskComparison(context, request.marked);
    case "comparison":
      return comparison(context, request.inSheet);
    case "whatIf":
      return whatIf(context, request.change);
    case "robustness":
      return robustness(context);
    case "reasons":
      return fundingEach(context, request.onlySwaps);
    case "margins":
      return margins(context);
    case "changes":
      return changes(context);
    case "priority":
      return priority(context);
    case "outcomes": {
      const periods = periodOutcomes(solver.model, chosen);
      const whole = moneyFigures(solver.model, chosen);
      return { kind: "outcomes", periods, whole, done: 1, total: 1, seconds: context.clock.seconds };
    }
  }
}
