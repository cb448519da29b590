import { mergeAll } from "../../../src/reading/choices";
import { readModel } from "../../../src/reading/readModel";
import { readWorkbook } from "../../../src/reading/readWorkbook";
import { at, messages } from "../books";
import { answer, factsOf, formula, onlyQuestion, openSheets, readSheets, rowsOf } from "./sheets";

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
  ])("%s is no project", async (_, row) => {
    const { model, warnings } = await readNamed([...TABLE, row]);
    expect([model.projects, warnings]).toEqual([PROJECTS, []]);
  });

  test.each([
    ["that is the largest", ["Dam", 90000, 70000]],
    ["called Total something", ["Total rebuild", 2000, 3000]],
    ["called as an input is", ["Seed", 2000, 3000]],
    ["called as a statistic is", ["MAX", 2000, 3000]],
    ["called Median", ["Median", 2000, 3000]],
    ["that sums cells elsewhere", ["Dam", formula("SUM(Costs!B2:B5)", 2000), formula("SUM(C20:C25)", 3000)]],
  ])("%s is a project", async (_, row) => {
    expect((await readNamed([...TABLE, row])).model.projects).toEqual([...PROJECTS, row[0]]);
  });

  test.each([
    ["that sums just two others", [...TABLE.slice(0, 3), ["Both", 8432, 13958]]],
    ["with a stale total", [...TABLE, ["Total", 15000, 28000]]],
    ["with a stale total in other words", [...TABLE, ["Yhteensä", 15000, 28000]]],
    ["of weights", [...TABLE, ["Weight", 0.4, 0.6]]],
    ["for comparison", [...TABLE, ["Last year", 5000, 7000]]],
    ["with no name", [...TABLE, [null, 5000, 7000]]],
  ])("%s is asked about", async (_, rows) => {
    const question = onlyQuestion(await readNamed(rows), /Is it a project/);
    const countAfter = async (label) =>
      (await readSheets(rows, { names: namesTo(rows.length), ...answer(question, label) })).model.projects.length;
    expect([await countAfter(/is a project/), await countAfter(/total|Leave/)]).toEqual([
      rows.length - 1,
      rows.length - 2,
    ]);
  });
});

test("a subtotal may stand above its block", async () => {
  const rows = TABLE.toSpliced(1, 0, ["Works", 16468, 29905]);
  expect((await readNamed(rows)).model.projects).toEqual(PROJECTS);
});

const ABCD = "A|400|220\nB|250|160\nC|310|90\nD|520|300";
const readList = (text, choices = {}) => readSheets(rowsOf(`Budget|900\n\nProject|Cost|NPV\n${text}`), choices);

test.each([
  ["subtotals above pairs", "North|650|380\nA|400|220\nB|250|160\nSouth|830|390\nC|310|90\nD|520|300"],
  [
    "subtotals and a total in other words",
    "A|400|220\nB|250|160\nPohjoinen|650|380\nC|310|90\nD|520|300\nEtelä|830|390\nKaikki|1480|770",
  ],
  ["a total of rounded figures", `${ABCD}\nProgramme|1481|769`],
  ["a total on top", `Kaikki|1483|771\n${ABCD.replace("400|220", "403|221")}`],
  ["headings in the column of costs", "|North\nA|400|220\nB|250|160\n|South\nC|310|90\nD|520|300"],
  ["a ranking that repeats them", `${ABCD}\n\nProject|Cost|NPV\nD|520|300\nA|400|220`],
])("%s: the projects are read at once", async (_, text) => {
  expect((await readList(text)).model?.projects).toEqual(["A", "B", "C", "D"]);
});

test.each([
  ["a part of a project", ABCD.replace("B|", "of which plant|150|60\nB|"), ["of which plant"]],
  ["a section in other words", `${ABCD}\n\nHylätyt\nE|100|900\nF|120|800`, ["E", "F"]],
  ["a list far below", `${ABCD}${"\n".repeat(30)}E|100|900\nF|120|800`, ["E", "F"]],
  ["a list under the total", `${ABCD}\nTotal|1480|770\nE|100|900\nF|120|800`, ["E", "F"]],
  ["a list at the side", ABCD.replace("220", "220||E|100|900").replace("160", "160||F|120|800"), ["E", "F"]],
  ["a list under other headers", `${ABCD}\n\nHanke|Hinta|Arvo\nE|100|900\nF|120|800`, ["E", "F"]],
  ["a project that is typed twice", `${ABCD}\nA|400|220`, ["A (2)"]],
])("%s is asked about, and either answer holds", async (_, text, more) => {
  const question = onlyQuestion(await readList(text), /project/);
  const projectsAfter = async (label) => (await readList(text, answer(question, label))).model.projects.toSorted();
  expect(await projectsAfter(/(is a|are) project|one list/)).toEqual(["A", "B", "C", "D", ...more].sort());
  expect(await projectsAfter(/Leave|Solve/)).toEqual(["A", "B", "C", "D"]);
});

test("a list that goes on at the side is read from its own cells", async () => {
  const text = ABCD.replace("220", "220||E|100|900").replace("160", "160||F|120|800");
  const { model } = await readList(text, { roles: [{ what: "E4:G5", role: "project" }] });
  expect(factsOf(model)).toMatchObject({
    values: [220, 160, 90, 300, 900, 800],
    costs: [[400, 250, 310, 520, 100, 120]],
  });
});

