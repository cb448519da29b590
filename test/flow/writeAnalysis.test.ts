import { ANALYSIS_SHEET_NAMES, RESULT_SHEET, SUMMARY_SHEET } from "../../src/sheet/resultSheetNames";
import { openSession } from "./openSession";

const SHEETS = {
  Plan: [
    ["Project", "Cost", "NPV"],
    ["Dam", 6, 7],
    ["Mill", 5, 5],
    ["Shop", 5, 4],
    ["Budget", 10],
  ],
};

test("a what-if gets a sheet only on request, and a later solve blanks it", async () => {
  const { excel, session, text } = await openSession({ sheets: SHEETS });
  await session.solve();
  expect(text(SUMMARY_SHEET)).toMatch(/Fund Mill and Shop/);
  expect(text(RESULT_SHEET)).toContain("NPV: Plan!C2:C4");
  expect((await session.writeAnalysis("whatIf")).status).toBe("failed");
  await session.analyse(
    { kind: "whatIf", change: { forced: [{ project: 0, funded: true }], budgets: [] } },
    { writes: false },
  );
  expect(excel.sheetNames()).not.toContain(ANALYSIS_SHEET_NAMES.whatIf);
  expect(await session.writeAnalysis("whatIf")).toEqual({ status: "done", problems: [] });
  expect(text(ANALYSIS_SHEET_NAMES.whatIf)).toContain("With Dam in, the best portfolio is 2 worse");

  await session.solve({ compare: false });
  expect(text(ANALYSIS_SHEET_NAMES.whatIf)).toContain("belonged to an earlier solve");
}, 30_000);

test("a result that is written after an edit says so on the summary", async () => {
  const { excel, session, solver, text } = await openSession({ sheets: SHEETS });
  solver.meanwhile = () => excel.edit("Plan!B5", 11);
  expect((await session.solve({ compare: false })).status).toBe("failed");
  await session.writeAgain();
  expect(text(SUMMARY_SHEET)).toMatch(/Fund Mill and Shop.*Warning: The inputs have changed since/);
}, 30_000);
