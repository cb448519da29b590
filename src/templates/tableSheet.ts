import { definedName, describeInput } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import { regionAddress } from "../sheet/address";
import { sequence } from "../sheet/sequence";
import type { PlannedCell, SheetPlan } from "../sheet/sheetPlan";
import { TemplateSheet, inputColumns } from "./templateSheet";

export interface TableSpec {
  projects: number;
  budgetPeriods: number;
  /** The inputs that have a column after the costs. */
  columns: InputName[];
  /** The inputs that are one number, above the table. */
  numbers: InputName[];
  introduction: string;
}

const [LABEL_WIDTH, FIGURE_WIDTH] = [28, 14];
/** Room for the introduction where the table is narrow. */
const LEAST_COLUMNS = 5;

function formatOf(input: InputName): string {
  return describeInput(input).holds === "share" ? "0%" : "General";
}

/** One table that is a whole model. Its headers and captions are the declared ones, so it reads without its names too. */
export function tableSheet(spec: TableSpec, takenSheetNames: string[]): SheetPlan {
  const { projects: n, budgetPeriods, columns, numbers } = spec;
  const labelOf = (input: InputName) => describeInput(input).label;
  const periods = sequence(budgetPeriods, 1);
  const widths = sequence(Math.max(budgetPeriods + columns.length + 1, LEAST_COLUMNS)).map(() => FIGURE_WIDTH);
  const sheet = new TemplateSheet("Model", takenSheetNames, [LABEL_WIDTH, ...widths], Math.min(widths.length + 1, 8));
  const line = (label: string, cells: PlannedCell[], style: "input" | "figure", format = "General") =>
    sheet.rows([{ cells: [label] }, ...cells.map((cell) => ({ cells: [cell], style, format }))]).slice(1);

  sheet.title("Projects and budget");
  sheet.paragraph(spec.introduction, "note");
  sheet.row++;
  for (const input of numbers) sheet.define(input, line(labelOf(input), [null], "input", formatOf(input)));
  sheet.define(
    "Budgets",
    line(
      labelOf("Budgets"),
      periods.map(() => null),
      "input",
    ),
  );
  // The row of spends, a blank row and the headers come before the first project.
  const firstProject = sheet.row + 3;
  const spends = periods.map((column) => {
    const costs = regionAddress({ row: firstProject, column, rowCount: n, columnCount: 1 });
    return { formula: `=SUMPRODUCT(${definedName("Selection")},${costs})`, value: 0 };
  });
  line("Spend of the selection", spends, "figure");
  sheet.row++;

  const costHeaders = periods.map((t) => labelOf("Outlays") + (budgetPeriods > 1 ? ` Year ${t}` : ""));
  const last: InputName[] = [...columns, "Selection"];
  const [labels, ...figures] = sheet.table([
    { header: labelOf("Projects"), cells: sequence(n, 1).map((k) => `Project ${k}`), style: "inputLabel" },
    ...inputColumns(costHeaders, n),
    ...last.flatMap((input) => inputColumns([labelOf(input)], n, [], formatOf(input))),
  ]);
  sheet.define("Projects", [labels]);
  sheet.define("Outlays", figures.slice(0, budgetPeriods));
  last.forEach((input, k) => sheet.define(input, [figures[budgetPeriods + k]]));
  return sheet.finish();
}
