import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Session } from "../../src/flow/session";
import { readModel } from "../../src/reading/readModel";
import { exampleSheets } from "../../src/templates/example";
import { SolverService } from "../../src/worker/service";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { inProcess } from "../support/inProcess";
import { expectWellFormed, namesOf } from "../sheet/planCells";

const shipped = () => openFileWorkbook(readFileSync(join(__dirname, "../../assets/example.xlsx")));
const { model, problems, warnings } = readModel(namesOf(exampleSheets([])));

test("the example is one sheet, and reads cleanly with its groups, estimates and delays", () => {
  const [sheet, ...others] = exampleSheets([]);
  expectWellFormed(sheet);
  expect([others, problems, warnings]).toEqual([[], [], []]);
  expect(model).toMatchObject({ npv: { kind: "estimates", groups: { correlation: 0.5 } }, delays: { rate: 0.09 } });
});

test("assets/example.xlsx holds the same model (writeExample.ts rewrites it)", async () => {
  expect(readModel(await shipped().readNames()).model).toEqual(model);
});

test("its answer is proved, and gains over ranking, over ignoring risk and over delaying nothing", async () => {
  const session = new Session(shipped(), new SolverService(inProcess));
  expect(await session.solve()).toEqual({ status: "done", problems: [] });
  const { model, solution, analyses, warnings } = session.state.result;
  expect([model.budgets.map(({ label }) => label), warnings]).toEqual([["2027", "2028", "2029", "2030"], []]);
  expect(solution.status).toBe("optimal");
  expect(analyses.comparison.baselines.map(({ kind, feasible, gain }) => [kind, feasible, gain > 50])).toEqual([
    ["ranking", true, true],
    ["riskBlind", true, true],
    ["noDelay", true, true],
  ]);
});
