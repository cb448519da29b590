import { FUNDING_SHEET, LOADS_SHEET, SCHEDULE_SHEET } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";

/** Replaces a sheet that a new solve has overtaken, so that old and new results never stand side by side. */
export function outdatedSheet(name: string): SheetPlan {
  const sheet = new SheetBuilder(name, [60, 30]);
  sheet.title(name);
  const text = [SCHEDULE_SHEET, LOADS_SHEET, FUNDING_SHEET].includes(name)
    ? "This sheet belonged to an earlier solve. The latest has nothing to show here."
    : "This analysis belonged to an earlier solve. Run it again from the CapBud pane.";
  sheet.paragraph(text, "warning");
  return sheet.finish();
}
