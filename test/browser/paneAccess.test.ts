import { plan } from "../flow/plan";
import { BUDGET, bestOf, withoutBudget } from "../flow/projectTable";
import {
  answerAll,
  bestSoFar,
  breakWorker,
  button,
  hasPortfolio,
  funded,
  openInputs,
  goTo,
  run,
  shows,
  solve,
  status,
} from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect } from "./support/inspect";
import { openInBrowser } from "./support/openPage";

const background = (page) => page.locator("#root > div").evaluate((root) => getComputedStyle(root).backgroundColor);

describe.each([
  ["light", "dark", "rgb(255, 255, 255)"],
  ["dark", "light", "rgb(41, 41, 41)"],
])("in the %s theme", (theme, opposite, colour) => {
  const dark = theme === "dark";

  test("setting up passes axe at 320 px, and follows Office rather than the system", async () => {
    const { spec } = plan();
    const { page, excel } = await openPane({ sheets: { Plan: [] }, dark }, { colorScheme: opposite });
    await button(page, "New model").click();
    expect(await background(page)).toBe(colour);
    await page.getByLabel("Projects", { exact: true }).fill("ten");
    await inspect(page, `${theme}-welcome`);

    await excel.edit("Plan!A1", spec.sheets.Plan);
    await excel.edit("Plan!B3", "lots");
    await shows(page, /"lots"/);
    await openInputs(page);
    await inspect(page, `${theme}-inputs`);
    await goTo(page, "Answer");
    await inspect(page, `${theme}-unsolvable`);
    await goTo(page, "Settings");
    await inspect(page, `${theme}-settings`);
  });

  test("a repair, a conflict and an outdated result pass axe at 320 px", async () => {
    const { withConflict, withImpossibleCorrelations } = plan();
    const [sheets, names] = ["sheets", "names"].map((part) => ({
      ...withConflict[part],
      ...withImpossibleCorrelations[part],
    }));
    const { page, excel } = await openPane({ sheets, names, dark });
    await button(page, "Apply these changes").waitFor();
    await inspect(page, `${theme}-repair`);
    await run(page, "Apply these changes");
    await run(page, "Solve portfolio");
    await inspect(page, `${theme}-conflict`);
    await excel.edit("Rules!A3", "include");
    await solve(page);
    await excel.edit("CapBud_Budgets", "2 500");
    await status(page, "Results are out of date");
    await inspect(page, `${theme}-outdated`);
  });

  test.each([10, 300])("solving and asking pass axe at 320 px with %d projects", async (count) => {
    const state = (name) => inspect(page, `${theme}-${count}-${name}`);
    const prepare = breakWorker("hang", hasPortfolio);
    const { page, excel } = await openPane({ ...plan(count).spec, dark }, { prepare });
    await goTo(page, "Allow for risk");
    await page.getByLabel("Risk tolerance").fill("100");
    await state("risk");

    await goTo(page, "Answer");
    await button(page, "Solve portfolio").click();
    await bestSoFar(page).waitFor();
    await state("solving");
    excel.book.structureProtected = true;
    await run(page, "Stop");
    await state("stopped");
    excel.book.structureProtected = false;

    await page.unrouteAll();
    await solve(page);
    await goTo(page, "Settings");
    await page.getByLabel("Time limit").fill("1");
    await goTo(page, "What was taken for what");
    await state("read");
    await goTo(page, "How sure is the list?");
    await page.getByText("Mark a portfolio").click();
    await button(page, "Copy the chosen").click();
    await page.getByRole("checkbox").first().click();
    await answerAll(page);
    await state("answers");
  });

  test("the page passes axe in a browser window, wide and narrow, and follows the system", async () => {
    const { page } = await openInBrowser({ colorScheme: theme, viewport: { width: 1200, height: 760 } });
    await page.getByText("I have no CapBud workbook yet").click();
    expect(await background(page)).toBe(colour);
    await inspect(page, `${theme}-wide-welcome`);
    await button(page, "Try the example").click();
    await solve(page);
    await page.setViewportSize({ width: 320, height: 720 });
    await inspect(page, `${theme}-narrow-file`);
    await page.setViewportSize({ width: 1200, height: 760 });
    await answerAll(page);
    await inspect(page, `${theme}-wide-answers`);
    await goTo(page, "Allow for risk");
    await inspect(page, `${theme}-wide-risk`);
    await goTo(page, "What if");
    await run(page, "Force in");
    await goTo(page, "How sure is the list?");
    await run(page, "Test the list");
    await inspect(page, `${theme}-wide-what-if`);
  });
});

describe("by keyboard alone", () => {
  const focused = (page) =>
    page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.innerText);

  async function press(page, name) {
    await status(page, /^[^…]+$|Solving/);
    for (let tabs = 0; !(name.test?.(await focused(page)) ?? (await focused(page)) === name); tabs++) {
      if (tabs > 40) throw new Error(`The Tab key never reaches "${name}".`);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  }

  test("an analyst gets from unnamed cells to an answer", async () => {
    const { page, excel } = await openPane(withoutBudget);
    await excel.edit("Plan!F1", BUDGET);
    await status(page, "1 question to answer");
    excel.select("Plan!F1");
    await press(page, "Use selected cells as Budgets");
    await status(page, "Proved best");
    expect(await funded(page)).toEqual(bestOf().names);
    await press(page, "Ask what if");
    await page.keyboard.press("Enter");
    await press(page, /^How sure is the list/);
    await press(page, "Answer: What else is nearly as good?");
    await shows(page, "Number 5");
    expect(await focused(page)).toBe("Answer again: What else is nearly as good?");
  });

  test("Stop is next to Solve, and hands the focus back", async () => {
    const { page } = await openPane(plan().spec, { prepare: breakWorker("hang", hasPortfolio) });
    await status(page, "Ready to solve");
    await press(page, "Solve portfolio");
    await bestSoFar(page).waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Space");
    await status(page, "Best so far");
    expect(await focused(page)).toBe("Solve portfolio");
  });
});
