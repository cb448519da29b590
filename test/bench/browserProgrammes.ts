/**
 * Large programmes in the page for files, with the production worker: the gap as the solve goes on, the longest stalls of
 * the page's own thread, and how soon a what-if has an answer. Run `npm run build` first, then
 * `npx tsx test/bench/browserProgrammes.ts [WORKBOOK or NUMBER OF PROJECTS]...`.
 */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { staticFiles } from "../../src/cli/serve/staticFiles";
import { button, goTo, openFile, status, unfold } from "../browser/paneDriver";
import { DIST } from "../browser/support/build";
import { launchChromium } from "../browser/support/chromium";
import { delayed, requirements } from "../support/atTheLimits";
import { figure } from "./table";

const SECONDS = { gaps: [2, 10, 30], whatIf: 10 };
const IDLE = /^[^…]+$/;

/** Runs in the page. It notes each long task, and what the worker reports, in seconds since the last click. */
const WATCH = `{
  const watch = (window.watch = { clicked: 0, stall: 0, reports: [] });
  addEventListener("click", (event) => (watch.clicked = event.timeStamp), true);
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) watch.stall = Math.max(watch.stall, duration);
  }).observe({ type: "longtask" });
  window.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      this.addEventListener("message", ({ data: { value } }) => {
        const { gap, expectedUtility } = value?.best ?? value ?? {};
        watch.reports.push({ seconds: (performance.now() - watch.clicked) / 1000, gap, value: expectedUtility });
      });
    }
  };
}`;

async function measure(page, file: Buffer) {
  const stalls = {};
  async function phase(name, action) {
    await page.evaluate("Object.assign(watch, { stall: 0, reports: [] })");
    await action();
    await page.waitForTimeout(200);
    const { stall, reports } = await page.evaluate("watch");
    stalls[name] = Math.round(stall);
    return reports.filter(({ value }) => typeof value === "number");
  }
  async function runFor(name, seconds) {
    await button(page, name).click();
    const ended = page.getByRole("status").filter({ hasText: IDLE });
    await ended.waitFor({ timeout: 1000 * seconds }).catch(() => {});
  }
  async function stop() {
    await button(page, "Stop").evaluateAll((buttons) => buttons[0]?.click());
    await status(page, IDLE);
  }

  await phase("opening", () => openFile(page, "plan.xlsx", file).then(() => status(page, "Ready to solve")));
  const solving = await phase("solving", () => runFor("Solve portfolio", SECONDS.gaps.at(-1)));
  await phase("the answer", stop);
  await phase("its lists", () => unfold(page.getByRole("tabpanel")));
  await phase("exploring", () => goTo(page, "What if"));
  const funded = await page.locator('optgroup[label="Funded now"] option').first().getAttribute("value");
  await page.getByLabel("Project to force").selectOption(funded);
  const tried = await phase("a what-if", () => runFor("Force out", SECONDS.whatIf).then(stop));

  const percent = (share) => (typeof share === "number" ? `${figure(100 * share)}%` : "none");
  const gaps = SECONDS.gaps.map((by) => percent(solving.findLast(({ seconds }) => seconds <= by)?.gap));
  const [first, last] = [tried[0], tried.at(-1)];
  return {
    [`gap at ${SECONDS.gaps.join(", ")} s`]: gaps.join(", "),
    "longest stall (ms)": stalls,
    "what-if":
      first && `a plan after ${figure(first.seconds)} s, ${percent(1 - first.value / last.value)} below the last`,
  };
}

async function main() {
  const server = createServer(staticFiles(join(DIST, "web"))).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await launchChromium();
  try {
    for (const wanted of process.argv.length > 2 ? process.argv.slice(2) : ["1000", "10000"]) {
      const file = Number(wanted) ? Buffer.from(delayed(Number(wanted), 25, requirements)) : readFileSync(wanted);
      const page = await browser.newPage({ viewport: { width: 320, height: 720 } });
      page.setDefaultTimeout(120_000);
      await page.addInitScript(WATCH);
      await page.goto(`http://127.0.0.1:${server.address().port}/?files`);
      console.log(basename(wanted), await measure(page, file));
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
}

void main();
