import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";

/** Replaces an analysis that a new solve has overtaken, so that old and new results never stand side by side. */
export function outdatedSheet(name: string): SheetPlan {
  const sheet = new SheetBuilder(name, [60, 30]);
  sheet.title(name);
  sheet.paragraph("This analysis belonged to an earlier solve. Run it again from the CapBud pane.", "warning");
  return sheet.finish();
}
