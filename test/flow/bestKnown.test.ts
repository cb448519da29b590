import { combined, withBestOf } from "../../src/flow/bestKnown";
import * as trialCheck from "../../src/model/trialCheck";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { openSession } from "./openSession";

/** Within 10, Mill and Shop give 9. Ranking takes Dam and Hut, which give 8. */
const SHEETS = {
  Plan: [
    ["Project", "Cost", "NPV"],
    ["Dam", 6, 7],
    ["Mill", 5, 5],
    ["Shop", 5, 4],
    ["Hut", 3, 1],
    ["Budget", 10],
  ],
};
const [BEST, RANKED, NONE] = [Uint8Array.of(0, 1, 1, 0), Uint8Array.of(1, 0, 0, 1), new Uint8Array(4)];
const solution = (status, portfolio, expectedUtility, upperBound) => ({
  status,
  method: "auto",
  portfolio,
  expectedUtility,
  upperBound,
  gap: upperBound && 1 - expectedUtility / upperBound,
  iterations: [],
  cuts: [],
  cutCount: 0,
  nodes: 0,
  seconds: 0,
  conflict: null,
});

/** The next solve reports this much, and then Stop is pressed. With `ends`, it ends so by itself. */
function nextSolve({ solver, session }, value, ends = false) {
  solver.alter = (reply) => {
    if (reply.kind === "started") return reply;
    if (reply.kind === "progress") return ends ? null : { kind: "progress", value };
    solver.alter = (later) => later;
    return ends ? { kind: "done", value } : session.stop();
  };
}

async function opened() {
  const parts = await openSession({ sheets: SHEETS });
  return { ...parts, chosen: () => parts.session.state.result.solution };
}

describe("Stop at once", () => {
  test("leaves a proved result, its answers and its sheets as they were", async () => {
    const parts = await opened();
    const { excel, session } = parts;
    await session.solve();
    await session.analyse({ kind: "flips" });
    const [before, { result }] = [excel.snapshot(), session.state];
    nextSolve(parts, solution("stopped", NONE, 0, 12));
    expect((await session.solve()).status).toBe("cancelled");
    expect(session.state.result).toBe(result);
    expect(excel.snapshot()).toEqual(before);
  });

  test("after an edit, keeps the earlier portfolio if it still fits, and else the earlier sheets", async () => {
    const parts = await opened();
    const { excel, session, chosen, text } = parts;
    await session.solve();
    await excel.edit("Plan!C5", 1.5);
    nextSolve(parts, solution("stopped", NONE, 0, 12));
    await session.solve();
    expect(chosen()).toMatchObject({ status: "stopped", portfolio: BEST, expectedUtility: 9, upperBound: 12 });

    await excel.edit("Plan!B6", 9);
    nextSolve(parts, solution("stopped", NONE, 0, 12));
    expect((await session.solve()).status).toBe("cancelled");
    expect(text("CapBud Summary")).toMatch(/Fund Mill and Shop/);
  });

  test("leaves the sheets that an earlier opening wrote for the same inputs", async () => {
    const parts = await opened();
    await parts.session.solve();
    const [before, session] = [parts.excel.snapshot(), parts.reopen()];
    nextSolve({ ...parts, session }, solution("stopped", RANKED, 8, 12));
    expect((await session.solve()).problems[0].message).toMatch(/left as they are/);
    expect(parts.excel.snapshot()).toEqual(before);
    expect(session.state.result.unwritten).toContain("solution");
  });
});

test("keeping going starts from the plan in hand, with no time limit, and loses neither it nor its bound", async () => {
  const parts = await opened();
  const { session, solver, chosen } = parts;
  nextSolve(parts, solution("stopped", RANKED, 8, 10), true);
  await session.solve();
  nextSolve(parts, solution("stopped", BEST, 9, 12));
  await session.solve({ keepGoing: true, compare: false });
  expect(solver.last).toMatchObject({ start: RANKED, options: { timeLimitSeconds: null } });
  expect(chosen()).toMatchObject({ status: "stopped", portfolio: BEST, upperBound: 10, gap: expect.closeTo(0.1) });
  nextSolve(parts, solution("stopped", NONE, 0, 9.5));
  await session.solve({ keepGoing: true });
  expect(chosen()).toMatchObject({ portfolio: BEST, expectedUtility: 9, upperBound: 9.5 });
  await session.solve({ keepGoing: true });
  expect([chosen().status, session.state.options.timeLimitSeconds]).toEqual(["optimal", 60]);
});

test("a closed session sends the solver nothing more", async () => {
  const parts = await opened();
  const { session, solver, reopen } = parts;
  nextSolve({ solver, session: { stop: () => session.close() } }, solution("stopped", RANKED, 8, 12));
  await session.solve();
  expect(solver.jobs).toEqual(["solve"]);
  expect((await reopen().solve()).status).toBe("done");
});

