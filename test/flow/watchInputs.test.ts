import { inputsHaveChanged } from "../../src/flow/state";
import { watchInputs } from "../../src/flow/watchInputs";
import { openSession } from "./openSession";

const Plan = [
  ["Project", "Cost", "NPV"],
  ["Dam", 7, { formula: "=Prices!A1*2" }],
  ["Mill", 5, 5],
  ["Port", 5, 6],
  [],
  ["Budget", 10],
];

afterEach(() => jest.useRealTimers());

/** Gives a function that does something in Excel, and says how often the pane then reads the workbook. */
async function watched(sheets = { Plan, Prices: [[5]], Data: [[1]] }) {
  const { excel, workbook, session } = await openSession({ sheets });
  await session.solve();
  const refresh = jest.spyOn(session, "refresh");
  const listen = jest.spyOn(workbook, "onChanged");
  jest.useFakeTimers({ doNotFake: ["setImmediate", "nextTick", "queueMicrotask", "setInterval", "clearInterval"] });
  watchInputs(session, workbook);
  await listen.mock.results[0].value;
  async function readsAfter(action) {
    await Promise.all(refresh.mock.results.map(({ value }) => value));
    refresh.mockClear();
    await action();
    await excel.calculated();
    // No time passes during a read, which would put the next one off.
    await jest.runOnlyPendingTimersAsync();
    await Promise.all(refresh.mock.results.map(({ value }) => value));
    return refresh.mock.calls.length;
  }
  await readsAfter(() => undefined);
  return { excel, session, readsAfter };
}

test("an edit on a sheet that the plan does not use is not followed, unless a formula draws on it", async () => {
  const { excel, session, readsAfter } = await watched();
  expect(await readsAfter(() => excel.edit("Data!A1", 2))).toBe(0);
  expect(await readsAfter(() => excel.edit("Prices!A1", 6))).toBe(1);
  expect(inputsHaveChanged(session.state)).toBe(true);
});

test.each([
  ["sorting", (excel) => excel.sortRows("Plan!A2:C4", "B")],
  ["hiding a row", (excel) => excel.hide("Plan", { rows: [3] })],
  ["copying a sheet", (excel) => excel.copySheet("Data")],
  ["deleting a sheet", (excel) => excel.deleteSheet("Data")],
  [
    "editing the plan after renaming it",
    (excel) => excel.renameSheet("Plan", "New").then(() => excel.edit("New!B6", 9)),
  ],
])("%s is followed", async (_, action) => {
  const { excel, readsAfter } = await watched();
  expect(await readsAfter(() => action(excel))).toBe(1);
});

test("with no model yet, every sheet is followed", async () => {
  const { excel, readsAfter } = await watched({ Empty: [], Data: [] });
  expect(await readsAfter(() => excel.edit("Data!A1", "Project"))).toBe(1);
});
