import { addEstimates } from "../../src/flow/addEstimates";
import { keepChange } from "../../src/flow/keepChange";
import { WITHOUT_NAMES } from "../../src/flow/readPlan";
import { addTemplate, solveWithNumber } from "../../src/flow/setUp";
import { inputsHaveChanged } from "../../src/flow/state";
import { registerFunctions } from "../../src/functions/register";
import { exampleSheets } from "../../src/templates/example";
import { paperExampleSheets } from "../../src/templates/paperExample";
import { openSession } from "./openSession";

const DONE = { status: "done", problems: [] };
// prettier-ignore
const TABLE = [["Project", "Cost", "NPV"], ["Dam", 7, 10], ["Mill", 5, 5], ["Port", 5, 6]];
// prettier-ignore
const OTHER = [["Project", "Cost", "NPV"], ["Road", 4, 9], ["Rail", 6, 7], ["Canal", 3, 1]];
const withBudget = (table, budget) => [...table, [], ["Budget", budget]];
const NAMES = {
  CapBud_Projects: "=Plan!$A$2:$A$4",
  CapBud_Outlays: "=Plan!$B$2:$B$4",
  CapBud_NPV: "=Plan!$C$2:$C$4",
  CapBud_Budgets: "=Plan!$B$6",
};
const TWO = { sheets: { Plan: withBudget(TABLE, 10), Roads: withBudget(OTHER, 7) } };

async function open(spec) {
  const opened = await openSession(spec);
  const { excel } = opened;
  registerFunctions();
  const show = (sheet) => excel.select(`'${sheet}'!A1`);
  /** What is funded, or else what stands in the way. */
  async function solve(sheet?, session = opened.session) {
    if (sheet) show(sheet);
    const { status, problems } = await session.solve({ compare: false });
    await excel.calculated();
    if (status !== "done") return problems.map(({ message }) => message).join(" ");
    const { model, solution } = session.state.result;
    return model.projects.filter((_, i) => solution.portfolio[i]);
  }
  async function isOutdated(sheet = "CapBud Result") {
    await excel.calculated();
    await excel.recalculate();
    return opened.text(sheet).includes("Out of date");
  }
  return { ...opened, show, solve, isOutdated };
}

