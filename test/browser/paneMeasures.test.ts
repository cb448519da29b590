import { rowsOf } from "../reading/tables/sheets";
import { button, goTo, run, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspectBoth } from "./support/inspect";

const Plan = rowsOf(`
  Scheme|Cost 2027|Cost 2028|NPV|Gangs 2027|Gangs 2028|Grant eligible
  Mains|400|0|300|20|0|Yes
  Pumps|300|0|200|15|0|No
  Meters|200|0|100|5|0|No
  Budget|500|500
  Discount rate|0.1

  Source|2027|2028|Max share
  Grant|400|0|1`);

test("crews are given a limit and starts a window in the pane, and both are kept with the plan", async () => {
  const { page, errors } = await openPane({ sheets: { Plan } });
  expect(await solve(page)).toEqual(["Mains", "Pumps", "Meters"]);
  await goTo(page, "Read");
  await button(page, "Grant eligible: Eligible funds").waitFor();

  await button(page, "Gangs 2027: Not used").click();
  await page.getByRole("list", { name: "Columns" }).getByText("Other ways").click();
  await button(page, /^Set a limit or a target on/).click();
  await status(page, "1 question to answer");
  await inspectBoth(page, "measure-question");
  await page.getByLabel("Gangs, at most").fill("25");
  await page.keyboard.press("Enter");
  await status(page, "Proved best");
  await shows(page, "for an NPV of 400");
  await goTo(page, "Read");
  await button(page, "Gangs 2027: Gangs").click();
  await inspectBoth(page, "measure-roles");

  await goTo(page, "All inputs");
  await page.getByText(/^Budgets and limits/).click();
  await shows(page, "Gangs, at least");
  await page.getByText(/^Timing/).click();
  await page.getByLabel("Type a value for LatestStart").fill("FY28");
  await run(page, "Use this for LatestStart");
  await shows(page, "FY28, as typed");
  await inspectBoth(page, "measure-inputs");

  // Pumps now waits a year, and its crews with it.
  await page.reload();
  await solve(page);
  await shows(page, /for an NPV of (582|581.8)/);
  expect(errors).toEqual([]);
});
