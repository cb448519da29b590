import { inputsHaveChanged } from "../../src/flow/state";
import { registerFunctions } from "../../src/functions/register";
import { openSession } from "./openSession";

const DONE = { status: "done", problems: [] };
const DECISIONS = "Plan!D2:D4";

/** The sheet funds Dam, for 10. Within a budget of 10, Mill and Port give 11. */
function solverSheet(sheet, budget) {
  const rows = [
    ["Project", "Cost", "NPV", "Fund"],
    ["Dam", 7, 10, 1],
    ["Mill", 5, 5, null],
    ["Port", 5, 6, 0],
    ["Total", { formula: "=SUMPRODUCT(B2:B4,D2:D4)" }, { formula: "=SUMPRODUCT(C2:C4,D2:D4)" }],
    ["Budget", budget],
  ];
  const cells = { adj: "$D$2:$D$4", opt: "$C$5", lhs1: "$B$5", rhs1: "$B$6", lhs2: "$D$2:$D$4" };
  const constants = { typ: 1, num: 2, rel1: 1, rel2: 5, rhs2: '"binary"' };
  const names = [
    ...Object.entries(cells).map(([name, address]) => [name, `${sheet}!${address}`]),
    ...Object.entries(constants),
  ].map(([name, formula]) => [`${sheet}!solver_${name}`, `=${formula}`]);
  return { sheets: { [sheet]: rows }, names: Object.fromEntries(names) };
}

async function solved() {
  const opened = await openSession(solverSheet("Plan", 10));
  expect(await opened.session.solve()).toEqual(DONE);
  return { ...opened, decisions: (address = DECISIONS) => opened.excel.values(address).map(([cell]) => cell ?? "") };
}

test("a solve leaves Solver's decisions alone, and they are written and put back on request", async () => {
  const { session, decisions } = await solved();
  expect(decisions()).toEqual([1, "", 0]);
  for (let click = 0; click < 2; click++) expect(await session.writeDecisions()).toEqual(DONE);
  expect([decisions(), session.state.undoSteps.length > 0]).toEqual([[0, 1, 1], true]);
  expect(inputsHaveChanged(session.state)).toBe(false);
  expect(await session.undo()).toEqual(DONE);
  expect([decisions(), session.state.undoSteps.length > 0]).toEqual([[1, "", 0], false]);
});

test("decisions are not written for a model that has changed", async () => {
  const { excel, session, decisions } = await solved();
  await excel.edit("Plan!B6", 7);
  expect((await session.writeDecisions()).status).toBe("failed");
  expect(decisions()).toEqual([1, "", 0]);
});

test("an undo never loses an edit", async () => {
  const { excel, session, decisions } = await solved();
  await session.writeDecisions();
  await excel.edit("Plan!D3", 0);
  expect((await session.undo()).problems[0].message).toMatch(/have changed since/);
  expect(decisions()).toEqual([0, 0, 1]);
});

test("of two Solver models, the one in front is solved, and stays so while a result sheet is in front", async () => {
  const [plan, lean] = [solverSheet("Plan", 10), solverSheet("Lean", 7)];
  const { workbook, session } = await openSession({
    sheets: { ...plan.sheets, ...lean.sheets },
    names: { ...plan.names, ...lean.names },
    active: "Lean",
  });
  const best = async () => [await session.solve(), session.state.result.solution.expectedUtility];
  expect(await best()).toEqual([DONE, 10]);
  await session.refresh();
  expect(inputsHaveChanged(session.state)).toBe(false);
  expect(await best()).toEqual([DONE, 10]);
  await workbook.select({ sheet: "Plan", row: 0, column: 0, rowCount: 1, columnCount: 1 });
  expect(await best()).toEqual([DONE, 11]);
});

test("a found column of choices is compared with, and is written only on request", async () => {
  const rows = [
    ["Project", "Cost", "NPV", "Selected"],
    ["Dam", 7, 10, 1],
    ["Mill", 5, 5, 0],
    ["Port", 5, 6, 0],
    [],
    ["Budget", 10],
  ];
  const { excel, session } = await openSession({ sheets: { Plan: rows } });
  const before = excel.rows("Plan");
  expect(await session.solve()).toEqual(DONE);
  expect(excel.rows("Plan")).toEqual(before);
  expect(session.state.result.analyses.comparison.baselines).toContainEqual(
    expect.objectContaining({ kind: "sheet", gain: 1 }),
  );
  expect(await session.writeDecisions()).toEqual(DONE);
  expect(excel.values(DECISIONS).flat()).toEqual([0, 1, 1]);
});

describe.each([
  [
    [true, false, false],
    [false, true, true],
  ],
  [
    [false, false, null],
    [false, true, true],
  ],
  [
    ["Yes", "No", "No"],
    ["No", "Yes", "Yes"],
  ],
  [
    ["NO", null, "NO"],
    ["NO", "YES", "YES"],
  ],
  [
    ["ja", "nein", "nein"],
    ["nein", "ja", "ja"],
  ],
  [
    ["Oui", null, null],
    [null, "Oui", "Oui"],
  ],
  [
    ["y", null, null],
    [null, "y", "y"],
  ],
  [
    ["X", null, null],
    [null, "X", "X"],
  ],
  [
    ["☐", "☐", "☐"],
    ["☐", "☑", "☑"],
  ],
  [
    [1, null, null],
    [0, 1, 1],
  ],
  [
    [1, 0, true],
    [0, 1, 1],
  ],
])("marks held as %j", (held, written) => {
  // prettier-ignore
  const rows = [["Dam", 7, 10], ["Mill", 5, 5], ["Port", 5, 6]].map((row, i) => [...row, held[i]]); // prettier-ignore
  const sheets = { Plan: [["Project", "Cost", "NPV", "Selected"], ...rows, [], ["Budget", 10]] };

  test("are written and put back in kind", async () => {
    const { excel, session } = await openSession({ sheets });
    await session.solve();
    for (let click = 0; click < 2; click++) expect(await session.writeDecisions()).toEqual(DONE);
    expect(excel.values(DECISIONS).flat()).toEqual(written);
    expect(await session.undo()).toEqual(DONE);
    expect(excel.values(DECISIONS).flat()).toEqual(held);
  });

  test("are written in kind by a solve, and the functions read them", async () => {
    const { excel, session } = await openSession({ sheets, names: { CapBud_Selection: "=Plan!$D$2:$D$4" } });
    registerFunctions();
    await session.solve();
    expect(excel.values(DECISIONS).flat()).toEqual(written);
    expect(await excel.callFunction("CAPBUD.EU", DECISIONS)).toBe(11);
    await excel.calculated();
  });
});

test("a Solver model that draws on RAND is asked about, written back, and goes out of date only by an edit", async () => {
  const spec = solverSheet("Plan", { formula: "=10+RAND()" });
  const { excel, session } = await openSession(spec);
  expect((await session.solve()).status).toBe("invalid");
  await session.choose(session.state.reading.questions[0].answers[0].choices);
  await session.solve();
  expect(session.state.result.redraws.address).toBe("Plan!B6");
  expect(await session.writeDecisions()).toEqual(DONE);
  expect([excel.values(DECISIONS).flat(), inputsHaveChanged(session.state)]).toEqual([[0, 1, 1], false]);
  await excel.edit("Plan!C3", 4);
  await session.refresh();
  expect(inputsHaveChanged(session.state)).toBe(true);
});
