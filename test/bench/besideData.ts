import { attachToPage, PAGE_IN_EXCEL } from "../host/attachToPage";
import { OFFICE_JS_CDN, officeJsFile } from "../host/officeJs";
import { StandInExcel } from "../host/standInExcel";
import { button, status } from "../browser/paneDriver";
import { randomSource, range } from "../support/random";

const [DATA_ROWS, DATA_COLUMNS, PROJECTS] = [10_000, 36, 25];
/** Longer than the pane waits before it follows an edit. */
const QUIET_MS = 2500;

function sheets(dataSheets: number) {
  const random = randomSource(1);
  const Plan = [
    ["Project", "Cost", "NPV"],
    ...range(PROJECTS).map((i) => [`Works ${i + 1}`, random.integer(100, 900), random.integer(50, 700)]),
    [],
    ["Budget", 5000],
  ];
  const field = (r, c) =>
    c === 0 ? `Invoice ${r}` : c < 4 ? `Site ${random.integer(1, 40)}` : random.integer(1, 1e6) / 100;
  const data = (rows: number) => [
    range(DATA_COLUMNS).map((c) => `Field ${c + 1}`),
    ...range(rows - 1).map((r) => range(DATA_COLUMNS).map((c) => field(r, c))),
  ];
  const ledgers = range(dataSheets).map((k) => [k === 0 ? "Data" : `Data ${k + 1}`, data(DATA_ROWS / dataSheets)]);
  return { Data: [[1]], ...Object.fromEntries(ledgers), Plan };
}

/** From Chromium's trace of the page's own thread. CPU time leaves out what else the machine was doing. */
function stalls(trace: Buffer) {
  const { traceEvents } = JSON.parse(trace.toString());
  // Chromium draws parts of its own window in other renderers.
  const frames = traceEvents.flatMap(({ args }) => args?.data?.frames ?? args?.data ?? []);
  const isPage = (pid) => frames.some(({ processId, url }) => processId === pid && url?.includes(PAGE_IN_EXCEL));
  const threads = traceEvents
    .filter(({ args, pid }) => args?.name === "CrRendererMain" && isPage(pid))
    .map(({ tid }) => tid);
  const tasks = traceEvents.filter(({ name, tid, dur }) => name === "RunTask" && threads.includes(tid) && dur);
  if (tasks.length === 0) throw new Error("The trace holds no task of the page.");
  const ms = (key, combine) => Math.round(tasks.reduce((all, task) => combine(all, task[key] ?? 0), 0) / 1000);
  return {
    "longest stall (ms)": ms("dur", Math.max),
    "longest, CPU (ms)": ms("tdur", Math.max),
    "all, CPU (ms)": ms("tdur", (a, b) => a + b),
  };
}

/** Opens, solves and edits a plan in the stand-in, beside data that is spread over so many sheets. */
export async function measureBesideData(browser, origin: string, dataSheets: number) {
  const excel = new StandInExcel({ sheets: sheets(dataSheets), active: "Plan" });
  const page = await browser.newPage({ viewport: { width: 320, height: 720 } });
  page.setDefaultTimeout(120_000);
  // tsx wraps each named function in this helper, and the bridge goes to the page as source text.
  await page.addInitScript("globalThis.__name = (target) => target");
  await attachToPage(excel, page);
  await page.route(`${OFFICE_JS_CDN}**`, (route) => route.fulfill({ path: officeJsFile(route.request().url()) }));

  // Excel answers nothing until the pane is opened, so that starting the scripts is told apart from reading.
  let startAnswering;
  const opened = new Promise((resolve) => (startAnswering = resolve));
  excel.beforeBatch = () => opened;
  const steps = {
    async "starting the scripts"() {
      await page.goto(`${origin}/${PAGE_IN_EXCEL}`);
      await page.waitForFunction("Office.context?.host");
      await excel.ready;
    },
    async "opening the pane"() {
      startAnswering();
      await excel.clickRibbon("Open CapBud");
      await status(page, "Ready to solve");
    },
    async solving() {
      await button(page, "Solve portfolio").click();
      await status(page, "Proved best");
    },
    "editing the data": () => excel.edit("Data!E500", 1),
    async "editing the plan"() {
      await excel.edit(`Plan!B${PROJECTS + 3}`, 4000);
      await status(page, "Results are out of date");
    },
    "editing the data again": () => excel.edit("Data!E500", 2),
  };
  const rows = [];
  for (const [step, take] of Object.entries(steps)) {
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    const before = excel.batches.length;
    await take();
    for (let seen = -1; seen < excel.batches.length; await page.waitForTimeout(QUIET_MS)) seen = excel.batches.length;
    rows.push({ step, ...stalls(await browser.stopTracing()), batches: excel.batches.length - before });
  }
  await page.close();
  excel.assertAllModelled();
  return rows;
}
