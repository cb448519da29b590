import { WorkbookError } from "../../sheet/port";
import type { WorkbookErrorCode } from "../../sheet/port";

export const EDITING = "A cell is being edited. Click in Excel, press Enter or Esc to finish, then try again.";
export const BEHIND = "Another workbook is in front, so CapBud could not finish here. Click a cell in this workbook.";
const TOO_MUCH =
  "Excel could not handle that much at once. Close other workbooks, or use desktop Excel, and try again.";
const NO_CONNECTION = "Excel has lost its connection. Check that you are online and signed in, then try again.";
const TOO_OLD = "This version of Excel lacks a feature that CapBud needs. Update Excel, or use Excel on the web.";

/** By the codes of Microsoft's "Error handling with the application-specific JavaScript APIs". */
const REFUSALS: Record<string, [WorkbookErrorCode, string] | undefined> = {
  InvalidOperationInCellEditMode: ["editing", EDITING],
  AccessDenied: [
    "protected",
    "Excel refused the change. On the Review tab, unprotect the sheet or the workbook, then try again.",
  ],
  InvalidSelection: ["failed", "Select one rectangle of cells, not several areas or a chart, then try again."],
  ItemNotFound: ["failed", "A sheet or name that CapBud was using has been renamed or deleted. Try again."],
  InactiveWorkbook: ["behind", BEHIND],
  Conflict: ["failed", "Someone else changed the workbook at the same moment. Try again."],
  ActivityLimitReached: ["failed", "Excel is too busy to answer. Wait a minute, then try again."],
  MemoryLimitReached: ["failed", TOO_MUCH],
  RequestPayloadSizeLimitExceeded: ["failed", TOO_MUCH],
  ResponsePayloadSizeLimitExceeded: ["failed", TOO_MUCH],
  ServiceNotAvailable: ["failed", NO_CONNECTION],
  Unauthenticated: ["failed", NO_CONNECTION],
  ApiNotAvailable: ["failed", TOO_OLD],
  ApiNotFound: ["failed", TOO_OLD],
};

/** Office's errors can come from another realm, where `instanceof` fails. */
export function officeCode(error: unknown): string | undefined {
  const { code } = (error ?? {}) as { code?: unknown };
  return typeof code === "string" ? code : undefined;
}

export function asWorkbookError(error: unknown): WorkbookError {
  if (error instanceof WorkbookError) return error;
  const known = REFUSALS[officeCode(error) ?? ""];
  if (known) return new WorkbookError(...known);
  const remedy = "Try again. If it keeps happening, save the workbook, close it and open it again.";
  return new WorkbookError("failed", `Excel could not finish (${officeCode(error) ?? String(error)}). ${remedy}`);
}

export function behindAnother(): WorkbookError {
  return new WorkbookError("behind", BEHIND);
}

export function protectedSheet(name: string, address: string | null = null): WorkbookError {
  const message = `The sheet "${name}" is protected. Go to it, choose Review > Unprotect Sheet, then try again.`;
  return new WorkbookError("protected", message, address);
}

/** Refuses before anything is changed, with a more exact remedy than Excel's own refusal allows. */
export async function requireWritable(context: Excel.RequestContext, { addsSheets = false } = {}): Promise<void> {
  const workbook = context.workbook.load("readOnly,protection/protected");
  await context.sync();
  if (workbook.readOnly) {
    throw new WorkbookError("protected", "The workbook is read-only. Enable editing or save a copy, then try again.");
  }
  if (addsSheets && workbook.protection.protected) {
    const remedy = "Turn off Review > Protect Workbook, then try again.";
    throw new WorkbookError("protected", `The workbook is protected, so CapBud cannot add a sheet. ${remedy}`);
  }
}
