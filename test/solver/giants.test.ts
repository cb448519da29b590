import { plainModel } from "../model/risk/riskyModel";
import { useEngine } from "../support/engine";
import { forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { randomSource, range } from "../support/random";

const { solve } = useEngine();

/** The first `giants` projects cost nothing and are worth `size` each. The others are worth hundreds. */
function beside(seed, n, giants, size) {
  const random = randomSource(seed);
  const uses = range(random.integer(1, 3)).map(() => range(n).map((i) => (i < giants ? 0 : random.integer(100, 999))));
  const budgets = uses.map((use, t) => ({ label: `${t}`, use: Float64Array.from(use), limit: 250 * (n - giants) }));
  const inCents = random.chance(0.5);
  const small = range(n).map(() => (inCents ? random.integer(1e4, 1e5) / 100 : random.uniform(100, 1000)));
  const modelWith = (giant) =>
    plainModel(n, {
      budgets,
      npv: { kind: "sure", values: Float64Array.from(small, (v, i) => (i < giants ? giant : v)) },
    });
  return { model: modelWith(size), level: modelWith(500) };
}

test.each([
  [1, 2e9],
  [1, 2e12],
  [7, 2e9],
])("beside %d of %d, the best of the small projects are chosen", (giants, size) => {
  forSeeds(20, (seed) => {
    const { model, level } = beside(seed, 12, giants, size);
    expect(solve(model)).toMatchObject({ status: "optimal", portfolio: independentRanking(level)[0].portfolio });
  });
});

test("a giant changes no choice among sixty others", () => {
  forSeeds(10, (seed) => {
    const { model, level } = beside(seed, 60, 1, 2e9);
    expect(solve(model).portfolio).toEqual(solve(level, { gap: 0 }).portfolio);
  });
});

test.each(["paper", "linearised"])("the method %s is not blinded by a giant that it accepts", (method) => {
  forSeeds(10, (seed) => {
    const { model, level } = beside(seed, 12, 1, 2e8);
    expect(solve(model, { method }).portfolio).toEqual(independentRanking(level)[0].portfolio);
  });
});
