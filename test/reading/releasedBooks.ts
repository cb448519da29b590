import { range } from "../support/random";
import { modelFile, xlsxFile } from "../hosts/xlsx/rawFiles";
import { DEVIATIONS, MEANS, OUTLAYS, PLAIN, PROJECTS, column, labelled } from "./books";

const SURE = { ...PLAIN, StdDevs: undefined };
const BY_SCENARIOS = { ...SURE, Means: undefined };
const BY_TERMS = {
  Projects: PLAIN.Projects,
  Outlays: OUTLAYS,
  Budgets: PLAIN.Budgets,
  Terms: PROJECTS.map((name, i) => [name, null, null, 9 - i]),
};
const WITH_SUMS = OUTLAYS.map(([a, b]) => [a, b, a + b]);
const outcome = (s, i, t) => MEANS[i][t] + (s - 1) * DEVIATIONS[i][t];

const TABLE = [
  ["Project", "Capex 2027", "Capex 2028", "Total capex", "NPV", "Staff", "Land", "Selected"],
  ...PROJECTS.map((name, i) => [name, ...WITH_SUMS[i], MEANS[i][2], 3 + i, 8 - 2 * i, i % 2]),
  [],
  ["Limit", 75, 45, 100, null, 12, 15],
  [],
  ["Utility", 1, -0.001, 0],
];

function onTable(ranges) {
  const all = { Projects: "A2:A5", Outlays: "B2:C5", Means: "E2:E5", Budgets: "B7:C7", Utility: "B9:D9", ...ranges };
  return xlsxFile(
    { Plan: TABLE },
    Object.entries(all).map(([input, cells]) => [`CapBud_${input}`, `Plan!${cells}`]),
  );
}

/** Workbooks that release 99002a6 solved. Its fingerprints and answers for them are in releasedResults.json. */
export const RELEASED_BOOKS = {
  moments: modelFile(PLAIN),
  "sure returns": modelFile(SURE),
  "every moment": modelFile({
    ...PLAIN,
    Periods: [[2027, 2028, 2029]],
    Correlation: range(4).map((i) => range(4).map((j) => 0.5 ** Math.abs(i - j))),
    PeriodCorrelation: [[0.3]],
    Skewness: MEANS.map((_, i) => [0.1 * i, -0.2, 0]),
    ThirdMoments: [["Dam", 1, "Mill", 2028, "Port", 3, 1.5]],
    UtilityCross: [[1, 2, null, -0.001]],
  }),
  "one correlation": modelFile({ ...PLAIN, Correlation: [[0.25]] }),
  covariances: modelFile({
    ...SURE,
    Covariance: range(12).map((a) => range(12).map((b) => 20 * 0.4 ** Math.abs(a - b))),
  }),
  "wide scenarios": modelFile({
    ...BY_SCENARIOS,
    Scenarios: range(3).map((s) => range(12).map((a) => outcome(s, Math.floor(a / 3), a % 3))),
    Probabilities: [[0.2, 0.5, 0.3]],
  }),
  "long scenarios": modelFile({
    ...BY_SCENARIOS,
    Scenarios: range(3).flatMap((s) =>
      PROJECTS.map((name, i) => [`Case ${s}`, name, ...range(3).map((t) => outcome(s, i, t))]),
    ),
  }),
  "rules and resources": modelFile({
    ...PLAIN,
    Rules: [
      ["at most", 2, "Dam", "Mill", "Road"],
      ["requires", null, "Road", "Port"],
    ],
    ResourceUse: labelled(OUTLAYS, ["Staff", "Land"]),
    ResourceLimits: [[80, 40]],
    Terms: [["Dam", "Port", null, 3]],
  }),
  "a sign over a lone limit": modelFile({
    ...PLAIN,
    ResourceUse: column([3, 1, 4, 2]),
    ResourceLimits: column(["<=", 6]),
  }),
  "signs over several limits": modelFile({
    ...PLAIN,
    ResourceUse: OUTLAYS,
    ResourceLimits: [
      ["<=", "<="],
      [80, 40],
    ],
  }),
  "dates as periods": modelFile({ ...PLAIN, Periods: [[46752, 47118, 47483]] }),
  "a sale": modelFile({ ...PLAIN, Outlays: OUTLAYS.with(2, [-17, 0]) }),
  "budgets with their sum": modelFile({
    ...PLAIN,
    Budgets: [
      ["Y1", "Y2", "Total"],
      [75, 45, 120],
    ],
  }),
  "terms alone": modelFile(BY_TERMS),
  "terms under headed years": modelFile({ ...BY_TERMS, Outlays: labelled(OUTLAYS, ["FY27", "FY28"]) }),
  "terms with a budget for the sums": modelFile({ ...BY_TERMS, Outlays: WITH_SUMS, Budgets: [[75, 45, 100]] }),
  "one table": onTable({ Selection: "H2:H5" }),
  "one table with its headers": onTable({
    Projects: "A1:A5",
    Outlays: "B1:C5",
    Means: "E1:E5",
    ResourceUse: "F1:G5",
    ResourceLimits: "F7:G7",
  }),
  "resources under headers outside their range": onTable({ ResourceUse: "F2:G5", ResourceLimits: "F7:G7" }),
  "a capped column of totals": onTable({ Outlays: "B2:D5", Budgets: "B7:D7" }),
};
