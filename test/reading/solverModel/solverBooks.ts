import { parseArea } from "../../../src/sheet/address";
import { readSolverModel } from "../../../src/reading/solverModel/readSolverModel";
import { range } from "../../support/random";

const RELATIONS = { "<=": 1, "=": 2, ">=": 3, int: 4, bin: 5, dif: 6 };

export const areaOf = (address) => parseArea(address.includes("!") ? address : `Plan!${address}`);

/** A formula with its saved value. */
export const f = (formula, value: unknown = 0) => ({ formula, value });

/**
 * A workbook in memory. `cells` maps an address, on the sheet Plan unless it says otherwise, to a value or a formula.
 * A range takes a list of them, row by row.
 */
export function sourceOf({ cells, names = {}, tables = [], arrays = {}, formats = {}, active = null }) {
  const sheets = new Map([["Plan", new Map()]]);
  const spread = (entries, field) => {
    for (const [address, entry] of Object.entries(entries)) {
      const { sheet, row, column, rowCount, columnCount } = areaOf(address);
      if (!sheets.has(sheet)) sheets.set(sheet, new Map());
      for (const k of range(rowCount * columnCount)) {
        const at = { row: row + Math.floor(k / columnCount), column: column + (k % columnCount) };
        const [key, value] = [`${at.row} ${at.column}`, Array.isArray(entry) ? (entry[k] ?? null) : entry];
        const part = value?.formula ? value : { [field]: value };
        if (value !== null) sheets.get(sheet).set(key, { ...sheets.get(sheet).get(key), ...at, ...part });
      }
    }
  };
  spread(cells, "value");
  spread(formats, "format");

  const usedOf = (sheet) => {
    const filled = [...sheets.get(sheet).values()];
    const ends = (side) => [Math.min, Math.max].map((end) => filled.reduce((a, b) => end(a, b[side]), filled[0][side]));
    if (filled.length === 0) return null;
    const [[row, lastRow], [column, lastColumn]] = [ends("row"), ends("column")];
    return { sheet, row, column, rowCount: lastRow + 1 - row, columnCount: lastColumn + 1 - column };
  };
  const outline = {
    sheets: [...sheets.keys()].map((name) => ({ name, used: usedOf(name), isHidden: false, isResult: false })),
    activeSheet: active,
    tables,
    names: Object.entries(names).map(([key, formula]) => {
      const [name, scope = null] = key.split("!").reverse();
      return { name, scope, formula: String(formula) };
    }),
  };
  const requests = [];
  const blockOf = (area) => {
    const layer = (field) =>
      range(area.rowCount).map((r) =>
        range(area.columnCount).map(
          (c) => sheets.get(area.sheet).get(`${area.row + r} ${area.column + c}`)?.[field] ?? null,
        ),
      );
    const all = Object.entries(arrays).map(([address, formula]) => ({
      area: areaOf(address),
      formula: String(formula),
    }));
    const own = all.filter((array) => array.area.sheet === area.sheet);
    return { area, cells: layer("value"), formulas: layer("formula"), formats: layer("format"), arrays: own };
  };
  return {
    outline,
    requests,
    readOutline: async () => outline,
    readBlocks: async (areas) => (requests.push(areas), areas.map(blockOf)),
  };
}

/** Solver's hidden names. A constraint is [left, relation, right], and a right side that starts with = is kept as it is. */
export function solverNames({ sheet = "Plan", adj, opt, typ = 1, neg = 1, constraints = [], stale = [] }) {
  const pin = (address) =>
    (address.includes("!") ? address : `${sheet}!${address}`).replace(/([A-Z]+)(\d+)/g, "$$$1$$$2");
  const cells = (addresses) => `=${addresses.split(",").map(pin).join(",")}`;
  const names = { adj: cells(adj), typ: `=${typ}`, neg: `=${neg}`, num: `=${constraints.length}` };
  if (opt) names["opt"] = cells(opt);
  [...constraints, ...stale].forEach(([left, relation, right = "=binary"], k) => {
    names[`lhs${k + 1}`] = cells(left);
    names[`rel${k + 1}`] = `=${RELATIONS[relation]}`;
    names[`rhs${k + 1}`] = typeof right === "number" ? `=${right}` : right.startsWith("=") ? right : cells(right);
  });
  return Object.fromEntries(Object.entries(names).map(([name, formula]) => [`${sheet}!solver_${name}`, formula]));
}

export function readBook(spec, choices = {}) {
  const source = sourceOf(spec);
  return readSolverModel(source, source.outline, choices);
}

/** Three projects, of which the sheet chooses the first. */
export const PLAN = {
  "A1:E1": ["Project", "Cost", "NPV", "Pick", "Region"],
  "A2:A4": ["Dam", "Mill", "Port"],
  "B2:B4": [4, 5, 6],
  "C2:C4": [10, 20, 30],
  "D2:D4": [1, 0, 0],
  "E2:E4": ["North", "South", "North"],
  "B5:C5": [f("=SUMPRODUCT(B2:B4,D2:D4)", 4), f("=SUMPRODUCT(C2:C4,D2:D4)", 10)],
  "A6:B6": ["Budget", 10],
};

export const BINARY = ["D2:D4", "bin"];

/** `PLAN` with changes to its cells, to Solver's settings or to the rest of the workbook. */
export function planWith({ cells = {}, solver = {}, names = {}, ...rest } = {}) {
  const model = solverNames({ adj: "D2:D4", opt: "C5", constraints: [BINARY, ["B5", "<=", "B6"]], ...solver });
  return { cells: { ...PLAN, ...cells }, names: { ...model, ...names }, ...rest };
}
