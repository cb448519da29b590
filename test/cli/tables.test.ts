import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inProcess } from "../support/inProcess";
import { capbud, runOn, solveJson } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-"));
afterAll(() => rmSync(folder, { recursive: true }));

let fileCount = 0;
function csv(...lines) {
  const path = join(folder, `table ${++fileCount}.csv`);
  writeFileSync(path, lines.join("\n"));
  return path;
}

/** Within 10, Mill and Port give 11. Ranking takes Dam, which leaves room for nothing else, and gives 10. */
const PLAIN = csv("Project,Cost,NPV", "Dam,7,10", "Mill,5,5", "Port,5,6");
const BUDGET = ["--set", "Budgets=10"];

test("a table with no budget is refused with the flag that gives one", async () => {
  expect(await solveJson(PLAIN)).toMatchObject({
    exit: 2,
    problems: [{ message: expect.stringContaining("--set Budgets") }],
  });
});

test("a plain table is solved in money, and says what was read from where", async () => {
  const answer = await solveJson(PLAIN, ...BUDGET);
  expect(answer).toMatchObject({
    selected: ["Mill", "Port"],
    expectedValue: 11,
    certaintyEquivalent: 11,
    warnings: [],
  });
  expect(answer.inputs).toContainEqual({ name: "NPV", address: expect.stringMatching(/!C2:C4$/) });
  for (const key of ["baselines", "starts", "objective", "whatIf", "sweep"]) expect(answer).not.toHaveProperty(key);

  const { out } = await capbud("solve", PLAIN, ...BUDGET);
  expect(out).toMatch(/^Fund Mill and Port, at a cost of 10, for an NPV of 11\.\nProved best/);
  expect(out).toMatch(/1 better than ranking[^]*Read as:[^]*NPV .*C2:C4[^]*The proof:/);
  expect(out).not.toMatch(/utility/i);
});

test("--compare gives the ranking", async () => {
  expect((await solveJson(PLAIN, ...BUDGET, "--compare")).baselines).toEqual([
    { kind: "ranking", selected: ["Dam"], expectedUtility: 10, proved: true, feasible: true, gain: 1 },
  ]);
});

test("a what-if and a sweep stand beside the answer, which stays as it was", async () => {
  const answer = await solveJson(PLAIN, ...BUDGET, "--if-in", "dam", "--if-budget", "12", "--sweep");
  expect(answer).toMatchObject({ expectedUtility: 11, whatIf: { selected: ["Dam", "Port"], expectedUtility: 16 } });
  expect(answer.sweep.points.map(({ budgetFactor, expectedValue }) => [budgetFactor, expectedValue])).toEqual([
    [1, 11],
    [0.8, 10],
    [0.9, 10],
    [1.1, 11],
    [1.2, 16],
  ]);
  expect(answer.sweep.projects[1]).toMatchObject({ project: "Mill", timesFunded: 2, verdict: "borderline" });
  expect(answer.sweep).toMatchObject({ finished: true, covered: { budgets: { from: 0.8, to: 1.2 } } });
});

test("a sweep that is cut short says neither always nor never", async () => {
  const book = csv("Project,Cost,NPV", "Dam,7,10", "Mill,5,5", "Pump,1,9", "Folly,50,1");
  async function verdicts(openSolver) {
    const { out } = await runOn({ openSolver, onInterrupt() {} }, ["solve", book, ...BUDGET, "--sweep", "--json"]);
    return JSON.parse(out)
      .sweep.projects.slice(2)
      .map(({ verdict }) => verdict);
  }
  const cutShort = (receive) =>
    inProcess((reply) => {
      if (reply.kind === "done" && reply.value.kind === "robustness") reply.value.total++;
      receive(reply);
    });
  expect([await verdicts(inProcess), await verdicts(cutShort)]).toEqual([
    ["always", "never"],
    ["in so far", "out so far"],
  ]);
});

test.each([
  ["-10%", 9],
  ["90%", 9],
  ["+20%", 12],
  ["+2", 12],
  ["-3", 7],
  ["12", 12],
])("--if-budget %s makes a budget of 10 into %d", async (typed, limit) => {
  expect((await capbud("solve", PLAIN, ...BUDGET, "--if-budget", typed)).out).toContain(`With the budget at ${limit},`);
});

test("a share is of the budget that it names, or else of every budget", async () => {
  const path = csv("Project,Cost 2027,Cost 2028,NPV", "Dam,7,1,22", "Mill,5,2,11", "Budget,10,20,");
  const asked = async (typed) => (await capbud("solve", path, "--if-budget", typed)).out;
  expect(await asked("2028=-5%")).toContain("With the budget for 2028 at 19,");
  expect(await asked("120%")).toContain("With every budget at 120%, the best portfolio is 11 better.");
});

