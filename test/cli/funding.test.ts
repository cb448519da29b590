import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { xlsxOf } from "../browser/paneDriver";
import { BORROWING, FUNDS_ONLY } from "../support/fundedPlans";
import { capbud, solveJson } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-funding-"));
const [funds, loans] = [FUNDS_ONLY, BORROWING].map((spec, k) => {
  const path = join(folder, `${k}.xlsx`);
  writeFileSync(path, xlsxOf(spec));
  return path;
});
afterAll(() => rmSync(folder, { recursive: true }));
const said = async (...args) => (await capbud("solve", ...args)).out;

test("the statement pays each outlay in full, within every fund's amount, share and eligibility", async () => {
  const { funding, selected, debt, warnings } = await solveJson(funds);
  expect([selected, debt, warnings]).toEqual([["Weir", "Road"], [0, 0], []]);
  const rows = FUNDS_ONLY.sheets.Plan;
  const paid = (isIn) => funding.filter(isIn).reduce((sum, { amount }) => sum + amount, 0);
  for (const t of [1, 2]) {
    for (const row of rows.slice(1, 5))
      expect(paid(({ project, period }) => project === row[0] && period === t)).toBe(
        selected.includes(row[0]) ? row[t] : 0,
      );
    for (const row of rows.slice(7))
      expect(paid(({ fund, period }) => fund === row[0] && period === t)).toBeLessThanOrEqual(row[t]);
  }
  for (const { project, period, fund, amount } of funding) {
    const [own, source] = [project, fund].map((name) => rows.find(([first]) => first === name));
    expect(own[4]).toContain(fund);
    expect(amount).toBeLessThanOrEqual(source[3] * own[period]);
  }
});

test("the terminal has a line for each fund and each project, and none for a budget that was not given", async () => {
  const out = await said(funds);
  expect(out).toMatch(/Who pays:\n.*\n +Grant +110 +70 +40\n.*\n +Road Fund +130 +120 +10 +2027\n\n/);
  expect(out).toMatch(/Weir +Grant: 50 in 2027, 20 in 2028; Levy: 50 in 2027, 20 in 2028\n/);
  expect(out).not.toMatch(/Budget/);
});

test("debt, interest and cash are told by period, and a budget counts what it borrows", async () => {
  const out = await said(loans);
  expect(out).toContain("The most owed is 100, at the end of 2027, against a limit of 120. All is repaid in 2029.");
  expect(out).toMatch(/2027 +0 +100 +0\n +2028 +20 +40 +0\n +2029 +8 +0 +232\n/);
  expect(out).toMatch(/Borrowed +Spend +Left\n.*2027 +100 +100 +200 +0\n.*2028 +50 +-120 +30 +40 +0 +0\n/);
});

test.each([["--frontier", "1.3"], ["--sweep"], ["--if-budget", "+10%"]])(
  "the lower interest at the larger budgets of %s leaves the answer and its proof as they were",
  async (...flags) => {
    const { status, expectedUtility } = await solveJson(loans, ...flags);
    const npv = -200 + 60 / 1.1 + 400 / 1.21 - (0.1 * 100) / 1.1 - (0.1 * 40) / 1.21;
    expect([status, expectedUtility]).toEqual(["optimal", expect.closeTo(npv, 9)]);
  },
);

test.each([
  [funds, "-10%", "With every fund at 90%, the best portfolio is 50 worse."],
  [funds, "levy=+50%", "With the Levy fund in every period at 150%, the best portfolio is 20 better."],
  [funds, "Road Fund 2027=59", "With the Road Fund for 2027 at 59, the best portfolio is 50 worse."],
  [loans, "-10%", "the best portfolio stays the same, but more interest makes it 2.314 worse."],
])("a what-if on the money is put in a few words (%#)", async (book, change, sentence) => {
  expect(await said(book, "--if-budget", change)).toContain(sentence);
});

test("a conflict names the fund that runs out, at its cell, and the projects that depend on it", async () => {
  const { whatIf } = await solveJson(funds, "--if-in", "Weir", "--if-in", "Park");
  expect(whatIf.conflict.at(-1)).toEqual({
    message:
      "Funds for 2027: Levy (60) cannot pay for Weir and Park, and no other fund may make up the rest. " +
      "The least budget beside the funds that would do is 20.",
    address: "Plan!B9",
  });
});

test.each([
  ["amount of Levy 2029=80", /names no fund and period such as "Grant 2027"/],
  ["amount of Levy 2027=-1", /not a number, 0 or more/],
])("%s is refused", async (answer, message) => {
  expect((await solveJson(funds, "--apply", answer)).problems).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});