describe("what a sheet gains after a solve", () => {
  test("a further year and its budget are read", async () => {
    const rows = withBudget([["Project", "Cost 2027", "NPV"], ...TABLE.slice(1)], 10);
    const { excel, solve, isOutdated } = await open({ sheets: { Plan: rows } });
    expect(await solve()).toEqual(["Mill", "Port"]);
    await excel.insertColumns("Plan", "C");
    await excel.edit("Plan!C1", [["Cost 2028"], [1], [6], [5], [null], [5]]);
    expect([await isOutdated(), await solve()]).toEqual([true, ["Dam"]]);
  });

  test.each([
    ["a Budget row", "Plan!A6", [["Budget", 7]], /Budget/],
    ["a second year", "Plan!D1", [["Cost 2028"], [1], [6], [5]], /2028|period/],
  ])("%s beside a typed budget is asked about", async (_, at, cells, asked) => {
    const { excel, session, solve, isOutdated, reopen } = await open({ sheets: { Plan: TABLE } });
    await session.choose({ set: { Budgets: "10" } });
    await solve();
    await excel.edit(at, cells);
    expect([await isOutdated(), await solve(), await solve("Plan", reopen())]).toEqual([
      true,
      expect.stringMatching(asked),
      expect.stringMatching(asked),
    ]);
    await session.choose({ set: { RiskTolerance: "" } });
    expect(await solve()).toMatch(asked);
  });

  test.each([
    ["a Mandatory column", [["Mandatory"], ["x"]]],
    ["a staff limit", [["Staff"], [1], [5], [5], [null], [6]]],
  ])("%s is applied", async (_, column) => {
    const { excel, solve, isOutdated } = await open({ sheets: { Plan: [...TABLE, [], ["Limit", 10]] } });
    expect(await solve()).toEqual(["Mill", "Port"]);
    await excel.edit("Plan!D1", column);
    expect([await isOutdated(), await solve()]).toEqual([true, ["Dam"]]);
  });

  test("what a typed budget overrides is not asked about again", async () => {
    const { session, solve, reopen } = await open({ sheets: { Plan: withBudget(TABLE, 7) } });
    await session.choose({ set: { Budgets: "10" } });
    expect(await solve("Plan", reopen())).toEqual(["Mill", "Port"]);
    await session.forgetChoices();
    expect(await solve("Plan", reopen())).toEqual(["Dam"]);
  });

  test("a project typed over the Budget row is no budget, and a list far below is not funded", async () => {
    const { excel, solve } = await open({ sheets: { Plan: [...TABLE, ["Budget", 10]] } });
    await solve();
    await excel.edit("Plan!A40", OTHER);
    expect(await solve()).toMatch(/list/);
    await excel.deleteRows("Plan", 40, 4);
    await excel.edit("Plan!A5", [["Quay", 12, 3]]);
    expect(await solve()).toMatch(/budget/i);
  });

  test("an answer that is a range moves with its cells, and is asked about once they are gone", async () => {
    const { excel, session, solve, reopen } = await open({ sheets: { Plan: TABLE, Pots: [[7], [10]] } });
    await session.choose({ set: { Budgets: "Pots!A2" } });
    await excel.insertRows("Pots", 1);
    await excel.renameSheet("Pots", "Our pots");
    expect(await solve("Our pots", reopen())).toEqual(["Mill", "Port"]);
    await excel.deleteRows("Our pots", 3);
    expect(await solve("Plan")).toMatch(/#REF!/);
  });
});

describe("two plans", () => {
  test("each has its own answers, settings, results and functions", async () => {
    const { excel, session, solve, show, isOutdated, reopen, text } = await open(TWO);
    await session.choose({ set: { Budgets: "12" } });
    await session.setOptions({ ...session.state.options, gap: 0.01 });
    expect([await solve(), await solve("Roads")]).toEqual([
      ["Dam", "Port"],
      ["Road", "Canal"],
    ]);
    expect(session.state).toMatchObject({ plan: { sheet: "Roads" }, options: { gap: 1e-6 }, previous: null });
    expect([text("CapBud Result"), text("CapBud Result 2")]).toEqual([
      expect.stringMatching(/Dam/),
      expect.stringMatching(/Canal/),
    ]);
    await excel.edit("Roads!E1", { formula: "=CAPBUD.EU(F1:F3)" });
    await excel.edit("Roads!F1", "x");
    expect(excel.cell("Roads!E1").value).toBe(9);
    await excel.edit("Roads!E1", [[null, null]]);

    await excel.edit("Roads!B6", 10);
    expect([await isOutdated(), await isOutdated("CapBud Result 2")]).toEqual([false, true]);
    const later = reopen();
    show("CapBud Summary");
    await later.refresh();
    expect([later.state.plan.sheet, later.state.options.gap, inputsHaveChanged(later.state)]).toEqual([
      "Plan",
      0.01,
      false,
    ]);
    expect(await solve("CapBud Cuts 2", later)).toEqual(["Road", "Rail"]);
    await later.analyse({ kind: "flips" });
    expect(excel.sheetNames().slice(10)).toEqual(["CapBud Flips 2"]);
  });

  test.each([
    ["found", {}],
    ["named", NAMES],
  ])("a %s plan can be copied, renamed and deleted", async (_, names) => {
    const { excel, session, solve, isOutdated } = await open({ sheets: { Plan: withBudget(TABLE, 12) }, names });
    await session.choose({ roles: [{ what: "Port", role: "never" }] });
    expect(await solve()).toEqual(["Dam", "Mill"]);
    await excel.copySheet("Plan");
    expect(await isOutdated()).toBe(false);
    await excel.edit("Plan!B6", 7);
    expect([await isOutdated(), await solve()]).toEqual([true, ["Dam", "Mill"]]);
    await excel.renameSheet("Plan", "Lean");
    expect([await solve("Lean"), await isOutdated(), await isOutdated("CapBud Result 2")]).toEqual([
      ["Dam"],
      false,
      false,
    ]);
    await excel.deleteSheet("Lean");
    expect([await isOutdated(), await solve("CapBud Result")]).toEqual([true, ["Dam", "Mill"]]);
    expect(excel.sheetNames()).toHaveLength(9);
  });

  test("another plan's budget is only offered, and with its sheet's name", async () => {
    const { session, solve } = await open({ sheets: { Plan: withBudget(TABLE, 10), Roads: OTHER } });
    expect(await solve("Roads")).toMatch(/What is the budget/);
    expect(session.state.reading.questions[0].answers.map(({ label }) => label)).toEqual(["Plan!Budget"]);
  });

  test("a table whose headers are unknown is not passed over for the plan beside it", async () => {
    const unknown = [["Wat", "Hoeveel", "Waarde"], ...OTHER.slice(1)];
    const { session, solve } = await open({ sheets: { Plan: withBudget(TABLE, 10), Wegen: unknown } });
    await solve();
    expect([await solve("Wegen"), session.state.plan.sheet]).toEqual([expect.stringMatching(/column/), "Wegen"]);
  });

  test("from a sheet of inputs, the plan that draws on it is solved", async () => {
    const Roads = withBudget(OTHER, { formula: "=Prices!B1" });
    const { solve } = await open({ sheets: { Plan: withBudget(TABLE, 10), Roads, Prices: [["Grant", 10]] } });
    await solve("Roads");
    await solve("Plan");
    expect(await solve("Prices")).toEqual(["Road", "Rail"]);
  });

  test("a plan that is picked holds until another sheet comes to the front", async () => {
    const { session, solve } = await open(TWO);
    await session.choose({ sheet: "Roads" });
    expect([await solve(), await solve("Plan")]).toEqual([
      ["Road", "Canal"],
      ["Mill", "Port"],
    ]);
  });

  test.each([[exampleSheets], [paperExampleSheets]])("an example comes and goes", async (template) => {
    const { excel, workbook, session, solve } = await open({ sheets: { Plan: [] } });
    const insert = () => session.edit(() => addTemplate(workbook, template));
    await insert();
    const added = excel.sheetNames().slice(1);
    await excel.edit(
      "Plan!A1",
      withBudget(TABLE, 10).map((row) => [...row, null, null, null].slice(0, 3)),
    );
    expect(await solve("Plan")).toEqual(["Mill", "Port"]);
    for (const sheet of added) await excel.deleteSheet(sheet);
    expect([await solve("Plan"), await insert()]).toEqual([["Mill", "Port"], DONE]);
  });

  test("an action is for the plan that is shown, whichever sheet has come to the front", async () => {
    const { excel, workbook, session, solve, show } = await open(TWO);
    await solve("Plan");
    show("Roads");
    await keepChange(session, workbook, { budgets: [], forced: [{ project: 0, funded: true }] });
    show("Roads");
    await addEstimates(session, workbook);
    expect([excel.values("Plan!D1:E1"), excel.rows("Roads")[0]]).toEqual([[["NPV low", "NPV high"]], OTHER[0]]);
    expect([await solve("Plan"), await solve("Roads"), session.state.undoSteps]).toEqual([
      ["Dam"],
      ["Road", "Canal"],
      [],
    ]);
  });

  test("a rule that is kept for a copy leaves the original's rules alone", async () => {
    const sheets = { Plan: withBudget(TABLE, 12), Rules: [["exclude", null, "Mill"]] };
    const { excel, workbook, session, solve } = await open({
      sheets,
      names: { ...NAMES, CapBud_Rules: "=Rules!$A$1:$C$5" },
    });
    await excel.copySheet("Plan");
    await excel.copySheet("Rules");
    expect(await solve("Plan (2)")).toMatch(/share/);
    await session.choose(session.state.reading.questions[0].answers[0].choices);
    await solve();
    await keepChange(session, workbook, { budgets: [], forced: [{ project: 0, funded: false }] });
    expect([await solve("Plan (2)"), await solve("Plan")]).toEqual([["Port"], ["Dam", "Port"]]);
  });
});

test("a budget is found in a ledger on another sheet, whose other figures are not looked at", async () => {
  const amounts = (k) => Array.from({ length: 10 }, (_, c) => 17.5 + ((k * 31 + c * 7) % 90));
  const lines = Array.from({ length: 80 }, (_, k) => [`Invoice ${k}`, ...amounts(k)]);
  const Ledger = [["Item", ...amounts(0).map((_, c) => `Field ${c}`)], ...lines.with(79, ["Capital budget", 10])];
  const { solve } = await open({ sheets: { Plan: TABLE, Ledger } });
  expect(await solve()).toEqual(["Mill", "Port"]);
});

describe("what a sheet keeps", () => {
  const long = { set: { Budgets: "10" }, roles: [{ what: `"${"é😀\n".repeat(200)}"`, role: "unused" }] };

  test("is whole after a save that fails at any point", async () => {
    const { excel, session, reopen } = await open({ sheets: { Plan: TABLE } });
    await session.choose(long);
    const budgets = [];
    for (const after of [0, 3, 99]) {
      excel.failAt({ member: "Add", after });
      const { problems } = await session.choose({ set: { Budgets: String(20 + after) } });
      excel.mend();
      const later = reopen();
      budgets.push([
        problems.length,
        session.state.reading.model.budgets[0].limit,
        (await later.refresh()).model.budgets[0].limit,
      ]);
      expect(later.state.choices.roles).toEqual(long.roles);
    }
    expect(budgets).toEqual([
      [1, 20, 10],
      [1, 23, 10],
      [0, 119, 119],
    ]);
    expect(Object.values(excel.names()).filter(({ length }) => length > 255)).toEqual([]);
  });

  test.each([
    ['="{""version"":2}"', /newer version/],
    ['="{oops"', /damaged/],
  ])("as %s is asked about, and left until then", async (formula, cause) => {
    const names = { "Plan!CapBudPlan_1_0": formula };
    const { excel, session, solve } = await open({ sheets: { Plan: withBudget(TABLE, 10) }, names });
    expect(await solve()).toMatch(cause);
    await session.setOptions({ ...session.state.options, gap: 0.1 });
    expect(excel.names()).toEqual(names);
    await session.choose(session.state.reading.questions[0].answers[0].choices);
    expect(await solve()).toEqual(["Mill", "Port"]);
  });

  test("names can be set aside without being deleted", async () => {
    const names = { ...NAMES, CapBud_Mandatory: "=Marks!$A$1:$A$3" };
    const { session, solve } = await open({ sheets: { Plan: withBudget(TABLE, 10), Marks: [[1], [0], [0]] }, names });
    await session.choose(WITHOUT_NAMES);
    expect(await solve()).toEqual(["Mill", "Port"]);
    await session.forgetChoices();
    expect(await solve()).toEqual(["Dam"]);
  });
});

describe("undo", () => {
  test("follows a sort, an insertion and a renaming, and spans several solves", async () => {
    const rows = withBudget(
      TABLE.map((row, r) => [...row, ["Selected", "x", null, null][r]]),
      10,
    );
    const names = { ...NAMES, CapBud_Selection: "=Plan!$D$2:$D$4" };
    const { excel, session, solve } = await open({ sheets: { Plan: rows }, names });
    await solve();
    await excel.edit("Plan!B6", 12);
    await solve();
    await excel.sortRows("Plan!A2:D4", "C");
    await excel.insertRows("Plan", 1, 2);
    await excel.insertColumns("Plan", "B");
    await excel.renameSheet("Plan", "New");
    expect(await session.undo()).toEqual(DONE);
    expect([excel.values("New!E4:E6").flat(), session.state.undoSteps]).toEqual([[null, null, "x"], []]);
  });

  test("takes back a tolerance, added columns, and a kept budget with its rule", async () => {
    const { excel, workbook, session, solve } = await open({
      sheets: { Plan: [...withBudget(TABLE, 10), ["Risk tolerance", 50]] },
    });
    const before = excel.rows("Plan");
    await solve();
    await keepChange(session, workbook, {
      budgets: [{ budget: 0, limit: 12 }],
      forced: [{ project: 1, funded: true }],
    });
    await addEstimates(session, workbook);
    await solveWithNumber(
      session,
      workbook,
      session.state.reading.inputs.find(({ name }) => name === "RiskTolerance"),
      9,
    );
    expect(session.state.undoSteps).toHaveLength(3);
    for (let step = 0; step < 3; step++) expect(await session.undo()).toEqual(DONE);
    expect([excel.rows("Plan"), excel.values("CapBud_Rules").flat().includes("Mill"), await solve("Plan")]).toEqual([
      before,
      false,
      ["Mill", "Port"],
    ]);
    expect(session.state.result.model.rules).toEqual([]);
  });
});

describe("notes on a result sheet", () => {
  const rowOf = (excel, sheet, label) => excel.rows(sheet).findIndex((row) => row.includes(label)) + 1;

  test.each([false, true])(
    "follow their project between the summary's lists (with references: %s)",
    async (hasRefs) => {
      const refs = ["Ref", "A-1", "A-2", "A-3"];
      const Plan = withBudget(TABLE, 10).map((row, k) => (hasRefs && refs[k] ? [...row, refs[k]] : row));
      const { excel, solve } = await open({ sheets: { Plan } });
      const sheet = "CapBud Summary";
      const lastBeside = (label) => excel.rows(sheet)[rowOf(excel, sheet, label) - 1].findLast(Boolean);
      const isFunded = (label) => rowOf(excel, sheet, label) < rowOf(excel, sheet, "Total");
      await solve();
      await excel.edit(`'${sheet}'!K${rowOf(excel, sheet, "Dam")}`, "Ask Finance");
      expect([isFunded("Dam"), rowOf(excel, sheet, "A-1") > 0]).toEqual([false, hasRefs]);
      await excel.edit("Plan!B6", 99);
      if (hasRefs) await excel.edit("Plan!D2:D3", [["A-2"], ["A-1"]]);
      for (const round of [1, 2]) {
        await solve();
        expect([round, isFunded("Dam"), lastBeside("Dam")]).toEqual([round, true, "Ask Finance"]);
      }
    },
  );

  test("stay beside their project, or go to the foot once it has gone", async () => {
    const sheet = "CapBud Result";
    const { excel, solve } = await open({ sheets: { Plan: withBudget(TABLE, 10) } });
    await solve();
    await excel.edit(`'${sheet}'!K${rowOf(excel, sheet, "Dam")}`, [["Yes", 42, { formula: "=1+1" }]]);
    await excel.edit(`'${sheet}'!K${rowOf(excel, sheet, "Mill")}`, "Ask Finance");
    await excel.edit(`'${sheet}'!A90`, "Agreed in March");
    await excel.insertRows(sheet, 3);
    await excel.edit("Plan!A3", "Kiln");
    await excel.edit("Plan!B6", 7);
    await solve();
    const filled = () =>
      excel.rows(sheet).map((row) => row.filter((cell) => cell !== null && cell !== "#BUSY!" && cell !== ""));
    for (const round of [1, 2]) {
      expect([round, filled()[rowOf(excel, sheet, "Dam") - 1].slice(-3)]).toEqual([round, ["Yes", 42, 2]]);
      expect(
        filled()
          .slice(90)
          .filter(({ length }) => length > 0),
      ).toEqual([["Agreed in March"], [expect.stringMatching(/Your notes/)], ["Mill", "Ask Finance"]]);
      await solve();
    }
  });

  test("nothing of an old result is taken for one", async () => {
    const { excel, solve } = await open({ sheets: { Plan: withBudget(TABLE, 10) } });
    await solve();
    await excel.edit("Plan!A1", OTHER);
    await solve();
    expect(JSON.stringify(excel.sheetNames().map((name) => excel.rows(name)))).not.toMatch(/Dam|Mill|Your notes/);
  });
});

describe("CAPBUD.EU beside a table with headings and subtotals", () => {
  // prettier-ignore
  const Plan = [["Project", "Cost", "NPV"], ["Water"], TABLE[1], TABLE[2], ["Subtotal", 12, 15], ["Roads"], OTHER[1], OTHER[2], ["Subtotal", 10, 16], ["Total", 22, 31]];
  const marks = [null, null, "x", null, null, null, null, "X", null, null];

  test.each([
    ["from the first project to the last", marks.slice(2, 8)],
    ["under the header, to the total", marks.slice(1)],
    ["with a header and counts", ["Pick", null, 1, 0, 1, null, 0, 1, 1, 2]],
    ["for the projects alone", ["x", null, null, "x"]],
  ])("takes marks %s, with no budget", async (_, cells) => {
    const { excel } = await open({ sheets: { Plan } });
    expect(
      await excel.callFunction(
        "CAPBUD.EU",
        cells.map((cell) => [cell]),
      ),
    ).toBe(17);
  });

  test("takes each row of a grid of portfolios under the table, and asks about a real list there", async () => {
    const grid = [["A", 1, 0, 0], ["B", 0, 1, 0], ["C", 1, 1, 0], ["D", 0, 1, 1]]; // prettier-ignore
    const { excel } = await open({ sheets: { Plan: [...withBudget(TABLE, 10), [], ...grid] }, names: NAMES });
    await excel.edit(
      "Plan!E8",
      [8, 9, 10, 11].map((row) => [{ formula: `=CAPBUD.EU(B${row}:D${row})` }]),
    );
    await excel.recalculate();
    expect(excel.values("Plan!E8:E11").flat()).toEqual([10, 5, 15, 11]);
    await excel.edit("Plan!B8", [[4, 9]]);
    expect(excel.cell("Plan!E11").value).toMatchObject({ message: expect.stringMatching(/projects\?/) });
  });

  test("refuses a column that could lie in two ways", async () => {
    const { excel } = await open({ sheets: { Plan } });
    const cells = [null, "x", null, null, null, null, null].map((cell) => [cell]);
    expect(await excel.callFunction("CAPBUD.EU", cells)).toMatchObject({
      message: expect.stringMatching(/first project/),
    });
  });
});

test("settings that are given during the first reading all reach the plan", async () => {
  const { session, reopen } = await open({ sheets: { Plan: withBudget(TABLE, 10) } });
  await Promise.all([session.setOptions({ gap: 0.01 }), session.refresh()]);
  await session.setOptions({ timeLimitSeconds: 5 });
  const later = reopen();
  await later.refresh();
  expect(later.state.options).toMatchObject({ gap: 0.01, timeLimitSeconds: 5 });
});