test("an impossible what-if, flip or budget level names its conflict, and the least budget that would do", async () => {
  const path = csv("Project,Cost,NPV,Mandatory", "Dam,7,10,", "Mill,5,5,yes", "Port,5,6,");
  const flags = [path, ...BUDGET, "--if-in", "Dam", "--flips", "--frontier", "0.4"];
  const { whatIf, flips, frontier } = await solveJson(...flags);
  const said = ({ conflict }) => conflict.map(({ message }) => message).join(" ");
  expect(said(whatIf)).toMatch(/Mill.*Dam is forced in.*at most 10. The least that would do is 12.$/);
  expect(flips[0].conflict).toEqual(whatIf.conflict);
  expect(said(flips[1])).toMatch(/Mill.*Mill is forced out.$/);
  expect(flips[2]).not.toHaveProperty("conflict");
  expect(said(frontier[0])).toMatch(/at most 4. The least that would do is 5.$/);
  expect((await capbud("solve", ...flags)).out).toMatch(/With Dam in, no portfolio is possible.\n.*would do is 12/);
  expect((await solveJson(path, "--set", "Budgets=4")).problems.at(-1).message).toMatch(/would do is 5.$/);
});

test("where the floor is the cause, the floor is named, and no budget is", async () => {
  const path = csv("Project,Cost,NPV", "Dam,7,10", "Mill,5,-5");
  const flags = [path, "--set", "Budgets=20", "--set", "DownsideFloor=8", "--if-in", "Mill", "--flips"];
  const { out } = await capbud("solve", ...flags);
  expect(out).toMatch(/no portfolio is possible.\n.*Mill is forced in. Downside floor.*can be met is 5.\n/);
  expect(out).toMatch(/Dam +impossible +.*Dam is forced out. Downside floor.*can be met is 0.\n/);
});

test("a solve stops after 60 s unless it is given a limit, or none", async () => {
  const limits = [];
  const openSolver = (receive) => {
    const channel = inProcess(receive);
    return { ...channel, send: (job) => (limits.push(job.options.timeLimitSeconds), channel.send(job)) };
  };
  for (const flags of [[], ["--time-limit", "5"], ["--time-limit", "none"]]) {
    await runOn({ openSolver, onInterrupt: () => undefined }, ["solve", PLAIN, ...BUDGET, "--json", ...flags]);
  }
  expect(limits).toEqual([60, 5, null]);
});

test("with delays, every portfolio has its starts, and the cuts their columns", async () => {
  const path = csv("Project,Cost 2027,Cost 2028,NPV", "Dam,7,0,22", "Mill,5,0,11", "Port,6,0,5");
  const flags = ["PeriodBudget=10", "Delays=1", "DiscountRate=0.1"].flatMap((setting) => ["--set", setting]);
  const answer = await solveJson(path, ...flags, "--compare");
  expect(answer).toMatchObject({ starts: { Dam: 1, Mill: 2 }, expectedUtility: expect.closeTo(32, 9) });
  expect(answer.baselines.at(-1)).toMatchObject({ kind: "noDelay", starts: { Dam: 1 }, gain: expect.closeTo(10, 9) });
  expect(answer.columns).toContainEqual({ project: "Port", start: 2 });
});

test.each([
  [["--set", "Budgets"], /NAME=VALUE/],
  [["--set", "Budjets=10"], /nearest is Budgets/],
  [[...BUDGET, "--set", "capbud_budgets=11"], /Budgets twice/],
  [["--from", "names"], /--from takes solver or table/],
  [[...BUDGET, "--if-in", "Damn"], /nearest is "Dam"/],
  [[...BUDGET, "--if-in", "Dam", "--if-out", "Dam"], /both name "Dam"/],
  [[...BUDGET, "--if-budget", "2031=5"], /must say which budget/],
  [[...BUDGET, "--if-budget", "more"], /--if-budget takes an amount/],
])("the flags %j are refused", async (flags, cause) => {
  expect(await solveJson(PLAIN, ...flags)).toMatchObject({
    exit: 2,
    problems: [{ message: expect.stringMatching(cause) }],
  });
});

test("export takes the same flags, and names what MPS cannot hold", async () => {
  const out = join(folder, "model.mps");
  const risky = csv("Project,Cost,NPV,NPV low,NPV high", "Dam,7,10,2,20", "Mill,5,5,1,7", "Port,5,6,5,8");
  expect(
    await capbud("export", risky, ...BUDGET, "--set", "RiskTolerance=9", "--set", "Correlation=0.3", "--out", out),
  ).toMatchObject({
    status: 2,
    error: expect.stringContaining("RiskTolerance"),
  });
  expect((await capbud("export", PLAIN, ...BUDGET, "--out", out)).status).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/ROWS[^]*ENDATA/);
});
