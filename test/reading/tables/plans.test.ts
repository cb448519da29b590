import { mergeChoices } from "../../../src/reading/choices";
import { answer, formula, onlyQuestion, readSheets, rowsOf } from "./sheets";

const PROJECTS = ["Lab|400|0|0|220", "Gantry|250|100|0|160", "Pump|310|0|0|90", "Depot|0|520|0|300"];
const BUDGET = "Budget|600|600|600";
const RATE = "Discount rate|0.08";

/** Four projects over three years, with further columns whose cells stand between semicolons, and lines under them. */
function plan(headers, cells, ...foot) {
  const lines = PROJECTS.map((line, k) => `${line}|${cells.split(";")[k]}`);
  return rowsOf([`Project|Cost 2027|Cost 2028|Cost 2029|NPV|${headers}`, ...lines, ...foot].join("\n"));
}

async function modelOf(sheets, choices = {}) {
  const { model, problems, warnings } = await readSheets(sheets, choices);
  expect([...problems, ...warnings.filter(({ message }) => !message.includes("blanks were read as 0"))]).toEqual([]);
  return model;
}

/** The choices so far, with the answer to the only question. */
async function answering(sheets, text, label, choices = {}) {
  return mergeChoices(choices, answer(onlyQuestion(await readSheets(sheets, choices), text), label));
}

const limitsOf = ({ resources }) =>
  resources.map(({ label, direction = "<=", limit }) => `${label} ${direction} ${limit}`);
const rulesOf = ({ rules }) => rules.map(({ kind, projects }) => `${kind} ${projects}`);
const sharesOf = ({ financing }) =>
  Object.fromEntries(financing.funds.map(({ label, shares }) => [label, [...shares]]));
const moneyOf = ({ budgets }) => budgets.map(({ limit }) => limit);

describe("when projects may start", () => {
  test.each([
    ["Earliest start|Latest start", "2028|2029;|2027;2027|2028;|"],
    ["Not before|Must start by", "FY28|FY29;|FY27;FY27|FY28;|"],
    ["Earliest start (year)|Start no later than", "2|3;|1;1|2;|"],
    ["Earliest start date|Latest start date", "2028-04-01|2029-06-30;|2027-12-31;2027-01-01|2028-03-01;|"],
  ])("%s", async (headers, cells) => {
    const model = await modelOf(plan(headers, cells, BUDGET, RATE));
    expect([model.delays.most, rulesOf(model)]).toEqual([[2, 0, 1, 1], ["starts from 0"]]);
  });

  test("one latest start for all is captioned or typed, and a cost of delay needs no rate", async () => {
    const captioned = await modelOf(plan("Cost of delay", "1;2;3;4", BUDGET, "", "Latest start|FY28"));
    const typed = await modelOf(plan("Cost of delay", "1;2;3;4", BUDGET), { set: { LatestStart: "FY28" } });
    for (const { delays } of [captioned, typed])
      expect(delays).toEqual({ most: [1, 1, 1, 0], rate: 0, costs: [1, 2, 3, 4] });
  });

  test("a typed period takes the place of a column", async () => {
    const rows = plan("Latest start", "2029;2027;2029;2029", BUDGET, RATE);
    const { model, notUsed } = await readSheets(rows, { set: { LatestStart: "2028" } });
    expect([model.delays.most, notUsed.map(({ label }) => label)]).toEqual([[1, 1, 1, 0], ["Latest start"]]);
  });

  test("one cost moves through budgets that are listed by year", async () => {
    const rows = rowsOf(
      `Project|Cost|NPV|Latest start\nLab|4|2|2028\nPump|3|1|2029\n\nYear|Budget\n2027|5\n2028|4\n2029|3\n\n${RATE}`,
    );
    const model = await modelOf(rows);
    expect([moneyOf(model), model.delays.most]).toEqual([
      [5, 4, 3],
      [1, 2],
    ]);
  });

  test("a column of budget periods is asked about, whatever its header", async () => {
    const rows = plan("Najpóźniej", "2028;2027;2029;2028", BUDGET, RATE);
    const choices = await answering(rows, /may say when each project can start/, /Latest start/);
    expect((await modelOf(rows, choices)).delays.most).toEqual([1, 0, 2, 0]);
  });

  test("so is a column of their numbers, where the budgets are numbered", async () => {
    const rows = rowsOf(
      "Project|Year 1 cost|Year 2 cost|NPV|Kick-off\nLab|4|0|2|2\nPump|3|0|1|1\nKiln|2|0|1|2\nBudget|5|5",
    );
    onlyQuestion(await readSheets(rows), /"Kick-off".* may say when/);
  });

  test.each(["Earliest start|2027|2028", "Starts after||Lab"])("with one budget, %s is asked about", async (column) => {
    const [header, first, second] = column.split("|");
    const rows = rowsOf(`Project|Cost|NPV|${header}\nLab|4|2|${first}\nPump|3|1|${second}\nBudget|5`);
    onlyQuestion(await readSheets(rows), new RegExp(header));
  });

  test("a predecessor ends first only where starts can move, and a prerequisite is then asked about", async () => {
    const linked = (header) => plan(`Max delay|${header}`, "1|;1|Lab;1|;1|", BUDGET, RATE);
    expect(rulesOf(await modelOf(plan("Predecessor", ";Lab;;", BUDGET)))).toEqual(["requires 1,0"]);
    expect(rulesOf(await modelOf(linked("Predecessor")))).toEqual(["after 1,0"]);
    expect(rulesOf(await modelOf(linked("Depends on")))).toEqual(["requires 1,0"]);
    for (const [label, rule] of [
      [/^Yes/, "after 1,0"],
      [/^No/, "requires 1,0"],
    ]) {
      const choices = await answering(linked("Prerequisite"), /have ended before/, label);
      expect(rulesOf(await modelOf(linked("Prerequisite"), choices))).toEqual([rule]);
    }
  });
});

