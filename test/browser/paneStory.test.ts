import { listed, section, solve } from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect } from "./support/inspect";

const [TANKS, SWITCHGEAR, PUMPS, BILLING] = [
  "Replacement of the primary settlement tanks, Kingston upon Hull",
  "Refurbishment of the high-voltage switchgear, Newcastle-under-Lyme",
  "Flood resilience works at the northern pumping station, Northmoor",
  "Automation of the customer billing platform",
];

test("the pane tells what the paper tells: changes, reasons, margins and every assumption", async () => {
  const Plan = [
    ["Ref", "Project", "Cost 2027", "Cost 2028", "NPV", "Approved", "Spent"],
    ["CP-1", TANKS, 12_345_678, 0, 3_000_000, "Yes", 1_000_000],
    ["CP-2", SWITCHGEAR, 10_000_000, 500_000, 9_000_000, "Yes", null],
    ["CP-3", PUMPS, 11_000_000, 0, 8_000_000, null, null],
    ["CP-4", BILLING, 2_500_000, 0, 700_000, null, null],
    [null, "Budget", 23_000_000, 1_000_000],
    [],
    [null, "Carry-over interest", 0.02],
  ];
  const { page, excel } = await openPane({ sheets: { Plan } });
  expect(await solve(page)).toEqual([SWITCHGEAR, PUMPS]);
  await page.getByText("Projects not funded (2)").click();
  await page.getByText("What was assumed", { exact: true }).click();
  const paper = excel.rows("CapBud Summary").flat().join("\n");

  const reason = "It would displace CP-3: 4,000,000 worse.";
  expect([(await listed(page, "Projects not funded"))[0], paper]).toEqual([
    expect.stringContaining(reason),
    expect.stringContaining(reason),
  ]);
  expect((await listed(page, "What changes"))[0]).toMatch(/Ref: CP-1\s+Stopped, with 1,000,000 spent/);
  const margins = section(page, "What a step more of each limit would add");
  await margins.getByRole("row", { name: "Budget for 2027 2,000,000 700,000" }).waitFor();
  const assumed = await listed(page, "Assumptions");
  expect(assumed).toContain("Unspent budget is carried on, with 2% interest.");
  expect(paper.match(/What was assumed\n([^]*?)(Further detail|Approved by)/)[1].match(/(?:• ).*/g)).toEqual(
    assumed.map((each) => `• ${each}`),
  );
  await inspect(page, "story-long-names");
});
