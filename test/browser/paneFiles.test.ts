import { readFileSync } from "node:fs";
import { ANALYSIS_SHEET_NAMES } from "../../src/sheet/resultSheetNames";
import { RESULT_SHEET_NAMES, plan } from "../flow/plan";
import { officeJsFile } from "../host/officeJs";
import { sheetsOf } from "../hosts/xlsx/readBack";
import { QUESTION_PLACES, answerAll, bestSoFar, breakWorker, button, funded, hasPortfolio, listed } from "./paneDriver";
import { namesIn, openFile, goTo, run, shows, solve, status, xlsxOf } from "./paneDriver";
import { inspectBoth } from "./support/inspect";
import { openInBrowser } from "./support/openPage";

const { spec, ranking } = plan();

async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const bytes = readFileSync(await file.path());
  const sheets = await sheetsOf(bytes);
  const rows = (sheet) =>
    sheets[sheet].cells.map((row) => row.slice(0, row.findLastIndex((cell) => cell !== null) + 1));
  return { name: file.suggestedFilename(), bytes, sheetNames: Object.keys(sheets), rows };
}

test.each(["reachable", "unreachable", "hanging"])("with office.js %s, the example solves", async (officeJs) => {
  const { page, errors } = await openInBrowser({ officeJs });
  await button(page, "Try the example").click();
  const funded = await solve(page);
  const { rows } = await downloaded(page, "Download results");
  const written = rows("CapBud Result").filter((row) => row[2] === "Fund");
  expect(written.map(([label]) => label)).toEqual(expect.arrayContaining(funded));
  expect([funded.length > 5, errors]).toEqual([true, []]);
});

test("the paper's example is offered too, and keeps its utility", async () => {
  const { page } = await openInBrowser({ officeJs: "unreachable" });
  await button(page, "Try the paper's example").click();
  await solve(page);
  await shows(page, /has a higher expected utility/);
});

test("the page starts when office.js loads but its own further scripts hang", async () => {
  const prepare = (page) =>
    page.route(/\/office\.js$/, (route) => route.fulfill({ path: officeJsFile(route.request().url()) }));
  const { page } = await openInBrowser({ officeJs: "hanging", prepare });
  await button(page, "Try the example").waitFor();
  expect(await page.evaluate(() => typeof Office)).toBe("object");
});

test("a pane that cannot reach office.js says so", async () => {
  const { page } = await openInBrowser({ officeJs: "unreachable", path: "index.html?_host_Info=Excel$Win32$16.01" });
  expect(await page.getByRole("note").innerText()).toMatch(/could not connect to Excel/);
});

test("the first load fetches neither the solver nor the xlsx library", async () => {
  const { page, requests } = await openInBrowser();
  const code = () => requests.map(({ url }) => url).filter((url) => /\.(js|wasm)/.test(url));
  await button(page, "Try the example").waitFor();
  expect(code()).toEqual([expect.stringMatching(/^\/taskpane\.js/)]);
  await button(page, "Try the example").click();
  await status(page, "Ready to solve");
  expect(code().length).toBeGreaterThan(1);
  expect(code().join()).not.toContain(".wasm");
});

test("a file is solved, asked every question, and downloaded as a new workbook", async () => {
  const { page } = await openInBrowser({ officeJs: "unreachable" });
  await openFile(page, "Plan 2030.xlsx", xlsxOf(spec));
  await status(page, "Ready to solve");
  expect(await button(page, "Download results").isDisabled()).toBe(true);
  expect(await solve(page)).toEqual(ranking()[0].labels);
  await answerAll(page);

  const { name, sheetNames, rows } = await downloaded(page, "Download results");
  expect(name).toBe("Plan 2030 results.xlsx");
  const asked = Object.keys(QUESTION_PLACES).map((kind) => ANALYSIS_SHEET_NAMES[kind]);
  expect(sheetNames.slice(0, RESULT_SHEET_NAMES.length)).toEqual(RESULT_SHEET_NAMES);
  expect(sheetNames.slice(RESULT_SHEET_NAMES.length).sort()).toEqual(asked.sort());
  const [, utility] = rows("CapBud Result").find(([label]) => label === "Expected utility, E(U)");
  expect(utility).toBeCloseTo(ranking()[0].expectedUtility, 6);
});

test("a file without a utility gets one in the pane, and the download records it", async () => {
  const names = { ...spec.names };
  delete names.CapBud_Utility;
  const { page } = await openInBrowser();
  await openFile(page, "plan.xlsx", xlsxOf({ sheets: { Plan: spec.sheets.Plan.slice(0, -1) }, names }));
  await button(page, "Set your risk attitude").click();
  await run(page, "Use this attitude");
  const funded = await solve(page);
  const { sheetNames, rows } = await downloaded(page, "Download results");
  const coefficients = rows(sheetNames.find((name) => /Utility/.test(name))).slice(-2);
  expect(funded).toEqual(ranking(coefficients.map((row) => row.slice(1)))[0].labels);
});

test("a file that is no workbook is refused, and the last result stays", async () => {
  const { page } = await openInBrowser();
  await openFile(page, "plan.xlsx", xlsxOf(spec));
  const funded = await solve(page);
  await openFile(page, "notes.xlsx", Buffer.from("not a workbook"));
  await shows(page.getByRole("alert"), /^notes.xlsx was not opened, so plan.xlsx is still shown. .*workbook/);
  expect(await namesIn(page, "Projects to fund")).toEqual(funded);
  await solve(page);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a file that is opened during a solve can be solved at once", async () => {
  const { page } = await openInBrowser({ prepare: breakWorker("hang", hasPortfolio) });
  await openFile(page, "first.xlsx", xlsxOf(spec));
  await button(page, "Solve portfolio").click();
  await bestSoFar(page).waitFor();
  await openFile(page, "second.xlsx", xlsxOf(spec));
  await status(page, "Ready to solve");
  expect(await solve(page)).toEqual(ranking()[0].labels);
});

test("a stopped solve can be taken on to its proof", async () => {
  const { page } = await openInBrowser({ prepare: breakWorker("hang", hasPortfolio) });
  await openFile(page, "plan.xlsx", xlsxOf(spec));
  await button(page, "Solve portfolio").click();
  await bestSoFar(page).waitFor();
  await run(page, "Stop");
  await status(page, "Best so far");
  await page.setViewportSize({ width: 320, height: 700 });
  await inspectBoth(page, "keep-going");
  await run(page, "Keep going");
  await status(page, "Proved best");
  expect(await funded(page)).toEqual(ranking()[0].labels);
});

test("a download holds the what-if on screen, and none that was taken back", async () => {
  const { page } = await openInBrowser();
  await openFile(page, "plan.xlsx", xlsxOf(spec));
  await solve(page);
  await goTo(page, "What if");
  const written = async () => {
    const { sheetNames, rows } = await downloaded(page, "Download results");
    return sheetNames.includes("CapBud What If") ? rows("CapBud What If").join() : null;
  };
  await run(page, "Force in");
  expect(await written()).toMatch(/With .* in, /);
  await run(page, "Force out");
  expect(await written()).toMatch(/With .* out, the best portfolio stays the same/);
  await run(page, "Start again");
  expect(await written()).toBeNull();
});

test("a newcomer downloads empty tables, and is told what to fill in", async () => {
  const { page } = await openInBrowser();
  await page.getByText("I have no CapBud workbook yet").click();
  const { name, bytes } = await downloaded(page, "Download the tables");
  await openFile(page, name, bytes);
  await status(page, /problems? to fix/);
  expect((await listed(page, "Problems")).join()).toMatch(/Budgets/);
});