test("a heading may commit its projects, or rule them out", async () => {
  const text = "Committed\nA|400|220\nNew\nB|250|160\nC|310|90\nRejected\nD|520|300";
  const { questions } = await readList(text);
  const { model } = await readList(text, mergeAll(questions.map(({ answers }) => answers[0].choices)));
  expect(factsOf(model)).toMatchObject({ projects: ["A", "B", "C"], mandatory: [0] });
});

test("a project that lacks a figure may be left out, or count it as 0", async () => {
  const text = ABCD.replace("250", "TBC");
  const question = onlyQuestion(await readList(text), /"B" .* B5 holds "TBC"/);
  expect((await readList(text, answer(question, /Leave/))).model.projects).toEqual(["A", "C", "D"]);
  expect(factsOf((await readList(text, answer(question, /as 0/))).model).costs).toEqual([[400, 0, 310, 520]]);
});

test("projects may share a name that another column tells apart", async () => {
  const { model, notUsed } = await readSheets(
    rowsOf("Project|Work|Cost|NPV\nLab|Roof|5|9\nLab|Pump|4|7\nDock|Roof|3|2\nBudget||8"),
  );
  expect([model.projects, notUsed]).toEqual([["Lab (Roof)", "Lab (Pump)", "Dock"], []]);
});

test("hidden rows of a table that was found are asked about, and those inside a name are read", async () => {
  const workbook = () => {
    const book = openSheets([...TABLE, ["Budget", 9000]]);
    const read = book.readBlocks.bind(book);
    book.readBlocks = async (areas) =>
      (await read(areas)).map((block) => ({ ...block, hidden: { rows: [2], columns: [] } }));
    return book;
  };
  const question = onlyQuestion(await readWorkbook(workbook()), /"Gantry" .* is hidden/);
  const projectsWith = async (choices) => (await readWorkbook(workbook(), choices)).model.projects;
  expect(await projectsWith(answer(question, /Leave/))).toEqual(["Lab", "Pump", "Mill"]);
  expect(await projectsWith(answer(question, /is a project/))).toEqual(PROJECTS);
  expect(await projectsWith({ set: { Projects: "A2:A5" } })).toEqual(PROJECTS);
});

test("a project or a sign just outside a range is asked about", async () => {
  for (const [names, address] of [
    [namesTo(4), "Plan!A5:C5"],
    [namesTo(5, 3), "Plan!A2:C2"],
    [{ ...namesTo(5), NPV: "Plan!$C$3:$C$6" }, "Plan!A2:C2"],
  ]) {
    const question = onlyQuestion(await readNamed(TABLE, names), /outside the ranges/);
    expect(question.address).toBe(address);
    expect((await readSheets(TABLE, { names, ...answer(question, /is a project/) })).model.projects).toEqual(PROJECTS);
  }
  const names = { ...namesTo(5), ResourceUse: "Plan!$B$1:$B$5", ResourceLimits: "Plan!$F$7" };
  const rows = [...TABLE, [], [null, null, null, null, ">=", 900]];
  const question = onlyQuestion(await readNamed(rows, names), /">=" in E7/);
  expect((await readSheets(rows, { names, ...answer(question, /Yes/) })).model.resources[0].direction).toBe(">=");
});

test("a project that is typed over a named budget does not become the budget", async () => {
  const { model, questions } = await readNamed([...TABLE, ["Dam", 2000, 3000]], { Budgets: "Plan!$B$6" });
  expect([model, questions[0].text]).toEqual([null, expect.stringMatching(/read from the cost of "Dam"/)]);
});

test("dates are labelled by the workbook's own count of days", () => {
  const names = Object.entries({
    Projects: at("A!A1:A2", [["Dam"], ["Mill"]]),
    Outlays: at("B!A1:A2", [[5], [4]]),
    NPV: at("C!A1:A2", [[9], [7]]),
    Budgets: at("D!A1", [[8]]),
    Periods: at("E!A1", [[45_290]]),
  }).map(([input, target]) => ({ name: `CapBud_${input}`, scope: null, target }));
  const block = { area: names[4].target.area, cells: [[45_290]], formulas: [], formats: [], arrays: [] };
  const labelIn = (dates1904) => readModel(names, { blocks: [{ ...block, dates1904 }] }).model.budgets[0].label;
  expect([labelIn(false), labelIn(true)]).toEqual(["30 Dec 2023", "31 Dec 2027"]);
});

test("a range in a second table beside the first must take in its labels", async () => {
  const rows = TABLE.map((row, k) => [...row.slice(0, 2), null, TABLE[k && 5 - k][0], TABLE[k && 5 - k][2]]);
  expect(messages((await readNamed(rows, { NPV: "Plan!$E$2:$E$5" })).problems)).toMatch(/in another order/);
  expect(factsOf((await readNamed(rows, { NPV: "Plan!$D$2:$E$5" })).model).values).toEqual([5659, 8299, 8956, 6991]);
});

test("a reading is kept until a cell or a choice changes", async () => {
  const workbook = openSheets([...TABLE, ["Budget", 9000]]);
  const first = await readWorkbook(workbook);
  expect(await readWorkbook(workbook)).toBe(first);
  expect(factsOf((await readWorkbook(workbook, { set: { Budgets: "5" } })).model).budgets).toEqual([5]);
  await workbook.writeCells({ sheet: "Plan", row: 5, column: 1, rowCount: 1, columnCount: 1 }, [[7000]]);
  expect(factsOf((await readWorkbook(workbook)).model).budgets).toEqual([7000]);
});