describe("columns by period are one measure", () => {
  const crews = (...foot) =>
    plan("Crew weeks FY27|Crew weeks FY28|Crew weeks FY29", "12|0|;20|11|;8|0|;0|9|2", ...foot);

  test("with its columns that have no limit", async () => {
    const model = await modelOf(crews(`${BUDGET}||30||25`));
    expect(limitsOf(model)).toEqual(["Crew weeks in 2027 <= 30", "Crew weeks in 2029 <= 25"]);
    expect(model.measures[0].periods.map(({ use }) => [...use])).toEqual([
      [12, 20, 8, 0],
      [0, 11, 0, 9],
      [0, 0, 0, 2],
    ]);
  });

  test.each([
    ["under it", { Plan: crews(BUDGET, "Crew weeks available|||||30|30|30") }],
    ["as one number", { Plan: crews(BUDGET, "", "Crew weeks available|30") }],
    [
      "by year on another sheet",
      { Plan: crews(), Limits: rowsOf("Year|Budget|Max crew weeks\n2029|600|30\n2028|600|30\n2027|600|30") },
    ],
  ])("with limits %s", async (_, sheets) => {
    expect(limitsOf(await modelOf(sheets)).sort()).toEqual(
      [2027, 2028, 2029].map((year) => `Crew weeks in ${year} <= 30`),
    );
  });

  test("a limit for one year stays on its column where the budgets are only numbered", async () => {
    const rows = rowsOf(
      "Project|Year 1 cost|Year 2 cost|NPV|Crew 2027|Crew 2028\nLab|4|1|2|5|6\nPump|3|1|1|7|8\nBudget|5|5|||9",
    );
    expect((await modelOf(rows)).resources).toMatchObject([{ limit: 9, span: { from: 1, to: 1 } }]);
  });

  test("a cap may be for each period or for all, and is asked about", async () => {
    const rows = crews(BUDGET, "", "Crew weeks cap|45");
    const choices = await answering(rows, /looks like a limit/, /^At most 45 .* over all periods/);
    expect((await modelOf(rows, choices)).resources).toMatchObject([{ limit: 45, span: { of: 0, from: 0, to: 2 } }]);
  });

  test("a target is a least only for what is gained", async () => {
    const leaks = (name) => plan(`${name} 2028|${name} 2029`, "1|1;0|2;3|3;0|4", BUDGET, "", "Leakage target 2029|6");
    expect(limitsOf(await modelOf(leaks("Leakage saved")))).toEqual(["Leakage saved in 2029 >= 6"]);
    const choices = await answering(leaks("Leakage"), /looks like a limit/, /^At most 6 of "Leakage" in 2029/);
    expect(limitsOf(await modelOf(leaks("Leakage"), choices))).toEqual(["Leakage in 2029 <= 6"]);
  });

  test("figures of its size on another sheet are asked about, in any language", async () => {
    const sheets = { Plan: crews(BUDGET), Dane: rowsOf("|2027|2028|2029\nBrygady|30|15|2") };
    const choices = await answering(sheets, /Brygady/, /^At most/);
    expect((await modelOf(sheets, choices)).resources.map(({ limit }) => limit)).toEqual([30, 15, 2]);
  });

  test("a measure that is given is asked for its limit, and a typed limit replaces the sheet's", async () => {
    const set = { Measure_Crew: "Crew weeks FY27,Crew weeks FY28,Crew weeks FY29" };
    const { typed } = onlyQuestion(await readSheets(crews(BUDGET), { set }), /most or the least that "Crew"/);
    expect(typed.map(({ input }) => input)).toEqual(["Most_Crew", "Least_Crew"]);
    const model = await modelOf(crews(`${BUDGET}||20|20|20`), { set: { ...set, Most_Crew: "30;31;32" } });
    expect(limitsOf(model)).toEqual(["Crew in 2027 <= 30", "Crew in 2028 <= 31", "Crew in 2029 <= 32"]);
  });
});

