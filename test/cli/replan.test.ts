import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { capbud, solveJson } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-replan-"));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;
function csv(...lines) {
  const path = join(folder, `${count++}.csv`);
  writeFileSync(path, lines.join("\n"));
  return path;
}

/** Dam and Mill were approved for 120. At 100, dropping Mill strands 10, and leaves room for Quay but not Port. */
const CUT = csv(
  "Project,Cost,NPV,Approved,Spent to date",
  "Dam,70,100,Yes,0",
  "Mill,50,40,Yes,10",
  "Port,30,35,No,0",
  "Quay,20,15,No,0",
  "",
  "Budget,100",
);

test("a re-plan says what is kept, stopped and added, and is net of the money stranded", async () => {
  const { selected, expectedUtility, replan, changes, margins } = await solveJson(CUT, "--compare");
  expect({ selected, expectedUtility, replan, changes, margins }).toEqual({
    selected: ["Dam", "Quay"],
    expectedUtility: 105,
    replan: { kept: ["Dam"], stopped: ["Mill"], added: ["Quay"], moved: [], stranded: 10 },
  });
});

test("--changes, --margins and --priority give their keys", async () => {
  const { changes, margins, priority } = await solveJson(CUT, "--changes", "--margins", "--priority");
  expect(changes).toEqual([
    { most: 1, selected: ["Dam"], expectedUtility: 90, proved: true },
    { most: 2, selected: ["Dam", "Quay"], expectedUtility: 105, proved: true },
  ]);
  expect(margins).toEqual([{ label: "1", step: 10, gain: 20, proved: true }]);
  expect(priority.levels.map(({ factor, selected }) => [factor, selected.join()])).toEqual([
    [0.8, "Dam"],
    [0.9, "Dam"],
    [1, "Dam,Quay"],
    [1.1, "Dam,Quay"],
    [1.2, "Dam,Quay"],
  ]);
  // Afresh, 110 funds Dam and Port for 125, and 120 funds Dam and Mill for 140.
  expect(priority).toMatchObject({ expected: expect.closeTo(99, 9), afresh: expect.closeTo(110, 9), proved: true });
});

test("--changes needs an approved plan", async () => {
  const { status, error } = await capbud(
    "solve",
    csv("Project,Cost,NPV", "Dam,7,9", "Mill,5,4", "", "Budget,10"),
    "--changes",
  );
  expect([status, error]).toEqual([2, expect.stringMatching(/needs an approved plan/)]);
});

test("the terminal and a sheet give the order, with what a project needs before it", async () => {
  const rows = ["Dam,60,100,", "Road,10,1,", "Mill,10,40,Road", "Port,22,5,"];
  const path = csv("Project,Cost,NPV,Depends on", ...rows, "", "Budget,100");
  const { out } = await capbud("solve", path, "--priority", "--margins", "--out", `${path}.xlsx`);
  const order = out.slice(out.indexOf("The order:")).split("\n").slice(2, 6);
  expect(order.map((line) => line.trim().split(/ {3,}/).join("|"))).toEqual([
    "Road|1|10|1|10|10|10%",
    "Mill|2|10|40|20|20|20%",
    "Dam|3|60|100|80|80|80%",
    "Port|4|22|5|102|102|102%",
  ]);
  const texts = Object.values(unzipSync(readFileSync(`${path}.xlsx`))).map((bytes) => strFromU8(bytes));
  for (const words of ["CapBud Priority", "CapBud Margins", "Comes in at"]) expect(texts.join()).toContain(words);
});
