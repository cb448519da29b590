import { mergeChoices } from "../../../src/reading/choices";
import { BUDGET, limitsOf, read, table, withColumn, withNote } from "./fourProjects";
import { answer, factsOf, onlyQuestion, readSheets, rowsOf } from "./sheets";

const FACTS = {
  projects: ["Lab", "Gantry", "Pump", "Depot"],
  values: [220, 160, 90, 300],
  costs: [[400, 250, 310, 520]],
  budgets: [1000],
  mandatory: [],
};
/** The four projects, each after a code. */
const coded = (header, codes, headers = "Project|Cost|NPV") =>
  table()
    .split("\n")
    .map((line, k) => (k === 0 ? `${header}|${headers}` : `${codes[k - 1]}|${line}`))
    .join("\n");
const underHeaders = (text, line) => text.replace("\n", `\n${line}\n`);
const NUMBERED = `${coded("No.", [1, 2, 3, 4])}\n|Budget|1000`;

describe("is read at once", () => {
  test.each([
    ["a row of column numbers", underHeaders(table(), "1|2|3") + BUDGET],
    ["column numbers in brackets", underHeaders(table(), "(1)|(2)|(3)") + BUDGET],
    ["column numbers over numbered projects", underHeaders(NUMBERED, "1|2|3|4")],
    ['positions under "Pos."', `${coded("Pos.", [10, 20, 35, 40])}\n|Budget|1000`],
    ["a budget with a remark", `${table("Cost|NPV|Remarks", "new,seen,costed,agreed")}\nBudget|1000||approved`],
    ["a budget after a title", `Riverside capital plan||Budget|1000\n${table()}`],
    ["a base year and a tax rate", withNote("Base year|2027\nTax rate|0.25")],
    ["a total NPV at the side", withColumn("Total NPV", "770")],
    ["a running total of NPV", withColumn("Total NPV", "220,380,470,770")],
    ["page numbers", table().replace("Pump", "\nPage 1 of 2\n\n\nPump") + `\nPage 2 of 2${BUDGET}`],
    ["a portfolio budget", `Portfolio budget|1000\n\n${table()}`],
    ["a budget for five years", `Total five-year budget|1000\n\n${table()}`],
    ["assumptions over the table", `Assumption|Low|High\nInflation|0.01|0.03\nOil|50|90\n\n\n\n${table()}${BUDGET}`],
  ])("%s", async (_, text) => {
    const { model, problems } = await read(text);
    expect([problems, model && factsOf(model)]).toEqual([[], FACTS]);
  });

  test("a title over the years", async () => {
    const { model } = await read(
      "||Five year capital investment plan\nProject|2027|2028|NPV\nA|5|1|9\nB|4|2|7\nBudget|6|2",
    );
    expect(factsOf(model)).toMatchObject({
      costs: [
        [5, 4],
        [1, 2],
      ],
      budgets: [6, 2],
    });
  });

  test("a first project that is numbered 1, costs 2 and is worth 3", async () => {
    const { model } = await read("Project|Cost|NPV\n1|2|3\n2|5|9\n3|4|1\nBudget|7");
    expect(model.projects).toEqual(["1", "2", "3"]);
  });

  test("beside a sheet of funds by source", async () => {
    const Funds = rowsOf("Kind|2027|2028|Total\nGrant|4|1|5\nLoan|2|2|4");
    const Plan = rowsOf("Project|2027|2028|Total|NPV\nA|5|1|6|9\nB|4|2|6|7\nBudget|6|3");
    expect((await readSheets({ Funds, Plan })).model.projects).toEqual(["A", "B"]);
  });
});

