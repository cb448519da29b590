import type { Model } from "../../src/model/model";
import { assignment, covering, funds } from "../bench/solverModels";
import { FAMILIES, LIMITS, limitOf, oneBudget, roundBudgets, ruleOf, sureModel } from "../bench/sureModels";
import { randomSource, range } from "./random";

/** A small model with sure values of a hard kind: ties, values that follow costs, any signs, and limits met exactly. */
export function sureCase(seed, projects = 4 + (seed % 8)): Model {
  if (seed % 13 === 6) return fundsCase(seed, Math.max(6, projects));
  const random = randomSource(seed + 5);
  const shape = random.pick(["one", "one", "one", "one", "one", "round", "assignment", "covering", "short rows"]);
  if (shape === "short rows") return shortRowsCase(seed, Math.max(8, projects));
  if (shape === "assignment") return assignment(3, Math.ceil(projects / 4), { capacities: random.chance(0.6), seed });
  if (shape === "covering") return covering(projects, projects, { dearest: random.pick([1, 20]), seed });
  const family = random.pick(Object.keys(FAMILIES));
  let model =
    shape === "round" ? roundBudgets(projects, 2, seed) : oneBudget(family, projects, random.pick([10, 1000]), seed);
  if (random.chance(0.5)) model = LIMITS[random.pick(Object.keys(LIMITS))](model, random);

  const signs = model.projects.map(() => (seed % 3 === 0 ? random.pick([1, 1, 1, -1, 0]) : 1));
  const [costUnit, valueUnit] = [random.pick([1, 1, 0.1, 1 / 3]), random.pick([1, 1, 0.01, 1 / 1.07, -1])];
  const budgets = model.budgets.map((budget) => {
    const use = budget.use.map((cost, i) => cost * costUnit * signs[i]);
    const met = use.reduce((sum, cost) => (random.chance(0.4) ? sum + cost : sum), 0);
    return { ...budget, use, limit: random.chance(0.5) ? met : budget.limit * costUnit };
  });
  const values = model.npv.values.map((value, i) => value * valueUnit * (random.chance(0.7) ? signs[i] : 1));
  const npv = { kind: "sure", values };
  if (valueUnit > 0) return { ...model, budgets, npv };
  return { ...model, budgets: [], resources: budgets.map((budget) => ({ ...budget, direction: ">=" })), npv };
}

/** Many limits that each touch a quarter of the projects, with amounts of either sign, and that some portfolio meets. */
export function shortRowsCase(seed, projects = 12): Model {
  const random = randomSource(seed + 11);
  const unit = random.pick([1, 0.1, 1 / 3]);
  const witness = range(projects).map(() => random.chance(0.4));
  const resources = range(random.integer(5, 9)).map((label) => {
    const use = Array(projects).fill(0);
    for (const i of random.sample(projects, projects >> 2))
      use[i] = unit * random.pick([1, 1, 1, -1]) * random.integer(2, 20);
    const met = use.reduce((sum, amount, i) => (witness[i] ? sum + amount : sum), 0);
    return limitOf(label, use, met + unit * random.pick([0, 1, 6]));
  });
  const rivals = range(projects).filter((i) => !witness[i] || i === witness.indexOf(true));
  const rules = rivals.length > 2 && random.chance(0.5) ? [ruleOf("exclusive", rivals.slice(0, 3))] : [];
  return sureModel(
    range(projects).map(() => random.integer(-10, 40)),
    { resources, rules },
  );
}

/** Two or three funds, with figures that may not be whole, and at times a rule or a value that tells the funds apart. */
export function fundsCase(seed, columns = 12): Model {
  const random = randomSource(seed + 17);
  const fundCount = random.pick([2, 2, 3]);
  const model = funds(fundCount, Math.floor(columns / fundCount), seed);
  const n = model.projects.length;
  const [costUnit, valueUnit] = [random.pick([1, 0.1, 1 / 3]), random.pick([1, 0.01, 1 / 1.07])];
  const resources = model.resources.map((fund) => {
    const use = fund.use.map((cost) => cost * costUnit);
    const met = use.reduce((sum, cost) => (random.chance(0.3) ? sum + cost : sum), 0);
    return { ...fund, use, limit: random.chance(0.5) ? met : fund.limit * costUnit * random.uniform(1, 2) };
  });
  const values = model.npv.values.map((value) => value * valueUnit + Number(random.chance(0.01)));
  const more = [
    ruleOf("exclude", random.sample(n, 1)),
    ruleOf("include", random.sample(n, 1)),
    ruleOf("requires", random.sample(n, 2)),
    ruleOf("exclusive", random.sample(n, 2)),
    ruleOf("at least", model.rules[0].projects, 1),
  ].filter(() => random.chance(0.15));
  const rules = [...model.rules.slice(random.pick([0, 0, 1])), ...more];
  return { ...model, resources, rules, npv: { kind: "sure", values } };
}
