import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { carriedOver, describeMove } from "../../src/report/story/changes";
import { describeDecision, describeProof } from "../../src/report/story/decision";
import { valueLines, valueNotes } from "../../src/report/story/figures";
import { gainsOver } from "../../src/report/story/gains";
import { formatChance } from "../../src/report/story/limits";
import { NO_CAPTIONS } from "../../src/reading/captions";
import { comparisonSections } from "../../src/report/story/sections/comparisons";
import { limitSections } from "../../src/report/story/sections/limits";
import { projectSums } from "../../src/report/story/sections/projects";
import { textsOf } from "./solved";
import { describeWhatIf } from "../../src/report/story/whatIf";
import { describeReversal, describeRobustness } from "../../src/report/story/sweep";
import { valueName, voiceOf } from "../../src/report/story/voice";

const numbers = (...values) => Float64Array.from(values);
const at = (...starts) => Uint8Array.from(starts);
const POUNDS = '"£"#,##0';
const ONE_IN_TEN = 1.2815515655446004;

const PLAIN = {
  projects: ["Dam", "Mill", "Port", "Road"],
  periods: [],
  budgets: [
    { label: "2027", use: numbers(600, 400, 300, 100), limit: 1000 },
    { label: "2028", use: numbers(0, 0, 0, 0), limit: 500 },
  ],
  resources: [],
  rules: [],
  returns: null,
  utility: [],
  terms: [],
  npv: { kind: "sure", values: numbers(2000, 1370, 1100, 50) },
};
const estimates = (below, above) => ({
  kind: "estimates",
  medians: PLAIN.npv.values,
  slopesBelow: below,
  slopesAbove: above,
  successChances: numbers(1, 1, 1, 1),
  failureValues: numbers(0, 0, 0, 0),
  correlation: 0,
});
/** Dam and Mill together have a deviation of 2,500. */
const NORMAL = estimates(numbers(1500, 2000, 0, 0), numbers(1500, 2000, 0, 0));
const SKEWED = estimates(numbers(1500, 2000, 0, 0), numbers(500, 500, 0, 0));
const DELAYS = { most: [1, 1, 1, 1], rate: 0.1 };
const LEAST_COST = {
  npv: { kind: "sure", values: numbers(-20, -30, -40, -50) },
  budgets: [],
  objectiveCell: { label: "Total cost", address: "Plan!B9", minimises: true, constant: 0 },
};

const voice = (parts = {}) => voiceOf({ ...PLAIN, ...parts }, { outlay: POUNDS, value: POUNDS });
const CHOSEN = at(1, 1, 0, 0);

test.each([
  [{}, CHOSEN, "NPV", "Fund Dam and Mill, at a cost of £1,000, for an NPV of £3,370."],
  [{}, at(1, 1, 1, 1), "NPV", "Fund all 4 projects, at a cost of £1,400, for an NPV of £4,520."],
  [{}, at(0, 0, 0, 0), "NPV", "Fund none of the 4 projects."],
  [{ delays: DELAYS }, at(1, 0, 2, 0), "NPV", "Fund Dam and Port, at a cost of £900, for an NPV of £3,000."],
  [{ npv: NORMAL }, CHOSEN, "expected NPV", "Fund Dam and Mill, at a cost of £1,000, for an expected NPV of £3,370."],
  [
    { npv: NORMAL, riskTolerance: 5000 },
    CHOSEN,
    "risk-adjusted NPV",
    "Fund Dam and Mill, at a cost of £1,000, for an expected NPV of £3,370. Allowing for risk, that is worth a sure £2,745.",
  ],
  [LEAST_COST, CHOSEN, "Total cost", "Fund Dam and Mill. Total cost comes to £50."],
])("the decision is told in the model's own words (%#)", (parts, portfolio, name, sentence) => {
  expect([valueName(voice(parts).model), describeDecision(voice(parts), portfolio)]).toEqual([name, sentence]);
});

test("a project is shown at its start, and one that is left out as if undelayed", () => {
  const { model } = voice({ delays: DELAYS });
  expect(projectSums(model, at(1, 0, 2, 0))[2]).toEqual({ cost: 300, worth: expect.closeTo(1000, 9) });
  expect(projectSums(model, at(1, 0, 2, 0))[1]).toEqual({ cost: 400, worth: 1370 });
});

