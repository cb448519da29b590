import { inputsHaveChanged } from "../../src/flow/state";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { ANALYSIS_SHEET_NAMES } from "../../src/sheet/resultSheetNames";
import { openSession } from "./openSession";
import { RESULT_SHEET_NAMES, plan } from "./plan";

const ranking = plan().ranking();
const [best] = ranking;
const DONE = { status: "done", problems: [] };

test("a solve writes the best portfolio to the sheets and the selection", async () => {
  const { excel, session, figure } = await openSession();
  const tasks = new Set();
  session.subscribe(() => tasks.add(session.state.task?.kind));
  expect(await session.solve()).toEqual(DONE);
  expect([...tasks]).toEqual([undefined, "reading", "solving", "analysing", "writing"]);
  expect(session.state.task).toBeNull();
  expect(excel.sheetNames()).toEqual(["Plan", ...RESULT_SHEET_NAMES]);
  expect(excel.values("CapBud_Selection")).toEqual(best.selection);
  expect(figure("Status")).toBe("Proved best");
  expect(figure("Expected utility, E(U)")).toBeCloseTo(best.expectedUtility, 6);
});

test("an analyst's own sheet keeps its name, and the result knows where it went instead", async () => {
  const { spec } = plan();
  const { excel, session, text } = await openSession({
    ...spec,
    sheets: { ...spec.sheets, "CapBud Result": [["mine"]] },
  });
  await session.solve();
  expect(excel.rows("CapBud Result")).toEqual([["mine"]]);
  expect(text(session.state.result.sheetNames["CapBud Result"])).toMatch(/Proved best/);
});

test("bad input names every bad cell, and leaves the workbook untouched", async () => {
  const { excel, session, solver } = await openSession();
  await session.solve();
  await excel.edit("Plan!B3", "lots");
  await excel.edit("Plan!E5", { error: "#DIV/0!" });
  const before = excel.snapshot();
  const { status, problems } = await session.solve();
  expect(status).toBe("invalid");
  expect(problems.map(({ address, message }) => `${address} ${message}`).join()).toMatch(/B3.*E5/);
  expect(excel.snapshot()).toEqual(before);
  expect(solver.jobs).toEqual(["solve", "compare"]);
});

test("when nothing is feasible, the conflict is named and the selection is left, with a note", async () => {
  const { excel, session, text } = await openSession(plan().withConflict);
  await excel.edit("CapBud_Selection", best.selection);
  const { status, problems } = await session.solve();
  expect(status).toBe("done");
  expect(problems.map(({ address }) => address)).toEqual([expect.stringMatching(/A1/), expect.stringMatching(/A3/)]);
  expect(excel.values("CapBud_Selection")).toEqual(best.selection);
  expect(text("CapBud Result")).toMatch(/CapBud_Selection was left as it was/);
  expect((await session.analyse({ kind: "flips" })).status).toBe("failed");
});

test("options are saved in the workbook, and a solve uses them after reopening", async () => {
  const { session, reopen } = await openSession();
  const options = { method: "paper", gap: 1e-4, timeLimitSeconds: 90 };
  await session.setOptions(options);
  const later = reopen();
  await later.solve();
  expect(later.state.result).toMatchObject({ options, solution: { method: "paper" } });
});

test("options given for one solve are not saved", async () => {
  const { session, reopen } = await openSession();
  await session.solve({ options: { ...DEFAULT_OPTIONS, method: "linearised" } });
  const later = reopen();
  await later.refresh();
  expect([session.state.result.solution.method, later.state.options.method]).toEqual(["linearised", "auto"]);
});

test("results know when the inputs have changed, also after reopening", async () => {
  const { excel, session, reopen } = await openSession();
  async function changed() {
    const later = reopen();
    await later.setOptions({ ...DEFAULT_OPTIONS, gap: 1e-5 });
    await Promise.all([session.refresh(), later.refresh()]);
    return [inputsHaveChanged(session.state), inputsHaveChanged(later.state)];
  }
  expect(await changed()).toEqual([false, false]);
  await session.solve();
  await excel.edit("Plan!H2", 1 - best.selection[0][0]);
  await excel.insertRows("Plan", 1);
  expect(await changed()).toEqual([false, false]);
  await excel.edit("CapBud_Budgets", 1234);
  expect(await changed()).toEqual([true, true]);
});

test("an analysis adds its own sheet, and leaves the selection to the analyst", async () => {
  const { excel, session } = await openSession();
  await session.solve();
  await excel.edit("CapBud_Selection", ranking[3].selection);
  expect(await session.analyse({ kind: "alternatives", count: 3 })).toEqual(DONE);
  const found = session.state.result.analyses.alternatives.portfolios;
  expect(found.map(({ portfolio }) => [...portfolio])).toEqual(ranking.slice(0, 3).map((one) => one.selection.flat()));
  expect(excel.sheetNames()).toEqual(["Plan", ...RESULT_SHEET_NAMES, ANALYSIS_SHEET_NAMES.alternatives]);
  expect(excel.values("CapBud_Selection")).toEqual(ranking[3].selection);
});

test("a new solve blanks earlier analyses, even those of an earlier opening, and adds no others", async () => {
  const { excel, session, reopen, text } = await openSession();
  await session.solve();
  await session.analyse({ kind: "flips" });
  const sheets = excel.sheetNames();
  expect(text(ANALYSIS_SHEET_NAMES.flips)).toContain(best.labels[0]);
  await excel.edit("CapBud_Budgets", 1500);
  await reopen().solve();
  expect(excel.sheetNames()).toEqual(sheets);
  expect(text(ANALYSIS_SHEET_NAMES.flips)).toMatch(/earlier solve/);
  expect(text(ANALYSIS_SHEET_NAMES.flips)).not.toContain(best.labels[0]);
  expect(excel.sheet(ANALYSIS_SHEET_NAMES.flips).charts).toEqual([]);
});

test("the export reads the inputs afresh, and writes nothing", async () => {
  const { excel, session } = await openSession();
  const before = excel.snapshot();
  expect(await session.exportMps()).toMatch(/ROWS[^]*COLUMNS[^]*ENDATA/);
  expect(excel.snapshot()).toEqual(before);
  await excel.edit("Plan!B3", "lots");
  expect(await session.exportMps()).toBeNull();
});
