import { mergeChoices } from "../../../src/reading/choices";
import { BUDGET, limitsOf, read, table, withColumn, withNote } from "./fourProjects";
import { answer, factsOf, onlyQuestion, readSheets, rowsOf } from "./sheets";

const WARDS = table("Cost (£k)|NPV|Ward", "Uplands,Quay,Quay,Old Town");
const besideWards = (note) => `${WARDS}${BUDGET}\n\n${note}`;
const likely = ({ answers }) => ({ answers: answers.filter(({ isUnlikely }) => !isUnlikely) });

/** Gives each question the likely answer with the next of these labels. */
async function limitsAfter(text, labels) {
  let choices = {};
  for (const label of labels) {
    const { model, questions } = await read(text, choices);
    expect(model).toBeNull();
    choices = mergeChoices(choices, answer(likely(questions[0]), label));
  }
  return limitsOf(await read(text, choices));
}

describe("a sentence with a figure or a group is asked about, with a likely answer that applies it", () => {
  test.each([
    ["No more than £450k may be spent in the Quay", /At most 450 of spend in "Quay"/, "0,250,310,0 <= 450"],
    ["At least £0.3m must go to Uplands", /At least 300 of spend in "Uplands"/, "400,0,0,0 >= 300"],
    ["Höchstens 300 TEUR für Old Town", /At most 300 of spend in "Old Town"/, "0,0,0,520 <= 300"],
    [
      "No ward may receive more than £450,000",
      /At most 450 of spend in each "Ward"/,
      "400,0,0,0 <= 450; 0,250,310,0 <= 450; 0,0,0,520 <= 450",
    ],
    ["Every ward gets something", /At least 1 project in each/, "1,0,0,0 >= 1; 0,1,1,0 >= 1; 0,0,0,1 >= 1"],
    ["Nothing for Quay this year", /must not be funded/, "exclude Gantry; exclude Pump"],
    ["Half, or 50%, is for Quay", /At least 50.0% as a share/, "-200,125,155,-260 >= 0"],
    ["No more than 3 operations", /At most 3 projects in all/, "1,1,1,1 <= 3"],
    ["Se financiarán como máximo 2 proyectos", /At most 2 projects in all/, "1,1,1,1 <= 2"],
    ["最多3个项目", /At most 3 projects in all/, "1,1,1,1 <= 3"],
    ["Exactly two will go ahead", /Exactly 2 projects in all/, "1,1,1,1 = 2"],
    ["At most two of Lab, Pump and Depot", /At most 2 projects among/, "1,0,1,1 <= 2"],
    ["Lab and Pump may cost £600k together", /At most 600 of spend among/, "400,0,310,0 <= 600"],
    ["Varataan 150 000 € yllätyksiin", /Take 150 off the budget/, "850 on 400,250,310,520"],
    ["10% der Mittel bleiben liegen", /Take 10% off the budget/, "900 on 400,250,310,520"],
  ])("%s", async (note, label, limits) => {
    expect(await limitsAfter(besideWards(note), [label])).toBe(limits);
    const reading = await read(besideWards(note), (await read(besideWards(note))).questions[0].aside);
    expect([limitsOf(reading), reading.notUsed.map((each) => each.label)]).toEqual(["", ["Ward", note]]);
  });

  test.each([
    ["as the title", `No more than 3 operations\n\n${table()}${BUDGET}`, /At most 3 projects/, "1,1,1,1 <= 3"],
    [
      "in the budget's caption",
      `${WARDS}\n\nBudget (£200k is for fees)|1000`,
      /Take 200 off/,
      "800 on 400,250,310,520",
    ],
    ["directly over the headers", `Plan||Max 3 operations\n${table()}${BUDGET}`, /At most 3 projects/, "1,1,1,1 <= 3"],
    [
      "in a heading",
      table("Cost (£k)|NPV").replace("Lab", "Town (up to £500k)\nLab").replace("Pump", "Country\nPump") + BUDGET,
      /At most 500 of spend in "Town/,
      "400,250,0,0 <= 500",
    ],
  ])("%s", async (_, text, label, limits) => expect(await limitsAfter(text, [label])).toBe(limits));

  test("each thing that one cell states is asked about", async () => {
    const text = besideWards("Lab is mandatory. At most £300k in Quay and £100k in Old Town.");
    expect(await limitsAfter(text, [/must be funded/, /At most 300.*Quay/, /At most 100.*Old Town/])).toBe(
      "0,250,310,0 <= 300; 0,0,0,520 <= 100; include Lab",
    );
  });

  test("an answer does not outlast a change of the figure", async () => {
    const { questions } = await read(besideWards("At most £450k in Quay"));
    const choices = { ...answer(questions[0], /At most 450/), areStanding: true };
    expect((await read(besideWards("At most £300k in Quay"), choices)).model).toBeNull();
  });
});