describe("the proof", () => {
  const proof = (parts, solution) =>
    describeProof(voice(parts), { status: "optimal", portfolio: CHOSEN, gap: 0, ...solution }, DEFAULT_OPTIONS);

  test("names a gap that was allowed, and the trials that it rests on", () => {
    expect(proof({}, {})).toBe("Proved best: no portfolio within the budgets and rules has a higher NPV.");
    const open = (expectedUtility, upperBound) =>
      proof({}, { expectedUtility, upperBound, gap: 1 - expectedUtility / upperBound });
    expect(open(3000, 3030.2)).toMatch(/is better by more than £31\.$/);
    expect(open(2e12, 2e12 + 200)).toMatch(/is better by more than £200\.$/);
    expect(open(3000, 3000 + 3e-7)).toMatch(/has a higher NPV\.$/);
    const floored = { npv: SKEWED, floor: { least: 0, share: 0.1 }, trials: { count: 500, seed: 1 } };
    expect(proof(floored, {})).toMatch(/^Proved best, for the 500 trials drawn:/);
  });

  test("of an impossible floor gives the highest that can be met, never rounded up", () => {
    const floored = { npv: NORMAL, floor: { least: 900, share: 0.1 } };
    const impossible = (floor) => proof(floored, { status: "infeasible", portfolio: null, conflict: { floor } });
    expect(impossible({ highest: 640, proved: true })).toBe(
      "No portfolio meets the downside floor of £900. The highest floor that can be met is £640.",
    );
    expect(impossible({ highest: 639.7654, proved: false })).toMatch("found so far is £639.");
    expect(impossible({ highest: null, proved: true })).toBe("No portfolio satisfies the budgets and rules together.");
  });

  test("of a stopped solve gives its bound, in the direction of the objective", () => {
    const stopped = { status: "stopped", gap: 0.1, seconds: 1 };
    expect(proof({}, { ...stopped, expectedUtility: 3370, upperBound: 3744 })).toMatch(
      /^Best so far.*within £374 of the best possible: none has a higher NPV than £3,744/,
    );
    expect(proof(LEAST_COST, { ...stopped, upperBound: -45 })).toMatch(/lower Total cost than £45/);
  });
});

describe("the figures", () => {
  const texts = (parts) => Object.fromEntries(valueLines(voice(parts), CHOSEN).map(({ label, text }) => [label, text]));

  test("of a sure model are its NPV alone", () => {
    expect([texts({}), valueNotes(voice(), CHOSEN)]).toEqual([{ NPV: "£3,370" }, []]);
  });

  test("of a normal NPV are exact", () => {
    expect(texts({ npv: NORMAL, riskTolerance: 5000 })).toEqual({
      "Expected NPV": "£3,370",
      "Risk-adjusted NPV": "£2,745",
      "One-in-ten low": `£${Math.round(3370 - 2500 * ONE_IN_TEN)}`,
      "One-in-ten high": "£6,574",
      "Chance of a loss": "8.9%",
    });
  });

  test("that are sampled carry their error, and the mean does not", () => {
    expect(texts({ npv: SKEWED })).toEqual({
      "Expected NPV": "£2,373",
      "One-in-ten low": expect.stringMatching(/^-?£[\d,]+ ± £\d+$/),
      "One-in-ten high": expect.stringMatching(/^£[\d,]+ ± £\d+$/),
      "Chance of a loss": expect.stringMatching(/^[\d.]+% ± 0\.\d+%$/),
    });
    expect(valueNotes(voice({ npv: SKEWED }), CHOSEN).join()).toMatch(/trials; ± is one standard error/);
  });

  test("never round a chance to none or to certainty", () => {
    expect([0, 1e-5, 0.5, 0.99999, 1].map(formatChance)).toEqual(["0%", "under 0.1%", "50%", "over 99.9%", "100%"]);
  });
});

test("a budget tells what is carried, and what is kept for overruns", () => {
  const lines = (parts, portfolio) => textsOf(limitSections({ ...voice(parts), portfolio })[0].parts[0]);
  expect(lines({ delays: DELAYS, carryOver: 0.1 }, at(1, 2, 0, 0))).toEqual([
    ["Limit", "Budget", "Carried in", "Spend", "Left"],
    ["Budget for 2027", "£1,000", "", "£600", "£400"],
    ["Budget for 2028", "£500", "£440", "£400", "£540"],
  ]);
  // Mill and Port have deviations of 160 and 120, and so of 200 together.
  const overruns = { spreads: numbers(0, 0.4, 0.4, 0), correlation: 0, confidence: 0.9 };
  expect(lines({ overruns }, at(0, 1, 1, 0))[1].slice(3)).toEqual(["£300", "£256", "93.3%"]);
});

test("a move names what enters, leaves and slips", () => {
  const { model } = voice({ delays: DELAYS });
  expect(describeMove(model, CHOSEN, at(2, 0, 2, 0))).toBe("adds Port (from 2028), drops Mill, and moves Dam to 2028");
  expect(describeMove(model, CHOSEN, at(1, 0, 0, 0), [1])).toBeNull();
  const reordered = { ...PLAIN, projects: ["Port", "New", "Dam", "Mill"] };
  expect(carriedOver(model, at(2, 0, 1, 0), reordered)).toEqual(at(1, 0, 1, 0));
});

