import { moneyText } from "../../../src/sheet/money";
import { readModel } from "../../../src/reading/readModel";
import { compareWithSheet } from "../../../src/reading/solverModel/comparison";
import { BINARY, PLAN, f, planWith, readBook, solverNames } from "./solverBooks";

const read = (changes = {}, choices = {}) => readBook(planWith(changes), choices);
const constrained = (constraints, cells = {}, solver = {}) => read({ cells, solver: { constraints, ...solver } });
const refusal = (words, address) => [{ message: expect.stringContaining(words), address }];

describe("Solver's settings", () => {
  test("a model is read with its labels, its budget and the user's formats", async () => {
    const { base, view, formats } = await read({ formats: { B6: '"$"0', C5: "0.0" } });
    expect(base).toMatchObject({
      projects: ["Dam", "Mill", "Port"],
      values: Float64Array.of(10, 20, 30),
      budgets: [{ label: "Cost", use: Float64Array.of(4, 5, 6), limit: 10, address: "Plan!B6" }],
      resources: [],
      objectiveCell: { label: "NPV", address: "Plan!C5", minimises: false, constant: 0 },
      decisions: Uint8Array.of(1, 0, 0),
    });
    expect(view.objective).toEqual({ words: "Maximise NPV", address: "Plan!C5", formula: "SUMPRODUCT(C2:C4,D2:D4)" });
    expect(view.constraints).toEqual([
      { words: "Cost is at most $10", address: "Plan!B5", formula: "SUMPRODUCT(B2:B4,D2:D4) ≤ B6", takenAs: "budget" },
    ]);
    expect(formats).toEqual({ outlay: '"$"0', value: "0.0" });
  });

  test("minimising negates the values and the constant, and the view gives the cell's own value", async () => {
    const { base, view } = await read({ cells: { H1: f("=C5+7", 17) }, solver: { opt: "H1", typ: 2 } });
    expect([...base.values, base.objectiveCell.constant]).toEqual([-10, -20, -30, -7]);
    expect(view.objectiveAt(Uint8Array.of(0, 2, 1))).toBe(57);
  });

  test("stale entries are passed over, and a cell that is listed twice is one decision", async () => {
    const { base } = await read({
      solver: {
        adj: "D3:D4,D2:D3",
        stale: [
          ["#REF!", "<=", "#REF!"],
          ["D2", "=", 0],
        ],
      },
    });
    expect(base).toMatchObject({ projects: ["Mill", "Port", "Dam"], rules: [], resources: [] });
  });

  test.each([
    [{ opt: null }, "no objective cell", "Plan!D2"],
    [{ opt: "H9" }, "holds no formula", "Plan!H9"],
    [{ typ: 3 }, "Choose Max or Min", "Plan!C5"],
    [{ adj: "D2:D3000" }, "2,999 decision cells", "Plan!D2"],
    [{ constraints: [BINARY, ["B5", "<=", "#REF!"]] }, "cells were deleted", "Plan!B5"],
    [{ constraints: [BINARY, ["D2:D4", "dif"]] }, "all different", "Plan!D2"],
    [{ constraints: [BINARY, ["B5", "int"]] }, "not all of it is among the decision cells", "Plan!B5"],
    [{ constraints: [BINARY, ["D2:D4", "<=", "B2:B3"]] }, "differ in shape", "Plan!D2"],
    [{ constraints: [BINARY, ["B5", "<=", "A6"]] }, 'the text "Budget"', "Plan!A6"],
    [
      {
        constraints: [
          ["D2:D3", "bin"],
          ["D4", "<=", 1],
        ],
      },
      "may be a fraction",
      "Plan!D4",
    ],
    [
      {
        constraints: [
          ["D2:D4", "int"],
          ["D2:D4", "<=", 2],
        ],
      },
      "may be more than 1",
      "Plan!D2",
    ],
    [
      {
        constraints: [
          ["D2:D4", "int"],
          ["D2:D4", "<=", 1],
        ],
        neg: 2,
      },
      "may be negative",
      "Plan!D2",
    ],
    [
      {
        constraints: [
          ["D2:D4", "int"],
          ["D2:D4", "<=", 1],
          ["D3", ">=", -1],
        ],
      },
      "may be negative",
      "Plan!D3",
    ],
  ])("%j is refused", async (solver, words, address) => {
    expect((await read({ solver })).problems).toEqual(refusal(words, address));
  });

  test("whole numbers between 0 and 1 are binary, and their bounds are not shown as constraints", async () => {
    const constraints = [
      ["D2:D4", "int"],
      ["D2", "<=", 1.5],
      ["D3:D4", "<=", "H1"],
      ["D2:D4", ">=", 0],
    ];
    const { base, view } = await constrained(constraints, { H1: 1 }, { neg: 2 });
    expect([base.rules, base.resources, view.constraints]).toEqual([[], [], []]);
  });
});