describe("a plain table of minima and maxima", () => {
  const plants = (...foot) => plan("Works|Jobs", "Leeds|1;Hull|3;Leeds|5;York|2", BUDGET, "", ...foot);

  test("limits the groups of whichever column holds its names", async () => {
    const model = await modelOf(plants("Plant|Min|Max", "Leeds|100|700", "Hull||400"));
    expect(limitsOf(model)).toEqual(["Leeds: spend >= 100", "Leeds: spend <= 700", "Hull: spend <= 400"]);
    expect(model.resources.map(({ group }) => group.members)).toEqual([[0, 2], [0, 2], [1]]);
  });

  test("over some years, of projects, and on a measure", async () => {
    const model = await modelOf(
      plants("Plant|From|To|Max spend|Max projects|Min jobs", "Leeds|2027|2028|500|1|", "York|||||2"),
    );
    expect(limitsOf(model)).toEqual([
      "Leeds: spend from 2027 to 2028 <= 500",
      "Leeds: projects starting from 2027 to 2028 <= 1",
      "York: Jobs >= 2",
    ]);
  });

  test("is asked about where it may be for each year or for all", async () => {
    const sheets = { Plan: plants(), Limits: rowsOf("Plant|Maximum\nLeeds|500\nHull|300") };
    const choices = await answering(sheets, /limit for each "Works"/, /^Spend, in each period/);
    expect(limitsOf(await modelOf(sheets, choices))).toEqual(
      [
        ["Leeds", 500],
        ["Hull", 300],
      ].flatMap(([plant, most]) => [2027, 2028, 2029].map((year) => `${plant}: spend in ${year} <= ${most}`)),
    );
  });

  test("by year under a title, and in any language once it is confirmed", async () => {
    const Limits = rowsOf("Maximum spend by plant\nPlant|2027|2028\nLeeds|400|300");
    expect(limitsOf(await modelOf({ Plan: plants(), Limits }))).toEqual([
      "Leeds: spend in 2027 <= 400",
      "Leeds: spend in 2028 <= 300",
    ]);
    const sheets = { Plan: plants(), Grenzen: rowsOf("Werk|Untergrenze|Obergrenze\nLeeds|100|700\nHull||400") };
    const choices = await answering(
      sheets,
      /What, if anything/,
      /^Spend, over the periods together: the least and the most/,
    );
    expect(limitsOf(await modelOf(sheets, choices))).toEqual([
      "Leeds: spend >= 100",
      "Leeds: spend <= 700",
      "Hull: spend <= 400",
    ]);
  });

  test("is not taken unasked where it only reports on the projects", async () => {
    const Stats = rowsOf("Plant|Min cost|Max cost\nLeeds|310|400\nHull|250|250");
    const { questions } = await readSheets({ Plan: plants(), Stats });
    expect(questions.map(({ address }) => address)).toEqual(["Stats!B2", "Stats!C2", "Stats!B3", "Stats!C3"]);
  });

  test.each(["Leeds.", "Leads"])("names a project's plant that is typed as %s", async (slip) => {
    const rows = plan("Works", `Leeds;Hull;${slip};Hull`, BUDGET, "", "Plant|Max", "Leeds|700", "Hull|400");
    expect(onlyQuestion(await readSheets(rows), /has no limits, and "Leeds" has/).address).toBe("Plan!F4");
  });

  test("names a misspelt plant, and leaves out a figure that is set aside", async () => {
    const sheets = { Plan: plants(), Limits: rowsOf("Plant|Max\nLeeds|700\nHul|300\nYork|600") };
    expect(onlyQuestion(await readSheets(sheets), /"Hul" has limits/).address).toBe("Limits!A3");
    const choices = await answering(sheets, /Hul/, /aside/, { roles: [{ what: "Limits!B4", role: "ignore" }] });
    expect(limitsOf(await modelOf(sheets, choices))).toEqual(["Leeds: spend <= 700"]);
  });
});

