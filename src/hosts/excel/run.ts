import { WorkbookError } from "../../sheet/port";
import { unlessSilent } from "./patience";
import type { Patience } from "./patience";
import { asWorkbookError, behindAnother, officeCode } from "./refusals";

export interface RunOptions extends Excel.RunOptions, Patience {
  /** It joins the undo step, if one is open. So it must be safe to do twice, and never run beside another change. */
  isChange?: boolean;
}

type Work<T> = (context: Excel.RequestContext) => Promise<T>;

/** For changes. Excel holds each batch until the user leaves the cell, rather than refusing it. */
export const PATIENTLY: RunOptions = { delayForCellEdit: true, isChange: true };
/** For what goes on beside the analyst's task, such as a cell function's reads. */
export const IN_BACKGROUND: RunOptions = { delayForCellEdit: true, isBackground: true };

/** Excel has no code of its own for a call that needs the workbook to be in front. It fails with one of these. */
const VAGUE_CODES = ["GeneralException", "InvalidSelection"];
const PROBE_SECONDS = 5;

/** Excel merges only the batches of one run, so all the changes of an undo step share its context. */
let undoStep: Excel.RequestContext | null = null;

export async function runInExcel<T>(work: Work<T>, options: RunOptions = {}): Promise<T> {
  try {
    await Office.onReady();
    return await (options.isChange && undoStep ? runInStep(undoStep, work, options) : run(work, options));
  } catch (error) {
    const isBehind = VAGUE_CODES.includes(officeCode(error) ?? "") && (await whereIsWorkbook()) === "behind";
    throw isBehind ? behindAnother() : asWorkbookError(error);
  }
}

export async function asOneUndoStep<T>(work: () => Promise<T>): Promise<T> {
  if (undoStep || !Office.context.requirements.isSetSupported("ExcelApi", "1.20")) return work();
  // The outcome is kept from office.js, which would send another batch before passing it on.
  return new Promise((resolve) => {
    const holdOpen: Work<void> = async (context) => {
      undoStep = context;
      const outcome = work().finally(() => (undoStep = null));
      resolve(outcome);
      await outcome.catch(() => undefined);
    };
    run(holdOpen, { ...PATIENTLY, mergeUndoGroup: true }).catch(() => undefined);
  });
}

/** Nothing says which workbook is in front, but one that is not has no active cell. */
export async function whereIsWorkbook(): Promise<"in front" | "behind" | "unknown"> {
  const refusal = await probe();
  return refusal === null ? "in front" : refusal === "InvalidSelection" ? "behind" : "unknown";
}

function run<T>(work: Work<T>, options: RunOptions): Promise<T> {
  const { delayForCellEdit, mergeUndoGroup } = options;
  const isEditing = async () => (await probe()) === "InvalidOperationInCellEditMode";
  const patience = { ...options, hasExcuse: delayForCellEdit ? isEditing : undefined };
  return Excel.run({ delayForCellEdit, mergeUndoGroup }, (context) => {
    const sync = context.sync.bind(context);
    context.sync = (passedThrough) => unlessSilent(sync(passedThrough), patience);
    return work(context);
  });
}

/** Excel is reported to refuse in a group what it takes alone (OfficeDev/office-js#6255, #6491, #6711). */
async function runInStep<T>(context: Excel.RequestContext, work: Work<T>, options: RunOptions): Promise<T> {
  try {
    return await work(context);
  } catch (error) {
    undoStep = null;
    if (error instanceof WorkbookError) throw error;
    return run(work, options);
  }
}

/** The code with which Excel refuses the least of requests, or null if it answers. */
function probe(): Promise<string | null> {
  const ask: Work<void> = (context) => {
    context.workbook.getActiveCell().load("rowIndex");
    return context.sync();
  };
  return run(ask, { seconds: PROBE_SECONDS }).then(
    () => null,
    (error) => officeCode(error) ?? "unknown",
  );
}
