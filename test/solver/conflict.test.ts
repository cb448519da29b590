import { limitsOf } from "../../src/model/limits";
import { findConflict } from "../../src/solver/conflict/findConflict";
import { useEngine } from "../support/engine";
import { allPortfolios, expectClose, forSeeds } from "../support/enumerate";
import { independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomModel } from "../support/randomModel";

const { solve } = useEngine();

/** The model's limits, rules and floor, each as a test of a portfolio. Only the listed budgets hold at their confidence. */
function testsOf(model, { limits, rules, floor, confidence = [] }) {
  const { keepsBudget, keepsResource, obeys, keepsFloor } = judge(model);
  return [
    ...limits.map(
      (k) => (portfolio) =>
        k < model.budgets.length
          ? keepsBudget(k, portfolio, confidence.includes(k))
          : keepsResource(limitsOf(model)[k], portfolio),
    ),
    ...rules.map((k) => (portfolio) => obeys(model.rules[k], portfolio)),
    ...(floor ? [keepsFloor] : []),
  ];
}

function everything(model) {
  const limits = limitsOf(model).flatMap(({ fund }, k) => (fund === undefined ? k : []));
  const rules = [...model.rules.keys()];
  return { limits, rules, floor: model.floor, confidence: limits };
}

function conflicts(model, items) {
  const tests = testsOf(model, items);
  return !judge(model)
    .portfolios()
    .some((portfolio) => tests.every((holds) => holds(portfolio)));
}

function forConflicts(draws, modelOf, property) {
  forSeeds(draws, (seed) => {
    const model = modelOf(seed);
    if (independentRanking(model).length > 0) return;
    const { status, conflict, portfolio } = solve(model);
    expect([status, portfolio, conflict.smallest]).toEqual(["infeasible", null, true]);
    expect(conflicts(model, conflict)).toBe(true);
    property(model, conflict);
  });
}

it("names a set that conflicts, and no smaller set does", () => {
  let checked = 0;
  const modelOf = (seed) =>
    mixedModel(seed, {
      projects: 4,
      rules: 4,
      groupLimits: seed % 2,
      financing: seed % 5 === 0,
      replan: seed % 3 === 0,
    });
  forConflicts(100, modelOf, (model, conflict) => {
    checked++;
    const tests = testsOf(model, everything(model));
    const verdicts = judge(model)
      .portfolios()
      .map((portfolio) => tests.map((holds) => holds(portfolio)));
    const smaller = allPortfolios(tests.length).filter(
      (kept) => kept.reduce((count, one) => count + one, 0) === testsOf(model, conflict).length - 1,
    );
    expect(smaller.every((kept) => verdicts.some((holds) => kept.every((one, k) => !one || holds[k])))).toBe(true);
  });
  expect(checked).toBeGreaterThan(30);
});

it("says which budgets conflict only at their confidence", () => {
  let blamed = 0;
  function modelOf(seed) {
    const model = mixedModel(seed, {
      projects: 5,
      overruns: true,
      floor: false,
      rules: 0,
      resources: 0,
      groupLimits: 0,
    });
    return { ...model, rules: [{ kind: "at least", count: 2 + (seed % 2), projects: [0, 1, 2, 3, 4] }] };
  }
  forConflicts(80, modelOf, (model, conflict) => {
    for (const t of conflict.confidence ?? []) {
      blamed++;
      expect(conflicts(model, { ...conflict, confidence: conflict.confidence.filter((other) => other !== t) })).toBe(
        false,
      );
    }
  });
  expect(blamed).toBeGreaterThan(5);
});

