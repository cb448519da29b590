import { regionAddress } from "../sheet/address";
import { definedName, describeInput } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import type { Formula, PlannedCell, SheetPlan } from "../sheet/sheetPlan";
import { TemplateSheet, inputColumns, periodEchoes, projectEchoes } from "./templateSheet";

interface ProjectsContents {
  title: string;
  introduction: string;
  projects: string[];
  periods: number[];
  /** Null leaves a cell to be filled in. */
  budgets: (number | null)[];
  /** The tables to lay out beside the projects, a row per project. An empty one is left to be filled in. */
  tables: { Outlays: number[][] } & Partial<Record<TableName, number[][]>>;
  moneyFormat?: string;
}

const TABLES = ["Outlays", "Means", "StdDevs", "Skewness"] as const satisfies InputName[];

type TableName = (typeof TABLES)[number];

const FIGURE_WIDTH = 11;
const GAP_WIDTH = 2;
const KEY_WIDTH = 6;
/** After the project's name, its selection and its number. */
const FIRST_TABLE_COLUMN = 3;
/** From the row of spends down to the first project. */
const ROWS_TO_PROJECTS = 5;

/** One row per project, so that inserting a row grows every range at once. `labels` are for tables on other sheets. */
export function projectsSheet(
  contents: ProjectsContents,
  takenSheetNames: string[],
): { plan: SheetPlan; labels: Required<Formula>[] } {
  const { projects, periods, budgets, tables, moneyFormat = "General" } = contents;
  const n = projects.length;
  const periodHeaders = periodEchoes(periods);
  const groups = TABLES.flatMap((input) => {
    const headers = input === "Outlays" ? budgets.map((_, t) => periodHeaders.at(t) ?? t + 1) : periodHeaders;
    const format = input === "Skewness" ? "0.0#" : moneyFormat;
    return tables[input] ? [{ input, columns: inputColumns(headers, n, tables[input], format) }] : [];
  });
  const widths = groups.flatMap(({ columns }) => [GAP_WIDTH, ...columns.map(() => FIGURE_WIDTH)]).fill(KEY_WIDTH, 0, 1);
  const sheet = new TemplateSheet("Model", takenSheetNames, [34, 12, ...widths], Math.min(widths.length + 2, 10));
  const line = (label: string, cells: PlannedCell[], style: "input" | "figure", format: string) =>
    sheet
      .rows([
        { cells: [label] },
        { cells: [null] },
        { cells: [null] },
        ...cells.map((cell) => ({ cells: [cell], style, format })),
      ])
      .slice(FIRST_TABLE_COLUMN);

  sheet.title(contents.title);
  sheet.paragraph(contents.introduction, "note");
  sheet.row++;
  sheet.define("Periods", line(describeInput("Periods").label, periods, "input", "General"));
  sheet.define("Budgets", line(describeInput("Budgets").label, budgets, "input", moneyFormat));
  const selection = definedName("Selection");
  const spends = budgets.map((_, t) => {
    const outlays = { row: sheet.row + ROWS_TO_PROJECTS, column: FIRST_TABLE_COLUMN + t, rowCount: n, columnCount: 1 };
    return { formula: `=SUMPRODUCT(${selection},${regionAddress(outlays)})`, value: 0 };
  });
  line("Spend of the selection", spends, "figure", moneyFormat);

  const captionRow = sheet.row + 1;
  // Excel sorts the block of filled cells around the cursor: a blank row keeps the captions out of it, and a space
  // over each gap keeps every table in it.
  sheet.row += 3;
  const gap = { header: " ", cells: projects.map(() => null) };
  const keys = { header: "No.", cells: projects.map((_, i) => i + 1), format: "0" };
  const [labels, marks, ...figures] = sheet.table([
    { header: describeInput("Projects").label, cells: projects, style: "inputLabel" },
    { header: describeInput("Selection").label, cells: projects.map(() => 0), style: "input", format: "0" },
    ...groups.flatMap(({ columns }, k) => [k === 0 ? keys : gap, ...columns]),
  ]);
  sheet.define("Projects", [labels]);
  sheet.define("Selection", [marks]);
  const [keyCells] = figures;
  for (const { input, columns } of groups) {
    const [, ...regions] = figures.splice(0, columns.length + 1);
    sheet.caption(captionRow, regions[0].column, describeInput(input).label);
    sheet.define(input, regions);
  }
  const plan = { ...sheet.finish(), freeze: { rows: 0, columns: 1 } };
  return { plan, labels: projectEchoes(projects, { sheet: plan.name, ...keyCells }) };
}
