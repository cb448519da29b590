import {
  BUDGET,
  PROJECTS,
  SAVED_DECISIONS,
  TABLE,
  bestOf,
  pounds,
  total,
  withSolverModel,
  withoutBudget,
} from "../flow/projectTable";
import { button, funded, goTo, listed, openFile, run, section, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspectBoth } from "./support/inspect";
import { openInBrowser, openInExcel } from "./support/openPage";
import { until } from "./support/until";

const best = bestOf();

test("from an unnamed sheet to a proved answer: the ribbon, the budget and Enter", async () => {
  const { page, excel, errors } = await openInExcel(withoutBudget);
  await excel.clickRibbon("Solve portfolio");
  await status(page, "1 question to answer");
  expect([excel.paneVisible, excel.names()]).toEqual([true, {}]);
  expect(await listed(page, "Columns")).toEqual([
    expect.stringMatching(/^Project\nNew depot[^]*Project$/),
    expect.stringMatching(/^Cost\n£?900[^]*Cost$/),
    expect.stringMatching(/^NPV\n£?410[^]*NPV$/),
  ]);
  await inspectBoth(page, "table-question");

  await page.keyboard.type("2,750");
  await shows(page, "Read as £2,750.");
  await page.keyboard.press("Enter");
  await status(page, "Proved best");
  expect(await funded(page)).toEqual(best.names);
  await shows(page, `at a cost of ${pounds(best.cost)}, for an NPV of ${pounds(best.npv)}.`);
  expect(await page.locator("main").innerText()).not.toMatch(/utility|bound|CapBud_/i);
  expect([excel.rows("Plan"), errors]).toEqual([TABLE, []]);
  expect(await excel.callFunction("CAPBUD.EU", best.marks)).toBe(best.npv);

  // By NPV per pound: Solar roof, Export venture, Fleet renewal and Pilot line.
  expect(await listed(page, "Gains")).toEqual([
    expect.stringMatching(`^${pounds(best.npv - 1330)} better than ranking`),
  ]);
  await inspectBoth(page, "table-answer");
});

test("a column with two readings is asked, a click shows its cells, and the choice can be changed", async () => {
  const later = PROJECTS.map((project, i) => ({ ...project, npv: project.npv - (i === 3 ? 600 : 10) }));
  const rows = PROJECTS.map(({ name, cost, npv }, i) => [name, cost, npv, later[i].npv]);
  const Plan = [["Project", "Cost", "NPV at 8%", "NPV at 12%"], ...rows, [], ["Budget", BUDGET]];
  const { page, excel } = await openPane({ sheets: { Plan } });
  await button(page, "Go to Plan!C2:C9").click();
  await until(() => excel.book.selection.endsWith("C2:C9"));
  await button(page, /^NPV at 8% \d/).click();
  await status(page, "Proved best");
  expect(await funded(page)).toEqual(best.names);

  await button(page, "Check how").click();
  await button(page, "NPV at 8%: NPV").click();
  await page.getByRole("list", { name: "Columns" }).getByText("Choose the column for NPV").click();
  await page.getByRole("radio", { name: "NPV at 8%" }).focus();
  await page.keyboard.press("ArrowDown");
  await inspectBoth(page, "table-change");
  await status(page, "Proved best");
  await run(page, "Use for NPV");
  await button(page, "NPV at 12%: NPV").waitFor();
  expect(await solve(page)).toEqual(bestOf({ projects: later }).names);

  await page.reload();
  expect(await solve(page)).toEqual(bestOf({ projects: later }).names);
});

test("a Solver model is shown as read, beaten, written back and undone", async () => {
  const { page, excel } = await openInExcel(withSolverModel);
  const names = excel.names();
  await excel.clickRibbon("Solve portfolio");
  await status(page, "Proved best");
  const saved = total(
    PROJECTS.filter((_, i) => SAVED_DECISIONS[i]),
    "npv",
  );
  await shows(
    section(page, "The answer in your sheet"),
    `beats the answer in the sheet by ${pounds(best.npv - saved)}`,
  );
  await goTo(page, "Read");
  expect((await listed(page, "The Solver model as read")).join()).toMatch(/Maximise Total NPV[^]*8 projects[^]*2,750/);
  expect(excel.values("Plan!D2:D9").flat()).toEqual(SAVED_DECISIONS);
  await goTo(page, "Answer");
  await inspectBoth(page, "solver-answer");

  await run(page, "Write it into the sheet");
  await shows(page, "Your sheet now holds this answer.");
  expect([excel.values("Plan!D2:D9"), excel.values("Plan!B13")]).toEqual([best.marks, [[best.npv]]]);
  await run(page, "Undo");
  await shows(page, /beats the answer in the sheet/);
  expect(excel.values("Plan!D2:D9").flat()).toEqual(SAVED_DECISIONS);
  expect(excel.names()).toMatchObject(names);
});

test("a CSV file opens on the page, once its decimal mark is settled, and what is typed follows that mark", async () => {
  const thousands = (amount) => (amount / 1000).toFixed(3).replace(/^(-?)0/, "$11");
  const lines = PROJECTS.map(({ name, cost, npv }) => `${name};${thousands(cost)};${npv}`);
  const projects = PROJECTS.map((project) => ({
    ...project,
    cost: Math.round(1000 * Number(thousands(project.cost))),
  }));
  const { page } = await openInBrowser({ officeJs: "unreachable", viewport: { width: 320, height: 720 } });
  await openFile(page, "plan.csv", Buffer.from(["Project;Cost;NPV", ...lines].join("\r\n")));
  await button(page, /^Decimal comma/).waitFor();
  await inspectBoth(page, "csv-question");
  await button(page, /^Decimal comma/).click();
  await status(page, "1 question to answer");
  await page.getByRole("textbox").fill("6.000");
  await shows(page, /^Read as 6\s000\.$/);
  expect(await solve(page)).toEqual(bestOf({ projects, budget: 6000 }).names);
});
