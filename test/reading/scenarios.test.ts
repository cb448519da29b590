import { range } from "../support/random";
import { PROJECTS, column, expectRefusal, expectSameModel, messages, read, turn, withCell } from "./books";

const outcome = (s, i, t) => 100 * s + 10 * i + t + 0.5;
const NAMES = ["Boom", "Base", "Bust"];
const WIDE = range(3).map((s) => range(8).map((a) => outcome(s, a >> 1, a & 1)));
const LONG = range(3).flatMap((s) =>
  PROJECTS.map((project, i) => [NAMES[s], project, outcome(s, i, 0), outcome(s, i, 1)]),
);
const CLEAN = { Means: undefined, StdDevs: undefined, Scenarios: WIDE, Probabilities: column([0.2, 0.5, 0.3]) };
const headers = (label) => PROJECTS.flatMap((project, i) => [2027, 2028].map((year, t) => label(project, year, i, t)));
const refuses = (changes, cause, address?) => expectRefusal({ ...CLEAN, ...changes }, cause, address);

test("wide and long tables give the same scenarios", () => {
  const expected = {
    kind: "scenarios",
    outcomes: Float64Array.from(WIDE.flat()),
    probabilities: Float64Array.of(0.2, 0.5, 0.3),
  };
  for (const Scenarios of [WIDE, LONG, LONG.toSorted((a, b) => PROJECTS.indexOf(b[1]) - PROJECTS.indexOf(a[1]))]) {
    const { model, warnings } = read({ ...CLEAN, Scenarios });
    expect([model.returns, model.periods, warnings]).toEqual([expected, ["1", "2"], []]);
  }
});

test.each([
  ["joined headers", [headers((project, year) => `${project}: FY${year}`), ...WIDE]],
  ["abbreviated headers", [headers((_, __, i, t) => `P${i + 1} Y${t + 1}`), ...WIDE]],
  ["years alone", [headers((_, year) => year), ...WIDE]],
  [
    "merged project headers",
    [headers((project, _, __, t) => (t === 0 ? project : null)), headers((_, year) => year), ...WIDE],
  ],
  ["numbered scenarios", WIDE.map((row, s) => [s + 1, ...row])],
  ["a column per scenario", turn(WIDE)],
  ["a column per scenario, with labels", turn([headers((project) => project), headers((_, year) => year), ...WIDE])],
  ["a header over the long table", [["Scenario", "Project", 2027, 2028], ...LONG]],
  ["a long table turned", turn(LONG)],
  ["scenario labels only where they change", LONG.map((row, k) => (k % 4 === 0 ? row : row.with(0, null)))],
])("%s", (_, Scenarios) => expectSameModel({ Scenarios }, /CapBud_Scenarios/, CLEAN));

test("headers that put periods first decide the order", () => {
  const byPeriod = (row) => [0, 2, 4, 6, 1, 3, 5, 7].map((a) => row[a]);
  const Scenarios = [headers((project, year) => `${year} ${project}`), ...WIDE].map(byPeriod);
  expectSameModel({ Scenarios }, /another order/, CLEAN);
  refuses({ Scenarios: [headers((_, year) => `FY${year}`), ...WIDE].map(byPeriod) }, /CapBud_Scenarios, cell/);
  refuses(
    { Scenarios: [headers((_, year) => year), ...WIDE].map(byPeriod), Probabilities: undefined },
    /CapBud_Scenarios/,
  );
});

test("headers that name strangers are refused", () => {
  const renamed = headers((project, year) => `${project.replace("Port", "Pier")} ${year}`);
  refuses({ Scenarios: [renamed, ...WIDE] }, /"Pier 2027" disagrees/, "Scenarios!E1");
  refuses({ Scenarios: [headers((_, year, i) => `Site ${"ABCD"[i]} ${year}`), ...WIDE] }, /disagrees/);
});

test("a wide table must have every period of every project", () => {
  refuses({ Scenarios: WIDE.map((row) => row.slice(1)) }, /CapBud_Scenarios has 7 filled columns/);
});

test("a long table must have each project once in each scenario", () => {
  refuses({ Scenarios: LONG.toSpliced(6, 1) }, /"Base" has no row for "Port"/, "Scenarios!A5");
  refuses({ Scenarios: withCell(LONG, 6, 1, "Mill") }, /"Base" lists "Mill" twice/, "Scenarios!B7");
  refuses({ Scenarios: withCell(LONG, 6, 1, "Pier") }, /"Pier" is not in CapBud_Projects/, "Scenarios!B7");
});

test("numbered projects make a table ambiguous until something says how it lies", () => {
  const Scenarios = LONG.map((row, k) => [(k >> 2) + 1, (k & 3) + 1, ...row.slice(2)]);
  const numbered = { ...CLEAN, Projects: column([1, 2, 3, 4]), Scenarios };
  expectRefusal({ ...numbered, Probabilities: undefined }, /ambiguous: it could have a row per scenario, or/);
  expect([...read(numbered).model.returns["outcomes"]]).toEqual(WIDE.flat());
  expect(
    read({ ...numbered, Probabilities: undefined, Periods: [["Now"]] }).model.returns["probabilities"],
  ).toHaveLength(12);
});

test("labelled probabilities follow their scenarios", () => {
  const Probabilities = [
    ["Bust", 0.3],
    ["Boom", 0.2],
    ["Base", 0.5],
  ];
  expectSameModel({ Scenarios: LONG, Probabilities }, /another order/, CLEAN);
  refuses({ Scenarios: LONG, Probabilities: withCell(Probabilities, 0, 0, "Slump") }, /"Slump" disagrees/);
});

test("probabilities are equal by default, and may be percentages or rounded", () => {
  const equal = { ...CLEAN, Probabilities: undefined };
  expect(read(equal).assumptions).toContain("All scenarios are equally likely.");
  expectSameModel({ Probabilities: [[20, 50, 30]] }, /read as percentages/, CLEAN);
  const { model, warnings } = read({ ...CLEAN, Probabilities: [[0.333, 0.333, 0.333]] });
  expect(model.returns["probabilities"][0]).toBeCloseTo(1 / 3, 14);
  expect(messages(warnings)).toMatch(/0.999.*rounding/);
});

test.each([
  [[0.2, 0.5, 0.29], /adds up to 0.99, not 1/],
  [[0.2, 0.9, -0.1], /cannot be negative/],
  [[0.5, 0.5], /2 filled columns, but CapBud_Scenarios has 3 scenarios/],
  [[0.5, null, 0.5], /is blank/],
])("the probabilities %j are refused", (values, cause) => refuses({ Probabilities: [values] }, cause));
