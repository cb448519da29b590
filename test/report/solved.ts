import { analyse } from "../../src/analysis/analyse";
import { gridOf } from "../../src/hosts/xlsx/write/grid";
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
  const asked = solution.portfolio ? ["margins", "reasons", ...(model.approved ? ["changes"] : [])] : [];
  const analyses = { comparison, ...Object.fromEntries(asked.map((kind) => [kind, ask({ kind })])) };
  const sheets = solutionSheets(model, solution, { ...CONTEXT, formats: POUNDS, analyses, ...context });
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
      const rows = [];
      for (let row = top + 1; values[row]?.[first] && !isProse(row); row++) {
        const cells = headers.map((text, c) => [text, values[row][c] ?? null]).slice(first + 1);
        rows.push({ label: values[row][first], ...Object.fromEntries(cells.filter(([text]) => text)) });
      }
      return rows;
    }),
  );
}

/** The rows of the tables under a heading of the summary, keyed by header and `label`, over however many pages. */
export function sectionRows(summary, title) {
  const grid = gridOf(summary);
  const styleOf = (line) => line?.[0]?.block.style;
  const isHeading = (line) => styleOf(line) === "heading" && !line[0].value.endsWith(", continued");
  const top = grid.findIndex(
    (line) => isHeading(line) && line[0].value.replace(/^Appendix \d+\. /, "").startsWith(title),
  );
  const rows = new Map();
  let headers = [];
  for (const line of top < 0 ? [] : grid.slice(top + 1)) {
    if (isHeading(line)) break;
    if (styleOf(line) === "labelHeader") headers = line.map(({ value }) => value);
    if (!["list", "totalLabel"].includes(styleOf(line))) continue;
    const name = Math.max(headers.indexOf("Project"), 0);
    const cells = headers.flatMap((header, c) => (header && c !== name ? [[header, line[c].value]] : []));
    const label = line[name].value;
    rows.set(label, { label, ...rows.get(label), ...Object.fromEntries(cells) });
  }
  return [...rows.values()];
}

/** A table of a story as text, headers first. */
export function textsOf({ columns }) {
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]?.text ?? cells[row] ?? ""));
  return [columns.map(({ header }) => header), ...rows];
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
