import { mergeChoices } from "../../../src/reading/choices";
import { messages } from "../books";
import { BUDGET, limitsOf, read, rulesOf, table, withColumn, withNote } from "./fourProjects";
import { answer, factsOf, formula, onlyQuestion, readSheets, rowsOf } from "./sheets";

const NAMES = { Projects: "Plan!$A$1:$A$5", Outlays: "Plan!$B$1:$B$5", NPV: "Plan!$C$1:$C$5", Budgets: "Plan!$B$7" };
const REGIONS = withColumn("Region", "North,North,South,South");

describe("what a sheet says and the model does not is asked, with an answer that applies it", () => {
  describe.each([
    ["marks of need", withColumn("Essential", "N,N,Y,N"), /"Mandatory"/, "include Pump"],
    ["marks in no list", withColumn("Wymagane", ",x"), /"Mandatory"/, "include Gantry"],
    [
      "a comment that ties two projects",
      withColumn("Comments", ",Only if Pump goes ahead"),
      /"Gantry" needs/,
      "requires Gantry,Pump",
    ],
    [
      "chances of failure",
      withColumn("Probability of failure", "0.5,0.25,0,0.75"),
      /of failure/,
      "chances 0.5,0.75,1,0.25",
    ],
    ["a note on two projects", withNote("Lab and Gantry cannot both be built"), /At most one/, "exclusive Lab,Gantry"],
    ["a note in other words", withNote("Entweder Lab oder Gantry"), /At most one/, "exclusive Lab,Gantry"],
    ["a constraint in symbols", withNote("Lab + Pump <= 1"), /At most one/, "exclusive Lab,Pump"],
    ["a list of mandatory projects", withNote("Mandatory|Pump"), /must be funded/, "include Pump"],
    [
      "a note on their number",
      withNote("No more than 2 projects at once"),
      /At most 2 projects in all/,
      "1,1,1,1 <= 2",
    ],
    ["a footnote", withNote("* Gesetzlich gefordert").replace("Pump", "Pump*"), /must be funded/, "include Pump*"],
    ["a deduction from the budget", withNote("Zurückbehalten|300"), /off the budget/, "700 on 400,250,310,520"],
    ["a deduction typed negative", withNote("Less contingency|-300"), /off the budget/, "700 on 400,250,310,520"],
    ["a share that is held back", withNote("Reserve (%)|0.1"), /share off the budget/, "900 on 400,250,310,520"],
    [
      "a limit for each project",
      `${withColumn("Payback", "3,2,6,4")}\nMax payback|5`,
      /Only projects.*at most/,
      "exclude Pump",
    ],
    [
      "a figure under a column's name",
      `${withColumn("Engineers", "3,2,6,4")}\nEngineers|9`,
      /At most 9 of "Eng/,
      "3,2,6,4 <= 9",
    ],
    [
      "a limit in another unit",
      `${withColumn("Opex (£k)", "1,2,3,4")}\nOpex limit (£m)|2`,
      /At most 2 of/,
      "1,2,3,4 <= 2000",
    ],
    ["a most number of projects", withNote("Max projects|2"), /At most 2 projects in all/, "1,1,1,1 <= 2"],
    [
      "options in the names",
      withNote("").replace("Lab", "Lab option A").replace("Pump", "Lab option B"),
      /at most one/,
      "exclusive Lab option A,Lab option B",
    ],
    [
      "phases in the names",
      withNote("").replace("Lab", "Lab phase 2").replace("Pump", "Lab phase 1"),
      /one before/,
      "requires Lab phase 2,Lab phase 1",
    ],
  ])("%s", (_, text, label, limits) => {
    test.each([
      ["found", {}],
      ["named", NAMES],
    ])("%s", async (_, names) => {
      const { questions, model } = await read(text, { names });
      const question = questions.find(({ answers }) =>
        answers.some((each) => label.test(each.label) && !each.isUnlikely),
      );
      expect([model, questions.length]).toEqual([null, 1]);
      expect(limitsOf(await read(text, { names, ...answer(question, label) }))).toBe(limits);
      for (const aside of [question.aside, { roles: [{ what: "rest", role: "ignore" }] }]) {
        expect(limitsOf(await read(text, { names, ...aside }))).toBe("");
      }
    });
  });

  test.each([
    ["a grant", withColumn("Grant", "10,0,40,0"), /off the cost/, "1000 on 390,250,270,520"],
    ["a quantity", withColumn("Qty", "1,2,1,3"), /Multiply the cost/, "1000 on 400,500,310,1560"],
    [
      "a cap in other words",
      `${REGIONS}\nObergrenze South|600`,
      /At most 600 of spend in "South"/,
      "0,0,310,520 <= 600",
    ],
  ])("%s", async (_, text, label, limits) => {
    const { questions } = await read(text);
    const figure = questions.find(({ answers }) => answers.some((each) => label.test(each.label) && !each.isUnlikely));
    expect(limitsOf(await read(text, answer(figure, label)))).toBe(limits);
  });

  test("the words of a column are given roles together, and one that comes later is asked about", async () => {
    const text = withColumn("Stan", "tak,nie,nie,tak");
    const { words } = onlyQuestion(await read(text), /"Stan" say that/);
    const choices = {
      roles: words.map(({ what, word }) => ({ what, role: word === "tak" ? "must" : "open" })),
      areStanding: true,
    };
    expect(limitsOf(await read(text, choices))).toBe("include Lab; include Depot");
    const later = onlyQuestion(await read(text.replace("160|nie", "160|anulowany"), choices), /"Stan"/);
    expect(later.words.map(({ role }) => role)).toEqual(["must", "open", "open"]);
  });

  test("a status suggests the roles of its words, and --set takes them", async () => {
    const text = withColumn("Status", "Draft,Cancelled,Committed,Closed");
    expect(onlyQuestion(await read(text), /"Status"/).words.map(({ role }) => role)).toEqual([
      "open",
      "never",
      "must",
      "never",
    ]);
    const set = { RuledOut: "Status=cancelled,Closed", Mandatory: "Status=Committed" };
    expect(limitsOf(await read(text, { set }))).toBe("exclude Gantry; include Pump; exclude Depot");
    expect(messages((await read(text, { set: { RuledOut: "Status=Canceled" } })).problems)).toMatch(
      /holds no "canceled"/,
    );
  });

  test("a cap on a group that is plainly said is read at once", async () => {
    const reading = await read(`${withColumn("Plant", "Leeds,Lyon,Ghent,Leeds")}\nLeeds cap|600`);
    expect([limitsOf(reading), reading.notUsed]).toEqual(["400,0,0,520 <= 600", []]);
  });

  test.each([
    [
      "remarks on all",
      withColumn("Comments", "Requires consent,Either site works,Depends on weather,Quoted"),
      ["Comments"],
    ],
    ["notes", withNote("All bids are due by March"), ["All bids are due by March"]],
    ["a rate beside NPVs", withNote("Discount rate|0.08"), ["Discount rate"]],
    [
      "a note on what a column says",
      `${withColumn("Depends on", ",Pump")}\nGantry requires Pump`,
      ["Gantry requires Pump"],
    ],
    ["what the table adds up to", withNote("Gesamtbedarf|1480\nFehlbetrag|480"), []],
  ])("%s are only listed, or read", async (_, text, labels) => {
    const { problems, notUsed } = await read(text);
    expect([problems, notUsed.map(({ label }) => label)]).toEqual([[], labels]);
  });

  test("notes, limits and budgets on another sheet are asked about", async () => {
    const Notes = rowsOf("Gantry requires Pump\n\nRegion|Max payback\nNorth|5\n\nBudget|900");
    const { questions } = await readSheets({ Plan: rowsOf(withColumn("Region", "North,East,South,South")), Notes });
    expect(questions.map(({ address }) => address).sort()).toEqual(["Notes!A1", "Notes!A3:B4", "Notes!B6"]);
  });

  test("cells that the budget's formula uses are read", async () => {
    const rows = [...rowsOf(table()), [], ["Brutto", 1300], ["Reserve", 300], ["Budget", formula("B7-B8", 1000)]];
    expect(await readSheets(rows)).toMatchObject({ problems: [], notUsed: [] });
  });

  test("yearly figures that a total budget adds up are not passed over", async () => {
    const rows = [
      ...rowsOf("Project|2027|2028|Total|NPV\nA|5|1|6|9\nB|4|2|6|7"),
      ["Mittel", 6, 2],
      ["Total budget", formula("SUM(B4:C4)", 8)],
    ];
    onlyQuestion(await readSheets(rows), /"Mittel" \(6 · 2\)/);
  });

  test.each([
    ["in pounds beside thousands", "Budget|1000000", /far more than all/],
    ["in millions", "Budget|1", /less than any project/],
    ["that is a year", "Capital budget|2027", /may be a year/],
    ["that adds up the costs", "Total budget|1480", /limits nothing/],
  ])("a budget %s", async (_, line, cause) => {
    const text = `${line}\n\n${table()}`;
    const question = onlyQuestion(await read(text), cause);
    expect(factsOf((await read(text, answer(question, /as it stands/))).model).budgets).toEqual([
      Number(line.split("|")[1]),
    ]);
  });

  test("a benefit may be before its cost", async () => {
    const text = "Project|Cost|Benefit\nA|5|9\nB|4|3\nBudget|8";
    const { answers } = onlyQuestion(await read(text), /still to be taken off "Benefit"/);
    const valuesOf = async (text, choices = {}) => factsOf((await read(text, choices)).model).values;
    expect([await valuesOf(text, answers[0].choices), await valuesOf(text, answers[1].choices)]).toEqual([
      [9, 3],
      [4, -1],
    ]);
    expect(await valuesOf(text.replace("Benefit", "PV of benefits"))).toEqual([4, -1]);
  });

  test("a value that is 0 for all that were not chosen is not taken", async () => {
    const text = "Project|Gain each|Cost|Selected|NPV\nA|9|5|1|9\nB|7|4|0|0\nC|2|3|1|2\nBudget||8";
    const [{ choices }] = onlyQuestion(await read(text), /only the projects that were chosen/).answers;
    expect(factsOf((await read(text, choices)).model).values).toEqual([9, 7, 2]);
  });

  test("a yearly rate on quarters is compounded down", async () => {
    const text = "Project|Cost|Inflow Q1|Inflow Q2\nA|5|11|0\nB|4|0|121\n\nBudget|8\nDiscount rate|0.4641";
    const question = onlyQuestion(await read(text), /a rate for a year/);
    expect(factsOf((await read(text, answer(question, /For a year/))).model).values).toEqual([
      expect.closeTo(5),
      expect.closeTo(96),
    ]);
  });

  test("each cost may fall in the year that a column gives", async () => {
    const text = "Project|Year|Cost|NPV\nA|2027|5|9\nB|2028|4|7\nC|2027|3|2\n\nBudget 2027|6\nBudget 2028|4";
    const question = onlyQuestion(await read(text), /do not match/);
    expect(limitsOf(await read(text, answer(question, /falls in the period/)))).toBe("6 on 5,0,3; 4 on 0,4,0");
  });
});

