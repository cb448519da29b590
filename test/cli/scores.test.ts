import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { OF_MONEY } from "../support/moneyWords";
import { capbud, solveJson } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-scores-"));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;
function csv(...lines) {
  const path = join(folder, `${count++}.csv`);
  writeFileSync(path, lines.join("\n"));
  return path;
}

/** The terminal's text and every text of every sheet and chart, with each further question asked. */
async function allOutput(path, ...flags) {
  const book = `${path}.xlsx`;
  const questions = "--compare --sweep --flips --alternatives 3 --frontier 0.9,1.1 --if-out Mill".split(" ");
  const { status, out, error } = await capbud("solve", path, ...flags, ...questions, "--out", book);
  expect({ status, error }).toEqual({ status: 0, error: "" });
  const parts = Object.values(unzipSync(readFileSync(book))).map((bytes) => strFromU8(bytes).replace(/<[^>]*>/g, " "));
  return { out, all: [out, ...parts].join("\n") };
}

const messagesOf = ({ problems }) => problems.map(({ message }) => message).join(" ");

/** Within 10, Mill and Port give 1,100. Ranking takes Dam, which gives 1,000. */
const ROWS = ["Dam,7,1000", "Mill,5,500", "Port,5,600", "", "Budget,10"];
const RISKY = [
  "Project,Cost 2027,Cost 2028,Votes,Low,High,Chance of success,Max delay,Cost spread",
  "Dam,7,0,1000,800,1500,0.5,1,0.1",
  "Mill,5,0,500,400,700,0.9,1,0.1",
  "Port,5,0,600,300,800,1,1,0.1",
  "Quay,4,1,300,200,400,1,0,0.1",
  "",
  "Budget,11,7",
  "Discount rate,10%",
  "Correlation,0.3",
  "Budget confidence,0.8",
];
const TARGET = ["Project,Cost,Carbon", "Dam,7,10", "Mill,5,5", "Port,4,6", "Quay,9,7", "", "Minimum carbon,11"];

test.each([
  ["Weighted score", "Total Weighted score"],
  ["Votes", "Total of Votes"],
  ["Total points", "Total points"],
])("%s is found, and the result is told in it", async (word, total) => {
  const { out, all } = await allOutput(csv(`Project,Cost,${word}`, ...ROWS));
  expect(out).toContain(`Fund Mill and Port, at a cost of 10. ${total}: 1,100.`);
  expect(out).toContain(`100 better than ranking by ${word} per unit of cost`);
  expect(all.match(OF_MONEY)).toBeNull();
});

test.each([[[]], [["RiskTolerance=900"]], [["DownsideFloor=300"]]])(
  "a score with risk and delays never speaks of money: %j",
  async (set) => {
    const { out, all } = await allOutput(csv(...RISKY), ...set.flatMap((each) => ["--set", each]));
    expect(out).toContain("Expected total of Votes: ");
    expect(out).toContain("A project that fails adds nothing to the portfolio's total of Votes.");
    expect(out).toContain("Each Votes figure is a median");
    expect(all).toContain("Votes low: ");
    expect(all.match(OF_MONEY)).toBeNull();
    expect(all.match(/.{0,40} scores?\b.{0,40}/g)).toBeNull();
  },
);

test.each([
  ["Votes", "Score", "Votes figure"],
  ["Weighted score", "Score", "Weighted score"],
  ["Carbon ($& t)", "Minimise", "Carbon ($& t) figure"],
])("%s names its own low and high, and the refusal of a wrong one", async (word, input, noun) => {
  const table = (low) =>
    csv(`Project,Cost,${word},${word} low,${word} high`, `Dam,7,90,${low},95`, "Mill,5,50,40,60", "", "Budget,10");
  const flags = ["--set", `${input}=${word}`];
  expect(await solveJson(table(80), ...flags)).toMatchObject({ status: "optimal", notUsed: [] });
  expect(messagesOf(await solveJson(table(91), ...flags))).toContain(
    `the low, 91, is above the project's ${noun}, 90.`,
  );
});

test("the search for such words finds them beside an NPV", async () => {
  const { all } = await allOutput(csv("Project,Cost,NPV", ...ROWS));
  expect(all).toMatch(OF_MONEY);
});

test("a title's money is not put on a score", async () => {
  const path = csv("All figures in £000", "", "Project,Cost,Pipe relined (m)", ...ROWS);
  const { out } = await capbud("solve", path, "--set", "Score=Pipe relined (m)");
  expect(out).toContain("at a cost of £10k. Total Pipe relined (m): 1,100.");
});

test("an unknown column is offered as a score, and one of money as an NPV", async () => {
  const asked = messagesOf(await solveJson(csv("Project,Cost,Jobs created", ...ROWS)));
  expect(asked).toContain('--set "Score=Jobs created"');
  const rows = ["Dam,7,1000,3", "Mill,5,500,2", "Port,5,600,9", "", "Budget,10"];
  const both = messagesOf(await solveJson(csv("Project,Cost,Weighted score,Ertrag (€)", ...rows)));
  expect(both).toContain('--set "Score=Weighted score" or --set "NPV=Ertrag (€)"');
});

