import { WorkbookError } from "../../sheet/port";
import { runInExcel } from "./run";

/** People choose manual calculation because it takes long. */
const CALCULATION_SECONDS = 1800;
const STALE = "Calculation is set to manual, and Excel would not let CapBud calculate. Press F9, then try again.";

/** As F9 does, in any mode but automatic. The mode itself is left as it is. */
export async function calculate(): Promise<void> {
  const { calculationMode, calculationState } = await runInExcel(async (context) => {
    const application = context.workbook.application.load("calculationMode,calculationState");
    await context.sync();
    return { calculationMode: application.calculationMode, calculationState: application.calculationState };
  });
  if (calculationMode === "Automatic") return;
  const recalculate = (context: Excel.RequestContext) => {
    context.workbook.application.calculate("Recalculate");
    return context.sync();
  };
  await runInExcel(recalculate, { seconds: CALCULATION_SECONDS }).catch((error: WorkbookError) => {
    // Calculating counts as a change, which a read-only workbook may refuse.
    if (error.code !== "protected") throw error;
    if (calculationState !== "Done") throw new WorkbookError("protected", STALE);
  });
}
