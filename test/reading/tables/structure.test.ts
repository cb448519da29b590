import { readWorkbook } from "../../../src/reading/readWorkbook";
import { messages } from "../books";
import { factsOf, formula, openSheets, readSheets, rowsOf, storedNames } from "./sheets";

const TABLE = rowsOf("Project|Cost|NPV\nLab|7083|5659\nGantry|1349|8299\nPump|6734|8956\nMill|1302|6991");
const PROJECTS = ["Lab", "Gantry", "Pump", "Mill"];
const namesTo = (last, first = 1) => ({
  Projects: `Plan!$A$${first}:$A$${last}`,
  Outlays: `Plan!$B$${first}:$B$${last}`,
  NPV: `Plan!$C$${first}:$C$${last}`,
  Budgets: "9000",
});
const readNamed = (rows, names = {}) => readSheets(rows, { names: { ...namesTo(rows.length), ...names } });

describe("a last row", () => {
  test.each([
    ["that sums the others, whatever its label", ["Works", 16468, 29905]],
    ["with formulas over its columns", ["Plan", formula("SUMPRODUCT(B2:B5,D2:D5)", 0), formula("MAX(C2:C5)", 8956)]],
    ["of means", ["Typical", 4117, 7476.25]],
    ["with a stale total", ["Total", 15000, 28000]],
    ["with a budget", ["Budget", 9000]],
  ])("%s is no project", async (_, row) => {
    const { model, warnings } = await readNamed([...TABLE, row]);
    expect([model.projects, warnings]).toEqual([PROJECTS, []]);
  });

  test.each([
    ["that is the largest", ["Dam", 90000, 70000]],
    ["called Total something", ["Total rebuild", 2000, 3000]],
    ["called as an input is", ["Seed", 2000, 3000]],
    ["that sums cells elsewhere", ["Dam", formula("SUM(Costs!B2:B5)", 2000), formula("SUM(C20:C25)", 3000)]],
  ])("%s is a project", async (_, row) => {
    expect((await readNamed([...TABLE, row])).model.projects).toEqual([...PROJECTS, row[0]]);
  });

  test("that sums just two others has two readings", async () => {
    const { problems } = await readNamed([...TABLE.slice(0, 3), ["Both", 8432, 13958]]);
    expect(problems).toEqual([
      { message: expect.stringMatching(/"Both" could be a project or a total/), address: "Plan!A4" },
    ]);
  });
});

test("a subtotal may stand above its block", async () => {
  const rows = TABLE.toSpliced(1, 0, ["Works", 16468, 29905]);
  expect((await readNamed(rows)).model.projects).toEqual(PROJECTS);
});

test.each([
  [
    "subtotals above blocks of round figures",
    "North|960|470\nA|400|220\nB|250|160\nC|310|90\nSouth|520|300\nD|520|300",
    2,
  ],
  ["subtotals above pairs", "North|650|380\nA|400|220\nB|250|160\nSouth|830|390\nC|310|90\nD|520|300", 2],
  ["a total of rounded figures", "A|400|220\nB|250|160\nC|310|90\nD|520|300\nProgramme|1481|769", 1],
  ["a part of a project", "A|400|220\nof which plant|150|60\nB|250|160\nC|310|90\nD|520|300", 1],
  ["a heading that rules projects out", "A|400|220\nB|250|160\n\nRejected\nC|310|90\nD|520|300", 1],
])("%s: the projects are read, with warnings", async (_, text, count) => {
  const { model, warnings } = await readNamed(rowsOf(`Project|Cost|NPV\n${text}`));
  expect([model.projects, warnings.length]).toEqual([["A", "B", "C", "D"], count]);
});

test.each([[["Weight", 0.4, 0.6]], [["Last year", 5000, 7000]]])(
  "%j is read as a project, with a warning",
  async (row) => {
    expect(messages((await readNamed([...TABLE, row])).warnings)).toMatch(/unlike the other projects/);
  },
);

test("beside mean returns and a utility, a label without figures stays a project", async () => {
  const rows = [...TABLE.toSpliced(1, 0, ["North"]), [], [null, 1, 0, 0]];
  const { NPV, ...names } = namesTo(6, 2);
  const { model } = await readSheets(rows, { names: { ...names, Means: NPV, Utility: "Plan!$B$8:$D$8" } });
  expect(model.projects).toEqual(["North", ...PROJECTS]);
});

