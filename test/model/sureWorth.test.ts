import { expectedUtility, utilityAt } from "../../src/model/expectedUtility";
import { moneyValues, periodWeights, sureWorthOf } from "../../src/model/moneyValues";
import { expectClose, forSeeds } from "../support/enumerate";
import { range } from "../support/random";
import { randomModel } from "../support/randomModel";
import { everyPortfolio, plainModel } from "./risk/riskyModel";

test("the risk-adjusted return ranks portfolios as expected utility does, and is as good when it comes evenly", () => {
  let compared = 0;
  forSeeds(60, (seed) => {
    const model = randomModel(seed, { projects: 6 });
    const { weights } = periodWeights(model);
    const ranked = everyPortfolio(model)
      .map((portfolio) => [expectedUtility(model, portfolio), moneyValues(model, portfolio).certaintyEquivalent])
      .filter(([, sure]) => sure !== null)
      .sort((a, b) => a[0] - b[0]);
    expect(ranked.filter(([, sure], k) => k > 0 && sure < ranked[k - 1][1])).toEqual([]);
    compared += ranked.length;
    if (!model.returns || weights.some((weight) => weight < 0)) return;
    const total = weights.reduce((sum, weight) => sum + weight);
    for (const [utility, sure] of ranked)
      expectClose(
        utilityAt(
          model.utility,
          weights.map(() => sure / total),
        ),
        utility,
      );
  });
  expect(compared).toBeGreaterThan(2000);
});

test("where a cubic turns, the sure amount still rises with the utility", () => {
  // U = W − 3W² + 2W³ peaks at 0.096, falls, and rises again past W = 1.
  const utility = [1, -3, 2].map((coefficient, k) => ({ periods: range(k + 1).map(() => 0), coefficient }));
  const model = plainModel(1, { periods: ["1"], returns: { kind: "moments" }, utility });
  const sure = [-6, -0.05, 0, 0.05, 0.09, 0.1, 6].map((value) => sureWorthOf(model, value));
  expect(sure).toEqual(sure.toSorted((a, b) => a - b));
  expect([sure[0], sure[6]]).toEqual([expect.closeTo(-1, 9), expect.closeTo(2, 9)]);
});
