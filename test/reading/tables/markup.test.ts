import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { giving, mergeAll } from "../../../src/reading/choices";
import { readWorkbook } from "../../../src/reading/readWorkbook";
import { bootExcel } from "../../host/bootInNode";
import { range } from "../../support/random";
import { openMarkup } from "./markupBooks";
import { answer, onlyQuestion, rowsOf } from "./sheets";

const Plan = rowsOf(`
  Project|Cost|NPV
  Dam|70|100
  Mill|50|50
  Port|50|60
  Quay|40|-30
  Weir|30|20
  Lock|20|10

  Budget|100`);
const NAMES = {
  CapBud_Projects: "=Plan!$A$2:$A$7",
  CapBud_Outlays: "=Plan!$B$2:$B$7",
  CapBud_NPV: "=Plan!$C$2:$C$7",
  CapBud_Budgets: "=Plan!$B$9",
};
const [YELLOW, GREY, STRUCK] = [{ fill: "#FFFF00" }, { fill: "#F2F2F2" }, { strikethrough: true }];
const REST = giving("rest", "ignore");

const withColumn = (...cells) => Plan.map((row, r) => (r < cells.length ? [...row, cells[r]] : row));
const labelsOf = ({ notUsed }) => notUsed.map(({ label }) => label);
const rulesOf = ({ model }) =>
  model.rules.map(({ kind, projects }) => [kind, ...projects.map((i) => model.projects[i])]);

async function inExcel(spec) {
  await bootExcel({ ...spec, excelApi: "1.20" });
  return new ExcelWorkbook();
}

