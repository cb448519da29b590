import type { WorkbookErrorCode } from "../../sheet/port";
import type { DecimalMark, NumberText } from "../../sheet/numberText";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { FileWorkbook } from "../../hosts/xlsx/fileWorkbook";

/** What the reading worker does for the page: it opens one file, and is then that file's workbook. */
export type Reader = Pick<FileWorkbook, keyof FileWorkbook> & {
  open(file: File, decimal?: DecimalMark): void;
  writeXlsx(sheets: SheetPlan[]): Uint8Array;
};

export interface ReaderCall {
  id: number;
  method: keyof Reader;
  args: unknown[];
}

export interface Refusal {
  code: WorkbookErrorCode;
  message: string;
  address: string | null;
  /** Where a CSV file's decimal mark is in doubt. */
  doubt: { text: string; values: NumberText["values"] } | null;
}

export type ReaderReply =
  | { kind: "progress"; share: number }
  | { kind: "done"; id: number; value: unknown }
  | { kind: "refused"; id: number; refusal: Refusal };
