import { parseArea } from "../../src/sheet/address";
import { LIMITS } from "../../src/sheet/limits";
import { INPUTS } from "../../src/reading/inputs/inputs";
import { readModel } from "../../src/reading/readModel";
import { range } from "../support/random";
import {
  MEANS,
  OUTLAYS,
  PLAIN,
  PROJECTS,
  at,
  column,
  definedNames,
  expectRefusal,
  labelled,
  messages,
  read,
  withCell,
} from "./books";

const NO_RETURNS = { Means: undefined, StdDevs: undefined, Utility: undefined };
const withName = (name, scope, target) => readModel([...definedNames(PLAIN), { name, scope, target }]);

test("a plain workbook gives its model, its defaults and no warnings", () => {
  const { model, warnings, assumptions, inputs, draft, repair } = read();
  expect(model).toMatchObject({
    projects: PROJECTS,
    periods: ["1", "2", "3"],
    budgets: [
      { label: "1", use: Float64Array.of(40, 25, 17, 30), limit: 75, address: "Budgets!A1" },
      { label: "2", use: Float64Array.of(11, 32, 0, 14), limit: 45, address: "Budgets!B1" },
    ],
    returns: { means: Float64Array.from(MEANS.flat()), covariance: { correlation: 0 }, thirdMoments: [] },
  });
  expect(model.utility).toContainEqual({ periods: [2, 2], coefficient: -0.004 });
  expect([warnings, draft, repair]).toEqual([[], null, null]);
  expect(assumptions.join(" ")).toMatch(
    /projects are uncorrelated.*periods are uncorrelated.*no skewness.*not discounted/,
  );
  expect(inputs.map(({ name }) => name)).toEqual(INPUTS.map(({ name }) => name));
  expect(inputs).toContainEqual({ name: "Means", state: "ok", address: "Means!A1:C4", shape: "4 × 3" });
  expect(inputs).toContainEqual({ name: "Rules", state: "missing", address: null, shape: null });
});

test("terms alone are a model, and a single budget may be a constant", () => {
  const { model } = read({ ...NO_RETURNS, Outlays: column([4, 3, 2, 5]), Budgets: 9, Terms: [["Dam", null, null, 2]] });
  expect(model).toMatchObject({ periods: [], returns: null, utility: [], budgets: [{ limit: 9 }] });
});

test("an empty workbook says what a model needs", () => {
  expect(messages(readModel([]).problems)).toMatch(/Projects is not defined.*"Project", "Cost" and "NPV"/);
});

test("a blank optional range is absent, and a blank required one is a problem", () => {
  expect(read({ Skewness: at("Risk!A1:C4", []), Rules: [[" "]] }).fingerprint).toBe(read().fingerprint);
  expectRefusal({ Outlays: at("Plan!A1:B4", []) }, /CapBud_Outlays is empty/, "Plan!A1:B4");
});

test("inputs that need each other, or exclude each other, say so", () => {
  expect(messages(read({ Means: undefined }).problems)).toMatch(/CapBud_Means is not defined/);
  expect(messages(read({ ResourceUse: OUTLAYS }).problems)).toMatch(/CapBud_ResourceLimits is not defined/);
  expectRefusal({ Scenarios: [range(12)] }, /by CapBud_Scenarios, and by CapBud_Means and CapBud_StdDevs/);
  expect(messages(read({ StdDevs: undefined, Correlation: 0.5 }).warnings)).toMatch(/CapBud_Correlation has no effect/);
});

test("there is a draft only when the utility is all that is wrong", () => {
  expect(read({ Utility: undefined }).draft).toEqual({ ...read().model, utility: [] });
  expect(
    read({
      Utility: [
        [1, 0, 0],
        [1, 0, 0],
      ],
    }).draft.periods,
  ).toHaveLength(3);
  expect(read({ Utility: undefined, Budgets: [[75, "?"]] }).draft).toBeNull();
});

