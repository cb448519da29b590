import { chosenProjects } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import type { Requirement } from "../formulation/formulate";
import type { Formulation } from "../formulation/formulation";
import { Objective } from "../formulation/objective";
import { countingRow, slack } from "../formulation/rows";
import { brokenBy, portfolioMeeting } from "./meeting";
import type { Optimiser } from "./meeting";

/**
 * A conflict must hold something that each portfolio breaks. So the smallest set that does so for the portfolios
 * seen is tried; either it conflicts, or a portfolio that meets it is one more to account for.
 */
export function smallestConflict(model: Model, all: Requirement[], optimise: Optimiser) {
  const meeting = (items: Requirement[]) => portfolioMeeting(model, items, optimise);
  const mustHit: number[][] = [];
  const remember = (portfolio: Portfolio) =>
    mustHit.push(brokenBy(model, all, portfolio).map((item) => all.indexOf(item)));

  // First a set from which nothing can be dropped, to have an answer should time run out.
  let irreducible = all;
  // Most take no part, so they are dropped in runs, and a run is halved only if it holds one that does.
  for (const runs = halves(all); runs.length > 0;) {
    const run = runs.shift()!;
    const dropped = new Set(run);
    const without = irreducible.filter((item) => !dropped.has(item));
    const portfolio = meeting(without);
    if (portfolio === undefined) return { items: irreducible, smallest: false };
    if (!portfolio) irreducible = without;
    else if (run.length > 1) runs.unshift(...halves(run));
    else remember(portfolio);
  }

  for (;;) {
    const { best, proved } = optimise(hittingSet(all.length, mustHit));
    if (!best || !proved) return { items: irreducible, smallest: false };
    const items = chosenProjects(best.portfolio).map((k) => all[k]);
    if (items.length >= irreducible.length) return { items: irreducible, smallest: true };
    let portfolio = meeting(items);
    if (portfolio === null) return { items, smallest: true };
    if (portfolio === undefined) return { items: irreducible, smallest: false };
    // The less a portfolio breaks, the more it tells.
    for (const item of brokenBy(model, all, portfolio)) {
      const broken = brokenBy(model, all, portfolio);
      if (broken.includes(item))
        portfolio = meeting(all.filter((other) => other === item || !broken.includes(other))) ?? portfolio;
    }
    remember(portfolio);
  }
}

function halves(items: Requirement[]): Requirement[][] {
  const middle = items.length >> 1;
  return [items.slice(0, middle), items.slice(middle)].filter(({ length }) => length > 0);
}

/** Chooses as few of the items as hold one from each list. */
function hittingSet(itemCount: number, lists: number[][]): Formulation {
  const rows = lists.map((list) => countingRow(itemCount, [], list, -1));
  const sets = Array.from({ length: itemCount }, (_, k) => [k]);
  return {
    objective: Objective.linear(new Float64Array(itemCount).fill(-1)),
    rows,
    convexConstraints: [],
    sets,
    labels: sets.map(String),
    assess: (y) =>
      rows.every((row) => slack(row, y) >= 0)
        ? { portfolio: Uint8Array.from(y), value: -chosenProjects(y).length }
        : null,
  };
}