it("gives the highest floor that the other limits and rules allow", () => {
  let checked = 0;
  function modelOf(seed) {
    const value = ["scenarios", "normal", "estimates", "sure"][seed % 4];
    const model = mixedModel(seed, { value, projects: 5, floor: true, constant: false });
    return { ...model, floor: { ...model.floor, least: model.floor.least + 4 } };
  }
  forConflicts(80, modelOf, (model, { floor }) => {
    if (!floor) return;
    checked++;
    const { downside } = judge(model);
    const downsides = independentRanking({ ...model, floor: undefined }).map(({ portfolio }) => downside(portfolio));
    expect(floor.proved).toBe(true);
    expectClose(floor.highest, downsides.length > 0 ? Math.max(...downsides) : null);
    if (floor.portfolio) expectClose(downside(floor.portfolio), floor.highest);
  });
  expect(checked).toBeGreaterThan(25);
});

/** The model with another value for one limit or count. */
function withValue(model, { list, index }, value) {
  if (list === "rules") return { ...model, rules: model.rules.with(index, { ...model.rules[index], count: value }) };
  const one = limitsOf(model)[index];
  const change =
    one.group?.measure === "share"
      ? {
          group: { ...one.group, bound: value },
          use: one.use.map((_, i) => Number(one.group.members.includes(i)) - value),
        }
      : { limit: value };
  const changed = (limits) => limits.map((limit) => (limit === one ? { ...one, ...change } : limit));
  return { ...model, budgets: changed(model.budgets), resources: changed(model.resources) };
}

it("gives the nearest value of each limit that would do, or that would end the conflict if none does", () => {
  const seen = new Set();
  function modelOf(seed) {
    const features = [
      {},
      { carryOver: true },
      { overruns: true },
      { groupLimits: 2 },
      { resources: 1 },
      { financing: true, projects: 5, delays: false },
    ][seed % 6];
    const model = mixedModel(seed, { projects: 5, rules: seed % 3, ...features });
    const kind = seed % 2 ? "at least" : "exactly";
    return { ...model, rules: [...model.rules, { kind, count: 1 + (seed % 4), projects: [0, 1, 2, 3, 4] }] };
  }
  forConflicts(250, modelOf, (model, conflict) => {
    for (const index of conflict.limits.filter((k) => k < model.budgets.length && !model.financing))
      expect(conflict.nearest).toContainEqual(expect.objectContaining({ list: "limits", index }));
    for (const nearest of conflict.nearest ?? []) {
      const { list, index, value, isEnough, proved } = nearest;
      const one = (list === "rules" ? model.rules : limitsOf(model))[index];
      const isShare = one.group?.measure === "share";
      const present = isShare ? one.group.bound : (one.limit ?? one.count);
      const items = isEnough ? everything(model) : { ...conflict, confidence: conflict.limits };
      const step = (list === "rules" ? 1 : 1e-6) * Math.sign(value - present);
      const nearer = [
        value - step,
        ...(one.direction === "=" || one.kind === "exactly" ? [2 * present - value + step] : []),
      ];
      expect(conflicts(withValue(model, nearest, value), items)).toBe(false);
      // Where a portfolio brings money in, a higher share can be harder to meet.
      if (!proved && isShare && (model.outlays ?? model.budgets).some(({ use }) => use.some((cost) => cost < 0)))
        continue;
      expect(proved).toBe(true);
      for (const other of nearer) expect(conflicts(withValue(model, nearest, other), items)).toBe(true);
      expect(conflicts(withValue(model, nearest, value), everything(model))).toBe(!isEnough);
      seen.add(isShare ? "share" : (one.direction ?? one.kind ?? list)).add(isEnough);
    }
  });
  expect([...seen]).toEqual(expect.arrayContaining(["limits", "share", ">=", "=", "at least", "exactly", true, false]));
});

it("names a set that conflicts, and claims no more, when time runs out", () => {
  const model = randomModel(1, { projects: 4, returns: "none" });
  model.rules = ["include", "exclude"].map((kind) => ({ kind, count: null, projects: [0] }));
  const conflict = findConflict(model, () => ({ best: null, proved: false }));
  expect(conflict.smallest).toBe(false);
  expect(conflicts(model, conflict)).toBe(true);
});
