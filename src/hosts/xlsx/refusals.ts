import { LIMITS } from "../../sheet/limits";
import { WorkbookError } from "../../sheet/port";

const MEGABYTES = LIMITS.fileBytes / 1e6;

const REFUSALS = {
  empty: "The file is empty. Save the workbook again from Excel.",
  damaged: "The file is damaged or incomplete. Open it in Excel, which may repair it, and save it again.",
  encrypted: "The file is encrypted with a password. Save a copy without the password, and open that.",
  oldFormat: "The file is in an older Office format, not an .xlsx workbook. Save it from Excel as .xlsx.",
  notWorkbook:
    "The file is not an .xlsx workbook, nor named as a .csv file. Save it from Excel as an Excel Workbook (.xlsx).",
  tooLarge: `The file is too large: it unpacks to an implausible size, or to more than ${MEGABYTES} MB. Copy the model's sheets to a new workbook.`,
};

export function refusal(cause: keyof typeof REFUSALS): WorkbookError {
  return new WorkbookError("unreadable", REFUSALS[cause]);
}
