import { plan } from "../flow/plan";
import { button, funded, openFile, shows, solve, status, xlsxOf } from "./paneDriver";
import { openInBrowser } from "./support/openPage";

const { spec, ranking } = plan();
const isChunk = ({ pathname }) => /\/\d+\.\w+\.js$/.test(pathname);

test("a CSV file with two readings is asked about, and solved as answered until it is forgotten", async () => {
  const { page, errors } = await openInBrowser();
  const csv = "Project;Cost;NPV\r\nDam;600;1.200\r\nMill;500;300\r\nPort;400;200\r\n\r\nBudget;900;\r\n";
  for (const [answer, projects] of [
    ["Decimal comma: it is 1200", ["Dam"]],
    ["Decimal point: it is 1.2", ["Mill", "Port"]],
  ] as const) {
    await openFile(page, "plan.csv", Buffer.from(csv));
    await shows(page.getByRole("alert"), /"1.200" in plan!C2 could be 1.2 or 1200/);
    await button(page, answer).click();
    await status(page, "Ready to solve");
    expect(await solve(page)).toEqual(projects);
    await page.reload();
    await openFile(page, "plan.csv", Buffer.from(csv));
    expect(await solve(page)).toEqual(projects);
    await button(page, "Close and forget").click();
  }
  expect(errors).toEqual([]);
});

test("giving up on a file that is being read leaves the last one working", async () => {
  const { page, errors } = await openInBrowser();
  await openFile(page, "plan.xlsx", xlsxOf(spec));
  await solve(page);
  // The next reader never gets its script, so it is still reading when Cancel is pressed.
  await page.route(isChunk, () => undefined);
  await openFile(page, "next.xlsx", xlsxOf(spec));
  await page.getByRole("progressbar", { name: "Reading next.xlsx" }).waitFor();
  await button(page, "Cancel").click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download results").click()]);
  expect([file.suggestedFilename(), await funded(page), errors]).toEqual([
    "plan results.xlsx",
    ranking()[0].labels,
    [],
  ]);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a reader that cannot be loaded says so, and works at the next try", async () => {
  const { page } = await openInBrowser();
  await page.route(isChunk, (route) => route.abort());
  await openFile(page, "plan.xlsx", xlsxOf(spec));
  await shows(page.getByRole("alert"), /file reader could not be loaded/);
  await page.unroute(isChunk);
  await openFile(page, "plan.xlsx", xlsxOf(spec));
  await status(page, "Ready to solve");
});
