// A rule counts projects: x_i = Σ_d y_id is 1 if project i is chosen, whatever its delay d. A requirement also orders
// starts, so it holds for each delay D of the first project: Σ_{d ≤ D} y_first,d ≤ the needed projects' y at the delays
// that are in time for D.

import type { Model, Rule } from "../../model/model";
import { longestDelayBefore, typedPeriods } from "../../model/starts";
import { countingRow } from "../formulation/rows";
import type { Row } from "../formulation/rows";

/** `sets` lists each project's columns by delay. */
export function ruleRows(model: Model, { kind, count, projects }: Rule, sets: number[][], columnCount: number): Row[] {
  const [first, ...others] = projects;
  const all = projects.flatMap((i) => sets[i]);
  const atMost = (most: number) => countingRow(columnCount, all, [], most);
  const atLeast = (least: number) => countingRow(columnCount, [], all, -least);
  const needs = (i: number, j: number) => countingRow(columnCount, sets[i], sets[j], 0);
  const typedStart = typedPeriods(model).first;
  const delayedAtMost = (i: number, delay: number) => sets[i].slice(0, Math.max(delay + 1, 0));
  const startsAfterOneOf = (needed: number[]) =>
    sets[first].map((_, delay) => {
      const inTime = (i: number) => delayedAtMost(i, longestDelayBefore(model, kind, i, typedStart[first] + delay));
      return countingRow(columnCount, delayedAtMost(first, delay), needed.flatMap(inTime), 0);
    });
  const startsOnly = (isAllowed: (start: number) => boolean) => {
    const barred = projects.flatMap((i) => sets[i].filter((_, delay) => !isAllowed(typedStart[i] + delay)));
    return [countingRow(columnCount, barred, [], 0)];
  };
  switch (kind) {
    case "include":
      return projects.some((i) => sets[i].length > 1)
        ? projects.map((i) => countingRow(columnCount, [], sets[i], -1))
        : [atLeast(projects.length)];
    case "exclude":
      return [atMost(0)];
    case "at most":
      return [atMost(count ?? 0)];
    case "at least":
      return [atLeast(count ?? 0)];
    case "exactly":
      return [atMost(count ?? 0), atLeast(count ?? 0)];
    case "exclusive":
      return [atMost(1)];
    case "requires":
    case "after":
      return others.flatMap((other) => startsAfterOneOf([other]));
    case "requires any":
      return startsAfterOneOf(others);
    case "together":
      return others.flatMap((other) => [needs(first, other), needs(other, first)]);
    case "starts from":
      return startsOnly((start) => start >= (count ?? 0));
    case "starts by":
      return startsOnly((start) => start <= (count ?? 0));
  }
}
