import { expectedUtility } from "../../src/model/expectedUtility";
import { isFeasible } from "../../src/model/feasibility";
import { readWorkbook } from "../../src/reading/readWorkbook";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { range } from "../support/random";
import { OUTLAYS, column, read as readReleased } from "./books";
import { GROUPS, RANGES, read } from "./extract/npvBooks";
import { RELEASED_BOOKS } from "./releasedBooks";
import RELEASED_RESULTS from "./releasedResults.json";

test.each(Object.keys(RELEASED_BOOKS))(
  "%s: the fingerprint and the answer are those of release 99002a6",
  async (name) => {
    const { model, fingerprint } = await readWorkbook(await openFileWorkbook(RELEASED_BOOKS[name]));
    const values = range(16)
      .map((bits) => Uint8Array.from(range(4), (i) => (bits >> i) & 1))
      .filter((portfolio) => isFeasible(model, portfolio))
      .map((portfolio) => expectedUtility(model, portfolio));
    expect(fingerprint).toBe(RELEASED_RESULTS[name].fingerprint);
    expect(Math.max(...values)).toBeCloseTo(RELEASED_RESULTS[name].expectedUtility, 9);
  },
);

test("a result that the release got wrong is out of date", () => {
  const resource = { ResourceUse: column([3, 1, 4, 2]) };
  const [atMost, atLeast] = ["<=", ">="].map((sign) => readReleased({ ...resource, ResourceLimits: [[sign, 6]] }));
  expect(atLeast.fingerprint).not.toBe(atMost.fingerprint);
  expect(readReleased({ Outlays: OUTLAYS, TotalBudget: 100 }).fingerprint).not.toBe(readReleased().fingerprint);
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
