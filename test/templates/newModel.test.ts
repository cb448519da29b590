import { regionAddress } from "../../src/sheet/address";
import { readModel } from "../../src/reading/readModel";
import { PLAIN_TABLE, newModelProblem, newModelSheets } from "../../src/templates/newModel";
import { inputsForCaption, inputsForHeader } from "../../src/reading/propose/suggest";
import { exampleSheets } from "../../src/templates/example";
import { utilitySheet } from "../../src/templates/utilitySheet";
import { cellsOf, expectWellFormed, namesOf, valuesOf } from "../sheet/planCells";

const SPEC = { projects: 4, budgetPeriods: 2, returnPeriods: 3, returns: "moments" } as const;

const KINDS = ["npv", "estimates", "moments", "scenarios", "sure"] as const;

/** The names, once an analyst has typed a number into each cell of these inputs. */
function filledIn(sheets, inputs = /Outlays|Budgets|Means|Scenarios/) {
  const names = namesOf(sheets);
  for (const { target } of names.filter(({ name }) => inputs.test(name))) {
    target.cells = target.cells.map((line, row) => line.map((cell, column) => cell ?? 10.5 + 3 * row + column));
  }
  return names;
}

const regionOf = (sheet, input) => sheet.names.find(({ name }) => name === `CapBud_${input}`).region;

describe.each(["moments", "scenarios", "sure"] as const)("a template for %s returns", (returns) => {
  test.each([
    [4, 2, 3],
    [1, 1, 1],
    [3, 3, 3],
    [2, 2, 2],
    [3, 1, 1],
    [5, 4, 2],
  ])(
    "of %i projects, %i budgets and %i periods reads cleanly with its optional ranges blank",
    (projects, budgetPeriods, returnPeriods) => {
      const sheets = newModelSheets({ projects, budgetPeriods, returnPeriods, returns }, []);
      sheets.forEach(expectWellFormed);
      const { model, problems, warnings } = readModel(filledIn(sheets));
      expect([problems, warnings]).toEqual([[], []]);
      expect([model.projects, model.budgets, model.periods].map(({ length }) => length)).toEqual([
        projects,
        budgetPeriods,
        returnPeriods,
      ]);
      expect(model.returns.kind).toBe(returns === "scenarios" ? "scenarios" : "moments");
      expect(model.utility.filter(({ coefficient }) => coefficient !== 0)).toEqual(
        model.periods.map((_, t) => ({ periods: [t], coefficient: 1 })),
      );
    },
  );

  test("asks for outlays, budgets and returns while it is empty", () => {
    const { problems } = readModel(namesOf(newModelSheets({ ...SPEC, returns }, [])));
    const asked = problems.map(({ message }) => /CapBud_(\w+)/.exec(message)[1]);
    expect(asked.sort()).toEqual(["Budgets", "Outlays", returns === "scenarios" ? "Scenarios" : "Means"].sort());
  });

  test("marks its named cells as inputs, and no others", () => {
    const figures = ({ name, region: { row, column, rowCount, columnCount } }) => {
      const labels = Number(name === "CapBud_Scenarios");
      return {
        row: row + labels,
        column: column + labels,
        rowCount: rowCount - labels,
        columnCount: columnCount - labels,
      };
    };
    for (const { names, blocks } of newModelSheets({ ...SPEC, returns }, [])) {
      const marked = blocks
        .filter(({ style }) => style.startsWith("input"))
        .flatMap((block) => cellsOf({ ...block, rowCount: block.cells.length, columnCount: block.cells[0].length }));
      expect(marked.sort()).toEqual(names.map(figures).flatMap(cellsOf).sort());
    }
  });
});

test.each(KINDS)("each spend sums its own outlays in a template for %s", (returns) => {
  const [sheet] = newModelSheets({ ...SPEC, returns }, []);
  const formulasIn = (column) => valuesOf(sheet).flatMap((line) => line[column]?.formula ?? []);

  const outlays = regionOf(sheet, "Outlays");
  const second = { ...outlays, column: outlays.column + 1, columnCount: 1 };
  expect(formulasIn(second.column)).toContain(`=SUMPRODUCT(CapBud_Selection,${regionAddress(second)})`);
});

test("rules and their projects come from drop-downs, and every rule on offer can be read", () => {
  const sheets = newModelSheets(SPEC, []);
  const [kinds, projects] = sheets.at(-1).blocks.flatMap(({ choices }) => (choices ? [choices] : []));
  expect(projects).toEqual({ name: "CapBud_Projects" });
  const names = filledIn(sheets);
  const { cells } = names.find(({ name }) => name === "CapBud_Rules").target;
  kinds.forEach((kind, row) =>
    cells[row].splice(0, 4, kind, /^at |exactly/.test(kind) ? 1 : null, "Project 1", "Project 2"),
  );
  expect(readModel(names).model.rules.map(({ kind }) => kind)).toEqual(kinds);
  expect(kinds).toHaveLength(10);
});

