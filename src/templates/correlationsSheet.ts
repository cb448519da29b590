import type { PlannedCell, SheetPlan } from "../sheet/sheetPlan";
import { TemplateSheet, inputColumns } from "./templateSheet";

interface CorrelationContents {
  betweenPeriods: number | null;
  /** Without a matrix, one cell holds the correlation of every pair. */
  betweenProjects: { projects: PlannedCell[]; matrix: number[][] } | null;
}

const FORMAT = "0.00";

export function correlationsSheet(
  { betweenPeriods, betweenProjects }: CorrelationContents,
  takenSheetNames: string[],
): SheetPlan {
  const sheet = new TemplateSheet("Correlations", takenSheetNames, [34, 14, 14, 14]);
  const oneNumber = (label: string, value: number | null) =>
    sheet.rows([{ cells: [label] }, { cells: [value], style: "input", format: FORMAT }]).slice(1);
  sheet.title("Correlations");
  sheet.paragraph(
    "How returns move together, from -1 to 1. One number stands for every pair, and a blank for no correlation. " +
      "To use a matrix of your own, select it with its project names, and use it for Correlation under All inputs in the CapBud pane.",
    "note",
  );
  sheet.row++;
  sheet.define("PeriodCorrelation", oneNumber("Between any two periods", betweenPeriods));
  if (!betweenProjects) sheet.define("Correlation", oneNumber("Between any two projects", null));
  else {
    const labels = betweenProjects.projects;
    sheet.heading("Between projects");
    const columns = inputColumns(labels, labels.length, betweenProjects.matrix, FORMAT);
    sheet.labelledTable("Correlation", { cells: labels }, columns);
  }
  return sheet.finish();
}
