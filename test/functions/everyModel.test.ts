import { registerFunctions } from "../../src/functions/register";
import { openSession } from "../flow/openSession";

const near = (number: number, digits = 9) => expect.closeTo(number, digits);
const Plan = [
  ["Project", "Cost", "NPV"],
  ["Dam", 6, 9],
  ["Mill", 4, 5],
  ["Port", 3, 3],
];
const marks = [[1, 0, 1]];

async function open(spec) {
  const opened = await openSession(spec);
  registerFunctions();
  const call = (name, selection: unknown = marks) => opened.excel.callFunction(`CAPBUD.${name}`, selection);
  const isOutdated = async () => {
    await opened.excel.calculated();
    await opened.excel.recalculate();
    return opened.text("CapBud Result").includes("Out of date");
  };
  return { ...opened, call, isOutdated };
}

/** The table above with more columns, each named after its header, and with constants. */
function named(columns = {}, constants = {}) {
  const extra = Object.entries(columns);
  const rows = Plan.map((row, r) => [...row, ...extra.map(([header, cells]) => (r ? cells[r - 1] : header))]);
  const inputs = ["Projects", "Outlays", "NPV", ...Object.keys(columns)];
  const ranges = inputs.map((input, c) => [`CapBud_${input}`, `=Plan!$${"ABCDEF"[c]}$2:$${"ABCDEF"[c]}$4`]);
  const numbers = Object.entries({ PeriodBudget: 9, ...constants }).map(([input, value]) => [
    `CapBud_${input}`,
    `=${value}`,
  ]);
  return { sheets: { Plan: rows }, names: Object.fromEntries([...ranges, ...numbers]) };
}

test("without risk, every value is the NPV", async () => {
  const { call } = await open(named());
  const names = ["EU", "EXPECTEDVALUE", "CERTAINTYEQUIVALENT", "RISKPREMIUM", "CHANCEOFLOSS", "MOMENTS", "OUTCOMES"];
  const [eu, mean, sure, premium, loss, moments, outcomes] = await Promise.all(names.map((name) => call(name)));
  expect([eu, mean, sure, premium, loss, moments[1]]).toEqual([12, 12, 12, 0, 0, ["NPV", 12, 0, ""]]);
  expect(outcomes.slice(1).map(([, value]) => value)).toEqual([12, 12, 12, 12, 0]);
});

test("with normal NPVs and a risk tolerance, the figures are the textbook's", async () => {
  const { call } = await open(named({ StdDevs: [3, 0, 4] }, { RiskTolerance: 10, Correlation: 0 }));
  expect(await Promise.all([call("EU"), call("RISKPREMIUM")])).toEqual([near(12 - 25 / 20), near(25 / 20)]);
  expect(await call("OUTCOMES")).toEqual([
    ["Outcome", "Value", "Sampling error"],
    ["One-in-ten low", near(12 - 5 * 1.28155, 3), ""],
    ["Median", near(12), ""],
    ["One-in-ten high", near(12 + 5 * 1.28155, 3), ""],
    ["Mean of the worst 10%", near(12 - 5 * 1.75498, 3), ""],
    ["Chance of a loss", near(0.0081975, 6), ""],
  ]);
});

test("figures from trials are within their sampling error, and follow an edit", async () => {
  const { call, excel } = await open(named({ SuccessChance: [0.7, 1, 1] }));
  // A failed dam loses its outlay of 6, which the port's 3 does not cover.
  const [, chance, error] = (await call("OUTCOMES")).at(-1);
  expect(Math.abs(chance - 0.3)).toBeLessThanOrEqual(4 * error + 1e-9);
  expect(await call("EXPECTEDVALUE")).toEqual(near(0.7 * 9 - 0.3 * 6 + 3));
  await excel.edit("Plan!D2", 0.5);
  expect(await call("EXPECTEDVALUE")).toEqual(near(0.5 * 9 - 0.5 * 6 + 3));
});

