import { outlaysOf } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { longestDelay, startOf, typedPeriods } from "../../model/starts";
import { countOf, listOf } from "../../sheet/phrases";
import { startLabel } from "./voice";

/** A swap names this many projects on each side, and this many moved starts. It counts any more. */
const [MOST_NAMED, MOST_MOVES] = [2, 1];

/** Past this many, a move counts its projects, and leaves their names to a table. */
const MOST_IN_A_MOVE = 6;

/** How one portfolio differs from another, as project indices. */
export interface Differences {
  entering: number[];
  leaving: number[];
  /** Funded in both, at different starts. */
  moving: number[];
}

export function differences(from: Portfolio, to: Portfolio): Differences {
  const where = (differs: (i: number) => unknown) => [...to.keys()].filter(differs);
  return {
    entering: where((i) => to[i] && !from[i]),
    leaving: where((i) => from[i] && !to[i]),
    moving: where((i) => from[i] && to[i] && from[i] !== to[i]),
  };
}

/** A funded project's name, with its start where starts are chosen: "Depot (from 2028)". */
export function withStart(model: Model, portfolio: Portfolio, project: number): string {
  return model.projects[project] + (model.delays ? ` (from ${startLabel(model, portfolio, project)})` : "");
}

/** "adds A and B, drops C, and moves D to 2028", to follow a subject. Null where nothing but `except` differs. */
export function describeMove(model: Model, from: Portfolio, to: Portfolio, except: number[] = []): string | null {
  const { entering, leaving, moving } = differences(from, to);
  const part = (verb: string, projects: number[], name: (project: number) => string) => {
    const named = projects.filter((i) => !except.includes(i));
    const words = named.length > MOST_IN_A_MOVE ? countOf(named.length, "project") : listOf(named.map(name));
    return named.length > 0 ? [`${verb} ${words}`] : [];
  };
  const parts = [
    ...part("adds", entering, (i) => withStart(model, to, i)),
    ...part("drops", leaving, (i) => model.projects[i]),
    ...part("moves", moving, (i) => `${model.projects[i]} to ${startLabel(model, to, i)}`),
  ];
  if (parts.length < 2) return parts.at(0) ?? null;
  return `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}`;
}

/** Whether `describeMove` names every project that differs. */
export function areNamed({ entering, leaving, moving }: Differences): boolean {
  return [entering, leaving, moving].every(({ length }) => length <= MOST_IN_A_MOVE);
}

/** "fund A and B in place of C, and move D to 2028": a shorter `describeMove`, as something to do. */
export function describeSwap(model: Model, from: Portfolio, to: Portfolio): { words: string; namesAll: boolean } {
  const { entering, leaving, moving } = differences(from, to);
  const named = (names: string[]) => (names.length > MOST_NAMED ? countOf(names.length, "project") : listOf(names));
  const funded = named(entering.map((i) => withStart(model, to, i)));
  const dropped = named(leaving.map((i) => model.projects[i]));
  const moved =
    moving.length > MOST_MOVES
      ? countOf(moving.length, "other start")
      : listOf(moving.map((i) => `${model.projects[i]} to ${startLabel(model, to, i)}`));
  const swap = funded ? `fund ${funded}${dropped && ` in place of ${dropped}`}` : dropped && `drop ${dropped}`;
  const words = [swap, moved && `move ${moved}`].filter(Boolean).join(", and ");
  return { words, namesAll: Math.max(entering.length, leaving.length) <= MOST_NAMED };
}

/** A portfolio of an earlier model, matched to this one's projects by name, at the nearest starts that it offers. */
export function carriedOver(earlier: Model, portfolio: Portfolio, model: Model): Portfolio {
  const places = new Map(earlier.projects.map((label, i) => [label, i]));
  const [before, now] = [earlier, model].map((each) => outlaysOf(each).map(({ label }) => label));
  // The plan may have been rolled on, or begun a period sooner.
  const shared = before.findIndex((label) => now.includes(label));
  const shift = shared < 0 ? 0 : now.indexOf(before[shared]) - shared;
  const { first } = typedPeriods(model);
  return Uint8Array.from(model.projects, (label, i) => {
    const place = places.get(label);
    if (place === undefined || !portfolio[place]) return 0;
    const delay = startOf(earlier, portfolio, place) + shift - first[i];
    return 1 + Math.min(Math.max(delay, 0), longestDelay(model, i));
  });
}
