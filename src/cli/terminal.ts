import { WorkbookError } from "../sheet/port";
import type { Problem } from "../sheet/port";
import type { OpenChannel } from "../worker/messages";

export const EXIT = { done: 0, failed: 1, invalid: 2, infeasible: 3 } as const;

/** What the process gives a command. */
export interface Host {
  /** Standard output and standard error. Each call ends its line. */
  out(text: string): void;
  error(text: string): void;
  openSolver: OpenChannel;
  /** Ctrl+C then calls the listener, instead of ending the process. Under npm, one press calls it twice. */
  onInterrupt(listener: () => void): void;
}

/** A problem with the arguments or the files that they name. The message gives the remedy. */
export class UsageError extends Error {}

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "there is no such folder. Check the path",
  EACCES: "permission is denied. Check who may use it",
  EPERM: "permission is denied. Close it in Excel, or check who may use it",
  EBUSY: "it is in use. Close it in Excel",
  ENOSPC: "the disk is full. Make room, or choose another place",
};

export function onFile<T>(verb: "read" | "write", path: string, action: () => T): T {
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

/** A label can hold anything, and must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

const LINE_WIDTH = 110;

/** Breaks a text between words, into lines that each start with the indent. */
export function wrapped(text: string, indent = ""): string {
  const lines = text.match(new RegExp(`\\S.{0,${LINE_WIDTH - indent.length - 1}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.map((line) => indent + line).join("\n");
}

export function problemLines(heading: string, problems: Problem[]): string[] {
  const lines = problems.map(({ message, address }) => printable(`  - ${message}${address ? ` [${address}]` : ""}`));
  return lines.length > 0 ? [heading, ...lines] : [];
}
