import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expectedUtility } from "../../src/model/expectedUtility";
import { fitUtility, riskNeutralUtility, suggestedTolerance } from "../../src/model/fitUtility";
import { weightedOutcome } from "../../src/model/outcomes";
import { outcomesWithinReach } from "../../src/model/reach";
import { loadEngine } from "../../src/solver/highs";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { readModel } from "../../src/reading/readModel";
import { boundsSheet } from "../../src/report/sheets/boundsSheet";
import { axiomWarnings } from "../../src/report/sheets/utilityWording";
import { voiceOf } from "../../src/report/story/voice";
import { paperExampleSheets } from "../../src/templates/paperExample";
import { CURVE, DISCOUNT_RATE } from "../../src/templates/paperExampleData";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { expectWellFormed, namesOf } from "../sheet/planCells";
import { independentRanking } from "../support/independent";

const { model, problems, warnings } = readModel(namesOf(paperExampleSheets([])));

test("the example reads cleanly, and its utility keeps the axioms", () => {
  paperExampleSheets([]).forEach(expectWellFormed);
  expect([problems, warnings, axiomWarnings(model)]).toEqual([[], [], []]);
  expect([model.projects.length, model.periods.length, model.rules.length]).toEqual([12, 5, 5]);
});

test("assets/paper-example.xlsx holds the same model (writeExample.ts rewrites it)", async () => {
  const workbook = openFileWorkbook(readFileSync(join(__dirname, "../../assets/paper-example.xlsx")));
  expect(readModel(await workbook.readNames()).model).toEqual(model);
});

test("assets/paper-example.xlsx stores no custom function", () => {
  const parts = unzipSync(readFileSync(join(__dirname, "../../assets/paper-example.xlsx")));
  const formulas = Object.values(parts).flatMap((part) => strFromU8(part).match(/<f[ >].*?<\/f>/g) ?? []);
  expect(formulas.length).toBeGreaterThan(0);
  expect(formulas.filter((formula) => /CAPBUD\./i.test(formula))).toEqual([]);
});

test("its utility is the fit at the suggested tolerance", () => {
  const reach = outcomesWithinReach(model);
  const { curve } = fitUtility(reach, { tolerance: suggestedTolerance(reach), discountRate: DISCOUNT_RATE });
  expect(curve.map((coefficient) => Number(coefficient.toPrecision(4)))).toEqual(CURVE);
});

test("caring about risk gives up some expected return for less spread", async () => {
  const engine = await loadEngine();
  const neutralModel = { ...model, utility: riskNeutralUtility(5, DISCOUNT_RATE) };
  const [averse, neutral] = [model, neutralModel].map((each) =>
    new PortfolioSolver(engine, each).solve(DEFAULT_OPTIONS),
  );
  const weights = neutralModel.utility.map(({ coefficient }) => coefficient);
  const [ours, theirs] = [averse, neutral].map(({ portfolio }) => weightedOutcome(model, portfolio, weights));
  expect([averse.status, neutral.status]).toEqual(["optimal", "optimal"]);
  expect(averse.expectedUtility).toBeGreaterThan(expectedUtility(model, neutral.portfolio) + 0.1);
  expect(ours.mean).toBeLessThan(theirs.mean);
  expect(ours.deviation).toBeLessThan(0.9 * theirs.deviation);
});

test("Klevorick's own cuts prove the best portfolio, and the bounds sheet shows the bounds meeting", async () => {
  const options = { ...DEFAULT_OPTIONS, method: "paper", timeLimitSeconds: null };
  const solution = new PortfolioSolver(await loadEngine(), model).solve(options);
  const [best] = independentRanking(model);
  expect([solution.status, solution.portfolio]).toEqual(["optimal", best.portfolio]);
  expect(solution.cuts.every(({ kind }) => kind === "paper")).toBe(true);
  expect(solution.iterations.length).toBeLessThan(40);

  const { blocks, charts } = boundsSheet(voiceOf(model, { outlay: null, value: null }), solution);
  const cellAt = (row, column) =>
    blocks.map((block) => block.cells[row - block.row]?.[column - block.column]).findLast((cell) => cell !== undefined);
  const [lower, upper] = charts[0].series.map(({ values: { row, column, rowCount } }) => ({
    first: cellAt(row, column),
    last: cellAt(row + rowCount - 1, column),
  }));
  expect(upper.first).toBeGreaterThan(1.1 * lower.first);
  expect([lower.last, upper.last]).toEqual([expect.closeTo(best.value, 6), expect.closeTo(best.value, 6)]);
}, 60_000);
