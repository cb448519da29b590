import { button, openFile, run, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspectBoth } from "./support/inspect";
import { openInBrowser } from "./support/openPage";

// prettier-ignore
const WATER = [["Project", "Cost", "NPV", "Selected"], ["Dam", 7, 10, "x"], ["Mill", 5, 5], ["Port", 5, 6]];
// prettier-ignore
const ROADS = [["Project", "Cost", "NPV"], ["Road", 4, 9], ["Rail", 6, 7], ["Canal", 3, 1], [], ["Budget", 7]];
const LONG_NAME = "Water and sewerage, 2027 to 31";

const picker = (page) => page.getByRole("combobox", { name: "Plan on" });
const showsPlan = (page, sheet) =>
  page.waitForFunction((name) => document.querySelector("header select")?.value === name, sheet);

async function typeBudget(page, amount) {
  await page.getByRole("textbox", { name: /budget/i }).fill(amount);
  await page.keyboard.press("Enter");
  await status(page, /Ready to solve|Proved best/);
}

test("the pane follows the sheet in front, and each plan has its own answer and undo", async () => {
  const { page, excel } = await openPane({ sheets: { [LONG_NAME]: WATER, Roads: ROADS } });
  await typeBudget(page, "10");
  expect(await solve(page)).toEqual(["Mill", "Port"]);
  await run(page, "Write it into the sheet");
  await inspectBoth(page, "plan-bar");

  excel.select("Roads!A1");
  await showsPlan(page, "Roads");
  expect([await button(page, "Undo").count(), await solve(page)]).toEqual([0, ["Road", "Canal"]]);
  await picker(page).selectOption(LONG_NAME);
  await shows(page, "Your sheet now holds this answer.");
  await run(page, "Undo");
  expect(excel.values(`'${LONG_NAME}'!D2:D4`).flat()).toEqual(["x", null, null]);
  await run(page, "Forget answers");
  await status(page, "1 question to answer");
  await showsPlan(page, LONG_NAME);
});

test("the page keeps a file's answers over a reload, and says what a new version has changed", async () => {
  const { page } = await openInBrowser({ officeJs: "unreachable", viewport: { width: 320, height: 720 } });
  const open = (...rows) => openFile(page, "plan.csv", Buffer.from(["Project,Cost,NPV", ...rows].join("\n")));
  await open("Dam,7,10", "Mill,5,5", "Port,5,6");
  await typeBudget(page, "10");
  await solve(page);
  await page.reload();
  await open("Dam,7,10", "Mill,6,5", "Port,5,6", "Quay,3,2");
  await shows(page, "New projects: Quay.");
  await shows(page, "Cost changed: Mill.");
  expect(await solve(page)).toEqual(["Dam", "Quay"]);
  await shows(page, "No longer funded: Mill and Port.");
  await inspectBoth(page, "file-version");

  // Another file of the same name gets none of it.
  await open("Road,4,9", "Rail,6,7", "Canal,3,1");
  await status(page, "1 question to answer");
  await typeBudget(page, "7");
  await button(page, "Close and forget").click();
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("CapBud")))).toEqual([]);
});
