import { valuesOf } from "../sheet/planCells";
import { CHOSEN, INFEASIBLE, MODEL, NOTHING_FOUND, SOLVED, STOPPED, TERMS_MODEL, y } from "./fixtures";

const found = (portfolio, expectedUtility, moneyCost = null) => ({
  portfolio,
  expectedUtility,
  moneyCost,
  proved: true,
});
const risky = (portfolio, expectedReturn) => ({
  ...found(portfolio, 20),
  figures: { expectedReturn, deviation: 11, skewness: 0.1, riskPremium: 0.9 },
});
const [OTHER, RICHER] = [y(0, 1, 1, 0), y(1, 1, 1, 0)];
const period = (mean, distribution = null) => ({ mean, deviation: mean / 2, skewness: 0.3, distribution });
const scenarios = (mean) => ({
  percentiles: [0.05, 0.5].map((level) => ({ level, value: 2 * level * mean })),
  chanceOfLoss: 0.4 / mean,
  meanOfWorstFivePercent: -mean,
});

const ANALYSES = {
  alternatives: { requested: 2, portfolios: [found(CHOSEN, 23.75, 0), found(OTHER, 18, 3.5)], tiesLeftOut: false },
  flips: { flips: [found(OTHER, 18, 3.5), found(y(1, 0, 0, 0), 9, 8), found(y(1, 0, 1, 0), 12, 6), found(null, null)] },
  frontier: { points: [OTHER, CHOSEN, RICHER].map((one, k) => ({ factor: 0.75 + k / 4, ...found(one, 18 + 4 * k) })) },
  risk: {
    weights: [1, 0.9],
    chosen: risky(CHOSEN, 30),
    riskNeutral: risky(y(1, 0, 1, 0), 33),
    marked: { ...risky(RICHER, 51), feasible: false },
    sweep: [0.5, 2].map((toleranceFactor) => ({ ...risky(OTHER, 21), toleranceFactor })),
  },
};

/**
 * Each sheet of the first release for some made-up results, as its cells and where its charts stand. Prose may be
 * reworded, so only its place is kept.
 */
export function layOutCases(solutionSheets, analysisSheet) {
  const laidOut = {};
  function keep(label, sheet) {
    const rows = valuesOf(sheet);
    for (const { row, column, span } of sheet.blocks) if (span) rows[row] = [...rows[row].slice(0, column), "¶"];
    // The reasons are prose too, in a column that was added after the last.
    const header = rows.findIndex((line) => line.at(-1) === "Why not funded");
    for (let row = header; rows[row]?.length; row++) rows[row].pop();
    const cells = rows.map((line) => line.map((cell) => (typeof cell === "number" ? +cell.toPrecision(12) : cell)));
    const charts = sheet.charts.map(({ position }) => Object.values(position).join());
    laidOut[`${sheet.name}, ${label}`] = [...cells.map((line) => line.join("|")), ...charts].join("\n");
  }
  for (const [name, model] of Object.entries({ returns: MODEL, terms: TERMS_MODEL })) {
    for (const [status, solution] of Object.entries({ SOLVED, STOPPED, NOTHING_FOUND, INFEASIBLE })) {
      const sheets = solutionSheets(model, solution);
      for (const sheet of model === MODEL ? sheets : sheets.slice(0, 1)) keep(`${name}, ${status}`, sheet);
    }
    const ask = (kind, analysis) =>
      analysisSheet(model, CHOSEN, { kind, done: 3, total: 3, seconds: 1, whole: { outcomes: null }, ...analysis });
    for (const [kind, analysis] of Object.entries(ANALYSES)) keep(name, ask(kind, analysis));
    keep(name, ask("outcomes", { periods: model.returns ? [period(10), period(20)] : [] }));
    if (model.returns) keep("scenarios", ask("outcomes", { periods: [10, 20].map((m) => period(m, scenarios(m))) }));
  }
  return laidOut;
}
