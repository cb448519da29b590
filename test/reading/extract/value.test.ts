import { expectedUtility } from "../../../src/model/expectedUtility";
import { INPUTS } from "../../../src/reading/inputs/inputs";
import { MEANS, column, labelled, messages, withCell } from "../books";
import { NPVS, assumed, expectRefusal, limitsOf, modelOf, modelsAfterQuestion, near, read } from "./npvBooks";

const FLOWS = [
  [-100, 55, 121],
  [-20, -11, 60.5],
  [0, -22, 36.3],
  [-50, 110, -12.1],
];
const FLOW_NPVS = [50, 20, 10, 40];
const BY_FLOWS = { NPV: undefined, Outlays: undefined, CashFlows: FLOWS, DiscountRate: 0.1 };
const HEADERS = /headers and labels/;

test("an NPV is a whole model, with nothing assumed", () => {
  const { model, warnings, assumptions } = read({ Terms: [["Dam", "Port", null, 7]] });
  expect(model).toMatchObject({ returns: null, periods: [], utility: [], npv: { kind: "sure" } });
  expect(expectedUtility(model, Uint8Array.of(1, 0, 1, 0))).toBe(50 + 12 + 7);
  expect([warnings, assumptions]).toEqual([[], []]);
});

test("means of one period read as an NPV, whatever periods the budgets have", () => {
  const Periods = [[2027, 2028]];
  expect(modelOf({ NPV: undefined, Means: column(NPVS), Periods })).toEqual(modelOf({ Periods }));
});

test("an NPV beside a utility is the one period's return", () => {
  const model = modelOf({ Utility: [[1, -0.001, 0]], StdDevs: column([10, 0, 0, 0]) });
  expect(model.npv).toBeUndefined();
  expect(expectedUtility(model, Uint8Array.of(1, 0, 0, 0))).toBeCloseTo(50 - 0.001 * (2500 + 100), 12);
});

describe("cash flows", () => {
  test("are discounted from now, and their negative entries in the budget periods are the outlays", () => {
    const model = modelOf(BY_FLOWS);
    expect([...model.npv.values]).toEqual(near(FLOW_NPVS));
    expect(limitsOf(model.budgets)).toEqual([
      ["1", [100, 20, 0, 50], 75],
      ["2", [0, 11, 22, 0], 45],
    ]);
    expect(assumed(BY_FLOWS)).toMatch(/after the last budget period[^]*discounted at 10% a period/);
  });

  test("leave given outlays alone, and deduct them no second time", () => {
    const model = modelOf({ ...BY_FLOWS, Outlays: column([1, 2, 3, 4]), Budgets: 5 });
    expect([...model.npv.values]).toEqual(near(FLOW_NPVS));
    expect(limitsOf(model.budgets)).toEqual([["1", [1, 2, 3, 4], 5]]);
  });

  test("are capped in every period by one budget for each", () => {
    expect(modelOf({ ...BY_FLOWS, Budgets: undefined, PeriodBudget: 90 }).budgets[2].use[3]).toBe(12.1);
  });

  test("keep a blank period, and drop a headed total", () => {
    expect(modelOf({ ...BY_FLOWS, CashFlows: FLOWS.map(() => [-10, null, 24.2]) }, /blanks/).npv.values[0]).toBeCloseTo(
      10,
    );
    const totalled = labelled(
      FLOWS.map((row) => [...row, row[0] + row[1] + row[2]]),
      ["Year 0", "Year 1", "Year 2", "Total net"],
    );
    expect([...modelOf({ ...BY_FLOWS, CashFlows: totalled }, HEADERS).npv.values]).toEqual(near(FLOW_NPVS));
  });

  test("give only the outlays beside an NPV that they do not contradict", () => {
    expect([...modelOf({ Outlays: undefined, CashFlows: FLOWS }).npv.values]).toEqual(NPVS);
    expect([...modelOf({ ...BY_FLOWS, NPV: column(FLOW_NPVS) }).npv.values]).toEqual(FLOW_NPVS);
    expectRefusal(
      { ...BY_FLOWS, NPV: column(NPVS) },
      /gives 30 for "Mill", but CapBud_CashFlows at 10% gives 20/,
      "NPV!A1:A4",
    );
  });

  test("that are never negative are asked about beside outlays, and refused without them", () => {
    const changes = {
      NPV: undefined,
      CashFlows: column([110, 55, 22, 11]),
      Outlays: column([40, 25, 17, 30]),
      Budgets: 70,
      DiscountRate: 0.1,
    };
    const [gross, net] = modelsAfterQuestion(changes, /no negative entry/);
    expect([gross.npv.values[0], net.npv.values[0]]).toEqual([expect.closeTo(60), 110]);
    expectRefusal({ ...BY_FLOWS, CashFlows: column(NPVS) }, /nothing is spent/, "CashFlows!A1:A4");
  });

  test.each([
    [{ DiscountRate: undefined }, /CapBud_DiscountRate is not defined, and CapBud_CashFlows needs it/, null],
    [{ DiscountRate: [[8]] }, /cell A1: it is 8. Type a rate .* such as 8%/, "DiscountRate!A1"],
    [{ DiscountRate: [["-"]] }, /a dash could mean 0/, "DiscountRate!A1"],
    [{ DiscountRate: [[0.1, 0.2]] }, /takes one number/, "DiscountRate!A1:B1"],
    [{ CashFlows: withCell(FLOWS, 1, 1, "tbc") }, /"tbc" is not a number/, "CashFlows!B2"],
    [{ CashFlows: FLOWS.map((row) => [...row, row[0] + row[1] + row[2]]) }, /sum of the others/, "CashFlows!A1:D4"],
    [{ CashFlows: labelled(FLOWS, ["Year 0", "Year 1", "Year 5"]) }, /from "Year 1" to "Year 5"/, "CashFlows!D2"],
    [{ CashFlows: labelled(FLOWS, [2029, 2028, 2027]) }, /from "2029" to "2028"/, "CashFlows!C2"],
    [{ CashFlows: labelled(FLOWS, ["Year 0", "Year 1", "NPV"]) }, /"NPV" is not a period/, "CashFlows!D2"],
    [{ CashFlows: labelled(FLOWS, ["Year 0", "Year 1", "IRR"]) }, /"IRR" is not a period/, "CashFlows!D2"],
    [
      {
        CashFlows: labelled(FLOWS, [2027, 2028, 2029]),
        Budgets: [
          [2028, 2029],
          [75, 45],
        ],
      },
      /starts with "2028", but CapBud_CashFlows starts with "2027"/,
      "Budgets!A1:B2",
    ],
  ])("refuse %j", (changes, cause, address) => expectRefusal({ ...BY_FLOWS, ...changes }, cause, address));
});

