import { mergeChoices } from "../../../src/reading/choices";
import { messages } from "../books";
import { factsOf, placesOf, readSheets, rowsOf } from "./sheets";

const read = (text, choices = {}) => readSheets(rowsOf(text), choices);

describe("tables as textbooks and analysts draw them", () => {
  test.each([
    [
      "numbered across, with the decisions and the budget further down",
      `Investment|1|2|3|4
       Cost|5|2.4|3.5|5.9
       NPV|5.6|2.7|3.9|6.8

       Investment|1|2|3|4
       1 if yes, 0 if no|0|0|1|1

       |Amount invested||Budget
       |9.4|<=|15`,
      { Projects: "B1:E1", Outlays: "B2:E2", NPV: "B3:E3", Budgets: "D9" },
    ],
    [
      "budgets in a column after the projects",
      `|Plant|Depot|Kiln|Available
       NPV|90|40|10
       Year 1 capital|15|30|10|40
       Year 2 capital|20|15|4|50`,
      { Projects: "B1:D1", NPV: "B2:D2", Outlays: "B3:D4", Budgets: "E3:E4" },
    ],
    [
      "a heading that is centred over its years",
      `|||Capital required in
       Project|NPV|Year 1|Year 2|Year 3
       1|141|75|25|20
       2|187|90|35|0
       3|121|60|15|15
       Capital available||150|50|30`,
      { Projects: "A3:A5", NPV: "B3:B5", Outlays: "C3:E5", Budgets: "C6:E6" },
    ],
    [
      "limits of either direction after a line of sums",
      `|A|B|C|Got||Limit
       NPV|9|7|2|11
       Cost|5|4|3|8|<=|10
       Need C|0|0|1|1|>=|1
       Pick|1|0|1`,
      {
        Projects: "B1:D1",
        NPV: "B2:D2",
        Outlays: "B3:D3",
        Budgets: "G3",
        ResourceUse: "B4:D4",
        ResourceLimits: "G4",
      },
    ],
    [
      "net flows beside an NPV",
      `Project|C0|C1|C2|NPV
       A|-10|30|5|21
       B|-5|5|20|16
       D|0|-40|60|13
       Budget|10|10`,
      { Projects: "A2:A4", CashFlows: "B2:D4", NPV: "E2:E4", Budgets: "B5:C5" },
    ],
    [
      "a cost and then years of inflows",
      `Discount rate|0.1
       Budget|80
       Project|Initial investment|Year 1|Year 2
       A|50|39|30
       B|40|27|30`,
      { Projects: "A4:A5", Outlays: "B4:B5", Inflows: "C4:D5", Budgets: "B2", DiscountRate: "B1" },
    ],
    [
      "costs and NPVs in two tables",
      `Project|NPV
       A|10
       B|14
       C|9

       Project|Cost 2027|Cost 2028
       B|5|6
       A|4|3
       C|2|7
       Budget|8|10`,
      { Projects: "A7:A9", Outlays: "B7:C9", NPV: "A2:B4", Budgets: "B10:C10" },
    ],
    [
      "a column that only its limit shows to be the cost",
      `Item|Weight|Value
       Map|9|150
       Compass|13|35
       Water|153|200

       Capacity|160`,
      { Projects: "A2:A4", Outlays: "B2:B4", NPV: "C2:C4", Budgets: "B6" },
    ],
    [
      "the columns in reverse, under a row of units",
      `NPV|Cost|Project
       -|$|
       9|5|A
       7|4|B
       |8|Budget`,
      { Projects: "C3:C4", Outlays: "B3:B4", NPV: "A3:A4", Budgets: "B5" },
    ],
    [
      "a spend that is compared with the budget in one row",
      `Project|Cost|NPV
       A|5|9
       B|4|7

       Budget|9|<=|8`,
      { Projects: "A2:A3", Outlays: "B2:B3", NPV: "C2:C3", Budgets: "D5" },
    ],
    [
      "estimates under a spanning header, with settings and rules around them",
      `Risk tolerance|500
       Correlation|0.2

       Project|Capex|NPV|||Chance of success|Staff||Rules
       ||Low|Base|High||||requires||A|B
       A|50|10|30|60|0.8|3
       B|40|5|20|40||2
       C|30|-5|12|25|0.9|4

       Budget|80
       Staff available|6`,
      {
        ...{ Projects: "A6:A8", Outlays: "B6:B8", NPVLow: "C6:C8", NPV: "D6:D8", NPVHigh: "E6:E8" },
        ...{ SuccessChance: "F6:F8", ResourceUse: "G6:G8", ResourceLimits: "B11", Budgets: "B10" },
        ...{ RiskTolerance: "B1", Correlation: "B2", Rules: "I5:L5" },
      },
    ],
  ])("%s", async (_, text, places) => {
    // A row of an earlier choice's 0s and 1s could as well mark what is mandatory, so it is asked about.
    const reading = await read(text, /if no|Pick/.test(text) ? { roles: [{ what: "rest", role: "ignore" }] } : {});
    expect(reading.problems).toEqual([]);
    expect(placesOf(reading)).toEqual(places);
  });

  test("lines of statistics and limits in the foot are no projects", async () => {
    const { model } = await read(`${PLAIN}\nMaximum|9\n\nAverage|4|6\nMax|5|9\nMin|3|2`);
    expect(factsOf(model)).toMatchObject({ projects: ["A", "B", "C"], budgets: [9] });
  });

  test("a project that is listed once for each option is a set of alternatives", async () => {
    const { model } = await read(
      "Project|Option|Cost|NPV\nRoof|Patch|1|6\nRoof|Replace|2|9\nDock|Extend|1|4\nBudget||9",
    );
    expect(model.rules.map(({ projects }) => projects)).toContainEqual([0, 1]);
  });

  test.each(["1|2|3|4", "2000|2001|2002|2003"])("a first project of %s is no line of periods", async (amounts) => {
    const { model } = await read(`Project|Year 1|Year 2|Year 3|NPV\nA|${amounts}\nB|5|7|2|9\nC|4|4|6|8\nBudget|9|9|9`);
    expect(model.projects).toEqual(["A", "B", "C"]);
  });

  test("a present value of inflows has the cost deducted", async () => {
    const { model } = await read("Budget|800\nProject|Outlay|PV of cash inflows\nA|300|360\nB|400|500");
    expect(factsOf(model).values).toEqual([60, 100]);
  });

  test("years out of order are put in order, with their budgets", async () => {
    const { model } = await read("Project|Capex 2028|NPV|Capex 2027\nA|1|9|5\nB|2|7|4\nBudget|3||8");
    expect(factsOf(model)).toMatchObject({
      costs: [
        [5, 4],
        [1, 2],
      ],
      budgets: [8, 3],
    });
  });

  test("budgets that look like years are budgets", async () => {
    const { model } = await read(
      "|A|B|Limit\nNPV|10|20\nYear 1|900|1800|2000\nYear 2|700|1600|2000\nYear 3|500|1400|1500",
    );
    expect(factsOf(model).budgets).toEqual([2000, 2000, 1500]);
  });
});

