import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import type { BrowserContextOptions, Page } from "playwright-core";
import { staticFiles } from "../../../src/cli/serve/staticFiles";
import { attachToPage, PAGE_IN_EXCEL } from "../../host/attachToPage";
import { OFFICE_JS_CDN, officeJsFile } from "../../host/officeJs";
import { StandInExcel } from "../../host/standInExcel";
import type { BookSpec } from "../../host/standInExcel";
import { DIST } from "./build";
import { launchChromium } from "./chromium";

interface PageOptions extends BrowserContextOptions {
  /** How Microsoft's CDN answers. */
  officeJs?: "reachable" | "unreachable" | "hanging";
  /** The folder to serve, when not the build itself, and the page's path in it. */
  folder?: string;
  path?: string;
  /** Runs before the page loads, to add routes or init scripts. */
  prepare?: (page: Page) => unknown;
}

let browser = null;
const closers = [];

afterEach(async () => {
  const results = await Promise.allSettled(closers.splice(0).map((close) => close()));
  for (const result of results) if (result.status === "rejected") throw result.reason;
});
afterAll(async () => (await browser)?.close());

/** Opens the production build as Excel's shared runtime would, with the pane closed. */
export async function openInExcel(spec: BookSpec = {}, options: PageOptions = {}) {
  const excel = new StandInExcel(spec);
  closers.push(async () => excel.assertAllModelled());
  const opened = await openInBrowser({
    viewport: { width: 320, height: 720 },
    path: PAGE_IN_EXCEL,
    ...options,
    async prepare(page) {
      await attachToPage(excel, page);
      await options.prepare?.(page);
    },
  });
  await Promise.all([opened.page.evaluate(() => Office.onReady()), excel.ready]);
  return { ...opened, excel };
}

/**
 * Opens the production build in an ordinary tab, until the test ends. A request to anywhere but our own origin and
 * office.js is stopped and fails the test. `requests` and `errors` fill as the page runs.
 */
export async function openInBrowser(options: PageOptions = {}) {
  const { officeJs = "reachable", folder = join(DIST, "web"), path = "", prepare, ...contextOptions } = options;
  const requests: { url: string; status: number }[] = [];
  const errors: Error[] = [];
  const foreign: string[] = [];

  const server = createServer(staticFiles(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  server.on("request", ({ url }, response) =>
    response.on("finish", () => requests.push({ url, status: response.statusCode })),
  );

  const context = await (await (browser ??= launchChromium())).newContext(contextOptions);
  closers.push(async () => {
    await context.close();
    server.close().closeAllConnections();
    expect(foreign).toEqual([]);
  });
  await context.route(
    (url) => url.origin !== origin,
    (route) => {
      const url = route.request().url();
      if (!url.startsWith(OFFICE_JS_CDN)) foreign.push(url);
      else if (officeJs === "reachable") return route.fulfill({ path: officeJsFile(url) });
      else if (officeJs === "hanging") return undefined;
      return route.abort();
    },
  );

  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error));
  await prepare?.(page);
  await page.goto(`${origin}/${path}`, { waitUntil: officeJs === "hanging" ? "commit" : "load" });
  return { page, origin, requests, errors };
}