test("an NPV comes before a score, unless the score is chosen, and a score may still be called an NPV", async () => {
  const path = csv("Project,Cost,NPV,Score", "Dam,7,20,10", "Mill,5,5,5", "Port,5,6,7", "", "Budget,10");
  expect(await solveJson(path)).toMatchObject({ selected: ["Dam"], notUsed: [{ label: "Score" }] });
  expect(await solveJson(path, "--set", "Score=Score")).toMatchObject({ selected: ["Mill", "Port"], objective: 12 });
  expect(await solveJson(path, "--set", "NPV=Score")).toMatchObject({ expectedUtility: 12 });
});

test.each([
  ["NPV,Jobs,Standard deviation", ["--set", "Score=Jobs"], "Standard deviation"],
  ["Votes,Chance of success,NPV on failure", [], "NPV on failure"],
  ["Score,Tonnes,Standard deviation", ["--set", "Minimise=Tonnes"], "Standard deviation"],
  ["NPV,Score,Score low", [], "Score low"],
])("under %s, an estimate that may be of another value is asked about", async (headers, flags, doubted) => {
  const rows = ["Dam,7,20,0.9,3", "Mill,5,5,0.5,2", "Port,5,6,0.7,4", "", "Budget,10"];
  const path = csv(`Project,Cost,${headers}`, ...rows);
  expect(messagesOf(await solveJson(path, ...flags))).toContain(`--ignore "${doubted}"`);
  expect((await solveJson(path, ...flags, "--ignore", doubted)).status).toBe("optimal");
});

test("the least cost that meets a target needs no budget", async () => {
  const path = csv(...TARGET);
  expect(await solveJson(path, "--set", "Minimise=Cost")).toMatchObject({
    status: "optimal",
    selected: ["Mill", "Port"],
    objective: 9,
    expectedUtility: -9,
  });
  const { out, all } = await allOutput(csv(...TARGET, "Budget,20"), "--set", "Minimise=Cost");
  expect(out).toContain("Fund Mill and Port. Total Cost: 9.");
  expect(out).toMatch(/Project +Cost\n/);
  expect(out).toContain("has a lower total Cost");
  expect(out).not.toMatch(/\s-\d/);
  expect(all.match(OF_MONEY)).toBeNull();
});

test("a minimised column whose header is not known is offered as the cost", async () => {
  const path = csv("Project,Lifetime bill,Carbon", ...TARGET.slice(1));
  const flags = ["--set", "Minimise=Lifetime bill"];
  expect(messagesOf(await solveJson(path, ...flags))).toContain('--set "Outlays=Lifetime bill"');
  expect(await solveJson(path, ...flags, "--set", "Outlays=Lifetime bill")).toMatchObject({ objective: 9 });
});

test("caution over an amount that is minimised avoids the one that may be high", async () => {
  const rows = ["Dam,1,100,20,180,1", "Mill,1,105,104,106,1", "", "Minimum sites,1"];
  const path = csv("Project,Cost,Tonnes,Low,High,Sites", ...rows);
  const flags = ["--set", "Minimise=Tonnes"];
  expect(await solveJson(path, ...flags)).toMatchObject({ selected: ["Dam"], objective: expect.closeTo(100) });
  expect(await solveJson(path, ...flags, "--set", "RiskTolerance=50")).toMatchObject({ selected: ["Mill"] });
});

test.each([
  [["Minimise=Votes"], /"Chance of success" cannot go with column "Votes", which is minimised/],
  [["Score=Votes", "NPV=High"], /"High" gives each project's value, and so does column "Votes"/],
  [["Score=Votes", "Skewness=High"], /"High" cannot go with column "Votes", which is maximised/],
])("%j is refused by name", async (set, message) => {
  const answer = await solveJson(csv(...RISKY), ...set.flatMap((each) => ["--set", each]));
  expect(answer.status).toBe("invalid");
  expect(messagesOf(answer)).toMatch(message);
});

test.each([...Array(12).keys()])("plan %i matches enumeration, as a score and minimised", async (seed) => {
  let state = seed + 1;
  const draw = (most) => 1 + ((state = (state * 48271) % 2147483647) % most);
  const projects = Array.from({ length: 9 }, () => ({
    cost: draw(90),
    figure: draw(900),
    chance: draw(10) / 10,
    homes: draw(40),
  }));
  const total = (chosen, of) => chosen.reduce((sum, project) => sum + of(project), 0);
  const sets = Array.from({ length: 512 }, (_, bits) => projects.filter((_, i) => bits & (1 << i))).filter(
    (set) => set.includes(projects[0]) && total(set, (p) => p.cost) <= 330 && total(set, (p) => p.homes) >= 50,
  );
  const rows = projects.map(
    (p, i) => `Site ${"ABCDEFGHI"[i]},${p.cost},${p.figure},${p.homes},${p.chance},${i ? "No" : "Yes"}`,
  );
  const path = csv(
    "Project,Cost,Weighted score,Homes,Chance of success,Mandatory",
    ...rows,
    "",
    "Budget,330",
    "Minimum homes,50",
  );
  const most = await solveJson(path);
  expect(most.objective).toBeCloseTo(Math.max(...sets.map((set) => total(set, (p) => p.figure * p.chance))), 6);
  const least = await solveJson(path, "--set", "Minimise=Weighted score", "--ignore", "Chance of success");
  expect(least.objective).toBe(Math.min(...sets.map((set) => total(set, (p) => p.figure))));
});
