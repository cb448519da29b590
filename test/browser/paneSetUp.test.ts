import { plan } from "../flow/plan";
import { button, funded, listed, openInputs, goTo, run, section, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";

const { spec, withImpossibleCorrelations, projects, budgets, ranking } = plan();
const bestUnderWrittenUtility = (excel) => ranking(excel.values("CapBud_Utility"))[0];

test.each(["the example", "the paper's example"])(
  "%s is inserted beside the analyst's sheets, and solves",
  async (which) => {
    const { page, excel, errors } = await openPane({ sheets: { Mine: [["keep"]] } });
    await run(page, `Insert ${which}`);
    const funded = await solve(page);
    const chosen = excel.values("CapBud_Projects").filter((_, i) => excel.values("CapBud_Selection")[i][0] === 1);
    expect(chosen.flat()).toEqual(expect.arrayContaining(funded));
    expect(funded.length).toBeGreaterThan(5);
    expect([excel.rows("Mine"), errors]).toEqual([[["keep"]], []]);
  },
);

test("New model: from empty tables to a proved portfolio", async () => {
  const { page, excel } = await openPane();
  await button(page, "New model").click();
  await page.getByLabel("Periods with a budget").fill("2.5");
  await shows(page, /Type a whole number from 1 to/);
  expect(await button(page, "Create the tables").isDisabled()).toBe(true);
  await page.getByLabel("Periods with a budget").fill("2");
  await page.getByRole("radio", { name: /expected return and a standard deviation/ }).click();
  await page.getByLabel("Periods with returns").fill("2");
  await run(page, "Create the tables");
  await status(page, /problems? to fix/);

  const fill = (name, pick) => excel.edit(`CapBud_${name}`, projects.map(pick));
  await fill("Projects", ({ label }) => [label]);
  await fill("Outlays", ({ outlays }) => outlays);
  await fill("Means", ({ means }) => means);
  await fill("StdDevs", ({ deviations }) => deviations);
  await excel.edit("CapBud_Budgets", [budgets]);
  await excel.edit("CapBud_Correlation", 0.3);
  await status(page, "Ready to solve");

  const sheets = excel.sheetNames();
  await button(page, "Set your risk attitude").click();
  await page.getByLabel("Risk tolerance").fill("2,000");
  await page.getByLabel("Discount rate").fill("25%");
  await run(page, "Use this attitude");
  const [first, second] = excel.values("CapBud_Utility");
  expect([first[0], second[0], Math.sign(first[1]), excel.sheetNames()]).toEqual([1, 0.8, -1, sheets]);
  expect(await solve(page)).toEqual(bestUnderWrittenUtility(excel).labels);
  expect(excel.values("CapBud_Selection")).toEqual(bestUnderWrittenUtility(excel).selection);
});

test("Use my data: from unnamed cells, headers and all, to a proved portfolio", async () => {
  const { page, excel } = await openPane({ sheets: spec.sheets });
  await openInputs(page);
  const cells = {
    Projects: "A2:A11",
    Outlays: "B1:C11",
    Budgets: "B13:C13",
    Means: "D2:E11",
    StdDevs: "F2:G11",
    Correlation: "B14",
  };
  for (const [input, address] of Object.entries(cells)) {
    excel.select(`Plan!${address}`);
    await run(page, `Use selection for ${input}`);
  }
  expect((await listed(page, "Budgets and limits"))[0]).toMatch(/^Cost\s+In use, 10 × 2[^]*Plan!B2:C11/);

  // The unnamed row of coefficients has figures under the costs and the means.
  await button(page, "Leave it out").click();
  await button(page, "Set your risk attitude").click();
  await shows(page, /only CapBud's suggestion.*50-50 bet to win/);
  await page.getByRole("img", { name: /This attitude/ }).waitFor();
  await run(page, "Use this attitude");
  expect(await solve(page)).toEqual(bestUnderWrittenUtility(excel).labels);
  await goTo(page, "Allow for risk");
  await shows(section(page, "The utility in use"), /rises, is concave and has decreasing risk aversion/);
});

test("risk-neutral is one click, and a decimal comma is refused", async () => {
  const { page, excel } = await openPane(spec);
  await goTo(page, "Allow for risk");
  await page.getByLabel("Discount rate").fill("8,5");
  await shows(page, /with a point for decimals/);
  expect(await button(page, "Be risk-neutral").isDisabled()).toBe(true);
  await page.getByLabel("Discount rate").fill("0");
  await run(page, "Be risk-neutral");
  expect(excel.values("CapBud_Utility").flat()).toEqual([1, 0, 0, 1, 0, 0]);
  // The row of the earlier coefficients is no longer read.
  await button(page, "Leave it out").click();
  await status(page, "Proved best");
  expect(await funded(page)).toEqual(bestUnderWrittenUtility(excel).labels);
});

test("a typed utility that breaks an axiom is explained, and still solved", async () => {
  const { page, excel } = await openPane(spec);
  const seeksRisk = [1, 1e-3, 0];
  await excel.edit("CapBud_Utility", [seeksRisk]);
  await shows(page, /not concave.*seeks risk/);
  expect(await solve(page)).toEqual(ranking([seeksRisk, seeksRisk])[0].labels);
  expect(excel.rows("CapBud Result").join()).toMatch(/not concave/);
  await goTo(page, "Allow for risk");
  await shows(section(page, "The utility in use"), /not concave/);
});

test("problems are listed all at once, a click selects the cell, and the list follows the mending", async () => {
  const { page, excel } = await openPane(spec);
  await excel.edit("Plan!B3", "lots");
  await excel.edit("Plan!F7", -4);
  await status(page, "1 problem to fix");
  await shows(page, /B3 holds "lots"/);
  await button(page, "Go to Plan!F7").click();
  await run(page, "Check again");
  expect(excel.book.selection).toMatch(/Plan'?!F7$/);
  await excel.edit("Plan!F7", 4);
  await excel.edit("Plan!B3", "$1,200");
  await status(page, "Ready to solve");
  expect((await listed(page, "Warnings")).join()).toMatch(/Plan!B3/);
});

test("impossible correlations are changed only after the changes have been shown", async () => {
  const { page, excel } = await openPane(withImpossibleCorrelations);
  await shows(section(page, "The nearest valid matrix"), projects[2].label);
  const changes = await listed(page, "Proposed changes");
  expect(changes).toHaveLength(3);
  expect(excel.rows("Links")).toEqual(withImpossibleCorrelations.sheets.Links);

  await run(page, "Apply these changes");
  await status(page, "Ready to solve");
  const shown = Number(/from -0.9 to (\S+)/.exec(changes.join(" "))[1]);
  expect(excel.rows("Links")[1][2]).toBeCloseTo(shown, 3);
  expect(shown).toBeCloseTo(-0.5, 2);
});

test("a large matrix is mended only when asked", async () => {
  const { page } = await openPane(plan(50).withImpossibleCorrelations);
  await button(page, "Show the changes").click();
  expect(await listed(page, "Proposed changes")).toHaveLength(3);
});

test("a part of the pane that cannot be drawn leaves the rest working, and can be tried again", async () => {
  const { page, excel } = await openPane(spec);
  await goTo(page, "Allow for risk");
  await page.getByLabel("Risk tolerance").waitFor();
  await page.evaluate(() => {
    const { prototype } = Intl.NumberFormat;
    const sound = Object.getOwnPropertyDescriptor(prototype, "format");
    window.mend = () => Object.defineProperty(prototype, "format", sound);
    // Only the form for risk shows amounts of this size, so no other part fails, whenever it is drawn.
    Object.defineProperty(prototype, "format", {
      get() {
        return (value) => {
          if (value > 1200) throw new Error("no such locale");
          return sound.get.call(this)(value);
        };
      },
    });
  });
  await page.getByLabel("Risk tolerance").fill("3000");
  await shows(page, /could not be shown.*no such locale/);
  await page.evaluate(() => void window.mend());
  await goTo(page, "Answer");
  expect(await solve(page)).toEqual(ranking()[0].labels);
  expect(excel.sheetNames()).toContain("CapBud Result");

  await goTo(page, "Allow for risk");
  await button(page, "Try again").click();
  await shows(page, /50-50 bet to win/);
});
