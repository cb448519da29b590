import { parseArea } from "../../../src/sheet/address";
import { MEANS, OUTLAYS, PROJECTS, at, column, labelled } from "../books";
import { assumed, expectRefusal, limitsOf, modelOf, read } from "./npvBooks";

const LATE = { Budgets: [[75, 45, 60]], Delays: 1, DiscountRate: 0.1 };
const labelsOf = (changes) => read(changes).model.budgets.map(({ label }) => label);

describe("delays", () => {
  test.each([
    [1, [1, 1, 1, 1]],
    [column([2, null, "-", 0]), [2, 0, 0, 0]],
    [column([null, 3, null, null]), [0, 3, 0, 0]],
  ])("%j gives %j", (Delays, most) => expect(modelOf({ ...LATE, Delays }).delays).toEqual({ most, rate: 0.1 }));

  test("budgets may run on past the outlays, and one cap as far as the periods do", () => {
    expect(limitsOf(modelOf(LATE).budgets)[2]).toEqual(["3", [0, 0, 0, 0], 60]);
    expect(labelsOf({ ...LATE, Budgets: undefined, PeriodBudget: 60, Periods: [[2027, 2028, 2029]] })).toEqual([
      "2027",
      "2028",
      "2029",
    ]);
    expect(assumed(LATE)).toMatch(/at 10%.*last budget period \(3\)[^]*lapses/);
  });

  test("earn a warning where no project can slip", () => {
    expect(modelOf({ ...LATE, Delays: 0 }, /lets no project slip/).delays).toBeUndefined();
    modelOf({ ...LATE, Outlays: column([4, 3, 2, 1]), Budgets: 5 }, /past the last budget period/);
  });

  test.each([
    [{ DiscountRate: undefined }, /CapBud_DiscountRate is not defined, and CapBud_Delays needs it/, null],
    [{ Delays: column([1, 1.5, 0, 0]) }, /it is 1.5. Type a whole number of periods/, "Delays!A2"],
    [{ Delays: [[-1]] }, /it is -1/, "Delays!A1"],
    [{ Delays: column([1, null, null]) }, /CapBud_Delays has 1 filled row/, "Delays!A1:A3"],
    [
      { Delays: [[1]], NPV: undefined, Means: MEANS, Utility: [[1, 0, 0]] },
      /needs an NPV.*returns for 3 periods/,
      "Delays!A1",
    ],
  ])("refuse %j", (changes, cause, address) => expectRefusal({ ...LATE, ...changes }, cause, address));
});

test("carry-over may earn nothing, and needs two budgets to carry between", () => {
  expect([0, 0.03].map((CarryOver) => modelOf({ CarryOver }).carryOver)).toEqual([0, 0.03]);
  expect(modelOf({ CarryOver: 0, Budgets: undefined, TotalBudget: 90 }, /has no effect/).carryOver).toBeUndefined();
  expectRefusal({ CarryOver: [[3]] }, /it is 3. Type the interest/, "CarryOver!A1");
});

test.each([
  [{ Periods: [[46752, 47118]] }, ["31 Dec 2027", "31 Dec 2028"]],
  [{ Outlays: labelled(OUTLAYS, ["Capex 2027 (£000)", "Capex 2028 (£000)"]) }, ["2027", "2028"]],
  [{ Outlays: labelled(OUTLAYS, ["Year_1_Cost", "Year_2_Cost"]) }, ["Year 1", "Year 2"]],
  [
    {
      Budgets: [
        ["Q4 2027", "Q1 2028"],
        [75, 45],
      ],
    },
    ["Q4 2027", "Q1 2028"],
  ],
  [{ Outlays: labelled(OUTLAYS, ["31/03/2027", "30/06/2027"]) }, ["31/03/2027", "30/06/2027"]],
  [{ Outlays: labelled(OUTLAYS, ["Marketing 2027", "Marketing 2028"]) }, ["2027", "2028"]],
  [{ Outlays: labelled(OUTLAYS, ["Build", "Fit out"]) }, ["1", "2"]],
])("periods are labelled from %j", (changes, labels) => expect(labelsOf(changes)).toEqual(labels));

describe("outputs", () => {
  const PLAN = Uint8Array.of(2, 0, 1, 3);
  const Periods = [[2027, "FY28", 47483]];
  const started = (starts, Selection = column([1, 0, 1, 1])) => read({ ...LATE, Periods, Selection, Starts: starts });

  test("a selection is 1 or 0 whatever the start, and a start is its period's label", () => {
    expect(started(at("Out!B2:B5", [])).placeOutputs(PLAN)).toEqual([
      { input: "Selection", area: parseArea("Selection!A1:A4"), cells: column([1, 0, 1, 1]) },
      { input: "Starts", area: parseArea("Out!B2:B5"), cells: column(["FY28", "", 2027, "31 Dec 2029"]) },
    ]);
  });

  test("what was written reads back, in the same cells, and leaves the fingerprint alone", () => {
    const blank = started(at("Out!B:B", []));
    const [, { area, cells }] = blank.placeOutputs(PLAN);
    const written = started(at("Out!B:B", cells));
    expect([written.marked, written.placeOutputs(PLAN)[1].area, written.fingerprint]).toEqual([
      PLAN,
      area,
      blank.fingerprint,
    ]);
    expect(started(at("Out!B:B", [["Start year"]])).placeOutputs(PLAN)[1].area).toEqual(parseArea("Out!B2:B5"));
  });

  test("marks start at a label, a date or a number from 1, and undelayed where blank", () => {
    const { atStarts } = started(column([2, "nonsense", null, 47483]));
    expect(atStarts(Uint8Array.of(1, 0, 1, 1))).toEqual({ portfolio: PLAN });
    expect(atStarts(Uint8Array.of(0, 1, 0, 0))).toEqual({
      problem: expect.stringMatching(/cell A2: "nonsense" is not a budget period/),
    });
  });

  test("nothing is marked by blanks, zeros or cells that are no marks", () => {
    for (const cells of [[], column([0, 0, 0, 0]), column([1, 0.5, 0, 0])]) {
      expect(read({ Selection: at("Out!A1:A4", cells) }).marked).toBeNull();
    }
  });

  test("beside the projects, rows between them are left alone", () => {
    const gapped = (cells) => column([cells[0], cells[1], null, cells[2], cells[3]]);
    const { placeOutputs } = read({
      Projects: at("Plan!A2:A6", gapped(PROJECTS)),
      Outlays: at("Plan!B2:B6", gapped([40, 25, 17, 30])),
      NPV: at("Plan!C2:C6", gapped([5, 3, 2, 4])),
      Budgets: 70,
      Starts: at("Plan!D2:D6", []),
    });
    expect(placeOutputs(Uint8Array.of(1, 0, 1, 0))).toEqual([
      { input: "Starts", area: parseArea("Plan!D2:D6"), cells: gapped([1, "", 1, ""]) },
    ]);
  });

  test.each([
    [{ Starts: at("NPV!A1:A4", []) }, /CapBud_Starts overlaps CapBud_NPV/, "NPV!A1:A4"],
    [{ Selection: column(["Chosen", 1, 0, 1]) }, /does not match CapBud_Projects/, "Selection!A1:A4"],
  ])("%j is refused", expectRefusal);
});
