import type { Block, SheetPlan } from "../../../sheet/sheetPlan";

/** The live notice has the inputs read at every recalculation, which past this size would slow each edit down. */
export const MOST_WATCHED_CELLS = 100_000;
export const NOTICE_START = "=IFERROR(IF(CAPBUD.INPUTSCHANGED(";
const CHANGED = "Out of date: the inputs have changed since this was computed. Solve again.";
const UNWATCHED = "This model is too large to check at every edit. The CapBud pane says if its inputs have changed.";

/**
 * Adds, in the sheet's first blank row, a cell that says when the inputs no longer match the result.
 * It is a formula because a write after each edit would clear the analyst's undo. Without the add-in it is blank.
 */
export function withChangeNotice(plan: SheetPlan, inputCellCount: number): SheetPlan {
  if (plan.fingerprint === undefined) return plan;
  const formula = `${NOTICE_START}"${plan.fingerprint}"),"${CHANGED}",""),"")`;
  const notice: Pick<Block, "cells" | "style"> =
    inputCellCount > MOST_WATCHED_CELLS
      ? { cells: [[UNWATCHED]], style: "note" }
      : { cells: [[{ formula }]], style: "alarm" };
  return { ...plan, blocks: [...plan.blocks, { row: firstBlankRow(plan), column: 0, ...notice }] };
}

function firstBlankRow({ blocks }: SheetPlan): number {
  let blank = 0;
  while (blocks.some(({ row, cells }) => row <= blank && blank < row + cells.length)) blank++;
  return blank;
}
