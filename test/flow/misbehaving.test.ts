import { ANALYSIS_SHEET_NAMES } from "../../src/sheet/resultSheetNames";
import { inputsHaveChanged } from "../../src/flow/state";
import { ANALYSIS_SHEET_NAMES } from "../../src/sheet/resultSheetNames";
import { openSession } from "./openSession";
import { RESULT_SHEET_NAMES, plan } from "./plan";

const [best] = plan().ranking();
const [bestWithLess] = plan().ranking(undefined, 0.5);
const halvedBudgets = [plan().budgets.map((budget) => budget / 2)];
const blank = best.selection.map(() => [null]);
const says = (status, message) => ({
  status,
  problems: [expect.objectContaining({ message: expect.stringMatching(message) })],
});

describe("during a solve", () => {
  test("a second click is turned away, and the first solve goes on", async () => {
    const { excel, session, solver } = await openSession();
    let second;
    solver.meanwhile = async () => (second = [await session.solve(), session.state.turnedAway]);
    expect((await session.solve()).status).toBe("done");
    expect(second).toEqual([says("busy", /still working/), true]);
    expect(solver.jobs).toEqual(["solve", "compare"]);
    expect(excel.values("CapBud_Selection")).toEqual(best.selection);
  });

  test("rows inserted above the model move the selection with it", async () => {
    const { excel, session, solver } = await openSession();
    solver.meanwhile = () => excel.insertRows("Plan", 1, 3);
    expect(await session.solve()).toEqual({ status: "done", problems: [] });
    expect(excel.values("Plan!H1:H14")).toEqual([[null], [null], [null], ["Chosen"], ...best.selection]);
  });

  test("an edited input stops the writing, and writing anyway says so on the sheet", async () => {
    const { excel, session, solver, text } = await openSession();
    solver.meanwhile = () => excel.edit("CapBud_Budgets", halvedBudgets);
    expect(await session.solve()).toEqual(says("failed", /inputs changed.*nothing was written/));
    expect([excel.sheetNames(), excel.values("CapBud_Selection")]).toEqual([["Plan"], blank]);

    expect((await session.writeAgain()).status).toBe("done");
    expect(excel.rows("CapBud Result").slice(0, 4).join()).toMatch(/inputs have changed since/);
    expect(text("CapBud Result")).toContain(best.labels[0]);
    expect(inputsHaveChanged(session.state)).toBe(true);
    expect(solver.jobs).toEqual(["solve", "compare"]);
  });

  test("a project inserted never gets its neighbour's decision", async () => {
    const { excel, session, solver, text } = await openSession();
    solver.meanwhile = async () => {
      await excel.insertRows("Plan", 4);
      await excel.edit("Plan!A4", [["Latecomer", 1, 1, 1, 1, 1, 1]]);
    };
    expect((await session.solve()).status).toBe("failed");
    expect(await session.writeAgain()).toEqual(says("done", /left as it was.*list of projects has changed/));
    expect(excel.values("CapBud_Selection")).toEqual([...blank, [null]]);
    expect(text("CapBud Result")).toMatch(/left as it was/);
  });

  test("an input edited during an analysis keeps its sheet from looking current", async () => {
    const { excel, session, solver, text } = await openSession();
    await session.solve();
    solver.meanwhile = () => excel.edit("CapBud_Budgets", halvedBudgets);
    expect((await session.analyse({ kind: "flips" })).status).toBe("failed");
    expect(excel.sheetNames()).not.toContain(ANALYSIS_SHEET_NAMES.flips);
    await session.writeAgain();
    expect(excel.sheetNames()).toContain(ANALYSIS_SHEET_NAMES.flips);
    expect(text("CapBud Result")).toMatch(/inputs have changed since/);
  });
});

describe("a write that Excel refuses", () => {
  const protect = (sheet, isOn) => (excel) => (excel.sheet(sheet).isProtected = isOn);
  const failAt = (failure) => (excel) => excel.failAt(failure);
  const mend = (excel) => excel.mend();

  test.each([
    ["a cell in edit mode", /Enter/, (excel) => excel.startEditing(), (excel) => excel.stopEditing()],
    ["a protected result sheet", /protect/i, protect("CapBud Cuts", true), protect("CapBud Cuts", false)],
    ["a protected selection", /protect/i, protect("Plan", true), protect("Plan", false)],
    ["a fault that lasts", /again/, failAt({ member: "Values", thereafter: true }), mend],
  ])("%s: says why, mixes nothing, and can be written again", async (_, message, misbehave, relent) => {
    const { excel, session, solver, text, figure } = await openSession();
    await session.solve();
    await excel.edit("CapBud_Budgets", halvedBudgets);
    const before = RESULT_SHEET_NAMES.map(text);
    solver.meanwhile = () => misbehave(excel);
    expect(await session.solve()).toEqual(says("failed", message));

    const areOld = RESULT_SHEET_NAMES.map((sheet, k) => text(sheet) === before[k]);
    expect(new Set(areOld).size).toBe(1);
    expect(excel.values("CapBud_Selection")).toEqual(best.selection);
    if (!areOld[0] && /Proved best/.test(text("CapBud Result")))
      expect(text("CapBud Result")).toMatch(/left as it was/);

    relent(excel);
    expect(await session.writeAgain()).toEqual({ status: "done", problems: [] });
    expect(solver.jobs).toEqual(["solve", "compare", "solve", "compare"]);
    expect(excel.values("CapBud_Selection")).toEqual(bestWithLess.selection);
    expect(figure("Expected utility, E(U)")).toBeCloseTo(bestWithLess.expectedUtility, 6);
    expect(text("CapBud Result")).not.toMatch(/left as it was/);
    expect(session.state.result.unwritten).toEqual([]);
  });

  test("a protected workbook is left alone, and an analysis later writes the result with it", async () => {
    const { excel, session } = await openSession();
    excel.book.structureProtected = true;
    const before = excel.snapshot();
    expect(await session.solve()).toEqual(says("failed", /protect/i));
    expect(excel.snapshot()).toEqual(before);
    excel.book.structureProtected = false;
    await session.analyse({ kind: "outcomes" });
    expect(excel.sheetNames()).toEqual(["Plan", ...RESULT_SHEET_NAMES, ANALYSIS_SHEET_NAMES.outcomes]);
    expect(excel.values("CapBud_Selection")).toEqual(best.selection);
  });

  test("formulas in the selection are never overwritten, and the sheet says so", async () => {
    const { excel, session, text } = await openSession();
    await excel.edit("Plan!H5", { formula: "=IF(B5>1,1,0)", value: 1 });
    const before = excel.rows("Plan");
    expect(await session.solve()).toEqual(says("done", /holds formulas/));
    expect([excel.rows("Plan"), excel.cell("Plan!H5").formula]).toEqual([before, "=IF(B5>1,1,0)"]);
    expect(text("CapBud Result")).toMatch(/Proved best.*holds formulas/);
  });
});

