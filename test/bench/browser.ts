/**
 * Solves the benchmark's 100-project model in the page's worker, and prints how long the page's own thread stalls
 * and how soon Stop answers. Then it times what-ifs at 200 projects, and the stalls in Excel beside a large data sheet.
 * Run `npm run build` first, then `npx tsx test/bench/browser.ts`. Add `data` for the last part alone,
 * and then a number to spread the data over that many sheets, or 0 for none.
 */
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { staticFiles } from "../../src/cli/serve/staticFiles";
import { areaAddress } from "../../src/sheet/address";
import { utilityRows } from "../../src/templates/utilitySheet";
import { button, chooseMethod, openFile, goTo, status, xlsxOf } from "../browser/paneDriver";
import { DIST } from "../browser/support/build";
import { launchChromium } from "../browser/support/chromium";
import { range } from "../support/random";
import { measureBesideData } from "./besideData";
import { generateModel } from "./generator";
import { severalBudgets } from "./sureModels";

const STOP_AFTER_MS = 5000;

const rowsOf = (values, width) =>
  range(values.length / width).map((i) => [...values.slice(i * width, (i + 1) * width)]);

function momentSheets({ projects, periods, returns: { means, covariance, thirdMoments }, utility }) {
  const skewness = thirdMoments.map(({ value }, a) => value / covariance.deviations[a] ** 3);
  return {
    Means: rowsOf(means, periods.length),
    StdDevs: rowsOf(covariance.deviations, periods.length),
    Skewness: rowsOf(skewness, periods.length),
    Correlation: rowsOf(covariance.correlation, projects.length),
    Utility: utilityRows(periods.length, utility),
  };
}

/** A generated model with moments or sure values, each input on a sheet of its own. */
function workbookOf(model) {
  const { projects, budgets, npv } = model;
  const sheets = {
    Projects: projects.map((label) => [label]),
    Outlays: projects.map((_, i) => budgets.map(({ use }) => use[i])),
    Budgets: [budgets.map(({ limit }) => limit)],
    ...(npv ? { NPV: rowsOf(npv.values, 1) } : momentSheets(model)),
  };
  const names = Object.entries(sheets).map(([sheet, cells]) => {
    const area = { sheet, row: 0, column: 0, rowCount: cells.length, columnCount: cells[0].length };
    return [`CapBud_${sheet}`, `=${areaAddress(area, true)}`];
  });
  return xlsxOf({ sheets, names: Object.fromEntries(names) });
}

/** Runs in the page: the longest waits of a 4 ms timer, and the time from the last click to the result. */
const WATCH = `(() => {
  const watch = (window.watch = { solving: 0, ending: 0, settled: null });
  const line = document.querySelector("[role=status]");
  const { promise, resolve } = Promise.withResolvers();
  watch.ended = promise;
  let [beat, clicked] = [performance.now(), 0];
  addEventListener("click", (event) => (clicked = event.timeStamp), true);
  const timer = setInterval(() => {
    const now = performance.now();
    const phase = line.textContent.startsWith("Solving") ? "solving" : "ending";
    if (clicked) watch[phase] = Math.max(watch[phase], now - beat);
    beat = now;
    if (!clicked || line.textContent.includes("…")) return;
    watch.settled = now - clicked;
    clearInterval(timer);
    resolve();
  }, 4);
})()`;

async function measure(page, method: RegExp) {
  await chooseMethod(page, method);
  const [solve, stop] = [button(page, "Solve portfolio"), button(page, "Stop")];
  await page.evaluate(WATCH);
  await solve.click();
  await page.waitForTimeout(STOP_AFTER_MS);
  const stopped = await stop.isVisible();
  if (stopped) await stop.click();
  await page.evaluate("watch.ended");
  const { solving, ending, settled } = await page.evaluate("watch");
  return {
    method: method.source,
    outcome: await page.getByRole("status").innerText(),
    "stall while solving (ms)": Math.round(solving),
    "stall at the result (ms)": Math.round(ending),
    "Solve to result (ms)": stopped ? "" : Math.round(settled),
    "Stop to result (ms)": stopped ? Math.round(settled) : "",
  };
}

/** The time from each click to its answer: forcing a funded project out, and then trying a larger budget as well. */
async function measureWhatIfs(page, name, model) {
  async function timed(action) {
    await page.evaluate(WATCH);
    await button(page, action).click();
    await page.evaluate("watch.ended");
    return Math.round(await page.evaluate("watch.settled"));
  }
  await openFile(page, "benchmark.xlsx", workbookOf(model));
  await status(page, "Ready to solve");
  const solve = await timed("Solve portfolio");
  await goTo(page, "What if");
  const funded = await page.locator('optgroup[label="Funded now"] option').first().getAttribute("value");
  await page.getByLabel("Project to force").selectOption(funded);
  const forced = await timed("Force out");
  await page.getByLabel("New budget").fill(String(Math.round(1.1 * model.budgets[0].limit)));
  const budget = await timed("Try this budget");
  return { model: name, "Solve (ms)": solve, "Force out (ms)": forced, "New budget (ms)": budget };
}

async function measureFiles(browser, origin: string) {
  async function newPage() {
    const page = await browser.newPage({ viewport: { width: 320, height: 720 } });
    await page.goto(`${origin}/?files`);
    return page;
  }
  const page = await newPage();
  await openFile(page, "benchmark.xlsx", workbookOf(generateModel({ projects: 100 })));
  await status(page, "Ready to solve");
  console.table([await measure(page, /Automatic/), await measure(page, /Klevorick/)]);
  await page.close();
  console.table([
    await measureWhatIfs(await newPage(), "sure values, 200", severalBudgets(200, 3)),
    await measureWhatIfs(await newPage(), "moments, 200", generateModel({ projects: 200 })),
  ]);
}

async function main() {
  const server = createServer(staticFiles(join(DIST, "web"))).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await launchChromium();
  try {
    if (process.argv[2] !== "data") await measureFiles(browser, origin);
    console.table(await measureBesideData(browser, origin, Number(process.argv[3] ?? 1)));
  } finally {
    await browser.close();
    server.close();
  }
}

void main();
