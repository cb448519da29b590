import { columnLetters } from "../../src/sheet/address";
import { LIMITS } from "../../src/sheet/limits";
import { modelFile, xlsxFile } from "../hosts/xlsx/rawFiles";
import { randomSource, range } from "./random";

// A workbook at each size limit that the docs state.

const { denseProjects: MOST_PROJECTS, periods: MOST_PERIODS } = LIMITS;
const table = (rows, columns, cell) => range(rows).map((r) => range(columns).map((c) => cell(r, c)));
const NO_MORE: (parts) => object = () => ({});
const column = (values) => values.map((value) => [value]);

/** Each project spends in `span` periods from the first, and about half of them fit the budgets. */
function plan(projects, periods, span = periods) {
  const random = randomSource(projects + periods);
  const sizes = range(projects).map(() => random.integer(50, 1000));
  const budget = Math.round((260 * projects * span) / periods);
  const inputs = {
    Projects: column(range(projects).map((i) => `Project ${i + 1}`)),
    Outlays: table(projects, periods, (i, t) => (t < span ? Math.round(sizes[i] * random.uniform(0.5, 1.5)) : 0)),
    Budgets: [range(periods).map(() => budget)],
  };
  const values = sizes.map((size) => Math.round(size * random.uniform(0.1, 1)));
  return { inputs, values, random };
}

function sure(projects, periods, more = NO_MORE, span = periods) {
  const parts = plan(projects, periods, span);
  return modelFile({ ...parts.inputs, NPV: column(parts.values), ...more(parts) }, { level: 1 });
}

/** Every project may start in any period. */
export const delayed = (projects, periods, more = NO_MORE) =>
  sure(projects, periods, (parts) => ({ Delays: [[periods - 1]], DiscountRate: [[0.08]], ...more(parts) }), 1);

const ranges = ({ values }) => ({
  NPVLow: column(values.map((value) => Math.round(-0.2 * value))),
  NPVHigh: column(values.map((value) => 3 * value)),
});

/** Correlations that fade along the list, which no one or two numbers describe. */
const fading = (size) => table(size, size, (i, j) => Number((0.5 ** Math.abs(i - j)).toFixed(6)));

function cubic(projects, periods, more = NO_MORE) {
  const parts = plan(projects, 1);
  const scale = 1000 * projects;
  return modelFile({
    ...parts.inputs,
    Means: table(projects, periods, (i) => Math.round(parts.values[i] * parts.random.uniform(0.5, 1.5))),
    StdDevs: table(projects, periods, (i) => Math.round(parts.values[i] / 2)),
    Correlation: [[0.2]],
    Utility: [[1, -0.3 / scale, 0.1 / scale ** 2]],
    ...more(parts),
  });
}

function scenarios(projects, count, more = {}) {
  const { inputs, values, random } = plan(projects, 1);
  const outcomes = table(count, projects, (_, i) => Math.round(values[i] * (1 + random.normal())));
  return modelFile({ ...inputs, Scenarios: outcomes, RiskTolerance: [[200 * projects]], ...more }, { level: 1 });
}

/** Resources that bring all the ranges to within 2,000 cells of their limit. Each is used by two projects. */
function manyResources() {
  const count = Math.floor(
    (LIMITS.cellsPerWorkbook - LIMITS.cellsPerName - 2 * MOST_PROJECTS - 2) / (MOST_PROJECTS + 1),
  );
  const uses = (i, k) => i === k % MOST_PROJECTS || i === (7 * k + 1) % MOST_PROJECTS;
  return {
    ResourceUse: table(MOST_PROJECTS, count, (i, k) => (uses(i, k) ? 2 : null)),
    ResourceLimits: [range(count).map(() => 3)],
  };
}

/** Scenarios to the last digit, unpacked, with a picture that brings the file to the very limit. */
function largestFile() {
  const { inputs, values, random } = plan(100, 1);
  const Scenarios = table(LIMITS.cellsPerName / 100, 100, (_, i) => values[i] * (1 + random.normal()));
  const withPicture = (bytes) =>
    modelFile(
      { ...inputs, Scenarios, RiskTolerance: [[20_000]] },
      { level: 0, parts: { "xl/media/image1.png": new Uint8Array(bytes) } },
    );
  return withPicture(LIMITS.fileBytes - withPicture(0).length);
}

