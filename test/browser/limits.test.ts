import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AT_THE_LIMITS } from "../support/atTheLimits";
import { button, funded, status } from "./paneDriver";
import { openInBrowser } from "./support/openPage";

/** CAPBUD_LIMITS=all adds those that are too heavy for CI. */
const books = AT_THE_LIMITS.filter(({ isQuick, command }) => !command && (isQuick || process.env.CAPBUD_LIMITS));
const PATIENCE_MS = 300_000;

const folder = mkdtempSync(join(tmpdir(), "capbud-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each(books)(
  "$name: the page gives a portfolio and a bound",
  async ({ file, extension = "xlsx" }) => {
    const { page, errors } = await openInBrowser({ officeJs: "unreachable" });
    page.setDefaultTimeout(PATIENCE_MS);
    // Playwright hands over no more than 50 MB from memory.
    const path = join(folder, `plan.${extension}`);
    writeFileSync(path, file());
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a workbook").click()]);
    await chooser.setFiles(path);
    await button(page, "Solve portfolio").click();
    const progress = page.getByRole("table", { name: "Progress" });
    const isUnderWay = progress.filter({ hasText: /so far\s*[1-9].*exceed\s*[1-9]/s });
    const ended = page.getByRole("status").filter({ hasText: /^(Proved best|Best so far)$/ });
    await isUnderWay.or(ended).first().waitFor();
    // A solve that has ended by itself has no Stop.
    await button(page, "Stop").evaluateAll((buttons) => buttons.forEach((stop) => stop.click()));
    await status(page, /^(Proved best|Best so far)$/);
    const text = await page.getByRole("tabpanel").innerText();
    expect(text).toMatch(/Proved best|It is within [\d,.]+ of the best possible/);
    expect(text).not.toMatch(/unexpectedly/);
    expect([(await funded(page)).length > 0, errors]).toEqual([true, []]);
  },
  2 * PATIENCE_MS,
);