describe("which sheet", () => {
  const copy = Object.fromEntries(Object.entries(PLAN).map(([address, cells]) => [`Copy!${address}`, cells]));
  const two = { cells: copy, names: solverNames({ sheet: "Copy", adj: "D2:D4", opt: "B5", constraints: [BINARY] }) };

  test("several are a question, unless one is in front or was chosen", async () => {
    const { base, questions, problems } = await read(two);
    expect(base).toBeNull();
    expect(questions[0].answers.map(({ choices }) => choices.sheet)).toEqual(["Plan", "Copy"]);
    expect(problems[0].message).toMatch(/--sheet "Plan" or --sheet "Copy"/);
    expect((await read({ ...two, active: "Copy" })).view.sheet).toBe("Copy");
    expect((await read({ ...two, active: "Copy" }, { sheet: "plan" })).view.sheet).toBe("Plan");
  });

  test("Solver's names may belong to the workbook, and may lead through another name", async () => {
    const { cells, names } = planWith();
    const shared = Object.fromEntries(Object.entries(names).map(([key, formula]) => [key.split("!")[1], formula]));
    expect((await readBook({ cells, names: shared })).base.budgets).toHaveLength(1);
    expect((await read({ names: { "Plan!solver_adj": "=Pick", Pick: "=Plan!$D$2:$D$4" } })).base.budgets).toHaveLength(
      1,
    );
  });

  test("names that Solver left behind are no model", async () => {
    expect(
      await readBook({ cells: PLAN, names: { "Plan!solver_num": "=0", "Plan!solver_opt": "=Plan!$C$5" } }),
    ).toBeNull();
    expect(await read({ names: { "Plan!solver_adj": "=Plan!#REF!" } })).toBeNull();
  });
});

describe("the check against the saved cells", () => {
  test.each([
    ["C5", PLAN["B5:C5"][1]],
    ["B5", PLAN["B5:C5"][0]],
  ])("refuses a stale %s", async (address, cell) => {
    const { problems } = await read({ cells: { [address]: { ...cell, value: cell.value + 0.001 } } });
    expect(problems).toEqual(refusal("Recalculate", `Plan!${address}`));
  });

  test("refuses a workbook that was never calculated", async () => {
    const { problems } = await read({ cells: { B6: f("=5*2", { error: "a formula with no saved value" }) } });
    expect(problems).toEqual(refusal("has no saved value", "Plan!B6"));
  });

  test("allows for decisions that Solver left a hair from 1", async () => {
    const cells = (saved) => ({ D2: 0.9999999, B5: f("=SUMIF(D2:D4,1,B2:B4)", saved), C5: f("=D2*10", 9.999999) });
    expect((await read({ cells: cells(0) })).base.decisions).toEqual(Uint8Array.of(1, 0, 0));
    expect((await read({ cells: cells(2) })).problems).toEqual(refusal("Recalculate", "Plan!B5"));
  });
});

