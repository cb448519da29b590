import { messages } from "../books";
import { factsOf, readSheets, rowsOf, storedNames } from "./sheets";

const PROJECTS = ["Lab|400|220", "Gantry|250|160", "Pump|310|90", "Depot|520|300"];
const BUDGET = "\n\nBudget|1000";

/** The four projects under some headers, each with a further cell from a list between commas. */
function table(headers = "Cost|NPV", cells = "") {
  return [`Project|${headers}`, ...PROJECTS.map((row, k) => `${row}|${cells.split(",")[k] ?? ""}`)].join("\n");
}
const withColumn = (header, cells) => table(`Cost|NPV|${header}`, cells) + BUDGET;
const withNote = (note) => `${table()}${BUDGET}\n${note}`;
const read = (text, choices = {}) => readSheets(rowsOf(text), choices);
const addresses = ({ warnings }) => warnings.map(({ address }) => address?.replace("Plan!", ""));
const rulesOf = ({ model }) => model.rules.map(({ kind, projects }) => `${kind} ${projects}`);

describe("what a sheet says and the model does not earns a warning, before and after accepting", () => {
  test.each([
    ["marks of need", withColumn("Essential", "N,N,Y,N"), "D2:D5"],
    ["marks of eligibility", withColumn("Eligible?", "Y,N,Y,Y"), "D2:D5"],
    ["a type that is mandatory", withColumn("Type", "Growth,Growth,Mandatory,Growth"), "D4"],
    ["a cancelled project", withColumn("Status", "Draft,Cancelled,Draft,Draft"), "D3"],
    ["a comment that ties two projects", withColumn("Comments", ",Only if Pump goes ahead"), "D3"],
    ["a dependency on something else", withColumn("Depends on", ",Pump,Planning consent"), "D2:D5"],
    ["chances of failure", withColumn("Probability of failure", "0.5,0.2,0.1,0.3"), "D2:D5"],
    ["several currencies", withColumn("Currency", "USD,USD,JPY,USD"), "D2:D5"],
    ["a grant", withColumn("Grant", "10,0,40,0"), "D2:D5"],
    ["a note on two projects", withNote("Lab and Gantry cannot both be built"), "A8"],
    ["a constraint in symbols", withNote("Lab + Pump <= 1"), "A8"],
    ["a list of mandatory projects", withNote("Mandatory|Pump"), "A8"],
    ["a note on their number", withNote("No more than 2 projects at once"), "A8"],
    ["a footnote", withNote("* Required by law"), "A8"],
    ["a deduction from the budget", withNote("Less contingency|300"), "A8"],
    ["a limit for each project", `${withColumn("Payback", "3,2,6,4")}\nMax payback|5`, "A8"],
    ["a figure under a column's name", `${withColumn("Engineers", "3,2,6,4")}\nEngineers|9`, "A8"],
    ["options in the names", withNote("").replace("Lab", "Lab option A").replace("Pump", "Lab option B"), "A4"],
  ])("%s", async (_, text, address) => {
    const reading = await read(text);
    expect(factsOf(reading.model)).toMatchObject({ values: [220, 160, 90, 300], budgets: [1000], mandatory: [] });
    expect([addresses(reading), reading.model.resources]).toEqual([[address], []]);
    expect(addresses(await read(text, { names: storedNames(reading) }))).toEqual([address]);
  });

  test.each([
    ["remarks", withColumn("Comments", "Requires planning consent,Either site works,Depends on weather")],
    ["notes", withNote("All bids must be in by March\nTarget IRR|0.12")],
    ["marks of something else", withColumn("Permit required", "N,N,Y,N")],
    ["a note on what a column says", `${withColumn("Depends on", ",Pump")}\nGantry requires Pump`],
  ])("%s earn none", async (_, text) => expect(await read(text)).toMatchObject({ problems: [], warnings: [] }));

  test("notes, limits and budgets on another sheet are told of", async () => {
    const Notes = rowsOf("Gantry requires Pump\n\nRegion|Max spend\nNorth|500\n\nBudget|900");
    const reading = await readSheets({ Plan: rowsOf(withColumn("Region", "North,North,South,South")), Notes });
    expect(addresses(reading).sort()).toEqual(["Notes!A1", "Notes!A4", "Notes!B6"]);
  });

  test.each([
    ["in pounds beside thousands", "Budget|1000000", /far more than all/],
    ["in millions", "Budget|1", /less than any project/],
    ["that is a year", "Capital budget|2027", /may be a year/],
    ["that adds up the costs", "Total budget|1480", /limits nothing/],
  ])("a budget %s", async (_, line, cause) => {
    expect(messages((await read(`${line}\n\n${table()}`)).warnings)).toMatch(cause);
  });

  test("a benefit that exceeds every cost may be gross", async () => {
    const text = "Project|Cost|Benefit\nA|5|9\nB|4|7\nBudget|8";
    expect(messages((await read(text)).warnings)).toMatch(/no cost taken off.*"PV of benefits"/);
    expect(factsOf((await read(text.replace("Benefit", "PV of benefits"))).model).values).toEqual([4, 3]);
  });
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
    ["an NPV that is risked already", table("Cost|rNPV|PoS", "0.5,0.8,0.9,0.7") + BUDGET, 0],
    ["options that describe", withColumn("Option", "Replace,Replace,Lease,Lease"), 1],
  ])("%s", async (_, text, answer) => {
    const { model, questions } = await read(text);
    expect([model, questions.length]).toEqual([null, 1]);
    expect(factsOf((await read(text, questions[0].answers[answer].choices)).model)).toMatchObject({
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
    ["a limit in another unit", `${withColumn("Opex (£k)", "1,2,3,4")}\nOpex limit (£m)|2`, /another unit/],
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

  test("projects may be named by their codes, and once the column has a name a slip is refused", async () => {
    const text = "proj_id|name|Cost|NPV|Predecessor\nP1|Lab|5|9|P3\nP2|Dock|4|7\nP3|Pump|3|2\n|Budget|8";
    const names = storedNames(await read(text));
    expect(rulesOf(await read(text, { names }))).toEqual(["requires 0,2"]);
    expect(messages((await read(text.replace("9|P3", "9|P7"), { names })).problems)).toMatch(/E2: "P7" is not a list/);
  });

  test("beside codes, the options of one project are its alternatives", async () => {
    const text = "ID|Project|Option|Cost|NPV\nP1|Lab|A|5|9\nP2|Lab|B|4|7\nP3|Dock|A|3|2\nP4|Dock|B|6|5\n\nBudget|8";
    expect(rulesOf(await read(text))).toEqual(["exclusive 0,1", "exclusive 2,3"]);
  });
});

test("limits that are listed by subject each limit their own column", async () => {
  const limits = "Resource|Used|Available\nCapex|650|1000\nEngineers|5|9";
  const { model } = await read(`${table("Capex|NPV|Engineers", "3,2,6,4")}\n\n${limits}`);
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
    ["of other years", "Year|2026|2027\nBudget|9|10", /do not match the 2 periods/],
    ["of two cases", "|Low|High\nBudget|8|12", /headed "Low" and "High"/],
    ["of two divisions", "Division|Budget\nNorth|8\nSouth|12", /headed "North" and "South"/],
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

test("a last row that is left out for its figures alone is told of", async () => {
  const reading = await read(`${table()}\nDam|1480|770${BUDGET}`);
  expect([reading.model.projects.length, addresses(reading)]).toEqual([4, ["A6"]]);
});
