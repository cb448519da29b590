import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { xlsxOf } from "../browser/paneDriver";
import { capbud, solveJson } from "../cli/terminal";
import { openSession } from "./openSession";

/** The Mill has crews only once the Dam has ended, and the Port's window opens after the last budget. */
const SPEC = {
  sheets: {
    Plan: [
      ["Project", "Cost 2027", "Cost 2028", "Cost 2029", "NPV", "Crew 2027", "Crew 2028", "Earliest start"],
      ["Mill", 0, 25, 0, 50, 0, 6, 2027],
      ["Dam", 40, 11, 0, 100, 8, 4, 2027],
      ["Port", 17, 0, 0, 20, 5, 0, 2030],
      ["Budget", 50, 60, 70],
    ],
  },
  names: {
    CapBud_Projects: "=Plan!$A$2:$A$4",
    CapBud_Outlays: "=Plan!$B$2:$D$4",
    CapBud_Budgets: "=Plan!$B$5:$D$5",
    CapBud_NPV: "=Plan!$E$2:$E$4",
    CapBud_Measure_Crew: "=Plan!$F$2:$G$4",
    CapBud_EarliestStart: "=Plan!$H$2:$H$4",
    CapBud_Most_Crew: "=9",
    CapBud_DiscountRate: "=0.25",
  },
};

test("in Excel the loads have lines over columns, and both sheets are blanked when a solve has no plan", async () => {
  const { excel, session, text } = await openSession(SPEC);
  expect(await session.solve()).toEqual({ status: "done", problems: [] });
  expect(text("CapBud Schedule")).toMatch(/Dam 2027 2028 +40 11 +Mill 2029 2029 1 +25/);
  expect(excel.sheet("CapBud Loads").charts).toMatchObject(
    ["Spend", "Crew"].map((title) => ({
      type: "ColumnClustered",
      "title.text": title,
      series: [{ name: "Planned" }, { chartType: "LineMarkers" }],
    })),
  );

  await excel.edit("Plan!B5", -1);
  await session.solve();
  for (const name of ["CapBud Schedule", "CapBud Loads"]) {
    expect(text(name)).toMatch(/belonged to an earlier solve\. The latest has nothing/);
    expect(text(name)).not.toMatch(/Dam|Planned/);
    expect(excel.sheet(name).charts).toEqual([]);
  }
});

test("the terminal, the JSON and the written file tell the same schedule", async () => {
  const folder = mkdtempSync(join(tmpdir(), "capbud-schedule-"));
  const [book, written] = ["plan.xlsx", "result.xlsx"].map((name) => join(folder, name));
  writeFileSync(book, xlsxOf(SPEC));
  const { out } = await capbud("solve", book, "--out", written);
  const json = await solveJson(book, "--out", written);
  const parts = Object.values(unzipSync(readFileSync(written))).map((bytes) => strFromU8(bytes));
  rmSync(folder, { recursive: true });

  expect(out).toMatch(/Dam +2027 +51 +100\n +Mill +2029 +25 +40\n/);
  expect(out).toMatch(/Dam +##\. +2027 to 2028\n +Mill +\.\.# +2029, delayed by 1\n/);
  expect(out).toMatch(/Port .* No possible start: from its earliest start/);
  expect(out).toMatch(/Crew in each period:\n +2027 +8 of 9\n +2028 +4 of 9\n +2029 +6 of 9\n/);
  expect(out.match(/Crew in \d+, at most/g)).toEqual(["Crew in 2027, at most"]);
  expect(json).toMatchObject({ exit: 0, starts: { Dam: 1, Mill: 3 } });
  expect(json.loads).toEqual(
    [8, 4, 6].map((amount, t) => ({ measure: "Crew", period: t + 1, amount, least: null, most: 9 })),
  );
  expect(
    parts.filter((xml) => /<c:barChart>.*Planned.*<\/c:barChart><c:lineChart>.*(Budget|Most)/s.test(xml)),
  ).toHaveLength(2);
});