const smallTable = () => {
  const { inputs, values } = plan(20, 1);
  const rows = values.map((value, i) => [inputs.Projects[i][0], inputs.Outlays[i][0], value]);
  return [["Budget", inputs.Budgets[0][0]], [], ["Project", "Cost", "NPV"], ...rows];
};

/** A workbook of one sheet has four parts of its own. */
function manyParts(count) {
  const parts = Object.fromEntries(range(count - 4).map((k) => [`xl/media/image${k}.png`, "picture"]));
  return xlsxFile({ Plan: smallTable() }, [], { parts });
}

/** An export, in which the projects have many columns that play no part. */
function wideCsv(cells, projects = MOST_PROJECTS) {
  const { inputs, values } = plan(projects, 1);
  const width = Math.floor(cells / (projects + 3)) - 3;
  const fields = (text) => range(width).map(text).join();
  const rows = values.map((value, i) => [
    inputs.Projects[i],
    inputs.Outlays[i],
    value,
    fields((k) => (i * k + i) % 97),
  ]);
  const lines = [
    ["Budget", inputs.Budgets[0]],
    [],
    ["Project,Cost,NPV", fields((k) => `Field ${columnLetters(k)}`)],
    ...rows,
  ];
  return Buffer.from(lines.join("\n"));
}

/** A small table, with a log of readings to its right. */
function longCsv(cells) {
  const [plan, width] = [smallTable(), 50];
  const log = (r) => range(width - 10).map((c) => (r === 0 ? `Meter ${c + 1}` : (r * 7 + c * c * 13) % 997));
  const lines = range(cells / width).map((r) => [...range(10).map((c) => plan[r]?.[c]), ...log(r)].join());
  return Buffer.from(lines.join("\n"));
}

const formula = (text) => ({ raw: `><f>${text}</f><v>0</v>` });

/** Costs in A, values in B and decisions in C, with a budget on E1. `more` fills other cells, and gives the objective. */
function solverModel(decisions, more, constraints = [], otherSheets = {}) {
  const { inputs, values } = plan(decisions, 1);
  const rows = range(decisions).map((i) => [inputs.Outlays[i][0], values[i], 0]);
  const put = (row, at, cell) => ((rows[row] ??= [])[at] = cell);
  const total = (letter) => `SUMPRODUCT(${letter}1:${letter}${decisions},C1:C${decisions})`;
  put(0, 4, formula(total("A")));
  put(0, 5, formula(more(put, total("B"))));
  const all = [[`$C$1:$C$${decisions}`, 5, '"binary"'], ["$E$1", 1, inputs.Budgets[0][0]], ...constraints];
  const names = [
    ["adj", `Plan!$C$1:$C$${decisions}`],
    ["opt", "Plan!$F$1"],
    ["typ", 1],
    ["num", all.length],
    ...all.flatMap(([left, relation, right], k) => [
      [`lhs${k + 1}`, `Plan!${left}`],
      [`rel${k + 1}`, relation],
      [`rhs${k + 1}`, right],
    ]),
  ];
  const filled = Array.from(rows, (row) => Array.from(row ?? []));
  return xlsxFile(
    { Plan: filled, ...otherSheets },
    names.map(([name, value]) => [`solver_${name}`, String(value), 0]),
    { level: 1 },
  );
}

/** Each formula takes the one above it. */
const chained = (count) => (put, total) => {
  for (let row = 0; row < count; row++) put(row, 7, formula(row === 0 ? total : `H${row}`));
  return `H${count}`;
};

/** The objective reaches its total through this many sheets, each of which takes a round trip. */
function throughSheets(count) {
  const steps = range(count).map((k) => [`Step${k}`, [[formula(k === 0 ? "Plan!H1" : `Step${k - 1}!A1`)]]]);
  const viaLast = (put, total) => (put(0, 7, formula(total)), `Step${count - 1}!A1`);
  return solverModel(10, viaLast, [], Object.fromEntries(steps));
}

