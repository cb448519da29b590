import { sequence } from "../sheet/sequence";
import type { Formula, SheetPlan } from "../sheet/sheetPlan";
import { TemplateSheet, inputColumns } from "./templateSheet";

type Label = Required<Formula>;

export function scenariosSheet(
  projects: Label[],
  periods: Label[],
  count: number,
  takenSheetNames: string[],
): SheetPlan {
  const sheet = new TemplateSheet("Scenarios", takenSheetNames, [14, 20, 14, 14, 14, 14]);
  sheet.title("Net returns in each scenario");
  sheet.paragraph(
    "A row for each possible future, with each project's periods side by side. Leave the probabilities blank " +
      "if the scenarios are equally likely. The headings say whose returns these are. If you add a project, " +
      "insert its columns in the middle and head them likewise; if you delete one, delete its columns.",
    "note",
  );
  sheet.row++;
  const headers = projects.flatMap((project) =>
    periods.map((period) => ({
      formula: `${project.formula}&": "&${period.formula.slice(1)}`,
      value: `${project.value}: ${period.value}`,
    })),
  );
  const [probabilities] = sheet.labelledTable(
    "Scenarios",
    { cells: sequence(count, 1).map((k) => `Scenario ${k}`) },
    inputColumns(headers, count),
    inputColumns(["Probability"], count, [], "0.0#%"),
  );
  sheet.define("Probabilities", [probabilities]);
  return { ...sheet.finish(), freeze: { rows: probabilities.row, columns: 2 } };
}
