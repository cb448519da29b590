import { asWorkbookError } from "./refusals";

/** With `delayForCellEdit`, Excel holds each batch until the user leaves the cell, rather than refusing it. */
export async function runInExcel<T>(
  work: (context: Excel.RequestContext) => Promise<T>,
  options: Excel.RunOptions = {},
): Promise<T> {
  try {
    await Office.onReady();
    return await Excel.run(options, work);
  } catch (error) {
    throw asWorkbookError(error);
  }
}