describe("under headers in no list, the first answers are the right ones", () => {
  const FOREIGN = table().replace("Project|Cost|NPV", "Hanke|Meno|Hyöty");
  const YEARS = "Hanke|Meno 2027|Meno 2028|Hyöty\nLab|400|10|220\nGantry|250|30|160\nPump|310|70|90\nDepot|520|20|300";
  const firstAnswers = ({ questions }) => questions.map(({ answers }) => answers.at(0)?.label);
  const unnamed = (codes) => coded("Nro", codes, "Meno|Hyöty").replace(/\|(?:Lab|Gantry|Pump|Depot)/g, "");

  test.each([
    ["projects that are only numbered", `${unnamed([1, 2, 3, 4])}\n\nKehys|1000`],
    ["codes that look like periods", `${unnamed(["T1", "T2", "T3", "T4"])}\n\nKehys|1000`],
    ["a title over a header", `|Investointien luettelo\n${FOREIGN}\n\nKehys|1000`],
    ["a figure under a caption at the side", FOREIGN.replace("Hyöty", "Hyöty||Kehys").replace("220|", "220||1000")],
    ["a running total", `${table("Meno|Hyöty|Kertymä", "400,650,960,1480")}\n\nKehys|1000`],
  ])("%s", async (_, text) => {
    const [cost, , budget] = firstAnswers(await read(text));
    expect([cost, budget]).toEqual(["Meno", "Kehys"]);
    const { model } = await read(text, { set: { Outlays: cost, NPV: "Hyöty", Budgets: budget } });
    expect({ ...factsOf(model), projects: FACTS.projects }).toEqual(FACTS);
  });

  test("a last row under the yearly costs", async () => {
    const years = "Meno 2027 and Meno 2028";
    expect(firstAnswers(await read(`${YEARS}\n\nKehys|1000|90`))).toEqual([years, expect.anything(), "Kehys"]);
  });

  test.each([
    ["a block of assumptions", { Plan: `Assumptions|2027|2028\nInflation|0.02|0.03\nOil|70|72\n\n\n${YEARS}` }],
    ["a sheet of budgets", { Budget: "Item|2027|2028\nGrant|700|50\nLoan|300|40", Plan: YEARS }],
  ])("%s is not the table", async (_, texts) => {
    const reading = await readSheets(
      Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, rowsOf(text)])),
    );
    expect(firstAnswers(reading)[0]).toBe("Meno 2027 and Meno 2028");
    expect(reading.questions.filter(({ text }) => /Which (?:table|sheet)/.test(text))).toEqual([]);
  });
});

test("an unnamed last row is a total if it sums some projects by many digits, and is asked about if not", async () => {
  const text = "Project|Cost|NPV\nA|7083|5659\nB|1349|8299\nC|6734|8956\nD|1302|6991\n|15119|21606\n\nBudget|9500";
  expect((await read(text)).model.projects).toEqual(["A", "B", "C", "D"]);
  onlyQuestion(await read(text.replace("21606", "21506")), /no project name/);
});

test("column letters and numbers under the headers are asked about", async () => {
  const text = underHeaders(table(), "A|1|2").replace("400", "40") + BUDGET;
  const [{ choices }] = onlyQuestion(await read(text), /"A".*unlike/).answers;
  expect((await read(text, choices)).model.projects).toEqual(FACTS.projects);
});

test("a figure that is picked as the budget is still checked for its unit", async () => {
  const text = `${table()}\n\nKehys|1000000`;
  const [{ choices }] = onlyQuestion(await read(text), /No budget/).answers;
  onlyQuestion(await read(text, choices), /same unit/);
});

test("an amount with a footnote's star is read once the analyst says so, and a word is not", async () => {
  const text = withNote("* Includes fees").replace("400", "$400*");
  const choices = answer(onlyQuestion(await read(text), /"\$400\*"/), /Read it as 400/);
  expect(factsOf((await read(text, choices)).model)).toEqual(FACTS);
  onlyQuestion(await read(text.replace("$400*", "TBC"), choices), /"TBC"/);
});

test.each([
  ["an answer", { set: { Mandatory: "Pflicht" } }],
  ["a name", { names: { Mandatory: "Plan!$D$2:$D$5" } }],
])("the words of a column that %s made an input of marks can be given meanings", async (_, given) => {
  const text = withColumn("Pflicht", "ja,nein,nein,ja");
  const { words } = (await read(text, given)).table.parts().find(({ label }) => label === "Pflicht");
  const roles = words.map(({ what, word }) => ({ what, role: word === "ja" ? "must" : "open" }));
  const choices = mergeChoices(given, { roles });
  expect(limitsOf(await read(text, choices))).toBe("include Lab; include Depot");
  expect((await read(text.replace("160|nein", "160|vielleicht"), choices)).problems).toMatchObject([
    { message: expect.stringMatching(/"vielleicht" is neither/) },
  ]);
});