describe.each([
  ["a file", openMarkup],
  ["Excel", inExcel],
])("in %s", (_, open) => {
  async function reader(spec) {
    const workbook = await open({ sheets: { Plan }, ...spec });
    return (choices = {}) => readWorkbook(workbook, choices);
  }
  /** The same model, had a column said so. */
  const rulesWith = async (...cells) =>
    rulesOf(await readWorkbook(openMarkup({ sheets: { Plan: withColumn(...cells) } })));

  test.each([[{}], [NAMES]])("struck-through rows can be ruled out, and yellow ones required: %#", async (names) => {
    const read = await reader({ names, looks: { "Plan!A2:C2": STRUCK, "Plan!A3": YELLOW, "Plan!C6": YELLOW } });
    const { model, questions } = await read();
    expect([model, questions.map(({ text }) => text)]).toEqual([
      null,
      [
        '"Mill" and "Weir" are marked by yellow fill. What does that mean?',
        '"Dam" is marked by strikethrough. What does that mean?',
      ],
    ]);
    const [must, never] = [answer(questions[0], /^They must be funded/), questions[1].answers[0].choices];
    const some = await read(mergeAll([must, questions[1].aside]));
    expect([rulesOf(some), labelsOf(some)]).toEqual([
      await rulesWith("Mandatory", "No", "Yes", "No", "No", "Yes", "No"),
      ["Strikethrough"],
    ]);
    const other = await read(mergeAll([never, questions[0].aside]));
    expect(rulesOf(other)).toEqual(await rulesWith("Ruled out", "Yes", "No", "No", "No", "No", "No"));
    const aside = await read(REST);
    expect([rulesOf(aside), labelsOf(aside)]).toEqual([[], ["Yellow fill", "Strikethrough"]]);
  });

  test.each([
    ["red text", { "Plan!A4": { color: "#FF0000" } }, /^"Port" is marked by red text/],
    ["two looks at once", { "Plan!A4:C4": { ...STRUCK, color: "#808080" } }, /by grey text and strikethrough\./],
    ["bold names", { "Plan!A2:A3": { bold: true } }, /^"Dam" and "Mill" are marked by bold text/],
    ["a blank cell beside the table", { "Plan!D5": { fill: "#00B050" } }, /^"Quay" is marked by green fill/],
    ["a highlight over a fill of all", { "Plan!A2:C7": GREY, "Plan!A4:C4": YELLOW }, /^"Port" is marked by yellow/],
    [
      "a highlight over banding",
      { "Plan!A3:C3": GREY, "Plan!A5:C5": YELLOW, "Plan!A7:C7": GREY },
      /^"Quay" is marked by yellow/,
    ],
    ["every other name in a strong colour", { "Plan!A2": YELLOW, "Plan!A4": YELLOW, "Plan!A6": YELLOW }, /yellow/],
    ["two rows in grey", { "Plan!A3:C3": GREY, "Plan!A5:C5": GREY }, /^"Mill" and "Quay" are marked by grey fill/],
  ])("%s is asked about", async (_, looks, text) => {
    onlyQuestion(await (await reader({ looks }))(), text);
  });

  test("so is a column that holds nothing but colours, and a table that runs across", async () => {
    const looks = { "Plan!D2:D3": { fill: "#C6EFCE" }, "Plan!D4": { fill: "#00B050" } };
    const { questions } = await (await reader({ sheets: { Plan: withColumn("RAG") }, looks }))();
    expect(questions.map(({ text }) => /by (.*)\./.exec(text)[1])).toEqual(["green fill #2", "green fill #1"]);
    const across = range(3).map((c) => Plan.map((row) => row[c] ?? null));
    onlyQuestion(await (await reader({ sheets: { Plan: across }, looks: { "Plan!D1:D3": STRUCK } }))(), /^"Port" is/);
  });

  test.each([
    ["banding", { "Plan!A3:C3": GREY, "Plan!A5:C5": GREY, "Plan!A7:C7": GREY }, Plan, []],
    ["whole columns, headers and the foot", { "Plan!B1:B9": YELLOW, "Plan!A1:C1": GREY, "Plan!A9": STRUCK }, Plan, []],
    ["text that is nearly black", { "Plan!A2:A3": { color: "#333333" } }, Plan, []],
    ["negatives in red", { "Plan!C5": { color: "#FF0000" } }, Plan, ["Red text"]],
    [
      "typed cells in blue beside formulas",
      { "Plan!B2:B6": { color: "#0000FF" } },
      Plan.with(6, ["Lock", { formula: "=4*5", value: 20 }, 10]),
      ["Blue text"],
    ],
    [
      "the rows that a column requires",
      { "Plan!A3:D4": YELLOW },
      withColumn("Mandatory", "No", "Yes", "Yes", "No", "No", "No"),
      ["Yellow fill"],
    ],
    [
      "a colour for each division",
      { "Plan!A2:D3": YELLOW, "Plan!A4:D5": { fill: "#9BC2E6" } },
      withColumn("Division", "North", "North", "South", "South", "East", "East"),
      ["Division", "Yellow fill", "Blue fill"],
    ],
  ])("%s need no answer", async (_, looks, rows, listed) => {
    const reading = await (await reader({ sheets: { Plan: rows }, looks }))();
    expect([reading.problems, labelsOf(reading)]).toEqual([[], listed]);
  });

  test.each([[{}], [NAMES]])("a note or a thread on a project is asked about in any language: %#", async (names) => {
    const comments = {
      "Plan!B3": "Ana:\nZugesagt",
      "Plan!A4": { thread: ["Can this stand alone?", "No, it needs Dam"] },
    };
    const read = await reader({ names, comments });
    const [note, thread, ...others] = (await read()).questions;
    expect([note.text, thread.text, others]).toEqual([
      'The comment "Ana: Zugesagt" on "Mill" may state a condition. How does it apply?',
      'The comment "Can this stand alone? No, it needs Dam" on "Port" reads like a condition. How does it apply?',
      [],
    ]);
    const reading = await read(mergeAll([answer(thread, /^"Port" needs "Dam"/), note.aside]));
    expect([rulesOf(reading), labelsOf(reading)]).toEqual([[["requires", "Port", "Dam"]], ["Comment: Ana: Zugesagt"]]);
    expect(note.refusal).toContain('--apply "comment in B3=must"');
    const flagged = await read(mergeAll([giving("comment in B3", "must"), REST]));
    expect(rulesOf(flagged)).toEqual(await rulesWith("Mandatory", "No", "Yes", "No", "No", "No", "No"));
  });

  test("a figure in a comment on a budget, on another sheet, can be held back from it", async () => {
    const sheets = { Plan: Plan.slice(0, 7), Inputs: [["Budget", 100]] };
    const read = await reader({
      sheets,
      comments: { "Inputs!B1": "£25 of this is held back", "Inputs!K40": "Pay £9" },
    });
    const question = onlyQuestion(await read(), /^The comment "£25 of this is held back" reads like/);
    expect((await read(question.answers[0].choices)).model.budgets[0].limit).toBe(75);
  });

  test("a comment that states nothing is listed, and so is a resolved thread unless its words do", async () => {
    const resolved = (text) => ({ thread: ["Is this right?", text], isResolved: true });
    const comments = { "Plan!B1": "Cost", "Plan!B2": resolved("Checked") };
    const read = await reader({ comments });
    const reading = await read();
    expect([reading.problems, labelsOf(reading)]).toEqual([[], ["Comment: Cost", "Comment: Is this right? Checked"]]);
    const part = reading.table.parts().find(({ label }) => label === "Comment: Cost");
    expect((await read(giving(part.what, "unused"))).model).toEqual(reading.model);
    onlyQuestion(await (await reader({ comments: { "Plan!B2": resolved("It is mandatory") } }))(), /on "Dam" reads/);
  });

  test("to set a comment or a colour aside does not set aside the cells under it", async () => {
    const sheets = { Plan: [...withColumn("Flag", "x", null, "x"), ["Held back", 25]] };
    const read = await reader({
      sheets,
      comments: { "Plan!B10": "Agreed" },
      looks: { "Plan!A2:D2": YELLOW, "Plan!A7:D7": YELLOW },
    });
    const { questions } = await read(mergeAll([giving("comment in B10", "ignore"), giving("yellow fill", "ignore")]));
    expect(questions.map(({ text }) => /"(.*?)"/.exec(text)[1])).toEqual(["Flag", "Held back"]);
  });
});