describe("names", () => {
  test.each([
    ["=Plan!#REF!", /cells that were deleted/],
    ["=Plan!$A$1:$B$2,Plan!$A$5:$B$6", /several areas/],
    ["=OFFSET(Plan!$A$1,0,0,COUNT(Plan!$A:$A),2)", /cannot read as one range/],
  ])("%s is refused with its cause", (formula, cause) => {
    const { problems, inputs } = read({ Outlays: { kind: "unreadable", formula } });
    expect(problems).toEqual([{ message: expect.stringMatching(cause), address: null }]);
    expect(inputs.find(({ name }) => name === "Outlays").state).toBe("problem");
  });

  test("one name at two scopes is refused, unless both are the same cells", () => {
    const { problems } = withName("capbud_budgets", "Copy", at("Copy!A1:B1", [[1, 2]]));
    expect(messages(problems)).toMatch(/the workbook \(Budgets!A1:B1\) and sheet "Copy" \(Copy!A1:B1\)/);
    expect(withName("CAPBUD_BUDGETS", "Copy", at("Budgets!A1:B1", PLAIN.Budgets)).fingerprint).toBe(read().fingerprint);
  });

  test("a name that is not known is asked about, with the one that it may be a slip for", () => {
    const cell = at("Risk!A1", [[0.3]]);
    const answered = (name) => {
      const [{ text, answers }] = withName(name, null, cell).questions;
      const names = [...definedNames(PLAIN), { name, scope: null, target: cell }];
      return { text, ...readModel(names, { choices: answers[0].choices }) };
    };
    for (const name of ["CapBud_Corelation", "CapBud_Correlations", "CapBud_Corr"]) {
      const { text, model } = answered(name);
      expect([text, model.returns.covariance.correlation]).toEqual([
        expect.stringMatching(/mean CapBud_Correlation/),
        0.3,
      ]);
    }
    expect(answered("CapBud_Notes")).toMatchObject({
      problems: [],
      notUsed: [{ label: "CapBud_Notes", address: "Risk!A1" }],
    });
  });
});

describe("limits", () => {
  test("too many cells, projects or periods are refused", () => {
    expectRefusal(
      { Means: { kind: "too large", area: parseArea("Big!A:ZZ") } },
      /too large: the limit is 5,000,000 cells/,
    );
    expectRefusal({ Projects: column(range(LIMITS.projects + 1)) }, /10,001 projects, and the limit is 10,000/);
    expectRefusal({ Means: MEANS.map((row) => range(101).map(() => row[0])) }, /101 periods, and the limit is 100/);
  });

  test("a vast matrix with a few filled cells is refused before it is allocated", () => {
    const many = range(2000);
    const changes = {
      Projects: column(many.map((i) => `P${i}`)),
      Outlays: many.map(() => [1, 1]),
      Means: many.map(() => range(8).map(() => 0.5)),
      StdDevs: undefined,
      Covariance: {
        ...at("Risk!A1", [[1]]),
        area: { sheet: "Risk", row: 0, column: 0, rowCount: 16_000, columnCount: 16_000 },
      },
    };
    expectRefusal(changes, /CapBud_Covariance is too large/);
  });

  test("each cell is looked at a fixed number of times, however many there are", () => {
    const looksPerCell = (count) => {
      let looks = 0;
      const watched = (row) => new Proxy(row, { get: (cells, key) => (looks++, cells[key]) });
      const Scenarios = range(count).flatMap((s) =>
        PROJECTS.map((project) => watched([`S${s}`, project, "1,5", null, 2])),
      );
      expect(read({ Means: undefined, StdDevs: undefined, Scenarios, Periods: [[1, 2, 3]] }).problems).toEqual([]);
      return looks / count;
    };
    expect(looksPerCell(1600)).toBeLessThan(1.1 * looksPerCell(100));
  });
});

describe("the fingerprint", () => {
  const { fingerprint } = read();

  test("ignores moves, layout and the selection", () => {
    expect(read({ Budgets: at("Elsewhere!C7:D7", PLAIN.Budgets) }).fingerprint).toBe(fingerprint);
    expect(read({ Means: labelled(MEANS, ["Y1", "Y2", "Y3"]), Selection: column([1, 0, 0, 1]) }).fingerprint).toBe(
      fingerprint,
    );
    expect(read({ Selection: [[1]] }).fingerprint).toBe(fingerprint);
  });

  test("changes with anything that the inputs say, valid or not", () => {
    const edits = [
      {},
      { Means: withCell(MEANS, 3, 2, 23.000000000000004) },
      { Means: MEANS.toReversed() },
      { Projects: column(PROJECTS.with(0, "Weir")) },
      { Rules: [["include", null, "Dam"]] },
      { Rules: [["exclude", null, "Dam"]] },
      { Budgets: [[75, "x"]] },
      { Budgets: [[75, "y"]] },
    ];
    expect(new Set(edits.map((edit) => read(edit).fingerprint)).size).toBe(edits.length);
  });
});
