import { BUDGET, RANGES, bestOf, PROJECTS, pounds, withBudget } from "../flow/projectTable";
import { breakWorker, button, funded, listed, goTo, run, section, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspectBoth } from "./support/inspect";

const best = bestOf();
const cellsOf = (scope, name) => scope.getByRole("row", { name }).getByRole("cell").allInnerTexts();

test("the risk step adds columns, asks for a bet, and shows what changed", async () => {
  const cautious = bestOf({ tolerance: 500 });
  const { page, excel } = await openPane(withBudget);
  await solve(page);
  await button(page, "Allow for risk").click();
  expect(await page.getByLabel("The largest sum").inputValue()).toBe("");
  await inspectBoth(page, "risk-start");

  await run(page, "Add low and high columns");
  expect(excel.values("Plan!D1:E2")).toEqual([
    ["NPV low", "NPV high"],
    [null, null],
  ]);
  await excel.edit("Plan!D2", [RANGES[0], [RANGES[1][0]]]);
  await shows(page, /Type both ends of the range/);
  await excel.edit("Plan!D2", RANGES);
  await shows(page, "Uncertain NPVs: 6 of 8 projects");
  await page.getByLabel("The largest sum").fill("500");
  await shows(page, "an even chance of winning £500 or losing £250");
  await page.getByText("Costs may overrun").click();
  await inspectBoth(page, "risk-bet");

  await run(page, "Solve with this bet");
  await status(page, "Proved best");
  expect(await funded(page)).toEqual(cautious.names);
  await shows(page, `that is worth a sure ${pounds(cautious.sure)}`);
  const changed = section(page, "What changed since the last answer");
  await shows(changed, /^Dropped$/);
  expect((await listed(changed, "Since the last answer"))[0]).toMatch(/^Export venture[^]*Dropped/);
  expect(await cellsOf(changed, /^Expected NPV/)).toEqual([best.npv, cautious.npv].map(pounds));
  expect((await cellsOf(changed, /^One-in-ten low/))[1]).toBe(pounds(cautious.low));
  await page.getByRole("img", { name: /The chance of each range of NPV/ }).waitFor();
  await inspectBoth(page, "risk-answer");

  await goTo(page, "How sure is the list?");
  await run(page, "Test the list");
  const sweep = [
    ...[0.25, 0.5, 1, 2, 4].map((factor) => bestOf({ tolerance: 500 * factor })),
    // Every cost is a multiple of 50, and so are both ends of the range.
    ...Array.from({ length: 23 }, (_, k) => bestOf({ tolerance: 500, budget: 0.8 * BUDGET + 50 * k })),
  ];
  const borderline = PROJECTS.flatMap(({ name }) => {
    const times = sweep.filter(({ names }) => names.includes(name)).length;
    return times % sweep.length === 0 ? [] : [expect.stringMatching(`^${name}\\s+(In|Out) `)];
  });
  const shown = (await listed(page, "Borderline")).map((line) => line.trim());
  expect([shown, shown.length]).toEqual([expect.arrayContaining(borderline), borderline.length]);
  await page.getByRole("img", { name: /Expected NPV.*one-in-ten low/ }).waitFor();
  await inspectBoth(page, "how-sure");
});

test("a what-if stands beside the answer, and touches the sheet only when it is kept", async () => {
  const allows = (names) => names.includes("Head office refit");
  const { page, excel } = await openPane(withBudget);
  await solve(page);
  const contents = () => [excel.sheetNames().map((sheet) => excel.rows(sheet)), excel.names()];
  const before = contents();

  await button(page, "Ask what if").click();
  await page.getByLabel("Project to force").selectOption({ label: "Head office refit" });
  await run(page, "Force in");
  await shows(page, `the best portfolio is ${pounds(best.npv - bestOf({ allows }).npv)} worse`);
  await page.getByLabel("New budget").fill("1%");
  await run(page, "Try this budget");
  await shows(page, /no portfolio is possible/);
  await shows(page, /Head office refit is forced in.*The least that would do is £/);
  await inspectBoth(page, "what-if-impossible");
  await page.getByLabel("New budget").fill("3,600");
  await run(page, "Try this budget");
  const richer = bestOf({ allows, budget: 3600 });
  expect(await cellsOf(page, /^NPV/)).toEqual([best.npv, richer.npv].map(pounds));
  await shows(page, "That writes over Plan!B11");
  await inspectBoth(page, "what-if");
  expect(contents()).toEqual(before);

  await run(page, "Write this what-if to a sheet");
  expect([excel.rows("Plan"), excel.rows("CapBud What If").flat()]).toEqual([
    before[0][0],
    expect.arrayContaining([best.npv, richer.npv]),
  ]);

  await run(page, "Keep this change");
  await page.getByRole("list", { name: "Projects to fund" }).waitFor();
  await status(page, "Proved best");
  expect([await funded(page), excel.cell("Plan!B11").value]).toEqual([richer.names, 3600]);
});

test("with delays, the pane shows what starts when, what is carried, and what delaying was worth", async () => {
  const Plan = [
    ["Project", "Cost 2027", "Cost 2028", "NPV", "Longest delay"],
    ["Dam", 600, 0, 2000, 0],
    ["Mill", 700, 0, 1100, 1],
    ["Budget", 1000, 400],
    [],
    ["Discount rate", 0.1],
    ["Carry-over interest", 0],
  ];
  const { page } = await openPane({ sheets: { Plan } });
  expect(await solve(page)).toEqual(["Dam", "Mill"]);
  expect(await listed(page, "What starts when")).toEqual([
    expect.stringMatching(/^Dam\s+2027\s*$/),
    expect.stringMatching(/^Mill\s+2028, delayed by 1\s*$/),
  ]);
  expect(await listed(page, "Spend against budget")).toEqual([
    expect.stringMatching(/2027\s+Spend\s+600\s+Left\s+400\s+Budget: 1,000\s*$/),
    expect.stringMatching(/2028\s+Spend\s+700\s+Left\s+100\s+Budget: 400 · Carried in: 400/),
  ]);
  await shows(page, "The freedom to delay is worth 1,000.");
  await inspectBoth(page, "delays");
});

test("a what-if that runs on shows its best so far, which Stop keeps", async () => {
  const prepare = breakWorker("hang", ({ value }) => value.kind === "whatIf" && value.best.portfolio);
  const { page } = await openPane(withBudget, { prepare });
  await solve(page);
  await goTo(page, "What if");
  await page.getByLabel("New budget").fill("2000");
  await button(page, "Try this budget").click();
  const sentence = page.getByText(/^With the budget at £2,000, the best portfolio found so far/);
  const soFar = await sentence.innerText();
  await run(page, "Stop");
  await shows(page, "Best so far");
  expect(await sentence.innerText()).toBe(soFar);
});

test("among many projects, few are offered, and any is found by its name", async () => {
  const rows = Array.from({ length: 900 }, (_, i) => [`Site ${i + 1}`, 100, 1000 - i]);
  const { page } = await openPane({ sheets: { Plan: [["Project", "Cost", "NPV"], ...rows, [], ["Budget", 1000]] } });
  await solve(page);
  await goTo(page, "What if");
  const options = page.getByLabel("Project to force").locator("option");
  await options.first().waitFor({ state: "attached" });
  expect(await options.count()).toBe(310);
  await page.getByRole("searchbox", { name: "Find by name" }).fill("site 877");
  await run(page, "Force in");
  await shows(page, "It adds Site 877, and drops Site 10.");
});