describe("inflows", () => {
  const INFLOWS = [
    [110, 121],
    [55, 0],
    [0, 60.5],
    [11, 12.1],
  ];
  const BY_INFLOWS = { NPV: undefined, Inflows: INFLOWS, DiscountRate: 0.1 };

  test("start a period after the first outlay, and the outlays are discounted too", () => {
    const expected = [200 - 40 - 10, 50 - 25 - 32 / 1.1, 50 - 17, 20 - 30 - 14 / 1.1];
    expect([...modelOf(BY_INFLOWS).npv.values]).toEqual(near(expected));
    const later = { Periods: [[2027, 2028]], Inflows: labelled(INFLOWS, [2028, 2029]) };
    expect([...modelOf({ ...BY_INFLOWS, ...later }, HEADERS).npv.values]).toEqual(near(expected));
  });

  test("that are headed as starting now are asked about", () => {
    const changes = { ...BY_INFLOWS, Periods: [[2027, 2028]], Inflows: labelled(INFLOWS, [2027, 2028]) };
    const [now, later] = modelsAfterQuestion(changes, /starts with "2027"/).map(({ npv }) => npv.values[0]);
    const inflows = INFLOWS[0][0] + INFLOWS[0][1] / (1 + changes.DiscountRate);
    expect(now - later).toBeCloseTo(inflows - inflows / (1 + changes.DiscountRate));
  });
});

test.each([
  [{ Inflows: MEANS }, /CapBud_NPV gives each project's value, and so does CapBud_Inflows/, "NPV!A1:A4"],
  [{ CashFlows: FLOWS }, /and so does CapBud_CashFlows/, "NPV!A1:A4"],
  [{ Means: column(NPVS) }, /twice: by CapBud_Means, and by CapBud_NPV/, "Means!A1:A4"],
  [{ Scenarios: [NPVS] }, /twice: by CapBud_Scenarios, and by CapBud_NPV/, "Scenarios!A1:D1"],
  [{ NPV: undefined }, /CapBud_NPV is not defined/, null],
  [{ NPV: undefined, Means: MEANS }, /CapBud_Utility is not defined.*CapBud_RiskTolerance/, null],
  [
    { NPV: undefined, Means: labelled(MEANS, ["Year 1", "Year 2", "NPV low"]), Utility: [[1, 0, 0]] },
    /"NPV low" is not a period.*CapBud_NPVLow/,
    "Means!D2",
  ],
])("%j is refused", expectRefusal);

test("an input that is a constant shows its number", () => {
  const shown = read({ TotalBudget: 100 }).inputs.filter(({ numbers }) => numbers);
  expect(shown).toMatchObject([{ name: "TotalBudget", address: null, numbers: [100] }]);
});

test("what is missing is listed, so that it can be asked for", () => {
  expect(read({ ...BY_FLOWS, DiscountRate: undefined, Budgets: undefined }).missing).toEqual([
    "DiscountRate",
    "Budgets",
  ]);
});

test("no input can be added to a model and go unnoticed", () => {
  const plain = read();
  const samples = { labels: column(["A", "A", "B", "B"]), marks: column([1, 0, 0, 0]), count: [[1000]] };
  for (const { name, topic, form, holds } of INPUTS) {
    if (topic === "outputs" || ["Projects", "Outlays", "Budgets", "NPV"].includes(name)) continue;
    const reading = read({
      [name]: samples[holds] ?? (form.startsWith("column") ? column([0.5, 0.6, 0.7, 0.8]) : [[0.6]]),
    });
    const told = messages([...reading.problems, ...reading.warnings]);
    const isNoticed =
      told.includes(`CapBud_${name}`) || (reading.model !== null && reading.fingerprint !== plain.fingerprint);
    expect([name, isNoticed]).toEqual([name, true]);
  }
});

test("an input only ever serves inputs that exist", () => {
  const names = INPUTS.map(({ name }) => name as string);
  expect(INPUTS.flatMap(({ servesAny = [] }) => servesAny).filter((name) => !names.includes(name))).toEqual([]);
});
