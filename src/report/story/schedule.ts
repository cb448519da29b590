import { chosenProjects, outlaysOf } from "../../model/model";
import type { Model, Portfolio, Rule } from "../../model/model";
import {
  afterLinks,
  endOf,
  longestDelay,
  shortestDelays,
  soonestDelays,
  startOf,
  typedPeriods,
} from "../../model/starts";
import { listOf } from "../../sheet/phrases";
import { groupBy } from "../../sheet/sequence";

/** Whether it matters when each project runs, so that the result shows a schedule. */
export function hasSchedule(model: Model): boolean {
  const isTimed = model.delays || model.measures?.length || model.rules.some(({ kind }) => kind === "after");
  return Boolean(isTimed) && outlaysOf(model).length > 1;
}

/** Whether a rule stands for one end of a project's window, which the analyst does not think of as a rule. */
export function isWindow({ kind }: Rule): boolean {
  return kind === "starts from" || kind === "starts by";
}

/** When a funded project runs. Periods count from 0. */
export interface Run {
  project: number;
  start: number;
  end: number;
  /** The periods by which it starts later than it may. A wait for its earliest start, or for another to end, is no delay. */
  delay: number;
  /** What keeps it from starting one period sooner, such as "its earliest start" or "the end of Dam". */
  waitsFor: string | null;
}

/** The funded projects in order of start. Like runs stand together, so that a sheet shades them in few blocks. */
export function scheduleOf(model: Model, portfolio: Portfolio): Run[] {
  const { first } = typedPeriods(model);
  const shortest = shortestDelays(model);
  const links = groupBy(afterLinks(model), ([waiting]) => waiting);
  const runs = chosenProjects(portfolio).map((project): Run => {
    const [start, end] = [startOf(model, portfolio, project), endOf(model, portfolio, project)];
    const needed = (links.get(project) ?? []).map(([, other]) => other);
    const freedBy = (other: number) => endOf(model, portfolio, other) + 1;
    const ready = Math.max(first[project] + shortest[project], ...needed.map(freedBy));
    const awaited = needed.filter((other) => freedBy(other) === ready).map((other) => model.projects[other]);
    const window = shortest[project] > 0 ? "its earliest start" : null;
    const waitsFor = awaited.length > 0 ? `the end of ${listOf(awaited, 3)}` : window;
    return { project, start, end, delay: start - ready, waitsFor: start === ready ? waitsFor : null };
  });
  return runs.sort((a, b) => a.start - b.start || a.end - b.end || Math.sign(a.delay) - Math.sign(b.delay));
}

/** What a funded project spends in a period of the plan. Null before its start and after its end. */
export function spendIn(model: Model, { project, start, end }: Run, period: number): number | null {
  if (period < start || period > end) return null;
  return outlaysOf(model)[typedPeriods(model).first[project] + period - start].use[project];
}

/** The projects that their windows and `after` leave no start, each with a sentence that says why. */
export function withoutStart(model: Model): Map<number, string> {
  const { first, last, count: periodCount } = typedPeriods(model);
  const latest = (i: number) => first[i] + longestDelay(model, i);
  const reasons = new Map<number, string>();
  const bar = (i: number, why: string) => reasons.has(i) || reasons.set(i, `No possible start: ${why}.`);

  for (const { kind, count, projects } of model.rules) {
    const [[i], period] = [projects, count ?? 0];
    if (kind === "starts by" && period < first[i]) bar(i, "it is typed to start after its latest start");
    if (kind !== "starts from" || period <= latest(i)) continue;
    const overruns = period + last[i] - first[i] >= periodCount;
    bar(i, `from its earliest start, it would ${overruns ? "spend past the last budget" : "be delayed too long"}`);
  }
  const [links, soonest] = [afterLinks(model), soonestDelays(model)];
  for (const [i, other] of links) {
    if (!reasons.has(other) && last[other] + soonest[other] >= latest(i))
      bar(i, `${model.projects[other]}, which it waits for, cannot end in time`);
  }
  // A map's iterator also visits what is added on the way.
  const waiting = groupBy(links, ([, other]) => other);
  for (const other of reasons.keys())
    for (const [i] of waiting.get(other) ?? []) bar(i, `it waits for ${model.projects[other]}, which has none`);
  return reasons;
}

/** The same in the order of the projects, as "Dam. No possible start: …". */
export function describeWithoutStart(model: Model): string[] {
  return [...withoutStart(model)].sort(([i], [j]) => i - j).map(([i, why]) => `${model.projects[i]}. ${why}`);
}
