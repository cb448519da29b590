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

/** The question whose text matches, which must be the only one. */
export function onlyQuestion({ model, questions }, text) {
  expect([model, questions.map((question) => question.text)]).toEqual([null, [expect.stringMatching(text)]]);
  return questions[0];
}

/** The choices of a question's answer whose label matches. */
export function answer({ answers }, label) {
  const found = answers.find((each) => label.test(each.label));
  if (!found) throw new Error(`No answer ${label} among ${answers.map((each) => each.label).join(" | ")}`);
  return found.choices;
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