const PLAIN = "Project|Cost|NPV\nA|5|9\nB|4|7\nC|3|2";
const YEARS = "Project|Cost 2027|Cost 2028|NPV\nA|5|1|9\nB|4|2|7\nC|3|6|2";

describe("what is missing or has two readings is asked", () => {
  test.each([
    ["two NPVs", "Project|Cost|NPV at 8%|NPV at 12%\nA|5|9|8\nB|4|7|5\nBudget|8", /"NPV at 8%" or "NPV at 12%"/],
    ["two costs", "Project|Capex|Cost|NPV\nA|5|6|9\nB|4|7|5\n\n||||Budget|8", /"Capex" or "Cost"/],
    ["two budgets", `${PLAIN}\n\nBudget|8\nCapital available|9`, /Which is the budget/],
    ["one budget for two years", `${YEARS}\n\nBudget|8`, /each of the 2 periods, or for all together/],
    ["a budget in another unit", "Project|Cost (£k)|NPV\nA|500|9\nB|400|7\n\nBudget (£m)|0.8", /another unit/],
    ["a present value that may be gross", "Project|Cost|PV\nA|5|9\nB|4|7\nBudget|8", /still to be taken off/],
    ["a rate that may be in percent", "Rate|10\nBudget|9\nProject|Year 0|Year 1\nA|-5|9\nB|-4|7", /Is it 10%/],
    ["two tables", `${PLAIN}\nBudget|8\n\nProject|Cost|NPV\nD|1|2\nE|3|9`, /stand apart/],
  ])("%s, and each answer settles it", async (_, text, asked) => {
    const { model, questions, problems } = await read(text);
    expect(model).toBeNull();
    expect(questions.map((question) => question.text)).toEqual([expect.stringMatching(asked)]);
    expect(messages(problems)).toBe(questions[0].refusal);
    expect(questions[0].refusal).toMatch(/Settle it with --/);
    for (const { choices } of questions[0].answers.filter(({ isUnlikely }) => !isUnlikely)) {
      const after = await read(text, mergeChoices(choices, { roles: [{ what: "rest", role: "ignore" }] }));
      expect(after.questions.map((question) => question.text)).not.toContain(questions[0].text);
    }
  });

  test("budgets of other years are not taken", async () => {
    const { questions } = await read(`${YEARS}\n\nBudget 2028|8\nBudget 2029|9`);
    expect(questions[0].text).toMatch(/No budget covers "Cost 2027"/);
  });

  test.each([
    ["no budget", PLAIN, /No budget was found.*--set Budgets=/],
    ["no rate", "Budget|9\nProject|Year 0|Year 1\nA|-5|9\nB|-4|7", /No discount rate.*--set DiscountRate=/],
    ["no names", "Cost|NPV\n5|9\n4|7", /no names for its projects/],
    ["no projects", "Project|Cost|NPV", /headers and no projects/],
    ["no table", "Minutes of the meeting", /No model was found/],
    ["no cost for one project", `${PLAIN}\nD||4\nBudget|8`, /"D" in .* lacks a cost/],
    [
      "no name for one project",
      "Project|Cost|NPV\nA|5|9\n|4|7\nC|3|2\nD|1|1\nBudget|8",
      /Plan!A3:C3 has figures but no project name/,
    ],
  ])("%s", async (_, text, cause) => expect(messages((await read(text)).problems)).toMatch(cause));

  test("of two sheets with a table, one must be chosen, and the budget may be on a third", async () => {
    const sheets = { Old: rowsOf(PLAIN), New: rowsOf(`${PLAIN}\nD|1|8`), Inputs: [["Budget", 8]] };
    expect(messages((await readSheets(sheets)).problems)).toMatch(/--sheet "New" or --sheet "Old"/);
    const reading = await readSheets(sheets, { sheet: "old" });
    expect(placesOf(reading)).toMatchObject({ Projects: "Old!A2:A4", Budgets: "Inputs!B1" });
    expect(messages((await readSheets(sheets, { sheet: "Gone" })).problems)).toMatch(/no sheet "Gone"/);
  });
});

