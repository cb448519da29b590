import { riskNeutralUtility } from "../model/fitUtility";
import { SHEET_COLUMNS } from "../sheet/address";
import { LIMITS } from "../sheet/limits";
import { formatNumber } from "../sheet/numberFormats";
import { sequence } from "../sheet/sequence";
import type { SheetPlan } from "../sheet/sheetPlan";
import { correlationsSheet } from "./correlationsSheet";
import { projectsSheet } from "./projectsSheet";
import { rulesSheet } from "./rulesSheet";
import { scenariosSheet } from "./scenariosSheet";
import { tableSheet } from "./tableSheet";
import type { TableSpec } from "./tableSheet";
import { periodEchoes } from "./templateSheet";
import { coefficientSheet } from "./utilitySheet";

export interface NewModelSpec {
  projects: number;
  budgetPeriods: number;
  /** Only for the paper's kinds of returns. */
  returnPeriods: number;
  returns: "npv" | "estimates" | "moments" | "scenarios" | "sure";
  scenarios?: number;
}

/** The template to offer first: a project, a cost, an NPV and a budget. */
export const PLAIN_TABLE: NewModelSpec = { projects: 10, budgetPeriods: 1, returnPeriods: 1, returns: "npv" };

const FILL_IN = "Fill in the shaded cells, in one unit of money throughout, then press Solve portfolio.";
const MORE_ROWS = "For more projects, insert rows in the middle, and delete the rows that you do not need.";

const NPV_TABLES: Record<"npv" | "estimates", Omit<TableSpec, "projects" | "budgetPeriods">> = {
  npv: {
    columns: ["NPV"],
    numbers: [],
    introduction: `${FILL_IN} An NPV has its costs already taken off. ${MORE_ROWS}`,
  },
  estimates: {
    columns: ["NPV", "NPVLow", "NPVHigh", "SuccessChance"],
    numbers: ["RiskTolerance", "Correlation"],
    introduction:
      `${FILL_IN} An NPV has its costs already taken off, and one chance in ten of falling below its low, and one of ` +
      `exceeding its high. Leave those, and the chance of success, blank where a project is certain. ${MORE_ROWS}`,
  },
};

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
    ["projects", projects, LIMITS.denseProjects],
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
  if (spec.returns === "npv" || spec.returns === "estimates") {
    return [tableSheet({ ...spec, ...NPV_TABLES[spec.returns] }, takenSheetNames)];
  }
  const projects = sequence(spec.projects, 1).map((k) => `Project ${k}`);
  const periods = sequence(spec.returnPeriods, 1);
  const contents = {
    title: "Projects and budgets",
    introduction:
      `${FILL_IN} CapBud writes its choice under Selected. Costs count against the budgets only: they are not taken ` +
      "off the returns.",
    projects,
    periods,
    budgets: sequence(spec.budgetPeriods).map(() => null),
    tables: { Outlays: [], ...RETURN_TABLES[spec.returns] },
  };
  const { plan, labels } = projectsSheet(contents, takenSheetNames);
  const sheets = [plan];
  if (spec.returns === "moments") {
    sheets.push(correlationsSheet({ betweenPeriods: null, betweenProjects: null }, takenSheetNames));
  } else if (spec.returns === "scenarios") {
    sheets.push(scenariosSheet(labels, periodEchoes(periods), spec.scenarios ?? USUAL_SCENARIOS, takenSheetNames));
  }
  return [
    ...sheets,
    coefficientSheet(periodEchoes(periods), riskNeutralUtility(periods.length, 0), takenSheetNames),
    rulesSheet([], takenSheetNames),
  ];
}
