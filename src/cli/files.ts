import { accessSync, constants, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { DecimalDoubt } from "../hosts/csv/numberStyle";
import { Session } from "../flow/session";
import { LIMITS } from "../sheet/limits";
import { WorkbookError } from "../sheet/port";
import type { Problem } from "../sheet/port";
import type { DecimalMark } from "../sheet/numberText";
import type { OpenChannel } from "../worker/messages";
import { SolverService } from "../worker/service";
import { openFileWorkbook } from "../hosts/xlsx/fileWorkbook";
import type { FileWorkbook } from "../hosts/xlsx/fileWorkbook";
import { refusal } from "../hosts/xlsx/refusals";
import { UsageError } from "./terminal";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "there is no such folder. Check the path",
  EACCES: "permission is denied. Check who may use it",
  EPERM: "permission is denied. Close it in Excel, or check who may use it",
  EBUSY: "it is in use. Close it in Excel",
  ENOSPC: "the disk is full. Make room, or choose another place",
};

const DECIMAL_MARKS = new Map<string, DecimalMark>([
  ["point", "."],
  [".", "."],
  ["comma", ","],
  [",", ","],
]);

function onFile<T>(verb: "read" | "write", path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (isInputError(error)) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

export function isInputError(error: unknown): error is UsageError | WorkbookError {
  return error instanceof UsageError || error instanceof WorkbookError;
}

export function problemOf(error: unknown): Problem {
  return {
    message: isInputError(error) ? error.message : `Something unexpected went wrong (${String(error)}).`,
    address: null,
  };
}

/** Opens the workbook, and sees that the output can be written before any time is spent. */
export function openBook(
  book: string,
  out: string | undefined,
  openSolver: OpenChannel,
  decimal?: string,
): { workbook: FileWorkbook; session: Session } {
  const bytes = onFile("read", book, () => {
    const stats = statSync(book);
    if (!stats.isFile()) throw new UsageError(`${book} is not a file. Name an .xlsx workbook or a CSV file.`);
    if (stats.size > LIMITS.fileBytes) throw refusal("tooLarge");
    return readFileSync(book);
  });
  if (out !== undefined) checkOutput(book, out);
  const workbook = openBytes(bytes, basename(book), decimal);
  return { workbook, session: new Session(workbook, new SolverService(openSolver)) };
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

export function writeOutput(book: string, out: string, contents: Uint8Array | string): void {
  checkOutput(book, out);
  onFile("write", out, () => writeFileSync(out, contents));
}

/** Compares the files and not their paths, so links and other spellings cannot reach the input. */
function checkOutput(book: string, out: string): void {
  if (out === "") throw new UsageError("--out needs the name of a file.");
  onFile("write", out, () => {
    const [input, output] = [book, out].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (output?.isDirectory()) throw new UsageError(`--out ${out} is a folder. Name a file.`);
    if (output && output.dev === input?.dev && output.ino === input.ino) {
      throw new UsageError(`--out ${out} is the input workbook, which CapBud never overwrites. Name another file.`);
    }
    accessSync(output ? out : dirname(out), constants.W_OK);
  });
}
