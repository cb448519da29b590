import { expectedUtility } from "../../../src/model/expectedUtility";
import { limitStatuses } from "../../../src/model/limitStatus";
import { keepsLimit } from "../../../src/model/limits";
import { sureExtras } from "../../../src/model/npv";
import { downsideOf, keepsFloor } from "../../../src/model/risk/downside";
import { columnsOf, encode } from "../../../src/solver/formulation/columns";
import { PolynomialBuilder } from "../../../src/solver/formulation/polynomial";
import { dot } from "../../../src/solver/linearAlgebra";
import { budgetAtConfidence } from "../../../src/solver/risk/budgetAtConfidence";
import { certaintyEquivalent } from "../../../src/solver/risk/certaintyEquivalent";
import { downsideFloor } from "../../../src/solver/risk/downsideFloor";
import { everyPortfolio, riskyModel } from "../../model/risk/riskyModel";
import { forSeeds } from "../../support/enumerate";
import { randomSource, range } from "../../support/random";

function setUp(seed, options) {
  const model = riskyModel(seed, options);
  const random = randomSource(seed + 1);
  const columns = columnsOf(model);
  const plans = everyPortfolio(model).map((portfolio) => ({ portfolio, y: encode(columns, portfolio) }));
  const fractions = range(4).map(() => Float64Array.from(columns, () => random.pick([0, 1, random.uniform()])));
  return { model, columns, plans, fractions, tried: range(4).map(() => random.pick(plans)) };
}

const valueOf = ({ constant, figures }, y) => constant + dot(figures, y);
const largest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The largest change in a measure when two projects that are called interchangeable change places. */
function changeOnSwaps({ columns, plans }, { interchangeable }, measure) {
  const firsts = range(columns.length).filter((j) => columns[j].delay === 0);
  const known = new Map(plans.map(({ portfolio }, k) => [portfolio.join(), k]));
  const pairs = firsts.flatMap((i) => firsts.filter((j) => i < j && interchangeable(i, j)).map((j) => [i, j]));
  const changes = pairs.flatMap(([i, j]) =>
    plans.map(({ portfolio }, k) => {
      const [a, b] = [columns[i].project, columns[j].project];
      const swapped = known.get(portfolio.with(a, portfolio[b]).with(b, portfolio[a]).join()) ?? k;
      return Math.abs(measure(k) - measure(swapped)) / (1 + Math.abs(measure(k)));
    }),
  );
  return largest(changes);
}

test("the certainty equivalent has the model's value at every plan, and no tangent passes below one", () => {
  forSeeds(120, (seed) => {
    const setting = setUp(seed, { tolerance: 1, most: 4 });
    const { model, columns, plans, fractions, tried } = setting;
    const { linear, curve } = certaintyEquivalent(model, columns);
    const values = plans.map(({ portfolio }) => expectedUtility(model, portfolio) - sureExtras(model, portfolio));
    const excess = (estimate) => plans.map(({ y }, k) => (estimate(y) - values[k]) / (10 + Math.abs(values[k])));
    expect(largest(excess((y) => dot(linear, y) + (curve?.evaluate(y) ?? 0)).map(Math.abs))).toBeLessThan(1e-9);
    if (!curve) return;
    for (const at of [...fractions, ...tried.map(({ y }) => y)]) {
      const figures = linear.slice();
      const constant = dot(linear, at) + curve.evaluate(at, figures) - dot(figures, at);
      const rounding = 1e-13 * dot(figures.map(Math.abs), at);
      expect(Math.min(...excess((y) => valueOf({ constant, figures }, y) + rounding))).toBeGreaterThan(-1e-9);
    }
    expect(changeOnSwaps(setting, curve, (k) => values[k])).toBeLessThan(1e-9);
    if (!curve.expansion) return;
    const builder = new PolynomialBuilder(columns);
    curve.expansion.list((members, value) => builder.add(members, value));
    const expansion = builder.build();
    expect(largest(excess((y) => dot(linear, y) + expansion.evaluate(y)).map(Math.abs))).toBeLessThan(1e-9);
  });
});

/** `room` is the model's own figure for the slack. */
function checkConstraint(setting, constraint, holds, room) {
  const { plans, fractions, tried } = setting;
  const slacks = plans.map(({ y }) => constraint.slack(y));
  const accepted = plans.map(({ portfolio }) => holds(portfolio));
  const rooms = plans.map(({ portfolio }) => room(portfolio));
  expect(slacks.filter((slack, k) => accepted[k] && !(slack >= 0 && Math.abs(slack - rooms[k]) < 1e-4))).toEqual([]);
  expect(slacks.filter((slack, k) => !accepted[k] && !(slack < 1e-4))).toEqual([]);
  for (const at of [...fractions, ...tried.map(({ y }) => y)]) {
    const cut = constraint.cutAt(at);
    expect(largest(plans.map(({ y }, k) => slacks[k] - valueOf(cut, y)))).toBeLessThan(1e-6);
    expect(plans.filter(({ y }, k) => accepted[k] && !(valueOf(cut, y) >= 0))).toEqual([]);
  }
  for (const { y } of tried) expect(valueOf(constraint.cutAt(y), y)).toBeCloseTo(constraint.slack(y), 4);
  expect(changeOnSwaps(setting, constraint, (k) => rooms[k])).toBeLessThan(1e-9);
}

test("a floor's cuts keep every plan that meets it, even exactly, and are tight where they are made", () => {
  forSeeds(200, (seed) => {
    const setting = setUp(seed, { floor: 1 });
    const { model, columns, tried } = setting;
    if (seed % 2) model.floor.least = downsideOf(model, tried[0].portfolio);
    checkConstraint(
      setting,
      downsideFloor(model, columns),
      (portfolio) => keepsFloor(model, portfolio),
      (portfolio) => downsideOf(model, portfolio) - model.floor.least,
    );
  });
});

test("a budget's cuts keep every plan that holds at its confidence, even exactly, and are tight where they are made", () => {
  forSeeds(250, (seed) => {
    const setting = setUp(seed, { overruns: 1 });
    const { model, columns, tried } = setting;
    const t = seed % model.budgets.length;
    const budget = model.budgets[t];
    const room = (portfolio) => {
      const { left, contingency } = limitStatuses(model, portfolio)[t];
      return left - contingency;
    };
    if (seed % 5 < 2) budget.limit -= room(tried[0].portfolio);
    const constraint = budgetAtConfidence(model, budget, columns);
    if (constraint) checkConstraint(setting, constraint, (portfolio) => keepsLimit(model, budget, portfolio), room);
    else for (const { portfolio } of tried) expect(limitStatuses(model, portfolio)[t].contingency).toBe(0);
  });
});
