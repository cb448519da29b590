import { discountedUtility } from "../model/fitUtility";
import type { SheetPlan } from "../sheet/sheetPlan";
import { correlationsSheet } from "./correlationsSheet";
import {
  BUDGETS,
  BUSINESSES,
  CURVE,
  DISCOUNT_RATE,
  PERIODS,
  PERIOD_CORRELATION,
  PROJECTS,
  RAMPS,
  RULES,
} from "./paperExampleData";
import { projectsSheet } from "./projectsSheet";
import { rulesSheet } from "./rulesSheet";
import { periodEchoes } from "./templateSheet";
import { coefficientSheet } from "./utilitySheet";

/** The second example: the paper's model, with returns by period and a cubic. It is assets/paper-example.xlsx. */
export function paperExampleSheets(takenSheetNames: string[]): SheetPlan[] {
  const projects = PROJECTS.map(([name]) => name);
  const businesses = PROJECTS.map(([, business]) => BUSINESSES[business]);
  const means = PROJECTS.map(([, , , fullYear, ramp]) => RAMPS[ramp].map((share) => rounded(share * fullYear, 1)));
  const matrix = businesses.map((a, i) =>
    businesses.map((b, j) => (i === j ? 1 : rounded(a.power * b.power + (a === b ? a.own ** 2 : 0), 2))),
  );
  const contents = {
    title: "Example: an energy company, in the paper's model",
    introduction:
      "Invented figures, in £ million. Press Solve portfolio, and CapBud writes its choice under Selected. " +
      "To watch the paper's procedure close its bounds, choose Klevorick's own cuts in Settings and solve again.",
    projects,
    periods: PERIODS,
    budgets: BUDGETS,
    tables: {
      Outlays: PROJECTS.map(([, , outlays]) => outlays),
      Means: means,
      StdDevs: means.map((row, i) => row.map((mean) => rounded(mean * businesses[i].volatility, 1))),
      Skewness: means.map((row, i) => row.map((mean) => (mean === 0 ? 0 : businesses[i].skewness))),
    },
    moneyFormat: "#,##0.0",
  };
  // Rounded, since powers differ in their last digit between JavaScript engines.
  const utility = discountedUtility(CURVE, PERIODS.length, DISCOUNT_RATE).map((monomial) => ({
    ...monomial,
    coefficient: Number(monomial.coefficient.toPrecision(12)),
  }));
  const { plan, labels } = projectsSheet(contents, takenSheetNames);
  return [
    plan,
    correlationsSheet(
      { betweenPeriods: PERIOD_CORRELATION, betweenProjects: { projects: labels, matrix } },
      takenSheetNames,
    ),
    coefficientSheet(periodEchoes(PERIODS), utility, takenSheetNames),
    rulesSheet(RULES, takenSheetNames),
  ];
}

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
