import { limitRow } from "../../../src/model/limits";
import { readSheets, rowsOf } from "./sheets";

const PROJECTS = ["Lab|400|220", "Gantry|250|160", "Pump|310|90", "Depot|520|300"];
export const BUDGET = "\n\nBudget|1000";

/** The four projects under some headers, each with a further cell from a list between commas. */
export function table(headers = "Cost|NPV", cells = "") {
  return [`Project|${headers}`, ...PROJECTS.map((row, k) => `${row}|${cells.split(",")[k] ?? ""}`)].join("\n");
}
export const withColumn = (header, cells) => table(`Cost|NPV|${header}`, cells) + BUDGET;
export const withNote = (note) => `${table()}${BUDGET}\n${note}`;
export const read = (text, choices = {}) => readSheets(rowsOf(text), choices);
export const rulesOf = ({ model }) => model.rules.map(({ kind, projects }) => `${kind} ${projects}`);

/** All that a model says besides its values, in short. */
export function limitsOf({ model }) {
  const { projects, budgets, resources } = model;
  return [
    ...budgets
      .map(({ limit, use }) => `${limit} on ${use.join()}`)
      .filter((text) => text !== "1000 on 400,250,310,520"),
    ...resources
      .map((limit) => limitRow(model, limit))
      .map(({ amount, bound, direction }) => `${projects.map((_, i) => amount(i, 0)).join()} ${direction} ${bound}`),
    ...model.rules.map(({ kind, count, projects: some }) => `${kind}${count ?? ""} ${some.map((i) => projects[i])}`),
    ...(model.npv.successChances ? [`chances ${model.npv.successChances.join()}`] : []),
  ].join("; ");
}
