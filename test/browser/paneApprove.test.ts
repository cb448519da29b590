import { readFileSync } from "node:fs";
import { BUDGET, PROJECTS, TABLE, bestOf, pounds, withBudget } from "../flow/projectTable";
import { sheetsOf } from "../hosts/xlsx/readBack";
import { answer, button, goTo, listed, openFile, run, section, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect, inspectBoth } from "./support/inspect";
import { openInBrowser } from "./support/openPage";

const best = bestOf();
const only = (these, others) => these.filter((name) => !others.includes(name));
const changesTo = ({ names }) => [
  ...only(best.names, names).map((name) => [name, "Stopped"]),
  ...only(names, best.names).map((name) => [name, "Added"]),
];

/** The summary's table of changes: each project, and the word for what happens to it. */
function printedChanges(rows) {
  const filled = rows.map((row) => row.filter((cell) => cell !== null));
  const first = filled.findIndex(([title]) => title === "What changes") + 2;
  const end = filled.findIndex((row, k) => k >= first && row.length === 0);
  return filled.slice(first, end).map((row) => [row[0], row.at(-1)]);
}

test("from an approved plan, through a budget cut, to the printed changes", async () => {
  const { page, excel, errors } = await openPane(withBudget);
  await solve(page);
  await button(page, "Go on to approve").click();
  await shows(page, "That adds a column “Approved” beside your table.");
  await button(page, "Approve").press("Enter");
  await shows(page, "This answer is the plan in force");
  await status(page, "Proved best");
  expect(await page.locator(":focus").innerText()).toBe("Approve");
  expect(excel.values("Plan!D2:D9")).toEqual(best.marks.map(([mark]) => [mark ? "Yes" : "No"]));
  await inspectBoth(page, "approved");

  const cut = bestOf({ budget: 2000 });
  await excel.edit("Plan!B11", 2000);
  await status(page, "Results are out of date");
  await excel.clickRibbon("Solve portfolio");
  await shows(page, `This plan makes ${changesTo(cut).length} changes to the approved one.`);
  await status(page, "Proved best");
  expect(printedChanges(excel.rows("CapBud Summary"))).toEqual(changesTo(cut));

  // One change is enough, at a price.
  const fewest = bestOf({ budget: 2000, allows: (names) => changesTo({ names }).length <= 1 });
  await goTo(page, "Approve");
  await shows(section(page, "What would each further change gain?"), pounds(cut.npv - fewest.npv));
  await page.getByLabel("Most changes").fill("1");
  await run(page, "Solve with this limit");
  await shows(page, `for an NPV of ${pounds(fewest.npv)}`);
  await status(page, "Proved best");
  expect(printedChanges(excel.rows("CapBud Summary"))).toEqual(changesTo(fewest));
  await inspectBoth(page, "approve-again");
  await run(page, "No limit");
  await shows(page, `for an NPV of ${pounds(cut.npv)}`);
  expect(errors).toEqual([]);
});

test("the column of money that has gone is chosen on the Approve step", async () => {
  const gone = [150, 0, 20, 0, 310, 0, 45, 5];
  const Plan = [...TABLE.map((row, k) => [...row, k === 0 ? "Invoiced" : gone[k - 1]]), [], ["Budget", BUDGET]];
  const { page } = await openPane({ ...withBudget, sheets: { Plan } });
  await solve(page);
  await goTo(page, "Approve");
  await page.getByText("Choose the column for Spent to date").click();
  await page.getByRole("radio", { name: "Invoiced" }).check();
  await run(page, "Use for Spent to date");
  const sunk = gone.reduce((sum, amount) => sum + amount);
  const projects = PROJECTS.map((one, i) => ({ ...one, cost: one.cost - gone[i], npv: one.npv + gone[i] }));
  expect(await solve(page)).toEqual(bestOf({ projects, budget: BUDGET - sunk }).names);
});

