import { isFeasible } from "../../src/model/feasibility";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { readWorkbook } from "../../src/reading/readWorkbook";
import { countingRow, undecided, useByColumn, useOf } from "../../src/solver/formulation/rows";
import { Clock } from "../../src/solver/history";
import { applyProgress } from "../../src/solver/solution";
import { groupsOf } from "../../src/solver/knapsack/groups";
import { AT_THE_LIMITS } from "../support/atTheLimits";
import { useEngine } from "../support/engine";
import { range } from "../support/random";

const { solve } = useEngine();

afterEach(() => jest.restoreAllMocks());

test.each(AT_THE_LIMITS.filter(({ isQuick }) => isQuick))("$name: a portfolio and a bound", async ({ file }) => {
  const { model, problems } = await readWorkbook(openFileWorkbook(file()));
  expect(problems).toEqual([]);
  // Time runs out once the gap is under a tenth, so that the machine's speed decides nothing.
  let isClose = false;
  jest.spyOn(Clock.prototype, "expired", "get").mockImplementation(() => isClose);
  let reported = null;
  function onProgress(progress) {
    reported = applyProgress(reported, progress);
    isClose = (progress.gap ?? 1) < 0.1;
  }
  const { portfolio, gap, columns } = solve(model, { timeLimitSeconds: null }, onProgress);
  expect(reported.columns).toBe(columns);
  expect([isFeasible(model, portfolio), (gap ?? 1) < 0.1]).toEqual([true, true]);
});

test("ten thousand columns that stand or fall together are one group of two options", () => {
  const n = 10_000;
  const rows = range(n - 1).flatMap((j) => [countingRow(n, [j], [j + 1], 0), countingRow(n, [j + 1], [j], 0)]);
  expect(groupsOf(rows, undecided(n))).toEqual([[[], range(n)]]);
});

test("a row with few of many columns holds only those", () => {
  const row = countingRow(1000, [700, 3, 40], [40, 999], 0);
  expect(row.byColumn).toBeNull();
  const expected = range(1000).map((j) => ({ 3: 1, 700: 1, 999: -1 })[j] ?? 0);
  expect([range(1000).map((j) => useOf(row, j)), [...useByColumn(row)]]).toEqual([expected, expected]);
});
