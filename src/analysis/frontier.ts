import { NOT_FOUND_YET, bestOf } from "./context";
import type { AnalysisContext } from "./context";
import type { Frontier } from "./results";

export function frontier(context: AnalysisContext, factors: number[]): Frontier {
  const { solver, model, gap, clock } = context;
  const findings = new Map(factors.map((factor) => [factor, NOT_FOUND_YET]));
  function snapshot(): Frontier {
    const points = factors.map((factor) => ({ ...(findings.get(factor) ?? NOT_FOUND_YET), factor }));
    const done = points.filter(({ proved }) => proved).length;
    return { kind: "frontier", points, done, total: points.length, seconds: clock.seconds };
  }
  // Upwards, so that each level starts from the portfolio of the one below.
  for (const factor of [...findings.keys()].sort((a, b) => a - b)) {
    const budgets = model.budgets.map(({ limit }, budget) => ({ budget, limit: limit * factor }));
    const answer = solver.answer({
      gap,
      clock,
      warmStarts: [
        ...context.warmStarts,
        ...[...findings.values()].flatMap(({ portfolio }) => (portfolio ? [portfolio] : [])),
      ],
      budgetLimits: budgets.map(({ limit }) => limit),
      onProgress(soFar) {
        findings.set(factor, bestOf(soFar));
        context.report(snapshot);
      },
    });
    findings.set(factor, context.explained(bestOf(answer), { forced: [], budgets }));
    context.report(snapshot);
  }
  return snapshot();
}