describe("answers that were given for an earlier sheet", () => {
  const standing = (choices) => ({ ...choices, areStanding: true });

  test("a budget that was typed, and then put in the sheet, is asked about", async () => {
    const typed = { set: { Budgets: "700" } };
    const fresh = await read(table() + BUDGET, typed);
    expect([limitsOf(fresh), fresh.displaced]).toEqual(["700 on 400,250,310,520", ["Budget"]]);
    const question = onlyQuestion(await read(table() + BUDGET, standing(typed)), /not the one in use/);
    expect(limitsOf(await read(table() + BUDGET, mergeChoices(standing(typed), question.answers[0].choices)))).toBe("");
  });

  test("a further year's costs are asked about, with names too", async () => {
    const text = "Zadanie|Wydatki 2027|Zysk|Wydatki 2028\nA|5|9|1\nB|4|7|2";
    const choices = standing({ set: { Outlays: "Wydatki 2027", NPV: "Zysk", PeriodBudget: "8" } });
    const names = { Projects: "Plan!$A$1:$A$3", Outlays: "Plan!$B$1:$B$3", NPV: "Plan!$C$1:$C$3", PeriodBudget: "8" };
    for (const given of [choices, { names }]) {
      const question = onlyQuestion(await read(text, given), /one more period/);
      expect(limitsOf(await read(text, mergeChoices(given, question.answers[0].choices)))).toBe("8 on 5,4; 8 on 1,2");
    }
  });

  test("one whose subject has been renamed is asked about, and in a flag it is a slip", async () => {
    const choices = { roles: [{ what: "Dock", role: "no project" }] };
    onlyQuestion(await read(table() + BUDGET, standing(choices)), /"Dock".*no longer/);
    expect(messages((await read(table() + BUDGET, choices)).problems)).toMatch(/--ignore Dock names no header/);
  });
});

