import type { Locator, Page } from "playwright-core";
import { ANALYSIS_QUESTIONS } from "../../src/report/sheets/analysisWording";
import { TOPICS, idOf, isTopic } from "../../src/taskpane/places";
import type { Place } from "../../src/taskpane/places";
import { xlsxFile } from "../hosts/xlsx/rawFiles";

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) => scope.getByRole("button", { name, exact: true });
export const section = (scope: Scope, name: string | RegExp) => scope.getByRole("group", { name, exact: true }).first();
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

/** The tests' one way to get about the pane: to a step, or to a topic, which it unfolds. */
export async function goTo(page: Page, place: Place) {
  await page.getByRole("tab", { name: isTopic(place) ? TOPICS[place] : place }).click();
  if (!isTopic(place)) return;
  const topic = page.locator(`#${idOf(place)}`);
  if ((await topic.getAttribute("open")) === null) await topic.locator("> summary").click();
}

/** Opens all that is folded away in this part of the page. */
export async function unfold(scope: Locator) {
  const folded = scope.locator("details:not([open]) > summary").filter({ visible: true });
  // What has just been opened is drawn a moment later, and may hold more.
  const drawn = () => scope.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  while ((await drawn().then(() => folded.count())) > 0) await folded.first().click();
}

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

/** The names in a list of projects, without the figures beside them. */
export async function namesIn(page: Page, list: string) {
  return (await listed(page, list)).map((item) => item.split("\n")[0]);
}

export const funded = (page: Page) => namesIn(page, "Projects to fund");

/** The questions that the Explore step answers on sheets of their own, and where. */
export const QUESTION_PLACES = {
  alternatives: "How sure is the list?",
  flips: "How sure is the list?",
  frontier: "If the budgets change",
  risk: "How sure is the list?",
  outcomes: "How sure is the list?",
  priority: "If the budgets change",
  margins: "If the budgets change",
} as const;

export async function answerAll(page: Page) {
  for (const kind of Object.keys(QUESTION_PLACES)) await answer(page, ANALYSIS_QUESTIONS[kind]);
}

export async function answer(page: Page, question: string) {
  await goTo(page, Object.entries(QUESTION_PLACES).find(([kind]) => ANALYSIS_QUESTIONS[kind] === question)[1]);
  await run(page, `Answer: ${question}`);
  return section(page, question);
}

/** Opens the list of all inputs, with every part unfolded. */
export async function openInputs(page: Page) {
  await goTo(page, "All inputs");
  await unfold(page.locator(`#${idOf("All inputs")}`));
}

export async function chooseMethod(page: Page, label: RegExp) {
  await goTo(page, "Settings");
  await page.getByRole("radio", { name: label }).click();
  await goTo(page, "Answer");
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
