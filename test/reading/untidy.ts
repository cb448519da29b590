import { range } from "../support/random";
import { column, turn } from "./books";

const RECORD_HEADERS = {
  Rules: ["Rule", "Count", "Projects", null, null, null],
  Terms: ["Project", "Project 2nd", "Project 3rd", "Value"],
  UtilityCross: ["Period", "Period", "Period", "Coefficient"],
  ThirdMoments: ["Project", "Period", "Project", "Period", "Project", "Period", "Value"],
};
const SYMMETRIC = ["Correlation", "PeriodCorrelation", "Covariance"];

export const PROJECT_LABELS = [
  (i) => `Project ${i + 1}`,
  (i) => 4101 + 7 * i,
  (i) => i + 1,
  (i) => ["=SUM(A1:A9)", "007", "<b>", "1-2", "TRUE", "@", "東京", "O'Neil, East", "+44", "Total"][i],
];

/** The same inputs as someone might keep them: with headers, labels, spare rows, halves, text and turns. */
export function untidy(inputs, projects, T, random) {
  const period = random.pick([(t) => `FY${2027 + t}`, (t) => 2027 + t, (t) => `Year ${t + 1}`]);
  const periods = range(T).map(period);
  const budgetPeriods = inputs.Budgets[0].map((_, t) => period(t));
  const returns = projects.flatMap((project) => periods.map((label) => `${project} ${label}`));
  const scenarios = inputs.Scenarios?.map((_, s) => `S${s + 1}`);
  const labels = {
    Outlays: [projects, budgetPeriods],
    Budgets: [["Budget"], budgetPeriods],
    Means: [projects, periods],
    StdDevs: [projects, periods],
    Correlation: inputs.Correlation?.length > 1 ? [projects, projects] : [["Correlation"], null],
    PeriodCorrelation: T > 1 ? [periods, periods] : undefined,
    Covariance: [returns, returns],
    Scenarios: [scenarios, returns],
    Probabilities: [scenarios, ["Probability"]],
    Utility: [periods, ["Linear", "Square", "Cube"]],
    ResourceUse: [projects, ["Staff"]],
    ResourceLimits: [["Limit"], ["Staff"]],
  };

  function withLabels(input, rows) {
    if (RECORD_HEADERS[input]) return random.chance(0.5) ? [RECORD_HEADERS[input], ...rows] : rows;
    const [left, top] = (labels[input] ?? [null, null]).map((line) => (random.chance(0.5) ? line : null));
    const order =
      left === projects && (top || input !== "Correlation") && random.chance(0.3)
        ? range(rows.length).reverse()
        : range(rows.length);
    const body = order.map((r) => (left ? [left[r], ...rows[r]] : rows[r]));
    return top ? [left ? [random.pick([null, "Name"]), ...top] : top, ...body] : body;
  }

  function disguise(input, rows) {
    if (input === "Projects") return random.chance(0.3) ? [["Project"], ...rows] : rows;
    if (SYMMETRIC.includes(input) && random.chance(0.4))
      rows = rows.map((row, r) => row.map((cell, c) => (c > r ? null : cell)));
    if (labels[input] && random.chance(0.2))
      rows = rows.map((row) => row.map((cell) => (cell === null ? null : ` ${cell} `)));
    const isSquare = rows.length === rows[0].length;
    rows = withLabels(input, rows);
    return !isSquare && random.chance(0.25) ? turn(rows) : rows;
  }

  const spare = (rows) => (random.chance(0.3) ? [...rows, ...range(random.integer(1, 4)).map(() => [null])] : rows);
  const given = Object.entries(inputs).filter(([, rows]) => rows);
  return {
    ...Object.fromEntries(given.map(([input, rows]) => [input, spare(disguise(input, rows))])),
    Periods: T > 0 && random.chance(0.5) ? column(periods) : undefined,
  };
}
