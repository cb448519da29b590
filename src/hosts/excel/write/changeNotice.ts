import type { Block, SheetPlan } from "../../../sheet/sheetPlan";

/** The live notice has the inputs read at every recalculation, which past this size would slow each edit down. */
const MOST_WATCHED_CELLS = 100_000;
export const NOTICE_START = "=IFERROR(IF(CAPBUD.INPUTSCHANGED(";
const CHANGED = "Out of date: the inputs have changed since this was computed. Solve again.";
export const UNWATCHED =
  "This model is too large to check at every edit. The CapBud pane says if its inputs have changed.";

/**
 * Adds, in the sheet's first blank row, a cell that says when the inputs no longer match the result.
 * It is a formula because a write after each edit would clear the analyst's undo. Without the add-in it is blank.
 */
export function withChangeNotice(plan: SheetPlan, inputCellCount: number, planId: string | null): SheetPlan {
  if (plan.fingerprint === undefined) return plan;
  const tag = planId ? `${plan.fingerprint}@${planId}` : plan.fingerprint;
  const formula = `${NOTICE_START}"${tag}"),"${CHANGED}",""),"")`;
  const notice: Pick<Block, "cells" | "style"> =
    inputCellCount > MOST_WATCHED_CELLS
      ? { cells: [[UNWATCHED]], style: "note" }
      : { cells: [[{ formula }]], style: "alarm" };
  return { ...plan, blocks: [...plan.blocks, { row: firstBlankRow(plan), column: 0, ...notice }] };
}

/** The id of the plan that a notice, or its function's argument, speaks of. */
export function planInNotice(text: string): string | null {
  return /@(\w+)/.exec(text)?.[1] ?? null;
}

function firstBlankRow({ blocks }: SheetPlan): number {
  let blank = 0;
  while (blocks.some(({ row, cells }) => row <= blank && blank < row + cells.length)) blank++;
  return blank;
}
