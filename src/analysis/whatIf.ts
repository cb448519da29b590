import { expectedUtility } from "../model/expectedUtility";
import { isFeasible } from "../model/feasibility";
import type { Model, Portfolio } from "../model/model";
import { PortfolioSolver } from "../solver/portfolioSolver";
import type { SearchResult } from "../solver/portfolioSolver";
import { withChange } from "./change";
import type { Change } from "./change";
import { bestOf } from "./context";
import type { AnalysisContext } from "./context";
import { mended } from "./ranking";
import type { WhatIf } from "./results";

export function whatIf(context: AnalysisContext, change: Change): WhatIf {
  const { solver, model, warmStarts, gap, clock } = context;
  const describe = (answer: SearchResult): WhatIf => ({
    kind: "whatIf",
    change,
    best: context.costed(context.explained(bestOf(answer), change)),
    done: Number(answer.proved),
    total: 1,
    seconds: clock.seconds,
  });
  const onProgress = (soFar: SearchResult) => context.report(() => describe(soFar));
  const changed = withChange(model, change);
  const start = startFor(changed, context.chosen);
  // A large programme takes a while to set up, and this is an answer already.
  if (start) onProgress({ portfolios: [{ portfolio: start, value: expectedUtility(changed, start) }], proved: false });
  const starts = start ? [...warmStarts, start] : warmStarts;
  return describe(new PortfolioSolver(solver.engine, changed).answer({ gap, clock, warmStarts: starts, onProgress }));
}

/** The plan in hand, mended if it no longer fits. */
function startFor(changed: Model, chosen: Portfolio): Portfolio | null {
  if (isFeasible(changed, chosen)) return chosen;
  const start = mended(changed, chosen);
  return isFeasible(changed, start) ? start : null;
}
