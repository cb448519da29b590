import { isOlderFingerprint } from "../../src/reading/fingerprint";
import { column } from "./books";
import { GROUPS, RANGES, read } from "./extract/npvBooks";

test("one that an earlier version stored is told from today's", () => {
  expect(["3f2a9c0d11e4b7a6", read().fingerprint].map(isOlderFingerprint)).toEqual([true, false]);
});

test("the direction of a limit changes it", () => {
  const resource = { ResourceUse: column([3, 1, 4, 2]) };
  const [atMost, atLeast] = ["<=", ">="].map((sign) => read({ ...resource, ResourceLimits: [[sign, 6]] }));
  expect(atLeast.fingerprint).not.toBe(atMost.fingerprint);
});

test("every new input changes it, though they all hold the same number", () => {
  const base = { ...RANGES, Budgets: [[75, 45, 60]], CarryOver: 0, DownsideFloor: 0 };
  const overruns = { CostSpread: 0.6, BudgetConfidence: 0.7 };
  const edits = [
    {},
    ...["CarryOver", "RiskTolerance", "DownsideFloor", "DownsideShare", "TotalBudget", "Correlation"].map((name) => ({
      [name]: 0.6,
    })),
    ...["Trials", "Seed"].map((name) => ({ [name]: 600 })),
    { Groups: GROUPS, GroupCorrelation: 0.6 },
    { Groups: GROUPS, GroupLimits: [["North", "spend", 0.6, null]] },
    { Groups: GROUPS, GroupLimits: [["North", "spend", null, 0.6]] },
    { Delays: 1, DiscountRate: 0.6 },
    { Delays: 1, DiscountRate: 0.7 },
    { Options: GROUPS },
    { SuccessChance: column([0.6, 1, 1, 1]) },
    overruns,
    { ...overruns, CostCorrelation: 0.6 },
  ];
  const readings = edits.map((edit) => read({ ...base, ...edit }));
  expect(readings.flatMap(({ problems }) => problems)).toEqual([]);
  expect(new Set(readings.map(({ fingerprint }) => fingerprint)).size).toBe(edits.length);
});
