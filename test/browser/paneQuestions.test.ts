import { plan } from "../flow/plan";
import { answer, breakWorker, button, goTo, listed, run, section, shows, solve } from "./paneDriver";
import { openPane } from "./paneInExcel";

const { spec, projects, ranking } = plan();
const ranked = ranking();
const [best] = ranked;
const figureIn = (text) => Number(text.replaceAll(",", ""));

async function solved(book = spec, options = {}) {
  const opened = await openPane(book, options);
  await button(opened.page, "Solve portfolio").waitFor();
  await solve(opened.page);
  await goTo(opened.page, "How sure is the list?");
  return opened;
}

async function expectPictureAndSheet(card, excel, sheet) {
  expect(await card.locator("svg rect, svg circle").count()).toBeGreaterThan(1);
  expect(excel.sheet(sheet).charts.length).toBeGreaterThan(0);
  await shows(card, sheet);
}

test("What else is nearly as good?", async () => {
  const { page, excel } = await solved();
  const card = await answer(page, "What else is nearly as good?");
  const rows = await listed(card, "The best portfolios");
  expect(rows).toHaveLength(5);
  rows.forEach((row, k) => {
    const differs = (label) => ranked[k].labels.includes(label) !== best.labels.includes(label);
    for (const { label } of projects) expect(new RegExp(`${label}\\b`).test(row)).toBe(differs(label));
    expect(row).toContain("Proved");
  });
  await expectPictureAndSheet(card, excel, "CapBud Alternatives");
});

test("Why is my project out?", async () => {
  const { page, excel } = await solved();
  const card = await answer(page, "Why is my project out?");
  const newcomers = ranked.find(({ labels }) => labels.some((label) => !best.labels.includes(label))).labels;
  const [, cheapest] = /^Fund (.*)/.exec((await listed(card, "Reversed decisions"))[0]);
  expect([newcomers.includes(cheapest), best.labels.includes(cheapest)]).toEqual([true, false]);
  await expectPictureAndSheet(card, excel, "CapBud Flips");
});

test("What would more budget buy?", async () => {
  const { page, excel } = await solved();
  const card = await answer(page, "What would more budget buy?");
  for (const side of ["more", "less"]) await shows(card, `With 20% ${side} in every budget`);
  await card.getByText("Which projects enter and leave").click();
  await shows(card, "Budgets at 120%");
  const rows = await listed(card, "Budget levels");
  expect(rows).toHaveLength(9);
  for (const row of rows) {
    const [, percent, utility] = /at (\d+)%\s+E\(U\) (\S+)\s+Proved/.exec(row);
    const [there] = ranking(undefined, percent / 100);
    expect(figureIn(utility)).toBeCloseTo(there.expectedUtility, 1);
    const differs = (label) => there.labels.includes(label) !== best.labels.includes(label);
    for (const { label } of projects) expect(new RegExp(`${label}\\b`).test(row)).toBe(differs(label));
  }
  await expectPictureAndSheet(card, excel, "CapBud Frontier");
});

test("What did caring about risk change? with a portfolio ticked, then one taken from cells", async () => {
  const { page, excel } = await solved();
  const question = "What did caring about risk change?";
  const utilities = async (card) =>
    (
      await card
        .getByRole("row", { name: /E\(U\)/ })
        .getByRole("cell")
        .allInnerTexts()
    ).map(figureIn);
  const near = ({ labels }) =>
    expect.closeTo(ranked.find((one) => `${one.labels}` === `${labels}`).expectedUtility, -0.1);
  const [neutral] = ranking(Array(2).fill([1, 0, 0]));

  await page.getByText("Mark a portfolio of your own").click();
  for (const name of ranked[7].labels) await page.getByRole("checkbox", { name, exact: true }).check();
  const card = await answer(page, question);
  expect(await utilities(card)).toEqual([near(best), near(neutral), near(ranked[7])]);
  await expectPictureAndSheet(card, excel, "CapBud Risk");

  excel.select("Plan!H:H");
  await button(page, "Use selected cells").click();
  await shows(page.getByRole("alert"), /Select a row or column of 10 cells/);
  excel.select("Plan!H1:H11");
  await button(page, "Use selected cells").click();
  await page.getByRole("alert").waitFor({ state: "detached" });
  await run(page, `Answer again: ${question}`);
  await shows(card, "The marked portfolio is the same as the chosen one.");
});

test("What could happen? from moments shows only what they determine", async () => {
  const { page, excel } = await solved();
  const card = await answer(page, "What could happen?");
  const mean = projects.reduce((sum, { label, means }) => sum + (best.labels.includes(label) ? means[0] : 0), 0);
  expect(figureIn(await card.getByRole("cell").first().innerText())).toBe(mean);
  expect(await card.getByRole("columnheader", { name: "Chance of a loss" }).count()).toBe(0);
  await expectPictureAndSheet(card, excel, "CapBud Outcomes");
});

test("What could happen? from scenarios shows the bad outcomes", async () => {
  const { page } = await solved({
    sheets: { S: [["Mine", 1, 1], [1, 0, 0], [-20], [40], [60], [80]] },
    names: {
      CapBud_Projects: "=S!$A$1",
      CapBud_Outlays: "=S!$B$1",
      CapBud_Budgets: "=S!$C$1",
      CapBud_Utility: "=S!$A$2:$C$2",
      CapBud_Scenarios: "=S!$A$3:$A$6",
    },
  });
  const card = await answer(page, "What could happen?");
  const cells = card.getByRole("table", { name: "Bad outcomes by period" }).getByRole("cell");
  expect(await cells.allInnerTexts()).toEqual(["25%", "-20", "-20"]);
});

test("an analysis shows its progress, and Stop keeps what is known and marks what is not proved", async () => {
  const prepare = breakWorker("hang", ({ value }) => value.kind === "flips" && value.done < value.total);
  const { page, excel } = await solved(spec, { prepare });
  await button(page, "Answer: Why is my project out?").click();
  const card = section(page, "Why is my project out?");
  await shows(card, /\d of 10 done/);
  await run(page, "Stop");
  await shows(card, /Stopped after \d of 10 solves/);
  await button(card, /Show \d more/).click();
  expect((await listed(card, "Reversed decisions")).join()).toMatch(/Best so far|None found yet/);
  expect(excel.rows("CapBud Flips").join()).toMatch(/Stopped after/);
  expect(await listed(await answer(page, "What else is nearly as good?"), "The best portfolios")).toHaveLength(5);
});