describe("choices", () => {
  test.each([
    ["a list", { Budgets: "8,7" }, [8, 7]],
    ["grouped thousands", { Budgets: "8,000; 7,000" }, [8000, 7000]],
    ["a range", { Budgets: "B2:C2" }, [5, 1]],
    ["one cap for each period", { PeriodBudget: "8,500" }, [8500, 8500]],
    ["one header", { Outlays: "cost 2028", Budgets: "20,700" }, [20700]],
    ["the stem of several headers", { Outlays: "Cost", Budgets: "8,7" }, [8, 7]],
  ])("%s", async (_, set, budgets) => {
    const { model, inputs } = await read(YEARS, { set });
    expect(factsOf(model).budgets).toEqual(budgets);
    expect(inputs.find(({ name }) => name in set).takenFrom.how).toBe("set");
  });

  test("an empty choice means that there is none, and an unknown header is refused", async () => {
    const text = "Project|Cost|NPV|Mandatory\nA|5|9|yes\nB|4|7|no\nBudget|8";
    expect((await read(text)).model.rules).toHaveLength(1);
    expect((await read(text, { set: { Mandatory: "" } })).model.rules).toEqual([]);
    expect(messages((await read(text, { set: { NPV: "NVP at 9" } })).problems)).toMatch(
      /neither a header.*--set NPV=NPV/,
    );
  });

  test("a name replaces what would be found, and a choice replaces a name", async () => {
    const [text, names] = [`${PLAIN}\nBudget|8`, { Budgets: "6" }];
    expect(factsOf((await read(text, { names })).model).budgets).toEqual([6]);
    expect(factsOf((await read(text, { names, set: { Budgets: "7" } })).model).budgets).toEqual([7]);
  });
});

