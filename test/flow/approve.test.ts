import { approve, undoLast, withdrawApproval } from "../../src/flow/approve";
import { solveWithNumber } from "../../src/flow/setUp";
import { inputsHaveChanged } from "../../src/flow/state";
import { planChanges } from "../../src/model/replan";
import { rowsOf } from "../reading/tables/sheets";
import { openSession } from "./openSession";
import { BUDGET, PROJECTS, TABLE, bestOf, named, withBudget, withSolverModel } from "./projectTable";

const DONE = { status: "done", problems: [] };
const best = bestOf();
const turned = (rows) => rows[0].map((_, c) => rows.map((row) => row[c]));
const withColumn = (header, cell) => ({
  sheets: { Plan: [...TABLE.map((row, k) => [...row, k === 0 ? header : cell(k - 1)]), [], ["Budget", BUDGET]] },
});
const approvedNames = ({ state: { reading } }) =>
  reading.model.projects.filter((_, i) => reading.model.approved?.isApproved[i]);
const filled = (excel) =>
  excel.rows("Plan").flatMap((row, r) => row.flatMap((cell, c) => (cell === null ? [] : [[r, c, cell]])));

async function solved(spec) {
  const opened = await openSession(spec);
  expect(await opened.session.solve()).toEqual(DONE);
  return opened;
}

function changesIn({ state: { result } }) {
  const changes = planChanges(result.model, result.solution.portfolio);
  const names = (kind) => changes[kind].map((i) => result.model.projects[i]).sort();
  return { stopped: names("stopped"), added: names("added"), moved: names("moved") };
}

const besideNote = TABLE.map((row, k) => (k === 1 ? [...row, null, "Budget", BUDGET] : row));
const withTotals = [TABLE[0], ["North"], ...TABLE.slice(1, 5), ["South"], ...TABLE.slice(5), [], ["Budget", BUDGET]];

test.each([
  ["a table that was found", withBudget, "D1:D9"],
  ["a table with names", named, "D1:D9"],
  ["a Solver model", withSolverModel, "E1:E9"],
  ["a table with headings", { sheets: { Plan: withTotals } }, "D1:D11"],
  ["a table with its budget beside it", { sheets: { Plan: besideNote } }, "H1:H9"],
  ["a table that runs across", { sheets: { Plan: [...turned(TABLE), [], [], ["Budget", BUDGET]] } }, "A4:I4"],
])("%s gets a column, keeps its answer without a search, and Undo does too", async (_, spec, room) => {
  const { excel, workbook, session, solver } = await solved(spec);
  const [before, { solution }] = [filled(excel), session.state.result];
  expect(await approve(session, workbook)).toEqual(DONE);
  const marks = PROJECTS.map(({ name }) => (best.names.includes(name) ? "Yes" : "No"));
  expect(excel.values(`Plan!${room}`).flat().filter(Boolean)).toEqual(["Approved", ...marks]);
  expect(approvedNames(session)).toEqual(best.names);
  const holds = () => [
    session.state.result.solution === solution,
    inputsHaveChanged(session.state),
    session.state.result.unwritten,
  ];
  expect(holds()).toEqual([true, false, []]);

  expect(await undoLast(session)).toEqual(DONE);
  expect([filled(excel), session.state.result.model.approved]).toEqual([before, undefined]);
  expect(holds()).toEqual([true, false, []]);
  expect(solver.jobs.filter((job) => job === "solve")).toHaveLength(1);
});

test("a later solve is set against it, after sorting too, and the column is then written over in its own marks", async () => {
  const { excel, workbook, session } = await solved(withColumn("Approved", (i) => (i < 2 ? "x" : null)));
  await approve(session, workbook);
  expect(excel.values("Plan!D2:E9")).toEqual(best.marks.map(([mark]) => [mark ? "x" : null, null]));
  await excel.edit("Plan!A2", excel.values("Plan!A2:D9").reverse());
  await excel.edit("Plan!B11", 2000);
  await session.solve();
  const cut = bestOf({ budget: 2000 }).names;
  const only = (these, others) => these.filter((name) => !others.includes(name)).sort();
  expect(changesIn(session)).toEqual({ stopped: only(best.names, cut), added: only(cut, best.names), moved: [] });
});

const TIMED = rowsOf(`
  Project|Cost 2027|Cost 2028|NPV|Longest delay
  Dam|600|0|2000|0
  Mill|700|0|1100|1
  Port|900|0|100|1
  Budget|1000|800

  Discount rate|0.1`);

