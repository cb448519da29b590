import { inputsHaveChanged, isFromEarlierVersion } from "../../src/flow/state";
import { registerFunctions } from "../../src/functions/register";
import { openSession } from "./openSession";
// Each was read, stored and solved on the stand-in by release 9b21be8.
import RELEASED from "./releasedWorkbooks.json";

async function open({ spec, properties }) {
  const opened = await openSession(spec);
  for (const [sheet, entries] of Object.entries(properties)) opened.excel.sheet(sheet).properties = new Map(entries);
  registerFunctions();
  async function solve() {
    const { status, problems } = await opened.session.solve();
    await opened.excel.calculated();
    if (status !== "done") return problems.map(({ message }) => message).join(" ");
    const { model, solution } = opened.session.state.result;
    return model.projects.filter((_, i) => solution.portfolio[i]);
  }
  return { ...opened, solve };
}

test.each(Object.entries(RELEASED))("%s opens with its answer, result sheets and settings", async (_, book) => {
  const { excel, session, solve, text } = await open(book);
  const { gap, timeLimitSeconds } = book.spec.settings["CapBud.settings"];
  await session.refresh();
  await excel.recalculate();
  expect(session.state.options).toMatchObject({ gap, timeLimitSeconds: timeLimitSeconds ?? 60 });
  expect([isFromEarlierVersion(session.state), inputsHaveChanged(session.state)]).toEqual([true, false]);
  expect(text("CapBud Result")).not.toMatch(/Out of date/);

  expect(await solve()).toEqual(book.selected);
  expect(session.state.result.solution.expectedUtility).toBeCloseTo(book.expectedUtility, 9);
  expect([excel.sheetNames(), excel.names()]).toEqual([Object.keys(book.spec.sheets), book.spec.names]);
  expect(excel.sheetNames().map(text).join()).not.toMatch(/Your notes/);
  expect(isFromEarlierVersion(session.state)).toBe(false);
});

test("its results stay the first plan's, with the notes beside them", async () => {
  const { excel, solve, text } = await open(RELEASED["a typed budget"]);
  const rowOfDam = () => excel.rows("CapBud Result").findIndex(([first]) => first === "Dam");
  await excel.edit(`'CapBud Result'!K${rowOfDam() + 1}`, "Ask Finance");
  await excel.copySheet("Plan");
  const before = text("CapBud Summary");
  expect(await solve()).toMatch(/share/);
  excel.select("Plan!A1");
  expect(text("CapBud Summary")).toBe(before);
  await solve();
  expect(excel.rows("CapBud Result")[rowOfDam()]).toContain("Ask Finance");
});

test.each([
  ["a typed budget", "a later year", "Plan!D1", [["Cost 2028"], [1], [6], [5], [1]]],
  ["a typed budget", "a Mandatory column", "Plan!D1", [["Mandatory"], ["x"]]],
  [
    "a typed budget",
    "a list far below",
    "Plan!A60",
    [
      ["Road", 1, 90],
      ["Rail", 1, 80],
    ],
  ],
  ["years, risk and settings", "a project over the Budget row", "Plan!A7", [["Kiln", 9, 9, 3]]],
])("with %s, %s is asked about", async (name, _, at, cells) => {
  const { excel, solve } = await open(RELEASED[name]);
  await excel.edit(at, cells);
  expect(await solve()).toEqual(expect.any(String));
});

test.each([
  [7, ["Plan!B7"]],
  [10, []],
])("a Budget row of %i beside a typed budget of 10 raises the questions %j", async (amount, asked) => {
  const { excel, session } = await open(RELEASED["a typed budget"]);
  await excel.edit("Plan!A7", [["Budget", amount]]);
  expect((await session.refresh()).questions.map(({ address }) => address)).toEqual(asked);
});