test("a question about a column offers every one that could be meant, the likeliest first", async () => {
  const text = "Scheme|Postcode|Residents|Loan|Rating\nA|40100|900|70|5\nB|40137|839|13|8\nC|40174|778|67|9";
  const [cost] = (await read(text)).questions;
  expect(cost.answers.map(({ label }) => label).sort()).toEqual(["Loan", "Postcode", "Rating", "Residents"]);
  expect(cost.answers[0]).toMatchObject({ label: "Loan", glimpse: "70 · 13 · 67" });
});

test("budgets are matched to the costs by their years, and a total beside them is none of them", async () => {
  const Funding = rowsOf("|FY29|FY28|FY27|FY26|Total\nBudget|1|4|10|2|17");
  const { model, notUsed } = await readSheets({ Plan: rowsOf(YEARS), Funding });
  expect([factsOf(model).budgets, notUsed.map(({ label }) => label).sort()]).toEqual([
    [10, 4],
    ["Budget FY26", "Budget FY29"],
  ]);
});

test("a budget under another table is that table's", async () => {
  const sheets = { Works: rowsOf(PLAIN), Systems: rowsOf("Project|Cost|NPV\nD|1|2\nE|3|9\n\nBudget|3") };
  expect(messages((await readSheets(sheets, { sheet: "Works" })).problems)).toMatch(/No budget was found/);
});

test("a table may have any number of columns", async () => {
  const more = (cell) => Array.from({ length: 600 }, (_, k) => cell(k));
  const rows = rowsOf(PLAIN).map((row, r) => [...row, ...more((k) => (r === 0 ? `Note ${k} of many` : 100 + k + r))]);
  expect(factsOf((await readSheets([...rows, ["Budget", 8]])).model).values).toEqual([9, 7, 2]);
});

test("every column and row has a role, which can be changed", async () => {
  const text = "Project|Cost|NPV|IRR\nNorth\nA|5|9|0.2\nB|4|7|0.1\nSouth\nC|3|2|0.3\nTotal|12|18\n\nBudget|8";
  const parts = (await read(text)).table.parts();
  expect(parts.map(({ label, role }) => `${label}: ${role}`)).toEqual([
    ...["Project: Project", "Cost: Cost", "NPV: NPV", "IRR: Not used"],
    ...["North: Heading", "A: Project", "B: Project", "South: Heading", "C: Project", "Total: Total", "Budget: Budget"],
  ]);
  const { choices } = parts[4].answers().find(({ label }) => /Leave/.test(label));
  expect((await read(text, choices)).model.projects).toEqual(["C"]);
});
