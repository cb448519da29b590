import { expectedUtility } from "../model/expectedUtility";
import { isFeasible, obeysRule } from "../model/feasibility";
import { chosenProjects } from "../model/model";
import type { Model, Portfolio } from "../model/model";
import { soonestDelays } from "../model/starts";
import { AnalysisContext, NOT_FOUND_YET, bestOf, findingOf } from "./context";
import { Draft, entriesOf, rulesByProject, worthAlone, worthPerOutlay } from "./draft";
import { evidentReasons } from "./reasons";
import type { Reasons } from "./results";

/** So many of the best projects that were left out may take up the room that a swap leaves. */
const MOST_REFILLS = 30;

/**
 * For each project that was left out for no evident reason, the best portfolio that funds it. A quick swap comes
 * first for all, so that a long list has an answer for each before any is proved.
 */
export function fundingEach(context: AnalysisContext, onlySwaps = false): Reasons {
  const { solver, model, chosen, gap, clock } = context;
  const evident = evidentReasons(model, chosen);
  const ratios = worthPerOutlay(model);
  const open = [...chosen.keys()].filter((i) => !chosen[i] && !evident[i]).sort((i, j) => ratios[j] - ratios[i]);
  const findings = new Map(open.map((project) => [project, NOT_FOUND_YET]));
  const snapshot = (): Reasons => ({
    kind: "reasons",
    fundingIt: Array.from(chosen, (_, i) => (findings.has(i) ? context.costed(findings.get(i)!) : null)),
    done: [...findings.values()].filter(({ proved }) => proved).length,
    total: open.length,
    seconds: clock.seconds,
  });
  function learn(portfolio: Portfolio, value = expectedUtility(model, portfolio)): void {
    for (const [project, { expectedUtility: known, proved }] of findings) {
      if (!proved && portfolio[project] && value > (known ?? -Infinity))
        findings.set(project, findingOf({ portfolio, value }, false));
    }
    context.report(snapshot);
  }

  for (const known of context.warmStarts) if (isFeasible(model, known)) learn(known);
  const swapIn = swapper(model, chosen, ratios, open.slice(0, MOST_REFILLS));
  for (const project of open) {
    const swapped = clock.expired ? null : swapIn(project);
    if (swapped && isFeasible(model, swapped)) learn(swapped);
  }
  context.inTurn(onlySwaps ? [] : open, (project, clock) => {
    const known = findings.get(project)!.portfolio;
    const answer = solver.answer({ gap, clock, warmStarts: known ? [known] : [], forced: { project, value: 1 } });
    findings.set(project, context.explained(bestOf(answer), { forced: [{ project, funded: true }], budgets: [] }));
    for (const { portfolio, value } of answer.portfolios) learn(portfolio, value);
    return answer.proved;
  });
  return snapshot();
}

/**
 * Makes room for a project at its best start, by dropping those that give least for their money and that no rule holds.
 * They may then come back at another start.
 */
function swapper(
  model: Model,
  chosen: Portfolio,
  ratios: number[],
  reserves: number[],
): (project: number) => Portfolio | null {
  const [soonest, worth, rulesOf] = [soonestDelays(model), worthAlone(model), rulesByProject(model)];
  const draft = new Draft(model, chosen);
  const holds = (project: number, entry: number) => {
    const before = draft.portfolio[project];
    draft.portfolio[project] = entry;
    const isObeyed = rulesOf[project].every((rule) => obeysRule(model, rule, draft.portfolio));
    draft.portfolio[project] = before;
    return isObeyed;
  };
  const spare = chosenProjects(chosen)
    .filter((i) => holds(i, 0))
    .sort((i, j) => ratios[i] - ratios[j]);

  function swapAt(project: number, entry: number): { dropped: number[]; entry: number; gain: number }[] {
    const dropped: number[] = [];
    let passed = draft.passedBy(project, entry);
    for (; passed; passed = draft.passedBy(project, entry)) {
      const { amount } = passed.row;
      const next = spare.find((i) => draft.portfolio[i] && amount(i, chosen[i] - 1) > 0);
      if (next === undefined) break;
      draft.set(next, 0);
      dropped.push(next);
    }
    // A later drop may have made an earlier one needless.
    const needed = dropped.reverse().filter((i) => {
      draft.set(i, chosen[i]);
      if (!passed && !draft.passedBy(project, entry)) return false;
      draft.set(i, 0);
      return true;
    });
    for (const i of needed) draft.set(i, chosen[i]);
    const gain = needed.reduce((sum, i) => sum - worth(i, chosen[i] - 1), worth(project, entry - 1));
    return passed ? [] : [{ dropped: needed, entry, gain }];
  }
  return (project) => {
    const entries = entriesOf(model, project, soonest).filter((entry) => holds(project, entry));
    const [best] = entries.flatMap((entry) => swapAt(project, entry)).sort((a, b) => b.gain - a.gain);
    if (!best) return null;
    for (const i of best.dropped) draft.set(i, 0);
    draft.set(project, best.entry);
    const others = [...best.dropped, ...reserves.filter((i) => i !== project)];
    for (const i of others) {
      const fits = (entry: number) => worth(i, entry - 1) > 0 && !draft.passedBy(i, entry) && holds(i, entry);
      draft.set(i, entriesOf(model, i, soonest).find(fits) ?? 0);
    }
    const swapped = draft.portfolio.slice();
    for (const i of [project, ...others]) draft.set(i, chosen[i]);
    return swapped;
  };
}
