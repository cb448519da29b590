import { expectedUtility } from "../../../src/model/expectedUtility";
import { INPUTS } from "../../../src/reading/inputs/inputs";
import { randomSource } from "../../support/random";
import { MEANS, OUTLAYS, column } from "../books";
import { GROUPS, NPVS, RANGES, read } from "./npvBooks";

const RUBBISH = [
  null,
  "",
  "-",
  "x",
  "Total",
  ">=",
  "North",
  "1,234",
  2027,
  46752,
  0,
  0.5,
  1,
  -1,
  1e300,
  true,
  { error: "#N/A" },
];
const REPLACEMENTS = [
  {},
  { NPV: undefined, CashFlows: MEANS, DiscountRate: [[0.1]] },
  { NPV: undefined, Outlays: undefined, CashFlows: MEANS, DiscountRate: [[0.1]] },
  { NPV: undefined, Inflows: MEANS, DiscountRate: [[0.1]] },
  { NPV: undefined, Scenarios: [NPVS, [1, 5, 3, 9]] },
  { NPV: undefined, Means: MEANS, StdDevs: MEANS.map(() => [3, 1, 4]), DiscountRate: [[0.1]] },
  { Budgets: undefined, PeriodBudget: [[60]] },
];
const ADDITIONS = [
  RANGES,
  { Periods: [[2027, 2028]] },
  { TotalBudget: [[100]] },
  {
    Groups: GROUPS,
    GroupLimits: [
      ["North", "share", 0.2, 0.9],
      [null, 2, null, 30],
    ],
  },
  { Options: GROUPS, Mandatory: column([1, 0, 1, 0]) },
  {
    ResourceUse: OUTLAYS,
    ResourceLimits: [
      [">=", "="],
      [30, 14],
    ],
  },
  { Delays: column([1, 0, 2, 1]), DiscountRate: [[0.1]], CarryOver: [[0]] },
  { SuccessChance: column([0.5, 1, 0.9, null]), FailureNPV: column([-4, null, null, null]) },
  { Groups: GROUPS, Correlation: [[0.2]], GroupCorrelation: [[0.5]] },
  { RiskTolerance: [[70]] },
  { DownsideFloor: [[0]], DownsideShare: [[0.2]], Trials: [[100]], Seed: [[3]] },
  { CostSpread: column([0.1, 0, 0.2, 0.1]), CostCorrelation: [[0.3]], BudgetConfidence: [[0.9]] },
  { Selection: column([1, 0, 1, 0]), Starts: column([1, null, 2, null]) },
];

test("any mix of inputs, with rubbish in any cells, gives a finite model or problems in plain words", () => {
  const outcomes = { read: 0, refused: 0 };
  for (let seed = 0; seed < 250; seed++) {
    const random = randomSource(seed);
    const book = Object.assign({}, random.pick(REPLACEMENTS), ...ADDITIONS.filter(() => random.chance(0.3)));
    for (const { name } of INPUTS.filter(({ name }) => book[name] && random.chance(0.2))) {
      book[name] = book[name].map((row) => row.map((cell) => (random.chance(0.4) ? random.pick(RUBBISH) : cell)));
    }
    const { model, problems, warnings, assumptions } = read(book);
    expect(model === null).toBe(problems.length > 0);
    expect(JSON.stringify([problems, warnings, assumptions])).not.toMatch(/undefined|NaN|Infinity|\[object/);
    outcomes[model ? "read" : "refused"]++;
    if (!model) continue;
    expect(expectedUtility(model, new Uint8Array(4).fill(1))).toBeLessThan(Infinity);
    expect([...model.budgets, ...model.resources].flatMap(({ use, limit }) => [...use, limit])).not.toContain(NaN);
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(60);
});