test.each([
  "Printed at 10:30, page 1 of 3",
  "Prepared 12 March 2027, version 2.1",
  "Stand: 31.12.2026",
  "NPV at 8% over 20 years, 2027/28 prices",
  "Table 4: five-year plan FY27-FY31",
  "The budget of £1m was approved on 03/02/2027",
])("%j is only listed", async (note) => {
  const { problems, notUsed } = await read(besideWards(note));
  expect([problems, notUsed.map(({ label }) => label)]).toEqual([[], ["Ward", note]]);
});

describe("a remark that names another project is asked about, in any language", () => {
  const coded = (codes, remark) =>
    ["Tunnus|Project|Cost|NPV|Huomautus", `${codes[0]}|Lab|400|220|${remark}`, `${codes[1]}|Gantry|250|160|tarkistettu`]
      .concat(`${codes[2]}|Pump|310|90|valmis`, `${codes[3]}|Depot|520|300|kesken`, "|Budget|1000")
      .join("\n");

  test.each([
    ["by its name", withColumn("Observations", "à faire après Depot")],
    ["by its code", coded(["P-101", "P-102", "P-103", "P-104"], "setzt P104 voraus")],
    ["by a numeric code", coded([4101, 4107, 4112, 4120], "après 4120")],
    ["by that code alone", coded([4101, 4107, 4112, 4120], "4120")],
    ["by its number", coded([1, 2, 3, 4], "requiere el 4")],
    ["with no spaces", withColumn("備考", "Depotが前提です。同時に着工すること")],
    ["beside its row", table().replace("220|", "220|||nur zusammen mit Depot") + BUDGET],
  ])("%s", async (_, text) => {
    expect(await limitsAfter(text, [/"Lab" needs "Depot"/])).toBe("requires Lab,Depot");
    expect(await limitsAfter(text, [/At most one/])).toBe("exclusive Lab,Depot");
  });

  test.each(["lasts 4 years", "see note 2", "quoted at €4"])("%j names none", async (remark) => {
    expect((await read(coded([1, 2, 3, 4], remark))).problems).toEqual([]);
  });

  test("nor does the number of a footnote", async () => {
    const text = `${coded([1, 2, 3, 4], "ok so far")}\n\n1. Project costs are at 2027 prices.\n2) Each project was appraised.`;
    expect((await read(text)).problems).toEqual([]);
  });
});

test.each([
  ["Cost (£k)", "The budget is £1.2 million."],
  ["Cost (TEUR)", "Verfügbar sind 1.200.000 EUR"],
  ["Cost", "We can afford $1.2m"],
  ["Cost (£000)", "The board has approved £1,200."],
  ["Cost (€k)", "Käytettävissä on 1,2 milj. euroa"],
])("beside %j, %j is offered as a budget of 1,200", async (header, note) => {
  const text = `${note}\n\n${table(`${header}|NPV`)}`;
  const [{ choices }] = onlyQuestion(await read(text), /No budget/).answers;
  expect(factsOf((await read(text, choices)).model).budgets).toEqual([1200]);
});

test("a note on a column that is read states nothing", async () => {
  expect((await read(withNote("Each cost was checked by Finance"))).problems).toEqual([]);
});

test("an answer about one figure of a sentence leaves its other figure open", async () => {
  const rows = rowsOf(`
    Project|Cost|NPV|Region
    Dam|70|100|North
    Mill|50|50|North
    Port|50|60|South
    Quay|40|30|South
    Weir|40|30|East

    Budget|150

    At most 1 in North with at least 2 in South`);
  const first = answer(onlyQuestion(await readSheets(rows), /reads like/), /^At most 1 project.* in "?North/);
  const rest = onlyQuestion(await readSheets(rows, first), /holds another figure, 2\./);
  const both = await readSheets(rows, mergeChoices(first, answer(rest, /^At least 2 projects in "?South/)));
  const one = await readSheets(rows, mergeChoices(first, rest.aside));
  const countsOf = ({ model }) => model.resources.map(({ use }) => use.join(""));
  expect([countsOf(both), countsOf(one)]).toEqual([["00110", "11000"], ["11000"]]);
  expect([both, one].map(({ notUsed }) => notUsed.some(({ label }) => label.startsWith("The rest of")))).toEqual([
    false,
    true,
  ]);
});
