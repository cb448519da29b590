import { runInExcel } from "../../src/hosts/excel/run";
import { ExcelWorkbook } from "../../src/hosts/excel/excelWorkbook";
import { bootExcel } from "../host/bootInNode";
import { sheetOf } from "../hosts/excel/plans";
import { openSession } from "./openSession";
import { plan } from "./plan";

const [best] = plan().ranking();
const turn = () => new Promise((resolve) => setImmediate(resolve));

afterEach(() => jest.useRealTimers());

/** Runs the clock only while Excel is being waited for. Gives the outcome, and the seconds that it took. */
async function waitOut(work, isWaiting, mostSeconds = 600) {
  let outcome = "still waiting";
  work.then(
    (value) => (outcome = value),
    (error) => (outcome = error),
  );
  let seconds = 0;
  while (outcome === "still waiting" && seconds < mostSeconds) {
    for (let k = 0; k < 5; k++) await turn();
    jest.advanceTimersByTime(isWaiting() ? 1000 : 0);
    if (isWaiting()) seconds++;
  }
  return { outcome, seconds };
}

const fakeClock = () =>
  jest.useFakeTimers({ doNotFake: ["setImmediate", "nextTick", "queueMicrotask", "performance"] });

/** Where a solve may meet silence: at its first batch, and at the first of each kind of write. */
const MOMENTS = {
  reading: () => true,
  "adding a sheet": ({ writes }) => writes,
  "setting the looks": ({ actions }) => actions.includes("NumberFormat"),
  "writing the selection": ({ actions }, excel) =>
    actions.includes("Values") && excel.book.findSheet("CapBud Result")?.properties.has("capbud.inputs"),
};

describe.each(Object.entries(MOMENTS))("if Excel falls silent while %s", (_, isMoment) => {
  async function silenced() {
    const opened = await openSession();
    const { excel, session } = opened;
    let onSilence;
    const silence = new Promise((resolve) => (onSilence = resolve));
    let isSilent = false;
    excel.beforeBatch = (batch) => {
      isSilent ||= isMoment(batch, excel);
      return isSilent && new Promise(() => onSilence());
    };
    fakeClock();
    const solving = session.solve();
    await waitOut(silence, () => false);
    async function expectRecovery() {
      jest.useRealTimers();
      excel.beforeBatch = null;
      expect(session.state.task).toBeNull();
      expect(await session.solve()).toEqual({ status: "done", problems: [] });
      expect(excel.values("CapBud_Selection")).toEqual(best.selection);
    }
    return { ...opened, solving, expectRecovery };
  }

  test("the solve gives up after a minute, and the next one works", async () => {
    const { solving, expectRecovery } = await silenced();
    const { outcome, seconds } = await waitOut(solving, () => true);
    expect(outcome).toMatchObject({
      status: "failed",
      problems: [{ message: expect.stringMatching(/did not answer/) }],
    });
    expect(seconds).toBeGreaterThanOrEqual(60);
    expect(seconds).toBeLessThan(80);
    await expectRecovery();
  });

  test("Stop ends it at once, and the next one works", async () => {
    const { session, solving, expectRecovery } = await silenced();
    session.stop();
    const { outcome, seconds } = await waitOut(solving, () => true);
    expect(outcome.status).toBe("failed");
    expect(seconds).toBeLessThan(10);
    await expectRecovery();
  });
});

test("Stop during a read that Excel does answer starts no search", async () => {
  const { session, solver } = await openSession();
  const solving = session.solve();
  session.stop();
  expect([(await solving).status, solver.jobs]).toEqual(["cancelled", []]);
});

test("Stop during a write that Excel does answer lets it finish", async () => {
  const { excel, session } = await openSession();
  excel.beforeBatch = ({ writes }) => writes && session.stop();
  expect(await session.solve()).toEqual({ status: "done", problems: [] });
  expect(excel.values("CapBud_Selection")).toEqual(best.selection);
});

test("a write waits for a cell edit of any length", async () => {
  const excel = await bootExcel();
  excel.beforeBatch = ({ writes }) => writes && excel.startEditing();
  fakeClock();
  const writing = new ExcelWorkbook().writeResults([sheetOf("CapBud Result", [[1]])]);
  expect((await waitOut(writing, () => excel.batches.some(({ writes }) => writes), 300)).outcome).toBe("still waiting");
  excel.beforeBatch = null;
  excel.stopEditing();
  expect(await writing).toEqual(["CapBud Result"]);
});

test("work that was given up on sends nothing more when the answer does come", async () => {
  const excel = await bootExcel();
  let answer;
  excel.beforeBatch = () => new Promise((resolve) => (answer ??= resolve));
  fakeClock();
  const work = runInExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    sheets.add("Late");
    await context.sync();
  });
  expect((await waitOut(work, () => true)).outcome).toMatchObject({ code: "silent" });
  excel.beforeBatch = null;
  answer();
  for (let k = 0; k < 20; k++) await turn();
  expect(excel.sheetNames()).toEqual(["Sheet1"]);
});
