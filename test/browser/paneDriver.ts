import type { Locator, Page } from "playwright-core";
import { xlsxFile } from "../hosts/xlsx/rawFiles";

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) => scope.getByRole("button", { name, exact: true });
export const section = (scope: Scope, name: string | RegExp) => scope.getByRole("group", { name, exact: true }).first();
export const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
export const shows = (scope: Scope, text: string | RegExp) =>
  scope.getByText(text).filter({ visible: true }).first().waitFor();
/** A list that has just been unfolded is drawn a moment later. One that stays away has no items. */
export async function listed(scope: Scope, name: string) {
  const items = scope.getByRole("list", { name, exact: true }).getByRole("listitem");
  await items
    .first()
    .waitFor({ timeout: 3000 })
    .catch(() => undefined);
  return items.allInnerTexts();
}
export const bestSoFar = (page: Page) => page.getByRole("row", { name: /Best expected utility so far [\d-]/ });

/** Waits until the status line says this and nothing else. */
export function status(page: Page, text: string | RegExp) {
  const hasText = typeof text === "string" ? new RegExp(`^${text}$`) : text;
  return page.getByRole("status").filter({ hasText }).waitFor();
}

/** Presses a button, and waits for what it starts to end. */
export async function run(page: Page, name: string | RegExp) {
  await button(page, name).click();
  await status(page, /^[^…]+$/);
}

/** Solves, and gives the projects that the pane says to fund. */
export async function solve(page: Page) {
  await run(page, "Solve portfolio");
  await status(page, "Proved best");
  return funded(page);
}

/** The names in the list of projects to fund, without the figures beside them. */
export async function funded(page: Page) {
  return (await listed(page, "Projects to fund")).map((item) => item.split("\n")[0]);
}

export async function answer(page: Page, question: string) {
  await run(page, `Answer: ${question}`);
  return section(page, question);
}

/** Opens the Inputs tab with every topic unfolded. */
export async function openInputs(page: Page) {
  await openTab(page, "Inputs");
  const folded = page.getByRole("tabpanel").locator("details:not([open]) > summary");
  await page.getByText("What your model can say").waitFor();
  while ((await folded.count()) > 0) await folded.first().click();
}

export async function chooseMethod(page: Page, label: RegExp) {
  await openTab(page, "Settings");
  await page.getByRole("radio", { name: label }).click();
  await openTab(page, "Solve");
}

/** The stand-in's description of a workbook, as a file. */
export function xlsxOf({ sheets, names }): Buffer {
  const definitions = Object.keys(names).map((name) => [name, names[name].slice(1)]);
  return Buffer.from(xlsxFile(sheets, definitions));
}

export async function openFile(page: Page, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a workbook").click()]);
  await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
}

/**
 * Gives a `prepare` step that makes the real worker misbehave just after it posts a reply that `when` accepts:
 * it hangs as a long solve would, or dies of an uncaught error.
 */
export function breakWorker(how: "hang" | "crash", when: (reply) => unknown) {
  const patch = `if (typeof importScripts === "function" && !self.isPatched) {
    self.isPatched = true;
    const post = postMessage.bind(self);
    self.postMessage = (reply) => {
      post(reply);
      if (reply.kind !== "progress" || !(${when})(reply)) return;
      ${how === "crash" ? "self.postMessage = () => {}; reportError(new Error('out of memory'));" : "for (;;);"}
    };
  }\n`;
  // Only the first worker is broken. The one that replaces it asks for the same scripts again.
  const served = new Set();
  return (page: Page) =>
    page.route(/127\.0\.0\.1.*\.js$/, async (route) => {
      if (served.size === served.add(route.request().url()).size) return route.continue();
      const response = await route.fetch();
      await route.fulfill({ response, body: patch + (await response.text()) });
    });
}

export const hasPortfolio = ({ value }) => value.status === "stopped" && value.portfolio;
