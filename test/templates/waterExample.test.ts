import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Session } from "../../src/flow/session";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { startOf } from "../../src/model/starts";
import { readModel } from "../../src/reading/readModel";
import { waterExampleSheets } from "../../src/templates/waterExample";
import { BUDGETS, FUNDS, LEAKAGE_TARGET, MOST_CREW_WEEKS, PROJECTS, YEARS } from "../../src/templates/waterExampleData";
import { SolverService } from "../../src/worker/service";
import { expectWellFormed, namesOf } from "../sheet/planCells";
import { inProcess } from "../support/inProcess";

const shipped = () => openFileWorkbook(readFileSync(join(__dirname, "../../assets/water-example.xlsx")));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

test("it reads cleanly, and assets/water-example.xlsx holds the same model (writeExample.ts rewrites it)", async () => {
  const sheets = waterExampleSheets([]);
  sheets.forEach(expectWellFormed);
  const { model, problems, warnings } = readModel(namesOf(sheets));
  expect([problems, warnings]).toEqual([[], []]);
  expect(readModel(await shipped().readNames()).model).toEqual(model);
});

test("its answer is proved without a question, and keeps the typed windows, order, funds and limits", async () => {
  const session = new Session(shipped(), new SolverService(inProcess));
  expect(await session.solve()).toEqual({ status: "done", problems: [] });
  const { model, solution, warnings, notUsed } = session.state.result;
  expect([solution.status, warnings, notUsed]).toEqual(["optimal", [], []]);

  const { portfolio } = solution;
  const funded = PROJECTS.flatMap((project, i) =>
    portfolio[i] ? [{ ...project, start: YEARS[startOf(model, portfolio, i)] }] : [],
  );
  for (const { start, earliest = YEARS[0], latest = Infinity, after } of funded) {
    const before = after && funded.find(({ name }) => name === after);
    expect(start).toBeGreaterThanOrEqual(Math.max(earliest, after ? before.start + before.capex.length : 0));
    expect(start).toBeLessThanOrEqual(latest);
  }
  YEARS.forEach((year, t) => {
    const total = (key) => sum(funded.map((project) => project[key][year - project.start] ?? 0));
    // No project may use two funds, so each fund pays its share of its own projects, as far as it reaches.
    const fromFunds = FUNDS.map(({ name, amounts, share }) => {
      const own = funded.filter(({ fund }) => fund === name);
      return Math.min(amounts[t], share * sum(own.map(({ capex, start }) => capex[year - start] ?? 0)));
    });
    expect(total("capex") - sum(fromFunds)).toBeLessThanOrEqual(BUDGETS[t]);
    expect(total("crewWeeks")).toBeLessThanOrEqual(MOST_CREW_WEEKS[t]);
  });
  expect(sum(funded.map(({ leakage = 0 }) => leakage))).toBeGreaterThan(LEAKAGE_TARGET - 1e-9);
  const scores = funded.map(({ score, delayCost, start }) => score - delayCost * (start - YEARS[0]));
  expect(solution.expectedUtility).toBe(sum(scores));
});