describe("constraints", () => {
  const rowOf = (formula, saved, relation, bound) =>
    constrained([BINARY, ["H9", relation, bound]], { H9: f(formula, saved) });

  test.each([
    ["=D2+D3", 1, "<=", 1, { kind: "at most", count: 1, projects: [0, 1] }],
    ["=SUM(D2:D4)", 1, ">=", 2, { kind: "at least", count: 2, projects: [0, 1, 2] }],
    ["=1-D3-D4", 1, "=", 0, { kind: "exactly", count: 1, projects: [1, 2] }],
    ["=D3", 0, ">=", 1, { kind: "include", projects: [1] }],
    ["=D3+D4", 0, "<=", 0, { kind: "exclude", projects: [1, 2] }],
    ["=D2", 1, ">=", "D4", { kind: "requires", projects: [2, 0] }],
    ["=2*D3-D2-D4", -1, "<=", 0, { kind: "requires", projects: [1, 0, 2] }],
    ["=D3", 0, "<=", "=Plan!$D$2+Plan!$D$4", { kind: "requires any", projects: [1, 0, 2] }],
    ["=D3-D4", 0, "=", 0, { kind: "together", projects: [1, 2] }],
  ])("%s (%s) %s %s is a rule", async (formula, saved, relation, bound, rule) => {
    const { base } = await rowOf(formula, saved, relation, bound);
    expect(base).toMatchObject({ rules: [{ ...rule, address: "Plan!H9" }], budgets: [], resources: [] });
  });

  test("a row that is nearly a rule stays a limit", async () => {
    const { base } = await rowOf("=D3-D2-D4", -1, "=", 0);
    expect(base).toMatchObject({
      rules: [],
      resources: [{ use: Float64Array.of(-1, 1, -1), limit: 0, direction: "=" }],
    });
  });

  test("a row without decisions is shown where it holds, and kept where it cannot", async () => {
    expect((await rowOf("=B2", 4, "<=", 5)).view.constraints).toMatchObject([{ takenAs: "always met" }]);
    expect((await rowOf("=B2", 4, ">=", 5)).base.resources).toMatchObject([{ use: new Float64Array(3), limit: 1 }]);
  });

  test("amounts that cancel in decimals leave no binary noise behind", async () => {
    const { base } = await rowOf("=1000000.3-(1000000+D2*0.1+D3*0.2)+D4*(0.1+0.2-0.3)", 0.2, ">=", 0);
    expect([...base.budgets, ...base.resources]).toMatchObject([{ use: Float64Array.of(0.1, 0.2, 0), limit: 0.3 }]);
  });

  test("a budget may stand on the left, and periods are put in order", async () => {
    const cells = {
      "F1:H1": [2031, 2032, "Hours"],
      "F2:H4": [1, 2, 3, 4, 5, 6, 7, 8, 9],
      "F5:H5": ["F", "G", "H"].map((c, k) => f(`=SUMPRODUCT(${c}2:${c}4,D2:D4)`, k + 1)),
      "F6:H6": [9, 8, 7],
    };
    const { base } = await constrained([BINARY, ["G6:H6", ">=", "G5:H5"], ["F5", "<=", "F6"]], cells);
    expect(base.budgets).toMatchObject([
      { label: "2031", limit: 9 },
      { label: "2032", limit: 8, address: "Plan!G6" },
    ]);
    expect(base.resources).toMatchObject([{ label: "Hours", use: Float64Array.of(3, 6, 9), limit: 7 }]);
  });

  test("periods that do not start with the first are not taken for the budgets", async () => {
    const cells = { "G8:G9": ["Spend in year 2", "Spend in year 3"], "H8:H9": [f("=B5", 4), f("=C5", 10)] };
    const { base } = await constrained([BINARY, ["H8:H9", "<=", 12]], cells);
    expect(base).toMatchObject({
      budgets: [],
      resources: [{ label: "Spend in year 2" }, { label: "Spend in year 3" }],
    });
  });
});

