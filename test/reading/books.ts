import { parseArea } from "../../src/sheet/address";
import type { DefinedName } from "../../src/sheet/port";
import { readModel } from "../../src/reading/readModel";
import { range } from "../support/random";

export const column = (cells) => cells.map((cell) => [cell]);
export const turn = (rows) =>
  range(Math.max(...rows.map((row) => row.length))).map((c) => rows.map((row) => row[c] ?? null));

/** Cells at a chosen address, which may reach further than they do. */
export const at = (address, cells) => ({ kind: "range", area: parseArea(address), cells });

/** An input given as rows gets a sheet of its own, from A1. A number is a constant, and undefined leaves the name out. */
export function definedNames(inputs): DefinedName[] {
  return Object.entries<unknown>(inputs)
    .filter(([, given]) => given !== undefined)
    .map(([input, given]) => ({ name: `CapBud_${input}`, scope: null, target: targetOf(input, given) }));
}

function targetOf(sheet, given) {
  if (!Array.isArray(given)) return typeof given === "object" ? given : { kind: "constant", value: given };
  const area = {
    sheet,
    row: 0,
    column: 0,
    rowCount: given.length,
    columnCount: given.reduce((most, row) => Math.max(most, row.length), 1),
  };
  return { kind: "range", area, cells: given };
}

export const PROJECTS = ["Dam", "Mill", "Port", "Road"];
export const OUTLAYS = [
  [40, 11],
  [25, 32],
  [17, 0],
  [30, 14],
];
export const MEANS = [
  [5, 21, 33],
  [-2, 18, 26],
  [7, 9, 12],
  [4, 15, 23],
];
export const DEVIATIONS = MEANS.map((row) => row.map((mean) => Math.abs(mean) / 2));

/** Four projects, two budget periods and three return periods. */
export const PLAIN = {
  Projects: column(PROJECTS),
  Outlays: OUTLAYS,
  Budgets: [[75, 45]],
  Means: MEANS,
  StdDevs: DEVIATIONS,
  Utility: [[1, -0.004, 0.00001]],
};

export const read = (changes = {}) => readModel(definedNames({ ...PLAIN, ...changes }));
export const messages = (problems) => problems.map(({ message }) => message).join("\n");

export function labelled(rows, headers, labels = PROJECTS, corner = "Project") {
  return [[corner, ...headers], ...rows.map((row, k) => [labels[k], ...row])];
}

export function withCell(rows, row, column, cell) {
  return rows.with(row, rows[row].with(column, cell));
}

/** The changed inputs read as the clean ones do, and a warning owns up to the reinterpretation. */
export function expectSameModel(changes, warning, clean = {}) {
  const reading = read({ ...clean, ...changes });
  expect(reading.problems).toEqual([]);
  expect(withoutAddresses(reading.model)).toEqual(withoutAddresses(read(clean).model));
  expect(messages(reading.warnings)).toMatch(warning);
}

export function expectRefusal(changes, cause, address?) {
  const { model, problems } = read(changes);
  expect(model).toBeNull();
  expect(problems).toContainEqual({ message: expect.stringMatching(cause), address: address ?? expect.anything() });
}

function withoutAddresses(model) {
  const strip = (items) => items.map((item) => ({ ...item, address: undefined }));
  return { ...model, budgets: strip(model.budgets), resources: strip(model.resources), rules: strip(model.rules) };
}
