import type { SheetPlan } from "../../../sheet/sheetPlan";

export interface PlacedPlan {
  plan: SheetPlan;
  /** The sheet's name in the workbook, which is not the plan's when a user's sheet has that. */
  name: string;
}

export function withSheets(context: Excel.RequestContext, placed: PlacedPlan[]) {
  return placed.map((one) => ({ ...one, sheet: context.workbook.worksheets.getItem(one.name) }));
}