test("one column is not both the cost and the value", async () => {
  onlyQuestion(await read(table() + BUDGET, { set: { Outlays: "Cost", NPV: "Cost" } }), /cannot be both/);
});

test.each([
  ["a note", `All figures in £000\n${table()}`, '"£"#,##0"k"'],
  ["a header", table("Cost (€m)|NPV (€m)"), '"€"#,##0"m"'],
  ["nothing", table(), null],
])("the unit that %s gives is kept for showing amounts", async (_, text, format) => {
  expect((await read(text + BUDGET)).formats).toEqual({ outlay: format, value: format });
});

describe("two readings are asked about, and one answer gives the analyst's model", () => {
  const THOUSANDS = table("Cost (£000)|NPV");
  test.each([
    ["a unit after the budget", `Budget|1|£m\n\n${THOUSANDS}`, 0],
    ["a unit before it", `Budget|£m|1\n\n${THOUSANDS}`, 0],
    ["a unit over the table", `All figures in £000\nBudget (£m)|1\n\n${table()}`, 0],
    ["three budgets over the columns", `|Low|Base|High\nBudget|800|1000|1200\n\n${table()}`, 1],
    ["a year before the budget", `Budget|2027|1000\n\n${table()}`, 1],
    ["a budget of another name", `R&D budget|1000\n\n${table()}`, 0],
    ["a net cost", table("Net capex|NPV|Capex", "800,500,620,1040") + BUDGET, 1],
    ["a revised NPV", table("Cost|Revised NPV|NPV", "1,2,3,4") + BUDGET, 1],
    ["a year's budget", `${table("2027|NPV|Total cost", "800,500,620,990")}\n\nBudget 2027|1000`, 0],
    ["an NPV that is risked already", table("Cost|rNPV|PoS", "0.5,0.8,0.9,0.7") + BUDGET, -1],
    ["options that describe", withColumn("Option", "Replace,Replace,Lease,Lease"), 1],
  ])("%s", async (_, text, answer) => {
    const { model, questions } = await read(text);
    expect([model, questions.length]).toEqual([null, 1]);
    expect(factsOf((await read(text, questions[0].answers.at(answer).choices)).model)).toMatchObject({
      values: [220, 160, 90, 300],
      costs: [[400, 250, 310, 520]],
      budgets: [1000],
      mandatory: [],
    });
  });

  test.each([
    ["a cost centre", table("Cost centre|NPV") + BUDGET, /what each project costs/],
    ["inflows in another unit", table("Cost (£000)|PV of inflows (£m)") + BUDGET, /another unit/],
    ["a budget in another currency", `Budget (USD)|1250\n\n${table("Cost (GBP)|NPV")}`, /another currency/],
    ["several years in a column", `${table("Cost|Year 1|Years 2-9", "1,2,3,4")}${BUDGET}\nWACC|0.1`, /several years/],
  ])("%s is refused", async (_, text, cause) => expect(messages((await read(text)).problems)).toMatch(cause));
});