/** Pairs of decisions that exclude one another. */
const exclusions = (count, decisions) => (put, total) => {
  for (let row = 0; row < count; row++) {
    const first = row % decisions;
    put(row, 7, formula(`C${first + 1}+C${((first + 1 + Math.floor(row / decisions)) % decisions) + 1}`));
  }
  return total;
};

const constants = (rows, columns) => (put, total) => {
  for (let row = 0; row < rows; row++) for (let at = 0; at < columns; at++) put(row, 16 + at, row % 2 ? -at : at);
  return `${total}+SUM(Q1:${columnLetters(15 + columns)}${rows})`;
};

/** Each of these totals the projects afresh, in about three steps a project. */
const totals = (count) => (put, total) => {
  for (let row = 0; row < count; row++) put(row, 7, formula(total));
  return `SUM(H1:H${count})`;
};

export const requirements = ({ values }) => ({
  Requires: column(values.map((_, i) => (i % 4 === 1 ? `Project ${i}` : null))),
});

const manyFunds = ({ values }) => ({
  Funds: range(LIMITS.funds).map((fund) => [`Fund ${fund + 1}`, ...range(10).map(() => 150 + fund)]),
  Eligible: column(values.map((_, i) => `Fund ${1 + (i % LIMITS.funds)}, Fund ${1 + ((7 * i) % 47)}`)),
  BorrowingRate: [[0.12]],
  BorrowingLimit: [[2000]],
});

