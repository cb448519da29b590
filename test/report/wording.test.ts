import { format as formatted } from "numfmt";
import { fitUtility, riskNeutralUtility } from "../../src/model/fitUtility";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { axisStart, formatNumber, numberFormatFor } from "../../src/sheet/numberFormats";
import { listOf } from "../../src/sheet/phrases";
import { axiomWarnings, describeFit, describeSoundUtility } from "../../src/report/sheets/utilityWording";
import { describeProof } from "../../src/report/story/decision";
import { voiceOf } from "../../src/report/story/voice";
import { INFEASIBLE, MODEL, NO_FORMATS, NOTHING_FOUND, SOLVED, STOPPED, TERMS_MODEL } from "./fixtures";

test.each([
  [
    [12_345_678_901.23, 5],
    ["12,345,678,901", "5"],
  ],
  [
    [0.00123456, -0.0005],
    ["0.0012346", "-0.0005000"],
  ],
  [
    [110, 80],
    ["110", "80"],
  ],
  [
    [110, 0.1 + 0.2],
    ["110.0", "0.3"],
  ],
  [[1.234567e27], ["1.2346E+27"]],
  [[-4.5e-9], ["-4.5000E-09"]],
  [[0], ["0"]],
])("cells show %j as %j", (values, shown) => {
  const format = numberFormatFor([...values, null]);
  expect(values.map((value) => formatted(format, value))).toEqual(shown);
});

test("sentences show billions and thousandths alike", () => {
  expect([2_500_000_000.4, 0.00123456789, -0, 1.5e-7, -3e20].map((value) => formatNumber(value))).toEqual([
    "2,500,000,000",
    "0.00123457",
    "0",
    "1.5E-7",
    "-3E+20",
  ]);
});

test("an axis starts at a round figure below its values, and not below 0 for positive ones", () => {
  const starts = [[0.8, 1.2], [58.4, null, 80.7], [0.02, 1.5], [5, 5], []].map(axisStart);
  expect(starts).toEqual([0.7, 50, 0, undefined, undefined]);
});

test("a long list ends with a count", () => {
  expect([listOf(["A"]), listOf(["A", "B", "C"], 3), listOf(["A", "B", "C", "D"], 3)]).toEqual([
    "A",
    "A, B and C",
    "A, B and 2 more",
  ]);
});

test.each([
  [SOLVED, {}, /^Proved best: .* expected utility\.$/],
  [{ ...SOLVED, upperBound: 1e9, gap: 1 }, {}, /^Proved best: .* is better by more than [\d,.]+( in utility)?\.$/],
  [{ ...STOPPED, isInDoubt: true }, {}, /^Not proved: fresh trials do not bear out/],
  [STOPPED, { timeLimitSeconds: 60 }, /^Best so far: the solve was stopped .* 5% away/],
  [{ ...STOPPED, seconds: 61 }, { timeLimitSeconds: 60 }, /^Best so far: the time limit of 60 seconds ran out/],
  [{ ...STOPPED, gap: null }, {}, /no bound yet/],
  [NOTHING_FOUND, {}, /^No portfolio found yet.*may still exist/],
  [INFEASIBLE, {}, /^No portfolio satisfies/],
])("the status says no more than was proved (%#)", (solution, options, sentence) => {
  expect(describeProof(voiceOf(MODEL, NO_FORMATS), solution, { ...DEFAULT_OPTIONS, ...options })).toMatch(sentence);
});

describe("axiom warnings", () => {
  const reachTo = (...highs) => highs.map((high) => ({ low: 0, high, typical: high / 2 }));
  const messages = (model, reach?) => axiomWarnings(model, reach).map(({ message }) => message);

  test("come one to an axiom, with the periods and returns where it fails", () => {
    expect(messages(MODEL, reachTo(40, 80))).toEqual([
      expect.stringContaining("does not rise for returns above 50 in period 2028."),
      expect.stringContaining(
        "does not decrease for returns anywhere within reach in period 2027; below 50 in period 2028.",
      ),
    ]);
    expect(messages(MODEL, reachTo(60, 80))[0]).toContain("above 50 in every period.");
  });

  test("stay short with many periods, and show no rounding noise", () => {
    const periods = ["1", "2", "3", "4", "5", "6", "7"];
    const peaks = periods.flatMap((_, t) => [
      { periods: [t], coefficient: t + 1e-13 },
      { periods: [t, t], coefficient: -0.5 },
    ]);
    const [rising] = messages(
      { ...MODEL, periods, utility: peaks },
      periods.map(() => ({ low: -1, high: 9, typical: 1 })),
    );
    expect(rising).toMatch(
      /returns above 0 in period 1; .*above 4 in period 5; and for some returns in periods 6 and 7\./,
    );
  });

  test("name periods that are convex only together", () => {
    const utility = [...riskNeutralUtility(2, 0), { periods: [0, 1], coefficient: 0.01 }];
    expect(messages({ ...MODEL, utility })).toEqual([
      expect.stringContaining("not concave in periods 2027 and 2028 together"),
    ]);
  });

  test("are absent for a linear utility, which is called risk-neutral, and for terms alone", () => {
    const neutral = { ...MODEL, utility: riskNeutralUtility(2, 0.1) };
    expect([messages(neutral), messages(TERMS_MODEL)]).toEqual([[], []]);
    expect([describeSoundUtility(neutral), describeSoundUtility(TERMS_MODEL)]).toEqual([
      expect.stringContaining("risk-neutral"),
      null,
    ]);
  });

  test("a fit says what it gave up", () => {
    const givenUp = (tolerance) => describeFit(fitUtility(reachTo(100), { tolerance, discountRate: 0 })).givenUp;
    expect(givenUp(1_000)).toEqual([]);
    expect(givenUp(60)).toEqual([expect.stringContaining("Decreasing risk aversion was given up")]);
    expect(givenUp(5)[0]).toContain("tolerance was raised to 27");
  });
});