describe("a name that cannot be read", () => {
  test.each([
    ["#REF!", { CapBud_Means: "=#REF!" }],
    ["areas that do not line up", { CapBud_Means: "=Plan!$D$2:$D$11,Plan!$E$4:$G$6" }],
    ["two scopes", { "Plan!CapBud_Means": "=Plan!$F$2:$G$11" }],
  ])("%s is named, and nothing is written", async (_, names) => {
    const { spec } = plan();
    const { excel, session } = await openSession({ ...spec, names: { ...spec.names, ...names } });
    const before = excel.snapshot();
    expect(await session.solve()).toEqual(says("invalid", /CapBud_Means/));
    expect(excel.snapshot()).toEqual(before);
  });
});

describe("a solver that ends early", () => {
  /** Lets replies through until one has a portfolio, and gives `ending()` in place of the next. */
  function endAfterFirstPortfolio(solver, ending) {
    let hasPortfolio = false;
    solver.alter = (reply) => {
      if (hasPortfolio) return ending();
      hasPortfolio = Boolean(reply.value?.portfolio);
      return reply;
    };
  }

  test("a crash keeps the best portfolio so far, and says so", async () => {
    const { excel, session, solver, figure, text } = await openSession();
    endAfterFirstPortfolio(solver, () => ({ kind: "failed", fault: "crashed", detail: "out of memory" }));
    expect(await session.solve()).toEqual(says("done", /stopped unexpectedly.*kept/));
    expect(figure("Status")).toBe("Best so far");
    expect(text("CapBud Result")).toMatch(/stopped unexpectedly/);
    expect(plan().ranking()).toContainEqual(expect.objectContaining({ selection: excel.values("CapBud_Selection") }));
  });

  test("Stop writes the best portfolio so far, and analyses still work", async () => {
    const { session, solver, figure } = await openSession();
    endAfterFirstPortfolio(solver, () => session.stop());
    expect(await session.solve()).toEqual({ status: "done", problems: [] });
    expect(figure("Status")).toBe("Best so far");
    expect(figure("Upper bound") ?? Infinity).toBeGreaterThanOrEqual(best.expectedUtility - 1e-6);

    solver.alter = (reply) => reply;
    await session.analyse({ kind: "alternatives", count: 2 });
    expect([...session.state.result.analyses.alternatives.portfolios[0].portfolio]).toEqual(best.selection.flat());
  });

  test.each([
    ["a solve that proved it", 0, ["Proved", "Best so far"]],
    ["a solve to a wider gap than is now asked for", 0.1, ["Best so far", "Best so far"]],
  ])("a stopped list of alternatives marks its first after %s", async (_, gap, labels) => {
    const { excel, session, solver } = await openSession();
    await session.solve({ options: { ...session.state.options, gap } });
    solver.alter = (reply) => {
      if (!reply.value) return reply;
      const unproved = reply.value.portfolios.map((finding) => ({ ...finding, proved: false }));
      return { ...reply, value: { ...reply.value, done: 0, portfolios: unproved } };
    };
    await session.analyse({ kind: "alternatives", count: 2 });
    const ranks = excel.rows(ANALYSIS_SHEET_NAMES.alternatives).filter(([first]) => /^No\. /.test(first));
    expect(ranks.map(([, status]) => status)).toEqual(labels);
  });

  test.each([
    ["Stop before anything is known", (session) => session.stop(), { status: "cancelled", problems: [] }],
    [
      "an engine that does not load",
      () => ({ kind: "failed", fault: "not loaded", detail: "404" }),
      says("failed", /not be loaded/),
    ],
    [
      "a model too large",
      () => ({ kind: "failed", fault: "refused", detail: "Too large." }),
      says("invalid", /Too large/),
    ],
  ])("%s leaves the last result as it was, and the next solve works", async (_, ending, outcome) => {
    const { excel, session, solver } = await openSession();
    await session.solve();
    const [before, { result }] = [excel.snapshot(), session.state];
    solver.alter = () => ending(session);
    expect(await session.solve()).toEqual(outcome);
    expect(excel.snapshot()).toEqual(before);
    expect(session.state.result).toBe(result);
    solver.alter = (reply) => reply;
    expect(await session.solve()).toEqual({ status: "done", problems: [] });
  });
});
