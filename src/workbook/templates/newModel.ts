import { riskNeutralUtility } from "../../model/fitUtility";
import { SHEET_COLUMNS } from "../address";
import { LIMITS } from "../limits";
import { formatNumber } from "../report/numbers";
import type { SheetPlan } from "../sheetPlan";
import { correlationsSheet } from "./correlationsSheet";
import { projectsSheet } from "./projectsSheet";
import { rulesSheet } from "./rulesSheet";
import { TemplateSheet, echoes, inputColumns } from "./templateSheet";
import { coefficientSheet } from "./utilitySheet";

export interface NewModelSpec {
  projects: number;
  budgetPeriods: number;
  returnPeriods: number;
  returns: "moments" | "scenarios" | "sure";
  scenarios?: number;
}

const USUAL_SCENARIOS = 3;
/** A larger table is pasted in from elsewhere, not typed into a template. */
const MOST_SCENARIO_CELLS = 500_000;
/** The scenario's name and its probability come first. */
const MOST_SCENARIO_COLUMNS = SHEET_COLUMNS - 2;

const RETURN_TABLES = {
  moments: { Means: [], StdDevs: [], Skewness: [] },
  sure: { Means: [] },
  scenarios: {},
};

/** Why no template can be built to this size; null when one can. */
export function newModelProblem(spec: NewModelSpec): string | null {
  const { projects, budgetPeriods, returnPeriods, returns, scenarios = USUAL_SCENARIOS } = spec;
  const sizes: [string, number, number][] = [
    ["projects", projects, LIMITS.projects],
    ["budget periods", budgetPeriods, LIMITS.periods],
    ["return periods", returnPeriods, LIMITS.periods],
  ];
  if (returns === "scenarios") sizes.push(["scenarios", scenarios, MOST_SCENARIO_CELLS]);
  for (const [things, count, most] of sizes) {
    if (!Number.isInteger(count) || count < 1 || count > most) {
      return `The number of ${things} must be a whole number from 1 to ${formatNumber(most)}.`;
    }
  }
  const columns = projects * returnPeriods;
  if (returns === "scenarios" && (columns > MOST_SCENARIO_COLUMNS || columns * scenarios > MOST_SCENARIO_CELLS)) {
    return 'That table of scenarios is too large for a template. Make it smaller, or bring your own with "Use my data".';
  }
  return null;
}

/** A blank model to fill in. Throws a `RangeError` where `newModelProblem` has one. */
export function newModelSheets(spec: NewModelSpec, takenSheetNames: string[]): SheetPlan[] {
  const problem = newModelProblem(spec);
  if (problem) throw new RangeError(problem);
  const projects = countTo(spec.projects).map((k) => `Project ${k}`);
  const periods = countTo(spec.returnPeriods);
  const contents = {
    title: "Projects and budgets",
    introduction:
      "Fill in the shaded cells, in one unit of money throughout, then press Solve portfolio. CapBud writes its " +
      "choice under Selection: type 1 or 0 there to try a portfolio of your own. Outlays count against " +
      "the budgets only: they are not taken off the returns.",
    projects,
    periods,
    budgets: countTo(spec.budgetPeriods).map(() => null),
    tables: { Outlays: [], ...RETURN_TABLES[spec.returns] },
  };
  const sheets = [projectsSheet(contents, takenSheetNames)];
  if (spec.returns === "moments") {
    sheets.push(correlationsSheet({ betweenPeriods: null, betweenProjects: null }, takenSheetNames));
  } else if (spec.returns === "scenarios") {
    sheets.push(scenariosSheet(projects, periods, spec.scenarios ?? USUAL_SCENARIOS, takenSheetNames));
  }
  return [
    ...sheets,
    coefficientSheet(echoes("Periods", periods), riskNeutralUtility(periods.length, 0), takenSheetNames),
    rulesSheet([], takenSheetNames),
  ];
}

function scenariosSheet(projects: string[], periods: number[], count: number, takenSheetNames: string[]): SheetPlan {
  const sheet = new TemplateSheet("Scenarios", takenSheetNames, [16, 14, 14, 14, 14, 14]);
  sheet.title("Net returns in each scenario");
  sheet.paragraph(
    "A row for each possible future, with each project's periods side by side. Leave the probabilities blank " +
      "if the scenarios are equally likely. The headings follow the list of projects, so do not sort that list " +
      "once this table is filled in.",
    "note",
  );
  const captionRow = sheet.row + 1;
  sheet.row += 2;
  const headers = projects.flatMap(() => echoes("Periods", periods));
  const [, probabilities, ...returns] = sheet.table([
    { header: "Scenario", cells: countTo(count).map((k) => `Scenario ${k}`) },
    ...inputColumns(["Probability"], count, [], "0.0#%"),
    ...inputColumns(headers, count),
  ]);
  echoes("Projects", projects).forEach((label, i) =>
    sheet.caption(captionRow, returns[i * periods.length].column, label),
  );
  sheet.define("Probabilities", [probabilities]);
  sheet.define("Scenarios", returns);
  return { ...sheet.finish(), freeze: { rows: probabilities.row, columns: 1 } };
}

function countTo(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k + 1);
}
