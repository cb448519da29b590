import { openSession } from "../../flow/openSession";
import { decisionsOn, planInExcel } from "./planInExcel";

const chosen = ({ state }) => [...state.result.solution.portfolio];

test("the model in front is solved, and its decisions are written only when asked", async () => {
  const { excel, workbook, session } = await openSession({ ...planInExcel(["Plan", "Copy"]), active: "Copy" });
  const solverNames = async () => (await workbook.readOutline()).names.filter(({ name }) => name.startsWith("solver_"));
  const [before, names] = [decisionsOn(excel, "Copy"), await solverNames()];
  expect(await session.solve()).toMatchObject({ status: "done" });
  expect(chosen(session)).toEqual([1, 0, 1]);
  expect(decisionsOn(excel, "Copy")).toEqual(before);

  await session.writeDecisions();
  expect([decisionsOn(excel, "Copy"), decisionsOn(excel, "Plan")]).toEqual([[1, 0, 1], before]);
  expect(session.state.reading.fingerprint).toBe(session.state.result.fingerprint);

  await session.undo();
  expect(decisionsOn(excel, "Copy")).toEqual(before);
  expect(await solverNames()).toEqual(names);
});

test.each([
  ["a rule", { CapBud_Rules: "=More!$A$1:$C$1" }],
  ["risk", { CapBud_NPVLow: "=Plan!$E$2:$E$4", CapBud_NPVHigh: "=Plan!$F$2:$F$4", CapBud_RiskTolerance: "=50" }],
])("names add %s to the model", async (_, names) => {
  const spec = planInExcel();
  const { session } = await openSession({
    sheets: { ...spec.sheets, More: [["exclude", null, "Port"]] },
    names: { ...spec.names, ...names },
  });
  expect(await session.solve()).toMatchObject({ status: "done" });
  expect(chosen(session)).toEqual([1, 1, 0]);
});
