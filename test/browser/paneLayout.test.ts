import { BUDGET, PROJECTS } from "../flow/projectTable";
import { answerAll, goTo, run, solve, status, unfold } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect } from "./support/inspect";

const inFull = (amount) => Math.round(amount * 12_345.678);
const Plan = [
  ["Project", "Cost 2027/28", "Cost 2028/29", "NPV", "NPV low", "NPV high"],
  ...PROJECTS.map(({ name, cost, npv, range }, i) => [
    `${name}, with its enabling works at the Northumberland site (phase ${i + 1})`,
    ...[cost, (cost * (i % 3)) / 2, npv, npv - range, npv + range].map(inFull),
  ]),
  ["Budget", inFull(BUDGET), inFull(BUDGET / 2)],
  [],
  ["Risk tolerance", inFull(900)],
];

test("with long names and full amounts, every step fits 320 px and no label of a chart touches another", async () => {
  const { page, excel, errors } = await openPane({ sheets: { Plan }, formats: { "Plan!B2:F12": '"£"#,##0' } });
  const look = async (step) => {
    await goTo(page, step);
    await inspect(page, `long-${step}`);
    await unfold(page.getByRole("tabpanel"));
    await inspect(page, `long-${step}-unfolded`);
  };
  await solve(page);
  await look("Answer");
  await goTo(page, "Explore");
  await inspect(page, "long-Explore-start");
  await goTo(page, "What if");
  await page.getByLabel("New budget").fill("-10%");
  await run(page, "Try this budget");
  await page.getByLabel("Name for this case").fill("A tenth off the first year, as the Treasury asked in May");
  await run(page, "Save case");
  await run(page, "Force in");
  await page.getByLabel("Name for this case").fill("The same, with the fleet");
  await run(page, "Save case");
  await goTo(page, "Cases side by side");
  await run(page, "Compare");
  await answerAll(page);
  await goTo(page, "How sure is the list?");
  await run(page, "Test the list");
  await look("Explore");
  await goTo(page, "Approve");
  await inspect(page, "long-Approve-start");
  await run(page, "Approve");
  await inspect(page, "long-Approve-done");
  await excel.edit("Plan!B10", inFull(0.7 * BUDGET));
  await status(page, "Results are out of date");
  await solve(page);
  await inspect(page, "long-Answer-again");
  await look("Approve");
  await goTo(page, "Read");
  await inspect(page, "long-Read");
  expect(errors).toEqual([]);
});
