// Seeded models of the kinds that people build for Excel's Solver.
import type { Model } from "../../src/model/model";
import { randomSource, range } from "../support/random";
import { budgetFor, limitOf, ruleOf, sum, sureModel } from "./sureModels";

/** The least cost of giving each task to one worker. With `capacities`, hours limit a worker; otherwise one task does. */
export function assignment(workers, tasks, { capacities = false, seed = 1 } = {}): Model {
  const random = randomSource(seed);
  const costs = range(workers * tasks).map(() => -random.integer(10, 50));
  const tasksOf = (worker) => range(tasks).map((task) => worker * tasks + task);
  const once = range(tasks).map((task) =>
    ruleOf(
      "exactly",
      range(workers).map((worker) => worker * tasks + task),
      1,
    ),
  );
  if (!capacities)
    return sureModel(costs, { rules: [...once, ...range(workers).map((w) => ruleOf("exclusive", tasksOf(w)))] });
  const resources = range(workers).map((worker) => {
    const hours = costs.map((_, j) => (Math.floor(j / tasks) === worker ? random.integer(5, 25) : 0));
    return budgetFor(hours, 0.8 / workers, worker + 1);
  });
  return sureModel(costs, { rules: once, resources });
}

/** The cheapest sites that serve every town. */
export function covering(sites, towns, { dearest = 100, seed = 1 } = {}): Model {
  const random = randomSource(seed);
  const costs = range(sites).map(() => -random.integer(1, dearest));
  const rules = range(towns).map(() => ruleOf("at least", random.sample(sites, 2 + random.integer(0, sites / 15)), 1));
  return sureModel(costs, { rules });
}

/** Which depots to open, and which customers each serves within its capacity. */
export function depots(sites, customers, seed = 1): Model {
  const random = randomSource(seed);
  const place = () => [random.uniform(0, 100), random.uniform(0, 100)];
  const [from, to] = [range(sites).map(place), range(customers).map(place)];
  const demands = to.map(() => random.integer(5, 35));
  const trips = from.flatMap(([x, y]) =>
    to.map(([u, v], c) => -Math.round((demands[c] * Math.hypot(x - u, y - v)) / 10)),
  );
  const capacity = Math.round((3 * sum(demands)) / sites);
  const resources = range(sites).map((site) => {
    const served = from.flatMap((_, k) => demands.map((demand) => (k === site ? demand : 0)));
    return limitOf(site + 1, [...served, ...from.map((_, k) => (k === site ? -capacity : 0))], 0);
  });
  const rules = range(customers).map((c) =>
    ruleOf(
      "exactly",
      range(sites).map((site) => site * customers + c),
      1,
    ),
  );
  return sureModel([...trips, ...from.map(() => -random.integer(200, 500))], { resources, rules });
}

/** Each project is paid from one fund at most, and is worth the same from any. */
export function funds(fundCount, projects, seed = 1): Model {
  const random = randomSource(seed);
  const costs = range(projects).map(() => random.integer(10, 200));
  const values = costs.map((cost) => Math.round(cost * random.uniform(0.1, 0.7)));
  const everyFund = (entry) => range(fundCount).flatMap((fund) => range(projects).map((i) => entry(fund, i)));
  const resources = range(fundCount).map((own) => {
    const use = everyFund((fund, i) => (fund === own ? costs[i] : 0));
    return budgetFor(use, random.uniform(0.3, 0.7) / fundCount, own + 1);
  });
  const sources = (i) => range(fundCount).map((fund) => fund * projects + i);
  const rules = range(projects).map((i) => ruleOf("exclusive", sources(i)));
  return sureModel(
    everyFund((_, i) => values[i]),
    { resources, rules },
  );
}

/** Bids for bundles of lots, each of which can be sold once. */
export function auction(bids, lots, seed = 1): Model {
  const random = randomSource(seed);
  const bundles = range(bids).map(() => random.sample(lots, random.integer(2, 6)));
  const values = bundles.map((bundle) => Math.round(bundle.length * random.uniform(60, 140)));
  const rivals = range(lots).map((lot) => range(bids).filter((bid) => bundles[bid].includes(lot)));
  const rules = rivals.filter(({ length }) => length > 1).map((members) => ruleOf("exclusive", members));
  return sureModel(values, { rules });
}

/** A few sites are opened, to reach as many people as they can. */
export function reach(sites, towns, seed = 1): Model {
  const random = randomSource(seed);
  const place = () => [random.uniform(0, 100), random.uniform(0, 100)];
  const [from, to] = [range(sites).map(place), range(towns).map(place)];
  const near = to.map(([u, v]) => range(sites).filter((k) => Math.hypot(from[k][0] - u, from[k][1] - v) < 18));
  const rules = near.map((list, town) => ruleOf(list.length ? "requires any" : "exclude", [sites + town, ...list]));
  const values = [...from.map(() => 0), ...to.map(() => random.integer(10, 500))];
  return sureModel(values, { rules: [...rules, ruleOf("at most", range(sites), 8)] });
}

/** The fewest lorries that carry every load. */
export function lorries(lorryCount, loads, seed = 1): Model {
  const random = randomSource(seed);
  const weights = range(loads).map(() => random.integer(10, 60));
  const capacity = Math.ceil((1.35 * sum(weights)) / lorryCount);
  const resources = range(lorryCount).map((own) => {
    const carried = range(lorryCount).flatMap((lorry) => weights.map((weight) => (lorry === own ? weight : 0)));
    return limitOf(own + 1, [...carried, ...range(lorryCount).map((lorry) => (lorry === own ? -capacity : 0))], 0);
  });
  const places = (load) => range(lorryCount).map((lorry) => lorry * loads + load);
  const rules = range(loads).map((load) => ruleOf("exactly", places(load), 1));
  return sureModel([...Array(lorryCount * loads).fill(0), ...Array(lorryCount).fill(-1)], { resources, rules });
}
