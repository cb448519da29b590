import type { Model, Portfolio, Rule } from "../model/model";
import { obeysRule, withinLimit } from "../model/feasibility";
import { chosenProjects } from "../model/model";
import type { Conflict } from "./solution";

/** The best portfolio of a model; null if there is none, undefined if time ran out. */
type Optimiser = (model: Model) => Portfolio | null | undefined;

/**
 * A smallest set of budgets, resources and rules that no portfolio meets.
 * A conflict must hold something that each portfolio breaks. So the smallest set that does so for the portfolios
 * seen is tried; either it conflicts, or a portfolio that meets it is one more to account for.
 */
export function findConflict(model: Model, optimise: Optimiser): Conflict {
  const { budgets, resources, rules } = model;
  const limits = [...budgets, ...resources];
  const all = [...limits, ...rules].map((_, item) => item);
  const split = (items: number[]) => ({
    budgets: items.filter((item) => item < budgets.length),
    resources: items
      .filter((item) => item >= budgets.length && item < limits.length)
      .map((item) => item - budgets.length),
    rules: items.filter((item) => item >= limits.length).map((item) => item - limits.length),
  });
  const bare = { ...model, returns: null, utility: [], terms: [], budgets: [], resources: [] };
  const meeting = (items: number[]) => {
    const kept = split(items);
    const keptLimits = items.filter((item) => item < limits.length).map((item) => limits[item]);
    return optimise({ ...bare, resources: keptLimits, rules: kept.rules.map((k) => rules[k]) });
  };
  const brokenBy = (portfolio: Portfolio) =>
    all.filter(
      (item) =>
        !(item < limits.length
          ? withinLimit(limits[item], portfolio)
          : obeysRule(rules[item - limits.length], portfolio)),
    );

  const mustHit: Rule[] = [];
  const remember = (portfolio: Portfolio) =>
    mustHit.push({ kind: "at least", count: 1, projects: brokenBy(portfolio) });

  // First a set from which nothing can be dropped, to have an answer should time run out.
  let irreducible = all;
  for (const item of all) {
    const without = irreducible.filter((other) => other !== item);
    const portfolio = meeting(without);
    if (portfolio === undefined) return { ...split(irreducible), smallest: false };
    if (portfolio) remember(portfolio);
    else irreducible = without;
  }

  for (;;) {
    const terms = all.map((item) => ({ projects: [item], value: -1 }));
    const hitting = optimise({ ...bare, projects: all.map(String), rules: mustHit, terms });
    if (!hitting) return { ...split(irreducible), smallest: false };
    const items = chosenProjects(hitting);
    if (items.length >= irreducible.length) return { ...split(irreducible), smallest: true };
    let portfolio = meeting(items);
    if (portfolio === null) return { ...split(items), smallest: true };
    if (portfolio === undefined) return { ...split(irreducible), smallest: false };
    // The less a portfolio breaks, the more it tells.
    for (const item of brokenBy(portfolio)) {
      const broken = brokenBy(portfolio);
      if (broken.includes(item))
        portfolio = meeting(all.filter((other) => other === item || !broken.includes(other))) ?? portfolio;
    }
    remember(portfolio);
  }
}
