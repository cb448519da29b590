import { accessSync, closeSync, constants, fchmodSync, fsyncSync, openSync, readFileSync, readSync } from "node:fs";
import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { holdsOnlyResults } from "../hosts/xlsx/write/resultFile";
import { LIMITS } from "../sheet/limits";
import { UsageError, onFile } from "./terminal";

/** How every exported model begins. */
const MPS_HEADING = "* CapBud: ";

/** The file that `--out` names. */
export interface Output {
  path: string;
  /** The input, which is never replaced. */
  book: string;
  kind: "results" | "model";
  force: boolean;
}

/** Compares the files and not their paths, so links and other spellings cannot reach the input. */
export function checkOutput({ path, book, kind, force }: Output): void {
  if (path === "") throw new UsageError("--out needs the name of a file.");
  onFile("write", path, () => {
    const [input, output] = [book, path].map((name) => statSync(name, { bigint: true, throwIfNoEntry: false }));
    if (!output) return accessSync(dirname(path), constants.W_OK);
    if (output.isDirectory()) throw new UsageError(`--out ${path} is a folder. Name a file.`);
    if (output.dev === input?.dev && output.ino === input.ino) {
      throw new UsageError(`--out ${path} is the input workbook, which CapBud never overwrites. Name another file.`);
    }
    accessSync(path, constants.W_OK);
    // A pipe, a device or an empty file holds nothing to lose.
    if (!output.isFile()) return;
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    if (force || Number(output.size) === 0 || isOurs(path, kind, Number(output.size))) return;
    const what = kind === "model" ? "a model that CapBud exported" : "a workbook of results as CapBud wrote it";
    throw new UsageError(`--out ${path} exists, and is not ${what}. Name another file, or add --force to replace it.`);
  });
}

/** The old file stays whole until the new one is, and a link goes on pointing at it. */
export function writeOutput(output: Output, contents: Uint8Array | string): void {
  checkOutput(output);
  onFile("write", output.path, () => {
    const old = statSync(output.path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFileSync(output.path, contents);
    const target = old ? realpathSync(output.path) : output.path;
    const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}.tmp`);
    const file = openSync(draft, "wx", old?.mode);
    try {
      try {
        if (old) fchmodSync(file, old.mode);
        writeFileSync(file, contents);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function isOurs(path: string, kind: Output["kind"], size: number): boolean {
  if (kind === "results") return size <= LIMITS.fileBytes && holdsOnlyResults(readFileSync(path));
  const [file, start] = [openSync(path, "r"), Buffer.alloc(MPS_HEADING.length)];
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  return start.toString() === MPS_HEADING;
}