describe("labels of projects", () => {
  const labels = async (cells) => (await read({ cells })).base.projects;

  test("numbers, repeats and blanks still give distinct labels", async () => {
    expect(await labels({ A1: "Project no.", "A2:A4": [7, 3, 9] })).toEqual(["Project 7", "Project 3", "Project 9"]);
    expect(await labels({ "A2:A4": ["Dam", "Dam", "Port"] })).toEqual(["Dam (D2)", "Dam (D3)", "Port"]);
    expect(await labels({ "A2:A4": [1.5, 2.5, 1.5], "E2:E4": [0, 0, 0] })).toEqual(["D2", "D3", "D4"]);
  });

  test("no label changes when blank decisions are filled in", async () => {
    const names = solverNames({
      adj: "B2:D2",
      opt: "E2",
      constraints: [
        ["B2:D2", "bin"],
        ["E2", "<=", 4],
      ],
    });
    const readWith = (held) =>
      readBook({
        cells: { "B1:D1": ["Dam", "Mill", "Port"], "A2:E2": ["Crews", 1, held, held, f("=B2*2+C2+D2", 2)] },
        names,
      });
    expect((await readWith(null)).base).toEqual((await readWith(0)).base);
  });

  test("a grid of decisions is labelled by row and column", async () => {
    const cells = { "B1:C1": ["Now", "Later"], "A2:A3": ["Dam", "Mill"], E9: f("=SUM(B2:C3)") };
    const { base } = await readBook({
      cells,
      names: solverNames({ adj: "B2:C3", opt: "E9", constraints: [["B2:C3", "bin"]] }),
    });
    expect(base.projects).toEqual(["Dam: Now", "Dam: Later", "Mill: Now", "Mill: Later"]);
  });
});

describe("the comparison with the sheet's answer", () => {
  async function compare(held, portfolio, { solver = {}, isProved = true } = {}) {
    const total = (amounts) => amounts.reduce((sum, amount, i) => sum + amount * held[i], 0);
    const cells = {
      "D2:D4": held,
      B5: { ...PLAN["B5:C5"][0], value: total([4, 5, 6]) },
      C5: { ...PLAN["B5:C5"][1], value: total([10, 20, 30]) },
    };
    const { base, view } = await read({ cells, solver });
    const { model } = readModel([], { base });
    const { verdict, sentence } = compareWithSheet(
      model,
      view,
      Uint8Array.from(portfolio),
      moneyText('"$"0'),
      isProved,
    );
    return `${verdict}: ${sentence}`;
  }

  test.each([
    [[1, 1, 0], [1, 0, 1], "better: This beats the answer in the sheet by $10 (33.3%): NPV is $40 against $30."],
    [[1, 0, 1], [1, 0, 1], "same: This is the answer that the sheet holds, now proved best."],
    [[1, 1, 0], [0, 0, 1], "same: The sheet holds a different answer that is just as good: NPV is $30 in both."],
    [[1, 0, 1], [1, 1, 0], "worse: This falls short of the answer in the sheet by $10 (25%): NPV is $30 against $40."],
    [
      [0, 1, 1],
      [1, 0, 1],
      "breaks: The answer in the sheet breaks the limit on Cost (Plan!B6): it comes to 11, and must be at most 10.",
    ],
    [[0, 0, 0], [1, 0, 1], "none: The sheet chooses nothing yet, so there is no answer to compare with."],
    [[0.5, 0, 1], [1, 0, 1], "none: The sheet's decisions are not all 0 or 1, so they are no answer to compare with."],
  ])("%j against %j", async (held, portfolio, expected) => expect(await compare(held, portfolio)).toBe(expected));

  test("less is better where Solver minimises", async () => {
    expect(await compare([1, 1, 0], [0, 1, 0], { solver: { typ: 2 } })).toBe(
      "better: This beats the answer in the sheet by $10 (33.3%): NPV is $20 against $30.",
    );
  });

  test("nothing is called proved after a search that was stopped", async () => {
    expect(await compare([1, 0, 1], [1, 0, 1], { isProved: false })).not.toContain("proved");
  });
});

test.each([
  ["=RANDBETWEEN(5,15)", "random numbers"],
  ["=_xll.RiskNormal(10,3)", "distributions"],
])("a value of %s is asked about, and then stated as an assumption", async (formula, what) => {
  const cells = { C2: f(formula, 10) };
  const { questions } = await read({ cells });
  expect(questions).toMatchObject([{ text: expect.stringContaining(`${what} in Plan!C2`), address: "Plan!C2" }]);
  expect(readModel([], { solver: await read({ cells }) }).model).toBeNull();
  for (const choices of [questions[0].answers[0].choices, { roles: [{ what: "rest", role: "ignore" }] }]) {
    const { model, assumptions, warnings } = readModel([], { solver: await read({ cells }, choices) });
    expect([model.projects.length, assumptions[0], warnings]).toEqual([3, expect.stringMatching(/C2.*sure/), []]);
  }
});
