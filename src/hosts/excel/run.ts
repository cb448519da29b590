import { asWorkbookError, behindAnother, officeCode } from "./refusals";

/** With this, Excel holds each batch until the user leaves the cell, rather than refusing it. */
export const PATIENTLY = { delayForCellEdit: true };

/** Excel has no code of its own for a call that needs the workbook to be in front. It fails with one of these. */
const VAGUE_CODES = ["GeneralException", "InvalidSelection"];

export async function runInExcel<T>(
  work: (context: Excel.RequestContext) => Promise<T>,
  options: Excel.RunOptions = {},
): Promise<T> {
  try {
    await Office.onReady();
    return await Excel.run(options, work);
  } catch (error) {
    const isBehind = VAGUE_CODES.includes(officeCode(error) ?? "") && (await whereIsWorkbook()) === "behind";
    throw isBehind ? behindAnother() : asWorkbookError(error);
  }
}

/** Nothing says which workbook is in front, but one that is not has no active cell. */
export async function whereIsWorkbook(): Promise<"in front" | "behind" | "unknown"> {
  try {
    await Excel.run(async (context) => {
      context.workbook.getActiveCell().load("rowIndex");
      await context.sync();
    });
    return "in front";
  } catch (error) {
    return officeCode(error) === "InvalidSelection" ? "behind" : "unknown";
  }
}
