import { expectedUtility } from "../model/expectedUtility";
import { isFeasible } from "../model/feasibility";
import type { Incumbent } from "../solver/formulation/formulation";
import { NOT_FOUND_YET, bestOf, findingOf } from "./context";
import type { AnalysisContext } from "./context";
import type { Flips } from "./results";

/** Listing more of the best portfolios takes longer than the searches that it saves. */
const MOST_RUNNERS_UP = 20;

/**
 * The first of the best portfolios to reverse a decision is the best that does, so one search for several of them settles
 * the closest calls. Each other project gets a search of its own, which starts from the best reversal seen so far.
 */
export function flips(context: AnalysisContext): Flips {
  const { solver, model, chosen, warmStarts, gap, clock } = context;
  const findings = Array.from(chosen, () => NOT_FOUND_YET);
  const snapshot = (): Flips => ({
    kind: "flips",
    flips: findings.map((finding) => context.costed(finding)),
    done: findings.filter(({ proved }) => proved).length,
    total: findings.length,
    seconds: clock.seconds,
  });
  function learnFrom(portfolios: Incumbent[], areTheBest: boolean): void {
    for (const found of portfolios) {
      findings.forEach(({ expectedUtility: known, proved }, i) => {
        if (proved || found.portfolio[i] > 0 === chosen[i] > 0) return;
        if (areTheBest || found.value > (known ?? -Infinity)) findings[i] = findingOf(found, areTheBest);
      });
    }
    context.report(snapshot);
  }
  const onProgress = ({ portfolios }: { portfolios: Incumbent[] }) => learnFrom(portfolios, false);

  const allowed = warmStarts.filter((portfolio) => isFeasible(model, portfolio));
  onProgress({ portfolios: allowed.map((portfolio) => ({ portfolio, value: expectedUtility(model, portfolio) })) });

  const keep = { count: Math.min(2 + Math.ceil(chosen.length / 10), MOST_RUNNERS_UP), extraTies: 0 };
  const best = solver.answer({ gap, clock, warmStarts, keep, onProgress });
  learnFrom(best.portfolios, best.proved);

  for (let project = 0; project < chosen.length && !clock.expired; project++) {
    const { portfolio: known, proved } = findings[project];
    if (proved) continue;
    const forced = { project, value: chosen[project] ? 0 : 1 };
    const answer = solver.answer({ gap, clock, warmStarts: known ? [known] : [], forced, onProgress });
    findings[project] = bestOf(answer);
    learnFrom(answer.portfolios, false);
  }
  for (const [project, finding] of findings.entries()) {
    findings[project] = context.explained(finding, { forced: [{ project, funded: !chosen[project] }], budgets: [] });
    context.report(snapshot);
  }
  return snapshot();
}