test("where starts can move, they are approved, and agree with marks that are there", async () => {
  const Plan = TIMED.map((row, k) => (k < 4 ? [...row, ["Approved", "No", "No", "Yes"][k]] : row));
  const { excel, workbook, session } = await solved({ sheets: { Plan } });
  expect(await approve(session, workbook)).toEqual(DONE);
  expect(excel.values("Plan!F1:G4")).toEqual([
    ["Approved", "Approved start"],
    ["Yes", 2027],
    ["Yes", 2028],
    ["No", null],
  ]);
  await excel.edit("Plan!B5", 1300);
  await session.solve();
  expect(changesIn(session).moved).toEqual(["Mill"]);
  await approve(session, workbook);
  expect(excel.values("Plan!G2:H3")).toEqual([
    [2027, null],
    [2027, null],
  ]);
});

test("a column of statuses that gave the approved plan is left as it is", async () => {
  const { excel, workbook, session } = await openSession(
    withColumn("Stage", (i) => ["Signed", "Idea", "Draft"][i % 3]),
  );
  await session.choose({ set: { Approved: "Stage=Signed" } });
  await session.solve();
  const stages = excel.values("Plan!D1:D9");
  expect(await approve(session, workbook)).toEqual(DONE);
  expect([excel.values("Plan!D1:D9"), approvedNames(session), inputsHaveChanged(session.state)]).toEqual([
    stages,
    best.names,
    false,
  ]);
});

test("nothing is written over formulas, or for inputs that have changed", async () => {
  const { excel, workbook, session } = await solved(withColumn("Approved", (i) => ({ formula: `=${i % 2}+0` })));
  const before = excel.snapshot();
  expect(await approve(session, workbook)).toMatchObject({
    status: "failed",
    problems: [{ message: expect.stringMatching(/formula/) }],
  });
  expect(excel.snapshot()).toEqual(before);
  await excel.edit("Plan!B11", 2000);
  expect((await approve(session, workbook)).problems[0].message).toMatch(/inputs have changed.*nothing was approved/);
});

test("a limit on changes then counts from the new plan, so the old proof is not kept", async () => {
  const { workbook, session } = await solved(withColumn("Approved", () => "No"));
  await solveWithNumber(
    session,
    workbook,
    session.state.reading.inputs.find(({ name }) => name === "MostChanges"),
    1,
  );
  expect(changesIn(session).added).toEqual(["Export venture"]);
  expect(await approve(session, workbook)).toEqual(DONE);
  expect([approvedNames(session), changesIn(session).added]).toEqual([["Export venture"], ["New depot"]]);
  expect([session.state.result.solution.status, inputsHaveChanged(session.state)]).toEqual(["optimal", false]);
});

describe("without cells to write in", () => {
  test("it is kept by name, through sorting, forgetting answers and reopening, and says what has gone", async () => {
    const { excel, session, reopen } = await solved(withBudget);
    const before = filled(excel);
    expect(await approve(session, null)).toEqual(DONE);
    expect([filled(excel), inputsHaveChanged(session.state)]).toEqual([before, false]);
    await session.forgetChoices();
    await excel.edit(
      "Plan!A2",
      TABLE.slice(1)
        .map(([name, ...rest]) => [name === best.names[0] ? "Renamed" : name, ...rest])
        .reverse(),
    );
    const later = reopen();
    const { warnings } = await later.refresh();
    expect(approvedNames(later)).toEqual(best.names.slice(1).reverse());
    expect(warnings).toEqual([{ message: expect.stringContaining(`"${best.names[0]}"`), address: null }]);
  });

  test("starts go by their periods' labels, in a plan that has been rolled on", async () => {
    const { excel, session } = await solved({ sheets: { Plan: TIMED } });
    await approve(session, null);
    expect(session.state.reading.model.approved.starts.slice(0, 2)).toEqual([0, 1]);
    await excel.edit("Plan!B1", [["Cost 2028", "Cost 2029"]]);
    expect((await session.refresh()).model.approved.starts.slice(0, 2)).toEqual([0, 0]);
  });

  test("it outranks the sheet's own column until that changes, and can be withdrawn and brought back", async () => {
    const { excel, session } = await solved(withColumn("Approved", (i) => (i === 7 ? "Yes" : "No")));
    await approve(session, null);
    await withdrawApproval(session);
    expect(approvedNames(session)).toEqual(["Head office refit"]);
    await undoLast(session);
    expect([approvedNames(session), inputsHaveChanged(session.state)]).toEqual([best.names, false]);
    await excel.edit("Plan!D2", "Yes");
    expect((await session.refresh()).warnings[0].message).toMatch(/own approved plan has changed/);
    expect(approvedNames(session)).toEqual(["New depot", "Head office refit"]);
  });
});