test.each([
  [{ kind: "ranking", portfolio: at(1, 0, 1, 1), gain: 220 }, "£220 better than ranking by NPV per unit of cost."],
  [{ kind: "ranking", portfolio: CHOSEN, gain: 0 }, /^No gain over ranking.*the same portfolio/],
  [{ kind: "sheet", portfolio: at(1, 1, 1, 0), gain: -1100, feasible: false }, /sheet breaks the budget for 2027\.$/],
  [{ kind: "sheet", portfolio: at(1, 0, 1, 0), gain: -5 }, /not proved best, and is £5 worse than the selection/],
  [{ kind: "noDelay", portfolio: at(1, 0, 1, 0), gain: 270 }, "The freedom to delay is worth £270."],
  [{ kind: "noDelay", portfolio: at(1, 0, 1, 0), gain: 270, proved: false }, /worth at most £270/],
  [{ kind: "noDelay", portfolio: null, gain: null, feasible: false }, /^Without delays, no portfolio/],
  [{ kind: "riskBlind", portfolio: null, gain: null, feasible: false, proved: false }, /not worked out in time/],
])("a gain claims no more than is known (%#)", (baseline, sentence) => {
  const [gain] = gainsOver(voice(), CHOSEN, { baselines: [{ feasible: true, proved: true, ...baseline }] });
  expect(gain.sentence).toMatch(sentence);
  expect(gain.portfolio).toBe(baseline.feasible === false ? null : baseline.portfolio);
});

test("a close call and a what-if give the cost and what else moves", () => {
  const best = { portfolio: at(1, 0, 1, 1), moneyCost: 220, proved: true };
  const telling = { ...voice(), portfolio: CHOSEN, captions: NO_CAPTIONS };
  const [calls] = comparisonSections(telling, { baselines: [], closestCalls: [best] }, null, true);
  expect(textsOf(calls.parts[0])[1]).toEqual(["Fund Port and Road in place of Mill", "£220"]);

  const change = { forced: [{ project: 1, funded: false }], budgets: [{ budget: 0, limit: 1100 }] };
  const told = (found) => describeWhatIf(voice(), CHOSEN, { change, best: { ...best, ...found } }).join(" ");
  expect(told({})).toBe(
    "With Mill out and the budget for 2027 at £1,100, the best portfolio is £220 worse. " +
      "It adds Port and Road, and drops Mill.",
  );
  expect(told({ proved: false })).toMatch("the best portfolio found so far");
  expect(told({ portfolio: null, proved: false })).toMatch("no portfolio was found in time");
});

describe("a sweep says what it covered", () => {
  const point = (budgetFactor, toleranceFactor = 1) => ({ toleranceFactor, budgetFactor, proved: true });
  const sweep = {
    points: [point(1), point(1, 0.5), point(1, 2), point(0.8), point(1.2)],
    projects: ["always", "borderline", "borderline", "never"].map((verdict) => ({ verdict })),
    portfolioCount: 5,
    covered: { budgets: { from: 0.8, to: 1.2 }, tolerances: [0.5, 2] },
    impossibleBelow: null,
    done: 9,
    total: 9,
  };
  const told = (changes) => describeRobustness({ ...sweep, ...changes }).join(" ");

  test("a range of budgets, but only single tolerances", () => {
    expect(told({ impossibleBelow: 0.85 })).toBe(
      "1 project is always in, 1 never in, and 2 borderline. " +
        "That holds for every budget from 80% to 120% of today's, and counts portfolios that tie. " +
        "The risk tolerance was tried at 0.5 and 2 times today's, and not between them. " +
        "With budgets under 85%, no portfolio is possible.",
    );
  });

  test("and never says always when it was cut short", () => {
    const cutShort = told({ done: 8, covered: { ...sweep.covered, budgets: { from: 0.96431, to: 1 } } });
    expect(cutShort).toMatch(/^1 project is in so far, 1 out so far.*not finished.*from 96.44% to 100%.*2 other cases/);
    expect(told({ done: 5, covered: { budgets: null, tolerances: [] } })).toMatch(/finished. One best .* 5 cases/);
    expect(told({ done: 1, portfolioCount: 1 })).toMatch(/^Too few/);
  });

  test.each([
    [{ budgetFactor: 0.964 - 1e-11 }, "Out with budgets just under 96.4%"],
    [{ budgetFactor: 1.04321 }, "Out with budgets at 104.33%"],
    [{ toleranceFactor: 2 }, "Out at 2 times the risk tolerance"],
    [{ isTie: true }, "Just as good out as things stand"],
  ])("and where a decision turns: %j", (reversal, sentence) => {
    const projects = [{ reversal: { ...point(1), ...reversal } }];
    expect(describeReversal({ ...sweep, projects }, Uint8Array.of(1), 0)).toBe(sentence);
  });
});
