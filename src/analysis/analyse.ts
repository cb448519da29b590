import type { Portfolio } from "../model/model";
import { periodOutcomes } from "../model/outcomes";
import type { PortfolioSolver } from "../solver/portfolioSolver";
import type { SolveOptions } from "../solver/solution";
import { alternatives } from "./alternatives";
import { Enquiry } from "./enquiry";
import { flips } from "./flips";
import { frontier } from "./frontier";
import type { Analysis, AnalysisRequest } from "./results";
import { riskComparison } from "./riskComparison";

/** Answers a question about the chosen portfolio, always by the method `auto`. Each partial result can be shown as it is. */
export function analyse(
  solver: PortfolioSolver,
  chosen: Portfolio,
  request: AnalysisRequest,
  options: SolveOptions,
  onProgress?: (partial: Analysis) => void,
): Analysis {
  const enquiry = new Enquiry(solver, chosen, options, onProgress);
  switch (request.kind) {
    case "alternatives":
      return alternatives(enquiry, request.count);
    case "flips":
      return flips(enquiry);
    case "frontier":
      return frontier(enquiry, request.factors);
    case "risk":
      return riskComparison(enquiry, request.marked);
    case "outcomes": {
      const periods = periodOutcomes(solver.model, chosen);
      return { kind: "outcomes", periods, done: 1, total: 1, seconds: enquiry.clock.seconds };
    }
  }
}
