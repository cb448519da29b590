import { analyse } from "../../src/analysis/analyse";
import { mended } from "../../src/analysis/ranking";
import { reasonsOf } from "../../src/analysis/reasons";
import { limitStatuses } from "../../src/model/limitStatus";
import { planChanges } from "../../src/model/replan";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomSource, range } from "../support/random";

const { solverOf } = useEngine();

/** A floor is left out where fresh trials would judge it, since enumeration has only the model's own. */
function drawn(seed, form = {}) {
  const model = mixedModel(seed, { projects: 2 + (seed % 4), financing: seed % 5 === 0, ...form });
  return model.trials ? { ...model, floor: undefined } : model;
}

function forSolved(draws, modelOf, property) {
  forSeeds(draws, (seed) => {
    const model = modelOf(seed);
    const solver = solverOf(model, (seed >> 8) % 2 ? [] : undefined);
    const { portfolio: chosen } = solver.solve(DEFAULT_OPTIONS);
    if (chosen) property({ seed, model, chosen, ask: (kind) => analyse(solver, chosen, { kind }, DEFAULT_OPTIONS) });
  });
}

const bestValue = (model) => independentRanking(model)[0]?.value ?? null;

it("a re-plan is the best that enumeration finds, with money that has gone and a limit on changes", () => {
  const seen = { stranded: 0, moved: 0, impossible: 0 };
  forSeeds(250, (seed) => {
    const model = drawn(seed, { replan: true, projects: 2 + (seed % 5) });
    const { portfolio, status, expectedUtility } = solverOf(model, (seed >> 8) % 2 ? [] : undefined).solve(
      DEFAULT_OPTIONS,
    );
    expect(status).toBe(portfolio ? "optimal" : "infeasible");
    expectClose(expectedUtility, bestValue(model), 1e-6);
    if (!portfolio) return void seen.impossible++;
    expect(judge(model).isFeasible(portfolio)).toBe(true);
    const { stopped, added, moved, stranded } = planChanges(model, portfolio);
    const count = judge(model).changes(portfolio);
    expect(stopped.length + added.length + moved.length).toBe(count);
    for (const { source, spend } of limitStatuses(model, portfolio)) if (source.isOnChanges) expect(spend).toBe(count);
    seen.stranded += Number(stranded > 0);
    seen.moved += Number(moved.length > 0);
  });
  for (const times of Object.values(seen)) expect(times).toBeGreaterThan(5);
});

it("each number of changes has the best plan that makes no more, from the fewest to that of the free best", () => {
  forSolved(
    120,
    (seed) => drawn(seed, { replan: true }),
    ({ model, ask }) => {
      const free = { ...model, resources: model.resources.filter(({ isOnChanges }) => !isOnChanges) };
      const plans = independentRanking(free).map((plan) => ({ ...plan, count: judge(model).changes(plan.portfolio) }));
      const fewestAmong = (some) => Math.min(...some.map(({ count }) => count));
      const { points, done, total } = ask("changes");
      expect(done).toBe(total);
      expect(points[0].most).toBe(fewestAmong(plans));
      expect(points.at(-1).most).toBe(fewestAmong(plans.filter(({ value }) => value > plans[0].value - 1e-11)));
      points.forEach(({ most, portfolio, expectedUtility, proved }, k) => {
        expect([most, proved]).toEqual([points[0].most + k, true]);
        expect(judge(model).changes(portfolio)).toBeLessThanOrEqual(most);
        expectClose(expectedUtility, plans.find(({ count }) => count <= most).value, 1e-6);
      });
    },
  );
});

it("a margin is what the best plan gains with that limit eased by its step", () => {
  let gaining = 0;
  forSolved(
    100,
    (seed) => drawn(seed, { replan: seed % 2, value: ["sure", "scenarios", "normal"][seed % 3] }),
    ({ model, ask }) => {
      const present = bestValue(model);
      for (const { limit: place, step, gain, proved } of ask("margins").margins) {
        const [list, k] =
          place < model.budgets.length ? ["budgets", place] : ["resources", place - model.budgets.length];
        const limit = model[list][k];
        const eased =
          limit.group?.measure === "share"
            ? { ...limit, use: limit.use.map((weight) => weight - step) }
            : { ...limit, limit: limit.limit + step };
        const best = bestValue({ ...model, [list]: model[list].map((each) => (each === limit ? eased : each)) });
        expect([proved, step > 0]).toEqual([true, limit.direction !== ">="]);
        expect(Math.abs(step).toExponential()).toMatch(/^[125]e/);
        if (best === null) expect(gain).toBeNull();
        else expect(gain).toBeCloseTo(best - present, 4);
        gaining += Number(gain > 0);
      }
    },
  );
  expect(gaining).toBeGreaterThan(10);
});