describe("columns that tie projects", () => {
  test.each([
    ["Depends on", ",Pump & Depot", ["requires 1,2,3"]],
    ["Requires", "None,pump or Depot,-", ["requires any 1,2,3"]],
    ["Mutually exclusive with", "Gantry; Pump,Lab", ["exclusive 0,1", "exclusive 0,2"]],
  ])("%s", async (header, cells, rules) => {
    const reading = await read(withColumn(header, cells));
    expect([rulesOf(reading), reading.warnings]).toEqual([rules, []]);
  });

  test("projects may be named by their codes, and once the column is chosen a slip is refused", async () => {
    const text = "proj_id|name|Cost|NPV|Predecessor\nP1|Lab|5|9|P3\nP2|Dock|4|7\nP3|Pump|3|2\n|Budget|8";
    expect(rulesOf(await read(text))).toEqual(["requires 0,2"]);
    const { problems } = await read(text.replace("9|P3", "9|P7"), { set: { Requires: "Predecessor" } });
    expect(messages(problems)).toMatch(/E2: "P7" is not a list/);
  });

  test("beside codes, the options of one project are its alternatives", async () => {
    const text = "ID|Project|Option|Cost|NPV\nP1|Lab|A|5|9\nP2|Lab|B|4|7\nP3|Dock|A|3|2\nP4|Dock|B|6|5\n\nBudget|8";
    expect(rulesOf(await read(text))).toEqual(["exclusive 0,1", "exclusive 2,3"]);
  });
});