describe("who pays", () => {
  const marked = (...foot) => plan("Grant eligible|Eligible for bond", "Yes|No;No|Yes;Yes|Yes;|Yes", ...foot);
  const SOURCES = ["Source|2027|2028|2029", "Grant|100|200|", "Bond|300|300|300"];
  const [SHARES, FUNDS] = [{ Grant: [1, 0, 1, 0], Bond: [0, 1, 1, 1] }, [100, 200, 0, 300, 300, 300]];

  test.each([
    ["under the projects", { Plan: marked(BUDGET, "", ...SOURCES, "Total|400|500|300") }],
    ["in the foot", { Plan: marked(BUDGET, "Grant|100|200|0", "Bond|300|300|300") }],
    [
      "with the years down another sheet",
      { Plan: marked(BUDGET), Money: rowsOf("Year|Grant|Bond\n2027|100|300\n2028|200|300\n2029|0|300") },
    ],
    [
      "and one column that lists them",
      { Plan: plan("Paid from", "Grant;Bond;Grant, Bond;Bond", BUDGET), Money: rowsOf(SOURCES.join("\n")) },
    ],
  ])("sources %s", async (_, sheets) => {
    const model = await modelOf(sheets);
    expect([model.projects.length, sharesOf(model), moneyOf(model)]).toEqual([4, SHARES, [600, 600, 600, ...FUNDS]]);
  });

  test("funds in another language are asked about, where a project has several", async () => {
    const Geld = rowsOf("Quelle|2027|2028|2029\nZuschuss|100|200|0\nAnleihe|300|300|300");
    const sheets = { Plan: plan("Mittel", "Zuschuss;Anleihe;Zuschuss, Anleihe;Anleihe", BUDGET), Geld };
    const model = await modelOf(sheets, await answering(sheets, /funds that pay for projects/, /^Funds besides/));
    expect(sharesOf(model)).toEqual({ Zuschuss: SHARES.Grant, Anleihe: SHARES.Bond });
  });

  test("funds may be all the money, with a largest share and longer names", async () => {
    const model = await modelOf(
      marked("", "Fund|2027|2028|2029|Total|Max share", "State grant|100|200|0|300|0.5", "Bond|300|300|300|900|"),
    );
    expect([sharesOf(model), moneyOf(model)]).toEqual([
      { "State grant": [0.5, 0, 0.5, 0], Bond: SHARES.Bond },
      [0, 0, 0, ...FUNDS],
    ]);
  });

  test("sources above a budget that is their total have two readings", async () => {
    const rows = marked("", ...SOURCES, "Budget|400|500|300");
    const apart = await modelOf(rows, await answering(rows, /is the total of "Grant" and "Bond"/, /^Separate/));
    expect([sharesOf(apart), moneyOf(apart)]).toEqual([SHARES, [0, 0, 0, ...FUNDS]]);
    const one = await answering(rows, /is the total/, /^One budget/, {
      roles: [
        { what: "Grant eligible", role: "ignore" },
        { what: "Eligible for bond", role: "ignore" },
      ],
    });
    expect(moneyOf(await modelOf(rows, one))).toEqual([400, 500, 300]);
  });

  test("sources that a formula adds up, and that nothing tells apart, are one budget", async () => {
    const sums = [400, 500, 300].map((sum, k) => formula(`SUM(${"BCD"[k]}8:${"BCD"[k]}9)`, sum));
    expect(moneyOf(await modelOf([...plan("", ";;;", "", ...SOURCES), ["Budget", ...sums]]))).toEqual([400, 500, 300]);
  });

  test("funds in another unit, and marks in another language, are asked about", async () => {
    const Plan = rowsOf(
      "Project|Cost (£000)|NPV|Förderfähig\nLab|400|220|ja\nPump|300|120|nein\nKiln|200|90|ja\nBudget|100",
    );
    const sheets = { Plan, Funds: rowsOf("Fund (£m)|Amount|Max share\nGrant|0.25|0.5") };
    const converted = answer((await readSheets(sheets)).questions[0], /^Convert it to 250/);
    const model = await modelOf(sheets, await answering(sheets, /which may use a fund/, /may use "Grant"/, converted));
    expect([sharesOf(model), moneyOf(model)]).toEqual([{ Grant: [0.5, 0, 0.5] }, [100, 250]]);
  });

  const flows = (...foot) =>
    rowsOf(
      [
        "Project|CF 2027|CF 2028|CF 2029",
        "Lab|-400|300|300",
        "Pump|0|-300|500",
        "Budget|300|200|100",
        ...foot,
        RATE,
      ].join("\n"),
    );

  test.each(["Reinvest returns|Yes", "Reinvest returns: Yes"])("borrowing, and %s", async (line) => {
    const { projects, financing } = await modelOf(flows("", line, "Borrowing rate|0.12", "Borrowing limit|200"));
    expect([projects, financing.borrowing, [...financing.reinvested[1]]]).toMatchObject([
      ["Lab", "Pump"],
      { rate: 0.12, limit: 200 },
      [300, 0],
    ]);
  });

  test.each([
    [["Borrowing limit|200", "Loan interest|0.06"], /has no rate/, /Loan interest/],
    [["We can borrow at 6% interest"], /reads like a condition/, /borrowing rate/],
  ])("a rate that is not captioned so is offered: %s", async (lines, text, label) => {
    const rows = flows("", ...lines);
    expect((await modelOf(rows, await answering(rows, text, label))).financing.borrowing.rate).toBe(0.06);
  });
});

test("a range in a note gives both its bounds", async () => {
  const rows = plan("", ";;;", BUDGET, "", "Fund 2 to 3 projects");
  const model = await modelOf(
    rows,
    await answering(rows, /reads like a condition/, /^At least 2 and at most 3 projects/),
  );
  expect(limitsOf(model)).toEqual(["All projects: projects >= 2", "All projects: projects <= 3"]);
});

test.each(["Risk tolerance", "Downside floor"])(
  "a %s is asked about when a table of NPVs is switched to a score",
  async (caption) => {
    const rows = plan("Points|Chance of success", "1|0.5;2|0.9;3|0.8;4|1", BUDGET, `${caption}|500`);
    expect((await readSheets(rows)).questions).toEqual([]);
    onlyQuestion(await readSheets(rows, { set: { Score: "Points" } }), /may be in another unit/);
  },
);
