import { BORROWING, FUNDS_ONLY } from "../support/fundedPlans";
import { button, listed, run, section, shows, solve } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect, inspectBoth } from "./support/inspect";

test("funds have a line each, with their periods and their projects folded away", async () => {
  const { page } = await openPane(FUNDS_ONLY);
  await solve(page);
  expect(await listed(page, "Sources")).toEqual([
    expect.stringMatching(/^Grant\s+Pays\s+70\s+Unspent\s+40\s+Has: 110$/),
    expect.stringMatching(/^Levy/),
    expect.stringMatching(/Used up in: 2027$/),
  ]);
  await shows(page, /^4 projects · 3 funds$/);
  expect(await section(page, "Spend against budget").count()).toBe(0);
  await page.getByText("Each source by period").click();
  await page.getByRole("row", { name: "2028 70 60 10" }).waitFor();
  await page.getByText("Who pays for each project").click();
  await shows(page, "Road Fund: 60 in 2027, 60 in 2028");
  await inspectBoth(page, "funding-funds");

  await button(page, "Ask what if").click();
  await page.getByLabel("Budget to change").selectOption({ label: "The Levy fund in every period" });
  await page.getByLabel("New total, in place of 85").fill("+50%");
  await run(page, "Try this budget");
  await shows(page, "With the Levy fund in every period at 150%, the best portfolio is 20 better.");
  await page.getByRole("row", { name: "Paid by Levy 70 100" }).waitFor();
  await inspect(page, "funding-what-if");
});

test("a loan is shown by period, and is no project", async () => {
  const { page } = await openPane(BORROWING);
  await solve(page);
  await section(page, "Borrowing").getByRole("row", { name: "2028 20 40 0" }).waitFor();
  await inspect(page, "funding-loans");
});

test("160 projects on three funds over eight years are still four lines", async () => {
  const years = Array.from({ length: 8 }, (_, t) => 2027 + t);
  const funds = ["Regional development grant for coastal towns", "Green bond", "Levy"];
  const projects = Array.from({ length: 160 }, (_, i) => [
    `Renewal of the trunk main from reservoir ${i + 1}`,
    ...years.map((_, t) => ((i + t) % 4 === 0 ? 100_000 + i : 0)),
    500 + i,
    funds[i % 3],
  ]);
  const money = [...funds, "Budget"].map((name, k) => [name, ...years.map(() => (k + 1) * 900_000)]);
  const ranges = { Projects: "A$2:$A$161", Outlays: "B$2:$I$161", NPV: "J$2:$J$161", Eligible: "K$2:$K$161" };
  const names = Object.entries({ ...ranges, Funds: "A$163:$I$165", Budgets: "B$166:$I$166" });
  const { page } = await openPane({
    sheets: {
      Plan: [["Project", ...years.map((year) => `Cost ${year}`), "NPV", "Eligible"], ...projects, [], ...money],
    },
    names: Object.fromEntries(names.map(([name, range]) => [`CapBud_${name}`, `=Plan!$${range}`])),
  });
  await solve(page);
  expect(await listed(page, "Sources")).toHaveLength(4);
  expect(await listed(page, "Spend against budget")).toHaveLength(8);
  await page.getByText("Who pays for each project").click();
  expect(await listed(page, "Who pays for each project")).toHaveLength(12);
  await inspect(page, "funding-160");
});
