import { columnLetters } from "../../src/sheet/address";
import { button, listed, run, section, shows, solve } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect, inspectBoth } from "./support/inspect";
import { openInBrowser } from "./support/openPage";

const YEARS = Array.from({ length: 10 }, (_, t) => 2027 + t);

/** All fit at their earliest starts, but for the first, whose window opens too late. */
function programme(count) {
  const rows = Array.from({ length: count }, (_, i) => [
    `Renewal of the trunk main from reservoir ${i + 1} to the eastern pumping station`,
    ...YEARS.map((_, t) => (t <= i % 3 ? 100 + i : 0)),
    500 + i,
    5 + (i % 7),
    i % 4,
    i === 0 ? 2040 : YEARS[i % 8],
  ]);
  const header = ["Project", ...YEARS.map((year) => `Cost ${year}`), "NPV", "Crew 2027", "Crew 2028", "Earliest start"];
  const range = (from, to = from, top = 2, bottom = count + 1) =>
    `=Plan!$${columnLetters(from)}$${top}:$${columnLetters(to)}$${bottom}`;
  return {
    sheets: { Plan: [header, ...rows, ["Budget", ...YEARS.map(() => 100 * count)]] },
    names: {
      CapBud_Projects: range(0),
      CapBud_Outlays: range(1, 10),
      CapBud_Budgets: range(1, 10, count + 2, count + 2),
      CapBud_NPV: range(11),
      CapBud_Measure_Crew: range(12, 13),
      CapBud_EarliestStart: range(14),
      CapBud_Most_Crew: `=${2 * count}`,
      CapBud_DiscountRate: "=0.05",
    },
  };
}

test("a short schedule is one list, a wait is no delay, and a project with no start says why", async () => {
  const { page } = await openPane(programme(7));
  await solve(page);
  expect((await listed(page, "What starts when"))[0]).toMatch(
    /reservoir 2 .*\s+2028 to 2029, waits for its earliest start$/,
  );
  await page.getByText("Projects not funded (1)").click();
  expect((await listed(page, "Projects not funded"))[0]).toContain("it would spend past the last budget");
  await shows(page, /^7 projects · 10 budgets · 10 other limits$/);
  await inspectBoth(page, "schedule-7");
});

test("200 projects are folded by their start, and ten limits on crews are one chart", async () => {
  const { page } = await openPane(programme(200));
  await solve(page);
  await page.getByText("2030: 25 projects").click();
  await button(page, "Show 5 more").click();
  expect(await listed(page, "What starts in 2030")).toHaveLength(25);
  expect(await listed(page, "Spend against budget")).toHaveLength(10);
  const crews = section(page, "Crew in each period");
  await crews.getByText("The chart's figures").click();
  await crews.getByRole("row", { name: /^2027 \d+ of 400$/ }).waitFor();
  await inspect(page, "schedule-200");
});

test("the six-year plan is inserted, proved and scheduled", async () => {
  const { page, excel } = await openPane();
  await run(page, "Insert a six-year plan");
  await solve(page);
  await section(page, "Crew weeks in each period").getByRole("img").waitFor();
  expect(excel.sheetNames()).toEqual(expect.arrayContaining(["CapBud Schedule", "CapBud Loads"]));
  await page.getByText(/^2028: \d+ projects/).click();
  await inspect(page, "schedule-example");
});

test("the page for files opens it too", async () => {
  const { page } = await openInBrowser();
  await button(page, "Try a six-year plan").click();
  await solve(page);
  await shows(page, "Crew weeks in each period");
});