test("a project or a sign just outside a range earns a warning with its address", async () => {
  const outside = (names, rows = TABLE) =>
    readNamed(rows, names).then(({ warnings }) => warnings.map(({ address }) => address));
  expect(await outside(namesTo(4))).toEqual(["Plan!A5"]);
  expect(await outside(namesTo(5, 3))).toEqual(["Plan!A2"]);
  const limited = { ...namesTo(5), ResourceUse: "Plan!$B$1:$B$5", ResourceLimits: "Plan!$F$7" };
  expect(await outside(limited, [...TABLE, [], [null, null, null, null, ">=", 900]])).toEqual(["Plan!E7"]);
});

test("ranges that cover different projects are refused", async () => {
  const { problems } = await readNamed(TABLE, { NPV: "Plan!$C$3:$C$6" });
  expect(messages(problems)).toMatch(/CapBud_NPV leaves out the row of "Lab"/);
});

test("a range in a second table beside the first must take in its labels", async () => {
  const rows = TABLE.map((row, k) => [...row.slice(0, 2), null, TABLE[k && 5 - k][0], TABLE[k && 5 - k][2]]);
  expect(messages((await readNamed(rows, { NPV: "Plan!$E$2:$E$5" })).problems)).toMatch(/in another order/);
  expect(factsOf((await readNamed(rows, { NPV: "Plan!$D$2:$E$5" })).model).values).toEqual([5659, 8299, 8956, 6991]);
});

describe("an accepted reading", () => {
  const LATE = ["Latecomer", 100, 9900];
  const BUDGET = ["Budget", 9000];

  /** Excel moves the rows of a name that lie at or after an inserted one. */
  const withRowInserted = (names, row) =>
    Object.fromEntries(
      Object.entries<string>(names).map(([input, text]) => [
        input,
        text.replace(/\$(\d+)/g, (_, at) => `$${Number(at) + Number(Number(at) >= row)}`),
      ]),
    );

  test.each([
    ["typed under a table with nothing below", [BUDGET, ...TABLE], 7, false],
    ["typed in the gap before the budget", [...TABLE, [], BUDGET], 6, false],
    ["typed in the gap before a table of budgets", [...TABLE, [], ["Year", "Budget"], [2027, 9000]], 6, false],
    ["inserted just before the budget", [...TABLE, BUDGET], 6, true],
    ["inserted after the gap", [...TABLE, [], BUDGET], 7, true],
    ["inserted before a typed total", [...TABLE, ["Total", 16468, 29905], BUDGET], 6, true],
    ["inserted first", [...TABLE, BUDGET], 2, true],
  ])("takes in a project %s", async (_, rows, row, isInserted) => {
    const stored = storedNames(await readSheets(rows));
    const names = isInserted ? withRowInserted(stored, row) : stored;
    const reading = await readSheets(rows.toSpliced(row - 1, Number(!isInserted), LATE), { names });
    expect([reading.origin, reading.toStore, reading.warnings]).toEqual(["names", [], []]);
    expect(reading.model.projects.toSorted()).toEqual([...PROJECTS, "Latecomer"].sort());
    expect(factsOf(reading.model).budgets).toEqual([9000]);
  });

  test("keeps numbers that were given, and never an output that was only found", async () => {
    const rows = rowsOf("Project|2027|2028|NPV|Selected\nA|5|1|9|1\nB|4|2|7|0");
    const found = await readSheets(rows, { set: { Budgets: "8,3" } });
    expect(Object.keys(storedNames(found)).sort()).toEqual(["Budgets", "NPV", "Outlays", "Projects"]);
    const stored = await readSheets(rows, { names: storedNames(found) });
    expect([stored.fingerprint, [...stored.marked]]).toEqual([found.fingerprint, [1, 0]]);
  });

  test("warns of a column that was added since", async () => {
    const names = storedNames(await readSheets([...TABLE, BUDGET]));
    const rows = [...TABLE.map((row, k) => [...row, k === 0 ? "Mandatory" : "yes"]), BUDGET];
    expect(messages((await readSheets(rows, { names })).warnings)).toMatch(/"Mandatory" has no name/);
  });
});

test("a reading is kept until a cell or a choice changes", async () => {
  const workbook = openSheets([...TABLE, ["Budget", 9000]]);
  const first = await readWorkbook(workbook);
  expect(await readWorkbook(workbook)).toBe(first);
  expect(factsOf((await readWorkbook(workbook, { set: { Budgets: "5" } })).model).budgets).toEqual([5]);
  await workbook.writeCells({ sheet: "Plan", row: 5, column: 1, rowCount: 1, columnCount: 1 }, [[7000]]);
  expect(factsOf((await readWorkbook(workbook)).model).budgets).toEqual([7000]);
});
