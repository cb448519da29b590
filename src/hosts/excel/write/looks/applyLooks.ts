import type { Problem, WorkbookError } from "../../../../sheet/port";
import { listOf } from "../../../../sheet/phrases";
import { isSilence } from "../../patience";
import { PATIENTLY, runInExcel } from "../../run";
import type { PlacedPlan } from "../placedPlan";
import { formatNumbers, styleCells } from "./cells";
import { chartDrawer } from "./charts";
import { setPrinting, setView } from "./sheet";

export type Step = (context: Excel.RequestContext, placed: PlacedPlan[]) => Promise<void>;

/** By what the analyst would miss, the most important first. */
export function looks(): Record<string, Step> {
  return {
    "number formats": formatNumbers,
    layout: styleCells,
    charts: chartDrawer(),
    "frozen panes": setView,
    "print settings": setPrinting,
  };
}

/** Takes each step in batches of its own, so that one's failure costs nothing else. Says what is missing, if anything is. */
export async function applyLooks(placed: PlacedPlan[], steps = looks()): Promise<Problem | null> {
  const take = (step: Step, some: PlacedPlan[]) =>
    runInExcel((context) => step(context, some), PATIENTLY).then(
      () => null,
      (error: WorkbookError) => (isSilence(error) ? Promise.reject(error) : error),
    );
  const missing: { part: string; sheet: string }[] = [];
  let behind: WorkbookError | null = null;
  for (const [part, step] of Object.entries(steps)) {
    const error = await take(step, placed);
    if (error?.code === "behind") behind = error;
    // The fault may have passed, or may be one sheet's alone.
    else if (error) for (const one of placed) if (await take(step, [one])) missing.push({ part, sheet: one.name });
  }
  if (behind) return { message: behind.message, address: null };
  if (missing.length === 0) return null;
  const [parts, sheets] = (["part", "sheet"] as const).map((key) =>
    listOf([...new Set(missing.map((one) => one[key]))]),
  );
  const remedy = "Solve again, and if that does not help, choose Check this Excel in the pane's settings.";
  return { message: `Every figure was written, but Excel refused the ${parts} of ${sheets}. ${remedy}`, address: null };
}