/** `isQuick` ones are part of CI. `command` stands in place of a plain solve, and only the terminal has it. */
export const AT_THE_LIMITS = [
  { name: "300 projects with 10 starts", isQuick: true, file: () => delayed(300, 10) },
  { name: "2,000 projects with 10 starts", isQuick: true, file: () => delayed(MOST_PROJECTS, 10) },
  { name: "400 projects with 100 starts", isQuick: true, file: () => delayed(400, MOST_PERIODS) },
  {
    name: "numbers of 1e50",
    isQuick: true,
    file: () =>
      sure(3, 1, () => ({ NPV: column([1e50, 5e49, -1e50]), Outlays: column([1e50, 1e50, 1]), Budgets: [[1e50]] })),
  },
  {
    name: "a Solver model of 2,000 decisions, nested 200 deep",
    isQuick: true,
    file: () => solverModel(MOST_PROJECTS, (_, total) => `${"SUM(".repeat(199)}${total}${")".repeat(199)}`),
  },
  { name: "2,500 projects with 100 starts", file: () => delayed(LIMITS.starts / MOST_PERIODS, MOST_PERIODS) },
  {
    name: "10,000 projects with 25 starts and 2,500 requirements",
    file: () => delayed(LIMITS.projects, 25, requirements),
  },
  {
    name: "10,000 estimates with 25 starts and a tolerance",
    file: () =>
      delayed(LIMITS.projects, 25, (parts) => ({ ...ranges(parts), Correlation: [[0.2]], RiskTolerance: [[2e6]] })),
  },
  {
    name: "10,000 estimates under a floor",
    file: () => sure(LIMITS.projects, 1, (parts) => ({ ...ranges(parts), DownsideFloor: [[0]] })),
  },
  { name: "10,000 projects under 100 budgets", file: () => sure(LIMITS.projects, MOST_PERIODS) },
  { name: "10,000 projects in a plain table", extension: "csv", file: () => wideCsv(200_000, LIMITS.projects) },
  { name: "500 projects with 10 starts, 50 funds and loans", file: () => delayed(500, 10, manyFunds) },
  {
    name: "2,000 projects with 100 starts and 500 requirements",
    file: () => delayed(MOST_PROJECTS, MOST_PERIODS, requirements),
  },
  {
    name: "2,000 projects with 100 starts and carry-over",
    file: () => delayed(MOST_PROJECTS, MOST_PERIODS, () => ({ CarryOver: [[0.02]] })),
  },
  {
    name: "2,000 estimates with 10 starts, a tolerance and overruns",
    file: () =>
      delayed(MOST_PROJECTS, 10, (parts) => ({
        ...ranges(parts),
        Correlation: [[0.2]],
        RiskTolerance: [[5e5]],
        CostSpread: [[0.1]],
        BudgetConfidence: [[0.9]],
      })),
  },
  {
    name: "2,000 estimates with 100 starts and a tolerance",
    file: () =>
      delayed(MOST_PROJECTS, MOST_PERIODS, (parts) => ({
        ...ranges(parts),
        Correlation: [[0.2]],
        RiskTolerance: [[5e5]],
      })),
  },
  {
    name: "2,000 projects with 100 periods of flows",
    file: () =>
      sure(MOST_PROJECTS, 1, ({ values }) => ({
        NPV: null,
        DiscountRate: [[0.08]],
        Inflows: table(MOST_PROJECTS, MOST_PERIODS, (i, t) => Math.round(values[i] / 3) + t),
      })),
  },
  { name: "2,000 projects with 100 periods of returns", file: () => cubic(MOST_PROJECTS, MOST_PERIODS) },
  {
    name: "2,000 returns with a correlation matrix",
    file: () => cubic(MOST_PROJECTS, 1, () => ({ Correlation: fading(MOST_PROJECTS) })),
  },
  {
    name: "2,000 estimates with a correlation matrix and a tolerance",
    file: () =>
      sure(MOST_PROJECTS, 1, (parts) => ({
        ...ranges(parts),
        Correlation: fading(MOST_PROJECTS),
        RiskTolerance: [[5e4]],
      })),
  },
  {
    name: "2,000 estimates under a floor, on 20 million draws",
    file: () => sure(MOST_PROJECTS, 1, (parts) => ({ ...ranges(parts), DownsideFloor: [[0]], Trials: [[10_000]] })),
  },
  {
    name: "200 estimates under a floor, on 100,000 trials",
    file: () => sure(200, 1, (parts) => ({ ...ranges(parts), DownsideFloor: [[0]], Trials: [[100_000]] })),
  },
  { name: "5 million cells in a range", file: () => scenarios(100, LIMITS.cellsPerName / 100) },
  {
    name: "10 million cells in all ranges",
    // Filled, they would pass the limit on a file's size.
    warns: /blanks were read as 0/,
    file: () => scenarios(MOST_PROJECTS, LIMITS.cellsPerName / MOST_PROJECTS, manyResources()),
  },
  { name: "a file of 250 MB", file: largestFile },
  { name: "a workbook of 20,000 parts", isQuick: true, file: () => manyParts(20_000) },
  { name: "a table of a million cells", extension: "csv", file: () => wideCsv(1_000_000) },
  { name: "a CSV file of 10 million cells", extension: "csv", file: () => longCsv(LIMITS.cellsPerWorkbook) },
  { name: "a Solver model of nearly 20 million steps", file: () => solverModel(MOST_PROJECTS, totals(3_300)) },
  { name: "a Solver model of nearly 500 round trips", file: () => throughSheets(495) },
  { name: "a Solver model of 200,000 formulas", file: () => solverModel(10, chained(199_998)) },
  {
    name: "a Solver model of 50,000 constrained cells",
    file: () => solverModel(MOST_PROJECTS, exclusions(49_999, MOST_PROJECTS), [["$H$1:$H$49999", 1, 1]]),
  },
  { name: "a Solver model that reads nearly 2 million cells", file: () => solverModel(10, constants(10_240, 192)) },
  { name: "the paper's method on 181 projects", file: () => cubic(181, 1), command: ["solve", "--method", "paper"] },
  {
    name: "the linearised method on 114 projects",
    file: () => cubic(114, 1),
    command: ["solve", "--method", "linearised"],
    // HiGHS does not finish the first LP of a quarter of a million products within the time limit.
    isOnlyAccepted: true,
  },
  { name: "an export of 144 projects", file: () => cubic(144, 1), command: ["export"] },
];
