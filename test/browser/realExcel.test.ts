import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { smallModel } from "../host/smallModel";
import { tooNewIn } from "../taskpane/tooNew";
import { goTo } from "./paneDriver";
import { DIST } from "./support/build";
import { openInExcel } from "./support/openPage";

test("nothing in the bundle, its libraries included, is too new for the oldest browser", () => {
  const scripts = readdirSync(join(DIST, "web")).filter((name) => name.endsWith(".js"));
  expect(scripts).toContain("taskpane.js");
  expect(scripts.flatMap((name) => tooNewIn(readFileSync(join(DIST, "web", name), "utf8")))).toEqual([]);
});

test("an older browser, which may not even parse the script, is told what it needs", async () => {
  const { page } = await openInExcel(smallModel(), {
    async prepare(page) {
      await page.addInitScript("delete Array.prototype.findLast");
      await page.route("**/taskpane.js*", (route) => route.fulfill({ contentType: "text/javascript", body: "(" }));
    },
  });
  expect(await page.getByRole("alert").innerText()).toMatch(/newer browser.*Safari 15\.4.*WebView2/s);
});

test("Check this Excel runs in the pane, with the real worker, and gives a remedy and a report", async () => {
  const { page, excel, errors } = await openInExcel(smallModel(), {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  excel.unknownFunctions.push("CAPBUD.EU");
  const before = excel.snapshot();
  await excel.clickRibbon("Open CapBud");
  await goTo(page, "Settings");
  await page.getByRole("button", { name: "Check this Excel" }).click();
  await page.getByRole("button", { name: "Copy report" }).click({ timeout: 100_000 });
  await page.getByText("Copied.").waitFor();
  if (process.env.CAPBUD_SCREENSHOTS)
    await page.screenshot({ path: join(process.env.CAPBUD_SCREENSHOTS, "check.png") });

  const failures = await page.getByRole("list", { name: "Checks that failed" }).getByRole("listitem").allInnerTexts();
  expect(failures).toEqual([expect.stringMatching(/CAPBUD\.EU.*Use CAPBUD\.EXPECTEDUTILITY/s)]);
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toMatch(/1 of \d+ checks failed.*Excel: PC 16.*pass The solver in its worker.*FAIL CAPBUD\.EU/s);
  expect([excel.snapshot(), errors]).toEqual([before, []]);
});
