import { expectedUtility } from "../model/expectedUtility";
import { isFeasible } from "../model/feasibility";
import { changeCount, withMostChanges } from "../model/replan";
import { Clock } from "../solver/history";
import { AnalysisContext, NOT_FOUND_YET } from "./context";
import { isBetter } from "./findings";
import type { Changes, Finding } from "./results";

/** The best plan for each number of changes to the approved one. The model's own limit on changes is set aside. */
export function changes(context: AnalysisContext): Changes {
  const { model, chosen, clock } = context;
  /** The best known that makes just so many changes, and the limits under which no better plan exists. */
  const bestAt: (Finding | undefined)[] = [];
  const provedAt = new Set<number>();
  function learn(found: Finding): void {
    if (!found.portfolio) return;
    const count = changeCount(model, found.portfolio);
    if (beats(found, bestAt[count])) bestAt[count] = found;
  }
  /** Up to the fewest changes that reach the best that is known. */
  function bestWithin(): Finding[] {
    let best = NOT_FOUND_YET;
    let last = 0;
    const findings = Array.from(bestAt, (found, most) => {
      if (found && beats(found, best)) [best, last] = [found, most];
      return { ...best, proved: provedAt.has(most) };
    });
    return findings.slice(0, last + 1);
  }
  let isFreeProved = false;
  function snapshot(): Changes {
    const findings = bestWithin();
    const points = findings.flatMap((found, most) => (found.portfolio ? { ...context.costed(found), most } : []));
    const done = findings.filter(({ proved }) => proved).length + Number(isFreeProved);
    return { kind: "changes", points, done, total: findings.length + 1, seconds: clock.seconds };
  }
  function solve(most: number | null, clock: Clock): boolean {
    const findings = bestWithin();
    if (most !== null && (most >= findings.length || findings[most].proved)) return true;
    const start = findings.at(most ?? -1)?.portfolio;
    const found = context.solve(withMostChanges(model, most), clock, start ? [start] : []);
    learn(found);
    if (most === null) isFreeProved = found.proved;
    // What is best under a limit is best under any lower one that it keeps.
    const count = found.portfolio ? changeCount(model, found.portfolio) : 0;
    for (let k = count; found.proved && k <= (most ?? count); k++) provedAt.add(k);
    context.report(snapshot);
    return found.proved;
  }

  const free = withMostChanges(model, null);
  for (const portfolio of context.warmStarts.filter((known) => isFeasible(free, known))) {
    learn({ portfolio, expectedUtility: expectedUtility(model, portfolio), proved: false });
  }
  if (!clock.expired) solve(null, new Clock(clock.secondsLeft / 3));
  // The planner's next question is about one change more or fewer than now.
  const present = changeCount(model, chosen);
  const nearestFirst = () => [...bestWithin().keys()].sort((a, b) => Math.abs(a - present) - Math.abs(b - present));
  context.inTurn(nearestFirst(), solve);
  if (!isFreeProved && !clock.expired && solve(null, clock)) context.inTurn(nearestFirst(), solve);
  return snapshot();
}

function beats(found: Finding, known: Finding | undefined): boolean {
  return isBetter(found.expectedUtility ?? -Infinity, known?.expectedUtility ?? -Infinity);
}
