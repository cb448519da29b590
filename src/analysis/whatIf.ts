import { PortfolioSolver } from "../solver/portfolioSolver";
import type { SearchResult } from "../solver/portfolioSolver";
import { withChange } from "./change";
import type { Change } from "./change";
import { bestOf } from "./context";
import type { AnalysisContext } from "./context";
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
  const changed = new PortfolioSolver(solver.engine, withChange(model, change));
  return describe(changed.answer({ gap, clock, warmStarts, onProgress }));
}