test("limits that are listed by subject each limit their own column", async () => {
  const limits = "Resource|Used|Available\nCapex|650|1000\nEngineers|5|9";
  const { model } = await read(`${table("Capex|NPV|Engineers", "3,2,6,4")}\n\n${limits}`, {
    roles: [{ what: "rest", role: "ignore" }],
  });
  expect([...model.budgets, ...model.resources].map(({ limit, use }) => [limit, use[0]])).toEqual([
    [1000, 400],
    [9, 3],
  ]);
});

describe("budgets that stand under the costs by chance", () => {
  const YEARS = "Project|2027|2028|NPV\nA|5|1|9\nB|4|2|7\nC|3|6|2";

  test("follow their own years", async () => {
    for (const text of [`Year|2028|2027\nBudget|4|10\n\n${YEARS}`, `${YEARS}\n\nYear|2028|2027\nBudget|4|10`]) {
      expect(factsOf((await read(text)).model).budgets).toEqual([10, 4]);
    }
  });

  test.each([
    ["of other years", "Year|2026|2027\nBudget|9|10", /No budget covers "2028"/],
    ["of two cases", "|Low|High\nBudget|8|12", /Which is the budget/],
    ["of two divisions", "Division|Budget\nNorth|8\nSouth|12", /No budget was found/],
  ])("are not taken when they are %s", async (_, lines, cause) => {
    expect(messages((await read(`${lines}\n\n${YEARS}`)).problems)).toMatch(cause);
  });
});

test("chances under a header in percent are percentages", async () => {
  const { model } = await read(withColumn("PoS (%)", "50,80,90,100"));
  expect([...model.npv.successChances]).toEqual([0.5, 0.8, 0.9, 1]);
});

test("limits by group may all be lower bounds", async () => {
  const { model } = await read(`${withColumn("Region", "North,North,South,South")}\n\nGroup limits\nSouth|share|0.3`);
  expect(model.resources).toMatchObject([{ direction: ">=", group: { members: [2, 3], bound: 0.3 } }]);
});
