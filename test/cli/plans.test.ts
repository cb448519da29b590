import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSession } from "../flow/openSession";
import { savedAs } from "../flow/savedAs";
import { solveJson } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-"));
afterAll(() => rmSync(folder, { recursive: true }));

// prettier-ignore
const Plan = [["Project", "Cost", "NPV", "Owner"], ["Dam", 7, 10, "Ann"], ["Mill", 5, 5, "Bo"], ["Port", 5, 6, "Cy"], [], ["Budget", 7]];

/** Answers in Excel that the budget is 12, does anything else there, and saves. */
async function saved(more = async (excel) => excel) {
  const { excel, session } = await openSession({ sheets: { Plan } });
  await session.choose({ set: { Budgets: "12" } });
  await more(excel);
  writeFileSync(join(folder, "plan.xlsx"), savedAs(excel));
  return (...flags) => solveJson(join(folder, "plan.xlsx"), ...flags);
}

test("a workbook's answers apply, and flags outrank them", async () => {
  const solve = await saved();
  expect((await solve()).selected).toEqual(["Dam", "Port"]);
  expect((await solve("--ignore", "Port")).selected).toEqual(["Dam", "Mill"]);
  expect((await solve("--set", "Budgets=10")).selected).toEqual(["Mill", "Port"]);
  expect((await solve("--ignore", "saved answers")).selected).toEqual(["Dam"]);
});

test.each([
  ["--keep", "Prot"],
  ["--set", "RuledOut=Owner=Anne"],
])("a slip in %s %s is still an error", async (...flags) => {
  expect((await (await saved())(...flags)).exit).toBe(2);
});

test("several plans ask for --sheet", async () => {
  const solve = await saved((excel) => excel.copySheet("Plan", "Lean").then(() => excel.edit("Lean!C4", 1)));
  expect(await solve()).toMatchObject({ exit: 2, problems: [{ message: expect.stringMatching(/--sheet "Lean"/) }] });
  expect((await solve("--sheet", "lean")).selected).toEqual(["Dam", "Mill"]);
});
