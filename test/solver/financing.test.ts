import { balancesOf } from "../../src/model/financing/balances";
import { checkedStatement, faultIn } from "../../src/model/financing/statement";
import { financingTerms } from "../../src/model/financing/terms";
import { Subproblem, interestCut } from "../../src/solver/constraints/financing";
import { columnsOf, encode } from "../../src/solver/formulation/columns";
import { requirementsOf } from "../../src/solver/formulation/formulate";
import { slack } from "../../src/solver/formulation/rows";
import { dot } from "../../src/solver/linearAlgebra";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking, judge } from "../support/independent";
import { VALUES, mixedModel } from "../support/mixedModel";
import { leastCharge } from "../support/payingProgram";
import { randomSource } from "../support/random";

const { solve } = useEngine();

const PLAIN = {
  value: "sure",
  floor: false,
  total: false,
  rules: 0,
  resources: 0,
  groupLimits: 0,
  windows: false,
  measures: false,
};
const financed = (seed, options = {}) =>
  mixedModel(seed, { financing: true, total: false, projects: 4, replan: seed % 3 === 0, ...options });
const periodsOf = (model) => [...model.outlays.keys()];

it("the flow says what a linear programme over every payment says: what can be paid for, and at what interest", () => {
  const seen = new Set();
  forSeeds(60, (seed) => {
    const model = financed(seed, PLAIN);
    for (const portfolio of judge(model).portfolios()) {
      const { holds, charge } = balancesOf(model, portfolio);
      const least = leastCharge(model, portfolio, periodsOf(model));
      expect(holds.every(Boolean)).toBe(least !== null);
      if (least !== null) expect(charge).toBeCloseTo(least, 9);
      seen.add(least === null ? "short" : least > 0 ? "in debt" : "paid");
    }
  });
  expect(seen.size).toBe(3);
});

it.each(VALUES)("the best portfolio is that of enumeration, with any other feature, on %s", (value) => {
  forSeeds(30, (seed) => {
    const model = financed(seed, { value, projects: 4 + (seed % 2) });
    const [best] = independentRanking(model);
    const { status, portfolio, expectedUtility, iterations } = solve(model);
    expect(status).toBe(best ? "optimal" : "infeasible");
    if (!best) return;
    expect(judge(model).isFeasible(portfolio)).toBe(true);
    expectClose(expectedUtility, best.value, 1e-6);
    for (const { upperBound } of iterations) expect(upperBound ?? Infinity).toBeGreaterThan(best.value - 1e-8);
  });
});

it("every row and cut holds at every plan, and a cut touches the point at which it is made", () => {
  let cuts = 0;
  forSeeds(40, (seed) => {
    const random = randomSource(seed);
    const model = financed(seed, { ...PLAIN, carryOver: seed % 2 === 0 });
    const columns = columnsOf(model);
    const plans = judge(model)
      .portfolios()
      .map((portfolio) => ({ portfolio, y: encode(columns, portfolio) }));
    const points = [
      random.pick(plans).y,
      random.pick(plans).y,
      Float64Array.from(columns, () => random.uniform(0, 0.6)),
    ];
    const at = ({ constant, figures }, y) => constant + dot(figures, y);
    requirementsOf(model)
      .slice(0, model.outlays.length)
      .forEach(({ rows, convex }, t) => {
        const made = convex ? points.map((y) => convex.cutAt(y)) : [];
        made.forEach((cut, k) => expect(at(cut, points[k])).toBeCloseTo(convex.slack(points[k]), 9));
        cuts += made.length;
        for (const { portfolio, y } of plans) {
          const lowest = Math.min(...rows.map((row) => slack(row, y)), ...made.map((cut) => at(cut, y)));
          const isPaidFor = leastCharge(model, portfolio, [t]) !== null;
          if (isPaidFor || !convex) expect(lowest >= 0).toBe(isPaidFor);
        }
      });
    const subproblem = new Subproblem(financingTerms(model), columns);
    const charges = plans.map(({ portfolio }) => leastCharge(model, portfolio, []));
    for (const point of points) {
      const cut = interestCut(subproblem, point);
      expect(at(cut, point)).toBeCloseTo(-subproblem.at(point).charge, 9);
      plans.forEach(({ y }, k) => expect(at(cut, y)).toBeGreaterThan(-charges[k] - 1e-9));
    }
  });
  expect(cuts).toBeGreaterThan(100);
});

it("the statement pays for all, from funds first, and its check refuses one that is tampered with", () => {
  let split = 0;
  forSeeds(60, (seed) => {
    const model = financed(seed, { ...PLAIN, funds: 1 + (seed % 3) });
    const [{ portfolio } = { portfolio: null }] = independentRanking(model);
    if (!portfolio) return;
    const statement = checkedStatement(model, portfolio);
    const { payments, funds, budget, charge } = statement;
    expect(charge).toBeCloseTo(leastCharge(model, portfolio, periodsOf(model)), 9);
    expect(budget.at(-1).debt).toBe(0);
    for (const { project, period, amount } of payments.filter(({ fund, amount }) => fund === null && amount > 0)) {
      const paidBy = (fund) =>
        payments.find((one) => one.project === project && one.period === period && one.fund === fund)?.amount ?? 0;
      const outlay = portfolio[project]
        ? model.outlays[period + 1 - portfolio[project]].use[project]
        : model.spent[project];
      split += Number(amount < outlay);
      model.financing.funds.forEach(({ shares }, fund) => {
        const spare = Math.min(
          ...funds[fund].slice(period, model.carryOver === undefined ? period + 1 : undefined).map(({ left }) => left),
        );
        expect(Math.min(spare, shares[project] * outlay - paidBy(fund))).toBeLessThan(1e-9);
      });
    }
    if (payments.length > 0)
      expect(faultIn(model, portfolio, { ...statement, payments: payments.slice(1) })).toMatch(/not paid for/);
  });
  expect(split).toBeGreaterThan(10);
});

it("a conflict names the funds that run out, the projects that rest on them, and the budget that would do", () => {
  const use = Float64Array.of(60, 50, 40);
  const funds = [
    { label: "Grant", shares: Float64Array.of(1, 1, 0) },
    { label: "Bond", shares: Float64Array.of(0, 0, 1) },
  ];
  const { conflict } = solve({
    ...financed(1, { ...PLAIN, projects: 3, delays: false, terms: 0 }),
    outlays: [{ label: "2027", use }],
    budgets: [10, 80, 500].map((limit, k) => ({ label: "2027", use, limit, ...(k > 0 && { fund: k - 1 }) })),
    financing: { funds },
    rules: [0, 1, 2].map((i) => ({ kind: "include", count: null, projects: [i] })),
  });
  expect(conflict).toMatchObject({
    limits: [0],
    rules: [0, 1],
    shortages: [{ limit: 0, funds: [0], projects: [0, 1] }],
    nearest: [{ list: "limits", index: 0, value: 30, proved: true }],
  });
});
