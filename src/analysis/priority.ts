import { expectedUtility } from "../model/expectedUtility";
import type { Portfolio } from "../model/model";
import { doubtAbout } from "../model/trialCheck";
import { Clock } from "../solver/history";
import { bestNested } from "../solver/nested";
import { moneyAt, withBudgetsAt } from "./budgetSteps";
import { AnalysisContext, NOT_FOUND_YET, findingOf } from "./context";
import { isBetter } from "./findings";
import { priorityOrder } from "./priorityOrder";
import { mended } from "./ranking";
import type { Finding, Priority, PriorityLevel } from "./results";
import { budgetsOf } from "./variants";

const USUAL_LEVELS = [0.8, 0.9, 1, 1.1, 1.2].map((factor) => ({ factor, chance: 0.2 }));

/**
 * The list with the highest mean objective over the budget levels. Each level is first solved alone. A list is then
 * grown from one level outwards, which gives the search of all levels together something to start from.
 */
export function priority(context: AnalysisContext): Priority {
  const { model, chosen, gap, clock } = context;
  const keepsChosen = !model.budgetLevels;
  const levels = (model.budgetLevels ?? USUAL_LEVELS).map((level): PriorityLevel => ({
    ...level,
    ...NOT_FOUND_YET,
    money: moneyAt(model, level.factor),
    alone: NOT_FOUND_YET,
  }));
  const models = levels.map(({ factor }) => withBudgetsAt(model, factor));
  const places = [...levels.keys()];
  let proved = false;
  const snapshot = (): Priority => ({
    kind: "priority",
    levels: levels.map((level) => ({ ...level, proved: level.portfolio ? proved : level.proved })),
    order: priorityOrder(model, levels),
    keepsChosen,
    expected: meanOf(levels, (level) => level),
    afresh: meanOf(levels, ({ alone }) => alone),
    proved,
    done: levels.filter(({ alone }) => alone.proved).length + Number(proved),
    total: levels.length + 1,
    seconds: clock.seconds,
  });
  function take(k: number, portfolio: Portfolio): void {
    const found = findingOf({ portfolio, value: expectedUtility(models[k], portfolio) }, false);
    const { alone } = levels[k];
    const isBest = isBetter(found.expectedUtility!, alone.expectedUtility ?? -Infinity);
    Object.assign(levels[k], found, isBest && { alone: { ...found, proved: alone.proved } });
  }
  /** Searches some neighbouring levels together, between the portfolios of the levels on either side. */
  function search(some: number[], seconds: number, starts: (Portfolio | null)[][]): boolean {
    const [least, most] = [some[0] - 1, some[some.length - 1] + 1].map((k) => levels[k]?.portfolio ?? undefined);
    const nesting = { levels: some.map((k) => ({ model: models[k], weight: levels[k].chance })), least, most };
    const whole = starts.filter((start) => start.every((portfolio) => portfolio !== null));
    const found = bestNested(context.solver.engine, nesting, { gap, clock: new Clock(seconds), starts: whole });
    found.portfolios?.forEach((portfolio, k) => take(some[k], portfolio));
    context.report(snapshot);
    return found.proved;
  }
  // A quarter of the time goes on the levels alone, and another on the first list.
  const share = clock.secondsLeft / (4 * levels.length);
  const solveAlone = (k: number, clock: Clock) => {
    const known = [levels[k], levels[k].alone, levels[k - 1]?.alone].flatMap((each) => each?.portfolio ?? []);
    levels[k].alone = context.explained(
      context.solve(models[k], clock, [...known, mended(models[k], chosen)]),
      budgetsOf(models[k]),
    );
    context.report(snapshot);
    return levels[k].alone.proved;
  };
  for (const k of places) solveAlone(k, new Clock(share));

  const anchor = keepsChosen ? levels.findIndex(({ factor }) => factor === 1) : medianOf(levels);
  const first = keepsChosen ? chosen : levels[anchor]?.alone.portfolio;
  if (!first) {
    for (const level of levels) level.proved = level.alone.proved;
    proved = levels.every((level) => level.proved);
    return snapshot();
  }
  take(anchor, first);
  const [below, above] = [places.slice(0, anchor), places.slice(anchor + 1)];
  for (const k of above) {
    const lower = levels[k - 1].portfolio ?? first;
    search([k], share, [[lower], [mended(models[k], lower)], [levels[k].alone.portfolio]]);
  }
  for (const k of below.slice().reverse()) {
    if (levels[k + 1].portfolio) search([k], share, [[levels[k + 1].portfolio], [levels[k].alone.portfolio]]);
  }

  /** A level that no list can reach is left out, with all below it. */
  function searchAll(some: number[], seconds: number): boolean {
    if (some.length === 0) return true;
    const [lowest, ...others] = some;
    const timer = new Clock(seconds);
    const { alone } = levels[lowest];
    const isProved =
      (alone.proved && !alone.portfolio) || search(some, seconds, [some.map((k) => levels[k].portfolio)]);
    if (!isProved || levels[lowest].portfolio) return isProved;
    levels[lowest].proved = true;
    return searchAll(others, timer.secondsLeft);
  }
  // A portfolio that is kept parts the levels into two lists that have no bearing on each other.
  const lists = keepsChosen ? [below, above] : [places];
  const proofs = lists.map((some, k) => searchAll(some, clock.secondsLeft / (lists.length - k)));
  const isBorneOut = levels.every(({ portfolio }, k) => !portfolio || !doubtAbout(models[k], portfolio));
  proved = proofs.every(Boolean) && isBorneOut;
  context.inTurn(
    places.filter((k) => !levels[k].alone.proved),
    solveAlone,
  );
  return snapshot();
}

function meanOf(levels: PriorityLevel[], findingAt: (level: PriorityLevel) => Finding): number | null {
  if (levels.some((level) => findingAt(level).expectedUtility === null)) return null;
  return levels.reduce((sum, level) => sum + level.chance * findingAt(level).expectedUtility!, 0);
}

/** The first level with a portfolio at which half of the chance has been passed, or −1. */
function medianOf(levels: PriorityLevel[]): number {
  let passed = 0;
  return levels.findIndex(({ chance, alone }) => (passed += chance) >= 0.5 && alone.portfolio !== null);
}