test("an Excel that hides its notes says so, and its threads are still read", async () => {
  await bootExcel({ sheets: { Plan }, comments: { "Plan!A2": "Mandatory", "Plan!A3": { thread: ["Withdrawn"] } } });
  const reading = await readWorkbook(new ExcelWorkbook());
  onlyQuestion(reading, /"Withdrawn" on "Mill"/);
  expect(labelsOf(reading)).toEqual([expect.stringMatching(/^Any cell notes/)]);
});

test("Excel is asked cell by cell only for lines that differ, in batches that it can answer", async () => {
  const [rowCount, comment] = [10_000, { thread: ["x".repeat(30_000)] }];
  const comments = Object.fromEntries(range(250).map((k) => [`Plan!A${k + 1}`, comment]));
  const excel = await bootExcel({ sheets: { Plan }, looks: { "Plan!A9999:H9999": YELLOW }, comments });
  const lines = range(12).map((column) => ({ sheet: "Plan", row: 0, column, rowCount, columnCount: 1 }));
  const read = await new ExcelWorkbook().readMarkup(lines, ["Plan"]);
  expect(read.looks.map((line) => line?.findIndex(({ fill }) => fill === YELLOW.fill))).toEqual(
    range(12).map((column) => (column < 8 ? 9998 : undefined)),
  );
  expect(new Set(read.comments.map(({ area }) => area.row)).size).toBe(250);
  expect(excel.batches.flatMap(({ actions }) => actions).filter((name) => name === "GetCellProperties")).toHaveLength(
    8,
  );
});
