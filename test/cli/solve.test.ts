import { existsSync, linkSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { inProcess } from "../support/inProcess";
import { column } from "../reading/books";
import { modelFile, settingsPart } from "../hosts/xlsx/rawFiles";
import { capbud, runOn, solveJson } from "./terminal";
import { sheetsOf } from "../hosts/xlsx/readBack";

/** Within the budget of 10: Mill and Port give 11, Dam 9, Port 6, Mill 5, and nothing 0. */
const KNAPSACK = {
  Projects: column(["Dam", "Mill", "Port"]),
  Outlays: column([8, 4, 5]),
  Budgets: [[10]],
  Terms: [9, 5, 6].map((value, i) => [["Dam", "Mill", "Port"][i], null, null, value]),
};

const folder = mkdtempSync(join(tmpdir(), "capbud-"));
afterAll(() => rmSync(folder, { recursive: true }));

let bookCount = 0;
function book(changes = {}, options = {}) {
  const path = join(folder, `book ${++bookCount}.xlsx`);
  writeFileSync(path, modelFile({ ...KNAPSACK, ...changes }, options));
  return path;
}

/** Presses Ctrl+C just after the solver's first reply that passes the test. */
async function interruptedAfter(isMoment, ...args) {
  let interrupt;
  const openSolver = (receive) =>
    inProcess((reply) => {
      receive(reply);
      if (isMoment(reply)) interrupt();
    });
  const host = { openSolver, onInterrupt: (listener) => (interrupt = listener) };
  const { status, out } = await runOn(host, ["solve", ...args, "--json"]);
  return { exit: status, ...JSON.parse(out) };
}

test.each(["auto", "paper", "linearised"])("--method %s proves the best portfolio", async (method) => {
  const answer = await solveJson(book(), "--method", method);
  expect(answer).toMatchObject({
    exit: 0,
    status: "optimal",
    method,
    selected: ["Mill", "Port"],
    expectedUtility: 11,
    problems: [],
    warnings: [],
  });
  expect(answer.iterations.at(-1)).toEqual({ lowerBound: 11, upperBound: expect.closeTo(11, 4) });
  expect(answer).not.toHaveProperty("flips");
});

test("Ctrl+C keeps the best portfolio so far, and skips the analyses", async () => {
  const answer = await interruptedAfter(({ value }) => value?.expectedUtility > 0, book(), "--flips");
  expect(answer).toMatchObject({ exit: 0, status: "stopped", problems: [] });
  expect(answer.selected).not.toEqual([]);
  expect(answer.warnings).toEqual([
    { message: expect.stringMatching(/^Best so far: the solve was stopped/), address: null },
  ]);
  expect(answer).not.toHaveProperty("flips");
});

test("a stop that comes before any portfolio says so", async () => {
  expect(await interruptedAfter(({ kind }) => kind === "started", book())).toMatchObject({
    exit: 1,
    status: "stopped",
    problems: [{ message: expect.stringContaining("more time") }],
  });
});

test("the analyses answer in the contract's keys", async () => {
  const Rules = [
    ["at least", 1, "Mill", "Port", "Dam"],
    ["exclude", null, "Dam"],
  ];
  const answer = await solveJson(book({ Rules }), "--alternatives", "2", "--flips", "--frontier", "0.5,0.1");
  const twoParts = [0, 1].map(() => expect.objectContaining({ message: expect.stringMatching(/^(Rule|Budget)/) }));
  expect(answer.alternatives).toEqual([
    { selected: ["Mill", "Port"], expectedUtility: 11, proved: true },
    { selected: ["Port"], expectedUtility: 6, proved: true },
  ]);
  expect(answer.flips).toEqual([
    { project: "Dam", selected: [], expectedUtility: null, proved: true, conflict: twoParts },
    { project: "Mill", selected: ["Port"], expectedUtility: 6, proved: true },
    { project: "Port", selected: ["Mill"], expectedUtility: 5, proved: true },
  ]);
  expect(answer.frontier).toEqual([
    { factor: 0.5, selected: ["Port"], expectedUtility: 6, proved: true },
    { factor: 0.1, selected: [], expectedUtility: null, proved: true, conflict: twoParts },
  ]);
});

test("ties never make more alternatives than were asked for", async () => {
  const Terms = KNAPSACK.Terms.map((row) => row.with(3, 1));
  expect((await solveJson(book({ Terms }), "--alternatives", "2")).alternatives).toHaveLength(2);
});

test("the summary gives the choice, the spend and the warnings, without control characters", async () => {
  const Projects = column(["Dam", "Mill", "Port", "Red_x001B_[31m"]);
  const { status, out } = await capbud(
    "solve",
    book({ Projects, Outlays: column([8, "4", 5, 1]), Terms: [...KNAPSACK.Terms, [Projects[3][0], null, null, 1]] }),
    "--flips",
  );
  expect(status).toBe(0);
  expect(out).toMatch(/^Fund Mill, Port and Red \[31m, at a cost of 10, .* 12\.\nProved best[^]*Budget +10 +10 +0\n/);
  expect(out).toMatch(/text was read as numbers.*\[Outlays!A2\][^]*Dam +10 +proved +adds Dam, and drops Mill and Port/);
});

test("a bad cell exits 2 with its address, and writes nothing", async () => {
  const [path, out] = [book({ Budgets: [["ten"]] }), join(folder, "never.xlsx")];
  expect(await solveJson(path, "--out", out)).toMatchObject({
    exit: 2,
    status: "invalid",
    selected: [],
    expectedUtility: null,
    problems: [{ address: "Budgets!A1" }],
  });
  expect(await capbud("solve", path)).toEqual({ status: 2, out: "", error: expect.stringContaining("[Budgets!A1]") });
  expect(existsSync(out)).toBe(false);
});

test("conflicting rules exit 3 and are named", async () => {
  const path = book({
    Rules: [
      ["exclude", null, "Port"],
      ["include", null, "Dam", "Mill"],
    ],
  });
  const answer = await solveJson(path, "--flips");
  expect(answer).toMatchObject({ exit: 3, status: "infeasible", selected: [] });
  expect(answer.problems.map(({ address }) => address)).toEqual(["Rules!A2:D2", "Budgets!A1"]);
  expect((await capbud("solve", path)).out).toMatch(/cannot all hold together[^]*include Dam and Mill/);
});

test.each([
  [["--gap", "2"], /--gap takes/],
  [["--gap="], /--gap takes/],
  [["--method", "fast"], /--method takes one of auto, paper, linearised/],
  [["--time-limit", "soon"], /--time-limit takes/],
  [["--alternatives", "0"], /--alternatives takes/],
  [["--frontier", "1,,2"], /--frontier takes/],
  [["--quick"], /Unknown option '--quick'/],
  [["other.xlsx"], /exactly one workbook/],
  [["--out", join(folder, "nowhere", "result.xlsx")], /Cannot write .*no such file or folder/],
  [["--out", folder], /is a folder/],
])("the arguments %j are refused, in JSON too", async (args, cause) => {
  expect(await solveJson(book(), ...args)).toMatchObject({
    exit: 2,
    status: "invalid",
    problems: [{ message: expect.stringMatching(cause), address: null }],
  });
});

test("a missing file, a folder and a file of another kind are refused", async () => {
  for (const [path, cause] of [
    [join(folder, "missing.xlsx"), /no such file/],
    [folder, /not a file/],
    [__filename, /not an .xlsx/],
  ]) {
    expect(await solveJson(path)).toMatchObject({ exit: 2, problems: [{ message: expect.stringMatching(cause) }] });
  }
});

test("saved settings apply unless an option overrides them", async () => {
  const path = book({}, { parts: settingsPart("CapBud.settings", { version: 1, method: "paper", gap: 1e-6 }) });
  expect((await solveJson(path)).method).toBe("paper");
  expect((await solveJson(path, "--method", "auto")).method).toBe("auto");
});

test("--out writes the result sheets to a new workbook", async () => {
  const out = join(folder, "result.xlsx");
  expect((await capbud("solve", book(), "--out", out, "--flips")).out).toContain(`Wrote ${out}`);
  const sheetNames = Object.keys(await sheetsOf(readFileSync(out)));
  expect(sheetNames.slice(0, 4)).toEqual(["CapBud Summary", "CapBud Result", "CapBud Bounds", "CapBud Cuts"]);
  expect(sheetNames).toHaveLength(5);
});

test.each(["solve", "export"])("%s --out never reaches the input, however it is spelt", async (command) => {
  const path = book();
  const before = readFileSync(path);
  symlinkSync(path, `${path}.soft`);
  linkSync(path, `${path}.hard`);
  for (const out of [path, relative(".", path), path.replace("book", "./book"), `${path}.soft`, `${path}.hard`]) {
    expect(await capbud(command, path, "--out", out)).toMatchObject({
      status: 2,
      error: expect.stringContaining("never overwrites"),
    });
  }
  expect(readFileSync(path)).toEqual(before);
});

test("export writes MPS, and needs a sound model and a place for it", async () => {
  const out = join(folder, "model.mps");
  expect(await capbud("export", book({ Budgets: [["ten"]] }), "--out", out)).toMatchObject({
    status: 2,
    error: expect.stringContaining("[Budgets!A1]"),
  });
  expect(await capbud("export", book())).toMatchObject({ status: 2, error: expect.stringContaining("--out") });
  expect(existsSync(out)).toBe(false);
  expect((await capbud("export", book(), "--out", out)).status).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/ROWS[^]*COLUMNS[^]*ENDATA/);
});

test("help goes to standard output, and an unknown command exits 2", async () => {
  expect(await capbud("--help")).toMatchObject({ status: 0, out: expect.stringContaining("capbud export") });
  expect(await capbud("solve", "--help")).toMatchObject({ status: 0, out: expect.stringContaining("--frontier") });
  expect(await capbud("optimise")).toMatchObject({
    status: 2,
    out: "",
    error: expect.stringContaining("not a command"),
  });
});
