import { addTemplate } from "../../src/flow/setUp";
import { paperExampleSheets } from "../../src/templates/paperExample";
import { newModelSheets } from "../../src/templates/newModel";
import { openSession } from "./openSession";

const scenarioSheets = (taken) =>
  newModelSheets({ projects: 4, budgetPeriods: 1, returnPeriods: 2, returns: "scenarios" }, taken);

/** The stand-in with a template in it, under a sheet name that formulas must quote. */
async function open(template) {
  const { excel, workbook, session } = await openSession({ sheets: { Model: [] } });
  await addTemplate(workbook, template);
  if (template === scenarioSheets) {
    await excel.edit("CapBud_Projects", [["Dam"], [7], ["Dam 2"], ["A: b"]]);
    await excel.edit("CapBud_Outlays", [[3], [5], [4], [6]]);
    await excel.edit("CapBud_Budgets", 9);
    const returns = [0, 1, 2].map((s) => Array.from({ length: 8 }, (_, k) => 10 * k + s * s + 0.5));
    await excel.edit("Scenarios!C5", returns);
  }
  const { row, rowCount } = excel.book.locate("CapBud_Projects");

  /** As Excel's Sort does: it takes the rows and columns that touch the list, and no others. */
  function reverseList() {
    const rows = excel.rows("Model 2");
    expect(rows[row - 2].every((cell) => cell === null)).toBe(true);
    const end = rows[0].findIndex((_, column) => rows.slice(row - 1).every((line) => line[column] === null));
    const block = rows.slice(row, row + rowCount).map((line) => line.slice(0, end < 0 ? undefined : end));
    return excel.edit(`'Model 2'!A${row + 1}`, block.reverse());
  }
  return { excel, session, reverseList, secondRow: row + 2 };
}

describe.each([
  ["the paper's example", paperExampleSheets, "Correlation"],
  ["a new model with scenarios", scenarioSheets, "Scenarios"],
])("in %s", (_, template, input) => {
  test("sorting the projects changes neither the choice nor its expected utility", async () => {
    const { session, reverseList } = await open(template);
    const choice = async () => {
      await session.solve();
      const { model, solution } = session.state.result;
      return [model.projects.filter((_, i) => solution.portfolio[i]).sort(), solution.expectedUtility];
    };
    const [chosen, utility] = await choice();
    const { projects } = session.state.reading.model;
    expect(session.state.reading.warnings).toEqual([]);
    await reverseList();
    expect(await choice()).toEqual([chosen, expect.closeTo(utility, 9)]);
    expect(session.state.reading.model.projects).toEqual(projects.toReversed());
    expect(session.state.reading.warnings[0].message).toMatch(/matched to \w+ by label/);
  });

  test("a renamed project keeps its figures", async () => {
    const { excel, session } = await open(template);
    const before = await session.refresh();
    await excel.edit("CapBud_Projects", "Renamed");
    const { model, warnings } = await session.refresh();
    expect([model.projects[0], model.returns, warnings]).toEqual(["Renamed", before.model.returns, []]);
  });

  test("an inserted project is refused until the other table has it too", async () => {
    const { excel, session, secondRow } = await open(template);
    const line = excel.rows("Model 2")[secondRow - 1].with(0, "Newcomer").with(2, null);
    await excel.insertRows("Model 2", secondRow);
    await excel.edit(`'Model 2'!A${secondRow}`, [line]);
    const { problems } = await session.refresh();
    expect(problems).toHaveLength(1);
    expect(problems[0].message).toContain(`CapBud_${input}`);
  });

  test("a project that takes a deleted one's place does not take its figures", async () => {
    const { excel, session, secondRow } = await open(template);
    await excel.edit(`'Model 2'!A${secondRow}`, [["Newcomer", 0, null]]);
    expect((await session.refresh()).problems[0].message).toContain(`CapBud_${input}`);
  });
});
