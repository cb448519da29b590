import { areaAddress } from "../../../src/sheet/address";
import { readWorkbook } from "../../../src/reading/readWorkbook";
import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { xlsxFile } from "../../hosts/xlsx/rawFiles";

/** A cell that holds a formula, with its saved value. */
export const formula = (text, value) => ({ raw: `><f>${text}</f><v>${value}</v>` });

/** Opens sheets as a file. Rows alone are the sheet "Plan", and `names` are formulas by input. */
export function openSheets(sheets, names = {}) {
  const defined = Object.entries(names).map(([input, text]) => [`CapBud_${input}`, text]);
  return openFileWorkbook(xlsxFile(Array.isArray(sheets) ? { Plan: sheets } : sheets, defined, { level: 0 }));
}

export const readSheets = (sheets, { names = {}, ...choices } = {}) => readWorkbook(openSheets(sheets, names), choices);

/** The names that accepting a reading stores, in the form that `openSheets` takes. */
export function storedNames({ toStore }) {
  const textOf = (binding) => {
    if ("constant" in binding) return String(binding.constant);
    if ("formula" in binding) return binding.formula.slice(1);
    return [binding]
      .flat()
      .map((area) => areaAddress(area, true))
      .join(",");
  };
  return Object.fromEntries(toStore.map(({ name, binding }) => [name.slice("CapBud_".length), textOf(binding)]));
}

/** What decides the answer of a plain model. */
export function factsOf({ projects, npv, budgets, rules }) {
  return {
    projects,
    values: [...npv.values],
    costs: budgets.map(({ use }) => [...use]),
    budgets: budgets.map(({ limit }) => limit),
    mandatory: rules.flatMap(({ projects: listed }) => listed).sort((a, b) => a - b),
  };
}

/** Rows from lines of cells between bars. A cell that reads as a number is one. */
export function rowsOf(text) {
  const cellOf = (cell) => (cell === "" ? null : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return text
    .replace(/^\n|\s+$/g, "")
    .split("\n")
    .map((line) => line.trim().split("|").map(cellOf));
}

/** Where each input was found, without the sheet "Plan". */
export function placesOf({ inputs }) {
  const found = inputs.filter(({ takenFrom }) => takenFrom);
  return Object.fromEntries(found.map(({ name, address }) => [name, address?.replace("Plan!", "") ?? null]));
}