describe("a better portfolio becomes the answer", () => {
  test("when the comparison finds it after a solve to a wide gap", async () => {
    const parts = await opened();
    nextSolve(parts, solution("optimal", Uint8Array.of(1, 0, 0, 0), 7, 10), true);
    await parts.session.solve({ options: { ...DEFAULT_OPTIONS, gap: 0.3 } });
    const { solution: found, analyses } = parts.session.state.result;
    expect(found.status).toBe("optimal");
    expect(found.expectedUtility).toBeGreaterThanOrEqual(8);
    expect(analyses.comparison.baselines[0].gain).toBe(found.expectedUtility - 8);
    for (const { moneyCost } of analyses.comparison.closestCalls) expect(moneyCost).toBeGreaterThanOrEqual(0);
  });

  test("when it is the selection in the sheet, even with no comparison", async () => {
    const sheets = { Plan: SHEETS.Plan.map((row, k) => (k > 0 && k < 5 ? [...row, BEST[k - 1]] : row)) };
    sheets.Plan[0] = [...SHEETS.Plan[0], "Selection"];
    const parts = await openSession({ sheets });
    nextSolve(parts, solution("optimal", RANKED, 8, 10), true);
    await parts.session.solve({ compare: false });
    expect(parts.session.state.result.solution).toMatchObject({ portfolio: BEST, gap: expect.closeTo(0.1) });
  });

  test.each([
    [{ kind: "alternatives", count: 2 }, true],
    [{ kind: "flips" }, true],
    [{ kind: "frontier", factors: [1, 2] }, true],
    [{ kind: "risk", marked: null }, true],
    [{ kind: "robustness" }, false],
    [{ kind: "whatIf", change: { forced: [{ project: 2, funded: true }], budgets: [] } }, false],
  ])("when the question %j finds it, and the sheets and earlier answers follow", async (question, writes) => {
    const parts = await opened();
    const { session, chosen, text } = parts;
    nextSolve(parts, solution("stopped", RANKED, 8, 10), true);
    await session.solve();
    await session.analyse({ kind: "outcomes" });
    expect((await session.analyse(question, { writes })).status).toBe("done");
    const { analyses, unwritten, wasImproved } = session.state.result;
    expect(chosen()).toMatchObject({ portfolio: BEST, expectedUtility: 9, upperBound: 10 });
    expect([unwritten, wasImproved, analyses.outcomes.whole.expectedValue]).toEqual([[], true, 9]);
    const answer = analyses[question.kind];
    expect(answer.done).toBe(answer.total);
    expect(text("CapBud Summary")).toMatch(/Fund Mill and Shop.*1 better than ranking/);
    expect(text("CapBud Outcomes")).toMatch(/certain: 9/);
  });

  test("and what a stopped question had found is kept, set against the new answer", async () => {
    const parts = await opened();
    const { session, solver } = parts;
    nextSolve(parts, solution("stopped", RANKED, 8, 10), true);
    await session.solve({ compare: false });
    solver.alter = (reply) => {
      if (reply.kind !== "done") return reply;
      solver.alter = (later) => later;
      queueMicrotask(() => session.stop());
      return { ...reply, kind: "progress" };
    };
    await session.analyse({ kind: "alternatives", count: 3 });
    expect(solver.last.options.timeLimitSeconds).toBe(0);
    expect(session.state.result.analyses.alternatives.portfolios.map(({ moneyCost }) => moneyCost)).toEqual([0, 1, 2]);
  });

  test("but never one that breaks a limit", async () => {
    const { session, chosen } = await opened();
    await session.solve();
    await session.analyse(
      { kind: "whatIf", change: { forced: [], budgets: [{ budget: 0, limit: 20 }] } },
      { writes: false },
    );
    expect([session.state.result.analyses.whatIf.best.expectedUtility, chosen().portfolio]).toEqual([17, BEST]);
  });
});

test("a portfolio above the bound takes the proof away", async () => {
  const { session } = await opened();
  const { model } = await session.refresh();
  const found = withBestOf(model, solution("optimal", RANKED, 8, 8), [{ portfolio: BEST, expectedUtility: 9 }]);
  expect(found).toMatchObject({ status: "stopped", portfolio: BEST, upperBound: null, gap: null });
});

test.each([
  ["value", "stopped"],
  ["floor", "optimal"],
])("a better portfolio whose %s fresh trials dispute is not taken, and leaves the answer %s", async (doubt, status) => {
  const { model } = await (await opened()).session.refresh();
  const spy = jest.spyOn(trialCheck, "doubtAbout").mockReturnValue(doubt);
  const found = withBestOf(model, solution("optimal", RANKED, 8, 10), [{ portfolio: BEST, expectedUtility: 9 }]);
  spy.mockRestore();
  expect(found).toMatchObject({ status, portfolio: RANKED });
});

test("a later solve with nothing yet takes all from the earlier", () => {
  const earlier = solution("stopped", RANKED, 8, 10);
  expect(combined(earlier, solution("stopped", null, null, null))).toEqual({ ...earlier, gap: 0.2 });
});
