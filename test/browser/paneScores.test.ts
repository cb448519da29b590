import { idOf } from "../../src/taskpane/places";
import { OF_MONEY } from "../support/moneyWords";
import { answerAll, unfold, button, funded, goTo, run, shows, solve, status } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect } from "./support/inspect";

const Plan = [
  ["Project", "Cost (£k)", "Weighted score", "Carbon (t)", "Homes"],
  ["Dam", 7, 1000, 100, 10],
  ["Mill", 5, 500, 52, 5],
  ["Port", 5, 600, 53, 5],
  ["Quay", 4, 300, 90, 3],
  [],
  ["Budget", 10],
  ["Minimum homes", 10],
];

/** The names that a workbook may define, such as `CapBud_NPVLow`, are the same in every plan. */
const NPV_IN_WORDS = /.{0,60}\bNPVs?\b.{0,60}/g;

/** All that the open step, or one topic of it, says once it is unfolded, to the eye and to a screen reader. */
async function wordsOn(page, picture, topic = null) {
  const panel = topic ? page.locator(`#${idOf(topic)}`) : page.getByRole("tabpanel");
  await unfold(panel);
  await inspect(page, picture);
  return `${await panel.innerText()}\n${await panel.ariaSnapshot()}`;
}

/** Gives lows, highs and a tolerance, asks every question, and gives what each tab said. */
async function explore({ page, excel }, name, ranges, tolerance) {
  const said = [await wordsOn(page, `${name}-sure`)];
  await goTo(page, "Allow for risk");
  said.push(await wordsOn(page, `${name}-risk-start`, "Allow for risk"));
  await run(page, "Add low and high columns");
  await excel.edit("Plan!F2", ranges);
  await shows(page, /Every project has an uncertain/);
  await page.getByLabel("The largest amount").fill(tolerance);
  said.push(await wordsOn(page, `${name}-bet`, "Allow for risk"));
  await run(page, "Solve with this bet");
  await status(page, "Proved best");
  said.push(await wordsOn(page, `${name}-answer`));
  const chosen = await funded(page);
  await answerAll(page);
  await goTo(page, "What if");
  await page.getByLabel("Project to force").selectOption({ label: "Dam" });
  await run(page, "Force in");
  await run(page, "Test the list");
  said.push(await wordsOn(page, `${name}-what-if`));
  await goTo(page, "Settings");
  said.push(await wordsOn(page, `${name}-settings`));
  await goTo(page, "All inputs");
  return { chosen, all: said.join("\n"), inputs: await wordsOn(page, `${name}-inputs`, "All inputs") };
}

test("a score is found, and no step speaks of money", async () => {
  const opened = await openPane({ sheets: { Plan } });
  expect(await solve(opened.page)).toEqual(["Mill", "Port"]);
  await shows(opened.page, "at a cost of £10k. Total Weighted score: 1,100.");
  const ranges = [
    [950, 1050],
    [100, 900],
    [200, 1000],
    [250, 350],
  ];
  const { chosen, all, inputs } = await explore(opened, "score", ranges, "5000");
  expect(chosen).toEqual(["Mill", "Port"]);
  expect(all).toContain("an even chance of a rise of 5,000 or a fall of 2,500");
  expect(all).toContain("Downside: the one-in-ten low");
  expect(inputs).toContain("Weighted score low");
  expect(inputs.match(NPV_IN_WORDS)).toBeNull();
  expect(all.match(OF_MONEY)).toBeNull();
  expect(all.match(/£(?![\d.]+k|k\))./g)).toBeNull();
});

test("any column can be minimised instead, and then higher is worse", async () => {
  const opened = await openPane({ sheets: { Plan } });
  const { page } = opened;
  await button(page, /^Carbon \(t\): /).click();
  await page
    .getByText(/^Other /)
    .filter({ visible: true })
    .first()
    .click();
  await inspect(page, "minimise-choose");
  await run(page, 'Use it as "Amount to minimise"');
  expect(await solve(page)).toEqual(["Dam"]);
  await page.getByRole("row", { name: "Fund Mill and Port in place of Dam 5" }).waitFor();
  const ranges = [
    [20, 180],
    [51, 53],
    [52, 54],
    [89, 91],
  ];
  const { chosen, all, inputs } = await explore(opened, "minimise", ranges, "50");
  expect(chosen).toEqual(["Mill", "Port"]);
  expect(all).toContain("an even chance of a fall of 50 or a rise of 25");
  expect(all).toContain("Downside: the one-in-ten high");
  expect(all).toContain("No portfolio can go below");
  expect(inputs).toContain("Carbon (t), to minimise");
  expect(inputs.match(NPV_IN_WORDS)).toBeNull();
  expect(all.match(OF_MONEY)).toBeNull();
  // The only negatives are in the hints for a change of budget and for a correlation.
  expect(all.match(/.{0,40}(?:^|\s)[-−](?!10%|1 to 1)\d.{0,40}/gm)).toBeNull();
});
