import { registerFunctions } from "../../src/functions/register";
import { openSession } from "./openSession";
import { plan } from "./plan";

const [best] = plan().ranking();
const DONE = { status: "done", problems: [] };

async function recording(excelApi?) {
  const opened = await openSession({ ...plan().spec, excelApi });
  opened.excel.recordUndo();
  return opened;
}

test("with undo groups, one Ctrl+Z takes back a whole solve", async () => {
  const { excel, session } = await recording("1.20");
  registerFunctions();
  for (const scale of [1, 0.5]) {
    await excel.edit("CapBud_Budgets", [plan().budgets.map((budget) => budget * scale)]);
    const before = excel.snapshot();
    expect(await session.solve()).toEqual(DONE);
    await excel.calculated();
    await excel.undo();
    expect(excel.snapshot()).toEqual(before);
    await session.solve();
    await excel.calculated();
  }
});

test("where Excel refuses the group, the result is written without it", async () => {
  const { excel, session } = await recording("1.20");
  excel.refusesUndoGroups = true;
  expect(await session.solve()).toEqual(DONE);
  expect(excel.values("CapBud_Selection")).toEqual(best.selection);
});

test("without undo groups, a selection that Ctrl+Z took back is noticed", async () => {
  const { excel, session } = await recording();
  await session.solve();
  expect(session.state.selectionNote).toBeNull();
  await session.refresh();
  expect(session.state.selectionNote).toBeNull();
  await excel.undo();
  await session.refresh();
  expect(excel.values("CapBud_Selection")).not.toEqual(best.selection);
  expect(session.state.selectionNote).toMatchObject({ address: expect.stringMatching(/^Plan!H/) });
  await session.writeAgain();
  await session.refresh();
  expect(session.state.selectionNote).toBeNull();
});
