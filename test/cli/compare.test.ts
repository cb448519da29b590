import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { saveCase } from "../../src/flow/cases";
import { openSession } from "../flow/openSession";
import { BUDGET, PROJECTS, TABLE, bestOf, named } from "../flow/projectTable";
import { savedAs } from "../flow/savedAs";
import { xlsxFile } from "../hosts/xlsx/rawFiles";
import { sheetsOf } from "../hosts/xlsx/readBack";
import { capbud } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}
const at = (budget, table = TABLE) => [...table, [], ["Budget", budget]];
const csv = (name, rows) => file(name, rows.map((row) => row.join(",")).join("\n"));
const entry = (name, { names, npv }) => ({ name, status: "optimal", selected: names, expectedUtility: npv });

async function compare(...args) {
  const { status, out } = await capbud("compare", ...args, "--json");
  return { exit: status, ...JSON.parse(out) };
}

test("every plan of every file is solved", async () => {
  const book = file("book.xlsx", xlsxFile({ Base: at(BUDGET), Notes: [["Ask Sam"]], Lean: at(1500) }, []));
  expect(await compare(book)).toMatchObject({
    exit: 0,
    plans: [entry("Base", bestOf()), entry("Lean", bestOf({ budget: 1500 }))],
  });
  const { plans } = await compare(book, csv("rich.csv", at(4000)));
  expect(plans.map(({ name }) => name)).toEqual(["book.xlsx: Base", "book.xlsx: Lean", "rich.csv"]);
  expect(plans[2]).toMatchObject(entry("rich.csv", bestOf({ budget: 4000 })));
  expect((await compare(book, "--sheet", "lean")).plans).toMatchObject([{ name: "Lean" }]);
});

test("a plan of names has its saved cases, an impossible one among them", async () => {
  const { excel, session } = await openSession(named);
  await session.solve();
  const changes = {
    Cut: { forced: [], budgets: [{ budget: 0, limit: 2000 }] },
    Dream: { forced: [{ project: 3, funded: true }], budgets: [{ budget: 0, limit: 100 }] },
  };
  for (const [name, change] of Object.entries(changes)) {
    await session.analyse({ kind: "whatIf", change }, { writes: false });
    await saveCase(session, name);
  }
  const book = file("cases.xlsx", savedAs(excel));
  expect(await compare(book)).toMatchObject({
    exit: 0,
    plans: [
      entry("Plan", bestOf()),
      { ...entry("Cut", bestOf({ budget: 2000 })), caseOf: "Plan" },
      { name: "Dream", status: "infeasible", selected: [], expectedUtility: null },
    ],
  });
  expect((await capbud("compare", book)).out).toMatch(/C: As A, with Export venture in.*cannot all hold.*forced in/);
});

test("the tables match projects by name, say what was not used, and go to a workbook", async () => {
  const fewer = PROJECTS.slice(1).reverse();
  const other = [
    ["Project", "Cost", "NPV", "Sponsor"],
    ...fewer.map(({ name, cost, npv }, i) => [name, cost, npv, `Team ${i}`]),
  ];
  const [files, out] = [[csv("a.csv", at(BUDGET)), csv("b.csv", at(1500, other))], join(folder, "out.xlsx")];
  const { status, out: said } = await capbud("compare", ...files, "--out", out);
  const answers = [bestOf(), bestOf({ projects: fewer, budget: 1500 })];
  const { cells } = (await sheetsOf(readFileSync(out)))["CapBud Cases"];
  for (const [i, { name }] of PROJECTS.entries()) {
    const marks = answers.map(({ names }, k) => (k > 0 && i === 0 ? "n/a" : names.includes(name) ? "In" : "Out"));
    expect(said).toMatch(new RegExp(`${name} +${marks.join(" +")}`));
    expect(cells.find(([first]) => first === name).filter(Boolean)).toEqual([name, ...marks]);
  }
  expect([status, said]).toEqual([0, expect.stringContaining('Not used in b.csv: "Sponsor".')]);
  expect((await capbud("compare", ...files, "--out", files[1], "--force")).error).toMatch(/is the input/);
});

test("a plan with a question exits 2 beside the others, and a flag answers it", async () => {
  const files = [csv("sure.csv", at(BUDGET)), csv("open.csv", TABLE)];
  expect(await compare(...files)).toMatchObject({
    exit: 2,
    plans: [
      { status: "optimal" },
      { status: "invalid", selected: [], problems: [{ message: expect.stringMatching(/--set/) }] },
    ],
  });
  expect((await compare(files[1], "--set", "Budgets=1500")).plans).toMatchObject([
    entry("open", bestOf({ budget: 1500 })),
  ]);
});

test("no file, a missing one, a broken one and one without a plan are each refused by name", async () => {
  expect((await capbud("compare")).error).toMatch(/Name one or more/);
  for (const path of [join(folder, "gone.csv"), file("broken.xlsx", "no workbook")])
    expect(await compare(path)).toMatchObject({ exit: 2, problems: [{ message: expect.stringContaining(path) }] });
  expect(await compare(csv("notes.csv", [["Ask Sam"]]))).toMatchObject({
    exit: 2,
    plans: [{ name: "notes", status: "invalid" }],
  });
});