describe("the priority list", () => {
  const isWithin = (small, large) => small.every((entry, i) => entry === 0 || entry === large[i]);
  const atLevel = (model, factor) => ({
    ...model,
    budgets: model.budgets.map((budget) => ({
      ...budget,
      limit: budget.limit + Math.abs(budget.limit) * (factor - 1),
    })),
  });

  /** By dynamic programming over every portfolio of every level. Null where there is no list. */
  function bestList(model, levels, kept) {
    let lists = [{ portfolio: [], total: 0 }];
    for (const { factor, chance } of levels) {
      lists = independentRanking(atLevel(model, factor))
        .filter(({ portfolio }) => !kept || factor !== 1 || portfolio.join() === kept.join())
        .map(({ portfolio, value }) => {
          const before = lists.filter((list) => isWithin(list.portfolio, portfolio)).map(({ total }) => total);
          return { portfolio, total: Math.max(...before) + chance * value };
        });
    }
    const best = Math.max(...lists.map(({ total }) => total));
    return best > -Infinity ? best : null;
  }

  function withLevels(model, seed) {
    const random = randomSource(seed);
    const factors = random.sample(6, random.integer(1, 4)).sort();
    const weights = factors.map(() => random.integer(1, 5));
    const total = weights.reduce((sum, weight) => sum + weight);
    return { ...model, budgetLevels: factors.map((k, at) => ({ factor: 0.5 + 0.3 * k, chance: weights[at] / total })) };
  }

  it.each([
    ["at the levels given", withLevels],
    ["about the proved answer", (model) => model],
  ])("is the best in expectation %s, with starts and a risk tolerance too", (_, prepared) => {
    const seen = { costsSomething: 0, delayed: 0, averse: 0, cutShort: 0 };
    forSolved(
      160,
      (seed) => prepared(drawn(seed, { replan: seed % 4 === 0, projects: 4 + (seed % 2) }), seed),
      ({ model, chosen, ask }) => {
        const { levels, expected, afresh, proved } = ask("priority");
        const kept = model.budgetLevels ? null : chosen;
        expect(proved).toBe(true);
        expectClose(expected, bestList(model, levels, kept), 1e-6);
        const listed = levels.filter(({ portfolio }) => portfolio);
        const unlisted = levels.length - listed.length;
        if (unlisted > 0) expect(bestList(model, levels.slice(unlisted - 1), kept)).toBeNull();
        let total = 0;
        listed.forEach(({ factor, chance, portfolio }, k) => {
          const { isFeasible, value } = judge(atLevel(model, factor));
          expect([isFeasible(portfolio), k === 0 || isWithin(listed[k - 1].portfolio, portfolio)]).toEqual([
            true,
            true,
          ]);
          total += chance * value(portfolio);
        });
        expectClose(total, bestList(model, listed, kept), 1e-6);
        for (const { factor, alone } of levels)
          expectClose(alone.expectedUtility, bestValue(atLevel(model, factor)), 1e-6);
        seen.costsSomething += Number(expected !== null && afresh > expected + 1e-6);
        seen.delayed += Number(listed.some(({ portfolio }) => portfolio.some((entry) => entry > 1)));
        seen.averse += Number(model.riskTolerance !== undefined);
        seen.cutShort += Number(unlisted > 0);
      },
    );
    for (const times of Object.values(seen)) expect(times).toBeGreaterThan(2);
  });
});

it("every project that is left out has a reason that enumeration bears out", () => {
  const kinds = new Set();
  forSolved(
    200,
    (seed) => drawn(seed, { replan: seed % 3 === 0, rules: seed % 4, projects: 5 }),
    ({ model, chosen, ask }) => {
      const plans = independentRanking(model);
      const { value, obeys } = judge(model);
      const reasons = reasonsOf(model, chosen, ask("reasons"));
      for (const i of range(chosen.length)) {
        const [reason, best] = [reasons[i], plans.find(({ portfolio }) => portfolio[i])];
        expect(reason === null).toBe(chosen[i] > 0);
        if (!reason) continue;
        kinds.add(reason.kind);
        const withIt = (entry) => chosen.map((own, k) => (k === i ? entry : own));
        if (reason.kind === "displaces") {
          expectClose(reason.finding.expectedUtility, best.value, 1e-6);
          expect(reason.dropped).toEqual(range(chosen.length).filter((k) => chosen[k] && !reason.finding.portfolio[k]));
        } else if (reason.kind === "option") {
          expect([chosen[reason.taken] > 0, obeys(reason.rule, withIt(1))]).toEqual([true, false]);
        } else if (reason.kind === "doesNotPay") {
          const added = plans.filter(
            ({ portfolio }) => portfolio[i] && withIt(portfolio[i]).join() === portfolio.join(),
          );
          for (const { portfolio } of added) expect(value(portfolio)).toBeLessThan(value(chosen) + 1e-6);
        } else expect([reason.kind, best]).toEqual([reason.kind, undefined]);
      }
    },
  );
  expect([...kinds].sort()).toEqual(["displaces", "doesNotPay", "impossible", "noStart", "option", "rule", "tooLarge"]);
});

it("a what-if's first answer is the plan in hand, mended to fit, under any maxima and rules", () => {
  let cut = 0;
  forSolved(
    150,
    (seed) =>
      drawn(seed, { projects: 6, rules: seed % 3, resources: 0, groupLimits: 0, measures: false, floor: false }),
    ({ model, chosen }) => {
      const budgets = model.budgets.map((budget) => ({ ...budget, limit: 0.6 * budget.limit }));
      const changed = { ...model, budgets };
      const { isFeasible } = judge(changed);
      const hasSales = budgets.some(({ use }) => use.some((outlay) => outlay < 0));
      if (isFeasible(chosen) || !isFeasible(chosen.map(() => 0)) || hasSales) return;
      expect(isFeasible(mended(changed, chosen))).toBe(true);
      cut++;
    },
  );
  expect(cut).toBeGreaterThan(20);
});
