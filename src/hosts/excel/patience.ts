import { WorkbookError } from "../../sheet/port";

const SECOND_MS = 1000;
/** Excel can leave a batch unanswered for good (OfficeDev/office-js#4273, #6150, #6678). */
const PATIENCE_SECONDS = 60;
const SECONDS_AFTER_STOP = 2;
const SILENT =
  "Excel did not answer, so CapBud stopped waiting. Anything that it was writing may be unfinished. Try again. " +
  "If it keeps happening, save the workbook, close it and open it again.";

let isHurried = false;

export interface Patience {
  seconds?: number;
  /** Stop does not cut this wait short. */
  isBackground?: boolean;
  /** Asked whenever the time is up. While it says yes, the wait starts again. */
  hasExcuse?: () => Promise<boolean>;
}

/** Gives the function that restores the usual patience. */
export function stopWaiting(): () => void {
  isHurried = true;
  return () => void (isHurried = false);
}

/** Counts ticks rather than reading the clock, so that a laptop's sleep is not held against Excel. */
export function unlessSilent<T>(answer: Promise<T>, patience: Patience): Promise<T> {
  const { seconds = PATIENCE_SECONDS, isBackground, hasExcuse } = patience;
  let timer: ReturnType<typeof setInterval>;
  const silence = new Promise<never>((_, reject) => {
    const giveUp = () => reject(new WorkbookError("silent", SILENT));
    let waited = 0;
    timer = setInterval(() => {
      waited++;
      if (isHurried && !isBackground && waited >= SECONDS_AFTER_STOP) giveUp();
      else if (waited % seconds > 0) return;
      else if (hasExcuse) void hasExcuse().then((isExcused) => isExcused || giveUp(), giveUp);
      else giveUp();
    }, SECOND_MS);
  });
  return Promise.race([answer, silence]).finally(() => clearInterval(timer));
}

export function isSilence(error: unknown): boolean {
  return error instanceof WorkbookError && error.code === "silent";
}
