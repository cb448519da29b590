import { describeInput } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import type { Column } from "../sheet/sheetBuilder";
import type { PlannedCell, SheetPlan } from "../sheet/sheetPlan";
import { BUDGETS, GROUP_LIMITS, PROJECTS, SETTINGS, YEARS } from "./exampleData";
import { THOUSANDS_FORMAT, TemplateSheet, inputColumns } from "./templateSheet";

const INTRODUCTION =
  "Invented figures. Press Solve portfolio, and CapBud chooses the projects and their starts. Change any shaded cell " +
  "and solve again. Each cost stands in the year in which it falls if the project is not delayed. An NPV has one " +
  "chance in ten of falling below its low, and one of exceeding its high.";

/** The first example: a capital plan in one table. The pane inserts it, and it is assets/example.xlsx. */
export function exampleSheets(takenSheetNames: string[]): SheetPlan[] {
  const table = projectColumns();
  const columns = table.flatMap(([, some]) => some);
  const sheet = new TemplateSheet("Capital plan", takenSheetNames, [30, ...columns.slice(1).map(() => 13)], 11);
  sheet.title("Example: a food manufacturer's capital plan");
  sheet.paragraph(INTRODUCTION, "note");
  sheet.row++;
  for (const [input, value] of SETTINGS) {
    const { label, holds } = describeInput(input);
    const format = holds === "money" ? THOUSANDS_FORMAT : holds === "share" ? "0%" : "0.00";
    sheet.define(input, sheet.rows([{ cells: [label] }, { cells: [value], style: "input", format }]).slice(1));
  }
  sheet.row++;
  const budgets = inputColumns(YEARS, 1, [BUDGETS], THOUSANDS_FORMAT);
  sheet.define("Budgets", sheet.table([{ header: "Year", cells: ["Budget"], reach: 2 }, ...budgets]).slice(1));
  sheet.row++;

  const regions = sheet.table(columns);
  for (const [input, { length }] of table) sheet.define(input, regions.splice(0, length));

  sheet.heading(describeInput("GroupLimits").label);
  const formats = GROUP_LIMITS.map(([, measure]) => (measure === "share" ? "0%" : "General"));
  const limits = inputColumns(["Group", "Measure", "Least", "Most"], GROUP_LIMITS.length, GROUP_LIMITS);
  sheet.define(
    "GroupLimits",
    sheet.table(
      limits.map((column, k) => (k < 2 ? { ...column, style: "inputLabel" } : { ...column, format: formats })),
    ),
  );
  return [{ ...sheet.finish(), freeze: { rows: 0, columns: 1 } }];
}

/** The table from left to right, as each input with its columns. */
function projectColumns(): [InputName, Column[]][] {
  type Cell = (project: (typeof PROJECTS)[number]) => PlannedCell | undefined;
  const column = (input: InputName, cell: Cell, format?: string, header?: string): [InputName, Column[]] => {
    const cells = PROJECTS.map((project) => cell(project) ?? null);
    const style = format ? "input" : "inputLabel";
    return [input, [{ header: header ?? describeInput(input).label, cells, style, format }]];
  };
  const costHeaders = YEARS.map((year) => `Capex ${year}`);
  const costs = PROJECTS.map(({ capex }) => YEARS.map((_, t) => capex.at(t) ?? 0));
  return [
    column("Projects", ({ name }) => name),
    column("Groups", ({ division }) => division, undefined, "Division"),
    ["Outlays", inputColumns(costHeaders, PROJECTS.length, costs, THOUSANDS_FORMAT)],
    column("NPVLow", ({ npv }) => (npv.length > 1 ? npv[0] : null), THOUSANDS_FORMAT),
    column("NPV", ({ npv }) => npv.at(1) ?? npv[0], THOUSANDS_FORMAT),
    column("NPVHigh", ({ npv }) => npv.at(2), THOUSANDS_FORMAT),
    column("SuccessChance", ({ chance }) => chance, "0%"),
    column("Delays", ({ delay }) => delay ?? 0, "0"),
    column("Mandatory", ({ mandatory }) => mandatory && "Yes"),
    column("Options", ({ option }) => option),
    column("Selection", () => null, "0"),
    column("Starts", () => null),
  ];
}