test("on the page, an approval and a case outlast a reload and a new version of the file", async () => {
  const { page } = await openInBrowser({ officeJs: "unreachable", viewport: { width: 320, height: 720 } });
  const open = (rows, budget) =>
    openFile(page, "plan.csv", Buffer.from([TABLE[0], ...rows, [], ["Budget", budget]].join("\n")));
  await open(TABLE.slice(1), BUDGET);
  await solve(page);
  await goTo(page, "What if");
  await page.getByLabel("Project to force").selectOption({ label: "Head office refit" });
  await run(page, "Force in");
  await page.getByLabel("Name for this case").fill("Refit");
  await run(page, "Save case");
  await goTo(page, "Approve");
  await run(page, "Approve");
  await run(page, "Undo");
  await shows(page, "Approve this answer");
  await run(page, "Approve");
  await shows(page, "This answer is the plan in force");
  await inspect(page, "file-approved");

  await page.reload();
  await open(TABLE.slice(1).reverse(), 2000);
  await solve(page);
  await goTo(page, "Cases side by side");
  await run(page, "Compare");
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download results").click()]);
  const sheets = await sheetsOf(readFileSync(await file.path()));
  expect(printedChanges(sheets["CapBud Summary"].cells).sort()).toEqual(changesTo(bestOf({ budget: 2000 })).sort());
  const refit = bestOf({ budget: 2000, allows: (names) => names.includes("Head office refit") });
  expect(sheets["CapBud Cases"].cells.find(([name]) => name === "B. Refit")).toContain(refit.npv);
});

test("cases are saved, compared, renamed, opened and removed, and one that has lapsed says so", async () => {
  const { page, excel } = await openPane(withBudget);
  await solve(page);
  await goTo(page, "What if");
  for (const [name, change] of [
    ["Cut", "Try this budget"],
    ["Cut, with the pilot", "Force in"],
  ]) {
    await page.getByLabel("New budget").fill("2000");
    await page.getByLabel("Project to force").selectOption({ label: "Pilot line" });
    await run(page, change);
    await page.getByLabel("Name for this case").fill(name);
    await page.keyboard.press("Enter");
    await shows(page, /^Saved\./);
  }
  await button(page, "Compare it with the others").click();
  await run(page, "Compare");
  const answers = [
    best,
    bestOf({ budget: 2000 }),
    bestOf({ budget: 2000, allows: (names) => names.includes("Pilot line") }),
  ];
  expect(await listed(page, "Totals by case")).toEqual(answers.map(({ npv }) => expect.stringContaining(pounds(npv))));
  const grid = page.getByRole("table", { name: "Where they differ" });
  expect(await grid.getByRole("row", { name: "Pilot line" }).getByRole("cell").allInnerTexts()).toEqual(
    answers.map(({ names }) => (names.includes("Pilot line") ? "In" : "Out")),
  );
  await inspectBoth(page, "cases");

  await button(page, "Rename Cut").click();
  await page.getByLabel("New name for Cut").fill("May cut");
  await page.keyboard.press("Enter");
  await button(page, "Rename May cut").and(page.locator(":focus")).waitFor();
  await run(page, "Open May cut");
  await shows(page, `With the budget at £2,000, the best portfolio is ${pounds(best.npv - answers[1].npv)} worse`);

  await excel.edit("Plan!A8", "Test rig");
  await page.reload();
  await solve(page);
  await goTo(page, "Cases side by side");
  await shows(page, 'The plan no longer has the project "Pilot line"');
  await inspect(page, "case-lapsed");
  await run(page, "Remove Cut, with the pilot");
  expect(await listed(page, "Saved cases")).toEqual([expect.stringMatching(/^May cut/)]);
});

test("the priority list says where each project comes in, and margins what a step would add", async () => {
  const { page, excel } = await openPane(withBudget);
  await solve(page);
  const card = await answer(page, "What goes first, and what comes next?");
  const order = (await listed(card, "The order")).map((row) => [
    row.split("\n")[0],
    Number(/Of today's: ([\d.]+)%/.exec(row)[1]),
  ]);
  expect(
    order
      .filter(([, level]) => level <= 100)
      .map(([name]) => name)
      .sort(),
  ).toEqual([...best.names].sort());
  const afresh = [0.8, 0.9, 1, 1.1, 1.2].map((factor) => bestOf({ budget: factor * BUDGET }).npv);
  await shows(card, /choosing afresh/i);
  await card.getByText("At each budget level").click();
  expect(await listed(card, "At each budget level")).toEqual(afresh.map((npv) => expect.stringContaining(pounds(npv))));

  const margins = await answer(page, "What would a step more of each limit add?");
  const [step, gain] = await margins
    .getByRole("row", { name: /^Budget/ })
    .getByRole("cell")
    .allInnerTexts();
  expect(gain).toBe(pounds(bestOf({ budget: BUDGET + Number(step.replace(/\D/g, "")) }).npv - best.npv));
  expect(excel.sheetNames()).toEqual(expect.arrayContaining(["CapBud Priority", "CapBud Margins"]));
});
