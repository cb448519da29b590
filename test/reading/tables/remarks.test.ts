import { parseChoices } from "../../../src/cli/choices";
import { mergeChoices } from "../../../src/reading/choices";
import { amountsIn } from "../../../src/reading/propose/sentences";
import { limitsOf, read, table, withColumn, withNote } from "./fourProjects";
import { answer, factsOf, onlyQuestion } from "./sheets";

const REMARKS = withColumn("Huomio", "Luvattu asiakkaille,Vain jos Pump tehdään,,Tarjous saatu");
const flags = (given) => mergeChoices({}, parseChoices(given));
const likely = ({ answers }) => ({ answers: answers.filter(({ isUnlikely }) => !isUnlikely) });
const rulesIn = (reading) => limitsOf(reading).split("; ").sort();
const wordsAsked = ({ questions }) => questions.flatMap(({ words = [] }) => words.map(({ word }) => word));

describe("a column of remarks", () => {
  test("is asked about once, and a remark that names a project has its own question", async () => {
    const reading = await read(REMARKS);
    expect([reading.model, reading.questions.length]).toEqual([null, 2]);
    expect(wordsAsked(reading)).toEqual(["Luvattu asiakkaille", "Tarjous saatu"]);
  });

  test("keeps every flag, and asks about what no flag covers", async () => {
    const given = { set: ["Mandatory=Huomio=Luvattu asiakkaille"], apply: ["Huomio=needs"] };
    expect(wordsAsked(await read(REMARKS, flags(given)))).toEqual(["Tarjous saatu"]);
    expect(rulesIn(await read(REMARKS, flags({ ...given, ignore: ["Huomio"] })))).toEqual([
      "include Lab",
      "requires Gantry,Pump",
    ]);
  });

  test("names the remarks that are set aside beside the verdict", async () => {
    const { notUsed } = await read(REMARKS, flags({ apply: ["Huomio=needs"], ignore: ["Huomio"] }));
    expect(notUsed.map(({ label }) => label)).toEqual([`The rest of "Huomio"`]);
  });

  test.each([false, true])("keeps the pane's answers in either order (words first: %s)", async (areWordsFirst) => {
    const [tie, column] = (await read(REMARKS)).questions;
    const roles = column.words!.map(({ what }, k) => ({ what, role: k === 0 ? "must" : "open" }));
    const [first, second] = areWordsFirst ? [{ roles }, answer(tie, /needs/)] : [answer(tie, /needs/), { roles }];
    expect((await read(REMARKS, { ...first, areStanding: true })).questions).toHaveLength(1);
    const reading = await read(REMARKS, { ...mergeChoices(first, second), areStanding: true });
    expect(rulesIn(reading)).toEqual(["include Lab", "requires Gantry,Pump"]);
  });

  test("leaves a tie open when the other remarks are set aside", async () => {
    onlyQuestion(await read(REMARKS, (await read(REMARKS)).questions[1].aside!), /Vain jos Pump/);
  });

  test("takes two answers about one remark", async () => {
    const apply = ["first needs the rest", "the rest need the first"].map(
      (role) => `Gantry: Vain jos Pump tehdään=${role}`,
    );
    expect(rulesIn(await read(REMARKS, flags({ apply, ignore: ["Huomio"] })))).toEqual([
      "requires Gantry,Pump",
      "requires Pump,Gantry",
    ]);
  });

  test("under the header of an input, still asks about what names no project", async () => {
    const text = withColumn("Depends on", ",Pump,Planning consent");
    const needs = answer(onlyQuestion(await read(text), /Depends on/), /needs those/);
    const { aside } = onlyQuestion(await read(text, needs), /must be funded, or never/);
    expect(limitsOf(await read(text, mergeChoices(needs, aside!)))).toBe("requires Gantry,Pump");
  });

  test("refuses an answer that does not fit", async () => {
    const { model, problems } = await read(REMARKS, flags({ apply: ["Huomio=needed"], ignore: ["Huomio"] }));
    expect([model, problems[0].message]).toEqual([null, expect.stringMatching(/Huomio=needed is no way/)]);
  });
});

test("two roles for one project are refused", async () => {
  const { model, problems } = await read(withNote(""), flags({ apply: ["Lab=must", "Lab=never"] }));
  expect([model, problems[0].message]).toEqual([null, expect.stringMatching(/a second role/)]);
});

test.each([
  [/At most one/, "exclusive Lab,Pump"],
  [/needs/, "requires Lab,Pump"],
  [/together or not/, "together Lab,Pump"],
])("a note that names projects offers %s", async (label, rule) => {
  const text = withNote("Lab and Pump: both, if the board says so");
  expect(limitsOf(await read(text, answer(likely(onlyQuestion(await read(text), /both/)), label)))).toBe(rule);
});

test("a plural before numbers names the projects so numbered", async () => {
  const text = "Name|Cost|NPV\nScheme 1|40|22\nScheme 2|25|16\nScheme 3|31|9\n\nBudget|70\nSchemes 1 and 3 clash";
  const choices = answer(likely(onlyQuestion(await read(text), /clash/)), /At most one/);
  expect((await read(text, choices)).model!.rules).toMatchObject([{ kind: "exclusive", projects: [0, 2] }]);
});

test("an amount with letters before it and spaces between thousands is read whole", async () => {
  const { model } = await read("Project|Cost|NPV\nLab|R 9 500 000|5\nPump|R 12 000 000|7\n\nBudget|R 15 000 000");
  expect(factsOf(model!)).toMatchObject({ costs: [[9_500_000, 12_000_000]], budgets: [15_000_000] });
  expect(amountsIn("Keep Ft 60 000 000 back").map(({ value }) => value)).toEqual([60_000_000]);
});

test("a year in a title without spaces is no amount", async () => {
  expect((await read(`公司2027年度计划\n${withNote("")}`)).problems).toEqual([]);
});

describe("columns of marks that are headed by the labels of figures", () => {
  const marks = "Y|N,Y|Y,N|Y,Y|N";
  const listed = "\n\nRaha|Saldo\nOma|600\nLaina|500";
  test.each([
    ["in a list", table("Cost|NPV|Oma|Laina", marks) + listed],
    ["after the same word", table("Cost|NPV|Kelpaa Oma|Kelpaa Laina", marks) + listed],
    ["under the marks", `${table("Cost|NPV|Oma|Laina", marks)}\nSaldo|||600|500`],
  ])("are offered as funds: %s", async (_, text) => {
    const question = onlyQuestion(await read(text), /"Oma" and "Laina" .* funds/);
    const { model, inputs } = await read(text, answer(question, /Separate funds/));
    expect(model).not.toBeNull();
    expect(inputs.find(({ name }) => name === "Eligible")?.address).toBe("Plan!D2:E5");
  });

  test("may be named in a second row of headers, under one heading", async () => {
    const text = `${table("Cost|NPV|Rahoitus", marks).replace("\n", "\n|||Oma|Laina\n")}\nSaldo|||600|500`;
    const { inputs } = await read(text, answer(onlyQuestion(await read(text), /"Oma" and "Laina"/), /Separate/));
    expect(inputs.find(({ name }) => name === "Eligible")?.address).toBe("Plan!D3:E6");
  });

  test("are asked about again if they are no funds", async () => {
    const text = `${table("Cost|NPV|Oma|Laina", marks)}${listed}\nBudget|1000`;
    const { questions } = await read(text, (await read(text)).questions[0].aside!);
    expect(questions.map((question) => question.text)).toContainEqual(expect.stringMatching(/^"Oma Saldo" \(600\)/));
  });
});
