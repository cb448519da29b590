import { readFileSync } from "node:fs";
import { plan } from "../flow/plan";
import {
  answer,
  bestSoFar,
  breakWorker,
  button,
  chooseMethod,
  hasPortfolio,
  listed,
  namesIn,
  goTo,
  run,
  shows,
  solve,
  status,
} from "./paneDriver";
import { openPane } from "./paneInExcel";

const { spec, withConflict, projects, ranking } = plan();
const [best] = ranking();
const resultStatus = (excel) => excel.rows("CapBud Result").find(([label]) => label === "Status")[1];

test("the bounds are shown as a solve runs, and Stop keeps the best portfolio", async () => {
  const large = plan(60);
  const { page, excel } = await openPane(large.spec);
  await chooseMethod(page, /Klevorick/);
  await button(page, "Solve portfolio").dblclick();
  const seen = await bestSoFar(page).getByRole("cell").innerText();
  await page.getByRole("img", { name: /The bounds on expected utility/ }).waitFor();

  await run(page, "Stop");
  await status(page, "Best so far");
  expect(resultStatus(excel)).toBe("Best so far");
  const kept = excel.rows("CapBud Result").find(([label]) => label === "Lower bound")[1];
  expect(kept).toBeGreaterThanOrEqual(Number(seen.replaceAll(",", "")) * (1 - 1e-5));
  const funded = large.projects.filter((_, i) => excel.values("CapBud_Selection")[i][0] === 1);
  expect(funded.length).toBeGreaterThan(10);
  large.budgets.forEach((budget, t) =>
    expect(funded.reduce((sum, { outlays }) => sum + outlays[t], 0)).toBeLessThanOrEqual(budget),
  );
});

test("settings are saved in the workbook, and the time limit ends even a worker that hangs", async () => {
  const { page, excel } = await openPane(spec, { prepare: breakWorker("hang", hasPortfolio) });
  await goTo(page, "Settings");
  await page.getByLabel("Gap").fill("0.01");
  await page.getByLabel("Time limit").fill("1");
  await goTo(page, "Answer");
  await run(page, "Solve portfolio");
  await shows(page, /Best so far: the time limit of 1 second ran out/);
  expect(resultStatus(excel)).toBe("Best so far");

  await page.reload();
  await goTo(page, "Settings");
  await status(page, "Ready to solve");
  expect(await page.getByLabel("Gap").inputValue()).toBe("0.01");
  expect(await page.getByLabel("Time limit").inputValue()).toBe("1");
});

test("a crashed worker keeps its best portfolio and says so, and the next solve has a new one", async () => {
  const { page, excel } = await openPane(spec, { prepare: breakWorker("crash", hasPortfolio) });
  await run(page, "Solve portfolio");
  await shows(page.getByRole("alert"), /stopped unexpectedly.*out of memory.*kept/);
  expect(resultStatus(excel)).toBe("Best so far");
  expect(ranking().map(({ labels }) => labels)).toContainEqual(await namesIn(page, "Projects to fund"));
  await page.unrouteAll();
  expect(await solve(page)).toEqual(best.labels);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test.each([
  ["wasm", /\.wasm$/],
  ["worker's script", /127\.0\.0\.1.*\.js$/],
])("when the %s fails to load, nothing is written, and trying again works", async (_, url) => {
  const { page, excel } = await openPane(spec);
  await page.route(url, (route) => route.fulfill({ status: 404, body: "Not found" }));
  const before = excel.snapshot();
  await run(page, "Solve portfolio");
  await shows(page.getByRole("alert"), /The solver could not be loaded/);
  expect(excel.snapshot()).toEqual(before);
  await page.unrouteAll();
  expect(await solve(page)).toEqual(best.labels);
});

test("a result that Excel refuses is kept, and written again with one click", async () => {
  const { page, excel } = await openPane(spec);
  excel.book.structureProtected = true;
  expect(await solve(page)).toEqual(best.labels);
  await shows(page.getByRole("alert"), /protect/i);
  excel.book.structureProtected = false;
  await run(page, "Write it again");
  expect(excel.values("CapBud_Selection")).toEqual(best.selection);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a ribbon solve shows in the pane, which says when the inputs change, also after reopening", async () => {
  const { page, excel } = await openPane(spec);
  await excel.clickRibbon("Solve portfolio");
  await status(page, "Proved best");
  await excel.edit("CapBud_Budgets", 1000);
  await shows(page, /inputs have changed since this result was computed/);
  await goTo(page, "Explore");
  await shows(page, /inputs have changed, so solve again first/);
  await page.reload();
  await shows(page, /inputs have changed since the result sheets were computed/);
  await solve(page);
  expect(
    await page
      .getByText(/inputs have changed/)
      .filter({ visible: true })
      .count(),
  ).toBe(0);
});

test("a ribbon solve that cannot start brings up its problems", async () => {
  const { page, excel } = await openPane({ sheets: { Notes: [["To do"]] } });
  await goTo(page, "Settings");
  await excel.clickRibbon("Solve portfolio");
  await shows(page, /nothing to solve yet.*CapBud_Projects/);
});

test("when nothing is feasible, the pane names the conflict and asks no questions", async () => {
  const first = projects[0].label;
  const { page } = await openPane(withConflict);
  await run(page, "Solve portfolio");
  expect(await listed(page, "Conflict")).toEqual([
    expect.stringContaining(`include ${first}`),
    expect.stringContaining(`exclude ${first}`),
  ]);
  await goTo(page, "Explore");
  await shows(page, /needs a portfolio to start from/);
});

test("awkward labels stay the same text", async () => {
  const labels = ["=SUM(A1:A9)", "007", "<b>", "<img src=x onerror=alert(1)>"];
  const { page, excel } = await openPane(plan(10, labels).spec);
  const funded = await solve(page);
  await page.getByText(/^Projects not funded/).click();
  await page.getByRole("list", { name: "Projects not funded" }).waitFor();
  expect([...funded, ...(await namesIn(page, "Projects not funded"))]).toEqual(expect.arrayContaining(labels));
  const flips = await answer(page, "Why is my project out?");
  await button(flips, /Show \d more/).click();
  for (const label of labels) expect(await flips.innerText()).toContain(label);
  expect(await page.locator("main img").count()).toBe(0);
  expect(excel.rows("CapBud Result").map(([first]) => first)).toEqual(expect.arrayContaining(labels));
});

test("the model is exported as an MPS file", async () => {
  const { page } = await openPane(spec);
  await goTo(page, "Settings");
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Export MPS").click()]);
  expect(file.suggestedFilename()).toMatch(/\.mps$/);
  expect(readFileSync(await file.path(), "utf8")).toMatch(/ROWS[^]*COLUMNS[^]*ENDATA/);
});
