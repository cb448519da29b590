import { analyse } from "../../src/analysis/analyse";
import { loadEngine } from "../../src/solver/highs";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { solutionSheets } from "../../src/report/sheets/solutionSheets";
import { voiceOf } from "../../src/report/story/voice";
import { expectWellFormed, valuesOf } from "../sheet/planCells";
import { CONTEXT } from "./fixtures";

export const POUNDS = { outlay: "£#,##0.0", value: "£#,##0.00" };
const engine = loadEngine();

/** A model's real solution and comparison, with the sheets that report them. */
export async function solved(model, context = {}, inSheet = null) {
  const solver = new PortfolioSolver(await engine, model);
  const solution = solver.solve(DEFAULT_OPTIONS);
  const ask = (request) => analyse(solver, solution.portfolio, request, DEFAULT_OPTIONS);
  const comparison = solution.portfolio ? ask({ kind: "comparison", inSheet }) : undefined;
  const sheets = solutionSheets(model, solution, { ...CONTEXT, formats: POUNDS, comparison, ...context });
  sheets.forEach(expectWellFormed);
  const byName = Object.fromEntries(sheets.map((sheet) => [sheet.name.replace("CapBud ", "").toLowerCase(), sheet]));
  return { solution, comparison, ask, voice: voiceOf(model, POUNDS), ...byName };
}

/** The rows under every header that starts with this text, wherever it stands, keyed by header and `label`. */
export function rowsUnder(sheet, title) {
  const values = valuesOf(sheet);
  const isProse = (row) => sheet.blocks.some((block) => block.row === row && block.span && block.style !== "list");
  return values.flatMap((headers, top) =>
    headers.flatMap((header, first) => {
      if (typeof header !== "string" || !header.startsWith(title) || isProse(top)) return [];
      const next = headers.findIndex((text, c) => c > first && /^(Not f|F)unded: /.test(text));
      const rows = [];
      for (let row = top + 1; values[row]?.[first] && !isProse(row); row++) {
        const cells = headers.map((text, c) => [text, values[row][c] ?? null]).slice(first + 1, next < 0 ? 99 : next);
        rows.push({ label: values[row][first], ...Object.fromEntries(cells.filter(([text]) => text)) });
      }
      return rows;
    }),
  );
}

const list = (...values) => Float64Array.from(values);

/** Small enough to work by hand. Ranking funds Mill and Shop, worth 16; Dam and a delayed Mill are worth 12 + 8. */
export const PLAN = {
  projects: ["Dam", "Mill", "Shop", "=Folly"],
  periods: [],
  returns: null,
  utility: [],
  terms: [],
  rules: [],
  resources: [],
  budgets: [
    { label: "2027", use: list(9, 5, 4, 8), limit: 10, address: "Plan!B8" },
    { label: "2028", use: list(0, 0, 0, 0), limit: 4, address: "Plan!C8" },
  ],
  npv: { kind: "sure", values: list(12, 10, 6, -1) },
  delays: { most: [0, 1, 0, 0], rate: 0.25 },
  carryOver: 0.1,
};
