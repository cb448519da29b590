import { describeInput } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import { measureInput } from "../reading/inputs/measures";
import { sequence } from "../sheet/sequence";
import type { Column } from "../sheet/sheetBuilder";
import type { PlannedCell, SheetPlan } from "../sheet/sheetPlan";
import { THOUSANDS_FORMAT, TemplateSheet, inputColumns } from "./templateSheet";
import { BUDGETS, FUNDS, GROUP_LIMITS, LEAKAGE_TARGET, MOST_CREW_WEEKS, PROJECTS, YEARS } from "./waterExampleData";
import type { WaterProject } from "./waterExampleData";

const [CREWS, LEAKAGE] = ["Crew weeks", "Leakage saved"];
const INTRODUCTION =
  "Invented figures. Press Solve portfolio, and CapBud chooses the projects and their starts for the highest weighted " +
  "score. Change any shaded cell and solve again. Capex and crew weeks run from a project's own first year, and move " +
  `with its start. Each year that it starts after ${YEARS[0]} takes its cost of delay off its score. ` +
  "The funds under the table pay towards the projects that are eligible, and the budget pays the rest.";

/** A plan over six years, with windows, crews, order, funds and a target. It is also assets/water-example.xlsx. */
export function waterExampleSheets(takenSheetNames: string[]): SheetPlan[] {
  const table = projectColumns();
  const columns = table.flatMap(([, some]) => some);
  const sheet = new TemplateSheet("Water plan", takenSheetNames, [32, ...columns.slice(1).map(() => 11)], 9);
  const line = (input: InputName, label: string, figures: number[], format: string) => {
    const cells = inputColumns(figures, 1, [figures], format);
    sheet.define(input, sheet.rows([{ cells: [label], reach: 2 }, ...cells]).slice(1));
  };
  sheet.title("Example: a water company's six-year plan");
  sheet.paragraph(INTRODUCTION, "note");
  sheet.row++;
  const budgets = inputColumns(YEARS, 1, [BUDGETS], THOUSANDS_FORMAT);
  const amounts = sheet.table([{ header: "Year", cells: ["Budget"], reach: 2 }, ...budgets]).slice(1);
  sheet.define("Budgets", amounts);
  sheet.define(
    "Periods",
    amounts.map((region) => ({ ...region, row: region.row - 1 })),
  );
  line(measureInput("Most", CREWS), `${CREWS}, at most`, MOST_CREW_WEEKS, "0");
  sheet.row++;
  line(measureInput("Least", LEAKAGE), `${LEAKAGE} (Ml/d), at least`, [LEAKAGE_TARGET], "0.0");
  sheet.row++;

  const regions = sheet.table(columns);
  for (const [input, { length }] of table) sheet.define(input, regions.splice(0, length));

  sheet.heading(describeInput("Funds").label);
  const funds = sheet.table([
    { header: "Fund", cells: FUNDS.map(({ name }) => name), style: "inputLabel" },
    ...inputColumns(
      YEARS,
      FUNDS.length,
      FUNDS.map(({ amounts }) => amounts),
      THOUSANDS_FORMAT,
    ),
    ...inputColumns(
      [describeInput("FundShares").label],
      FUNDS.length,
      FUNDS.map(({ share }) => [share]),
      "0%",
    ),
  ]);
  sheet.define("FundShares", funds.splice(-1));
  sheet.define("Funds", funds);

  sheet.heading(describeInput("GroupLimits").label);
  const formats = GROUP_LIMITS.map(([, measure]) => (measure === "spend" ? THOUSANDS_FORMAT : "General"));
  const limits = inputColumns(["Group", "Measure", "Least", "Most", "From", "To"], GROUP_LIMITS.length, GROUP_LIMITS);
  const styled = limits.map((column, k): Column => {
    if (k < 2) return { ...column, style: "inputLabel" };
    return k < 4 ? { ...column, format: formats } : column;
  });
  sheet.define("GroupLimits", sheet.table(styled));
  return [{ ...sheet.finish(), freeze: { rows: 0, columns: 1 } }];
}

/** The table from left to right, as each input with its columns. */
function projectColumns(): [InputName, Column[]][] {
  type Cell = (project: WaterProject) => PlannedCell | undefined;
  const column = (input: InputName, cell: Cell, format?: string, header?: string): [InputName, Column[]] => {
    const cells = PROJECTS.map((project) => cell(project) ?? null);
    const style = format ? "input" : "inputLabel";
    return [input, [{ header: header ?? describeInput(input).label, cells, style, format }]];
  };
  const years = sequence(Math.max(...PROJECTS.map(({ capex }) => capex.length)));
  const byYear = (name: string, key: "capex" | "crewWeeks", format: string) => {
    const headers = years.map((t) => `${name} Year ${t + 1}`);
    const amounts = PROJECTS.map((project) => years.map((t) => project[key].at(t) ?? 0));
    return inputColumns(headers, PROJECTS.length, amounts, format);
  };
  return [
    column("Projects", ({ name }) => name),
    column("Groups", ({ district }) => district, undefined, "District"),
    ["Outlays", byYear("Capex", "capex", THOUSANDS_FORMAT)],
    [measureInput("Measure", CREWS), byYear(CREWS, "crewWeeks", '0;-0;"–"')],
    column(measureInput("Measure", LEAKAGE), ({ leakage }) => leakage ?? 0, '0.0;-0.0;"–"', `${LEAKAGE} (Ml/d)`),
    column("Score", ({ score }) => score, "#,##0", "Weighted score"),
    column("DelayCost", ({ delayCost }) => delayCost, "0"),
    column("EarliestStart", ({ earliest }) => earliest, "0"),
    column("LatestStart", ({ latest }) => latest, "0"),
    column("After", ({ after }) => after),
    column("Eligible", ({ fund }) => fund),
    column("Mandatory", ({ mandatory }) => mandatory && "Yes"),
    column("Selection", () => null, "0"),
    column("Starts", () => null),
  ];
}