test("marks are valued and charged at the starts in CapBud_Starts", async () => {
  const spec = named({ Starts: [null, null, 2] }, { Delays: 1, DiscountRate: 0.5 });
  spec.sheets.Plan.push([], ["Budgets", 6, 3]);
  spec.names = { ...spec.names, CapBud_Budgets: "=Plan!$B$6:$C$6" };
  delete spec.names.CapBud_PeriodBudget;
  const { call } = await open(spec);
  expect(await call("EU")).toEqual(near(9 + 3 / 1.5));
  expect((await call("SPEND")).slice(1).map((row) => row.slice(1))).toEqual([[6, 6, 0, true], [3, 3, 0, true]]); // prettier-ignore
});

test("a selection that runs over a header, a subtotal and spare rows is read by the projects' own cells", async () => {
  const rows = [
    [...Plan[0], "Fund"],
    [...Plan[1], 1],
    [...Plan[2], 0],
    ["Subtotal", { formula: "=SUM(B2:B3)" }, { formula: "=SUM(C2:C3)" }, 1],
    [...Plan[3], 1],
  ];
  const columns = ["Projects", "Outlays", "NPV", "Selection"].map((input, c) => [
    `CapBud_${input}`,
    `=Plan!$${"ABCD"[c]}$1:$${"ABCD"[c]}$9`,
  ]);
  const { call } = await open({
    sheets: { Plan: rows },
    names: { ...Object.fromEntries(columns), CapBud_Budgets: "=9" },
  });
  expect(await call("EU", "CapBud_Selection")).toBe(12);
});

describe("a table without names", () => {
  test("needs no budget but for the spend, follows the answers, and takes rows added later", async () => {
    const { call, excel, session } = await open({ sheets: { Plan } });
    expect(await call("EU")).toBe(12);
    expect(await call("SPEND")).toEqual({ error: "#VALUE!", message: expect.stringMatching(/budget.*pane/is) });
    await session.choose({ set: { Budgets: "9" } });
    expect((await call("SPEND"))[1].slice(1)).toEqual([9, 9, 0, true]);
    await excel.edit("Plan!A5", [["Quay", 1, 2]]);
    expect(await call("EU", [[1, 0, 1, 1]])).toBe(14);
  });

  test("its result is out of date only after an edit, although another sheet holds a table too", async () => {
    const withBudget = (budget) => [...Plan, [], ["Budget", budget]];
    const { excel, session, isOutdated } = await open({
      sheets: { Old: withBudget(4), Plan: withBudget(9) },
      active: "Plan",
    });
    expect(await session.solve()).toEqual({ status: "done", problems: [] });
    expect(await isOutdated()).toBe(false);
    await excel.edit("Plan!B6", 10);
    expect(await isOutdated()).toBe(true);
  });
});

describe("a Solver model", () => {
  const sheet = (scale) => [
    [0, 1, null, 6, 4, null, 9 * scale, 5 * scale],
    [0, 0, null, 3, 1, null, 3 * scale, scale],
    [{ formula: "=SUMPRODUCT(A1:B2,G1:H2)" }, { formula: "=SUMPRODUCT(A1:B2,D1:E2)" }],
  ];
  const saved = (name) =>
    Object.entries({ adj: "$A$1:$B$2", opt: "$A$3", lhs1: "$B$3", lhs2: "$A$1:$B$2" })
      .map(([key, cells]) => [key, `${name}!${cells}`])
      .concat(Object.entries({ typ: 1, num: 2, rel1: 1, rhs1: 9, rel2: 5, rhs2: '"binary"' }))
      .map(([key, formula]) => [`${name}!solver_${key}`, `=${formula}`]);

  test("a formula reads the model on its own sheet, whichever is in front, and its result stays current", async () => {
    const names = Object.fromEntries([...saved("Low"), ...saved("High")]);
    const { excel, session, isOutdated } = await open({
      sheets: { Low: sheet(1), High: sheet(10) },
      names,
      active: "High",
    });
    for (const name of ["Low", "High"]) await excel.edit(`${name}!A9`, { formula: "=CAPBUD.EU(A1:B2)" });
    const values = () => ["Low", "High"].map((name) => excel.cell(`${name}!A9`).value);
    expect(values()).toEqual([5, 50]);
    await session.solve();
    await session.writeDecisions();
    expect(await isOutdated()).toBe(false);
    expect(values()).toEqual([5, 120]);
  });
});
