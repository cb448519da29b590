import { addTemplate, writeUtility } from "../../src/flow/setUp";
import { watchInputs } from "../../src/flow/watchInputs";
import { riskNeutralUtility } from "../../src/model/fitUtility";
import { exampleSheets } from "../../src/templates/example";
import { openSession } from "./openSession";
import { plan } from "./plan";

const NEUTRAL = [
  [1, 0, 0],
  [0.8, 0, 0],
];

async function beRiskNeutral(utilityRows, utilityName) {
  const { spec } = plan();
  const names = { ...spec.names, CapBud_Utility: utilityName };
  if (!utilityName) delete names.CapBud_Utility;
  const Plan = spec.sheets.Plan.filter(([label]) => label !== "Utility");
  const { excel, workbook, session } = await openSession({ sheets: { Plan, Mine: utilityRows }, names });
  const { model, draft } = await session.refresh();
  const before = excel.snapshot().sheets;
  const outcome = await session.edit(() =>
    writeUtility(session, workbook, model ?? draft, riskNeutralUtility(2, 0.25)),
  );
  expect(outcome).toEqual({ status: "done", problems: [] });
  expect(excel.values("CapBud_Utility")).toEqual(NEUTRAL);
  expect(session.state.reading.problems).toEqual([]);
  return { excel, before };
}

test("plain coefficients are replaced where they stand", async () => {
  const { excel } = await beRiskNeutral([[1, -1e-4, 1e-9], [1]], "=Mine!$A$1:$C$2");
  expect([excel.sheetNames(), excel.rows("Mine")]).toEqual([["Plan", "Mine"], NEUTRAL]);
});

test.each([
  ["no utility yet", [], null],
  ["one row for all periods", [[1, -1e-4, 0]], "=Mine!$A$1:$C$1"],
  [
    "a header",
    [
      ["W", "W²", "W³"],
      [1, -1e-4, 0],
    ],
    "=Mine!$A$1:$C$2",
  ],
  [
    "formulas",
    [
      [1, 0, 0],
      [{ formula: "=A1/1.1", value: 0.9 }, 0, 0],
    ],
    "=Mine!$A$1:$C$2",
  ],
])("with %s, the coefficients get a sheet of their own, and no cell is lost", async (_, rows, name) => {
  const { excel, before } = await beRiskNeutral(rows, name);
  expect(excel.sheetNames()).toHaveLength(3);
  expect(excel.snapshot().sheets.slice(0, 2)).toEqual(before);
});

test("a template never replaces a model that is there", async () => {
  const { excel, workbook, session } = await openSession();
  const before = excel.snapshot();
  expect((await session.edit(() => addTemplate(workbook, exampleSheets))).status).toBe("failed");
  expect(excel.snapshot()).toEqual(before);
});

test("the reading follows edits, and waits out a cell in edit mode without complaint", async () => {
  const { excel, workbook, session } = await openSession();
  const until = (holds) => new Promise((resolve) => session.subscribe(() => holds(session.state) && resolve(null)));
  const refresh = jest.spyOn(session, "refresh");
  excel.startEditing();
  const watch = watchInputs(session, workbook);
  await expect(refresh.mock.results[0].value).rejects.toThrow(/Enter/);
  excel.stopEditing();
  await until(({ reading }) => reading?.model);
  await excel.edit("Plan!B3", "lots");
  await until(({ reading }) => !reading.model);
  watch.stop();
  expect(session.state).toMatchObject({
    problems: [],
    reading: { problems: [{ message: expect.stringContaining("B3") }] },
  });
});

test("a paused watch reads nothing until it resumes", async () => {
  jest.useFakeTimers();
  let edit;
  const session = { state: {}, refresh: jest.fn() };
  const watch = watchInputs(session, { onChanged: async (listener) => void (edit = listener) });
  const readsAfter = async (...steps) => {
    session.refresh.mockClear();
    steps.forEach((step) => step());
    await jest.runAllTimersAsync();
    return session.refresh.mock.calls.length;
  };
  expect(await readsAfter(edit, edit, edit)).toBe(1);
  expect(await readsAfter(watch.pause, edit)).toBe(0);
  expect(await readsAfter(watch.resume)).toBe(1);
  expect(await readsAfter(edit, watch.stop)).toBe(0);
  jest.useRealTimers();
});
