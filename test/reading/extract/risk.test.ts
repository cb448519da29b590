import { normalChance } from "../../../src/model/normal";
import { range } from "../../support/random";
import { DEVIATIONS, MEANS, column, labelled } from "../books";
import { GROUPS, NPVS, RANGES, assumed, expectRefusal, modelOf, modelsAfterQuestion, near, read } from "./npvBooks";

const MATRIX = [
  [1, 0.5, 0, 0],
  [0.5, 1, 0, 0],
  [0, 0, 1, -0.2],
  [0, 0, -0.2, 1],
];
const CHANCES = { SuccessChance: column([0.5, null, 1, 0]) };
const BY_MEANS = { NPV: undefined, Means: MEANS, StdDevs: DEVIATIONS, RiskTolerance: 100, DiscountRate: 0.25 };

describe("a low and a high", () => {
  test("each have one chance in ten beyond them, and blanks are certain", () => {
    const { kind, medians, slopesBelow, slopesAbove } = modelOf(RANGES).npv;
    expect([kind, [...medians]]).toEqual(["estimates", NPVS]);
    expect([normalChance((20 - 50) / slopesBelow[0]), normalChance((90 - 50) / slopesAbove[0])]).toEqual(
      near([0.1, 0.9]),
    );
    expect([slopesBelow[2], slopesAbove[2], slopesBelow[3]]).toEqual([0, 0, 0]);
    expect(assumed(RANGES)).toMatch(/is a median[^]*uncorrelated[^]*No risk tolerance was given/);
  });

  test("are told apart by their values", () => {
    const swapped = { NPVLow: RANGES.NPVHigh, NPVHigh: RANGES.NPVLow };
    expect(modelOf(swapped)).toEqual(modelOf(RANGES));
    expect(assumed(swapped)).toMatch(/The low case is CapBud_NPVHigh/);
  });

  test("go with means of one period, and give way to a normal deviation", () => {
    expect(modelOf({ ...RANGES, NPV: undefined, Means: column(NPVS) })).toEqual(modelOf(RANGES));
    const { slopesBelow, slopesAbove } = modelOf({ StdDevs: column([5, 0, 2, 1]) }).npv;
    expect([[...slopesBelow], [...slopesAbove]]).toEqual([
      [5, 0, 2, 1],
      [5, 0, 2, 1],
    ]);
  });

  test.each([
    [{ NPVLow: column([20, 31, null, 26]) }, /the low, 31, is above the project's NPV, 30/, "NPVLow!A2"],
    [{ NPVHigh: column([49, 35, null, 40]) }, /the high, 49, is below/, "NPVHigh!A1"],
    [{ NPVLow: column([20, 10, 5, 26]) }, /it is blank, but the project has a low/, "NPVHigh!A3"],
    [{ NPVHigh: undefined }, /CapBud_NPVHigh is not defined, and CapBud_NPVLow is only one end/, null],
    [{ StdDevs: column([1, 1, 1, 1]) }, /and so does CapBud_NPVLow/, "StdDevs!A1:A4"],
    [{ Utility: [[1, 0, 0]] }, /CapBud_Utility cannot value. Give CapBud_RiskTolerance/, "NPVLow!A1:A4"],
    [{ NPV: undefined, Means: MEANS, DiscountRate: 0.1 }, /CapBud_Means has 3 periods/, "NPVLow!A1:A4"],
    [{ Covariance: MATRIX }, /cannot go with CapBud_Covariance/, "NPVLow!A1:A4"],
    [{ NPV: undefined, Scenarios: [NPVS] }, /twice.*CapBud_NPVLow/, "Scenarios!A1:D1"],
  ])("refuse %j", (changes, cause, address) => expectRefusal({ ...RANGES, ...changes }, cause, address));

  test("that are swapped for one project alone are refused", () => {
    const { problems } = read({ NPVLow: column([90, 10, null, 26]), NPVHigh: column([20, 35, null, 40]) });
    expect(problems.map(({ address }) => address)).toEqual(["NPVLow!A1", "NPVHigh!A1"]);
  });
});

describe("failure", () => {
  test("loses the outlays, discounted if there is a rate, unless its NPV is given", () => {
    expect(modelOf(CHANCES).npv).toMatchObject({
      successChances: Float64Array.of(0.5, 1, 1, 0),
      failureValues: Float64Array.of(-51, 0, 0, -44),
    });
    const changes = { ...CHANCES, DiscountRate: 0.1, FailureNPV: column([null, null, null, 0]) };
    expect([...modelOf(changes).npv.failureValues]).toEqual(near([-50, 0, 0, 0]));
    expect(assumed(changes)).toMatch(/loses its outlays, discounted at 10%/);
  });

  test("earns a warning where it cannot happen or is a dash, and a question where it beats success", () => {
    const FailureNPV = column([60, null, null, null]);
    modelOf({ FailureNPV }, /CapBud_FailureNPV has no effect without CapBud_SuccessChance/);
    expect(modelOf({ FailureNPV, SuccessChance: column([1, 1, 1, 1]) }, /sure to succeed/).npv.kind).toBe("sure");
    const models = modelsAfterQuestion({ ...CHANCES, FailureNPV }, /Is failure worth more/);
    expect(models.map(({ npv }) => npv.failureValues[0])).toEqual([-60, 60]);
    modelOf({ ...CHANCES, FailureNPV: column(["-", null, null, -3]) }, /dashes were read as blanks/);
  });

  test.each([70, -0.1])("cannot have a chance of %d", (chance) => {
    expectRefusal({ SuccessChance: column([1, chance, 1, 1]) }, /Type a chance from 0 to 1/, "SuccessChance!A2");
  });
});

describe("correlations", () => {
  const GROUPED = { ...RANGES, Groups: GROUPS, GroupCorrelation: [[0.6]] };

  test("are one number, one more within a group, or a matrix", () => {
    expect(modelOf({ ...GROUPED, Correlation: 0.2 }).npv).toMatchObject({
      correlation: 0.2,
      groups: { groupOf: [0, -1, 0, -1], correlation: 0.6 },
    });
    expect([...modelOf({ ...RANGES, Correlation: MATRIX }).npv.correlation]).toEqual(MATRIX.flat());
  });

  test("may be more negative between groups than all projects could share", () => {
    expect(modelOf({ ...GROUPED, Groups: column(["A", "A", "B", "B"]), Correlation: -0.5 }).npv.correlation).toBe(-0.5);
    expectRefusal({ ...RANGES, Correlation: [[-0.5]] }, /cannot all move against each other/, "Correlation!A1");
  });

  test("earn a warning with no spread, or no two projects in a group", () => {
    modelOf({ ...CHANCES, Correlation: 0.3 }, /CapBud_Correlation has no effect without CapBud_NPVLow/);
    modelOf({ ...GROUPED, Groups: column(["A", "B", "C", "D"]) }, /no two projects/);
  });

  test.each([
    [{ Correlation: 0.9, GroupCorrelation: [[-0.5]] }, /is -0.5, which is impossible with 0.9/, "GroupCorrelation!A1"],
    [{ GroupCorrelation: [[60]] }, /between -1 and 1/, "GroupCorrelation!A1"],
    [{ Correlation: MATRIX }, /cannot stand beside a matrix/, "GroupCorrelation!A1"],
    [{ Groups: undefined }, /CapBud_Groups is not defined, and CapBud_GroupCorrelation needs it/, null],
  ])("refuse %j", (changes, cause, address) => expectRefusal({ ...GROUPED, ...changes }, cause, address));
});

describe("returns in money", () => {
  const weights = [1, 0.8, 0.64];
  const entry = (a, b) => {
    const [i, s, j, t] = [Math.floor(a / 3), a % 3, Math.floor(b / 3), b % 3];
    return DEVIATIONS[i][s] * DEVIATIONS[j][t] * MATRIX[i][j] * (s === t ? 1 : 0.5);
  };
  const summed = (i, j) =>
    range(9).reduce(
      (sum, k) => sum + weights[k % 3] * weights[Math.floor(k / 3)] * entry(3 * i + (k % 3), 3 * j + Math.floor(k / 3)),
      0,
    );

  test.each([
    ["deviations", { Correlation: MATRIX, PeriodCorrelation: 0.5 }],
    ["covariances", { StdDevs: undefined, Covariance: range(12).map((a) => range(12).map((b) => entry(a, b))) }],
  ])("with %s are summed to a normal NPV, the first period undiscounted", (_, changes) => {
    const { npv, returns, riskTolerance } = modelOf({ ...BY_MEANS, ...changes });
    expect([npv.kind, returns, riskTolerance]).toEqual(["normal", null, 100]);
    expect(npv.means[0]).toBeCloseTo(5 + 0.8 * 21 + 0.64 * 33, 12);
    expect([...npv.covariance]).toEqual(near(range(16).map((k) => summed(Math.floor(k / 4), k % 4))));
  });

  test("scenarios are summed likewise, and serve a floor beside a utility", () => {
    const Scenarios = [range(8).map((k) => 10 * k + 5), range(8).map(() => -5)];
    const changes = {
      NPV: undefined,
      Scenarios,
      Probabilities: [[0.75, 0.25]],
      DiscountRate: 0.25,
      DownsideFloor: [[-20]],
    };
    const model = modelOf(changes);
    expect([...model.npv.outcomes]).toEqual(near([17, 53, 89, 125, -9, -9, -9, -9]));
    expect(model.floor).toEqual({ least: -20, share: 0.1, address: "DownsideFloor!A1" });
    expect(assumed(changes)).toMatch(/worst 10%/);
    expect(modelOf({ ...changes, Utility: [[1, 0, 0]], DownsideShare: 0.3 })).toMatchObject({
      returns: { kind: "scenarios" },
      npv: model.npv,
      floor: { share: 0.3 },
    });
  });

  test("scenarios of one period need no rate, though the budgets have several", () => {
    const { npv } = modelOf({
      NPV: undefined,
      Periods: [[2027, 2028]],
      Scenarios: [NPVS, [1, 5, 3, 9]],
      RiskTolerance: 50,
    });
    expect([...npv.outcomes]).toEqual([...NPVS, 1, 5, 3, 9]);
  });

  test.each([
    [{ DiscountRate: undefined }, /CapBud_DiscountRate is not defined, and CapBud_RiskTolerance needs it/, null],
    [
      { Skewness: MEANS.map(() => [0.5, 0, 0]) },
      /cannot go with CapBud_RiskTolerance.*CapBud_NPVLow/,
      "Skewness!A1:C4",
    ],
    [{ Utility: [[1, 0, 0]], RiskTolerance: [[100]] }, /and so is CapBud_Utility/, "RiskTolerance!A1"],
    [{ RiskTolerance: [[0]] }, /an amount above 0/, "RiskTolerance!A1"],
    [{ DownsideFloor: 0, DownsideShare: [[10]] }, /a share above 0/, "DownsideShare!A1"],
  ])("refuse %j", (changes, cause, address) => expectRefusal({ ...BY_MEANS, ...changes }, cause, address));
});

test("an attitude to risk earns a warning where there is no risk", () => {
  expect(modelOf({ RiskTolerance: 100 }, /every NPV is certain/).riskTolerance).toBeUndefined();
  expect(modelOf({ DownsideFloor: 10 }, /only a floor on the NPV itself/).floor.least).toBe(10);
});

test("trials are the analyst's where given, and an assumption where the answer rests on them", () => {
  const sampled = { ...RANGES, DownsideFloor: 0 };
  expect([modelOf(sampled).trials, modelOf({ ...sampled, Trials: 500, Seed: 7 }).trials]).toEqual([
    undefined,
    { count: 500, seed: 7 },
  ]);
  expect(assumed(sampled)).toMatch(/10,000 trials are drawn/);
  expect(assumed({ ...RANGES, RiskTolerance: 50 })).not.toMatch(/trials/i);
  expect(assumed({ ...RANGES, Seed: 7 })).toMatch(/The choice is exact/);
  expectRefusal({ ...sampled, Trials: [[10]] }, /from 100 to 100,000/, "Trials!A1");
  const many = column(range(300).map((k) => 0.5 + k / 1000));
  const long = {
    Projects: column(range(300).map((k) => `P${k}`)),
    Outlays: many,
    Budgets: 9,
    NPV: many,
    SuccessChance: many,
  };
  expectRefusal({ ...long, Trials: [[100_000]] }, /too large for 300 projects. Type 66,666/, "Trials!A1");
});

describe("overruns", () => {
  const OVERRUNS = { CostSpread: 0.15, BudgetConfidence: [[0.9]] };

  test("have one spread or one each, and are uncorrelated unless told", () => {
    expect(modelOf(OVERRUNS).overruns).toEqual({
      spreads: new Float64Array(4).fill(0.15),
      correlation: 0,
      confidence: 0.9,
      address: "BudgetConfidence!A1",
    });
    expect(assumed(OVERRUNS)).toMatch(/overruns of different projects are uncorrelated/);
    const CostSpread = labelled(column([0.1, null, 0.3, 0.2]), ["Spread"], ["Road", "Port", "Mill", "Dam"]);
    expect(modelOf({ ...OVERRUNS, CostSpread, CostCorrelation: 0.4 }, /matched/).overruns).toMatchObject({
      spreads: Float64Array.of(0.2, 0.3, 0, 0.1),
      correlation: 0.4,
    });
  });

  test("earn a warning with no spread, and a question with one that looks like an amount", () => {
    modelOf({ BudgetConfidence: 0.9 }, /no effect without CapBud_CostSpread/);
    expect(modelOf({ ...OVERRUNS, CostSpread: 0 }, /0 for every project/).overruns).toBeUndefined();
    const models = modelsAfterQuestion({ ...OVERRUNS, CostSpread: 15 }, /above 100%/);
    expect(models.map(({ overruns }) => overruns.spreads[0])).toEqual([0.15, 15]);
  });

  test.each([
    [{ BudgetConfidence: undefined }, /CapBud_BudgetConfidence is not defined, and CapBud_CostSpread needs it/, null],
    [{ BudgetConfidence: [[0.4]] }, /a chance from 0.5/, "BudgetConfidence!A1"],
    [{ BudgetConfidence: [[1]] }, /just below 1/, "BudgetConfidence!A1"],
    [{ CostSpread: column([0.1, -0.1, 0, 0]) }, /0 or more/, "CostSpread!A2"],
    [{ CostCorrelation: [[-0.6]] }, /cannot all move against each other/, "CostCorrelation!A1"],
  ])("refuse %j", (changes, cause, address) => expectRefusal({ ...OVERRUNS, ...changes }, cause, address));
});
