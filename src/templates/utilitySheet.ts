import type { Model, Monomial } from "../model/model";
import type { PlannedCell, SheetPlan } from "../sheet/sheetPlan";
import { TemplateSheet, inputColumns } from "./templateSheet";

/** A sheet that defines `CapBud_Utility`, for a model that has none. */
export function utilitySheet({ periods }: Model, utility: Monomial[], takenSheetNames: string[]): SheetPlan {
  return coefficientSheet(periods, utility, takenSheetNames);
}

export function coefficientSheet(periods: PlannedCell[], utility: Monomial[], takenSheetNames: string[]): SheetPlan {
  const sheet = new TemplateSheet("Utility", takenSheetNames, [14, 20, 20, 20]);
  sheet.title("Attitude to risk");
  sheet.paragraph(
    "The utility of a period is a·W + b·W² + c·W³, where W is the portfolio's return in that period. With b and c " +
      "at 0 it is risk-neutral, and a is the discount factor. The CapBud pane works out all three from a risk " +
      "tolerance and a discount rate.",
    "note",
  );
  sheet.row++;
  const headers = ["a, for W", "b, for W²", "c, for W³"];
  const [linear, ...higher] = inputColumns(headers, periods.length, utilityRows(periods.length, utility), "0.0000E+00");
  const [, ...coefficients] = sheet.table([
    { header: "Period", cells: periods },
    { ...linear, format: "0.0000" },
    ...higher,
  ]);
  sheet.define("Utility", coefficients);
  return sheet.finish();
}

/** The cells of `CapBud_Utility`: a row per period. Cross-period terms have no place there. */
export function utilityRows(periodCount: number, utility: Monomial[]): number[][] {
  const rows = Array.from({ length: periodCount }, () => [0, 0, 0]);
  for (const { periods, coefficient } of utility) {
    if (periods.every((t) => t === periods[0])) rows[periods[0]][periods.length - 1] += coefficient;
  }
  return rows;
}