test.each([
  ["a scenario that was never filled in", (cells) => cells[3].fill(null, 1), "Scenarios!B7", /no returns/],
  ["scenarios with no names", (cells) => cells.slice(1).forEach((line) => (line[0] = null)), "Scenarios!B5", /Name/],
])("%s is refused", (_, change, address, message) => {
  const names = filledIn(newModelSheets({ ...SPEC, returns: "scenarios" }, []));
  change(names.find(({ name }) => name === "CapBud_Scenarios").target.cells);
  expect(readModel(names).problems).toEqual([{ address, message: expect.stringMatching(message) }]);
});

test("sheet names avoid those taken, in any letter case", () => {
  const names = newModelSheets(SPEC, ["MODEL", "Model 2", "rules"]).map(({ name }) => name);
  expect(names).toEqual(["Model 3", "Correlations", "Utility", "Rules 2"]);
});

test.each([
  [{ projects: 0 }, "number of projects"],
  [{ projects: 2_001 }, "1 to 2,000"],
  [{ budgetPeriods: 2.5 }, "budget periods"],
  [{ returnPeriods: NaN }, "return periods"],
  [{ returns: "scenarios", scenarios: 0 }, "number of scenarios"],
  [{ returns: "scenarios", scenarios: 1, projects: 2_000, returnPeriods: 9 }, "too large"],
])("%j is refused", (change, message) => {
  expect(newModelProblem({ ...SPEC, ...change })).toContain(message);
  expect(() => newModelSheets({ ...SPEC, ...change }, [])).toThrow(message);
});

test("a utility sheet completes a model that has none", () => {
  const names = filledIn(newModelSheets(SPEC, [])).filter(({ name }) => name !== "CapBud_Utility");
  const utility = [
    { periods: [0], coefficient: 1 },
    { periods: [1, 1], coefficient: -2e-9 },
    { periods: [2, 2, 2], coefficient: 3e-19 },
  ];
  const sheet = utilitySheet(readModel(names).draft, utility, ["Utility"]);
  const { model } = readModel([...names, ...namesOf([sheet])]);
  expect(sheet.name).toBe("Utility 2");
  expect(model.utility.filter(({ coefficient }) => coefficient !== 0)).toEqual(utility);
});

test("no template holds a custom function, or a formula that starts without a value", () => {
  const sheets = [exampleSheets([]), ...KINDS.map((returns) => newModelSheets({ ...SPEC, returns }, []))].flat();
  const formulas = sheets.flatMap((sheet) => valuesOf(sheet).flat()).filter((cell) => cell?.formula);
  const functions = new Set(formulas.flatMap(({ formula }) => formula.match(/[\w.]+(?=\()/g)));
  expect([...functions].sort()).toEqual(["INDEX", "MATCH", "SUMPRODUCT"]);
  expect(formulas.filter(({ value }) => value === undefined)).toEqual([]);
});

describe("the plain table", () => {
  test("asks for a cost, an NPV and a budget, and nothing else", () => {
    const sheets = newModelSheets(PLAIN_TABLE, []);
    expect(valuesOf(sheets[0])[regionOf(sheets[0], "Projects").row - 1]).toEqual([
      "Project",
      "Cost",
      "NPV",
      "Selected",
    ]);
    expect(readModel(namesOf(sheets)).missing).toEqual(["NPV", "Outlays", "Budgets"]);
  });

  test.each([
    ["npv", 1, 1],
    ["npv", 4, 1],
    ["npv", 3, 3],
    ["estimates", 4, 2],
  ] as const)(
    "for %s, %i projects and %i budgets, reads cleanly once filled in",
    (returns, projects, budgetPeriods) => {
      const sheets = newModelSheets({ ...PLAIN_TABLE, returns, projects, budgetPeriods }, []);
      sheets.forEach(expectWellFormed);
      const { model, problems, warnings } = readModel(filledIn(sheets, /Outlays|Budgets|NPV$/));
      expect([problems, warnings]).toEqual([[], []]);
      expect([model.projects.length, model.budgets.length, model.npv.kind]).toEqual([projects, budgetPeriods, "sure"]);
    },
  );

  test("has a header or a caption that suggests each of its inputs", () => {
    const [sheet] = newModelSheets({ ...SPEC, returns: "estimates" }, []);
    const values = valuesOf(sheet);
    for (const { name, region } of sheet.names) {
      const suggested =
        region.rowCount > 1
          ? inputsForHeader(values[region.row - 1][region.column])
          : inputsForCaption(values[region.row][0]);
      expect(suggested).toEqual([name.replace("CapBud_", "")]);
    }
  });
});
