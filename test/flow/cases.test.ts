import { removeCase, renameCase, saveCase } from "../../src/flow/cases";
import { fromKept, toKept, withPlanningOf } from "../../src/flow/planRecord";
import { currentComparison } from "../../src/flow/state";
import { openSession } from "./openSession";
import { BUDGET, PROJECTS, TABLE, bestOf, withBudget } from "./projectTable";

const DONE = { status: "done", problems: [] };
const CUT = { forced: [], budgets: [{ budget: 0, limit: 2000 }] };
const REFIT = { forced: [{ project: 7, funded: true }], budgets: [] };
const hasRefit = (names) => names.includes("Head office refit");
const namesOf = (session) => session.state.cases.map(({ name }) => name);

async function withCases(spec = withBudget) {
  const opened = await openSession(spec);
  const { session } = opened;
  await session.solve();
  for (const [name, change] of Object.entries({ Cut: CUT, Refit: REFIT })) {
    await session.analyse({ kind: "whatIf", change }, { writes: false });
    expect(await saveCase(session, name)).toEqual(DONE);
  }
  return opened;
}

async function compared(session) {
  await session.solve();
  expect(await session.compare()).toEqual(DONE);
  return currentComparison(session.state).map(({ name, solution, problems }) => [
    name,
    solution?.expectedUtility ?? problems[0].message,
  ]);
}

test("cases outlast reopening, sorting, edits, settings and forgetting answers, and are solved on today's figures", async () => {
  const { excel, session, reopen } = await withCases();
  await session.setOptions({ gap: 0 });
  await session.choose({ set: { Budgets: String(BUDGET) } });
  await session.forgetChoices();
  const projects = PROJECTS.map((project, i) => ({ ...project, npv: project.npv + 40 * i })).reverse();
  await excel.edit(
    "Plan!A2",
    projects.map(({ name, cost, npv }) => [name, cost, npv]),
  );
  expect(await compared(reopen())).toEqual([
    ["Plan", bestOf({ projects }).npv],
    ["Cut", bestOf({ projects, budget: 2000 }).npv],
    ["Refit", bestOf({ projects, allows: hasRefit }).npv],
  ]);
});

test("the sheet has the totals and each project's decision in each case, and is blanked by the next solve", async () => {
  const { excel, session } = await withCases();
  await compared(session);
  const row = (label) =>
    excel
      .rows("CapBud Cases")
      .find(([first]) => first === label)
      .filter((cell) => cell !== null);
  const answers = [bestOf(), bestOf({ budget: 2000 }), bestOf({ allows: hasRefit })];
  const [{ npv }, cut] = answers;
  expect(row("B. Cut")).toEqual(["B. Cut", cut.npv, cut.npv - npv, cut.cost, cut.names.length, "Proved best"]);
  for (const { name } of PROJECTS)
    expect(row(name)).toEqual([name, ...answers.map(({ names }) => (names.includes(name) ? "In" : "Out"))]);
  await excel.edit("Plan!B11", 900);
  await session.solve();
  expect([excel.rows("CapBud Cases").flat().includes("B. Cut"), currentComparison(session.state)]).toEqual([
    false,
    null,
  ]);
});

test("a case whose project has gone says so, and is not solved in part", async () => {
  const { excel, session, text } = await withCases();
  await excel.edit("Plan!A9", "Canteen");
  expect((await compared(session))[2]).toEqual([
    "Refit",
    'The plan no longer has the project "Head office refit", so this case does not apply.',
  ]);
  expect(text("CapBud Cases")).toMatch(/No longer applies/);
});

test("the workbook's other plans are compared, answered or not, and a sheet of notes is no plan", async () => {
  const sheets = { ...withBudget.sheets, Lean: [...TABLE, [], ["Budget", 1000]], Open: TABLE, Notes: [["Ask Sam"]] };
  const { session } = await withCases({ sheets });
  expect(await compared(session)).toEqual([
    ["Plan", bestOf().npv],
    ["Plan: Cut", bestOf({ budget: 2000 }).npv],
    ["Plan: Refit", bestOf({ allows: hasRefit }).npv],
    ["Lean", bestOf({ budget: 1000 }).npv],
    ["Open", expect.stringMatching(/budget/i)],
  ]);
});

test("Stop leaves the rest unsolved, and none of them is called proved", async () => {
  const { session, solver, text } = await withCases();
  solver.alter = () => null;
  solver.meanwhile = () => void setTimeout(() => session.stop());
  await session.compare();
  expect(currentComparison(session.state).map(({ solution }) => solution?.status)).toEqual([
    "optimal",
    undefined,
    undefined,
  ]);
  expect(text("CapBud Cases")).toMatch(/2 of the 3 have no proved answer/);
});

test("a case is renamed, replaced and removed, never by a clash of names, and Undo brings back what was lost", async () => {
  const { session } = await withCases();
  const before = session.state.cases;
  await compared(session);
  expect((await renameCase(session, "Cut", "refit")).problems[0].message).toMatch(/called "Refit" already/);
  await renameCase(session, "Cut", " May cut ");
  expect([namesOf(session), currentComparison(session.state)]).toEqual([["May cut", "Refit"], null]);
  await removeCase(session, "Refit");
  await session.analyse({ kind: "whatIf", change: REFIT }, { writes: false });
  await saveCase(session, "May cut");
  expect(session.state.cases).toEqual([{ ...before[1], name: "May cut" }]);
  await session.undo();
  await session.undo();
  expect(session.state.cases).toEqual([{ ...before[0], name: "May cut" }, before[1]]);
});

describe("what is kept", () => {
  const sheets = { all: ["Plan"], home: "Plan" };
  const saved = (name, limit) => ({ name, forced: [], budgets: [["Budget", limit]] });

  test("damaged cases are asked about, and never half read", () => {
    const text = JSON.stringify({ version: 1, set: [], roles: [], cases: [saved("Cut", "lots")] });
    expect(fromKept({ text, cells: [] }).fault).toBe("damaged");
  });

  test("a file's new answers do not cost the cases and the approval of the page", () => {
    const approval = { projects: [["Dam"]], over: "" };
    const file = toKept({ answers: { set: { Budgets: "9" } }, cases: [saved("Cut", 1)] }, sheets);
    const page = toKept({ answers: {}, cases: [saved("Cut", 2), saved("Rise", 3)], approval }, sheets);
    expect(fromKept(withPlanningOf(file, page, sheets))).toMatchObject({
      answers: { set: { Budgets: "9" } },
      cases: [saved("Cut", 1), saved("Rise", 3)],
      approval,
    });
  });
});
