import { solutionSheets } from "../../src/report/sheets/solutionSheets";
import { expectWellFormed, tableOf, textOf, valuesIn, valuesOf } from "../sheet/planCells";
import { CONTEXT, INFEASIBLE, MODEL, NOTHING_FOUND, SOLVED, STOPPED, TERMS_MODEL } from "./fixtures";

const sheetsFor = (solution, context = {}, model = MODEL) =>
  solutionSheets(model, solution, { ...CONTEXT, ...context }).slice(1);
const figure = (sheet, label) => valuesOf(sheet).find(([first]) => first === label)[1];

test("every status gives the contract's three sheets, with returns or with terms alone", () => {
  for (const model of [MODEL, TERMS_MODEL]) {
    for (const solution of [SOLVED, STOPPED, NOTHING_FOUND, INFEASIBLE]) {
      const sheets = sheetsFor(solution, {}, model);
      expect(sheets.map(({ name }) => name)).toEqual(["CapBud Result", "CapBud Bounds", "CapBud Cuts"]);
      sheets.forEach(expectWellFormed);
    }
  }
});

describe("the result sheet", () => {
  const [sheet] = sheetsFor(SOLVED);

  test("gives the status, E(U), bounds and each y, with labels as they were typed", () => {
    expect(figure(sheet, "Status")).toBe("Proved best");
    const [stopped] = sheetsFor(STOPPED);
    const labels = ["Status", "Expected utility, E(U)", "Lower bound", "Upper bound", "Gap"];
    expect(labels.map((label) => figure(stopped, label))).toEqual(["Best so far", 23.75, 23.75, 25, 0.05]);
    expect(tableOf(sheet, "Project").map((row) => [row.Project, row["Chosen (y)"]])).toEqual([
      ["=SUM(A1:A9)", 1],
      ["007", 1],
      ["<b>", 0],
      ["Depot", 0],
    ]);
  });

  test("gives spend and slack, and an exact fit has none", () => {
    expect(tableOf(sheet, "Period")).toEqual([{ Period: "2027", Budget: 10, Spend: 9, Slack: 1, Used: 0.9 }]);
    expect(tableOf(sheet, "Resource")).toMatchObject([{ Resource: "Staff", Slack: 0 }]);
  });

  test("gives each period's moments and the risk premium", () => {
    expect(tableOf(sheet, "Period", 1).map(Object.values)).toEqual([
      ["2027", 10, 5, 0.5],
      ["2028", 20, 10, 0],
    ]);
    const premium = figure(sheet, "Risk premium per period");
    const u = (sure) => sure - sure ** 2 / 100;
    expect(u(10 - premium) + u(20 - premium)).toBeCloseTo(23.75, 8);
  });

  test("keeps every figure in its cell whatever the status, warnings and assumptions", () => {
    const lastFigure = valuesOf(sheet).findIndex(([first]) => first === "2028");
    const labels = (plan) =>
      valuesOf(plan)
        .slice(3, lastFigure + 1)
        .map(([first]) => first);
    const context = { warnings: Array(3).fill({ message: "Look.", address: null }), assumptions: ["One.", "Two."] };
    for (const solution of [STOPPED, NOTHING_FOUND, INFEASIBLE])
      expect(labels(sheetsFor(solution, context)[0])).toEqual(labels(sheet));
  });

  test("leaves figures blank, not 0, without a portfolio", () => {
    const [empty] = sheetsFor(NOTHING_FOUND);
    expect(
      valuesOf(empty)
        .flat()
        .filter((value) => typeof value === "number"),
    ).toEqual([0.3, 4, 5, 3, 20, 10, 0.3]);
  });

  test("names what conflicts, with its cells, right under the status", () => {
    expect(valuesOf(sheetsFor(INFEASIBLE)[0])[2][0]).toMatch(
      /Depot requires =SUM\(A1:A9\) and 007.*Rules!A2.*Budget: at most 10.*Model!C5/s,
    );
  });

  test("shows the first warning under the status, and lists the warnings and assumptions", () => {
    const warnings = Array.from({ length: 103 }, (_, k) => ({ message: `Matter ${k}.`, address: `Data!A${k + 1}` }));
    const [warned] = sheetsFor(SOLVED, { warnings, assumptions: ["Returns are sure."] });
    expect(valuesOf(warned)[2][0]).toMatch(/Matter 0.*Data!A1.*102 more warnings/);
    expect(textOf(warned)).toMatch(/Matter 99\. \(Data!A100\)\nAnd 3 more warnings.*\nAssumptions\nReturns are sure\./);
  });

  test("widens its columns for large sums", () => {
    const budgets = [{ ...MODEL.budgets[0], limit: 9_876_543_210_987 }];
    expect(sheetsFor(SOLVED, {}, { ...MODEL, budgets })[0].columnWidths[1]).toBeGreaterThan(
      "-9,876,543,210,987".length,
    );
  });
});

describe("the bounds sheet", () => {
  test("charts both bounds at each iteration", () => {
    const [, sheet] = sheetsFor(SOLVED);
    const [{ categories, series }] = sheet.charts;
    expect([categories, ...series.map(({ values }) => values)].map((region) => valuesIn(sheet, region).flat())).toEqual(
      [
        [1, 2, 3],
        [null, 20, 23.75],
        [40, 25, 23.75],
      ],
    );
    expect(tableOf(sheet, "Iteration").map((row) => row.Gap)).toEqual([null, 0.2, 0]);
    expect(textOf(sheet)).not.toContain("cut short");
  });

  test("thins a long history, keeps its ends, and says so", () => {
    const iterations = Array.from({ length: 50_000 }, (_, k) => ({ lowerBound: k, upperBound: 1e5, seconds: k }));
    const [, sheet] = sheetsFor({ ...SOLVED, iterations });
    const rows = tableOf(sheet, "Iteration");
    expect([rows.length, rows[0].Iteration, rows.at(-1).Iteration]).toEqual([2_000, 1, 50_000]);
    expect(rows.every((row) => row["Lower bound"] === row.Iteration - 1)).toBe(true);
    expect(textOf(sheet)).toContain("cut short: it shows 2,000 of 50,000");
  });
});

describe("the cuts sheet", () => {
  test("gives each cut's kind, candidate, constant and figures", () => {
    const [, , sheet] = sheetsFor(SOLVED);
    expect(tableOf(sheet, "Cut")).toMatchObject([
      { Kind: "Tangent", Candidate: "=SUM(A1:A9), 007 (0.25)", Constant: 2, "007": 6, "<b>": -7 },
      { Kind: "Klevorick", Candidate: "No projects", Constant: 0, "=SUM(A1:A9)": 1, Depot: 4 },
    ]);
    expect(textOf(sheet)).not.toContain("cut short");
  });

  test("says so when the solver or the sheet cut the history short", () => {
    expect(textOf(sheetsFor({ ...SOLVED, cutCount: 9 })[2])).toContain("the first 2 of 9 cuts");
    const [, , long] = sheetsFor({ ...SOLVED, cuts: Array(1_500).fill(SOLVED.cuts[0]), cutCount: 1_500 });
    expect(tableOf(long, "Cut")).toHaveLength(1_000);
    expect(textOf(long)).toContain("the first 1,000 of 1,500 cuts");
  });

  test("keeps a candidate of many long names within what a cell holds", () => {
    const projects = MODEL.projects.map((label) => label.repeat(10_000));
    const [, , sheet] = sheetsFor(SOLVED, {}, { ...MODEL, projects });
    expect(tableOf(sheet, "Cut")[0].Candidate).toHaveLength(32_767);
  });
});
