import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { Session } from "../flow/session";
import { DecimalDoubt } from "../hosts/csv/numberStyle";
import { openFileWorkbook } from "../hosts/xlsx/fileWorkbook";
import type { FileWorkbook } from "../hosts/xlsx/fileWorkbook";
import { refusal } from "../hosts/xlsx/refusals";
import { LIMITS } from "../sheet/limits";
import type { DecimalMark } from "../sheet/numberText";
import type { Problem } from "../sheet/port";
import type { OpenChannel } from "../worker/messages";
import { SolverService } from "../worker/service";
import { checkOutput } from "./output";
import type { Output } from "./output";
import { UsageError, isInputError, onFile } from "./terminal";

const DECIMAL_MARKS = new Map<string, DecimalMark>([
  ["point", "."],
  [".", "."],
  ["comma", ","],
  [",", ","],
]);

export function problemOf(error: unknown): Problem {
  return {
    message: isInputError(error) ? error.message : `Something unexpected went wrong (${String(error)}).`,
    address: null,
  };
}

/** Opens the workbook, and sees that the output can be written before any time is spent. */
export function openBook(
  book: string,
  out: Output | undefined,
  openSolver: OpenChannel,
  decimal?: string,
): { workbook: FileWorkbook; session: Session } {
  const workbook = openWorkbook(book, decimal);
  if (out) checkOutput(out);
  return { workbook, session: new Session(workbook, new SolverService(openSolver)) };
}

export function openWorkbook(book: string, decimal?: string): FileWorkbook {
  const bytes = onFile("read", book, () => {
    const stats = statSync(book);
    if (!stats.isFile()) throw new UsageError(`${book} is not a file. Name an .xlsx workbook or a CSV file.`);
    if (stats.size > LIMITS.fileBytes) throw refusal("tooLarge");
    return readFileSync(book);
  });
  return openBytes(bytes, basename(book), decimal);
}

function openBytes(bytes: Uint8Array, name: string, flag: string | undefined): FileWorkbook {
  const decimal = flag === undefined ? undefined : DECIMAL_MARKS.get(flag.toLowerCase());
  if (flag !== undefined && !decimal) throw new UsageError(`--decimal takes point or comma, not "${flag}".`);
  try {
    return openFileWorkbook(bytes, { name, decimal });
  } catch (error) {
    if (!(error instanceof DecimalDoubt)) throw error;
    const { ".": point, ",": comma } = error.values;
    throw new UsageError(`${error.message} Add --decimal point for ${point}, or --decimal comma for ${comma}.`);
  }
}
