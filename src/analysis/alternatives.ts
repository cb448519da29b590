import type { SearchResult } from "../solver/portfolioSolver";
import { DEFAULT_OPTIONS } from "../solver/solution";
import { findingOf } from "./context";
import type { AnalysisContext } from "./context";
import type { Alternatives } from "./results";

const MOST_EXTRA_TIES = 20;

/** The best choices of projects, each at its best starts, and those that tie with the last. */
export function alternatives(context: AnalysisContext, count: number): Alternatives {
  const { solver, warmStarts, clock } = context;
  const describe = ({ portfolios, proved }: SearchResult): Alternatives => ({
    kind: "alternatives",
    requested: count,
    portfolios: portfolios.slice(0, count + MOST_EXTRA_TIES).map((found) => context.costed(findingOf(found, proved))),
    tiesLeftOut: portfolios.length > count + MOST_EXTRA_TIES,
    done: Number(proved),
    total: 1,
    seconds: clock.seconds,
  });
  return describe(
    solver.answer({
      // Any gap would hide ties, so one is allowed only where the user has widened it.
      gap: context.gap > DEFAULT_OPTIONS.gap ? context.gap : 0,
      gapIfHard: context.gap,
      clock,
      warmStarts,
      keep: { count, extraTies: MOST_EXTRA_TIES + 1 },
      onProgress: (soFar) => context.report(() => describe(soFar)),
    }),
  );
}
